"""The files to measure on: a user's, or generated families."""
import gzip
import lzma
import random
import sys
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Optional

from harness import Harness, Run
from solvers import Clauses


@dataclass
class Instance:
    name: str
    path: Path
    variables: int
    harness: Harness

    @property
    def is_formula(self) -> bool:
        return self.path.suffix == ".cnf"

    @property
    def compiled(self) -> Path:
        """Where `compilation` writes."""
        return self.path.with_suffix(".compiled")

    @cached_property
    def compilation(self) -> Optional[Run]:
        return self.harness.podium("compile", self.path, "-o", self.compiled, "--to", "c2d")

    @cached_property
    def plain_formula(self) -> Path:
        """The clauses without the quirks of the original file, for peers."""
        path = self.path.with_suffix(".plain")
        self.harness.podium("convert", self.path, "-o", path, "--to", "cnf")
        return path

    def weights(self, seed: int) -> Path:
        return write_weights(self.path.with_suffix(f".weights{seed}"), self.variables, seed)


def write_catalogue(path: Path, variables: int, dearest: int = 1000) -> dict[str, list[int]]:
    """Uniform prices and benefits, and a quality that follows the price, which is the hard and realistic case."""
    draw = random.Random(1)
    prices = [draw.randint(1, dearest) for _ in range(variables)]
    table = {"price": prices, "benefit": [draw.randint(1, 100) for _ in prices],
             "quality": [100 * price // dearest + draw.randint(0, 20) for price in prices]}
    rows = [("literal", *table), *zip(range(1, variables + 1), *table.values())]
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    return table


def write_weights(path: Path, variables: int, seed: int) -> Path:
    """The paper's value functions: a uniform integer from 0 to a million for each literal."""
    draw = random.Random(seed)
    path.write_text("".join(f"{sign * variable} {draw.randint(0, 10**6)}\n"
                            for variable in range(1, variables + 1) for sign in (1, -1)))
    return path


def write_cnf(path: Path, clauses: Clauses) -> Path:
    variables = max(abs(literal) for clause in clauses for literal in clause)
    path.write_text(f"p cnf {variables} {len(clauses)}\n" + "".join(f"{' '.join(map(str, c))} 0\n" for c in clauses))
    return path


def feature_model(features: int, seed: int) -> Clauses:
    """A tree of optional features and exclusive groups, with some requirements between its branches."""
    draw = random.Random(seed)
    clauses, last = [[1]], 1
    while last < features:
        parent = draw.randint(last // 2 + 1, last)
        group = list(range(last + 1, last + 1 + draw.randint(2, 5)))
        last = group[-1]
        clauses += [[-child, parent] for child in group]
        if draw.random() < 0.4:
            clauses += [[-parent, *group]] + [[-one, -other] for one in group for other in group if one < other]
    return clauses + [[-draw.randint(last // 2, last), draw.randint(1, last)] for _ in range(features // 25)]


def grid_colouring(width: int, length: int) -> Clauses:
    """Three colours for the cells of a grid, with no two neighbours alike."""
    clauses = []
    for cell in range(width * length):
        red, green, blue = colours = [3 * cell + colour for colour in (1, 2, 3)]
        clauses += [colours, [-red, -green], [-red, -blue], [-green, -blue]]
        for step in [1] * (cell % width > 0) + [width] * (cell >= width):
            clauses += [[-colour, -(colour - 3 * step)] for colour in colours]
    return clauses


def banded_clauses(variables: int, band: int, seed: int) -> Clauses:
    """Random clauses of three literals, each within a narrow band of variables."""
    draw = random.Random(seed)
    starts = [1 + clause * (variables - band + 1) // (3 * variables // 2) for clause in range(3 * variables // 2)]
    return [[draw.choice((1, -1)) * variable for variable in draw.sample(range(start, start + band), 3)]
            for start in starts]


def generate_families(folder: Path) -> Path:
    folder.mkdir()
    for size in (1, 2, 4):
        write_cnf(folder / f"features-{250 * size}.cnf", feature_model(250 * size, size))
        write_cnf(folder / f"grid-{3 + size}x20.cnf", grid_colouring(3 + size, 20))
        write_cnf(folder / f"banded-{200 * size}.cnf", banded_clauses(200 * size, 14, size))
    return folder


def find_instances(folder: Path, harness: Harness) -> list[Instance]:
    """Copies the files out unpacked, so that no tool is timed on decompression."""
    instances = []
    for number, path in enumerate(sorted(folder.rglob("*"))):
        name = path.name.removesuffix(".gz").removesuffix(".xz")
        if not name.endswith((".cnf", ".nnf")):
            continue
        data = path.read_bytes()
        copy = harness.scratch / f"{number}-{name}"
        copy.write_bytes(lzma.decompress(data) if path.suffix == ".xz"
                         else gzip.decompress(data) if path.suffix == ".gz" else data)
        try:
            stats = harness.podium("stats", copy, "--json")
        except RuntimeError as error:
            print(f"leaving out {name}: {error}", file=sys.stderr)
            continue
        if stats and (name.endswith(".cnf") or stats.rows()[0]["decomposable"]):
            instances.append(Instance(name, copy, stats.rows()[0]["variables"], harness))
        else:
            print(f"leaving out {name}: not decomposable, or not read within the limit", file=sys.stderr)
    return instances


def circuits(instances: list[Instance]) -> list[Instance]:
    """The nnf files or, if there are none, podium's compilations of the formulas."""
    given = [instance for instance in instances if not instance.is_formula]
    return given or [Instance(formula.name, formula.compiled, formula.variables, formula.harness)
                     for formula in instances if formula.compilation]

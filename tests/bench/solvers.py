"""MaxSAT solvers behind one interface. The soft clauses are literals with weights."""
import functools
import importlib
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Optional, Protocol

Clauses = list[list[int]]


class MaxSat(Protocol):
    def add_clause(self, clause: list[int]) -> None: ...
    def best(self) -> Optional[list[int]]: ...


class Rc2:
    """Stratified, which many different weights need. That cannot go on after a model, so each gets a new solver."""

    def __init__(self, clauses: Clauses, soft: dict[int, int]) -> None:
        self.clauses, self.soft = clauses, soft

    def add_clause(self, clause: list[int]) -> None:
        self.clauses.append(clause)

    def best(self) -> Optional[list[int]]:
        formula = importlib.import_module("pysat.formula").WCNF()
        formula.extend(self.clauses)
        formula.extend([[literal] for literal in self.soft], list(self.soft.values()))
        model: Optional[list[int]] = importlib.import_module("pysat.examples.rc2").RC2Stratified(
            formula, blo="div", adapt=True, exhaust=True, minz=True).compute()
        return model


class Hermax:
    def __init__(self, kind: Any, variables: int, clauses: Clauses, soft: dict[int, int]) -> None:
        self.solver = kind()
        self.add_clause = self.solver.add_clause
        self.add_clause([variables, -variables])
        for clause in clauses:
            self.add_clause(clause)
        for literal, weight in soft.items():
            self.solver.add_soft_unit(literal, weight)

    def best(self) -> Optional[list[int]]:
        return list(self.solver.get_model()) if self.solver.solve() else None


class FileSolver:
    """A solver that starts anew on a WCNF file for each model. Python's writing of the file does not count."""

    def __init__(self, solve: Callable[[Path], Optional[list[int]]], path: Path, variables: int, clauses: Clauses,
                 soft: dict[int, int]) -> None:
        self.solve, self.path, self.variables, self.top = solve, path, variables, sum(soft.values()) + 1
        self.seconds = 0.0
        self.lines = [f"{weight} {literal} 0\n" for literal, weight in soft.items()]
        for clause in clauses:
            self.add_clause(clause)

    def add_clause(self, clause: list[int]) -> None:
        # toulbar2 1.1 crashes on over 1,000 literals, so a fresh variable carries such a clause on to the next.
        if self.solve is toulbar2 and len(clause) > 990:
            while len(clause) > 129:
                self.variables += 1
                self.add_clause(clause[:128] + [self.variables])
                clause = clause[128:] + [-self.variables]
        self.lines.append(f"{self.top} {' '.join(map(str, clause))} 0\n")

    def best(self) -> Optional[list[int]]:
        self.path.write_text(f"p wcnf {self.variables} {len(self.lines)} {self.top}\n" + "".join(self.lines))
        start = time.perf_counter()
        model = self.solve(self.path)
        self.seconds += time.perf_counter() - start
        return model


def output_of(command: list[str], verdicts: tuple[str, ...]) -> list[str]:
    done = subprocess.run(command, capture_output=True, text=True)
    lines = done.stdout.splitlines()
    if not any(line.startswith(verdicts) for line in lines):
        sys.exit(f"{command[0]} ended with status {done.returncode} and no verdict")
    return lines


def clasp(path: Path) -> Optional[list[int]]:
    lines = output_of(["clasp", str(path), "--opt-strategy=usc,oll,stratify", "--quiet=1"],
                      ("s OPTIMUM FOUND", "s UNSATISFIABLE"))
    return [int(word) for line in lines if line.startswith("v ") for word in line.split()[1:]] or None


def toulbar2(path: Path) -> Optional[list[int]]:
    lines = output_of(["toulbar2", str(path), "-s"], ("Optimum:", "No solution"))
    solutions = [after for before, after in zip(lines, lines[1:]) if before.startswith("New solution")]
    return [place + 1 for place, bit in enumerate(solutions[-1].split()) if bit == "1"] if solutions else None


def pytoulbar2(path: Path) -> Optional[list[int]]:
    network = importlib.import_module("pytoulbar2").CFN()
    network.Read(str(path))
    result = network.Solve()
    return [place + 1 for place, bit in enumerate(result[0]) if bit] if result else None


def solver_maker(name: str, path: Path) -> Callable[[int, Clauses, dict[int, int]], MaxSat]:
    """Does the imports, so that they are not timed."""
    on_files = {"clasp": clasp, "toulbar2": toulbar2, "pytoulbar2": pytoulbar2}
    if name == "pytoulbar2":
        importlib.import_module(name)
    if name in on_files:
        return functools.partial(FileSolver, on_files[name], path.with_suffix(".wcnf"))
    if name == "RC2":
        importlib.import_module("pysat.examples.rc2")
        return lambda _, clauses, soft: Rc2(clauses, soft)
    return functools.partial(Hermax, getattr(importlib.import_module("hermax.incremental"), name))

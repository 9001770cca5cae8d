"""Runs one job of one peer, in a process of its own so that the time limit can end it.

usage: peer.py REPORT JOB ARGUMENTS...

Each result is appended to REPORT as soon as it is known. Imports, and Python's reading of a CNF, are not timed.
"""
import functools
import importlib
import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Optional, Protocol

Clauses = list[list[int]]
Results = Iterator[tuple[str, Any]]


class Clock:
    started = 0.0

    def start(self) -> None:
        self.started = time.perf_counter()

    def read(self) -> float:
        return time.perf_counter() - self.started


def read_cnf(path: str) -> tuple[int, Clauses]:
    """A file as podium writes it, without tautologies and repeated literals, which some peers mishandle."""
    lines = [line.split() for line in Path(path).read_text().splitlines() if not line.startswith("c")]
    clauses = [set(map(int, words[:-1])) for words in lines[1:]]
    return int(lines[0][2]), [sorted(clause) for clause in clauses if not any(-x in clause for x in clause)]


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


class Program:
    """toulbar2 or clasp, started anew on a WCNF file for each model. Only the program's own time counts."""

    def __init__(self, name: str, path: Path, variables: int, clauses: Clauses, soft: dict[int, int]) -> None:
        self.seconds = 0.0
        self.name, self.path, self.variables, self.top = name, path, variables, sum(soft.values()) + 1
        self.lines = [f"{weight} {literal} 0\n" for literal, weight in soft.items()]
        for clause in clauses:
            self.add_clause(clause)

    def add_clause(self, clause: list[int]) -> None:
        self.lines.append(f"{self.top} {' '.join(map(str, clause))} 0\n")

    def best(self) -> Optional[list[int]]:
        self.path.write_text(f"p wcnf {self.variables} {len(self.lines)} {self.top}\n" + "".join(self.lines))
        options = ["-s"] if self.name == "toulbar2" else ["--opt-strategy=usc,oll,stratify", "--quiet=1"]
        start = time.perf_counter()
        done = subprocess.run([self.name, str(self.path), *options], capture_output=True, text=True)
        self.seconds += time.perf_counter() - start
        lines = done.stdout.splitlines()
        if self.name == "clasp":
            return [int(word) for line in lines if line.startswith("v ") for word in line.split()[1:]] or None
        solutions = [after for before, after in zip(lines, lines[1:]) if before.startswith("New solution")]
        return [place + 1 for place, bit in enumerate(solutions[-1].split()) if bit == "1"] if solutions else None


def solver_maker(name: str, path: Path) -> Callable[[int, Clauses, dict[int, int]], MaxSat]:
    """Does the imports, so that they are not timed."""
    if name in ("toulbar2", "clasp"):
        return functools.partial(Program, name, path.with_suffix(".wcnf"))
    if name == "RC2":
        importlib.import_module("pysat.examples.rc2")
        return lambda _, clauses, soft: Rc2(clauses, soft)
    return functools.partial(Hermax, getattr(importlib.import_module("hermax.incremental"), name))


def maxsat(clock: Clock, path: str, weights_path: str, name: str, *ranks: str) -> Results:
    """The paper's procedure: solve, block the model, and solve again."""
    variables, clauses = read_cnf(path)
    numbers = list(map(int, Path(weights_path).read_text().split()))
    weights = dict(zip(numbers[::2], numbers[1::2]))
    # Only the difference between a variable's two weights matters, and solvers do better without the rest.
    soft = {literal: gain for literal in weights if (gain := weights[literal] - weights[-literal]) > 0}
    make = solver_maker(name, Path(path))
    clock.start()
    solver = make(variables, clauses, soft)
    values: list[int] = []
    for k in map(int, ranks):
        while len(values) < k and (found := solver.best()) is not None:
            true = set(found)
            model = [variable if variable in true else -variable for variable in range(1, variables + 1)]
            values.append(sum(map(weights.__getitem__, model)))
            solver.add_clause([-literal for literal in model])
        yield str(k), {"seconds": solver.seconds if isinstance(solver, Program) else clock.read(), "values": values}


def d4(clock: Clock, path: str) -> Results:
    library = importlib.import_module("py_d4")
    variables, clauses = read_cnf(path)
    clock.start()
    circuit = library.Solver(clauses, variables).compile()
    seconds = clock.read()
    yield "compile", {"seconds": seconds}
    yield "circuit", {"seconds": seconds, "text": circuit.getNNFString()}


def ddnnife(clock: Clock, path: str, variables: str, samples: str) -> Results:
    library = importlib.import_module("ddnnife")
    clock.start()
    circuit = library.Ddnnf.from_file(path, int(variables))
    yield "load", {"seconds": clock.read()}
    models = circuit.rc()
    yield "count", {"seconds": clock.read(), "models": str(models)}
    drawn = circuit.as_mut().random([], int(samples), 1)
    yield "sample", {"seconds": clock.read(), "first": drawn[:1]}


def main() -> None:
    report, job, *arguments = sys.argv[1:]
    jobs: dict[str, Any] = {"maxsat": maxsat, "d4": d4, "ddnnife": ddnnife}
    with open(report, "w") as results:
        for result in jobs[job](Clock(), *arguments):
            print(json.dumps(result), file=results, flush=True)


if __name__ == "__main__":
    main()

"""The paper's Section 6: compiling and then querying, against k calls to a MaxSAT solver."""
import shutil
import statistics
from typing import Optional

from harness import Harness, agree, installed
from instances import Instance
from report import Times, scatter, table

RANKS = (1, 5, 10, 20, 100, 1000)
SEEDS = range(1, 6)
# Each with the Python module that it needs, if any; about strongest first for these weights.
SOLVERS = {"toulbar2": None, "CoreTrail": "hermax", "RC2": "pysat", "clasp": None, "UWrMaxSAT": "hermax",
           "EvalMaxSAT": "hermax"}


def measure(harness: Harness, formula: Instance, solver: str) -> Times:
    """For each k, podium's and the solver's mean time, if all five value functions finished within the limit."""
    ours: dict[int, list[float]] = {k: [] for k in RANKS}
    theirs: dict[int, list[float]] = {k: [] for k in RANKS}
    for done, seed in enumerate(SEEDS):
        weights = formula.weights(seed)
        still_possible = [k for k in RANKS if len(theirs[k]) == done]
        results = harness.peer("maxsat", formula.plain_formula, weights, solver, *still_possible)
        for k in RANKS:
            result = results.get(str(k))
            if result:
                theirs[k].append(result["seconds"])
            if not formula.compilation:
                continue
            run = harness.podium("topk", formula.path.with_suffix(".compiled"), "-w", weights, "-k", k, "--json")
            if run and result:
                values = [int(line.split('"')[5]) for line in run.output.splitlines()]
                agree(f"{formula.name}, seed {seed}, k={k}", values, result["values"])
            if run and formula.compilation.seconds + run.seconds <= harness.limit:
                ours[k].append(formula.compilation.seconds + run.seconds)

    def mean(times: list[float]) -> Optional[float]:
        return statistics.mean(times) if len(times) == len(SEEDS) else None
    return [(mean(ours[k]), mean(theirs[k])) for k in RANKS]


def summary(times: Times) -> list[str]:
    def share(count: int) -> str:
        return f"{count} ({100 * count / len(times):.0f}%)"
    never = float("inf")
    return [share(sum(theirs is not None for _, theirs in times)),
            share(sum(ours is not None for ours, _ in times)),
            str(sum(ours is None and theirs is not None for ours, theirs in times)),
            str(sum(ours is not None and theirs is None for ours, theirs in times)),
            share(sum((theirs or never) < (ours or never) for ours, theirs in times)),
            share(sum((ours or never) < (theirs or never) for ours, theirs in times))]


def run(harness: Harness, instances: list[Instance]) -> None:
    formulas = [instance for instance in instances if instance.is_formula]
    available = [name for name, module in SOLVERS.items() if (installed(module) if module else shutil.which(name))]
    solver = harness.solver or next(iter(available), None)
    if not formulas or solver not in available:
        print("maxsat: left out; it needs CNF files, and toulbar2, clasp, or hermax or python-sat from PyPI")
        return
    assert solver
    times = [measure(harness, formula, solver) for formula in formulas]
    table(harness, "maxsat-instances", [f"seconds, podium / {solver}"] + [f"k={k}" for k in RANKS],
          [[formula.name] + [" / ".join(f"{time:.3g}" if time else "-" for time in pair) for pair in row]
           for formula, row in zip(formulas, times)])
    by_rank = [list(column) for column in zip(*times)]
    labels = [f"solved by {solver}", "solved by podium", f"solved only by {solver}", "solved only by podium",
              f"{solver} faster", "podium faster"]
    table(harness, "maxsat", [f"of {len(formulas)} formulas"] + [f"k={k}" for k in RANKS],
          list(zip(labels, *map(summary, by_rank))))
    for k, column in zip(RANKS, by_rank):
        scatter(harness, f"maxsat-k{k}", f"Top-{k} solutions, compile time included", solver, column)

"""The ten best under one budget: beside plain top-k, beside integer programming, and as the input grows."""
import json
from typing import Optional

from harness import Harness, agree, installed, mean_ratio
from instances import Instance, feature_model, write_catalogue, write_cnf
from mip import PROGRAMS
from queries import large_circuits
from report import table
from tools import seconds

GAINS = ("benefit", "quality")
K = 10


def halfway(harness: Harness, source: list[object], prices: list[int], gain: str) -> Optional[int]:
    """Between the least price and the price of the best model."""
    cheapest = harness.podium("topk", *source, "--column", "price", "--minimize", "-k", 1, "--json")
    best = harness.podium("topk", *source, "--column", gain, "-k", 1, "--json")
    if not cheapest or not best or not best.output:
        return None
    return int(cheapest.values()[0] + sum(prices[x - 1] for x in best.rows()[0]["literals"] if x > 0)) // 2


def beside_topk(harness: Harness, instances: list[Instance]) -> None:
    rows, catalogue = [], harness.scratch / "catalogue.csv"
    for instance in large_circuits(instances):
        prices = write_catalogue(catalogue, instance.variables)["price"]
        source: list[object] = [instance.path, "--vars", instance.variables, "-w", catalogue]
        for gain in GAINS:
            best = ["topk", *source, "--column", gain, "-k", K]
            bound = halfway(harness, source, prices, gain)
            rough = ["pareto", *source, "--min", "price", "--max", gain, "--within", "1%", "--values-only"]
            runs = (best, [*best, f"--at-most=price={bound}"], rough)
            rows.append((instance.name, gain, [seconds(harness.podium(*run)) if bound else None for run in runs]))
    means = [["in proportion to topk", gain]
             + [mean_ratio((times[job], times[0]) for _, own, times in rows if own == gain) for job in range(3)]
             for gain in GAINS]
    table(harness, "budgets", ["seconds", "gain", "topk", "under a budget", "front within 1%"],
          [[name, gain, *times] for name, gain, times in rows] + means)


def beside_solvers(harness: Harness, instances: list[Instance]) -> None:
    solvers = [name for name in PROGRAMS if installed(name)]
    catalogue, columns = harness.scratch / "catalogue.csv", harness.scratch / "columns.json"
    rows: list[list[object]] = []
    pairs: dict[str, list[tuple[Optional[float], float]]] = {gain: [] for gain in GAINS}
    for instance in (instance for instance in instances if instance.is_formula and solvers):
        numbers = write_catalogue(catalogue, instance.variables)
        source: list[object] = [instance.path, "-w", catalogue]
        for gain in GAINS:
            if (bound := halfway(harness, source, numbers["price"], gain)) is None:
                continue
            ours = harness.podium("topk", *source, "--column", gain, "-k", K, f"--at-most=price={bound}", "--json")
            columns.write_text(json.dumps([numbers[gain], numbers["price"]]))
            theirs = [harness.peer("budget", instance.plain_formula, name, columns, bound, K).get("best")
                      for name in solvers]
            for result in (result for result in theirs if ours and result):
                agree(f"the best of {instance.name}", ours and ours.values(), result["values"])
            rows.append([instance.name, gain, seconds(ours), *(result and result["seconds"] for result in theirs)])
            fastest = min(result["seconds"] if result else harness.limit for result in theirs)
            pairs[gain].append((seconds(ours), fastest))
    if not solvers:
        print("budgets: no solver to compare with; install ortools or highspy")
    means = [["podium / the faster, at most", gain, mean_ratio(pairs[gain]), *[""] * len(solvers)] for gain in GAINS]
    table(harness, "budget-solvers", ["seconds", "gain", "podium", *solvers], [*rows, *means])


def growth(harness: Harness, _: list[Instance]) -> None:
    """Ten copies of a generated feature model side by side, and ten times its prices."""
    rows: list[list[object]] = []
    catalogue, usage = harness.scratch / "catalogue.csv", harness.scratch / "usage"
    model = feature_model(300, 1)
    size = max(abs(literal) for clause in model for literal in clause)
    for copies, dearest in ((1, 1000), (10, 1000), (1, 10000)):
        features, circuit = copies * size, harness.scratch / "grown.podium"
        clauses = [[x + copy * size * (1 if x > 0 else -1) for x in clause]
                   for copy in range(copies) for clause in model]
        harness.podium("compile", write_cnf(harness.scratch / "grown.cnf", clauses), "-o", circuit)
        prices = write_catalogue(catalogue, features, dearest)["price"]
        source: list[object] = [circuit, "-w", catalogue]
        bound = f"--at-most=price={halfway(harness, source, prices, 'quality')}"
        front = ["pareto", *source, "--min", "price", "--max", "quality", "--values-only"]
        rows.append([features, dearest])
        for job in (["topk", *source, "--column", "quality", bound], ["count", *source, bound], front,
                    [*front, "--within", "1%"]):
            run = harness.timed("time", "-f", "%M", "-o", usage, harness.program, *job, "--timeout", harness.limit)
            rows[-1].append(run and f"{run.seconds:.3f} s, {int(usage.read_text().split()[-1]) // 1024} MB")
    table(harness, "budget-growth", ["features", "prices up to", "topk", "count", "front", "within 1%"], rows)


def run(harness: Harness, instances: list[Instance]) -> None:
    beside_topk(harness, instances)
    beside_solvers(harness, instances)

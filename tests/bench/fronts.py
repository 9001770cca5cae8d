"""Exact fronts: of two criteria beside plain lists, and of more beside the epsilon-constraint method."""
import csv
import json
from fractions import Fraction
from math import lcm
from pathlib import Path

from budgets import GAINS
from harness import Harness, agree, installed, mean_ratio
from instances import Instance, circuits, write_catalogue
from mip import PROGRAMS
from queries import LARGE
from report import table
from tools import seconds

LONG = 25_000


def two_criteria(harness: Harness, instances: list[Instance]) -> None:
    rows, catalogue = [], harness.scratch / "catalogue.csv"
    for instance in (instance for instance in circuits(instances) if instance.path.stat().st_size < LARGE):
        write_catalogue(catalogue, instance.variables)
        for gain in GAINS:
            front = ["pareto", instance.path, "--vars", instance.variables, "-w", catalogue,
                     "--min", "price", "--max", gain, "--values-only", "--json"]
            ours, plain = harness.podium(*front), harness.podium(*front, "--algorithm", "lists")
            if ours and plain:
                agree(f"the front of {instance.name}", ours.output, plain.output)
            rows.append((instance.name, gain, ours.output.count("\n") if ours else 0, seconds(ours), seconds(plain)))
    long = mean_ratio((ours, plain) for _, _, points, ours, plain in rows if points >= LONG)
    table(harness, "fronts", ["seconds", "gain", "points", "podium", "plain lists"],
          [*rows, (f"from {LONG} points, in proportion", "", "", long, "")])


def whole_columns(path: Path, variables: int) -> dict[str, list[int]]:
    """A table with numbered variables in its first column, each other column scaled to integers."""
    headings, *cells = csv.reader(path.read_text().splitlines())
    columns = {}
    for place, name in enumerate(headings[1:], 1):
        numbers = {int(row[0]): Fraction(row[place] or 0) for row in cells}
        scale = lcm(*(number.denominator for number in numbers.values()))
        columns[name] = [int(numbers.get(variable, 0) * scale) for variable in range(1, variables + 1)]
    return columns


def many_criteria(harness: Harness, instances: list[Instance]) -> None:
    """For each table NAME-*.csv beside a formula NAME.cnf. A column `features` is maximised, the others minimised."""
    solver = next(filter(installed, PROGRAMS), None)
    rows, numbers = [], harness.scratch / "columns.json"
    for instance in (instance for instance in instances if instance.is_formula and solver):
        for path in sorted(harness.folder.rglob(f"{instance.name.split('.cnf')[0]}-*.csv")):
            columns = whole_columns(path, instance.variables)
            aims = [f"--{'max' if name == 'features' else 'min'}={name}" for name in columns]
            ours = harness.podium("pareto", instance.path, "-w", path, *aims, "--json")
            signed = [[-x if name == "features" else x for x in column] for name, column in columns.items()]
            # The loop is shortest with the column of the most different numbers as its objective.
            numbers.write_text(json.dumps(sorted(signed, key=lambda c: -len(set(c)))))
            theirs = harness.peer("front", instance.plain_formula, solver, numbers).get("front")
            if ours and theirs:
                agree(f"the points of {path.name}", len(ours.rows()), theirs["points"])
            rows.append((path.stem, ours and len(ours.rows()), seconds(ours), theirs and theirs["seconds"]))
    mean = mean_ratio((ours, theirs or harness.limit) for _, _, ours, theirs in rows)
    table(harness, "front-solvers", ["seconds", "points", "podium", solver or "no solver"],
          [*rows, ("in proportion, at most", "", mean, "")])


def run(harness: Harness, instances: list[Instance]) -> None:
    two_criteria(harness, instances)
    many_criteria(harness, instances)

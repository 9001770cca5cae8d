"""Budgets and fronts as integer programs, for CP-SAT and HiGHS. Each runs on two cores and proves its optimum."""
import importlib
from typing import Any, Callable, Optional, Protocol

from solvers import Clauses

Column = list[int]


class Program(Protocol):
    def at_most(self, column: Column, bound: int) -> None:
        """The sum over the true variables."""

    def least(self, column: Column) -> Optional[list[bool]]:
        """A model with the least sum."""


class CpSat:
    def __init__(self, variables: int, clauses: Clauses) -> None:
        self.library: Any = importlib.import_module("ortools.sat.python.cp_model")
        self.model = self.library.CpModel()
        self.flags = [self.model.NewBoolVar("") for _ in range(variables)]
        for clause in clauses:
            self.model.AddBoolOr([self.flags[x - 1] if x > 0 else self.flags[-x - 1].Not() for x in clause])

    def at_most(self, column: Column, bound: int) -> None:
        self.model.Add(self.library.LinearExpr.WeightedSum(self.flags, column) <= bound)

    def least(self, column: Column) -> Optional[list[bool]]:
        self.model.Minimize(self.library.LinearExpr.WeightedSum(self.flags, column))
        solver = self.library.CpSolver()
        solver.parameters.num_workers = 2
        found = solver.Solve(self.model) == self.library.OPTIMAL
        return [bool(solver.Value(flag)) for flag in self.flags] if found else None


class Highs:
    def __init__(self, variables: int, clauses: Clauses) -> None:
        self.library: Any = importlib.import_module("highspy")
        self.solver = self.library.Highs()
        self.places = list(range(variables))
        for option, value in (("output_flag", False), ("threads", 2), ("mip_rel_gap", 0.0)):
            self.solver.setOptionValue(option, value)
        self.solver.addVars(variables, [0] * variables, [1] * variables)
        self.solver.changeColsIntegrality(variables, self.places, [self.library.HighsVarType.kInteger] * variables)
        for clause in clauses:
            self.solver.addRow(1 - sum(x < 0 for x in clause), self.library.kHighsInf, len(clause),
                               [abs(x) - 1 for x in clause], [1 if x > 0 else -1 for x in clause])

    def at_most(self, column: Column, bound: int) -> None:
        self.solver.addRow(-self.library.kHighsInf, bound, len(column), self.places, column)

    def least(self, column: Column) -> Optional[list[bool]]:
        self.solver.changeColsCost(len(column), self.places, column)
        self.solver.run()
        found = self.solver.getModelStatus() == self.library.HighsModelStatus.kOptimal
        return [value > 0.5 for value in self.solver.getSolution().col_value] if found else None


PROGRAMS: dict[str, Callable[[int, Clauses], Program]] = {"ortools": CpSat, "highspy": Highs}


def total(column: Column, model: list[bool]) -> int:
    return sum(weight for weight, flag in zip(column, model) if flag)


def best_within(program: Program, gain: Column, cost: Column, budget: int, k: int) -> list[int]:
    """Solves k times, and blocks each model found."""
    program.at_most(cost, budget)
    gains: list[int] = []
    while len(gains) < k and (model := program.least([-weight for weight in gain])) is not None:
        gains.append(total(gain, model))
        program.at_most([1 if flag else -1 for flag in model], sum(model) - 1)
    return gains


def front(name: str, variables: int, clauses: Clauses, columns: list[Column]) -> set[tuple[int, ...]]:
    """The epsilon-constraint method: the first column is minimised under a grid of bounds on the others.

    Each bound jumps to just below the greatest sum seen under it, and a box whose answer is known is not solved again.
    """
    scale = 1 + sum(abs(weight) for column in columns[1:] for weight in column)
    objective = [scale * weights[0] + sum(weights[1:]) for weights in zip(*columns)]
    known: list[tuple[list[int], Optional[tuple[int, ...]]]] = []

    def solve(bounds: list[int]) -> Optional[tuple[int, ...]]:
        for wider, point in known:
            if all(map(int.__le__, bounds, wider)) and (point is None or all(map(int.__le__, point[1:], bounds))):
                return point
        program = PROGRAMS[name](variables, clauses)
        for column, bound in zip(columns[1:], bounds):
            program.at_most(column, bound)
        model = program.least(objective)
        known.append((bounds, None if model is None else tuple(total(column, model) for column in columns)))
        return known[-1][1]

    def sweep(bounds: list[int]) -> set[tuple[int, ...]]:
        if len(bounds) == len(columns) - 1:
            return {point} if (point := solve(bounds)) else set()
        points: set[tuple[int, ...]] = set()
        bound = scale
        while found := sweep([*bounds, bound]):
            points |= found
            bound = max(point[len(bounds) + 1] for point in found) - 1
        return points
    return sweep([])

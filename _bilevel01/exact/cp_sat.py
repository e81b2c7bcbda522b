"""OR-Tools' CP-SAT, for whole-number inequalities on a 0-1 point.

Its word is taken that they have no solution, or none below a bound. Each point that it
gives is checked here.
"""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from .. import Array
from ..runtime.or_tools import load_or_tools
from ..runtime.running import checkpoint, interruptibly, spend

Terms = tuple[tuple[int, int], ...]  # each variable, with its coefficient
Clause = list["AtLeast"]  # at least one of them holds

EFFORT_PER_UNIT = 2**30  # of CP-SAT's "deterministic time", which counts its work
EFFORT_PER_TERM = 2**8  # to state it
SET_UP = 2**20
MEND = ", so the proof could not be finished. Try another version of OR-Tools"


class AtLeast(NamedTuple):
    terms: Terms
    need: int


def terms_of(row: Array, first: int = 0) -> Terms:
    used = np.flatnonzero(row)
    return tuple(zip((first + used).tolist(), row[used].tolist(), strict=True))


class CpSat:
    """A solve leaves its best `point` and its `bound` here, even if it is cut short."""

    point: Array | None = None
    bound: float = -math.inf  # below an objective that is minimised
    has_ended = False  # with a proof, and not because its effort was spent

    def __init__(self, rows: Array, needs: Array) -> None:
        self.library = load_or_tools("sat.python.cp_model")
        self.model = self.library.CpModel()
        self.variables = [self.model.new_bool_var("") for _ in range(rows.shape[1])]
        self.rows, self.needs = rows, needs
        self.literals: dict[AtLeast, Any] = {}
        self.size = 0  # the terms so far
        for i in np.flatnonzero(rows.clip(max=0).sum(axis=1) < needs):
            self.model.add(self.total(terms_of(rows[i])) >= int(needs[i]))

    def total(self, terms: Terms) -> Any:
        checkpoint()
        self.size += len(terms)
        spend(EFFORT_PER_TERM * len(terms))
        variables = [self.variables[j] for j, _ in terms]
        return self.library.LinearExpr.weighted_sum(variables, [a for _, a in terms])

    def require(self, clauses: Iterable[Clause]) -> None:
        for clause in clauses:
            for each in clause:
                if each not in self.literals:
                    self.literals[each] = self._literal(each)
            self.model.add_bool_or([self.literals[each] for each in clause])
            self.size += len(clause)

    def solve(self, effort: float = math.inf, uses_lp: bool = True) -> bool:
        """True if it has proven that no point is feasible."""
        self.point, self.bound = None, -math.inf
        self.has_ended = False
        solver = self.library.CpSolver()
        solver.parameters.cp_model_presolve = False  # it errs on large coefficients
        solver.parameters.num_workers = 1  # so that one question has one answer
        solver.parameters.linearization_level = 2 if uses_lp else 0
        solver.parameters.absolute_gap_limit = 0  # which it would measure in floats
        solver.parameters.catch_sigint_signal = False
        solver.parameters.max_deterministic_time = effort / EFFORT_PER_UNIT
        model = self.model.clone()  # as a solve that is told to stop may linger
        interruptibly(lambda: self._run(solver, model), solver.stop_search)
        spend(SET_UP + EFFORT_PER_TERM * self.size)
        spend(int(solver.deterministic_time * EFFORT_PER_UNIT))
        return self.bound == math.inf

    def _literal(self, inequality: AtLeast) -> Any:
        """Something that can be true only if the inequality holds."""
        terms, need = inequality
        if sum(min(a, 0) for _, a in terms) >= need:
            return True
        if sum(max(a, 0) for _, a in terms) < need:
            return False
        if len(terms) == 1:
            j, a = terms[0]
            return self.variables[j] if a > 0 else ~self.variables[j]
        literal = self.model.new_bool_var("")
        self.model.add(self.total(terms) >= need).only_enforce_if(literal)
        return literal

    def _run(self, solver: Any, model: Any) -> None:
        status = solver.status_name(solver.solve(model))
        may_stop = solver.parameters.max_deterministic_time < math.inf
        if status in ("OPTIMAL", "FEASIBLE"):
            point = np.array([solver.value(each) for each in self.variables], np.int64)
            if (self.rows @ point < self.needs).any():
                raise RuntimeError(f"CP-SAT's solution violates a constraint{MEND}")
            self.point = point
        elif status != "INFEASIBLE" and not (status == "UNKNOWN" and may_stop):
            raise RuntimeError(f"CP-SAT ended with the status {status}{MEND}")
        self.has_ended = status in ("OPTIMAL", "INFEASIBLE")
        bound = solver.response_proto.inner_objective_lower_bound  # not a rounded float
        if status == "INFEASIBLE":
            self.bound = math.inf
        elif bound != 0 or status != "UNKNOWN":  # there, 0 may mean that it never began
            self.bound = bound

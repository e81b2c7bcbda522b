"""OR-Tools' CP-SAT, for whole-number inequalities on a 0-1 point.

When CP-SAT says that there is no solution, or none below a bound, we trust it. When it
gives a point, we check that point against the rows.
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

# CP-SAT's work, converted to our unit of effort.
EFFORT_PER_UNIT = 2**30  # of its "deterministic time", which counts work, not seconds
EFFORT_PER_TERM = 2**8  # to state a term, and again for each solve that loads it
SET_UP = 2**20  # of each solve

ADVICE = ", so the proof could not be finished. Try another version of OR-Tools"


class AtLeast(NamedTuple):
    """Says that the terms add up to `need` or more."""

    terms: Terms
    need: int


def terms_of(row: Array, first: int = 0) -> Terms:
    """The nonzero entries of a row, whose variables are numbered from `first`."""
    used = np.flatnonzero(row)
    return tuple(zip((first + used).tolist(), row[used].tolist(), strict=True))


class CpSat:
    """The model rows @ point >= needs, to which clauses and an objective may be added.

    Each solve leaves these attributes, even if the time limit or Ctrl-C cuts it short.

    Attributes:
        point: The best point that it found, or None.
        bound: If the objective is minimised, no point has a lower value. It is infinite
            if there is no point.
        has_ended: It finished its proof, and did not just run out of effort.
    """

    point: Array | None = None
    bound: float = -math.inf
    has_ended = False

    def __init__(self, rows: Array, needs: Array) -> None:
        self.library = load_or_tools("sat.python.cp_model")
        self.model = self.library.CpModel()
        self.variables = [self.model.new_bool_var("") for _ in range(rows.shape[1])]
        self.rows = rows
        self.needs = needs
        self.literals: dict[AtLeast, Any] = {}
        self.size = 0  # the number of terms in the model
        can_fail = rows.clip(max=0).sum(axis=1) < needs
        for i in np.flatnonzero(can_fail):
            self.model.add(self.total(terms_of(rows[i])) >= int(needs[i]))

    def total(self, terms: Terms) -> Any:
        """The sum of the terms, as an expression for CP-SAT."""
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
        self.point = None
        self.bound = -math.inf
        self.has_ended = False
        solver = self.library.CpSolver()
        solver.parameters.cp_model_presolve = False  # it gave wrong answers near 10**12
        solver.parameters.num_workers = 1  # so that one question has one answer
        solver.parameters.linearization_level = 2 if uses_lp else 0
        solver.parameters.absolute_gap_limit = 0  # floats could hide a gap of 1
        solver.parameters.catch_sigint_signal = False  # Ctrl-C is ours to handle
        solver.parameters.max_deterministic_time = effort / EFFORT_PER_UNIT
        # A solve that is told to stop may still read its model while we add to ours.
        model = self.model.clone()
        interruptibly(lambda: self._run(solver, model), solver.stop_search)
        spend(SET_UP + EFFORT_PER_TERM * self.size)
        spend(int(solver.deterministic_time * EFFORT_PER_UNIT))
        return self.bound == math.inf

    def _literal(self, inequality: AtLeast) -> Any:
        """A variable, its negation or a constant: true only if the inequality holds."""
        terms, need = inequality
        if sum(min(a, 0) for _, a in terms) >= need:
            return True
        if sum(max(a, 0) for _, a in terms) < need:
            return False
        if len(terms) == 1:  # by now, exactly one of its two values meets the need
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
                raise RuntimeError(f"CP-SAT's solution violates a constraint{ADVICE}")
            self.point = point
        elif status != "INFEASIBLE" and not (status == "UNKNOWN" and may_stop):
            raise RuntimeError(f"CP-SAT ended with the status {status}{ADVICE}")
        self.has_ended = status in ("OPTIMAL", "INFEASIBLE")
        bound = solver.response_proto.inner_objective_lower_bound  # not a rounded float
        if status == "INFEASIBLE":
            self.bound = math.inf
        elif status == "UNKNOWN" and bound == 0:
            pass  # a solve that was stopped before it began also reports 0
        else:
            self.bound = bound

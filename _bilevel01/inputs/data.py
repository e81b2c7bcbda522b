"""What a `Problem` and its `Goals` hold: checked, aligned and scaled."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np

from .. import Array
from ..checks import MAX_VARIABLES, follower_sizes, whole_number
from ..display import counted
from .arrays import as_read, numbers, shown
from .labels import Axis, Labels, align_all, aligned, captions, named_axis, names_of
from .scaling import cost_row
from .tolerance import constraint_row


class ProblemData:
    """c, d, A, B and e as given, and the same rows in whole numbers."""

    def __init__(self, x_names: Any, y_names: Any, **given: Any) -> None:
        tables = {name: numbers(name, given[name], 2) for name in "cdAB"}
        tables["e"] = numbers("e", given["e"], 1)
        _check_shapes(tables)
        x = named_axis("x_names", x_names, tables["c"].shape[1])
        y = named_axis("y_names", y_names, tables["d"].shape[1])
        self.axes = {  # columns come first, while each row is where it was given
            "x": align_all("cA", tables, given, last=x),
            "y": align_all("dB", tables, given, last=y),
            "objectives": align_all("cd", tables, given),
            "constraints": align_all("ABe", tables, given),
        }
        self.tables = tables
        self.last_model: Any = None
        self.n0: int = tables["c"].shape[1]
        self.n: int = tables["d"].shape[1]

        costs = np.hstack([tables["c"], tables["d"]])
        self.cost_rows, labels = [], captions(self.axes["objectives"])
        for i, row in enumerate(costs):  # each row is left as it was read
            scaled, row[:] = cost_row(f"row {labels[i]!r} of c and d", row)
            self.cost_rows.append(scaled)
        self.costs = np.array([row.whole for row in self.cost_rows])

        rows = np.column_stack([tables["A"], tables["B"], tables["e"]])
        whole = np.zeros(rows.shape, np.int64)
        labels = captions(self.axes["constraints"])
        for i, row in enumerate(rows):
            name = f"row {labels[i]!r} of A, B and e"
            used = np.append(np.flatnonzero(row[:-1]), -1)
            whole[i, used], row[used] = constraint_row(name, row[used])
        self.rows = whole[:, :-1].copy()
        self.e = whole[:, -1].copy()

        parts = np.hsplit(costs, [self.n0]) + np.hsplit(rows[:, :-1], [self.n0])
        self.shown = dict(zip("cdABe", map(shown, [*parts, rows[:, -1]]), strict=True))
        self._check_each_row_can_be_met()

    @property
    def names(self) -> dict[str, Labels | None]:
        return {f"{level}_names": names_of(self.axes[level]) for level in "xy"}

    def restore_axes(self, stored: dict[str, Any]) -> None:
        """From a pickle. Those of version 1.1 have one tuple of labels, or None."""
        for name, axis in stored.items():
            if not isinstance(axis, dict):
                axis = {"the problem": axis} if axis else {}
            self.axes[name] = axis

    def as_given(self) -> tuple[Array, ...]:
        return tuple(self.tables[name] for name in "cdABe")

    def exact_z(self, point: Array) -> list[Fraction]:
        """z at the point (x, y), in the user's units."""
        sums = self.costs.dot(point).tolist()
        return [sums[i] / row.scale for i, row in enumerate(self.cost_rows)]

    def shown_z(self, z: Iterable[Any]) -> Array:
        """Values of z as users see them: integers if all the costs are."""
        kind = np.result_type(self.shown["c"], self.shown["d"])
        return np.array(z, object).astype(kind)

    def check_sizes(self, sizes: Iterable[int] | None) -> tuple[int, ...] | None:
        if sizes is None:
            return None
        sizes = follower_sizes(sizes)
        p = len(self.costs) - 1
        if len(sizes) != p or sum(sizes) != self.n:
            raise ValueError(
                f"sizes is {sizes}: give {counted(p, 'number')}, one for each "
                f"follower, with a sum of {self.n}, the number of columns of d"
            )
        return sizes

    def _check_each_row_can_be_met(self) -> None:
        for i in np.flatnonzero(self.rows.clip(min=0).sum(axis=1) < self.e).tolist():
            most = sum(self.shown[name][i].clip(min=0).sum() for name in "AB")
            row = repr(captions(self.axes["constraints"])[i])
            raise ValueError(
                f"the problem is infeasible: row {row} of A x + B y is at most "
                f"{most:.15g}, but e[{row}] is {self.shown['e'][i]}. Check e[{row}]. "
                "If the constraint means <=, multiply both of its sides by -1"
            )


class GoalData:
    """best and worst as given, each with its own labels."""

    def __init__(self, given: dict[str, Any], labels: Axis | None = None) -> None:
        tables = {name: numbers(name, given[name], 1) for name in ("best", "worst")}
        lengths = [len(table) for table in tables.values()]
        if lengths[0] != lengths[1] or lengths[0] < 2:
            raise ValueError(
                f"best has length {lengths[0]} and worst has length {lengths[1]}: each "
                "needs one value for the leader, and then one for every follower"
            )
        self.labels = labels or align_all(tables, tables, given)
        self.tables = tables
        self.shown = {name: as_read(table) for name, table in tables.items()}
        # If their labels differ, only the problem can say which values are a pair.
        if self.labels.get("best") is self.labels.get("worst"):
            _check_order(*tables.values(), axis=self.labels)

    def for_problem(self, problem: ProblemData) -> list[tuple[Any, Any]]:
        """The pair (best, worst) for each of the problem's objectives."""
        if len(self.tables["best"]) != len(problem.costs):
            raise ValueError(
                f"goals has length {len(self.tables['best'])}, but the problem has "
                f"{len(problem.costs)} objectives: give one best and one worst value "
                "for the leader and for every follower"
            )
        best, worst = (
            aligned(name, table, self.labels.get(name), problem.axes["objectives"])
            for name, table in self.tables.items()
        )
        _check_order(best, worst, axis=problem.axes["objectives"])
        return list(zip(best.tolist(), worst.tolist(), strict=True))


def unpickled_goals(state: Any, goals: Any) -> GoalData:
    if isinstance(state, dict):
        return GoalData(**state)
    # Version 1.1 has made the goals by now, and has one tuple of labels for both.
    return GoalData(goals._data.tables, {"best": state, "worst": state})


def _check_order(*ends: Array, axis: Axis) -> None:
    best, worst = np.split(as_read(np.concatenate(ends)), 2)
    for i in np.flatnonzero((best > worst) & (ends[0] > ends[1])).tolist():
        row = repr(captions(axis)[i])
        raise ValueError(
            f"best[{row}] = {best[i]} is above worst[{row}] = {worst[i]}, but costs "
            "are minimised. Swap the two. Or, if you multiplied this objective by -1 "
            "to maximise it, do the same to its goals"
        )


def _check_shapes(tables: dict[str, Array]) -> None:
    for name in "cd":
        costs = tables[name]
        if costs.size == 0 or len(costs) < 2 or len(costs) != len(tables["c"]):
            raise ValueError(
                f"{name} has shape {costs.shape}: c and d each need one row for the "
                "leader and one for every follower (at least one), and a column for "
                "each variable"
            )
        columns = f"the number of columns of {name}"
        whole_number(columns, costs.shape[1], 1, MAX_VARIABLES)
    m = len(tables["e"])
    for name, partner in "Ac", "Bd":
        shape = m, tables[partner].shape[1]
        if m == tables[name].size == 0:
            tables[name] = tables[name].reshape(shape)
        if tables[name].shape != shape:
            raise ValueError(
                f"{name} has shape {tables[name].shape}, but must have {shape}: a row "
                f"for each entry of e, and a column for each column of {partner}"
            )

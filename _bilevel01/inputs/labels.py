"""Aligns frames and series by their labels, and finds the names of the variables."""

import inspect
import re
import warnings
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence, Set
from decimal import Decimal
from typing import Any

import numpy as np

from .. import Array
from ..display import NAMES, counted

Labels = tuple[Hashable, ...]
Arguments = dict[str, Any]
Axis = dict[str, Labels]  # the labels of each argument, in the order that it is read

NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?")
NOT_THE_USERS = "bilevel01", "_bilevel01", "contextlib", "dataclasses"


def is_list(data: Any) -> bool:
    return isinstance(data, Sequence) and not isinstance(data, str | bytes)


def labels_of(data: Any, columns: bool = False) -> Labels | None:
    """Those of the rows or the columns. In a list of series, names label the rows."""
    if is_list(data):
        names = tuple(getattr(row, "name", None) for row in data)
        return None if columns or len(set(names) - {None}) < len(names) else names
    for source in ("column_names", "columns") if columns else ("index",):
        if hasattr(type(data), source) and np.iterable(getattr(data, source)):
            return tuple(getattr(data, source))
    return None


def cell(name: str, data: Any, place: list[int]) -> str:
    """An entry of what the user gave, by label where it has one."""
    columns = labels_of(data[place[0]]) if is_list(data) else labels_of(data, True)
    axes = zip((labels_of(data), columns), place, strict=False)
    return name + str([labels[i] if labels else i for labels, i in axes])


def captions(axis: Axis) -> Sequence[Hashable]:
    """For errors. Tables are reordered, so a place could name an innocent neighbour."""
    return names_of(axis) or range(2**31 - 1)


def align_all(
    names: Iterable[str], tables: Arguments, given: Arguments, last: Axis | None = None
) -> Axis:
    """Align rows in place, or columns if `last` starts their axis, and return it."""
    axis, is_last = dict(last or {}), last is not None
    # Names of variables and of series count only where they agree with other labels.
    hints = {*NAMES, *(name for name in names if is_list(given[name]))}
    for name in names:
        parts = {name: (tables[name], given[name])}
        if is_last and name in hints:
            rows = enumerate(zip(tables[name], given[name], strict=True))
            parts = {f"{name}[{i}]": row for i, row in rows}
        for part, (table, data) in parts.items():
            labels = labels_of(data, is_last and table.ndim > 1)
            if labels and len(labels) == table.shape[-is_last]:
                earlier = {
                    other: known
                    for other, known in axis.items()
                    if not hints & {part, other} or _overlap(labels, known)
                }
                table[...] = aligned(part, table, labels, earlier, is_last)
                if not (order := _order_for(labels, earlier)) or part == name:
                    axis[part] = order or labels
    return axis


def aligned(
    name: str, table: Array, labels: Labels | None, axis: Axis, last: bool = False
) -> Array:
    """The table in the order of the first with the same labels, else as it stands."""
    if labels is None:
        return table
    order = _order_for(labels, axis)
    if order is None:
        _warn_of_order(name, labels, axis)
        return table
    if set(order) != set(labels):
        labels, order = tuple(map(key, labels)), tuple(map(key, order))
    place_of = {label: place for place, label in enumerate(labels)}
    return table.take([place_of[label] for label in order], axis=-last)


def named_axis(argument: str, names: Any, count: int) -> Axis:
    """An axis that starts with the checked `x_names` or `y_names`, if there are any."""
    if names is None:
        return {}
    mend = f"give a list of {counted(count, 'different name')}, one for each column"
    if isinstance(names, str | bytes | Set) or not np.iterable(names):
        raise ValueError(f"{argument} is {names!r}: {mend}")
    labels = tuple(names.tolist() if hasattr(names, "tolist") else names)
    if len(labels) != count:
        raise ValueError(f"{argument} has length {len(labels)}: {mend}")
    try:
        label, times = Counter(labels).most_common(1)[0]
    except TypeError:
        raise ValueError(
            f"{argument} holds a list, or another value that can change and so cannot "
            f"be a name: {mend}"
        ) from None
    if times > 1:
        raise ValueError(f"{argument} has {label!r} more than once: {mend}")
    return {argument: labels}


def names_of(axis: Axis) -> Labels | None:
    """The names that were given, or else the first labels that can serve as names."""
    for name, labels in axis.items():
        are_distinct = len(set(labels)) == len(labels)
        if name in NAMES or (are_distinct and not _are_default(labels)):
            return labels
    return None


def _are_default(labels: Labels) -> bool:
    """Are they the 0, 1, 2... of a frame that was given no labels?"""
    return all(isinstance(a, int | np.integer) and a == j for j, a in enumerate(labels))


def key(label: object) -> Hashable:
    """What is left if spaces, letter case and number or text make no difference."""
    if isinstance(label, tuple):
        return tuple(map(key, label))
    text = "".join(str(label).split()).casefold()
    return Decimal(text) if NUMBER.fullmatch(text) else text


def _overlap(labels: Labels, known: Labels) -> bool:
    return not _are_default(labels) and bool({*map(key, labels)} & {*map(key, known)})


def _order_for(labels: Labels, axis: Axis) -> Labels | None:
    """The first labels of the axis that name the same things, once each."""
    for form in (lambda label: label), key:
        own = set(map(form, labels))
        for known in axis.values():
            if len(own) == len(labels) and set(map(form, known)) == own:
                return known
    return None


def _warn_of_order(name: str, labels: Labels, axis: Axis) -> None:
    """Unless the labels leave no doubt that reading by position is right."""
    for other, known in axis.items():
        shared = {*map(key, labels)} & {*map(key, known)}
        pairs = [p for p in zip(labels, known, strict=False) if str(p[0]) != str(p[1])]
        pairs.sort(key=lambda pair: shared >= {*map(key, pair)})  # the cause first
        in_doubt = len(pairs) > 1 and not (_are_made_up(labels) or _are_made_up(known))
        if in_doubt or any(key(label) in shared for label, _ in pairs):
            own, theirs = (list(side[:10]) for side in zip(*pairs, strict=True))
            return warn(
                f"the labels do not match: where {name} has {own}, {other} has "
                f"{theirs}. So {name} is read by position. To align by label, give "
                "both the same labels. If the positions are right, pass an array"
            )


def _are_made_up(labels: Labels) -> bool:
    """By pandas, polars or pyarrow, for a table that was given none."""
    return all(key(label) in (j, f"column_{j}") for j, label in enumerate(labels))


def warn(message: str) -> None:
    """At the user's line. Input is read at many depths, so no fixed level would do."""
    modules = (call.frame.f_globals.get("__name__", "") for call in inspect.stack(0))
    is_ours = [module.partition(".")[0] in NOT_THE_USERS for module in modules]
    warnings.warn(message, stacklevel=[*is_ours, False].index(False) + 1)

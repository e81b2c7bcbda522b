"""The figures of chapter 4."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

import bilevel01 as bl

from ..figures import BLUE, GREY, ORANGE, PALE_BLUE, PALE_ORANGE, box, canvas, figure
from ..tables import bits

Vector = Sequence[int]
OUTCOMES = {  # for each bit and decoded value
    (1, 1): ("", "white", "has the bit 1, so it stays 1"),
    (0, 0): ("", "white", "becomes 0, as the surplus covers its column"),
    (0, 1): ("\nrepair", PALE_ORANGE, "is repaired, as the surplus is too small"),
}


def draw_layout() -> Axes:
    """An example string for each level, and the values that its bits ask for."""
    examples = [  # the left edge, the vector's name, the indices and the bits
        (1.8, "x", [3, 1, 2], [1, 1, 0]),
        (5.6, "y", [4, 2, 1, 3], [0, 1, 0, 0]),
    ]
    axes: Axes = canvas(9.8, 3.6)
    for top, label in (0.95, "position"), (1.6, "index"), (2.4, "bit"):
        axes.text(1.6, top, label, ha="right", va="center")
    for left, name, order, lower_row in examples:
        middle = left + len(order) / 2
        axes.text(middle, 0.45, f"a string for ${name}$", ha="center", weight="bold")
        for k, (index, bit) in enumerate(zip(order, lower_row, strict=True)):
            place = left + k + 0.5, 0.95
            axes.text(*place, str(k + 1), ha="center", va="center", color=GREY)
            box(axes, left + k, 1.2, index, PALE_BLUE, height=0.8)
            box(axes, left + k, 2, bit, "white", height=0.8)
        values = [bit for _, bit in sorted(zip(order, lower_row, strict=True))]
        axes.text(middle, 3.35, f"asks for ${name}$ = {bits(values)}", ha="center")
    return axes


def draw_decoding(
    problem: bl.Problem,
    x: Vector,
    strings: Sequence[Sequence[Vector]],
    ys: Sequence[Vector],
    read: int,
) -> tuple[Axes, str]:
    """How two strings gave these ys, up to position `read`, and a sentence on it."""
    panels = figure(5, rows=2, font_size=13)
    sentences = []
    for axes, name, string, y in zip(panels, (1, 2), strings, ys, strict=True):
        axes.set(xlim=(-1, len(y) + 1.05), ylim=(5.65, -0.05))
        axes.axis("off")
        axes.set_title(f"String {name} decodes to y = {bits(y)}", size=13)
        for row, label in enumerate(
            ["index", "bit", "column of B", "surplus", "result"]
        ):
            axes.text(-1, row + 0.5, label, va="center")
        surplus = problem.A @ x + problem.B.sum(axis=1) - problem.e
        box(axes, 0, 3, tuple(surplus.tolist()), "white")
        event = "every variable starts at 1"
        for k, (j, bit) in enumerate(zip(*string, strict=True), start=1):
            box(axes, k, 0, j + 1, PALE_BLUE)
            box(axes, k, 1, bit, PALE_BLUE)
            if k <= read:
                column = problem.B[:, j]
                surplus = surplus - (1 - y[j]) * column
                note, colour, reason = OUTCOMES[bit, y[j]]
                box(axes, k, 2, tuple(column.tolist()), "white")
                box(axes, k, 3, tuple(surplus.tolist()), "white")
                box(axes, k, 4, f"$y_{j + 1} = {y[j]}$" + note, colour, height=1.6)
                event = f"variable {j + 1} {reason}"
        sentences.append(f"In string {name}, {event}.")
    return axes, " ".join(sentences)


def describe_orders(x: Vector, ys: Sequence[Vector]) -> str:
    a, b = map(bits, ys)
    if a == b:
        return f"After x = {bits(x)}, both orders of these bits decode to y = {a}."
    return (
        "The order matters. Each variable has the same bit in both strings, yet after "
        f"x = {bits(x)} they decode to y = {a} and y = {b}. A variable that comes "
        "early uses up the surplus, so a later one must be repaired to 1."
    )


def draw_feasible(percentages: Vector, plain: ArrayLike, decoded: ArrayLike) -> Axes:
    axes: Axes = figure()
    axes.plot(percentages, decoded, "s-", color=ORANGE, label="decoded double strings")
    axes.plot(percentages, plain, "o-", color=BLUE, label="plain bit vectors")
    axes.axvline(25, color=GREY, linestyle=":", label="the paper's problem")
    axes.set(xlabel="$e$ as a percentage of the row sums", ylabel="feasible share")
    axes.legend(loc="center right")
    return axes

"""The book's one figure style, and the drawings that several chapters share."""

import base64
import html
import io
import re
from collections.abc import Collection, Sequence
from typing import Any

import matplotlib.pyplot as plt
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from PIL import Image

# From Okabe and Ito's palette for colour-blind readers. Marker shapes differ as well.
BLUE, ORANGE, GREEN, RED, GREY = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#666666"
PALE_BLUE, PALE_ORANGE = "#CFE6F5", "#FBE3B0"

FONT_SIZE = 11
STYLE: dict[Any, Any] = {
    "axes.titlesize": 11,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": f"cycler(color={[BLUE, ORANGE, GREEN, RED, GREY]})",
    "legend.frameon": False,
    "legend.fontsize": 10,
    "savefig.facecolor": "white",  # a white card stays legible on a dark page
    "svg.hashsalt": "bilevel01",
}

HASHED_ID = re.compile(r'id="((?:[a-z]|C\w+_)[0-9a-f]{10})"')
INEXACT_NUMBER = re.compile(
    r"""
    scale\(.*?\)  # left alone, as the size of a glyph needs every digit
    | (?<![\w#.-]) (?P<number>
        -?\d+(\.\d+)?e-\d+
        | -?\d+\.\d{3,}
        | -0(\.0+)?
    ) (?![\w.])
    """,
    re.VERBOSE,
)


def figure(
    height: float = 3.4,
    rows: int = 1,
    columns: int = 1,
    font_size: float = FONT_SIZE,
    **options: Any,
) -> Any:
    """The axes of a new figure in the book's style."""
    plt.style.use(["default", STYLE | {"font.size": font_size}])
    drawing = Figure(figsize=(6, height), layout="constrained")
    return drawing.subplots(rows, columns, **options)


def to_svg(drawing: Any) -> str:
    """The figure as text that depends on what is drawn, and not on the machine."""
    buffer = io.StringIO()
    drawing.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None})
    return portable(buffer.getvalue())


def portable(svg: str) -> str:
    """The SVG without the last bits of its arithmetic, which vary by platform."""
    # Identifiers are hashes of unrounded coordinates, so number them instead.
    for number, name in enumerate(HASHED_ID.findall(svg)):
        svg = svg.replace(name, f"shape{number}")
    svg = INEXACT_NUMBER.sub(rounded, svg)
    return re.sub(r"\s+", " ", svg)


def rounded(match: re.Match[str]) -> str:
    if match["number"] is None:
        return match[0]
    return f"{round(float(match['number']), 2):zg}"


def to_png(drawing: Any) -> bytes:
    """The figure in few colours, to keep the notebooks small."""
    full, small = io.BytesIO(), io.BytesIO()
    drawing.savefig(full, format="png", dpi=100)
    image = Image.open(full).convert("RGB")
    image = image.quantize(64, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    image.save(small, format="png", optimize=True)
    return small.getvalue()


def show(axes: Axes, caption: str, alt: str) -> None:
    """Show the figure of these axes."""
    display(card(axes, caption, alt), raw=True)


def card(axes: Axes, caption: str, alt: str) -> dict[str, str]:
    """What a notebook stores for a figure.

    Pages show the HTML, and nbval compares it in full. The PNG is for viewers that
    drop HTML, and nbval ignores it.
    """
    svg = base64.b64encode(to_svg(axes.figure).encode()).decode()
    png = base64.b64encode(to_png(axes.figure)).decode()
    image = f'<img src="data:image/svg+xml;base64,{svg}" alt="{html.escape(alt)}">'
    page = f'<figure class="plot">{image}<figcaption>{caption}</figcaption></figure>'
    return {"text/html": page, "image/png": png, "text/plain": alt}


def canvas(width: float, height: float, font_size: float = FONT_SIZE) -> Any:
    """Bare axes for a diagram, with square units and y running downwards."""
    axes = figure(6 * height / width, font_size=font_size)
    axes.set(xlim=(0, width), ylim=(height, 0))
    axes.axis("off")
    return axes


def box(
    axes: Axes,
    left: float,
    top: float,
    text: Any,
    colour: str,
    width: float = 1,
    height: float = 1,
) -> None:
    """A rectangle with a text in its middle."""
    axes.add_patch(
        Rectangle((left, top), width, height, facecolor=colour, edgecolor=GREY)
    )
    axes.text(left + width / 2, top + height / 2, str(text), ha="center", va="center")


def draw_string(
    axes: Axes,
    left: float,
    top: float,
    string: Any,
    label: str,
    marked: Collection[int] = (),
) -> None:
    """A labelled double string. Marked positions are shaded and underlined.

    `string` and `marked` count from 0, as the module does. The picture counts from 1.
    """
    axes.text(left - 0.2, top + 0.7, label, ha="right", va="center")
    for k, (index, bit) in enumerate(zip(*string, strict=True)):
        for row, value in enumerate([index + 1, bit]):
            colour = PALE_ORANGE if k in marked else (PALE_BLUE, "white")[row]
            box(axes, left + k, top + 0.7 * row, value, colour, height=0.7)
        if k in marked:
            axes.plot([left + k + 0.1, left + k + 0.9], [top + 1.5] * 2, color=RED)


def draw_hierarchy(followers: Sequence[str]) -> Any:
    """The leader above a group of three followers, with these subscripts.

    If the last is "p", dots stand for the followers that are not drawn.
    """
    axes = canvas(12, 6.6)
    box(axes, 3.5, 0.1, "Leader DM0\nchooses $x$", PALE_BLUE, 5, 1.4)
    axes.add_patch(
        Rectangle((0.2, 3.5), 11.6, 2.9, fill=False, edgecolor=GREY, linestyle="--")
    )
    lefts, width = (0.5, 4.3, 8.1), 3.4
    if followers[-1] == "p":
        lefts, width = (0.5, 3.9, 8.4), 3.1
        axes.text(7.7, 4.55, r"$\cdots$", ha="center", va="center", fontsize=16)
    for left, name in zip(lefts, followers, strict=True):
        text = f"Follower DM{name}\nchooses $y_{name}$"
        box(axes, left, 3.8, text, PALE_ORANGE, width, 1.5)
    aim = "together they help the least satisfied of them"
    axes.text(6, 5.85, aim, ha="center", va="center")
    arrow(axes, (5.3, 1.6), (5.3, 3.4))
    arrow(axes, (6.7, 3.4), (6.7, 1.6))
    axes.text(5.1, 2.5, "first: announces $x$", ha="right", va="center")
    axes.text(6.9, 2.5, "then: respond with $y(x)$", va="center")
    return axes


def arrow(axes: Axes, start: tuple[float, float], end: tuple[float, float]) -> None:
    style = {"arrowstyle": "-|>", "color": "black", "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", end, start, arrowprops=style)

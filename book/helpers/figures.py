"""The book's one figure style, and the shapes that several chapters share."""

import base64
import html
import io
import re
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


def arrow(axes: Axes, start: tuple[float, float], end: tuple[float, float]) -> None:
    style = {"arrowstyle": "-|>", "color": "black", "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", end, start, arrowprops=style)

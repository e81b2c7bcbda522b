"""Stored figures: the same on every machine, and checked by nbval."""

import base64
import io
import re
import subprocess
import sys

import nbformat
import pytest
from helpers import explorer, figures
from helpers.figures import portable
from nbformat.v4 import new_code_cell, new_notebook, new_output
from PIL import Image
from tools.kernels import BOOK

DRAW = """axes = figure()
axes.plot([0, 1], [0, 1], "o", markersize=9)
show(axes, "A caption", alt="Two dots")"""

EXPLORE = """def draw(frame):
    axes = canvas(3, 1)
    axes.plot([0, 1, 2][frame], 0.5, "o")
    return axes, ["first", "second", "third"][frame]
still = draw(0)[0]
explore(draw, slider("Frame", range(3)), still=still, caption="", hint="", alt="")"""
IMPORTS = """from helpers.explorer import explore, slider
from helpers.figures import canvas, figure, show"""


@pytest.fixture
def output_of(monkeypatch):
    """What a notebook stores for a cell."""
    shown = []
    for module in explorer, figures:
        monkeypatch.setattr(module, "display", lambda data, raw: shown.append(data))

    def output_of(cell):
        exec(f"{IMPORTS}\n{cell}", {})
        return shown.pop()

    return output_of


@pytest.mark.parametrize(
    ("noisy", "clean"),
    [
        ('d="M -0 1.5 L 2 -0"', 'd="M 0 1.5 L 2 0"'),
        ("translate(-0.0 -0.000001)", "translate(0 0)"),
        ("matrix(6.1e-17 -1e-17 1.23456 -0.5)", "matrix(0 0 1.23 -0.5)"),
        ('id="m0123456789" href="#m0123456789"', 'id="shape0" href="#shape0"'),
        ('id="C0_0_0123456789"', 'id="shape0"'),
    ],
)
def test_rounding_noise_is_removed(noisy, clean):
    assert portable(noisy) == clean


@pytest.mark.parametrize(
    "text", ["scale(0.015625 -0.015625)", "#1e5000", "#DejaVuSans-0", "-0.05", "1e10"]
)
def test_what_is_not_noise_is_kept(text):
    assert portable(text) == text


def test_a_figure_also_has_a_small_plain_image(output_of):
    output = output_of(DRAW)
    png = base64.b64decode(output["image/png"])
    assert Image.open(io.BytesIO(png)).size == (600, 340)
    assert len(png) < 10_000
    assert output["text/plain"] == "Two dots"


def stored_cell(code, data):
    outputs = [new_output("display_data", data)] if data else []
    return new_code_cell(code, execution_count=1, outputs=outputs)


def test_nbval_catches_a_changed_figure_frame_or_number_but_not_pixels(
    tmp_path, output_of
):
    output, frames = output_of(DRAW), output_of(EXPLORE)
    imports = f"""import sys
sys.path.append({str(BOOK)!r})
{IMPORTS}
from IPython.display import display"""
    table = 'display({"text/markdown": "| 7 |"}, raw=True)'
    cells = [
        stored_cell(imports, None),
        stored_cell(DRAW, output),
        stored_cell(DRAW, output | {"image/png": "b3RoZXIgcGl4ZWxz"}),
        stored_cell(DRAW.replace("markersize=9", "markersize=10"), output),
        stored_cell(table, {"text/markdown": "| 7 |"}),
        stored_cell(table, {"text/markdown": "| 6 |"}),
        stored_cell(EXPLORE, frames),
        stored_cell(EXPLORE.replace("[0, 1, 2]", "[0, 1.01, 2]"), frames),
        stored_cell(EXPLORE.replace("third", "last"), frames),
    ]
    nbformat.write(new_notebook(cells=cells), tmp_path / "chapter.ipynb")
    only_nbval = ["--disable-plugin-autoload", "-p", "nbval.plugin"]
    options = ["-v", *only_nbval, "--nbval", "--nbval-current-env"]
    command = [sys.executable, "-m", "pytest", *options]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    verdicts = re.findall(r"Cell \d+ (PASSED|FAILED)", run.stdout)
    failed = [cell for cell, verdict in enumerate(verdicts) if verdict == "FAILED"]
    assert (len(verdicts), failed) == (len(cells), [3, 5, 7, 8])
    assert run.stdout.count("Cell outputs differ") >= len(failed)

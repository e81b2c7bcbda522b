"""The plain program of chapter 7. Its only source is the cells tagged `program`."""

import json
from pathlib import Path
from types import ModuleType

import bilevel01 as bl

CHAPTER = Path(__file__).parents[1] / "07_nested_ga.ipynb"


def source() -> str:
    cells = json.loads(CHAPTER.read_text("utf-8"))["cells"]
    tagged = [cell for cell in cells if "program" in cell["metadata"].get("tags", [])]
    return "\n\n\n".join("".join(cell["source"]) for cell in tagged) + "\n"


def load() -> ModuleType:
    program = ModuleType("plain_ga")
    exec(source(), vars(program))
    return program


def in_lists(problem: bl.Problem, goals: bl.Goals) -> dict[str, list[object]]:
    """The arguments of the program's `Problem`."""
    arrays = {name: getattr(problem, name) for name in "cdABe"}
    arrays |= {"best": goals.best, "worst": goals.worst}
    return {name: array.tolist() for name, array in arrays.items()}

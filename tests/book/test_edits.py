"""Each chapter runs with other parameters, as edits/<chapter>.py lists them."""

import pytest
from chapters import (
    CHAPTERS,
    KernelError,
    assignments,
    code_cells,
    edits_of,
    execute,
    is_edit,
    parameters,
    read,
    solutions,
    tagged_parameters,
)
from nbval.kernel import CURRENT_ENV_KERNEL_NAME, RunningKernel
from tools.kernels import BOOK

# No check reads a figure's second copy.
SKIP_PNG = """from unittest.mock import patch
patch("helpers.figures.to_png", lambda drawing: b"").start()"""
# A ValueError from a failed unpacking, or from within NumPy, does not help the reader.
WAS_REFUSED = """import sys, traceback
last = traceback.extract_tb(sys.last_traceback)[-1]
is_ours = last.line.startswith("raise") and "site-packages" not in last.filename
print(is_ours and isinstance(sys.last_value, ValueError))"""


def all_edits():
    for chapter in CHAPTERS:
        for changes, check in edits_of(chapter):
            name = "-".join([chapter.stem, *changes])
            yield pytest.param(chapter, changes, check, id=name)


@pytest.fixture(scope="module")
def kernel():
    """One for all edits, as a new one spends seconds on its imports."""
    running = RunningKernel(CURRENT_ENV_KERNEL_NAME, cwd=str(BOOK))
    execute(running, SKIP_PNG)
    yield running
    running.stop()


def run_edited(kernel, notebook, changes):
    """The text of all outputs."""
    assert changes.keys() <= parameters(notebook).keys()
    execute(kernel, "%reset -f")
    texts = []
    for cell in code_cells(notebook):
        texts.append(execute(kernel, cell.source))
        if tagged_parameters(cell):
            for name, value in changes.items():
                execute(kernel, f"{name} = {value!r}")
    return "".join(texts)


@pytest.mark.parametrize(("chapter", "changes", "check"), list(all_edits()))
def test_an_edit(kernel, chapter, changes, check):
    if check is ValueError:
        with pytest.raises(KernelError) as error:
            run_edited(kernel, read(chapter), changes)
        assert execute(kernel, WAS_REFUSED) == "True\n", str(error.value)
    else:
        check(run_edited(kernel, read(chapter), changes))


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_a_solution_that_changes_parameters_is_among_the_edits(chapter):
    notebook = read(chapter)
    tested = [
        changes for changes, check in edits_of(chapter) if check is not ValueError
    ]
    for code in solutions(notebook):
        assert not is_edit(code, notebook) or assignments(code) in tested

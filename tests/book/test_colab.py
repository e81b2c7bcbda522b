"""The notebooks that Colab opens, made by the workflow's own commands."""

import ast
import os
import shutil
import subprocess
import sysconfig
import venv

import nbformat
import pytest
import yaml
from book_fixtures import COLAB, WORKFLOW, copy_checkout
from chapters import CHAPTERS, read
from tools.downloads import code_of
from tools.kernels import ROOT

# Where the module, the helpers and the studies' results came from.
REPORT = """
import sys
for name, module in list(sys.modules.items()):
    if name.partition(".")[0] in ("bilevel01", "_bilevel01", "helpers", "studies"):
        assert not hasattr(module, "STUDY") or len(module.STUDY.results()) > 0
        print("from", name, module.__file__)
"""


@pytest.fixture(scope="module")
def branch(tmp_path_factory):
    """A clone of the branch that the workflow pushes to a local repository."""
    server = tmp_path_factory.mktemp("server")
    origin = server / WORKFLOW["GITHUB_REPOSITORY"]
    checkout = copy_checkout(tmp_path_factory.mktemp("workflow"))
    shutil.copytree(ROOT / ".github", checkout / ".github")
    for name in "pyproject.toml", "README.md":
        shutil.copy(ROOT / name, checkout)
    workflow = yaml.safe_load((ROOT / ".github/workflows/book.yml").read_text("utf-8"))
    script = f"""
        git init -q --bare {origin}
        git init -q
        git remote add origin {origin}
        git add .
        git -c user.name=test -c user.email= commit -qm "The book"
        {workflow["jobs"]["colab"]["steps"][-1]["run"]}
        git clone -q -b {COLAB.rpartition("/")[2]} {origin} {server / "clone"}
    """
    environment = os.environ | WORKFLOW | {"GITHUB_SERVER_URL": server.as_uri()}
    subprocess.run(["bash", "-ec", script], cwd=checkout, env=environment, check=True)
    return server / "clone"


def test_every_chapter_gains_one_cell_before_its_code(branch):
    setup = read(branch / "book" / "index.ipynb").cells[1]
    for chapter in CHAPTERS:
        notebook = read(branch / "book" / chapter.name)
        nbformat.validate(notebook)
        title, *rest = read(chapter).cells
        assert title.cell_type == "markdown"
        assert notebook.cells == [title, setup, *rest]


def imports_of(chapter):
    statements = ast.parse(code_of(chapter)).body
    kinds = ast.Import | ast.ImportFrom
    return [ast.unparse(each) for each in statements if isinstance(each, kinds)]


def test_that_cell_brings_all_that_the_chapters_import(branch, tmp_path):
    """In a new environment, which borrows our third-party packages to save time."""
    home, folder = tmp_path / "venv", tmp_path / "content"
    venv.create(home)
    (packages,) = home.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    setup = read(branch / "book" / "index.ipynb").cells[1].source
    imports = [line for chapter in CHAPTERS for line in imports_of(chapter)]
    folder.mkdir()
    (folder / "cells.ipy").write_text("\n".join([setup, *imports, REPORT]))
    offline = {
        "PIP_NO_INDEX": "1",
        "PIP_NO_BUILD_ISOLATION": "0",
    }  # 0 means no isolation
    run = subprocess.run(
        [home / "bin" / "python", "-m", "IPython", "cells.ipy"],
        cwd=folder,
        env={"PATH": os.environ["PATH"], "HOME": str(tmp_path), **offline},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    lines = [line for line in run.stdout.splitlines() if line.startswith("from ")]
    files = dict(line.split(maxsplit=2)[1:] for line in lines)
    assert {"bilevel01", "helpers.figures", "studies.readings"} <= files.keys()
    assert all(file.startswith(str(tmp_path)) for file in files.values())

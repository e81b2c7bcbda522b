"""Gives each chapter a first cell that fetches the book and installs what it needs.

Colab opens only notebooks that are in a repository, and only a workflow knows the
repository's address. So the workflow runs this, and pushes the result to a branch.
"""

import json
import os
import re
import sys
import tomllib

from .kernels import BOOK, ROOT

BRANCH = "colab"
SETUP = """# Fetch the book, and install what it needs. Compiling then takes a minute.
# Colab's own highspy clashes with OR-Tools, so this cell upgrades it.
# If pip prints an ERROR because other packages want an older protobuf, that is
# harmless: the book uses none of them.
import os, sys

if not os.path.isdir("bilevel01-book"):
    !git clone -q --depth 1 -b {branch} {address} bilevel01-book
%pip install -q ./bilevel01-book {packages} "highspy>=1.16.1"
sys.path.insert(0, os.path.abspath("bilevel01-book/book"))"""


def repository_address() -> str | None:
    """The address that GitHub gives to a workflow."""
    server = os.environ.get("GITHUB_SERVER_URL")
    name = os.environ.get("GITHUB_REPOSITORY")
    return f"{server.rstrip('/')}/{name}" if server and name else None


def add_setup_cells(address: str) -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    # No versions: Colab has imported some already, and an upgrade would break those.
    needs = project["optional-dependencies"]["notebooks"]
    packages = " ".join(re.split(r"[^\w-]", need)[0] for need in needs)
    code = SETUP.format(branch=BRANCH, address=address, packages=packages)
    cell: dict[str, object] = {"cell_type": "code", "id": "setup", "source": code}
    cell |= {"metadata": {}, "execution_count": None, "outputs": []}
    for chapter in BOOK.glob("*.ipynb"):
        notebook = json.loads(chapter.read_text("utf-8"))
        notebook["cells"].insert(1, cell)
        chapter.write_text(json.dumps(notebook, indent=1), "utf-8")


if __name__ == "__main__":
    add_setup_cells(repository_address() or sys.exit("Only the workflow runs this."))

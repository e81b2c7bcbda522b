"""Where a progress bar is drawn: in a terminal, in a live notebook, or nowhere."""

import sys
from contextlib import suppress
from importlib import import_module
from typing import Any


class NotebookLine:
    """A file that shows only its latest line, as one output of a notebook's cell.

    A bar on stderr would leave an empty pink box behind when it is erased.
    """

    encoding = "utf-8"

    def __init__(self) -> None:
        self.output: Any = None

    def write(self, text: str) -> None:
        line = text.strip()
        data = {"text/plain": line} if line else {}
        if self.output is not None:
            self.output.update(data, raw=True)
        elif line:
            display = import_module("IPython.display").display
            self.output = display(data, raw=True, display_id=True)


def screen() -> Any:
    """The file for a bar, or None if nobody is watching."""
    ipython = sys.modules.get("IPython")
    kernel = getattr(ipython and ipython.get_ipython(), "kernel", None)
    # Only a live notebook allows input. In a thread, ipykernel 7.0 cannot tell, and
    # raises.
    with suppress(LookupError):
        if kernel and kernel.get_parent()["content"]["allow_stdin"]:
            return NotebookLine()
    with suppress(AttributeError, ValueError):  # stderr is missing, home-made or closed
        if sys.stderr.isatty():
            return sys.stderr
    return None

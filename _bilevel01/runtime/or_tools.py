"""Loads OR-Tools, which is slow to import and seldom needed."""

import sys
from importlib import import_module
from typing import Any


def load_or_tools(name: str) -> Any:
    """The module ortools.`name`, or an ImportError that says what to do."""
    try:
        return import_module(f"ortools.{name}")
    except ImportError as error:
        mend = f"The cause is: {error}. Install ortools again"
        # Both packages bring a library named libhighs, and only the first is loaded.
        if "highspy" in sys.modules and not isinstance(error, ModuleNotFoundError):
            mend = (
                "The usual cause is that highspy 1.15 was imported first; `import "
                'pulp` does that too. Run `pip install "highspy>=1.16.1"`'
            )
        message = f"OR-Tools is needed, but did not load. {mend}, and restart Python"
        raise ImportError(message, name="ortools") from error

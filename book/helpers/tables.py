"""Tables and listings for the chapters, as Markdown, which every viewer shows."""

import inspect
import re
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

from IPython.display import Markdown, display


def is_numeric(column: Sequence[Any]) -> bool:
    """Do most of its cells begin with a number, and have no word longer than "of"?"""
    starts = [str(cell) for cell in column if re.match(r"[-−*]*\d", str(cell))]
    numbers = [cell for cell in starts if not re.search("[a-z]{3}", cell)]
    return len(numbers) > len(column) / 2


def table(head: Sequence[Any], rows: Iterable[Sequence[Any]], caption: str) -> None:
    """Show a table. Floats get four decimals, and numbers are aligned right."""
    rows = list(rows)
    columns = zip(*rows, strict=True)
    rule = ["--:" if is_numeric(column) else ":--" for column in columns]
    body = [[f"{a:.4f}" if isinstance(a, float) else a for a in row] for row in rows]
    lines = [f"| {' | '.join(map(str, row))} |" for row in [head, rule, *body]]
    display(Markdown("\n".join([f"**{caption}**", "", *lines])))


def prose(text: str) -> None:
    """Show a paragraph that has computed numbers in it."""
    display(Markdown(inspect.cleandoc(text)))


def source(*definitions: Any) -> None:
    """Show functions or classes exactly as they stand in the code."""
    code = "\n\n".join(textwrap.dedent(inspect.getsource(each)) for each in definitions)
    display(Markdown(f"```python\n{code}```"))


def bits(values: Iterable[int]) -> str:
    """A 0-1 vector as a word, such as 0110."""
    return "".join(map(str, values))


def ones(values: Iterable[int]) -> str:
    """The variables that are 1, counted from 1 as in the paper."""
    return ", ".join(str(j) for j, value in enumerate(values, start=1) if value)

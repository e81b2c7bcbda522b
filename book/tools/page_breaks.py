"""Says at which lines of code a printed page may not begin."""

import ast
from collections.abc import Iterator

from bs4 import BeautifulSoup, Tag

from .source import lines_of

# A page holds 66 lines. What is kept whole leaves a gap of up to its own length.
SHORT_CELL = 20
SHORT_STATEMENT = 45
FEWEST_ALONE = 3


def tied_lines(code: str) -> set[int]:
    """The lines that stay on the page of the line before, counted from 1."""
    lines = code.removesuffix("\n").split("\n")
    numbers = range(2, len(lines) + 1)
    if len(lines) <= SHORT_CELL:
        return set(numbers)
    tied = {*numbers[: FEWEST_ALONE - 1], *numbers[1 - FEWEST_ALONE :]}
    follows_comment = False
    for number, line in enumerate(map(str.strip, lines), start=1):
        if follows_comment or not line:
            tied.add(number)
        if line:
            follows_comment = line.startswith("#")
    try:
        tied.update(lines_within_statements(ast.parse(code)))
    except SyntaxError:  # an output, or another language: keep what is indented whole
        tied.update(n for n in numbers if lines[n - 1].startswith((" ", "}")))
    return tied


def lines_within_statements(tree: ast.AST) -> Iterator[int]:
    """A short statement stays whole, and a long one keeps its head with its body."""
    for node in ast.walk(tree):
        if isinstance(node, ast.stmt):
            lines = lines_of(node)
            if len(lines) <= SHORT_STATEMENT:
                yield from lines[1:]
            elif body := getattr(node, "body", None):
                yield from range(lines[1], lines_of(body[0]).start + 1)


def tie_lines(listing: Tag) -> None:
    """Make each line of a <pre> an element, and mark the tied ones for pdf.css."""
    if listing.find(class_="line") is None:
        # Pygments closes its elements at the end of each line.
        rows = listing.decode_contents().removesuffix("\n").split("\n")
        html = "".join(f'<span class="line">{row}\n</span>' for row in rows)
        parsed = BeautifulSoup(f"<pre>{html}</pre>", "html.parser")
        listing.clear()
        listing.extend(parsed.find_all(class_="line"))
    lines = listing.find_all(class_="line")
    for number in tied_lines("".join(map(code_in, lines))):
        lines[number - 1]["class"] = "line tied"


def code_in(line: Tag) -> str:
    number = line.find(class_="linenos")
    return line.get_text().removeprefix(number.get_text() if number else "")

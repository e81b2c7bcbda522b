"""The form that lets a reader change a chapter, and understand it."""

import ast
import re
from itertools import filterfalse

import pytest
from chapters import (
    CHAPTERS,
    CLAIMS,
    assignments,
    code_cells,
    edits_of,
    read,
    tagged_parameters,
)
from tools.downloads import code_of
from tools.kernels import BOOK
from tools.source import definitions

HIDING = {"hide-cell", "hide-input", "remove-cell", "remove-input"}
WITH_PARAMETERS = [
    chapter for chapter in CHAPTERS if any(map(tagged_parameters, read(chapter).cells))
]


def for_each(chapters):
    return pytest.mark.parametrize("chapter", chapters, ids=lambda path: path.stem)


def is_hidden(cell):
    return bool(HIDING.intersection(cell.metadata.get("tags", [])))


def length(cell):
    return len(cell.source.splitlines())


def test_at_least_ten_chapters_have_parameters():
    assert sum(chapter.stem[0].isdigit() for chapter in WITH_PARAMETERS) >= 10


@for_each(WITH_PARAMETERS)
def test_parameters_are_one_visible_cell_of_plain_assignments_near_the_top(chapter):
    cells = read(chapter).cells
    (cell,) = filter(tagged_parameters, cells)
    assert cell in cells[:6]
    assert not is_hidden(cell)
    assert cell.source.startswith("# Change these, then run all cells.")
    assert assignments(cell.source)


@for_each(WITH_PARAMETERS)
def test_a_real_edit_and_a_senseless_one_are_tested(chapter):
    assert {check is ValueError for _, check in edits_of(chapter)} == {True, False}


@for_each(CHAPTERS)
def test_no_cell_is_over_35_lines(chapter):
    assert max(map(length, code_cells(read(chapter)))) <= 35


@for_each(CHAPTERS)
def test_a_chapter_hides_under_200_lines(chapter):
    """Longer machinery belongs in a helper, where it is typed and can be shared."""
    assert sum(map(length, filter(is_hidden, code_cells(read(chapter))))) < 200


@for_each(CHAPTERS)
def test_a_visible_cell_checks_no_parameter(chapter):
    checks = definitions((BOOK / "helpers" / "parameters.py").read_text("utf-8"))
    for cell in filterfalse(is_hidden, code_cells(read(chapter))):
        nodes = ast.walk(ast.parse(cell.source))
        calls = [ast.unparse(node.func) for node in nodes if isinstance(node, ast.Call)]
        assert checks.keys().isdisjoint(calls)


@for_each(CHAPTERS)
def test_a_chapter_leaves_its_checks_to_its_claims(chapter):
    nodes = list(ast.walk(ast.parse(code_of(chapter))))
    assert not any(isinstance(node, ast.Assert) for node in nodes)
    assert "check" not in {n.attr for n in nodes if isinstance(n, ast.Attribute)}
    assert (CLAIMS / f"{chapter.stem}.py").exists()


def test_every_term_of_the_glossary_is_linked_from_a_chapter():
    glossary = (BOOK / "notation.md").read_text("utf-8")
    terms = re.findall(r"^### (.*)", glossary, re.MULTILINE)
    text = "".join(chapter.read_text("utf-8") for chapter in CHAPTERS)
    linked = set(re.findall(r"\(notation\.md#([\w-]+)\)", text))
    assert terms == sorted(terms, key=str.lower) != []
    assert {term.lower().replace(" ", "-") for term in terms} - linked == set()


def test_every_reference_is_cited():
    keys = re.findall(r"@\w+\{(\w+),", (BOOK / "references.bib").read_text("utf-8"))
    pages = [*CHAPTERS, *BOOK.glob("*.md")]
    text = "".join(page.read_text("utf-8") for page in pages)
    assert set(keys) - set(re.findall(r"references\.md#(\w+)", text)) == {"bilevel01"}

"""The README, the citations, and the snippets in the book's prose."""

import json
import re
import subprocess
import sys

import pytest
import yaml
from chapters import CODE_BLOCK, SOLUTION
from helpers.statistics import rate
from studies import memory, readings
from tools.kernels import ROOT

import bilevel01 as bl

README = (ROOT / "README.md").read_text("utf-8")


def python(*arguments, **options):
    return subprocess.check_output([sys.executable, *arguments], text=True, **options)


@pytest.mark.parametrize(
    ("schema", "path"),
    [
        ("citation-file-format", "CITATION.cff"),
        ("github-workflows", ".github/workflows/book.yml"),
    ],
)
def test_a_file_fits_its_schema(schema, path):
    arguments = (
        "--builtin-schema",
        f"vendor.{schema}",
        "--force-filetype",
        "yaml",
        ROOT / path,
    )
    assert "ok" in python("-m", "check_jsonschema", *arguments)


def test_citations_agree_and_carry_the_one_version():
    paper, package, *_ = (ROOT / "book/references.bib").read_text("utf-8").split("\n\n")
    front = json.loads((ROOT / "book/index.ipynb").read_text("utf-8"))["cells"][-1][
        "source"
    ]
    for text in README, "".join(front):
        assert f"{paper}\n\n{package}" in text
    assert f"version {bl.__version__}" in package
    assert (
        yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))["version"]
        == bl.__version__
    )


def snippets(path):
    text = path.read_text("utf-8")
    if path.suffix == ".ipynb":
        cells = [c for c in json.loads(text)["cells"] if c["cell_type"] == "markdown"]
        text = "\n".join("".join(cell["source"]) for cell in cells)
    return CODE_BLOCK.findall(
        SOLUTION.sub("", text)
    )  # solutions run with their chapter


def test_the_example_in_the_readme(tmp_path):
    (example,) = snippets(ROOT / "README.md")
    output = python("-c", example, cwd=tmp_path)
    statuses = re.findall(r"Solution \((\w+)\)", output)
    assert statuses == ["approximate", "verified", "optimal"]
    assert re.findall(r"z  = (.*)", output)[1:] == ["226, 459, 380, 346"] * 2


def test_every_snippet_of_the_book_runs_as_a_script(tmp_path):
    pages = [*ROOT.glob("book/*.md"), *ROOT.glob("book/*.ipynb")]
    (snippet,) = [snippet for page in pages for snippet in snippets(page)]
    (tmp_path / "snippet.py").write_text(snippet, "utf-8")
    assert python("snippet.py", cwd=tmp_path) == "[226, 226]\n"


def test_the_readme_quotes_the_study(paper):
    trials = readings.by_reading("printed")
    by_position, by_index = trials["by position"], trials["by index"]
    optimum = bl.solve_exact(*paper).z[0]
    too_low = by_position.z0 < optimum
    others = sorted((rows.true_z0 == optimum).mean() for rows in trials.values())[:-1]
    cured = memory.STUDY.results().query("problem == 'paper' and follower_size == 100")
    cured = readings.by_pmx(cured)
    text = " ".join(README.split())
    for quoted in [
        f"decision in {rate(by_position.true_z0 == optimum)} trials by position",
        f"average {by_position.true_z0.mean() / optimum - 1:.0%} more",
        f"the optimum of {optimum},",
        f"typically at {by_position.z0[too_low].median():g},",
        f"{rate(too_low)} trials by position",
        f"{rate(by_index.z0 < optimum)} by index",
        f"{by_position.leader.mean():.3f} by position",
        f"{by_index.leader.mean():.3f} by index",
        f"printed as {bl.PRINTED_TABLE_3['leader'][2]}",
        f"it, {too_low.sum()} report less",
        f"reading, {(by_index.z0 < optimum).sum()} report less",
        f"only {100 * others[0]:.0f} to {others[-1]:.0%} of trials",
        *(f"{rate(rows.z0 != rows.true_z0)} trials then" for rows in cured.values()),
        *(f"{rate(rows.true_z0 == optimum)} {pmx}" for pmx, rows in cured.items()),
    ]:
        assert quoted in text

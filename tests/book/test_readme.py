"""The README, the citations, and the snippets in the book's prose."""

import json
import re
import subprocess
import sys

import pytest
import yaml
from chapters import CODE_BLOCK, SOLUTION
from helpers.statistics import rate
from studies import memory, more_variables, other_problems, readings, rivals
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


def test_the_readme_quotes_the_studies(paper):
    trials, *other_readings = readings.by_reading("printed").values()
    optimum = bl.solve_exact(*paper).z[0]
    too_low = trials.z0 < optimum
    shares = [(rows.true_z0 == optimum).mean() for rows in other_readings]
    others = other_problems.STUDY.results().query("pmx_by_position")
    remembered = memory.STUDY.results().query(
        "problem == 'paper' and follower_size == 100 and pmx_by_position"
    )
    larger = more_variables.STUDY.results()
    is_false = larger.memory_z0 != larger.memory_true_z0
    text = " ".join(README.split())
    for quoted in [
        f"printed as {bl.PRINTED_TABLE_3['leader'][2]},",
        f"we get {trials.leader.mean():.3f}.",
        f"decision in {rate(trials.true_z0 == optimum)} trials",
        f"does so in {rate(others.true_z0 == others.optimum)}",
        f"the optimum is {optimum}, and {rate(too_low)} trials report less",
        f"method, {too_low.sum()} report less",
        f"then false in {rate(remembered.z0 != remembered.true_z0)} trials",
        *(f"in {rate(is_false[larger.n == n])} with {n}" for n in (60, 100)),
        f"only {100 * min(shares):.0f} to {max(shares):.0%} of trials",
    ]:
        assert quoted in text
    rival = rivals.STUDY.results().query("follower_size == 100")
    assert (rival.each_z0 == rival.each_true_z0).all()

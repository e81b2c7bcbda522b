"""Files that PuLP, Pyomo and HiGHS wrote are read as the model that they were given."""

from fractions import Fraction
from itertools import product

import pytest
from written_models import FOLDER, WRITERS, seeded_model

import bilevel01 as bl

FOLLOWERS_COSTS = {"y3": 4, "y1": -2.5, "y2": 1}
FILES = sorted(path.name for path in FOLDER.iterdir())


def total(entries, point):
    return sum(Fraction(str(value)) * point[name] for name, value in entries)


def is_feasible(model, point):
    rows = [(low, {name: 1}, high) for name, (low, high) in model.bounds.items()]
    return all(
        low <= float(total(entries.items(), point)) <= high
        for low, entries, high in [*rows, *model.rows.values()]
    )


def test_every_tool_has_files_of_both_formats():
    for tool, suffix in product(WRITERS, ["mps", "lp"]):
        assert f"{tool}_2.{suffix}" in FILES


@pytest.mark.filterwarnings("error", "ignore:.*'x3' is in no objective or row")
@pytest.mark.parametrize("file", FILES)
def test_a_written_file_is_read_as_its_model(file, tmp_path):
    model = seeded_model(int(file.split("_")[1].split(".")[0]))
    aux = ["@NUMVARS", "3", "@NUMCONSTRS", str(len(model.rows)), "@VARSBEGIN"]
    aux += [f"{name} {cost}" for name, cost in FOLLOWERS_COSTS.items()]
    aux += ["@CONSTRSBEGIN", *model.rows]
    (tmp_path / "model.aux").write_text("\n".join(aux))
    problem, _ = bl.read_instance(FOLDER / file, tmp_path / "model.aux")

    assert set(problem.x_names) - {"x3"} == {"x1", "x2"}  # some tools leave x3 out
    assert set(problem.y_names) == set(FOLLOWERS_COSTS)
    names = problem.x_names + problem.y_names
    sense = -1 if model.maximise else 1
    leaders = [sense * model.costs.get(name, 0) for name in names]
    assert [*problem.c[0], *problem.d[0]] == leaders
    followers = [FOLLOWERS_COSTS.get(name, 0) for name in names]
    assert [*problem.c[1], *problem.d[1]] == followers
    for bits in product([0, 1], repeat=len(names)):
        point = {"x3": 0} | dict(zip(names, bits, strict=True))
        meets_all = all(
            float(total(zip(names, [*a, *b], strict=True), point)) >= e
            for a, b, e in zip(problem.A, problem.B, problem.e, strict=True)
        )
        assert meets_all == is_feasible(model, point)

"""Whatever has a name is called by it, and an error blames only what is at fault."""

import io
import json
import pickle
import re
import warnings
from itertools import permutations, product

import numpy as np
import pandas as pd
import polars as pl
import pytest
from test_results import METHODS

import bilevel01 as bl

WHO = "Head office", "North", "South"


def named(problem, who=WHO):
    c, d = pd.DataFrame(problem.c, who), pd.DataFrame(problem.d, who)
    e = pd.Series(problem.e, ["cut", "staff"][: len(problem.e)])
    return bl.Problem(c, d, problem.A, problem.B, e)


def test_a_printed_problem_and_solution_say_who_leads(toy):
    problem = named(toy[0])
    assert repr(problem).splitlines()[1:] == [
        "  leader: Head office",
        "  followers: North, South",
        "  constraints: cut, staff",
    ]
    assert repr(bl.solve_exact(problem, toy[1])).splitlines()[3:] == [
        "  Head office (leader): z = 16, mu = 0.7273",
        "  North:                z = 20, mu = 1.0000",
        "  South:                z = 14, mu = 0.6667",
    ]


def test_a_long_list_of_names_is_cut_short():
    names = [f"site {j}" for j in range(500)]
    problem = bl.Problem(np.ones((2, 500)), [[1], [1]], [], [], [], x_names=names)
    assert repr(problem).endswith("site 6, site 7 ... (500 in all)")


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_each_name_stands_beside_its_own_cost_in_any_order(toy, order):
    c = pd.DataFrame(toy[0].c, WHO).iloc[list(order)]
    d = pd.DataFrame(toy[0].d, WHO)
    problem = bl.Problem(c, d, toy[0].A, toy[0].B, toy[0].e)
    goals = bl.Goals(pd.Series(toy[1].best, WHO), pd.Series(toy[1].worst, WHO))
    solution = bl.evaluate(problem, goals, [1, 0, 1], [0, 1, 0, 0])
    assert f"leader: {c.index[0]}\n" in repr(problem)
    assert f"{c.index[0]} (leader):" in repr(solution)
    result = json.loads(json.dumps(solution.to_dict()))
    costs = dict(zip(result["z_names"], result["z"], strict=True))
    assert costs == {"Head office": 16, "North": 20, "South": 14}


@pytest.mark.parametrize("method", METHODS)
def test_the_decision_makers_names_reach_every_solution(toy, method):
    problem = pickle.loads(pickle.dumps(named(toy[0])))
    solution = pickle.loads(pickle.dumps(method(problem, toy[1])))
    assert problem.z_names == solution.z_names == WHO
    assert solution == method(*toy)


def test_goals_name_the_decision_makers_if_the_problem_does_not(toy):
    goals = bl.Goals(pd.Series(toy[1].best, WHO), toy[1].worst)
    assert bl.solve_exact(toy[0], goals).z_names == WHO
    numbered = named(toy[0], who=range(3))
    shuffled = [pd.Series(end).iloc[[2, 0, 1]] for end in (toy[1].best, toy[1].worst)]
    assert bl.solve_exact(numbered, bl.Goals(*shuffled)).z_names is None


def test_warnings_name_the_follower():
    d = [[0, -10], [-1, 0], [0, 1]]
    problem = named(bl.Problem([[1], [0], [0]], d, [], [], []))
    with pytest.warns(bl.DominatedWarning, match="costs South less"):
        bl.solve_exact(problem, bl.Goals([-10, -4, 0], [1, 1, 4]))
    with pytest.warns(bl.PlateauWarning, match="satisfy North at all"):
        bl.solve_exact(problem, bl.Goals([-10, -9, 0], [1, -8, 4]))
    alone = named(bl.Problem([[0], [0]], [[-1], [1]], [], [], []), WHO[:2])
    with pytest.warns(bl.DominatedWarning, match="costs North less"):
        bl.solve_exact(alone, bl.Goals([-1, 5], [0, 9]))


def test_errors_about_followers_say_who_they_are(toy):
    roles = "The leader is Head office, and the followers are North, South"
    for goals in None, bl.Goals([0, 0], [9, 9]):
        with pytest.raises(ValueError, match=roles):
            bl.solve_exact(named(toy[0]), goals)
    with pytest.raises(ValueError, match="above worst for 'North'"):
        bl.membership([0, 0, 0], pd.Series([0, 9, 0], WHO), [5, 5, 5])


def test_an_unlabelled_entry_gets_the_names_that_other_arguments_give_it(toy):
    parts = {name: getattr(toy[0], name).tolist() for name in "cdABe"}
    parts["d"] = pd.DataFrame(toy[0].d, WHO)
    problem = bl.Problem(**parts, x_names=["wetland", "sewer", "plant"])
    with pytest.raises(ValueError, match=r"x\[1\] is 2.* entry for 'sewer'"):
        bl.best_response(problem, toy[1], [0, 2, 0])
    parts["c"][2][1] = np.nan
    with pytest.raises(ValueError, match=r"c\[2, 1\] is nan.* 'South' and 'sewer'"):
        bl.Problem(**parts, x_names=problem.x_names)


@pytest.mark.parametrize("plain", ["best", "worst"])
@pytest.mark.parametrize("form", [list, np.array, pd.Series])
def test_half_labelled_goals_warn_exactly_if_they_are_reordered(toy, plain, form):
    z = pd.Series([16, 20, 14], WHO)
    for order in permutations(range(3)):
        ends = {"best": pd.Series(0, WHO), "worst": pd.Series(50, WHO)}
        ends = {end: values.iloc[list(order)] for end, values in ends.items()}
        ends[plain] = form(ends[plain].tolist())
        with warnings.catch_warnings(record=True, action="always") as caught:
            bl.evaluate(named(toy[0]), bl.Goals(**ends), [1, 0, 1], [0, 1, 0, 0])
            bl.membership(z, **ends)
        assert len(caught) == (0 if order == (0, 1, 2) else 2)
        assert all(f"Give {plain} the same" in str(each.message) for each in caught)
        assert all(each.filename == __file__ for each in caught)


# Text in a sheet ======================================================================

PROJECTS = "Wind", "Rail", "Pumps", "Kiln", "Limit"
COLUMNS = "Leader", "North", "Cut", "Staff"


def sheet_with(word, project, column):
    """As pandas reads it from a file, with a row for each project."""
    cells = pd.DataFrame("1", PROJECTS, COLUMNS)
    cells.loc[project, column] = word
    return pd.read_csv(io.StringIO(cells.to_csv()), index_col=0)


def problem_of(sheet):
    costs, rows = sheet.T.iloc[:2], sheet.T.iloc[2:]
    xs, ys = ["Wind", "Rail"], ["Pumps", "Kiln"]
    return bl.Problem(costs[xs], costs[ys], rows[xs], rows[ys], rows["Limit"])


@pytest.mark.parametrize("word", ["2,000", "-", "1 500", "12%"])
def test_a_word_is_blamed_on_itself_wherever_it_stands(word):
    for project, column in product(PROJECTS, COLUMNS):
        with pytest.raises(ValueError) as caught:
            problem_of(sheet_with(word, project, column))
        message = str(caught.value)
        if project != "Limit":
            assert f"[{column!r}, {project!r}] is {word!r}" in message
        elif column in ("Cut", "Staff"):
            assert f"e[{column!r}] is {word!r}" in message
        else:  # that cell is in no table, so only its column can be blamed
            assert f"stored as text in row {column!r} of c" in message


def test_numbers_that_are_stored_as_text_are_blamed_on_their_column():
    for project, column in product(PROJECTS, COLUMNS):
        sheet = sheet_with("-", project, column).replace("-", 0)
        with pytest.raises(ValueError, match=r"as text.*pd\.to_numeric") as caught:
            problem_of(sheet)
        blamed = re.findall("|".join(PROJECTS + COLUMNS), str(caught.value))
        assert blamed[0] == column and project not in blamed
        assert "not a number" not in str(caught.value)
        assert problem_of(sheet.apply(pd.to_numeric)).e.size == 2


def test_text_in_a_column_of_any_frame_or_in_goals():
    for frame in pd.DataFrame, pl.DataFrame:
        d = frame({"Pumps": [1, 2], "Kiln": ["3", "4"]})
        with pytest.raises(ValueError, match="as text in column 'Kiln' of d"):
            bl.Problem([[1], [1]], d, [], [], [])
    with pytest.raises(ValueError, match=r"worst\[1\] is 'n/a'"):
        bl.Goals(["0", "0"], ["9", "n/a"])


# Files ================================================================================

MODEL = """Minimize
 cost: depot + a + b
Subject To
 open: depot = 1
 signed: a + b >= 1
 few: a + b - depot <= 0
Binaries
 depot a b
End
"""
AUX = "N 2\nM 2\nLC a\nLC b\nLR signed\nLR few\nLO 1\nLO 2\nOS 1\n"
ARRAY_TALK = re.compile(r"\b[cdABe]\[|\b(row|column) \d|A x|A, B|c and d|by -1|negated")


@pytest.fixture
def read(tmp_path):
    def changed(old="", new=""):
        (tmp_path / "m.lp").write_text(MODEL.replace(old, new))
        (tmp_path / "m.aux").write_text(AUX.replace(old, new))
        return bl.read_instance(tmp_path / "m.lp")[0]

    return changed


def test_a_printed_problem_has_the_files_names(read):
    assert repr(read()).splitlines()[1:] == [
        "  names of x: depot",
        "  names of y: a, b",
        "  constraints: open (>=), open (<=), signed, few",
    ]


FAULTS = [
    (">= 1", ">= 3", "'signed' on line 5 must be at least 3, .* always at most 2"),
    ("<= 0", "<= -2", "'few' on line 6 must be at most -2, .* always at least -1"),
    ("depot = 1", "depot = -1", "'open' on line 4 must be at most -1, .* at least 0"),
    ("open: depot = 1", "depot = 2", "the row 'c1' on line 4 must be at least 2"),
    ("depot = 1", "depot = 0", "each constraint can be met, but not all at once"),
    ("a + b >=", "1e17 a + b >=", "coefficient of 'a' in the row 'signed' on line 5"),
    (">= 1", ">= -1e17", "right-hand side of the row 'signed' on line 5"),
    ("a + b >=", "8e15 a + 8e15 b >=", "the row 'signed' on line 5 is too large"),
    (": depot + a", ": depot + 1e30 a", "coefficient of 'a' in the leader's objective"),
    ("LO 2", "LO inf", "coefficient of 'b' in the follower's objective"),
    ("1\nLO 2", "8e15\nLO 8e15", "the follower's objective is too large"),
    ("a b\nEnd", "a\nGeneral\n b\nEnd", "'b' is an integer.*Chapter 13.*Small int"),
]


@pytest.mark.parametrize(("old", "new", "message"), FAULTS)
def test_an_error_about_a_file_speaks_of_its_rows(read, old, new, message):
    with pytest.raises(ValueError, match=message) as caught:
        bl.solve_exact(read(old, new))
    assert not ARRAY_TALK.search(str(caught.value))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda p: bl.evaluate(p, None, [1], [1, 1]),
            "violate the row 'few' on line 6",
        ),
        (lambda p: bl.best_response(p, None, [0]), "no feasible y"),
        (bl.nested_ga, "the variable 'depot' has both positive and negative"),
    ],
)
def test_so_does_an_error_that_comes_later(read, call, message):
    for problem in read(), pickle.loads(pickle.dumps(read())):
        with pytest.raises(ValueError, match=message) as caught:
            call(problem)
        assert not ARRAY_TALK.search(str(caught.value))


def test_and_a_warning(read):
    with pytest.warns(UserWarning, match="the leader's objective has sizes too far"):
        read(": depot + a", ": 1e15 depot + 0.001 a")

"""The expected costs are sums of the rows of Table 2.1."""

import bilevel01 as bl


def the_factories_do_not_both_object(text):
    assert "circled 14, at x = 100 and y = 1110. No other square" in text
    toy = bl.toy_problem()
    stricter = bl.Problem(toy.c, toy.d, toy.A, toy.B, [25, 15])
    south_alone = bl.Goals([0, 99, 0], [99, 100, 99])
    assert bl.best_response(stricter, south_alone, [1, 0, 0]).y.tolist() == [1, 1, 1, 0]


def one_number_sets_both_targets(text):
    assert "| 25 | 25 |" in text
    assert "| 111 | 1110 | 23 | 41 | 27 |\n| 111 | 0111 | 29 | 38 | 23 |" in text


def nothing_is_feasible(text):
    assert "No decision meets these targets" in text
    assert "Table 2.2" not in text


EDITS = [
    ({"e": [25, 15]}, the_factories_do_not_both_object),
    ({"e": 25}, one_number_sets_both_targets),
    ({"e": [41.5, 15]}, nothing_is_feasible),  # everything together removes 41
    ({"e": [21, 15, 3]}, ValueError),
]

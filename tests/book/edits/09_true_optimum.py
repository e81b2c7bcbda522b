import re

import numpy as np

import bilevel01 as bl


def two_x_are_optimal(text):
    assert "2 of them have a true cost below 227" in text
    assert "at 4, 5, 8, 10, 12, 16, 18: true cost 226, followers 0.8112" in text
    found = re.findall(r"ones at (.*): true cost (\d+), followers (.*)", text)
    assert len(found) == 2
    for places, cost, followers in found:
        x = np.isin(range(1, 21), [int(place) for place in places.split(",")])
        truth = bl.best_response(bl.paper_problem(), bl.paper_goals(), x)
        assert (int(cost), followers) == (truth.z[0], f"{truth.followers:.4f}")


def the_dictator_is_right_if_both_want_the_same(text):
    # The measures remove only 11 of 12 tonnes: add the cheapest of them to a project.
    assert "dictated: x = 0100, y = 100, city's cost 10" in text
    assert "best response: x = 0100, y = 100, city's cost 10" in text
    assert text.count("skips 30 of the 31 nodes") == 2
    assert "0 of 1,048,576 x have a cheap y" in text


EDITS = [
    ({"to_beat": 227}, two_x_are_optimal),
    ({"city_d": [1, 3, 5], "to_beat": 1}, the_dictator_is_right_if_both_want_the_same),
    ({"need": 48}, ValueError),
    ({"city_d": [1, 3]}, ValueError),
    ({"to_beat": 1000}, ValueError),
]

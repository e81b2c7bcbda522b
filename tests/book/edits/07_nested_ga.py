"""Chapter 7 with other sizes. By enumeration, the toy problem's optimum costs 16."""

import re


def a_larger_ga_makes_no_mistake(text):
    assert text.count("x = 101, y = 0100, the city's cost is 16") == 2
    assert "as good for the factories as any other" in text
    program, module = (
        re.findall(f"{who}: +(.*)", text) for who in ("program", "module")
    )
    assert program == module != []


LARGER = {"leader_size": (10, 3), "follower_size": (30, 3)}
EDITS = [
    (LARGER, a_larger_ga_makes_no_mistake),
    ({"follower_size": 30}, ValueError),
    ({"leader_size": (1, 10)}, ValueError),
]

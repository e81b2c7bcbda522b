import re


def all_ranks_have_one_chance(text):
    assert re.findall(r"(\S+) \|$", text, re.MULTILINE)[2:] == ["0.2000"] * 5
    # One rank gets the only draw, so its share is 1.
    assert "The largest difference from equation (11) is 0.8000." in text


EDITS = [
    ({"N": 5, "pressure": 1, "draws": 1, "seed": 3}, all_ranks_have_one_chance),
    ({"N": 1}, ValueError),
    ({"pressure": 3}, ValueError),
]

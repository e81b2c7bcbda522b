"""The claims check the same optima with the exact solver."""

EASY = {"best": [10, 50, 50], "worst": [32, 60, 60]}


def all_tie_in_the_citys_favour(text):
    assert "The highest 9 diamonds tie, and the tie rule picks 1010." in text
    assert "choose $x = 110$, and then pays 10." in text


def the_city_leaves_no_choice(text):
    assert "after x = 000. There are none." in text
    assert "with pessimistic ties" in text
    assert "choose $x = 010$, and then pays 22." in text


EDITS = [
    (EASY, all_tie_in_the_citys_favour),
    (EASY | {"ties": "pessimistic", "x": [0, 0, 0]}, the_city_leaves_no_choice),
    ({"x": 110}, ValueError),
    ({"worst": [32, 19, 20]}, ValueError),  # below North's best
]

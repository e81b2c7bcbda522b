"""The expected supplies and profits are those that calculus gives."""


def the_dearer_leader_earns_less(text):
    assert "| leader | 2.00 | 2.00 |\n| follower | 5.00 | 25.00 |" in text


def the_follower_stays_out(text):
    assert "| leader | 7.00 | 35.00 |\n| follower | 0.00 | 0.00 |" in text
    assert "with a profit of 35.00" in text


def nobody_supplies(text):
    assert "| leader | 0.00 | 0.00 |\n| follower | 0.00 | 0.00 |" in text


EDITS = [
    ({"c1": 6}, the_dearer_leader_earns_less),
    ({"c2": 7}, the_follower_stays_out),
    ({"a": 1.5}, nobody_supplies),
    ({"b": 0}, ValueError),
]

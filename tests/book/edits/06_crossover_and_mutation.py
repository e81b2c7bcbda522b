"""Chapter 6 with other parents. The expected children follow from Steps 2 and 3."""


def only_by_position_changes_bits(text):
    assert "| parents | 1, 3, 4, 8 | 1, 3, 4, 8 |" in text
    assert "| children by index | 1, 3, 4, 8 | 1, 3, 4, 8 |" in text
    assert "| children by position | 1, 3, 4, 6, 8 | 1, 4, 8 |" in text
    assert "Rings mark" in text


def the_readings_agree(text):
    assert "from position 2 to position 2. Here the two readings" in text
    assert "Parent 2 has index 2 at position 2. Child 1 has it there too" in text
    assert "| children by position | none | 1, 2 |" in text
    assert "Rings" not in text


SAME_ORDER = {"order_1": [1, 2], "bits_1": [0, 1], "order_2": [1, 2], "bits_2": [1, 0]}
EDITS = [
    ({"bits_2": [1, 1, 0, 1, 0, 1, 0, 0]}, only_by_position_changes_bits),
    (SAME_ORDER | {"first": 2, "last": 2}, the_readings_agree),
    ({"order_2": [0, 1, 2, 3, 4, 5, 6, 7]}, ValueError),
    ({"bits_2": [0, 1]}, ValueError),
    ({"last": 2}, ValueError),
]

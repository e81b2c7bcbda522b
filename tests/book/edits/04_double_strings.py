def the_order_does_not_matter(text):
    # By Table 2.1, x = 110 and y = 1010 remove 23 and 17 tonnes, which is enough.
    assert "both orders of these bits decode to y = 1010" in text
    assert "In string 1, variable 4 becomes 0" in text
    assert "repaired" not in text


EDITS = [
    ({"bit_of": [1, 0, 1, 0]}, the_order_does_not_matter),
    ({"order_1": [0, 1, 2, 3]}, ValueError),
    ({"order_2": [1, 1, 2, 3]}, ValueError),
    ({"x": [0, 0, 0]}, ValueError),
]

import pytest

from booklet.support.feet_inches import read_feet_inches


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        ("3'", 36),
        ("2.5 ft", 30),
        ('6 1/2"', 6.5),
        ("3’ 6½", 42.5),
        ("3'-6''", 42),
        ("3 pies 6,5 pulg", 42.5),
        ('3/4"', 0.75),
    ],
)
def test_a_length_in_feet_and_inches(text, inches):
    assert read_feet_inches(text).total_inches == inches


@pytest.mark.parametrize("text", ["", "6", "6 1/2", '"', '11/2"', '1,200"', "3 m", '1/0"'])
def test_what_has_no_unit_or_two_meanings_is_not_one(text):
    assert read_feet_inches(text) is None

from hypothesis import given
from hypothesis import strategies as st

from booklet.text.numerals import round_down, round_up
from booklet.text.status_words import digits_apart


@given(st.floats(1e-12, 0.1))
def test_a_failing_value_never_prints_as_its_limit(shortfall):
    digits = digits_apart(0.35 - shortfall, 0.35, 3)
    assert float(f"{0.35 - shortfall:.{digits}f}") < 0.35


def test_limits_round_to_the_safe_side():
    assert (round_down(2.9129, 3), round_up(0.4201, 3)) == (2.912, 0.421)
    assert (round_down(2.8, 2), round_up(3.5 - 2.8, 2)) == (2.8, 0.7)

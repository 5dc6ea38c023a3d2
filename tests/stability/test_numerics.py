import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from booklet.maths.numerics import Spline, last_inside


@given(st.lists(st.floats(0.05, 0.4), min_size=3, max_size=15), st.floats(-5, 5), st.floats(-2, 2))
def test_a_spline_with_its_slope_at_the_start_gives_back_a_cubic(steps, slope, bend):
    knots = np.array([0.0, *np.cumsum(steps)])
    spline = Spline(knots, slope * knots + bend * knots**3, slope)
    xs = np.linspace(0, knots[-1], 23)
    assert spline.values(xs) == approx(slope * xs + bend * xs**3, abs=1e-8)
    assert [spline.value(x) for x in xs] == approx(slope * xs + bend * xs**3, abs=1e-8)
    assert [spline.slope(x) for x in xs] == approx(slope + 3 * bend * xs**2, abs=1e-7)
    assert [spline.integral(x) for x in xs] == approx(slope * xs**2 / 2 + bend * xs**4 / 4, abs=1e-8)


@given(st.floats(0.1, 20))
def test_root_is_scipys_and_on_the_safe_side(level):
    def margin(x):
        return level - x**3 - x

    root = last_inside(margin, 0, 5, 1e-9)
    assert root == approx(brentq(margin, 0, 5), abs=2e-9)
    assert margin(root) >= 0


def test_root_of_a_margin_that_jumps():
    assert last_inside(lambda x: 100 if x <= 0.3 else -1e-3, 0, 1, 1e-7) == approx(0.3, abs=1e-7)

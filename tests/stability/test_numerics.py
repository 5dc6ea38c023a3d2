import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from booklet.maths.numerics import Spline, last_inside


@given(st.lists(st.tuples(st.floats(0.05, 0.4), st.floats(-3, 3)), min_size=2, max_size=15), st.floats(-5, 5))
def test_spline_is_scipys(steps, slope):
    knots, values = [0.0, *np.cumsum([step for step, _ in steps])], [0.0, *(value for _, value in steps)]
    ours, theirs = (
        Spline(knots, values, slope),
        CubicSpline(knots, values, bc_type=((1, slope), "not-a-knot")),
    )
    xs = np.linspace(0, knots[-1], 23)
    assert ours.values(xs) == approx(theirs(xs), abs=1e-9)
    assert [ours.value(x) for x in xs] == approx(theirs(xs), abs=1e-9)
    assert [ours.slope(x) for x in xs] == approx(theirs(xs, 1), abs=1e-8)
    assert [ours.integral(x) for x in xs] == approx(theirs.antiderivative()(xs), abs=1e-9)


@given(st.floats(0.1, 20))
def test_root_is_scipys_and_on_the_safe_side(level):
    def margin(x):
        return level - x**3 - x

    root = last_inside(margin, 0, 5, 1e-9)
    assert root == approx(brentq(margin, 0, 5), abs=2e-9)
    assert margin(root) >= 0


def test_root_of_a_margin_that_jumps():
    assert last_inside(lambda x: 100 if x <= 0.3 else -1e-3, 0, 1, 1e-7) == approx(0.3, abs=1e-7)

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from booklet.maths.polylines import Polylines
from booklet.maths.roots import last_inside, last_inside_each
from booklet.maths.splines import Splines


@given(st.lists(st.floats(0.05, 0.4), min_size=3, max_size=15), st.floats(-5, 5), st.floats(-2, 2))
def test_a_spline_with_its_slope_at_the_start_gives_back_a_cubic(steps, slope, bend):
    knots = np.array([0.0, *np.cumsum(steps)])
    spline = Splines.through(knots, slope * knots + bend * knots**3, slope)
    xs = np.linspace(0, knots[-1], 23)[:, None]
    assert spline.value(xs) == approx(slope * xs + bend * xs**3, abs=1e-8)
    assert spline.slope(xs) == approx(slope + 3 * bend * xs**2, abs=1e-7)
    assert spline.integral(xs) == approx(slope * xs**2 / 2 + bend * xs**4 / 4, abs=1e-8)


@given(st.lists(st.tuples(st.floats(0.05, 0.4), st.floats(-3, 3), st.floats(-3, 3)), min_size=2, max_size=15))
def test_joined_splines_are_each_scipys(points):
    steps, *columns = np.array([(0, 0, 0), *points]).T
    knots = steps.cumsum()
    both = Splines.joined([Splines.through(knots, values, 1.5) for values in columns])
    xs = np.linspace(0, knots[-1], 23)
    for found, values in zip(both.value(xs[:, None]).T, columns, strict=True):
        assert found == approx(CubicSpline(knots, values, bc_type=((1, 1.5), "not-a-knot"))(xs), abs=1e-7)


def test_crossings_and_areas_of_polylines_by_hand():
    # A tent from (0, −1) over (2, 3) to (4, −1), and a line under the axis that ends at x = 1.
    lines = Polylines(np.array([[0.0, 0], [2, 1], [4, 1]]), np.array([[-1.0, -2], [3, -1], [-1, -1]]))
    assert lines.crossing(1) == approx([0.5, np.nan], nan_ok=True)
    assert lines.crossing(-1, after=0.5) == approx([3.5, 0.5])
    assert lines.at(np.array([3, 0.5])) == approx([1, -1.5])
    assert lines.area_to(np.array([3, 1.0])) == approx([4, -1.5])


@given(st.floats(0.1, 20))
def test_root_is_scipys_and_on_the_safe_side(level):
    def margin(x):
        return level - x**3 - x

    root = last_inside(margin, 0, 5, 1e-9)
    assert root == approx(brentq(margin, 0, 5), abs=2e-9)
    assert margin(root) >= 0


def test_root_of_a_margin_that_jumps():
    assert last_inside(lambda x: 100 if x <= 0.3 else -1e-3, 0, 1, 1e-7) == approx(0.3, abs=1e-7)


@given(st.lists(st.floats(0.1, 20), min_size=1, max_size=6))
def test_many_roots_are_those_found_one_by_one(levels):
    def margin(x, rows):
        return np.where(x > 2, -1, np.take(levels, rows) - x**3 - x)  # with a jump

    ends, every = np.outer((0.0, 5.0), np.ones(len(levels))), np.arange(len(levels))
    alone = [last_inside(lambda x, row=row: float(margin(x, row)), 0, 5, 1e-9) for row in every]
    assert last_inside_each(margin, ends, margin(ends, every), 1e-9) == approx(alone, abs=1e-9)

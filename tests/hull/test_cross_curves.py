from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import booklet
from booklet.hull import Hull
from booklet.hull.geometry import floating
from booklet.hull.hydrostatics.tables import hydrostatics
from tests.support.dialects import clean
from tests.support.folders import EXAMPLES
from tests.support.meshes import cuboid, hull_from, rectangle, section_kn, subdivided

TRAWLER = Hull.from_file(EXAMPLES / "albatros/hull.stl")


def test_box_at_every_angle_from_nearly_empty_to_nearly_submerged(tmp_path):
    draughts, heels = [0.01, 0.1, 0.75, 1.5, 2.5, 2.9, 2.99], range(91)
    levers = hull_from(tmp_path, cuboid()).cross_curves(
        [123 * draught for draught in draughts], heels, lcg=10
    )
    expected = [[section_kn([rectangle()], 6 * draught, heel) for heel in heels] for draught in draughts]
    assert levers == approx(np.array(expected), abs=1e-5)
    assert levers[4, 60] == approx(1.462, abs=0.0005)


def test_box_hydrostatics_by_closed_form(tmp_path):
    level, trimmed = hydrostatics(
        hull_from(tmp_path, cuboid()), np.array([1.0, 2.0]), [0.0, 0.8], 20, 1.025
    ).sheets
    expected = {
        "displacement": 246,
        "kb": 1,
        "km": 2.5,
        "lcb": 10,
        "lcf": 10,
        "mtc": 2.05,
        "tpc": 1.23,
        "lwl": 20,
        "cb": 1,
    }
    assert {name: level.columns[name][1] for name in expected} == approx(expected, abs=1e-9)
    assert [trimmed.columns[name][1] for name in ("lcb", "kb")] == approx(
        [10 - 0.8 * 20 / 24, 1 + 0.8**2 / 48]
    )


def test_catamaran(tmp_path):
    sides = [(-4, -2), (2, 4)]
    hull = hull_from(tmp_path, np.concatenate([cuboid(y=side) for side in sides]))
    heels = range(0, 91, 3)
    for area in (1.0, 5.0, 6.0, 10.0):
        expected = [section_kn([rectangle(side) for side in sides], area, heel) for heel in heels]
        assert hull.cross_curves(area * 20.5, heels, lcg=10)[0] == approx(expected, abs=1e-4)


def test_trawler_gives_its_published_tables():
    table, upright = clean("cross_curves.csv"), clean("hydrostatics.csv")
    masses, heels = table.pop("displacement"), list(map(int, table))
    assert TRAWLER.cross_curves(masses, heels) == approx(np.transpose(list(table.values())), abs=0.001)
    columns = hydrostatics(TRAWLER, np.array(upright["draught"]), [0.0], 20, 1.025).level.columns
    for name, column in upright.items():
        assert columns[name] == approx(column, abs=0.001), name


@given(st.floats(-300, 300), st.floats(-20, 20), st.floats(100, 260), st.floats(-90, 90))
def test_moving_the_hull_changes_nothing(tmp_path, dx, dy, mass, heel):
    small = cuboid() + cuboid()[..., 2:] * [0.5, 0, 0]
    here, there = hull_from(tmp_path, small), hull_from(tmp_path, np.add(small, [dx, dy, 0]))
    assert there.cross_curves(mass, heel, lcg=10.3 + dx) == approx(
        here.cross_curves(mass, heel, lcg=10.3), abs=1e-4
    )


def test_retriangulating_changes_nothing():
    finer = Hull("finer", np.random.default_rng(1).permutation(subdivided(TRAWLER.solid.triangles)))
    arguments = [110, 250], [70, 10, 40], [9.0, 9.3]
    assert finer.cross_curves(*arguments) == approx(TRAWLER.cross_curves(*arguments), abs=1e-5)


def test_threads_do_not_share_work_arrays():
    def levers(mass):
        return TRAWLER.cross_curves([mass, mass + 5], range(0, 91, 15), lcg=9.2).tolist()

    masses = range(110, 270, 20)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(levers, masses)) == [levers(mass) for mass in masses]


def test_brackets_find_what_newton_finds(monkeypatch):
    expected = TRAWLER.cross_curves([150], [15], lcg=8.2)
    monkeypatch.setattr(floating, "_NEWTON_STEPS", 1)
    monkeypatch.setattr(floating, "_FINISHING_STEPS", 1)
    assert TRAWLER.cross_curves([150], [15], lcg=8.2) == approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("mass", "lcg", "words"), [(370, 10, "under 369.000 t"), (0, 10, "above 0"), (300, 60, "no equilibrium")]
)
def test_point_without_an_equilibrium_is_an_error(tmp_path, mass, lcg, words):
    with pytest.raises(booklet.InputError, match=words):
        hull_from(tmp_path, cuboid()).cross_curves([mass], [30], lcg=lcg)

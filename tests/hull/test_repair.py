"""Surfaces as designers leave them. The box is 20 × 6 × 3 m."""

from dataclasses import replace
from itertools import pairwise
from math import atan, degrees

import numpy as np
import pytest
from pytest import approx

import booklet
from booklet.hull import Hull
from booklet.hull.geometry.cutting import area_vectors, areas, within
from booklet.hull.hydrostatics.model import HullModel
from booklet.hull.hydrostatics.tables import hydrostatics
from booklet.hull.repair import seams
from tests.support.dialects import clean
from tests.support.folders import EXAMPLES
from tests.support.meshes import (
    barge,
    binary_stl,
    blocks,
    cuboid,
    hull_findings,
    hull_from,
    model_in,
    quad,
    subdivided,
)

TRAWLER = Hull.from_file(EXAMPLES / "albatros/hull.stl").solid.triangles
ANY = (-99, 99)
AFT, FWD, PORT, STARBOARD, BOTTOM, TOP = ([2 * side, 2 * side + 1] for side in range(6))
AXES = {f"{sign}{name}": int(f"{sign}1") * np.eye(3)[i] for i, name in enumerate("xyz") for sign in "+-"}


def without(triangles, *sides):
    return np.delete(triangles, np.concatenate(sides), 0)


def with_hull(parent, *pieces, **lightship):
    return barge(parent, **lightship).write("hull.stl", binary_stl(np.concatenate(pieces)))


def mangled(random):
    """The trawler in some of the ways that files have her, and the lines of [hull] that say how she lies."""
    shell, normals = TRAWLER, area_vectors(TRAWLER) / areas(TRAWLER)[:, None]
    is_transom = (normals[:, 0] < -0.99) & (shell[..., 0].max(1) < -1.4)
    is_open = (normals[:, 2] > 0.7) * (random.random() < 0.7) | is_transom * (random.random() < 0.7)
    shell = shell[~is_open]
    if random.random() < 0.6:
        shell = within(shell, [ANY, (random.choice([0, 0.003]), 99)], closed=False) * [
            1,
            random.choice([-1, 1]),
            1,
        ]
    ends = [-99, *np.sort(random.uniform(1, 19, random.integers(4))), 99]
    patches = []
    for aft, fwd in pairwise(ends):
        patch = within(shell, [(aft + random.uniform(0, 0.004), fwd)], closed=False)
        patch = subdivided(patch) if random.random() < 0.3 else patch
        patches.append(patch[:, :: random.choice([-1, 1])] + random.uniform(-5e-4, 5e-4, 3))
    shell = np.concatenate(patches)
    small = np.flatnonzero(areas(shell) < 0.01)
    shell = np.delete(shell, random.choice(small, 3), 0)
    if random.random() < 0.3:
        side = np.sign(shell[..., 1].mean())
        shell = np.concatenate(
            [shell, cuboid((6, 9), sorted([0.3 * side, side]), (1.5, 2.5))[:: random.integers(1, 3)]]
        )
    forward = str(random.choice(list(AXES)))
    up = str(random.choice([name for name in AXES if name[1] != forward[1]]))
    turn = np.array([AXES[forward], np.cross(AXES[up], AXES[forward]), AXES[up]])
    origin = 7 * np.abs(AXES[forward]) - 2 * np.abs(AXES[up])
    options = f'[hull]\nforward = "{forward}"\nup = "{up}"\naft_perpendicular = 7\nbaseline = -2'
    return random.permutation(shell) @ turn + origin, options


@pytest.mark.parametrize("seed", range(12))
def test_trawler_turned_halved_opened_and_cracked_gives_her_tables(albatros, seed):
    triangles, options = mangled(np.random.default_rng(seed))
    folder = albatros.write("hull.stl", binary_stl(triangles)).append(options)
    hull = model_in(folder).hull
    upright, levers = clean("hydrostatics.csv"), clean("cross_curves.csv")
    columns = hydrostatics(hull, np.array(upright["draught"]), [0.0], 20, 1.025).level.columns
    for name in ("displacement", "kb", "km", "lcb"):
        assert columns[name] == approx(upright[name], rel=0.002), name
    found = hull.cross_curves(levers["displacement"][::4], [20, 40, 60])
    assert approx(np.array([levers[heel][::4] for heel in ("20", "40", "60")]), rel=0.002) == found.T
    assert hull_findings(folder, "error") == ""


OPEN_BOX = without(cuboid(), TOP)
BULKHEAD = quad((8, -3, 0), (8, 3, 0), (8, 3, 3), (8, -3, 3))
ROOMS = blocks([0, 8, 20], [-3, 3], [0, 3], lambda *_: True)
SOLIDS = {
    "no deck or transom": ([without(cuboid(), TOP, AFT)], 360, "18.00 m²"),
    "half with a keel slot": ([without(cuboid(y=(0.1, 3)), TOP, AFT, PORT)], 360, "4.000 m²"),
    "half past the centreline": ([without(cuboid(y=(-0.02, 3)), TOP, PORT)], 360, "mirrored"),
    "half away from y = 0": ([without(cuboid(y=(5, 8)), TOP, PORT)], 360, "5.000 m off"),
    "seam": ([without(cuboid((0, 9)), FWD), subdivided(without(cuboid((9.01, 20)), AFT))], 360, "10.0 mm"),
    "both sides of the faces": ([OPEN_BOX, OPEN_BOX[:, ::-1], cuboid()[TOP]], 360, ""),
    "tank": ([cuboid(), cuboid((5, 9), (-2, 1), (1, 2))], 360, "within the hull"),
    "inner skin": ([cuboid(), cuboid((0.1, 19.9), (-2.9, 2.9), (0.1, 2.9))[:, ::-1]], 360, "within the hull"),
    "loose bulkhead": ([OPEN_BOX, BULKHEAD], 360, "rebuilt"),
    "welded bulkhead": ([ROOMS, BULKHEAD], 360, "rebuilt"),
    "stray face": ([cuboid(), quad((3, 4, 0), (4, 4, 0), (4, 4, 1), (3, 4, 1))], 360, "stray"),
    "bilge keels": (
        [
            cuboid(),
            *(quad((4, y, 0.1), (16, y, 0.1), (16, 1.1 * y, -0.3), (4, 1.1 * y, -0.3)) for y in (-3, 3)),
        ],
        360,
        "stray",
    ),
    "sunken keel and house": (
        [cuboid(), cuboid((2, 12), (-0.1, 0.1), (-0.4, 0.1)), cuboid((5, 9), (-2, 2), (2, 5))],
        360 + 0.8 + 32,
        "counts once",
    ),
    "house with no floor": ([cuboid(), without(cuboid((5, 9), (-2, 2), (3.005, 5)), BOTTOM)], 392, "rebuilt"),
    "transom short of the shell": (
        [
            without(cuboid(), AFT),
            quad((0.1, -2.99, 0.01), (0.1, 2.99, 0.01), (0.1, 2.99, 2.99), (0.1, -2.99, 2.99)),
        ],
        360,
        "",
    ),
    "bulwarks": (
        [without(cuboid(z=(0, 4)), TOP), quad((0, -3, 3), (20, -3, 3), (20, 3, 3), (0, 3, 3))],
        360,
        "bulwarks",
    ),
    "house on one side": ([cuboid(), cuboid((5, 9), (0, 3), (3, 5))], 360, "one side only"),
    "open catamaran": ([without(cuboid(y=y), TOP, AFT) for y in ((-3, -1), (1, 3))], 240, "12.00 m²"),
    "moonpool": ([blocks([0, 8, 12, 20], [-3, -1, 1, 3], [0, 3], lambda i, j, _: (i, j) != (1, 1))], 336, ""),
    "well deck": (
        [blocks([0, 1, 19, 20], [-3, -2.9, 2.9, 3], [0, 3, 4], lambda *cell: cell != (1, 1, 1))],
        480 - 18 * 5.8,
        "",
    ),
}


@pytest.mark.parametrize("case", SOLIDS)
def test_solid_has_the_volume_of_the_outer_skin(tmp_path, case):
    pieces, volume, said = SOLIDS[case]
    folder = with_hull(tmp_path, *pieces)
    model = model_in(folder)
    assert model.bare.solid.volume == approx(volume, rel=0.001)
    assert model.deck_points[:, 2].min() == approx(3, abs=0.011)
    assert model.points_of("flooding") is None
    assert said in hull_findings(folder)


SHELL = blocks([0, 5, 15, 20], [-3, -1, 1, 3], [0, 1, 2, 3], lambda *_: True)


def breaches_by(x, y, z):
    middles = SHELL.mean(1)
    return SHELL[
        ~np.all(
            [(low <= axis) & (axis <= high) for (low, high), axis in zip((x, y, z), middles.T, strict=True)],
            0,
        )
    ]


@pytest.mark.parametrize(
    ("triangles", "words"),
    [
        (breaches_by((5, 15), (-1, 1), (0, 0)), r"x = 5.00 to 15.00 m.* z = 0.00 m"),
        (breaches_by((5, 15), (3, 3), (1, 2)), r"y = 3.00, z = 1.00 m"),
        (breaches_by((5, 15), ANY, (1, 2)), "leaks"),
        (breaches_by((0, 5), (-2.9, 2.9), (0, 0)), "leaks"),
        (breaches_by((5, 15), ANY, ANY), "leaks"),
        (without(cuboid(y=(1, 3)), TOP, PORT, BOTTOM), "leaks"),
    ],
    ids=["bottom", "side", "both sides", "bottom aft", "midbody", "half with no bottom"],
)
def test_gap_that_is_no_seam_is_refused_with_its_place(tmp_path, triangles, words):
    with pytest.raises(booklet.InputError, match=words):
        hull_from(tmp_path, triangles)


def test_heap_of_loose_faces_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(seams, "_MOST_OPEN_EDGES", 100)
    with pytest.raises(booklet.InputError, match="too many faces are loose"):
        hull_from(tmp_path, np.random.default_rng(1).random((99, 3, 3)) * [20, 6, 3])


PLANKED = blocks([0, 0.03, 19.97, 20], [-3, -2.97, 2.97, 3], [0, 0.03, 3], lambda *cell: cell != (1, 1, 1))
COCKPIT = blocks([0, 5, 15, 20], [-3, -2, 2, 3], [0, 1, 3], lambda *cell: cell != (1, 1, 1))


@pytest.mark.parametrize(
    ("pieces", "half_breadth"),
    [
        ([PLANKED], 2.97),
        ([PLANKED, cuboid((2, 18), (-0.1, 0.1), (0.01, 0.5))], 2.97),
        ([PLANKED, quad((6, -2.9, 2), (12, -2.9, 2), (12, 2.9, 2), (6, 2.9, 2))], 2.97),
        ([within(PLANKED, [ANY, (0, 9)])], 2.97),
        ([COCKPIT], 2),
        ([breaches_by((5, 15), (-1, 1), (3, 3))], 1),
    ],
    ids=["planked", "with a keelson", "with a thwart", "half", "cockpit", "hole in the deck"],
)
def test_open_part_is_dry_until_its_rim_goes_under(tmp_path, pieces, half_breadth):
    condition = with_hull(tmp_path, *pieces).condition("departure")
    assert condition["draught"] == approx(1.5, abs=0.001)
    # Half of a box is under water whenever the waterline passes through its middle.
    assert condition["flooding_angle"] == approx(degrees(atan(1.5 / half_breadth)), abs=0.05)
    assert condition["flooding_opening"] == "Rim"


def test_open_boat_floods_at_her_sheer(tmp_path):
    points = HullModel(replace(model_in(barge(tmp_path)).shape, floods_at_sheer=True)).points_of("flooding")
    assert (points.places.tolist(), set(points.names)) == ([[0, 3, 3], [20, 3, 3]], {"Gunwale"})


@pytest.mark.parametrize(
    ("is_solid", "lowest"),
    [
        (lambda i, j, k: i < 2 or (j, k) == (1, 0), 3),
        (lambda i, j, k: i == 1 or (i, k) == (0, 0), 1.8),
    ],
    ids=["bulb", "low after deck"],
)
def test_deck_edge_is_the_sheer(tmp_path, is_solid, lowest):
    shell = blocks([0, 1, 20, 21], [-3, -0.4, 0.4, 3], [0, 1.8, 3], is_solid)
    assert model_in(with_hull(tmp_path, shell)).deck_points[:, 2].min() == approx(lowest)


def test_overlapping_house_that_ends_exactly_amidships_is_kept(tmp_path):
    house = cuboid((5, 10), (-2, 2), (1, 5))
    assert hull_from(tmp_path, np.concatenate([cuboid(), house])).solid.volume == approx(400, rel=0.002)

"""Half hulls beside parts that were drawn whole. The box is 20 × 6 × 3 m."""

import numpy as np
import pytest
from pytest import approx

from booklet.hull.geometry.cutting import UNIT
from tests.support.meshes import barge, binary_stl, cuboid, hull_findings, model_in, quad

HALF = np.delete(cuboid(y=(0, 3)), [4, 5, 10, 11], 0)
MAST = cuboid((9, 9.4), (-0.2, 0.2), (3, 12))
# Each with the volume that it adds under z = 1 m.
WHOLE_PARTS = {
    "mast": (MAST, 0),
    "post through the deck": (cuboid((9, 9.4), (-0.2, 0.2), (2.8, 4)), 0),
    "wide house": (cuboid((4, 17), (-2.5, 2.5), (3, 6)), 0),
    "house with no floor": (np.delete(cuboid((4, 17), (-1, 1), (3, 5)), [8, 9], 0), 0),
    "keel": (cuboid((1, 19), (-0.3, 0.3), (-0.5, 0)), 5.4),
    "keel with no top": (cuboid((1, 19), (-0.3, 0.3), (-0.5, 0))[:10], 5.4),
    "deck": (cuboid()[10:], 0),
}


def with_hull(parent, *pieces, side=1, offset=0):
    triangles = np.concatenate(pieces) * [1, side, 1] + [0, offset, 0]
    return barge(parent).write("hull.stl", binary_stl(triangles))


def assert_box(folder, extra=0):
    solid = model_in(folder).bare.solid
    assert [solid.low[1], solid.high[1]] == approx([-3, 3], abs=0.005)
    assert solid.immerse(UNIT[None], np.array([1.0])).volume[0] == approx(120 + extra, rel=0.005)


@pytest.mark.parametrize("name", WHOLE_PARTS)
@pytest.mark.parametrize(("side", "offset"), [(1, 0), (-1, 0), (1, 5), (-1, 1)])
def test_half_is_mirrored_about_its_own_keel(tmp_path, name, side, offset):
    part, extra = WHOLE_PARTS[name]
    folder = with_hull(tmp_path, HALF, part, side=side, offset=offset)
    assert_box(folder, extra)
    assert "in doubt" not in hull_findings(folder)


def test_closed_half_with_a_whole_mast(tmp_path):
    assert_box(with_hull(tmp_path, cuboid(y=(0, 3)), MAST))


def test_half_needs_no_stated_breadth(tmp_path):
    assert_box(with_hull(tmp_path, HALF, MAST).edit("vessel.toml", "breadth = 6.0\n", ""))


def test_whole_hull_with_a_sail_to_one_side_is_not_mirrored(tmp_path):
    sail = quad((2, 1, 4), (18, 1, 4), (18, 1, 4.1), (2, 1, 4.1))
    assert "mirrored" not in hull_findings(with_hull(tmp_path, cuboid(), sail))


def test_plane_in_doubt_prevents_a_pass(tmp_path):
    folder = with_hull(tmp_path, HALF, cuboid((9, 9.4), (-0.5, -0.2), (3, 5)), offset=5)
    assert "keel's edge is at y = 5.000 m, and other surfaces reach y = 4.500" in hull_findings(
        folder, "error"
    )
    assert_box(folder)


def test_faces_that_all_point_inward_need_no_note(tmp_path):
    assert hull_findings(with_hull(tmp_path, cuboid()[:, ::-1])) == ""


def test_rounding_at_the_keel_needs_no_note(tmp_path):
    shell = HALF.copy()
    shell[(shell == [20, 0, 0]).all(2), 1] = 0.0012
    folder = with_hull(tmp_path, shell)
    assert_box(folder)
    assert "stops short" not in hull_findings(folder)

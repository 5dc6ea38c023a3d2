"""A hull that lies another way round must not pass, and the line that is offered must put it right."""

import re

import numpy as np
import pytest
from pytest import approx

import booklet
from booklet.hull import Hull
from booklet.hull.geometry.cutting import mirrored
from booklet.hull.repair.orientation import Silhouette
from tests.support.folders import EXAMPLES
from tests.support.meshes import barge, binary_stl, blocks, cuboid, hull_findings, model_in

TRAWLER = Hull.from_file(EXAMPLES / "albatros/hull.stl").solid


def offered(text):
    return "[hull]\n" + "\n".join(
        re.findall(r'(?:forward|up) = "[-+][xyz]"|aft_perpendicular = [-\d.]+', text)
    )


@pytest.mark.parametrize(
    "triangles",
    [
        TRAWLER.triangles * [-1, -1, 1] + [20, 0, 0],
        TRAWLER.triangles * [1, -1, -1],
        TRAWLER.triangles[..., [0, 2, 1]] * [1, 1, -1],
        TRAWLER.triangles[..., [1, 0, 2]] * [-1, 1, 1],
    ],
    ids=["bow aft", "z down", "y up", "y forward"],
)
def test_offered_line_turns_the_trawler(albatros, triangles):
    folder = albatros.write("hull.stl", binary_stl(triangles))
    try:
        told = hull_findings(folder, "error")
    except booklet.InputError as error:
        told = str(error)
    solid = model_in(folder.append(offered(told))).bare.solid
    assert [*solid.low, *solid.high] == approx([*TRAWLER.low, *TRAWLER.high], abs=1e-4)
    assert hull_findings(folder, "error") == ""


def test_wind_profile_shows_which_end_is_the_bow(tmp_path):
    raised_aft = blocks([0, 7, 20], [-3, 3], [0, 3, 5], lambda i, _, k: (i, k) != (1, 1))
    folder = barge(tmp_path).write("hull.stl", binary_stl(raised_aft))
    assert hull_findings(folder) == ""
    folder.append("[wind]\nprofile = [[0, 0], [20, 0], [20, 5], [13, 5], [13, 3], [0, 3]]")
    assert 'forward = "-x" and aft_perpendicular = 20' in hull_findings(folder, "error")


def test_box_on_its_side_is_not_taken_for_a_half(tmp_path):
    folder = barge(tmp_path).write("hull.stl", binary_stl(cuboid(y=(0, 3), z=(-3, 3))))
    assert 'up = "+y"' in hull_findings(folder, "error")


def test_file_is_turned_and_never_mirrored(tmp_path):
    marked = np.concatenate([cuboid(), cuboid((1, 1.5), (2, 2.5), (3, 3.5))])
    folder = barge(tmp_path).write("hull.stl", binary_stl(marked))
    points = model_in(
        folder.append('[hull]\nforward = "-x"\naft_perpendicular = 20')
    ).shape.triangles.reshape(-1, 3)
    assert points[points[:, 2] > 3.2].max(0) == approx([19, -2, 3.5])


def test_forward_and_up_must_differ(tmp_path):
    with pytest.raises(booklet.InputError, match="different axes"):
        booklet.load(barge(tmp_path).append('[hull]\nup = "-x"').path)


def test_notch_in_a_stern_is_no_bow():
    notched = blocks((0, 5, 20), (-3, -1.5, 1.5, 3), (0, 3), lambda i, j, _: (i, j) != (0, 1))
    assert not Silhouette(notched).is_fine_aft()


def test_twin_bows_are_bows_though_their_outer_sides_are_straight():
    hull = cuboid(y=(1, 3))
    hull[(hull[..., 0] == 0) & (hull[..., 1] == 1), 1] = 3
    assert Silhouette(mirrored(hull)).is_fine_aft()

"""Rhino files that were saved without their meshes."""

from math import pi, sqrt

import numpy as np
import pytest
import rhino3dm
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from rhino3dm import Brep, Extrusion, Point3d, Transform

import booklet
from booklet.hull.files import cad
from booklet.hull.files.surface_sampling import flat_cap, grid_triangles, sampled
from booklet.hull.geometry.cutting import area_vectors
from booklet.support.workers import call_confined
from tests.support.cad_models import (
    CHINED,
    CHINED_VOLUME,
    ROUND,
    ROUND_VOLUME,
    Patch,
    box_with_a_meshed_roof,
    half_hull,
    rhino_mesh,
    rhino_model,
    rhino_surface,
    saved,
)
from tests.support.meshes import cuboid, hull_from


def volume_of(folder, *shapes):
    model = rhino_model("Meters")
    for shape in shapes:
        model.Objects.Add(shape, rhino3dm.ObjectAttributes())
    return hull_from(folder, saved(model, folder), "hull.3dm").solid.volume


def box():
    return Brep.CreateFromBoundingBox(rhino3dm.BoundingBox(0, -3, 0, 20, 3, 3))


def outline(*corners):
    return rhino3dm.PolylineCurve([Point3d(*corner) for corner in (*corners, corners[0])])


def prism(is_capped):
    """A section of 15 m², 20 m long."""
    return Extrusion.Create(outline((0, 0, 0), (0, 3, 1), (0, 3, 3), (0, -3, 3), (0, -3, 1)), 20, is_capped)


def catamaran():
    """Two hulls of 1 × 2 m under a bridge of 6 × 1 m, 20 m long."""
    half = [(0, 2, 2), (0, 2, 0), (0, 3, 0), (0, 3, 3)]
    return Extrusion.Create(outline(*half, *((x, -y, z) for x, y, z in reversed(half))), 20, True)


def pontoon():
    circle = rhino3dm.Circle(2).ToNurbsCurve()
    circle.Rotate(pi / 2, rhino3dm.Vector3d(0, 1, 0), Point3d(0, 0, 0))
    return Extrusion.Create(circle, 20, True)


def twisted():
    """A side whose flare grows along her, so that her mean half-breadth is 2.5 m, and a flat bottom."""
    side = [[(0, 3, 0), (0, 3, 3)], [(20, 1, 0), (20, 3, 3)]]
    bottom = [[(0, 0, 0), (0, 3, 0)], [(20, 0, 0), (20, 1, 0)]]
    return [rhino_surface(Patch(np.array(points, float))) for points in (side, bottom)]


def bottom_and_side():
    return [Brep.CreateFromSurface(rhino_surface(Patch(CHINED.points[:, n : n + 3]))) for n in (0, 2)]


MODELS = {
    "a plain surface": (lambda: [rhino_surface(ROUND)], ROUND_VOLUME),
    "a Brep of one face": (lambda: [Brep.CreateFromSurface(rhino_surface(ROUND))], ROUND_VOLUME),
    "a Brep of six faces": (lambda: [box()], 360),
    "a knuckle": (lambda: [rhino_surface(CHINED)], CHINED_VOLUME),
    "two surfaces": (bottom_and_side, CHINED_VOLUME),
    "a twisted panel": (twisted, 300),
    "a rational surface": (
        lambda: [rhino_surface(half_hull([(0, 0), (3, 0), (3, 3)]), (1, sqrt(0.5), 1))],
        pi * 9 / 2 * 40 / 3,
    ),
    "a surface of revolution": (lambda: [rhino3dm.Sphere(Point3d(2, 0, 2), 2).ToBrep()], 32 * pi / 3),
    "an extrusion": (lambda: [prism(True)], 300),
    "an extrusion with open ends": (lambda: [prism(False)], 300),
    "a concave extrusion": (lambda: [catamaran()], 200),
    "a round extrusion": (lambda: [pontoon()], 80 * pi),
}


@pytest.mark.parametrize("name", MODELS)
def test_untrimmed_surfaces_are_sampled(tmp_path, name):
    shapes, volume = MODELS[name]
    assert volume_of(tmp_path, *shapes()) == approx(volume, rel=1e-3)


def test_saved_meshes_and_sampled_faces_make_one_hull(tmp_path):
    content = call_confined(box_with_a_meshed_roof, tmp_path, seconds=60, memory=0)
    assert hull_from(tmp_path, content, "hull.3dm").solid.volume == approx(360 + 40)


def test_block_is_sampled_to_suit_the_size_at_which_it_is_placed(tmp_path):
    model, origin = rhino_model("Meters"), Point3d(0, 0, 0)
    parts = (rhino_surface(Patch(ROUND.points / 1000)),), (rhino3dm.ObjectAttributes(),)
    block = model.InstanceDefinitions[model.InstanceDefinitions.Add("Side", "", "", "", origin, *parts)]
    for side in (1, -1):
        scale = Transform.Scale(rhino3dm.Plane.WorldXY(), 1000, side * 1000, 1000)
        model.Objects.AddInstanceObject(rhino3dm.InstanceReference(block.Id, scale))
    assert hull_from(tmp_path, saved(model, tmp_path), "hull.3dm").solid.volume == approx(
        ROUND_VOLUME, rel=1e-3
    )


@pytest.mark.parametrize(
    "trimmed",
    [
        lambda: Brep.CreateTrimmedPlane(rhino3dm.Plane.WorldXY(), outline((0, 0, 0), (9, 0, 0), (0, 2, 0))),
        lambda: prism(True).ToBrep(True),
    ],
    ids=["alone", "among untrimmed faces"],
)
def test_trimmed_face_with_no_mesh_says_what_to_do(tmp_path, trimmed):
    with pytest.raises(booklet.InputError, match=r"trimmed.*no saved mesh\n.*Save small"):
        volume_of(tmp_path, rhino_mesh(cuboid()), trimmed())


def test_surface_that_needs_too_many_triangles_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(cad, "MAX_TRIANGLES", 100)
    with pytest.raises(booklet.InputError, match="needs more"):
        volume_of(tmp_path, rhino_surface(ROUND))


def test_cap_keeps_to_its_rings():
    outer = [(0, 0), (40, 0), (40, 4), (0, 4), (0, 0)]
    # It is so near a long side that the first triangles cut across that side.
    hole = [(1, 0.2), (1, 1.2), (39, 1.2), (39, 0.2), (1, 0.2)]
    cap = flat_cap([np.array([(5, y, z) for y, z in ring], float) for ring in (outer, hole)])
    assert (area_vectors(cap)[:, 0] >= 0).all()
    assert area_vectors(cap).sum(0) == approx((160 - 38, 0, 0))


@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.floats(0.1, 5), st.floats(0.1, 5), st.floats(0.001, 0.05))
def test_sampled_ellipse_keeps_within_the_sag(breadth, depth, sag):
    section = [(0, 0), (breadth, 0), (breadth, depth)]
    patch = Patch(np.array([[(x, y, z) for y, z in section] for x in (0, 20)], float))
    _, y, z = sampled(rhino_surface(patch, (1, sqrt(0.5), 1)), sag, 10_000)[0].T
    assert (y / breadth) ** 2 + (z / depth - 1) ** 2 == approx(1)
    # The arc over a chord encloses less than the chord times its sag.
    missed = pi * breadth * depth / 4 - ((y[1:] + y[:-1]) / 2 * np.diff(z)).sum()
    assert 0 < missed < sag * np.hypot(np.diff(y), np.diff(z)).sum()


def test_surface_and_the_mesh_made_from_it_count_once(tmp_path):
    xs, ts = np.meshgrid(np.linspace(0, 20, 31), np.linspace(0, 1, 21), indexing="ij")
    points = np.stack([xs, 3 * ts * (1 - (xs / 20) ** 2), 3 * ts**2], 2)
    both = rhino_mesh(grid_triangles(points)), rhino_surface(ROUND)
    assert volume_of(tmp_path, *both) == approx(ROUND_VOLUME, rel=0.003)


def test_surfaces_that_stand_on_a_mesh_are_kept(tmp_path):
    house = Brep.CreateFromBoundingBox(rhino3dm.BoundingBox(5, -2, 3, 10, 2, 5))
    assert volume_of(tmp_path, rhino_mesh(cuboid()), house) == approx(400, rel=0.003)


def test_file_with_no_layers(tmp_path):
    model = rhino3dm.File3dm()
    model.Settings.ModelUnitSystem = rhino3dm.UnitSystem.Meters
    model.Objects.AddBrep(box())
    assert hull_from(tmp_path, saved(model, tmp_path), "hull.3dm").solid.volume == approx(360)

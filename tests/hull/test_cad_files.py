"""A 20 × 6 × 3 m box in Rhino, STEP and IGES files."""

import os
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
import rhino3dm
from pytest import approx

import booklet
from booklet.hull.files import cad as cad_files
from tests.support.cad_models import IgesFile, Patch, StepFile, rhino_mesh, rhino_model, saved
from tests.support.folders import EXAMPLES, VesselFolder
from tests.support.meshes import barge, cuboid, hull_findings, hull_from, model_in


def test_rhino_file_gives_its_visible_objects_in_its_own_unit(tmp_path):
    model, off, child = rhino_model(), rhino3dm.Layer(), rhino3dm.Layer()
    off.Name, off.Visible, child.Name = "Off", False, "Child"
    child.ParentLayerId = model.Layers[model.Layers.Add(off)].Id
    hidden, on_child = rhino3dm.ObjectAttributes(), rhino3dm.ObjectAttributes()
    hidden.Mode, on_child.LayerIndex = rhino3dm.ObjectMode.Hidden, model.Layers.Add(child)
    model.Objects.AddMesh(rhino_mesh(1000 * cuboid()))
    for attributes in (hidden, on_child):
        model.Objects.AddMesh(rhino_mesh(1000 * cuboid(z=(0, 9))), attributes)
    assert hull_from(tmp_path, saved(model, tmp_path), "hull.3dm").solid.volume == approx(360)


def test_rhino_file_is_cut_at_the_deck_and_rules_over_a_model(tmp_path):
    model = rhino_model()
    model.Objects.AddMesh(rhino_mesh(1000 * cuboid(z=(0, 4))))
    folder = (
        barge(tmp_path).remove("hull.stl").write("hull.3dm", saved(model, tmp_path)).write("hull.fbm", "")
    )
    assert model_in(folder.append("[hull]\ndeck = [[0, 3], [20, 3]]")).bare.solid.volume == approx(360)


def test_rhino_block_is_put_in_its_place(tmp_path):
    model, origin = rhino_model("Meters"), rhino3dm.Point3d(0, 0, 0)
    parts = (rhino_mesh(cuboid((-5, 15))),), (rhino3dm.ObjectAttributes(),)
    block = model.InstanceDefinitions[model.InstanceDefinitions.Add("Hull", "", "", "", origin, *parts)]
    model.Objects.AddInstanceObject(
        rhino3dm.InstanceReference(block.Id, rhino3dm.Transform.Translation(5, 0, 0))
    )
    solid = hull_from(tmp_path, saved(model, tmp_path), "hull.3dm").solid
    assert (solid.volume, solid.low[0]) == approx((360, 0))


def step_box(prefix, scale):
    step, faces = StepFile(), []
    for triangle in scale * cuboid():
        corners = [step.triple("CARTESIAN_POINT", corner) for corner in triangle]
        along, across = triangle[1:] - triangle[0]
        directions = f"{step.triple('DIRECTION', np.cross(along, across))},{step.triple('DIRECTION', along)}"
        plane = step.add("PLANE('',{})".format(step.add(f"AXIS2_PLACEMENT_3D('',{corners[0]},{directions})")))
        bound = step.add(
            "FACE_OUTER_BOUND('',{},.T.)".format(step.add(f"POLY_LOOP('',({','.join(corners)}))"))
        )
        faces.append(step.add(f"FACE_SURFACE('',({bound}),{plane},.T.)"))
    solid = step.add("FACETED_BREP('',{})".format(step.add(f"CLOSED_SHELL('',({','.join(faces)}))")))
    return step.text("FACETED_BREP_SHAPE_REPRESENTATION", solid, prefix)


def iges_half_box(flag, name, scale):
    """The bottom, the starboard side and the bow, as flat spline surfaces."""
    iges = IgesFile()
    for xs, ys, zs in (((0, 20), (0, 3), (0,)), ((0, 20), (3,), (0, 3)), ((20,), (0, 3), (0, 3))):
        corners = [(x, y, z) for x in xs for y in ys for z in zs]
        iges.surface(Patch(scale * np.reshape(corners, (2, 2, 3))), is_part=False)
    return iges.text(flag, name)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("hull.step", step_box(".MILLI.", 1000)),
        ("hull.stp", step_box("$", 1)),
        ("hull.igs", iges_half_box(6, "M", 1)),
        ("hull.iges", iges_half_box(1, "INCH", 1 / 0.0254)),
    ],
    ids=["STEP in mm", "STEP in m", "IGES in m", "IGES in inches"],
)
def test_exchange_file_is_read_in_its_own_unit(tmp_path, name, content):
    pytest.importorskip("cascadio")
    assert hull_from(tmp_path, content, name, unit="cm").solid.volume == approx(360, rel=1e-5)


@pytest.mark.parametrize("name", ["hull.3dm", "hull.step", "hull.igs"])
def test_damaged_file_is_refused(tmp_path, name):
    with pytest.raises(booklet.InputError, match=name):
        hull_from(tmp_path, np.random.default_rng(1).bytes(5000), name)


@pytest.mark.parametrize(
    ("limit", "value", "words"),
    [("PATIENCE_SECONDS", 0.001, "not read within"), ("MAX_TRIANGLES", 5, "needs more")],
)
def test_file_past_a_limit_is_refused(tmp_path, monkeypatch, limit, value, words):
    model = rhino_model()
    model.Objects.AddMesh(rhino_mesh(1000 * cuboid()))
    monkeypatch.setattr(cad_files, limit, value)
    with pytest.raises(booklet.InputError, match=words):
        hull_from(tmp_path, saved(model, tmp_path), "hull.3dm")


@pytest.mark.parametrize("name", ["hull.fbm", "hull.msd"])
def test_other_format_is_told_those_that_are_read(tmp_path, name):
    with pytest.raises(booklet.InputError, match=rf"{name}: .*\n.*STL, OBJ, Rhino's 3dm, STEP, IGES"):
        booklet.load(barge(tmp_path).remove("hull.stl").write(name, "x").path)


def test_mesh_rules_over_the_model_beside_it(tmp_path):
    assert model_in(barge(tmp_path).write("hull.3dm", "x")).file == "hull.stl"


def test_boat_known_by_her_roll_needs_no_model(tmp_path):
    sardina = VesselFolder(Path(shutil.copytree(EXAMPLES / "sardina", tmp_path / "sardina")))
    assert booklet.load(sardina.write("hull.step", "x").path).hull is None


def test_tables_serve_beside_a_model_that_is_not_read(albatros):
    assert "only the tables are used" in hull_findings(
        albatros.remove("hull.stl").write("hull.dwg", "x"), "warning"
    )


@pytest.mark.parametrize(("name", "package"), [("hull.3dm", "rhino3dm"), ("hull.step", "cascadio")])
def test_a_file_whose_library_is_missing_is_refused_with_both_remedies(tmp_path, monkeypatch, name, package):
    (broken := tmp_path / "broken").mkdir()
    (broken / f"{package}.py").write_text("raise ImportError")
    monkeypatch.syspath_prepend(broken)
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(sys.path))
    words = f"(?s){package}, which is not installed.*STL or OBJ.*pip install --only-binary :all: {package}"
    with pytest.raises(booklet.InputError, match=words):
        hull_from(tmp_path, step_box("$", 1), name)

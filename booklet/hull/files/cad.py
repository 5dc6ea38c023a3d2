"""Reads Rhino, STEP and IGES files into triangles, in a process whose time and memory are limited."""

import re
import sys
from functools import lru_cache
from hashlib import sha256
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory
from time import monotonic

import numpy as np

from booklet.hull.files import cad_worker
from booklet.hull.files.cad_worker import CadMesh
from booklet.hull.files.meshes import CAD_KINDS, MAX_TRIANGLES
from booklet.hull.repair.record import RepairRecord, place
from booklet.maths.arrays import Array
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Message, Notice
from booklet.support.workers import WorkerError, call_confined

PATIENCE_SECONDS = 60
MEMORY_BYTES = 2_000_000_000
# How far an edge may turn from one facet to the next [rad]: at first, and then while the mesh is too coarse.
# The mesher never works closer than twice the gap between a face and its edges, whatever sag it is asked for.
# It does keep to an angle.
FIRST_ANGLE, FINER_ANGLES = 0.5, (0.1, 0.05, 0.025, 0.0125)
# Volumes that coarse facets cut off, as shares of the length cubed. A hull displaces 0.002 to 0.02 of that cube.
_WORTH_REFINING, _TOO_COARSE = 2e-6, 1e-5
_MANY_TRIANGLES = 50_000
_METRES = {
    "Millimeters": 0.001,
    "Centimeters": 0.01,
    "Decimeters": 0.1,
    "Meters": 1.0,
    "Inches": 0.0254,
    "Feet": 0.3048,
    "Yards": 0.9144,
}
_AS_STL = Notice("Export the hull's surfaces alone, or as a mesh in STL or OBJ.")
_FAULTS = {
    "damaged": (Notice("the file is damaged, or is not what its name says"), _AS_STL),
    "empty": (
        Notice("the file holds no visible surface or mesh"),
        Notice("Export the hull's surfaces, and not only its curves."),
    ),
    "large": (
        Notice(
            "the model needs more than {max_triangles:,} triangles or {memory_bytes:g} GB",
            max_triangles=MAX_TRIANGLES,
            memory_bytes=MEMORY_BYTES / 1000000000.0,
        ),
        _AS_STL,
    ),
    "crashed": (
        Notice(
            "the file is damaged, or needs more than {memory_bytes:g} GB to read",
            memory_bytes=MEMORY_BYTES / 1000000000.0,
        ),
        _AS_STL,
    ),
    "slow": (
        Notice("the file was not read within {patience_seconds} seconds", patience_seconds=PATIENCE_SECONDS),
        _AS_STL,
    ),
    "linked": (
        Notice("parts of the model are in other files, which are not read"),
        Notice("Save it as one file, with them in it."),
    ),
    "unmeshed": (
        Notice("some visible surfaces are trimmed or SubD, and have no saved mesh"),
        Notice(
            'In Rhino, show the hull in a shaded view and save it without "Save small". Or run Mesh '
            "on it, and hide the surfaces. Or export it as STEP."
        ),
    ),
}
_READERS = {"rhino": ("Rhino", "rhino3dm"), "step": ("STEP", "cascadio"), "iges": ("IGES", "cascadio")}


def read_cad(content: bytes, repairs: RepairRecord) -> tuple[Array, float | None]:
    """The triangles (n, 3, 3) of a Rhino, STEP or IGES file, and the metres in their unit (None if it states none).

    Raises InputError if the file cannot be read. A mesh that stays too far from the surfaces is an error finding.
    """
    mesh = _mesh_of(repairs.file, content)
    metres = _METRES.get(mesh.unit)
    if mesh.doubled:
        repairs.say(Message("The file holds surfaces and a mesh of them. The mesh was used."))
    if mesh.coarseness and metres and _share_cut_off(mesh) > _TOO_COARSE:
        message = Message(
            "A face could not be meshed finely enough, so the hull's figures may be wrong. Its facets are up to "
            "{sag:.3f} m from the surface, near {place} on the file's axes. An edge of it probably lies off the "
            "surface: rebuild its edges, export the hull's surfaces alone, or export a fine mesh in STL or OBJ.",
            sag=mesh.coarseness.sag * metres,
            place=place(mesh.coarseness.point * metres),
        )
        repairs.add_error(None, message, "coarse mesh", sha256(content).hexdigest())
    return mesh.triangles, metres


@lru_cache(maxsize=1)
def _mesh_of(file: str, content: bytes) -> CadMesh:
    """The file's mesh, or InputError. The last answer is kept, since the preview asks again at each save."""
    kind = CAD_KINDS[PurePath(file).suffix.lower()]
    if kind == "step" and re.search(rb"=\s*DOCUMENT_FILE\s*\(", content):
        raise InputError(Problem(file, None, *_FAULTS["linked"]))
    with TemporaryDirectory() as folder:
        Path(folder, "hull").write_bytes(content)
        mesh = _meshed(kind, folder, FIRST_ANGLE, PATIENCE_SECONDS)
        if isinstance(mesh, str):
            raise InputError(Problem(file, None, *(_no_reader(kind) if mesh == "reader" else _FAULTS[mesh])))
        mesh = _refined(mesh, kind, folder)
    mesh.triangles.flags.writeable = False
    return mesh


def _no_reader(kind: str) -> tuple[Notice, Notice]:
    """The cause and the remedy where the library that reads this kind of file is not installed."""
    name, package = _READERS[kind]
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    cause = Notice(
        "{name} files need the package {package}, which is not installed", name=name, package=package
    )
    remedy = Notice(
        "Export the hull as a mesh in STL or OBJ. Or install the package, if it is made for this Python: "
        "{python} -m pip install --only-binary :all: {package}",
        python=python,
        package=package,
    )
    return cause, remedy


def _refined(mesh: CadMesh, kind: str, folder: str) -> CadMesh:
    """The first mesh that is fine enough, or else the best that the limits of time and size allow."""
    deadline = monotonic() + PATIENCE_SECONDS
    for angle in FINER_ANGLES:
        if _share_cut_off(mesh) <= _WORTH_REFINING:
            break
        finer = _meshed(kind, folder, angle, deadline - monotonic())
        if isinstance(finer, str):
            break
        if _share_cut_off(finer) < 0.8 * _share_cut_off(mesh):
            mesh = finer
        # Each step has up to four times the triangles, which a small gain does not pay for.
        if _share_cut_off(mesh) <= _TOO_COARSE and len(finer.triangles) > _MANY_TRIANGLES:
            break
    return mesh


def _share_cut_off(mesh: CadMesh) -> float:
    return mesh.coarseness.share if mesh.coarseness else 0.0


def _meshed(kind: str, folder: str, angle: float, seconds: float) -> CadMesh | str:
    """The mesh that a worker process makes of the file in the folder, or the key of a fault."""
    try:
        mesh = call_confined(
            cad_worker.read, kind, MAX_TRIANGLES, angle, seconds=seconds, memory=MEMORY_BYTES, folder=folder
        )
    except (TimeoutError, WorkerError) as error:
        return "slow" if isinstance(error, TimeoutError) else "crashed"
    if isinstance(mesh, str):
        return mesh
    if not len(mesh.triangles):
        return "empty"
    return mesh if (np.abs(mesh.triangles) < 1e9).all() else "damaged"

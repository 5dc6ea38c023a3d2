"""Reads Rhino, STEP and IGES files into triangles, in a process whose time and memory are limited."""

import re
from functools import lru_cache
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory

import numpy as np

from booklet.hull.files import cad_worker
from booklet.hull.files.meshes import CAD_KINDS, MAX_TRIANGLES
from booklet.maths.arrays import Array
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice
from booklet.support.workers import WorkerError, call_confined

PATIENCE_SECONDS = 60
MEMORY_BYTES = 2_000_000_000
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
        Notice("some visible surfaces have no saved mesh"),
        Notice(
            'In Rhino, show the hull in a shaded view and save it without "Save small". Or run Mesh '
            "on it, and hide the surfaces. Or export it as STEP."
        ),
    ),
}
_NO_READER = {
    "rhino": (Notice("Rhino files need the package rhino3dm"), Notice("Run: pip install rhino3dm")),
    "step": (
        Notice("STEP files need the extra called cad"),
        Notice('Run: pip install "stability-booklet[cad]"'),
    ),
    "iges": (
        Notice("IGES files need the extra called cad"),
        Notice('Run: pip install "stability-booklet[cad]"'),
    ),
}


@lru_cache(maxsize=1)
def read_cad(file: str, content: bytes) -> tuple[Array, float | None]:
    """The triangles (n, 3, 3) of a Rhino, STEP or IGES file, and the metres in their unit (None if it states none).

    Raises InputError if the file cannot be read. The last answer is kept, since the preview asks again at each save.
    """
    kind = CAD_KINDS[PurePath(file).suffix.lower()]
    if kind == "step" and re.search(rb"=\s*DOCUMENT_FILE\s*\(", content):
        raise InputError(Problem(file, None, *_FAULTS["linked"]))
    with TemporaryDirectory() as folder:
        Path(folder, "hull").write_bytes(content)
        try:
            answer = call_confined(
                cad_worker.read,
                kind,
                MAX_TRIANGLES,
                seconds=PATIENCE_SECONDS,
                memory=MEMORY_BYTES,
                folder=folder,
            )
        except (TimeoutError, WorkerError) as error:
            answer = "slow" if isinstance(error, TimeoutError) else "crashed"
    if isinstance(answer, str):
        raise InputError(Problem(file, None, *(_NO_READER[kind] if answer == "reader" else _FAULTS[answer])))
    triangles, unit = answer
    if not len(triangles):
        raise InputError(Problem(file, None, *_FAULTS["empty"]))
    if not (np.abs(triangles) < 1e9).all():
        raise InputError(Problem(file, None, *_FAULTS["damaged"]))
    triangles.flags.writeable = False
    return triangles, _METRES.get(unit)

"""STL and OBJ files as triangles. Nothing that they refer to is opened."""

import re
from itertools import chain

import numpy as np

from booklet.maths.arrays import Array, unit_vectors
from booklet.support.errors import InputError
from booklet.support.messages import Notice

MAX_TRIANGLES = 2_000_000
CAD_KINDS = {".3dm": "rhino", ".step": "step", ".stp": "step", ".iges": "iges", ".igs": "iges"}
PLAIN_MESH_SUFFIXES = (".stl", ".obj")
MESH_SUFFIXES = (*PLAIN_MESH_SUFFIXES, *CAD_KINDS)
FREESHIP_SUFFIXES, GHS_SUFFIX = (".fbm", ".ftm"), ".gf"
# A design program's own model, which may lie in the folder only to be kept beside what was exported from it.
MODEL_SUFFIXES = (*FREESHIP_SUFFIXES, GHS_SUFFIX)
# Every file that gives the hull as surfaces or solids, and not as a table.
SURFACE_SUFFIXES = (*MESH_SUFFIXES, *MODEL_SUFFIXES)
FORMATS = Notice(
    "STL, OBJ, Rhino's 3dm, STEP, IGES, FREE!ship's fbm or ftm, GHS's gf, or a table of offsets in CSV, text or a "
    "workbook"
)
_BINARY_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("extra", "<u2")])
_EXPORT_AGAIN = Notice("Export the hull again, as a mesh in STL or OBJ.")


def read_mesh(file: str, content: bytes) -> Array:
    """The triangles (n, 3, 3) of an STL or OBJ file, in the file's own unit and axes. Raises InputError if faulty."""
    count = int.from_bytes(content[80:84], "little")
    if len(content) >= 84 and 0 <= len(content) - 84 - count * _BINARY_FACET.itemsize < 50 and count:
        with np.errstate(invalid="ignore"):
            triangles = np.frombuffer(content, _BINARY_FACET, count, 84)["corners"].astype(float)
    else:
        if content.startswith((b"\xff\xfe", b"\xfe\xff")):
            content = content.decode("utf-16", "replace").encode()
        content = re.sub(b"\r\n?", b"\n", content.removeprefix(b"\xef\xbb\xbf"))
        triangles = _obj(file, content) if file.lower().endswith(".obj") else _text_stl(file, content)
    if not 4 <= len(triangles) <= MAX_TRIANGLES:
        cause = Notice(
            "the file holds {count:,} triangles, and from 4 to {max_triangles:,} are read",
            count=len(triangles),
            max_triangles=MAX_TRIANGLES,
        )
        raise InputError.at(
            file, None, cause + (Notice(": it may be cut short") if not len(triangles) else ""), _EXPORT_AGAIN
        )
    if not (np.abs(triangles) < 1e9).all():
        raise InputError.at(file, None, Notice("some coordinates are not numbers"), _EXPORT_AGAIN)
    return triangles


def binary_stl(triangles: Array) -> bytes:
    """The content of a binary STL file that holds the hull's triangles (n, 3, 3) [m]."""
    facets = np.zeros(len(triangles), _BINARY_FACET)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    facets["normal"] = unit_vectors(normals)
    facets["corners"] = triangles
    header = b"Closed hull in metres: x forward of the aft perpendicular, z above the baseline"
    return header.ljust(80) + len(facets).to_bytes(4, "little") + facets.tobytes()


def _bad_line(file: str, content: bytes, found: re.Match[bytes], cause: str) -> InputError:
    return InputError.at(file, content.count(b"\n", 0, found.start()) + 1, cause, _EXPORT_AGAIN)


def _points(file: str, content: bytes, keyword: bytes) -> Array:
    def coordinates(found: re.Match[bytes]) -> tuple[float, float, float]:
        try:
            x, y, z = map(float, found[1].replace(b",", b".").split()[:3])
        except ValueError as error:
            raise _bad_line(file, content, found, Notice("a vertex needs three numbers")) from error
        return x, y, z

    lines = re.finditer(rb"^[ \t]*" + keyword + rb"[ \t]([^\n]*)", content, re.MULTILINE | re.IGNORECASE)
    return np.fromiter(chain.from_iterable(map(coordinates, lines)), float).reshape(-1, 3)


def _text_stl(file: str, content: bytes) -> Array:
    points = _points(file, content, b"vertex")
    if len(points) % 3:
        raise InputError.at(
            file, content.count(b"\n") + 1, Notice("the file ends within a triangle"), _EXPORT_AGAIN
        )
    return points.reshape(-1, 3, 3)


def _obj(file: str, content: bytes) -> Array:
    points, faces, seen = _points(file, content, b"v"), [], 0
    for found in re.finditer(rb"^[ \t]*([vf])[ \t]((?:\\\n|[^\n#])*)", content, re.MULTILINE):
        if found[1] == b"v":
            seen += 1
            continue
        try:
            numbers = [int(word.partition(b"/")[0]) for word in found[2].replace(b"\\\n", b" ").split()]
        except ValueError as error:
            raise _bad_line(file, content, found, Notice("a face must list vertices by number")) from error
        corners = [number - 1 if number > 0 else seen + number for number in numbers]
        if len(corners) < 3 or 0 in numbers or not all(0 <= corner < len(points) for corner in corners):
            raise _bad_line(file, content, found, Notice("the face names a vertex that is not there"))
        faces += [(corners[0], corners[index], corners[index + 1]) for index in range(1, len(corners) - 1)]
    return np.asarray(points[np.array(faces, int).reshape(-1, 3)])

"""Reads FREE!ship's models, binary (.fbm) and text (.ftm), as the surface that their control net stands for."""

import re
from dataclasses import dataclass

import numpy as np

from booklet.hull.files.fields import TOO_LARGE, BinaryFields, Fields, TextFields, printable
from booklet.hull.files.meshes import FORMATS, MAX_TRIANGLES
from booklet.hull.files.offset_words import METRES
from booklet.hull.geometry.subdivision import ControlNet, subdivided
from booklet.hull.repair.centreplane import both_sides
from booklet.hull.repair.record import RepairRecord
from booklet.maths.arrays import Array
from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice

_SIGNATURE = b"FREE!ship"
# A binary file gives its version as a place in this list.
_VERSIONS = (
    *(
        1.0,
        1.1,
        1.2,
        1.3,
        1.4,
        1.5,
        1.6,
        1.65,
        1.7,
        1.8,
        1.9,
        1.91,
        1.95,
        1.98,
        2.0,
        2.01,
        2.1,
        2.2,
        2.3,
        2.4,
    ),
    *(2.5, 2.6, 2.7, 2.8, 2.9, 2.95, 2.96, 2.97, 2.98, 3.0, 3.02, 3.03, 3.05, 3.09, 3.1, 3.13, 3.14, 3.17),
    *(3.27, 3.32, 3.35, 4.21, 4.3, 4.62, 5.0),
)
_CORNER = 3
_MOST_LAYERS = 10_000
# A coarser surface has too much volume, whatever precision the designer chose for the screen.
_USUAL_STEPS = 3
# But a dense net is near its surface sooner, and is not subdivided past this many triangles on a side.
_ENOUGH_TRIANGLES = 250_000
_EXPORTS = Notice(
    "Export the hull as STL, OBJ or IGES, or as a table of offsets, and call it hull.stl, hull.obj, hull.igs or "
    "hull.txt. These formats are read: {formats}.",
    formats=FORMATS,
)


@dataclass(frozen=True)
class _Layer:
    name: str
    is_symmetric: bool
    displaces: bool


def read_freeship(content: bytes, repairs: RepairRecord) -> tuple[Array, str]:
    """The triangles (n, 3, 3) [m] of both sides of a FREE!ship model, in its own axes, and the unit that it was in.

    Layers that it leaves out of its hydrostatics are left out, with a note. Raises InputError if the file is faulty.
    """
    fields, version = _opened(repairs.file, content)
    steps = max(fields.index(4) + 1, _USUAL_STEPS)
    unit = _unit(fields, version)
    layers = [_layer(fields, version) for _ in range(fields.count(_MOST_LAYERS))]
    fields.skip("I")
    net = _net(fields, version, len(layers))
    used = [layers[index] for index in np.unique(net.layers)]
    if not any(layer.displaces for layer in used):
        cause = Notice("the model has no surface that is used in its hydrostatics")
        raise repairs.refusal(
            cause, Notice("In FREE!ship, mark the hull's layers for hydrostatics, and save.")
        )
    if names := [layer.name for layer in used if not layer.displaces]:
        message = Message(
            "These layers are not used in the model's hydrostatics, and were left out: {names}.", names=names
        )
        repairs.say(message)
    return _surface(net, steps, layers, METRES[unit], repairs), unit


def _opened(file: str, content: bytes) -> tuple[Fields, float]:
    """The fields that follow the file's version, and that version. Its content says whether it is binary."""
    fields: Fields
    if content.startswith(len(_SIGNATURE).to_bytes(4, "little") + _SIGNATURE):
        fields = BinaryFields(file, content)
        fields.skip("S")
        index = fields.take(1)[0]
        version = _VERSIONS[index] if index < len(_VERSIONS) else None
    elif content and TextFields(file, content[:100] + b"\n").text() == _SIGNATURE:
        fields = TextFields(file, content)
        fields.skip("S")
        written = re.match(rb"\d\.\d{1,2}", fields.text().replace(b",", b"."))
        version = float(written[0]) if written else None
    else:
        cause = Notice("this is not a FREE!ship model, and DELFTship's own files are not read")
        raise InputError.at(file, None, cause, _EXPORTS)
    if version is None or not _VERSIONS[0] <= version <= _VERSIONS[-1]:
        cause = Notice("the file is of a version of FREE!ship that is not read: 1.0 to 5.0 are")
        raise InputError.at(file, fields.line, cause, _EXPORTS)
    return fields, version


def _skip_added(fields: Fields, version: float, added: dict[float, str]) -> None:
    """Passes over the kinds of field that each version added, up to the file's own."""
    fields.skip("".join(kinds for first, kinds in added.items() if version >= first))


def _skip_list(fields: Fields, kind: str) -> None:
    fields.skip(kind * fields.count())


def _unit(fields: Fields, version: float) -> str:
    """Reads the display's and the project's settings, of which only the unit bears on the hull."""
    _skip_added(fields, version, {1.0: "I" + 10 * "B" + "F", 1.95: "B", 2.1: "F", 2.2: 6 * "B", 2.5: "B"})
    fields.skip("SSFFFBFFBI")
    unit = ("m", "ft")[fields.index(2)]
    fields.skip("BFBSS")
    if version >= 2.1:
        fields.skip("I")
        if fields.flag():
            fields.skip("II")
            fields.skip_picture()
    _skip_added(fields, version, {2.3: "B"})
    if version >= 2.5:
        for before_list in ("FFFF", "FFFB", ""):
            fields.skip(before_list)
            _skip_list(fields, "F")
    _skip_added(fields, version, {2.5: "BF", 3.17: "B", 3.32: "B", 5.0: "I"})
    return unit


def _layer(fields: Fields, version: float) -> _Layer:
    name = printable(fields.text())
    fields.skip("IIB")
    is_symmetric = fields.flag()
    _skip_added(fields, version, {1.0: "B", 1.8: "B"})
    displaces = fields.flag() if version >= 1.8 else True
    _skip_added(fields, version, {1.91: "FF", 2.01: "B", 2.6: "I"})
    return _Layer(name, is_symmetric, displaces)


def _net(fields: Fields, version: float, layer_count: int) -> ControlNet:
    points, is_fixed, creases = [], [], []
    for _ in range(fields.count()):
        points.append(fields.point())
        is_fixed.append(fields.index(4) == _CORNER)
        _skip_added(fields, version, {1.0: "B", 1.98: "B"})
    for _ in range(fields.count()):
        ends = fields.index(len(points)), fields.index(len(points))
        if fields.flag():
            creases.append(ends)
        fields.skip("B")
    for _ in range(fields.count() if version >= 1.95 else 0):
        _skip_list(fields, "I")
        fields.skip("B")
    faces, layers = [], []
    for _ in range(fields.count()):
        face = [fields.index(len(points)) for _ in range(fields.count())]
        layer = fields.index(layer_count)
        fields.skip("B")
        if len(set(face)) > 2:
            faces.append(face)
            layers.append(layer)
    return ControlNet(
        points=np.array(points).reshape(-1, 3),
        is_fixed=np.array(is_fixed, bool),
        corners=np.array([corner for face in faces for corner in face], np.intp),
        sizes=np.array([len(face) for face in faces], np.intp),
        layers=np.array(layers, np.intp),
        creases=np.array(creases, np.intp).reshape(-1, 2),
    )


def _surface(net: ControlNet, steps: int, layers: list[_Layer], scale: float, repairs: RepairRecord) -> Array:
    """The triangles [m] of the layers that displace. The others are subdivided too, since they shape the edges."""
    # A step makes a quadrilateral of each corner, which is two triangles on each side.
    if 4 * len(net.corners) > MAX_TRIANGLES:
        raise repairs.refusal(*TOO_LARGE)
    for _ in range(steps):
        net = subdivided(net)
        if 2 * len(net.corners) > _ENOUGH_TRIANGLES:
            break
    quads = scale * net.points[net.corners.reshape(-1, 4)]
    displaces = np.array([layer.displaces for layer in layers])[net.layers]
    is_symmetric = np.array([layer.is_symmetric for layer in layers])[net.layers]
    half, single = (
        quads[displaces & which][:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)
        for which in (is_symmetric, ~is_symmetric)
    )
    return np.concatenate([both_sides(half, 0.0), single]) if len(half) else single

"""Reads the records of a GHS geometry file (.gf): shapes, the components that place them, and the parts of those."""

import re
from dataclasses import dataclass, field

import numpy as np

from booklet.hull.files.fields import TextFields, printable
from booklet.maths.arrays import Array
from booklet.support.errors import InputError
from booklet.support.messages import Notice

# The format allows 255 of each, and some exporters write more.
_MOST_SECTIONS = _MOST_POINTS = 1000


@dataclass
class Shape:
    """A body as its `sections`, which are points (transverse, vertical) at rising `locations`, all in feet.

    With `has_properties`, the file gives ready-made volumes for it too.
    """

    locations: list[float]
    sections: list[Array]
    has_properties: bool = False


@dataclass(frozen=True)
class Component:
    """A shape on a `side`: as given (1), mirrored (−1) or both (0). It is then moved by `shift` [ft].

    Its volume counts by its `effectiveness`, from −1 to 1. `line` is where the file defines it.
    """

    name: str
    line: int | None
    side: int
    effectiveness: float
    shift: list[float]
    shape: Shape


@dataclass(frozen=True)
class Part:
    """Components under one name. Its `kind` is 1 if it displaces, 4 for a tank or a room, and 10 for windage."""

    name: str
    line: int | None
    kind: int
    components: list[Component]


@dataclass
class Geometry:
    """The parts of a GHS geometry file, and the names of its critical points."""

    parts: list[Part] = field(default_factory=list)
    critical_points: list[str] = field(default_factory=list)


class _Lines(TextFields):
    """The lines of a geometry file, less its comments."""

    def text(self) -> bytes:
        """The next line of the file that is no comment. The title is never one."""
        line = super().text()
        while line.startswith(b"\\") and self.line != 1:
            line = super().text()
        return line

    def numbers(self, count: int) -> list[float]:
        """The first `count` figures of the next line, which has commas between them."""
        return self.figures(self.text().split(b",", count), count)


def read_geometry(file: str, content: bytes) -> Geometry:
    """The parts in a GHS geometry file, with their components and shapes. Raises InputError if it is faulty."""
    lines, geometry = _Lines(file, content), Geometry()
    if b"*" not in content:
        remedy = Notice(
            "Write the model from GHS as a geometry file, or export the hull as a mesh in STL or OBJ."
        )
        raise InputError.at(file, None, Notice("this is not a GHS geometry file"), remedy)
    shapes: dict[bytes, Shape] = {}
    components: dict[bytes, Component] = {}
    lines.text()
    line = _next_record(lines)
    while line != b"****":
        if line == b"*":
            name = lines.text()
            shapes[name] = _shape(lines)
            line = _after_shape(lines, shapes[name])
            continue
        if line == b"**":
            name = lines.text()
            components[name] = _component(lines, name, shapes)
        elif line == b"***":
            geometry.parts.append(_part(lines, components))
        elif line.upper() == b"*CRT":
            geometry.critical_points.append(printable(lines.text().split(b",", 1)[-1]))
        line = _next_record(lines)
    return geometry


def _next_record(lines: _Lines) -> bytes:
    """Passes over what the hull does not need, such as the header, margins and sounding tubes."""
    while not (line := lines.text()).startswith(b"*"):
        pass
    return line


def _shape(lines: _Lines) -> Shape:
    shape = Shape([], [])
    for _ in range(lines.count(_MOST_SECTIONS)):
        location, count = lines.numbers(2)
        if not (count.is_integer() and 1 <= count <= _MOST_POINTS):
            cause = Notice("a section needs its place, and a count of 1 to {most} points", most=_MOST_POINTS)
            raise lines.fault(cause)
        if shape.locations and location < shape.locations[-1]:
            raise lines.fault(Notice("the sections are not in order, from the bow aft"))
        shape.locations.append(location)
        shape.sections.append(np.array([lines.numbers(2) for _ in range(int(count))]))
    if len(set(shape.locations)) < 2:
        raise lines.fault(Notice("a shape needs sections at two places or more"))
    return shape


def _after_shape(lines: _Lines, shape: Shape) -> bytes:
    """Reads to the next record. The shell's thicknesses are passed over, since the sections already include them."""
    while not (line := lines.text()).startswith(b"*"):
        shape.has_properties |= line.upper().startswith(b"PROP")
        if re.fullmatch(rb"[^,]+,[^,]+", line) and not shape.has_properties:
            raise lines.fault(Notice("the shape has more sections or points than it announces"))
    return line


def _component(lines: _Lines, name: bytes, shapes: dict[bytes, Shape]) -> Component:
    line, (side,) = lines.line, lines.numbers(1)
    if side not in (-1, 0, 1):
        raise lines.fault(Notice("a component's side must be -1, 0 or 1"))
    (effectiveness,) = lines.numbers(1)
    if abs(effectiveness) > 1:
        raise lines.fault(Notice("a component's effectiveness must be from -1 to 1"))
    shift = lines.numbers(3)
    if (shape := lines.text()) not in shapes:
        raise lines.fault(Notice('"{name}" is not defined above', name=printable(shape)))
    return Component(printable(name), line, int(side), effectiveness, shift, shapes[shape])


def _part(lines: _Lines, components: dict[bytes, Component]) -> Part:
    name, line = printable(lines.text().partition(b"\\")[0]), lines.line
    lines.skip("S")
    kind = lines.whole()
    lines.skip("FS")
    own = []
    for _ in range(lines.count()):
        if (component := lines.text()) not in components:
            raise lines.fault(Notice('"{name}" is not defined above', name=printable(component)))
        own.append(components[component])
    return Part(name, line, kind, own)

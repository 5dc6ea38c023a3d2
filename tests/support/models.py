"""Writes small FREE!ship and GHS files, from the layouts of those formats."""

import struct

FOOT = 0.3048
_VERSIONS = (
    "1.0 1.1 1.2 1.3 1.4 1.5 1.6 1.65 1.7 1.8 1.9 1.91 1.95 1.98 2.0 2.01 2.1 2.2 2.3 2.4 2.5 2.6 2.7 2.8 2.9 2.95 "
    "2.96 2.97 2.98 3.0 3.02 3.03 3.05 3.09 3.1 3.13 3.14 3.17 3.27 3.32 3.35 4.21 4.3 4.62 5.0"
)
VERSIONS = _VERSIONS.split()


class Net:
    """A control net. Faces are given by their corners' coordinates, and share the points that are the same."""

    def __init__(self):
        self.points, self.corners, self.edges, self.faces = [], set(), {}, []

    def face(self, *places, layer=0, sharp=True):
        self.points += [place for place in places if place not in self.points]
        indices = [self.points.index(place) for place in places]
        self.faces.append((indices, layer))
        self.corners |= set(indices) if sharp else set()
        for edge in zip(indices, [*indices[1:], indices[0]], strict=True):
            self.edges[frozenset(edge)] = sharp or self.edges.get(frozenset(edge), False)
        return self

    def box(self, x=(0, 20), y=(0, 3), z=(0, 3), *, without=("port",), **options):
        (a, f), (p, s), (k, d) = x, y, z
        sides = {
            "aft": [(a, p, k), (a, p, d), (a, s, d), (a, s, k)],
            "fwd": [(f, p, k), (f, s, k), (f, s, d), (f, p, d)],
            "port": [(a, p, k), (f, p, k), (f, p, d), (a, p, d)],
            "starboard": [(a, s, k), (a, s, d), (f, s, d), (f, s, k)],
            "bottom": [(a, p, k), (a, s, k), (f, s, k), (f, p, k)],
            "top": [(a, p, d), (f, p, d), (f, s, d), (a, s, d)],
        }
        for name, places in sides.items():
            if name not in without:
                self.face(*places, **options)
        return self


class Picture(bytes):
    """The bytes of a model's preview."""


def freeship(net, *, version="2.6", binary=True, feet=False, layers=(("Hull", True, True),), precision=0):
    """A model's file. Each layer is its name, whether it is symmetric, and whether it is used in hydrostatics."""

    def since(first, *fields):
        return list(fields) if float(version) >= first else []

    fields = [
        precision,
        1,
        *[True] * 10,
        0.1,
        *since(1.95, True),
        *since(2.1, 0.1),
        *since(2.2, *[False] * 6),
    ]
    fields += [*since(2.5, True), "Ñandú", "", 20.0, 6.0, 1.5, True, 1.025, 1.0, True, 15790320, int(feet)]
    fields += [True, 10.0, False, "A comment", "", *since(2.1, 1, True, 4, 3, Picture(b"\xff\xd8\n\r\x00"))]
    fields += since(2.3, True) + since(2.5, *[0.5] * 4, 2, 1.0, 2.0, *[0.1] * 3, True, 1, 5.0, 0, True, 1.0)
    fields += [*since(3.17, False), *since(3.32, True), *since(5.0, 7), len(layers)]
    for number, (name, is_symmetric, displaces) in enumerate(layers):
        fields += [name, 30 - number, 32768, True, is_symmetric, False, *since(1.8, not displaces, displaces)]
        fields += [*since(1.91, 7.8, 0.005), *since(2.01, True), *since(2.6, 255)]
    fields += [0, len(net.points)]
    for index, point in enumerate(net.points):
        fields += [point, 3 * (index in net.corners), False, *since(1.98, False)]
    fields += [
        len(net.edges),
        *(one for ends, is_crease in net.edges.items() for one in (*ends, is_crease, False)),
    ]
    fields += [*since(1.95, 1, 2, 0, 1, False), len(net.faces)]
    fields += [one for indices, layer in net.faces for one in (len(indices), *indices, layer, False)]
    if binary:
        return _packed("FREE!ship") + bytes([VERSIONS.index(version)]) + b"".join(map(_packed, fields))
    return "".join(f"{_written(one)}\r\n" for one in ("FREE!ship", version, *fields)).encode("cp1252")


def _packed(field):
    if isinstance(field, str | Picture):
        content = field.encode("cp1252") if isinstance(field, str) else field
        return struct.pack("<i", len(content)) + content
    if isinstance(field, tuple):
        return struct.pack("<3f", *field)
    return struct.pack({bool: "?", int: "<i", float: "<f"}[type(field)], field)


def _written(field):
    if isinstance(field, Picture):
        return f"{len(field)}\r\n{field.hex().upper()}"
    if isinstance(field, tuple):
        return " ".join(map(str, field))
    return int(field) if isinstance(field, bool) else field


def shape(name, *sections, after="0,0,0\n"):
    """A GHS shape, from sections that are each a location and its points. They are given in metres."""
    lines = ["*", name, str(len(sections))]
    for location, points in sections:
        lines += [f"{location / FOOT},{len(points)}", *(f"{y / FOOT}, {z / FOOT}" for y, z in points)]
    return "\n".join(lines) + "\n" + after


def prism(name, points, x=(-20, 0), **options):
    return shape(name, (x[0], points), (x[1], points), **options)


def component(name, shape_name=None, side=0, effectiveness=1, shift=(0, 0, 0)):
    feet = ",".join(str(metres / FOOT) for metres in shift)
    return f"**\n{name}\n{side}\n{effectiveness}\n{feet}\n{shape_name or name}\n"


def part(name, *components, kind=1):
    return "\n".join(
        ["***", name, "SEA WATER", str(kind), "1.025", "0,0,0", str(len(components)), *components, ""]
    )


def ghs(*records):
    return (
        "A barge\n1234\\AB\n\\A comment, with *** in it\nP:M\nOL:Aft perpendicular\n"
        + "".join(records)
        + "****\n"
    )

"""Meshes with known answers, and an independent clipping of a section."""

import struct
from math import cos, radians, sin

import numpy as np
from scipy.optimize import brentq

import booklet
from booklet.hull import Hull
from booklet.hull.hydrostatics.model import model_of
from booklet.text.language import ENGLISH
from tests.support.folders import VesselFolder

_QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def cuboid(x=(0, 20), y=(-3, 3), z=(0, 3)):
    """Two triangles each for aft, forward, port, starboard, bottom and top, in that order."""
    corners = np.array([(a, b, c) for a in x for b in y for c in z], float)
    return corners[[face for a, b, c, d in _QUADS for face in ((a, b, c), (a, c, d))]]


def subdivided(triangles):
    a, b, c = triangles.transpose(1, 0, 2)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    return np.concatenate(
        [np.stack(face, 1) for face in ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))]
    )


def binary_stl(triangles):
    facets = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("extra", "<u2")])
    facets["corners"] = triangles
    return b"solid, though binary".ljust(80) + struct.pack("<I", len(triangles)) + facets.tobytes()


def hull_from(folder, content, name="hull.stl", **options):
    content = binary_stl(content) if isinstance(content, np.ndarray) else content
    return Hull.from_file(VesselFolder(folder).write(name, content).path / name, **options)


def barge(parent, mass=184.5, lcg=10.0, vcg=1.8):
    """A 20 × 6 × 3 m box, at 1.5 m of draught, with nothing but her hull."""
    folder = VesselFolder(parent / "barge").write("hull.stl", binary_stl(cuboid()))
    folder.write("tanks.csv", "id,content,density\n").write("loads.csv", "id,kind,mass,lcg,tcg,vcg\n")
    folder.write("rules/plain.toml", PLAIN_RULES)
    return folder.write(
        "vessel.toml",
        'format = 1\nname = "Barge"\ntype = "general"\nrules = ["plain"]\n[dimensions]\nlength_bp = 20.0\n'
        f"breadth = 6.0\ndepth = 3.0\n[lightship]\nmass = {mass}\nlcg = {lcg}\nvcg = {vcg}\n",
    )


PLAIN_RULES = """name = "Plain"
title = "GM alone"
conditions = { departure = "1" }
criterion = [{ id = "gm", clause = "2", kind = "gm", limit = 0.15 }]
"""


def section_kn(polygons, area, heel):
    """KN of a prism whose section is `polygons` (y, z; anticlockwise), with `area` of it under water."""
    c, s = cos(radians(heel)), sin(radians(heel))
    turned = [[(y * c + z * s, z * c - y * s) for y, z in polygon] for polygon in polygons]

    def wet(level):
        total = moment = 0.0
        for polygon in turned:
            for (u0, v0), (u1, v1) in zip(polygon, polygon[1:] + polygon[:1], strict=True):
                if v0 != v1:  # Green's theorem: area = ∮u dv, moment = ∮u²/2 dv
                    low, high = min(v0, level), min(v1, level)
                    a, b = (u0 + (u1 - u0) * (v - v0) / (v1 - v0) for v in (low, high))
                    total += (a + b) / 2 * (high - low)
                    moment += (a * a + a * b + b * b) / 6 * (high - low)
        return total, moment

    return wet(brentq(lambda level: wet(level)[0] - area, -50, 50, xtol=1e-13))[1] / area


def rectangle(y=(-3, 3), z=(0, 3)):
    return [(y[0], z[0]), (y[1], z[0]), (y[1], z[1]), (y[0], z[1])]


def blocks(xs, ys, zs, is_solid):
    """The closed skin of the cells between these planes for which `is_solid(i, j, k)`."""
    shape = len(xs) - 1, len(ys) - 1, len(zs) - 1
    solid = {cell for cell in np.ndindex(shape) if is_solid(*cell)}
    steps = [(-1, 0, 0), (1, 0, 0), (0, -1, 0), (0, 1, 0), (0, 0, -1), (0, 0, 1)]
    return np.concatenate(
        [
            cuboid(xs[i : i + 2], ys[j : j + 2], zs[k : k + 2])[2 * side : 2 * side + 2]
            for i, j, k in sorted(solid)
            for side, (a, b, c) in enumerate(steps)
            if (i + a, j + b, k + c) not in solid
        ]
    )


def quad(*corners):
    return np.array(corners, float)[[[0, 1, 2], [0, 2, 3]]]


def model_in(folder):
    return model_of(booklet.load(folder.path).hull)


def hull_findings(folder, level=None):
    found = [one for one in booklet.load(folder.path).findings if one.file.startswith("hull")]
    return " ".join(ENGLISH.say(one.message) for one in found if level in (None, one.level))

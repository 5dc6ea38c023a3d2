"""Writes small Rhino, STEP and IGES files of surfaces whose volumes are known in closed form."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np
import rhino3dm


@dataclass
class Patch:
    """A spline surface with control points (rows, columns, 3). Each way is one span, unless `knots` is given."""

    points: np.ndarray
    knots: tuple | None = None

    def knots_of(self, way):
        count = self.points.shape[way]
        return (self.knots and self.knots[way]) or [0.0] * count + [1.0] * count

    def degree(self, way):
        return len(self.knots_of(way)) - self.points.shape[way] - 1

    def edges(self, gap=(0, 0, 0), loose=2):
        """The control points and knots of the four edges in turn. The middle of edge `loose` is off by `gap`."""
        nets = self.points[:, 0], self.points[-1], self.points[::-1, -1], self.points[0, ::-1]
        for index, net in enumerate(nets):
            knots, points = self.knots_of(index % 2), np.array(net, float)
            points[1:-1] += 2 * np.array(gap) * (index == loose)
            yield points, knots if index < 2 else [1 - knot for knot in reversed(knots)]


def half_hull(section, knots=None):
    """A hull 20 m long with a transom. Its section (y, z) there narrows as 1 − (x / 20)², so holds 40/3 m of it."""
    points = [[(x, share * y, z) for y, z in section] for x, share in ((0, 1), (10, 1), (20, 0))]
    return Patch(np.array(points, float), (None, knots))


# A parabola, with 2/3 of 6 × 3 m² within both sides of it. And a V bottom with a chine, of 15 m².
ROUND, ROUND_VOLUME = half_hull([(0, 0), (1.5, 0), (3, 3)]), 12 * 40 / 3
CHINED = half_hull([(0, 0), (1.5, 0.5), (3, 1), (3, 2), (3, 3)], [0, 0, 0, 0.5, 0.5, 1, 1, 1])
CHINED_VOLUME = 15 * 40 / 3


def rhino_mesh(triangles):
    mesh = rhino3dm.Mesh()
    for index, triangle in enumerate(triangles.tolist()):
        for corner in triangle:
            mesh.Vertices.Add(*corner)
        mesh.Faces.AddFace(3 * index, 3 * index + 1, 3 * index + 2)
    return mesh


def rhino_model(unit="Millimeters"):
    model = rhino3dm.File3dm()
    model.Settings.ModelUnitSystem = getattr(rhino3dm.UnitSystem, unit)
    model.Layers.Add(rhino3dm.Layer())
    return model


def saved(model, folder):
    model.Write(str(folder / "model.3dm"), 7)
    return (folder / "model.3dm").read_bytes()


def rhino_surface(patch, weights=None):
    rows, columns, _ = patch.points.shape
    orders = patch.degree(0) + 1, patch.degree(1) + 1
    surface = rhino3dm.NurbsSurface.Create(3, weights is not None, *orders, rows, columns)
    for i, j in np.ndindex(rows, columns):
        weight = 1.0 if weights is None else weights[j]
        surface.Points[i, j] = rhino3dm.Point4d(*weight * patch.points[i, j], weight)
    for way, knots in enumerate((surface.KnotsU, surface.KnotsV)):
        for index, knot in enumerate(patch.knots_of(way)[1:-1]):
            knots[index] = knot
    return surface


_NEVER_FREED = []


def box_with_a_meshed_roof(folder):
    """A box of 360 m³. Only its top has a saved mesh, which is a roof of 40 m³ more, to show that it was read.

    Call this in a worker process: rhino3dm frees a face's mesh twice.
    """
    model, box = (
        rhino_model("Meters"),
        rhino3dm.Brep.CreateFromBoundingBox(rhino3dm.BoundingBox(0, -3, 0, 20, 3, 3)),
    )
    top = next(face for face in box.Faces if face.GetBoundingBox().Min.Z > 2.9)
    corners, peak = [(0, -3, 3), (20, -3, 3), (20, 3, 3), (0, 3, 3)], (10, 0, 4)
    roof = rhino_mesh(np.array([(corners[n - 1], corners[n], peak) for n in range(4)], float))
    top.SetMesh(roof, rhino3dm.MeshType.Render)
    model.Objects.AddBrep(box)
    _NEVER_FREED.append((model, box, top, roof))
    return saved(model, folder)


def _listed(items):
    return f"({','.join(map(str, items))})"


class StepFile:
    def __init__(self):
        self.entities = []

    def add(self, text):
        self.entities.append(f"#{len(self.entities) + 1}={text};")
        return f"#{len(self.entities)}"

    def triple(self, kind, figures):
        return self.add("{}('',({:.6f},{:.6f},{:.6f}))".format(kind, *figures))

    def points(self, points):
        return _listed(self.triple("CARTESIAN_POINT", point) for point in points)

    def text(self, representation, item, prefix="$"):
        add = self.add
        unit = add(f"(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.))")
        space = add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({unit}))REPRESENTATION_CONTEXT('',''))"
        )
        shape = add(f"{representation}('',({item}),{space})")
        use = add("APPLICATION_CONTEXT('')")
        product = add("PRODUCT('','','',({}))".format(add(f"PRODUCT_CONTEXT('',{use},'')")))
        version, stage = (
            add(f"PRODUCT_DEFINITION_FORMATION('','',{product})"),
            add(f"PRODUCT_DEFINITION_CONTEXT('',{use},'')"),
        )
        defined = add(
            "PRODUCT_DEFINITION_SHAPE('','',{})".format(add(f"PRODUCT_DEFINITION('','',{version},{stage})"))
        )
        add(f"SHAPE_DEFINITION_REPRESENTATION({defined},{shape})")
        header = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));"
        return "\n".join(
            [
                "ISO-10303-21;",
                "HEADER;",
                header,
                "ENDSEC;",
                "DATA;",
                *self.entities,
                "ENDSEC;",
                "END-ISO-10303-21;\n",
            ]
        )


def step_face(patch, gap, loose=2):
    """A STEP file in metres of one face, with an edge that lies off its surface."""

    def runs(knots):
        counts, values = zip(*((len(list(run)), float(knot)) for knot, run in groupby(knots)), strict=True)
        return _listed(counts), _listed(values)

    step, edges, sides = StepFile(), list(patch.edges(gap, loose)), []
    corners = [step.add(f"VERTEX_POINT('',{step.triple('CARTESIAN_POINT', net[0])})") for net, _ in edges]
    for index, (net, knots) in enumerate(edges):
        curve = step.add(
            f"B_SPLINE_CURVE_WITH_KNOTS('',{patch.degree(index % 2)},{step.points(net)},.UNSPECIFIED.,.F.,.F.,"
            f"{','.join(runs(knots))},.UNSPECIFIED.)"
        )
        edge = step.add(f"EDGE_CURVE('',{corners[index]},{corners[(index + 1) % 4]},{curve},.T.)")
        sides.append(step.add(f"ORIENTED_EDGE('',*,*,{edge},.T.)"))
    (u_counts, us), (v_counts, vs) = runs(patch.knots_of(0)), runs(patch.knots_of(1))
    surface = step.add(
        f"B_SPLINE_SURFACE_WITH_KNOTS('',{patch.degree(0)},{patch.degree(1)},"
        f"{_listed(map(step.points, patch.points))},.UNSPECIFIED.,.F.,.F.,.F.,"
        f"{u_counts},{v_counts},{us},{vs},.UNSPECIFIED.)"
    )
    bound = step.add("FACE_OUTER_BOUND('',{},.T.)".format(step.add(f"EDGE_LOOP('',{_listed(sides)})")))
    shell = step.add("OPEN_SHELL('',({}))".format(step.add(f"ADVANCED_FACE('',({bound}),{surface},.T.)")))
    model = step.add(f"SHELL_BASED_SURFACE_MODEL('',({shell}))")
    return step.text("MANIFOLD_SURFACE_SHAPE_REPRESENTATION", model)


class IgesFile:
    def __init__(self):
        self.directory, self.data = [], []

    def add(self, kind, *figures, form=0, is_part=True):
        pointer = len(self.directory) + 1
        words = [f"{one:.6f}" if isinstance(one, float) else str(one) for one in (kind, *figures)]
        texts = [",".join(words[start : start + 4]) + "," for start in range(0, len(words), 4)]
        texts[-1] = texts[-1][:-1] + ";"
        status = "00010000" if is_part else "00000000"
        entries = [kind, len(self.data) + 1, 0, 0, 0, 0, 0, 0, status], [kind, 0, 0, len(texts), form]
        self.data += [f"{text:64}{pointer:8}" for text in texts]
        self.directory += ["".join(f"{one:>8}" for one in entry) for entry in entries]
        return pointer

    def curve(self, points, knots):
        count, figures = len(points), [*knots, *[1] * len(points), *np.ravel(points), 0, 1, 0, 0, 0]
        return self.add(126, count - 1, len(knots) - count - 1, 0, 0, 1, 0, *map(float, figures))

    def surface(self, patch, is_part=True):
        rows, columns, _ = patch.points.shape
        figures = [*patch.knots_of(0), *patch.knots_of(1), *[1] * (rows * columns)]
        figures += [*patch.points.transpose(1, 0, 2).ravel(), 0, 1, 0, 1]
        sizes = rows - 1, columns - 1, patch.degree(0), patch.degree(1)
        return self.add(128, *sizes, 0, 0, 1, 0, 0, *map(float, figures), is_part=is_part)

    def text(self, flag=6, name="M"):
        about = [
            "1H,,1H;,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,1.,",
            f"{flag},{len(name)}H{name},1,1.,13H000101.000000,1.E-6,1.E5,1Ha,1Ha,11,0;",
        ]
        parts = {"S": [""], "G": about, "D": self.directory, "P": self.data}
        parts["T"] = ["".join(f"{letter}{len(lines):7}" for letter, lines in parts.items())]
        return "".join(
            f"{line:72}{key}{n:7}\n" for key, lines in parts.items() for n, line in enumerate(lines, 1)
        )


def iges_face(patch, gap, loose=2):
    """An IGES file in metres of one face, with an edge that lies off its surface."""
    iges, edges = IgesFile(), list(patch.edges(gap, loose))
    surface, square = iges.surface(patch), [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 0)]
    corners = iges.add(502, 4, *(float(figure) for net, _ in edges for figure in net[0]), form=1)
    ends = [(iges.curve(*edge), corners, n + 1, corners, (n + 1) % 4 + 1) for n, edge in enumerate(edges)]
    listed = iges.add(504, 4, *np.ravel(ends), form=1)
    sides = [(0, listed, n + 1, 1, 1, 0, iges.curve(square[n : n + 2], (0, 0, 1, 1))) for n in range(4)]
    iges.add(510, surface, 1, 1, iges.add(508, 4, *np.ravel(sides), form=1), form=1, is_part=False)
    return iges.text()

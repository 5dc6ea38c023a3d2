"""The triangles of a Rhino, STEP or IGES file called `hull` in the current folder.

A damaged CAD file can make the native reader abort, hang or ask for all the memory, so this runs in a worker process.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, compress, islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from booklet.hull.files.doubled_surfaces import are_doubled
from booklet.hull.files.facet_sag import Coarseness, coarseness_of
from booklet.hull.files.surface_sampling import TooManyPointsError, flat_cap, grid_triangles, sampled
from booklet.hull.repair.rays import TangleError
from booklet.maths.arrays import Array, unit_vectors

# How far a facet may stand from the true surface, as a share of the model's length.
_SAG = 1e-4
_DEEPEST_NESTING, _MOST_OBJECTS = 20, 200_000
_GLTF_TYPES = {5121: "<u1", 5123: "<u2", 5125: "<u4", 5126: "<f4"}


class CadError(Exception):
    """A CAD file cannot be read. The first argument is a key of the messages in cad.py."""


@dataclass(frozen=True)
class CadMesh:
    """The triangles (n, 3, 3) of a CAD file, the name of their unit, and their `coarseness` if it was measured.

    `doubled` is how many surfaces were left out because the file holds a mesh of them too.
    """

    triangles: Array
    unit: str
    coarseness: Coarseness | None = None
    doubled: int = 0


class _Part(NamedTuple):
    """A Rhino mesh or surface, the matrix (4, 4) that places it, and whether it is a mesh object in its own right."""

    shape: Any
    matrix: Array
    is_mesh_object: bool


def gathered(pieces: Iterator[Array], most: int, width: int = 3) -> Array:
    """All the pieces as one array of triangles (n, 3, `width`). Raises CadError past `most`, or too many pieces."""
    return np.concatenate([np.zeros((0, 3, width)), *_listed(pieces, most)])


def _listed(pieces: Iterator[Array], most: int) -> list[Array]:
    found, count = [], 0
    for piece in pieces:
        found.append(piece)
        count += len(piece)
        if count > most or len(found) >= _MOST_OBJECTS:
            raise CadError("large")
    return found


def _length(triangles: Array) -> float:
    return float(np.ptp(triangles.reshape(-1, 3), axis=0).max()) if len(triangles) else 0.0


def read_rhino(most: int) -> CadMesh:
    """The visible triangles, at most `most`, of the Rhino file called `hull`.

    Surfaces with no saved mesh are sampled roughly to find the model's size, and then again to suit that size.
    """
    import rhino3dm

    def placed(parts: list[_Part], sag: float) -> Iterator[Array]:
        for part, matrix, _ in parts:
            # A block may be drawn at another size than it is placed.
            scale = float(np.linalg.norm(matrix[:3, :3], 2)) or 1.0
            yield _rhino_triangles(rhino3dm, part, sag / scale, most) @ matrix[:3, :3].T + matrix[:3, 3]

    model: Any = rhino3dm.File3dm.Read("hull")
    if model is None:
        raise CadError("damaged")
    own = [item for item in model.Objects if not item.Attributes.IsInstanceDefinitionObject]
    unit = str(model.Settings.ModelUnitSystem).rpartition(".")[2]
    parts = list(islice(_rhino_parts(rhino3dm, model, own, np.eye(4), 0), _MOST_OBJECTS + 1))
    meshes = [part for part in parts if isinstance(part.shape, rhino3dm.Mesh)]
    surfaces = [part for part in parts if not isinstance(part.shape, rhino3dm.Mesh)]
    saved = _listed(placed(meshes, 0.0), most)
    length = _length(np.concatenate([gathered(iter(saved), most), gathered(placed(surfaces, np.inf), most)]))
    # The sags of a facet along the surface and across it add up.
    pieces = _listed(chain(saved, placed(surfaces, _SAG * length / 2)), most)
    is_object = np.array([part.is_mesh_object for part in (*meshes, *surfaces)], bool)
    is_doubled = np.zeros(len(pieces), bool)
    if is_object.any():
        objects = gathered(compress(pieces, is_object), most)
        is_doubled[~is_object] = are_doubled(list(compress(pieces, ~is_object)), objects, length)
    return CadMesh(gathered(compress(pieces, ~is_doubled), most), unit, doubled=int(is_doubled.sum()))


def _rhino_parts(rhino: Any, model: Any, items: list[Any], matrix: Array, nesting: int) -> Iterator[_Part]:
    """Each visible mesh, or surface that has none, with the matrix (4, 4) that puts it in its place."""
    if nesting > _DEEPEST_NESTING:
        raise CadError("damaged")
    for item in items:
        if not _is_shown(rhino, model, item.Attributes):
            continue
        shape = item.Geometry
        if isinstance(shape, rhino.InstanceReference):
            block = model.InstanceDefinitions.FindId(shape.ParentIdefId)
            members = [model.Objects.FindId(one) for one in block.GetObjectIds()] if block else []
            if not members or None in members:
                raise CadError("linked")
            placement = np.eye(4)
            placement[:3] = [[getattr(shape.Xform, f"M{i}{j}") for j in range(4)] for i in range(3)]
            yield from _rhino_parts(rhino, model, members, matrix @ placement, nesting + 1)
        else:
            is_mesh = isinstance(shape, rhino.Mesh)
            yield from (_Part(part, matrix, is_mesh) for part in _meshes_or_surfaces(rhino, shape))


def _is_shown(rhino: Any, model: Any, attributes: Any) -> bool:
    if not attributes.Visible or attributes.Mode == rhino.ObjectMode.Hidden:
        return False
    layer = (
        model.Layers.FindIndex(attributes.LayerIndex)
        if 0 <= attributes.LayerIndex < len(model.Layers)
        else None
    )
    for _ in range(_DEEPEST_NESTING):
        if layer is None:
            break
        if not layer.Visible:
            return False
        layer = model.Layers.FindId(layer.ParentLayerId) if layer.ParentLayerId.int else None
    return True


def _meshes_or_surfaces(rhino: Any, shape: Any) -> list[Any]:
    if isinstance(shape, rhino.Mesh):
        return [shape]
    if isinstance(shape, rhino.Brep):
        return [_saved_mesh(rhino, face) or _whole_surface(face) for face in shape.Faces]
    if isinstance(shape, rhino.Extrusion):
        return [_saved_mesh(rhino, shape) or shape]
    if isinstance(shape, rhino.SubD):
        raise CadError("unmeshed")
    return [shape.ToNurbsSurface()] if isinstance(shape, rhino.Surface) else []


def _saved_mesh(rhino: Any, shape: Any) -> Any:
    mesh = shape.GetMesh(rhino.MeshType.Any)
    return mesh if mesh is not None and len(mesh.Faces) else None


def _whole_surface(face: Any) -> Any:
    """The NURBS surface of an untrimmed face. A trimmed face is refused, since its surface is larger than it."""
    alone = face.DuplicateFace(False)
    if alone is None or not alone.IsSurface:
        raise CadError("unmeshed")
    return face.UnderlyingSurface().ToNurbsSurface()


def _rhino_triangles(rhino: Any, part: Any, sag: float, most: int) -> Array:
    if isinstance(part, rhino.Mesh):
        return _mesh_triangles(part)
    if isinstance(part, rhino.Extrusion):
        return _extrusion_triangles(rhino, part, sag, most)
    return grid_triangles(_grid(part, sag, most))


def _grid(surface: Any, sag: float, most: int) -> Array:
    if surface is None or not surface.IsValid:
        raise CadError("damaged")
    return sampled(surface, sag, most)


def _mesh_triangles(mesh: Any) -> Array:
    points = np.array([(point.X, point.Y, point.Z) for point in mesh.Vertices]).reshape(-1, 3)
    quads = np.array([mesh.Faces[index] for index in range(len(mesh.Faces))], int).reshape(-1, 4)
    return np.asarray(points[np.concatenate([quads[:, :3], quads[quads[:, 2] != quads[:, 3]][:, [0, 2, 3]]])])


def _extrusion_triangles(rhino: Any, shape: Any, sag: float, most: int) -> Array:
    walls = []
    for index in range(shape.ProfileCount):
        ends = (shape.Profile3d(index, end).ToNurbsCurve() for end in (0.0, 1.0))
        walls.append(_grid(rhino.NurbsSurface.CreateRuledSurface(*ends), sag, most))
    pieces = [grid_triangles(wall) for wall in walls]
    # A rough sample is only for the size, and its profiles may cross.
    if sag < np.inf:
        bottom, top = [wall[::-1, 0] for wall in walls], [wall[:, -1] for wall in walls]
        for rings in compress((bottom, top), (shape.IsCappedAtBottom, shape.IsCappedAtTop)):
            if (cap := flat_cap(rings)) is None:
                raise CadError("unmeshed")
            pieces.append(cap)
    return np.concatenate(pieces)


def read_exchange(kind: str, most: int, angle: float) -> CadMesh:
    """The triangles, at most `most`, of the STEP or IGES file called `hull`, whose edges turn by `angle` [rad] at most.

    It is meshed roughly to find its size, and then again to suit that size.
    """
    import cascadio

    def meshed(**tolerances: Any) -> Array:
        scene = cascadio.load(content, "step" if kind == "step" else "iges", use_parallel=False, **tolerances)
        if not scene:
            raise CadError("damaged")
        return gathered(_gltf_pieces(scene), most, width=6)

    content = Path("hull").read_bytes()
    # The mesher works in millimetres. It hands STEP back in metres, and IGES as it is.
    unit, to_millimetres = ("Meters", 1000) if kind == "step" else ("Millimeters", 1)
    rough = meshed(tol_linear=0.1, tol_relative=True)[..., :3]
    if not len(rough):
        return CadMesh(rough, unit)
    length = _length(rough)
    corners = meshed(tol_linear=_SAG * (to_millimetres * length), tol_angular=angle)
    triangles, normals = corners[..., :3], corners[..., 3:]
    return CadMesh(triangles, unit, coarseness_of(triangles, normals, _SAG * length, length))


def _gltf_pieces(scene: bytes) -> Iterator[Array]:
    """The triangles (n, 3, 6) of each part. A corner is its point, and then the true surface's normal there."""
    size = int.from_bytes(scene[12:16], "little")
    about, data = json.loads(scene[20 : 20 + size]), scene[28 + size :]

    def rows(index: int) -> NDArray[Any]:
        accessor = about["accessors"][index]
        start = about["bufferViews"][accessor["bufferView"]].get("byteOffset", 0) + accessor.get(
            "byteOffset", 0
        )
        count = accessor["count"] * (3 if accessor["type"] == "VEC3" else 1)
        return np.frombuffer(data, _GLTF_TYPES[accessor["componentType"]], count, start).reshape(-1, 3)

    waiting = [(index, np.eye(4)) for one in about.get("scenes", [])[:1] for index in one.get("nodes", [])]
    while waiting:
        index, parent = waiting.pop()
        node = about["nodes"][index]
        matrix = parent @ _placement(node)
        waiting += [(child, matrix) for child in node.get("children", [])]
        for part in about["meshes"][node["mesh"]]["primitives"] if "mesh" in node else ():
            if part.get("mode", 4) == 4:
                points = rows(part["attributes"]["POSITION"]) @ matrix[:3, :3].T + matrix[:3, 3]
                # A part that the file gives as facets has no surface, and may have no normals.
                given = part["attributes"].get("NORMAL")
                normals = 0 * points if given is None else unit_vectors(rows(given) @ matrix[:3, :3].T)
                yield np.hstack([points, normals])[rows(part["indices"])]


def _placement(node: dict[str, Any]) -> Array:
    if "matrix" in node:
        return np.reshape(node["matrix"], (4, 4)).T
    x, y, z, w = node.get("rotation", (0, 0, 0, 1))
    cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    matrix = np.eye(4)
    matrix[:3, :3] = (np.eye(3) + 2 * w * cross + 2 * cross @ cross) * node.get("scale", 1)
    matrix[:3, 3] = node.get("translation", 0)
    return matrix


def read(kind: str, most: int, angle: float) -> CadMesh | str:
    """The mesh of the CAD file called `hull`, or else the key of a fault.

    `kind` is "rhino", "step" or "iges". More than `most` triangles is a fault. `angle` [rad] is for `read_exchange`.
    """
    try:
        return read_rhino(most) if kind == "rhino" else read_exchange(kind, most, angle)
    except CadError as error:
        return str(error)
    except ImportError:
        return "reader"
    except (MemoryError, TangleError, TooManyPointsError):
        return "large"

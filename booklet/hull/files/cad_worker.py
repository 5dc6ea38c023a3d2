"""The triangles of a Rhino, STEP or IGES file called `hull` in the current folder.

A damaged CAD file can make the native reader abort, hang or ask for all the memory, so this runs in a worker process.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from booklet.maths.arrays import Array

# How far a facet may stand from the true surface, as a share of the model's length.
_SAG = 1e-4
_DEEPEST_NESTING, _MOST_OBJECTS = 20, 200_000
_GLTF_TYPES = {5121: "<u1", 5123: "<u2", 5125: "<u4", 5126: "<f4"}


class CadError(Exception):
    """A CAD file cannot be read. The first argument is a key of the messages in cad.py."""


def gathered(pieces: Iterator[Array], most: int) -> Array:
    """All the pieces as one array of triangles (n, 3, 3). Raises CadError past `most` triangles, or too many pieces."""
    found, count = [np.zeros((0, 3, 3))], 0
    for piece in pieces:
        found.append(piece)
        count += len(piece)
        if count > most or len(found) > _MOST_OBJECTS:
            raise CadError("large")
    return np.concatenate(found)


def read_rhino(most: int) -> tuple[Array, str]:
    """The visible triangles (n, 3, 3), at most `most`, of the Rhino file called `hull`, and the name of their unit."""
    import rhino3dm

    model: Any = rhino3dm.File3dm.Read("hull")
    if model is None:
        raise CadError("damaged")
    own = [item for item in model.Objects if not item.Attributes.IsInstanceDefinitionObject]
    unit = str(model.Settings.ModelUnitSystem).rpartition(".")[2]
    return gathered(_rhino_objects(rhino3dm, model, own, 0), most), unit


def _rhino_objects(rhino: Any, model: Any, items: list[Any], nesting: int) -> Iterator[Array]:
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
            matrix = np.array([[getattr(shape.Xform, f"M{i}{j}") for j in range(4)] for i in range(3)])
            for piece in _rhino_objects(rhino, model, members, nesting + 1):
                yield piece @ matrix[:, :3].T + matrix[:, 3]
        else:
            yield from map(_rhino_triangles, _saved_meshes(rhino, shape))


def _is_shown(rhino: Any, model: Any, attributes: Any) -> bool:
    if not attributes.Visible or attributes.Mode == rhino.ObjectMode.Hidden:
        return False
    layer = (
        model.Layers.FindIndex(attributes.LayerIndex) if attributes.LayerIndex < len(model.Layers) else None
    )
    for _ in range(_DEEPEST_NESTING):
        if layer is None:
            break
        if not layer.Visible:
            return False
        layer = model.Layers.FindId(layer.ParentLayerId) if layer.ParentLayerId.int else None
    return True


def _saved_meshes(rhino: Any, shape: Any) -> list[Any]:
    if isinstance(shape, rhino.Mesh):
        return [shape]
    if isinstance(shape, rhino.Brep):
        return [face.GetMesh(rhino.MeshType.Any) for face in shape.Faces]
    if isinstance(shape, rhino.Extrusion):
        return [shape.GetMesh(rhino.MeshType.Any)]
    return [None] if isinstance(shape, rhino.Surface | rhino.SubD) else []


def _rhino_triangles(mesh: Any) -> Array:
    if mesh is None:
        raise CadError("unmeshed")
    points = np.array([(point.X, point.Y, point.Z) for point in mesh.Vertices]).reshape(-1, 3)
    quads = np.array([mesh.Faces[index] for index in range(len(mesh.Faces))], int).reshape(-1, 4)
    return np.asarray(points[np.concatenate([quads[:, :3], quads[quads[:, 2] != quads[:, 3]][:, [0, 2, 3]]])])


def read_exchange(kind: str, most: int) -> tuple[Array, str]:
    """The triangles (n, 3, 3), at most `most`, of the STEP or IGES file called `hull`, and the name of their unit.

    It is meshed roughly to find its size, and then again to suit that size.
    """
    import cascadio

    def meshed(sag: float, *, is_relative: bool) -> Array:
        options: dict[str, Any] = {"tol_linear": sag, "tol_relative": is_relative, "use_parallel": False}
        scene = cascadio.load(content, "step" if kind == "step" else "iges", **options)
        if not scene:
            raise CadError("damaged")
        return gathered(_gltf_pieces(scene), most)

    content = Path("hull").read_bytes()
    # The mesher works in millimetres. It hands STEP back in metres, and IGES as it is.
    unit, to_millimetres = ("Meters", 1000) if kind == "step" else ("Millimeters", 1)
    rough = meshed(0.1, is_relative=True)
    if not len(rough):
        return rough, unit
    length = to_millimetres * float(np.ptp(rough.reshape(-1, 3), axis=0).max())
    return meshed(_SAG * length, is_relative=False), unit


def _gltf_pieces(scene: bytes) -> Iterator[Array]:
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
                yield points[rows(part["indices"])]


def _placement(node: dict[str, Any]) -> Array:
    if "matrix" in node:
        return np.reshape(node["matrix"], (4, 4)).T
    x, y, z, w = node.get("rotation", (0, 0, 0, 1))
    cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    matrix = np.eye(4)
    matrix[:3, :3] = (np.eye(3) + 2 * w * cross + 2 * cross @ cross) * node.get("scale", 1)
    matrix[:3, 3] = node.get("translation", 0)
    return matrix


def read(kind: str, most: int) -> tuple[Array, str] | str:
    """The triangles (n, 3, 3) of the CAD file called `hull` and the name of their unit, or else the key of a fault.

    `kind` is "rhino", "step" or "iges". More than `most` triangles is a fault.
    """
    try:
        return read_rhino(most) if kind == "rhino" else read_exchange(kind, most)
    except CadError as error:
        return str(error)
    except ImportError:
        return "reader"
    except MemoryError:
        return "large"

"""Makes a mesh a closed, outward solid and says what that took, or refuses it and says where."""

import numpy as np

from booklet.hull.cutting import area_vectors, mirrored
from booklet.hull.overlaps import miscounted
from booklet.hull.seams import SEAM_WIDTH, without_seams
from booklet.hull.solid import signed_volumes
from booklet.hull.topology import Indices, Mesh, connected, groups
from booklet.maths.arrays import Array
from booklet.support.errors import InputError, Problem
from booklet.text.messages import Message

_OVERLAP_SHARE = 2e-4


def place(point: Array) -> str:
    return "x = {:z.2f}, y = {:z.2f}, z = {:z.2f} m".format(*point)


def repaired(file: str, triangles: Array, breadth: float | None, notes: list[Message]) -> Array:
    """`breadth` [m], where it is known, tells a closed half from a whole hull that lies off the centreline."""
    mesh = _tidy(triangles)
    if _is_half(mesh, breadth):
        half = mesh.triangles
        half[..., 1][np.abs(half[..., 1]) < SEAM_WIDTH] = 0
        mesh = _tidy(mirrored(half[half[..., 1].any(1)]))
        notes.append(Message("The file holds half the hull. It was mirrored."))
    mesh, turned = _agreeing(mesh)
    own_faces = len(mesh.faces)
    if len(mesh.open_edges):
        mesh = _with_decks(file, mesh)
        notes.append(
            Message("The hull was open at the top. It was closed with a deck that is straight across.")
        )
    if len(faults := mesh.unbalanced_edges):
        cause = (
            f"{len(faults)} edges join more than two faces, the first at "
            f"{place(mesh.points[mesh.edges[faults[0]]].mean(0))}"
        )
        raise InputError(Problem(file, None, cause, "Unite overlapping solids, and take out inner surfaces."))
    parts = mesh.parts()
    inside_out = np.bincount(parts, signed_volumes(mesh.triangles - mesh.points.mean(0)))[parts] < 0
    if count := int((turned != inside_out[:own_faces]).sum()):
        notes.append(Message("{count:.0f} faces were inside out. They were turned.", count=count))
    return mesh.flipped(inside_out).triangles


def refuse_overlaps(file: str, triangles: Array, remedy: str) -> None:
    twice, point = miscounted(triangles)
    volume = float(signed_volumes(triangles - triangles.mean((0, 1))).sum())
    if twice > _OVERLAP_SHARE * abs(volume):
        cause = f"solids overlap or cross near {place(point)}: about {twice:.3g} m³ would count twice"
        raise InputError(Problem(file, None, cause, remedy))
    if volume < 1e-6:
        raise InputError(Problem(file, None, "the hull encloses no volume", remedy))


def _tidy(triangles: Array) -> Mesh:
    """Without repeated faces, or the wall between two solids that touch."""
    mesh = Mesh.welded(triangles)
    first, group = groups(np.sort(mesh.faces, 1).astype(np.int64))
    ways = np.where((mesh.faces < np.roll(mesh.faces, -1, 1)).sum(1) == 2, 1, -1)
    kept = np.sort(first[np.bincount(group, ways) != 0])
    # A mesh saved with both sides of every face would cancel whole.
    return without_seams(Mesh(mesh.points, mesh.faces[kept if len(kept) else np.sort(first)]))


def _is_half(mesh: Mesh, breadth: float | None) -> bool:
    ys = mesh.points[:, 1]
    if ys.min() < -SEAM_WIDTH and ys.max() > SEAM_WIDTH:
        return False
    if (np.abs(ys[mesh.edges[mesh.open_edges]]) < SEAM_WIDTH).all(1).any() and not is_symmetrical(
        mesh.triangles
    ):
        return True
    if breadth:
        return bool(abs(2 * np.abs(ys).max() - breadth) < abs(np.ptp(ys) - breadth))
    return bool(np.abs(ys).min() < SEAM_WIDTH) and not is_symmetrical(mesh.triangles)


def is_symmetrical(triangles: Array) -> bool:
    """Whether the surface's centre is midway between its sides."""
    areas, ys = np.linalg.norm(area_vectors(triangles), axis=1), triangles[..., 1]
    return bool(
        abs(np.average(ys.mean(1), weights=areas + 1e-30) - (ys.min() + ys.max()) / 2) < 0.01 * np.ptp(ys)
    )


def _agreeing(mesh: Mesh) -> tuple[Mesh, np.typing.NDArray[np.bool_]]:
    """Each piece with all its faces the same way out, and which faces were turned for that."""
    first, second = mesh.shared_edges
    count, clash = len(mesh.faces), mesh.edges[first, 0] == mesh.edges[second, 0]
    if not clash.any():
        return mesh, np.zeros(count, bool)
    # Node f is a face as it is, and node f + count the same face turned.
    one, other = first // 3, second // 3
    root = connected(2 * count, np.r_[one, one + count], np.r_[other + count * clash, other + count * ~clash])
    turned = root[:count] > root[count:]
    return mesh.flipped(turned), turned


def _with_decks(file: str, mesh: Mesh) -> Mesh:
    edges, parts, triangles = mesh.edges[mesh.open_edges], mesh.parts(), mesh.triangles
    rims, decks = connected(len(mesh.points), edges[:, 0], edges[:, 1])[edges[:, 0]], []
    names, sizes = np.unique(rims, return_counts=True)
    for name in names[sizes.argsort(kind="stable")]:
        rim = edges[rims == name]
        loop = _in_order(rim)
        if loop is None or not _is_deck_edge(
            mesh.points[loop], triangles[parts == parts[mesh.open_edges[rims == name][0] // 3]]
        ):
            lowest = mesh.points[rim].mean(1)[mesh.points[rim].mean(1)[:, 2].argmin()]
            cause = f"the hull leaks: a hole of {len(rim)} edges reaches down to {place(lowest)}"
            raise InputError(
                Problem(file, None, cause, "Close the hole. Only the whole deck may be left open.")
            )
        decks.append(_deck(loop[::-1], mesh.points[:, 0]))
    return Mesh(mesh.points, np.concatenate([mesh.faces, *decks]))


def _in_order(rim: Indices) -> Indices | None:
    """The vertices round a rim that is one simple loop."""
    following, loop = dict(rim.tolist()), [int(rim[0, 0])]
    while len(loop) <= len(rim) and loop[-1] in following:
        loop.append(following.pop(loop[-1]))
    return np.array(loop[:-1]) if len(loop) == len(rim) + 1 and loop[0] == loop[-1] else None


def _is_deck_edge(rim: Array, shell: Array) -> bool:
    """A rim that spans the piece's plan, stands high on it, and is the same on both sides."""
    enclosed = np.cross(rim, np.roll(rim, -1, 0)).sum(0) / 2
    facing = area_vectors(shell)[:, 2]
    plan, heights = max(facing[facing > 0].sum(), -facing[facing < 0].sum()), shell[..., 2]
    is_high = rim[:, 2].min() > heights.min() + 0.35 * np.ptp(heights)
    return bool(abs(enclosed[2]) > 0.7 * plan and is_high and abs(enclosed[1]) < 1e-4 * abs(enclosed[2]))


def _deck(loop: Indices, xs: Array) -> Indices:
    """Triangles from side to side, worked from the aft end, so that the deck follows the sheer."""
    ring = np.roll(loop, -int(xs[loop].argmin())).tolist()
    faces, left, right = [], 0, len(ring)
    while right - left > 1:
        one, other = ring[left], ring[right % len(ring)]
        if xs[ring[left + 1]] <= xs[ring[right - 1]]:
            left += 1
            faces.append((one, ring[left], other))
        else:
            right -= 1
            faces.append((one, ring[right], other))
    return np.array(faces[1:])

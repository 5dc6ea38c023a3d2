"""Makes a surface a closed, outward solid and keeps its own faces, where it can."""

import numpy as np

from booklet.hull.geometry.cutting import area_vectors, areas
from booklet.hull.geometry.solid import signed_volumes
from booklet.hull.geometry.topology import Mesh, bounds, connected, groups
from booklet.hull.repair.holes import small_patches
from booklet.hull.repair.open_edges import DECK, END, HOLE, KEEL, Spans
from booklet.hull.repair.rays import cast, grid_over
from booklet.hull.repair.record import RepairRecord
from booklet.hull.repair.seams import SEAM_WIDTH, without_seams
from booklet.maths.arrays import Array, Mask
from booklet.support.messages import Message

# Shares of the length: the widest seam, and the side of the largest hole that is patched.
_WIDEST_SEAM, _LARGEST_HOLE = 0.002, 0.01
_OVERLAP_SHARE = 2e-4
# An opening under this [m²] is rounding, and not worth a note.
_LEAST_TOLD = 0.005
# An opening with less of the hull's plan than this is a hole in the deck, and not a deck that was left out.
WHOLE_DECK = 0.7


def widest_seam(mesh: Mesh) -> float:
    """The width [m] of the widest gap that is closed as a seam: 0.2% of the mesh's length."""
    return _WIDEST_SEAM * float(np.ptp(mesh.points[:, 0]))


def patchable_area(mesh: Mesh) -> float:
    """The area [m²] of the largest hole that is simply patched: a square whose side is 1% of the mesh's length."""
    return (_LARGEST_HOLE * float(np.ptp(mesh.points[:, 0]))) ** 2


def tidy(triangles: Array) -> Mesh:
    """The triangles (n, 3, 3) welded into a mesh, without repeated faces or the wall between two solids that touch."""
    mesh = Mesh.welded(triangles)
    first, group = groups(np.sort(mesh.faces, 1).astype(np.int64))
    if len(first) == len(mesh.faces):
        return mesh
    ways = np.where((mesh.faces < np.roll(mesh.faces, -1, 1)).sum(1) == 2, 1, -1)
    once = Mesh(mesh.points, mesh.faces[np.sort(first)])
    cancelled = Mesh(mesh.points, mesh.faces[np.sort(first[np.bincount(group, ways) != 0])])
    # A shell that was saved with both sides of its faces would cancel too, and leave a hole.
    return cancelled if len(cancelled.faces) and len(cancelled.open_edges) <= len(once.open_edges) else once


def stitched(mesh: Mesh, width: float, repairs: RepairRecord) -> tuple[Mesh, Mask]:
    """The mesh with seams up to `width` [m] and small holes closed and its faces agreeing; and which faces
    were turned.
    """
    mesh, seams, widest = without_seams(mesh, width)
    if widest > SEAM_WIDTH:
        message = Message("Seams up to {width:.1f} mm wide were closed.", width=1000 * widest)
        repairs.say(message, np.stack([seams, seams], 1))
    mesh, turned = _agreeing(mesh)
    patches = small_patches(mesh, widest_seam(mesh), patchable_area(mesh))
    if len(patches):
        area = float(areas(mesh.points[patches]).sum())
        if area > SEAM_WIDTH**2:
            message = Message("Small holes and cracks were filled: {area:.2f} cm² in all.", area=1e4 * area)
            repairs.say(message, mesh.points[patches[:, :2]])
        mesh = Mesh(mesh.points, np.concatenate([mesh.faces, patches]))
    return mesh, np.r_[turned, np.zeros(len(patches), bool)]


def _agreeing(mesh: Mesh) -> tuple[Mesh, Mask]:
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


def spanned(mesh: Mesh, spans: Spans, repairs: RepairRecord) -> Mesh | None:
    """The mesh with its open deck, ends and keel closed straight across. None if it has other holes or a
    loose sheet.
    """
    if areas(spans.closing(spans.kinds == HOLE)).sum() > patchable_area(mesh) or _has_loose_sheet(
        mesh, spans
    ):
        return None
    whole = Mesh.welded(np.concatenate([mesh.triangles, spans.triangles]))
    # The two sides meet on the centreline, where their vertices need not match.
    whole = without_seams(whole, SEAM_WIDTH)[0]
    patches = small_patches(whole, widest_seam(mesh), patchable_area(mesh))
    tell_of_spans(mesh, spans, spans.kinds != HOLE, repairs)
    return Mesh(whole.points, np.concatenate([whole.faces, patches]))


def plan_area(triangles: Array) -> float:
    """The area [m²] that the triangles cover as seen from above, estimated with a grid of rays."""
    points, area = grid_over(triangles, 2, (80, 40))
    return area * float((cast(triangles, 2, points).counts > 0).sum())


def tell_of_spans(mesh: Mesh, spans: Spans, is_used: Mask, repairs: RepairRecord) -> None:
    """Records which open decks, ends and keel slots were closed, of the open edges marked in `is_used`.

    An opening in only part of the deck is recorded as a flooding edge.
    """
    decks, ends, keels = (is_used & (spans.kinds == kind) for kind in (DECK, END, KEEL))
    openings = spans.plan_areas()[decks][np.unique(spans.rims[decks], return_index=True)[1]]
    if openings.sum() > WHOLE_DECK * plan_area(mesh.triangles):
        message = Message("The hull was open at the top. It was closed with a deck that is straight across.")
        repairs.say(message, spans.edges[decks])
    else:
        repairs.floods_at(spans.edges[decks & (spans.plan_areas() > patchable_area(mesh))])
    if (area := float(areas(spans.closing(ends)).sum())) > _LEAST_TOLD:
        message = Message(
            "An end was open, as at a transom. {area:.2f} m² was closed straight across.", area=area
        )
        repairs.say(message, spans.edges[ends])
    if (area := float(areas(spans.closing(keels)).sum())) > max(_LEAST_TOLD, patchable_area(mesh)):
        message = Message(
            "The shell stops short of the centreline. {area:.3f} m² was closed across.", area=area
        )
        repairs.say(message, spans.edges[keels])


def _volumes(mesh: Mesh) -> Array:
    return np.asarray(np.bincount(mesh.parts, signed_volumes(mesh.triangles - mesh.points.mean(0))))


def inside_out(mesh: Mesh) -> Mask:
    """For each face of a mesh, whether the piece that it belongs to faces inward, and so has a negative volume."""
    return np.asarray(_volumes(mesh)[mesh.parts] < 0)


def _has_loose_sheet(mesh: Mesh, spans: Spans) -> bool:
    """Whether closing a piece would only lay a second skin on it, as on a deck that is not joined to the sides."""
    if not mesh.parts.any():
        return False
    parts = np.r_[mesh.parts, mesh.parts[mesh.open_edges[spans.owners] // 3]]
    triangles = np.concatenate([mesh.triangles, spans.triangles])
    volumes = np.bincount(parts, signed_volumes(triangles - mesh.points.mean(0) * [1, 0, 1]))
    return bool((np.abs(volumes) < SEAM_WIDTH * np.bincount(parts, areas(triangles)))[mesh.parts].any())


def stray_faces(mesh: Mesh) -> Mask:
    """For each face of a mesh, whether it is in a small piece that is flat and joins nothing, or holds no volume."""
    vectors = area_vectors(mesh.triangles)
    sizes = np.bincount(mesh.parts, np.linalg.norm(vectors, axis=1))
    facing = np.linalg.norm([np.bincount(mesh.parts, component) for component in vectors.T], axis=0)
    is_empty = (facing < 1e-6 * sizes) & (np.abs(_volumes(mesh)) < 1e-6 * sizes)
    is_stray = (is_empty | (facing > 0.98 * sizes)) & (sizes < 0.02 * sizes.sum())
    first, second = mesh.edges[mesh.crowded_edges].T
    is_stray[mesh.parts[(np.isin(mesh.faces, np.r_[first, second])).any(1)]] = False
    return np.asarray(is_stray[mesh.parts])


def miscounted(triangles: Array) -> tuple[bool, Array, Mask]:
    """Whether a closed surface holds volume twice or inside out, a point of it, and the faces seen to be outermost."""
    points, area = grid_over(triangles, 2)
    hits = cast(triangles, 2, points)
    wrong = hits.onward * ((hits.depth > 1) | (hits.depth < 0))
    is_skin = np.zeros(len(triangles), bool)
    is_skin[hits.face[(hits.depth == 0) | (hits.depth == hits.entering)]] = True
    if not wrong.any():
        return False, bounds(triangles)[0], is_skin
    worst = int(wrong.argmax())
    point = np.r_[points[hits.ray[worst], :2], hits.at[worst] + wrong[worst] / 2]
    volume = abs(float(signed_volumes(triangles - triangles[0, 0]).sum()))
    return bool(area * wrong.sum() > _OVERLAP_SHARE * volume), point, is_skin


def outer_parts(mesh: Mesh, is_skin: Mask) -> Mesh:
    """Without the solids that lie wholly within others, such as tanks."""
    return Mesh(mesh.points, mesh.faces[np.isin(mesh.parts, mesh.parts[is_skin])])

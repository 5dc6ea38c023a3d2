"""From whatever surfaces bound a hull to one closed, outward solid on the centreline."""

import numpy as np

from booklet.hull.geometry.topology import Mesh
from booklet.hull.repair.centreplane import both_sides, centreline, lopsidedness, mirror_plane
from booklet.hull.repair.closing import (
    inside_out,
    miscounted,
    outer_parts,
    spanned,
    stitched,
    stray_faces,
    tidy,
    widest_seam,
)
from booklet.hull.repair.cockpits import without_recesses
from booklet.hull.repair.open_edges import spans_of
from booklet.hull.repair.rays import Hits, cast, grid_over
from booklet.hull.repair.rebuilding import common_to_both_sides, rebuilt
from booklet.hull.repair.record import RepairRecord
from booklet.maths.arrays import Array, Mask
from booklet.support.messages import Message, Notice

# Shares of the volume that are on one side only: worth a remark, too much to count, and no hull at all.
_UNEVEN, _LOPSIDED, _MISSHAPEN = 0.003, 0.01, 0.15


def repaired(triangles: Array, breadth: float | None, depth: float | None, repairs: RepairRecord) -> Array:
    """The closed, outward, centred triangles (n, 3, 3) [m] made from whatever surfaces bound a hull.

    `breadth` and `depth` [m] are the vessel's own, or None if not known. Each repair is recorded. Raises InputError or
    TangleError if the surfaces make no hull.
    """
    mesh = _whole_and_centred(tidy(triangles), breadth, repairs)
    return evened(_solid(mesh, depth, repairs), repairs).triangles


def _solid(mesh: Mesh, depth: float | None, repairs: RepairRecord) -> Mesh:
    # Among slender faces, a wide reach can join edges that do not belong together.
    for width in (widest_seam(mesh), widest_seam(mesh) / 5):
        stitching, joining = RepairRecord(repairs.file), RepairRecord(repairs.file)
        surface, turned = stitched(mesh, width, stitching)
        if solid := _joined(surface, turned, depth, joining):
            repairs.take(stitching)
            repairs.take(joining)
            return solid
    repairs.take(stitching)
    return rebuilt(_with_closed_parts_filled(surface, depth, repairs), depth, repairs)


def _with_closed_parts_filled(mesh: Mesh, depth: float | None, repairs: RepairRecord) -> Mesh:
    """The mesh with a lid on each recess of its closed pieces, since planking is too thin to be rebuilt."""
    is_closed = ~np.isin(mesh.parts, mesh.parts[np.r_[mesh.open_edges, mesh.crowded_edges] // 3])
    if not is_closed.any():
        return mesh
    closed = Mesh(mesh.points, mesh.faces[is_closed])
    filled, rims = without_recesses(closed.flipped(inside_out(closed)), depth)
    repairs.floods_at(rims)
    return Mesh(mesh.points, np.concatenate([filled.faces, mesh.faces[~is_closed]]))


def rays_across(mesh: Mesh) -> Hits:
    """Where a grid of rays along y meets a mesh."""
    return cast(mesh.triangles, 1, grid_over(mesh.triangles, 1, (80, 40))[0])


def _whole_and_centred(mesh: Mesh, breadth: float | None, repairs: RepairRecord) -> Mesh:
    if len(mesh.faces) < 2:
        raise repairs.refusal(Notice("the hull encloses no volume"), Notice("Export its outer skin."))
    across = rays_across(mesh)
    offset = mirror_plane(mesh, across, breadth, repairs)
    if offset is not None:
        repairs.say(Message("The file holds half the hull. It was mirrored."))
        mesh = tidy(both_sides(mesh.triangles, offset))
    elif abs(offset := centreline(mesh.triangles, across)) > 0.001:
        mesh = Mesh(mesh.points - [0, offset, 0], mesh.faces)
    tell_of_centring(offset, repairs)
    return mesh


def tell_of_centring(offset: float, repairs: RepairRecord) -> None:
    """Records that the hull was moved `offset` [m] to the centreline, unless that is next to nothing."""
    if abs(offset) > 0.001:
        repairs.say(Message("The hull lay {offset:.3f} m off the centreline. It was centred.", offset=offset))


def _joined(mesh: Mesh, turned: Mask, depth: float | None, repairs: RepairRecord) -> Mesh | None:
    """The solid that has the file's own faces, if they make one."""
    is_stray = stray_faces(mesh) if mesh.parts.any() else np.zeros(len(mesh.faces), bool)
    if is_stray.all():
        return None
    if is_stray.any():
        message = Message(
            "{count:.0f} stray faces enclose nothing. They were left out.", count=int(is_stray.sum())
        )
        repairs.say(message, mesh.triangles[is_stray, :2])
        mesh, turned = Mesh(mesh.points, mesh.faces[~is_stray]), turned[~is_stray]
    is_open = len(mesh.open_edges) > 0
    if is_open:
        # The open edges of each piece must run the right way, before they meet those of another.
        is_inward = inside_out(mesh)
        mesh, turned = mesh.flipped(is_inward), turned != is_inward
    solid = spanned(mesh, spans_of(mesh), repairs) if is_open else mesh
    if solid is None or len(solid.boundary):
        return None
    is_inward = inside_out(solid)
    turned = turned if is_open else turned != is_inward
    # A piece whose faces all point inward only follows another program's convention.
    if count := int((turned & np.isin(mesh.parts, mesh.parts[~turned])).sum()):
        repairs.say(Message("{count:.0f} faces were inside out. They were turned.", count=count))
    solid, rims = without_recesses(solid.flipped(is_inward), depth)
    repairs.floods_at(rims)
    overlaps, _, is_skin = miscounted(solid.triangles)
    if not overlaps:
        return solid
    if is_open and mesh.parts.any():
        # A piece that lies within another once both are closed may be the deck, under the bulwarks.
        return None
    outer = outer_parts(solid, is_skin)
    if len(outer.faces) and not len(outer.boundary) and not miscounted(outer.triangles)[0]:
        repairs.say(Message("Solids that lie within the hull were left out."))
        return outer
    return rebuilt(solid, depth, repairs)


def evened(solid: Mesh, repairs: RepairRecord) -> Mesh:
    """The solid, cut to what both sides have if they differ much. Raises InputError if they differ very much.

    The hull is heeled to one side only, so what one side has and the other lacks must not help it.
    """
    share = lopsidedness(rays_across(solid))
    if share > _MISSHAPEN:
        cause = Notice(
            "the hull is not the same to port and starboard: {share:.0%} of it is on one side only",
            share=share,
        )
        raise repairs.refusal(cause, Notice("Export the whole hull, or one half of it up to the centreline."))
    if share > _LOPSIDED:
        message = Message(
            "{percent:.1f}% of the hull is on one side only. Only what both sides have was counted.",
            percent=100 * share,
        )
        repairs.say(message, level="warning")
        return common_to_both_sides(solid)
    if share > _UNEVEN:
        repairs.say(
            Message("Port and starboard differ by {percent:.1f}% of the volume.", percent=100 * share)
        )
    return solid

"""Makes a solid of surfaces that cannot be joined edge to edge, by rebuilding their outer skin."""

import numpy as np

from booklet.hull.geometry.cutting import UNIT, mirrored
from booklet.hull.geometry.solid import signed_volumes
from booklet.hull.geometry.topology import Mesh
from booklet.hull.repair.closing import patchable_area, plan_area, tell_of_spans, widest_seam
from booklet.hull.repair.cockpits import without_recesses
from booklet.hull.repair.open_edges import DECK, HOLE, KEEL, Spans, spans_of
from booklet.hull.repair.outer_skin import CAP, SHELL, STOPPER, SkinGrid
from booklet.hull.repair.record import RepairRecord, place
from booklet.maths.arrays import Array, Mask
from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice

# If this share of the volume is dry with nothing laid over the top edges, there is a deck, and they are bulwarks.
_DECKED_SHARE = 0.55
# Shares of the side view in which the sea may lie between the two sides: in the lower half, and in all.
_MOST_WET_BELOW, _MOST_WET = 0.05, 0.4


def rebuilt(mesh: Mesh, depth: float | None, repairs: RepairRecord) -> Mesh:
    """A closed, outward mesh of the outer skin of surfaces that overlap or do not join, with a lid on each cockpit.

    `depth` [m] is the vessel's, or None. What was done is recorded. Raises InputError if the hull leaks or is hollow.
    """
    spans = spans_of(mesh)
    is_used = spans.kinds != HOLE
    # Shifted copies of the strips across a deck or a keel cover the cracks between them.
    strips = np.flatnonzero(np.isin(spans.kinds[spans.owners], (DECK, KEEL)))
    shift = UNIT[0] * widest_seam(mesh) / 4
    stoppers = np.concatenate(
        [spans.triangles[strips] + shift, spans.triangles[strips] - shift, _flanges(mesh)]
    )
    pieces = {SHELL: mesh.triangles, CAP: spans.triangles, STOPPER: stoppers}
    ranks = np.repeat(list(pieces), [len(piece) for piece in pieces.values()])
    owners = np.concatenate([spans.owners, spans.owners[strips], spans.owners[strips]])

    def present(edges: Mask) -> Mask:
        is_present = np.ones(len(ranks), bool)
        is_present[len(mesh.faces) : len(mesh.faces) + len(owners)] = edges[owners]
        return is_present

    grid = SkinGrid(np.concatenate(list(pieces.values())), ranks)
    dry = grid.dry(present(is_used))
    is_over_all = (spans.kinds == DECK) & (spans.plan_areas() > 0.5 * plan_area(mesh.triangles))
    _refuse_leak(grid, dry, spans, repairs)
    if is_over_all.any():
        decked = grid.dry(present(is_used & ~is_over_all))
        if decked.sum() > _DECKED_SHARE * dry.sum():
            dry, is_used = decked, is_used & ~is_over_all
            repairs.say(Message("The sides rise above the deck. As bulwarks, they add no buoyancy."))
    # What closes a bulkhead, or an edge that rests on another surface, keeps out no sea and needs no word.
    shaped = np.bincount(spans.rims[spans.owners], grid.shore_areas(dry, present(is_used))[ranks == CAP])
    tell_of_spans(mesh, spans, is_used & (shaped[spans.rims] > patchable_area(mesh)), repairs)
    message = Message(
        "Surfaces overlap, cross or lie inside the hull. Its outer skin was rebuilt, so that each volume counts "
        "once. A part thinner than {cell:.0f} mm may be left out.",
        cell=1000 * float(grid.cell.max()),
    )
    repairs.say(message)
    solid, rims = without_recesses(grid.skin(dry, present(is_used)), depth)
    repairs.floods_at(rims)
    if signed_volumes(solid.triangles).sum() < 0.5 * grid.trough_volume:
        cause = Notice("the hull is hollow, and its inner and outer surfaces do not make one closed shell")
        raise repairs.refusal(cause, Notice("Export the outside of the planking alone."))
    return solid


def common_to_both_sides(mesh: Mesh) -> Mesh:
    """The closed mesh of the volume that a solid shares with its own image in the centreplane y = 0."""
    triangles = mirrored(mesh.triangles)
    everything, is_own = np.ones(len(triangles), bool), np.arange(len(triangles)) < len(mesh.faces)
    grid = SkinGrid(triangles, np.full(len(triangles), SHELL))
    return grid.skin(grid.dry(is_own) & grid.dry(~is_own), everything, innermost=True)


def _flanges(mesh: Mesh) -> Array:
    """A strip past each open edge, as wide as a seam, to stop the sea where one surface nearly meets another."""
    start, end = mesh.points[mesh.edges[mesh.open_edges]].swapaxes(0, 1)
    out = widest_seam(mesh) * mesh.outward(mesh.open_edges)
    along = (
        widest_seam(mesh) * (end - start) / np.maximum(np.linalg.norm(end - start, axis=1), 1e-12)[:, None]
    )
    start, end = start - along, end + along
    return np.concatenate(
        [np.stack([end, start, start + out], 1), np.stack([end, start + out, end + out], 1)]
    )


def _refuse_leak(grid: SkinGrid, dry: Mask, spans: Spans, repairs: RepairRecord) -> None:
    sides = grid.between_sides
    wet, lower = sides & ~dry.any(1), slice(0, sides.shape[1] // 2)
    has_holes = bool((spans.kinds == HOLE).any())
    is_wet_below = has_holes and wet[:, lower].sum() > _MOST_WET_BELOW * sides[:, lower].sum()
    if not dry.any() or is_wet_below or wet.sum() > _MOST_WET * sides.sum():
        raise _leak(spans, repairs)


def _leak(spans: Spans, repairs: RepairRecord) -> InputError:
    if not len(spans.edges):
        return repairs.refusal(Notice("the hull encloses no volume"), Notice("Export its outer skin alone."))
    lengths = np.linalg.norm(spans.edges[:, 1] - spans.edges[:, 0], axis=1)
    rim = spans.edges[
        spans.rims == np.bincount(spans.rims, lengths * (0.01 + (spans.kinds == HOLE))).argmax()
    ]
    lowest = rim.mean(1)[rim.mean(1)[:, 2].argmin()]
    cause = Notice(
        "the hull leaks: a hole of {count} edges, from x = {aft} to {fwd} m, reaches down to {place}",
        count=len(rim),
        aft=f"{rim[..., 0].min():z.2f}",
        fwd=f"{rim[..., 0].max():z.2f}",
        place=place(lowest),
    )
    return repairs.refusal(
        cause, Notice("Close the hole. Only the deck, a transom and the keel's edge may be left open.")
    )

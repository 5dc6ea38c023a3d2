"""Makes one hull of closed bodies that add to her buoyancy, and others that are taken out of them."""

import numpy as np

from booklet.hull.geometry.cutting import area_vectors, mirrored, within
from booklet.hull.geometry.deck import deck_of
from booklet.hull.geometry.solid import signed_volumes
from booklet.hull.geometry.topology import Mesh, bounds
from booklet.hull.repair.centreplane import centreline
from booklet.hull.repair.closing import miscounted
from booklet.hull.repair.outer_skin import SHELL, SkinGrid
from booklet.hull.repair.rays import cast, grid_over
from booklet.hull.repair.record import RepairRecord
from booklet.hull.repair.watertight import evened, rays_across, tell_of_centring
from booklet.maths.arrays import Array
from booklet.support.messages import Message, Notice

# Shares of the volume: what may be deducted on one side only, and what rebuilding may get wrong.
_LOPSIDED, _MOST_MISSED = 0.01, 0.01
_RAYS = (400, 150)


def combined(added: list[Array], deducted: list[Array], repairs: RepairRecord) -> Array:
    """The closed, outward, centred triangles (n, 3, 3) [m] of all that is in an `added` body and in no `deducted` one.

    Each body is closed and outward. What was done is recorded. Raises InputError or TangleError if no hull is left.
    """
    solid = Mesh.welded(np.concatenate(added))
    if not len(solid.faces):
        raise repairs.refusal(Notice("the hull encloses no volume"), Notice("Export its outer skin."))
    offset = centreline(solid.triangles, rays_across(solid))
    shift = np.array([0, offset if abs(offset) > 0.001 else 0, 0])
    tell_of_centring(offset, repairs)
    hull = solid.triangles - shift
    voids = _on_both_sides(np.concatenate([np.zeros((0, 3, 3)), *deducted]) - shift, hull, repairs)
    summed = np.concatenate([hull, voids[:, ::-1]])
    is_sum_right = not miscounted(summed)[0] and not (len(voids) and _has_false_deck(summed, hull))
    mesh = Mesh.welded(summed) if is_sum_right else _rebuilt(hull, voids, repairs)
    if _volume(mesh.triangles) < 1e-3 * abs(_volume(hull)) + 1e-6:
        raise repairs.refusal(Notice("the hull encloses no volume"), Notice("Export its outer skin."))
    return evened(mesh, repairs).triangles


def _volume(triangles: Array) -> float:
    return float(signed_volumes(triangles).sum())


def _on_both_sides(voids: Array, hull: Array, repairs: RepairRecord) -> Array:
    """The deducted bodies, with their mirror images if one side has more. The hull is heeled to one side only."""
    starboard = _volume(within(voids, [(-np.inf, np.inf), (0, np.inf)]))
    if abs(2 * starboard - _volume(voids)) <= _LOPSIDED * _volume(hull):
        return voids
    repairs.say(Message("What is deducted on one side only was deducted on both."), level="warning")
    return mirrored(voids)


def _has_false_deck(summed: Array, hull: Array) -> bool:
    """Whether the floor of a void would be taken for a deck, as when it lies in the hull's own bottom."""
    own, with_voids = (float(area_vectors(deck_of(one))[:, 2].sum()) for one in (hull, summed))
    return with_voids > own * (1 + 1e-6)


def _rebuilt(hull: Array, voids: Array, repairs: RepairRecord) -> Mesh:
    """The skin of bodies that overlap, or of voids that reach out of them, so that each volume counts once."""
    low, high = bounds(hull)
    margin = 0.005 * (high - low)
    voids = within(voids, list(zip(low - margin, high + margin, strict=True)))
    triangles = np.concatenate([hull, voids])
    grid, is_hull = SkinGrid(triangles, np.full(len(triangles), SHELL)), np.arange(len(triangles)) < len(hull)
    dry = grid.dry(is_hull) & ~grid.dry(~is_hull)
    if not dry.any():
        raise repairs.refusal(Notice("the hull encloses no volume"), Notice("Export its outer skin."))
    mesh = grid.skin(dry, np.ones(len(triangles), bool))
    message = Message(
        "Surfaces overlap, cross or lie inside the hull. Its outer skin was rebuilt, so that each volume counts "
        "once. A part thinner than {cell:.0f} mm may be left out.",
        cell=1000 * float(grid.cell.max()),
    )
    repairs.say(message)
    rebuilt, true = _volume(mesh.triangles), _volume_left(hull, voids)
    if abs(rebuilt - true) > _MOST_MISSED * true:
        message = Message(
            "The rebuilt hull holds {rebuilt:.2f} m³, and the file's components {true:.2f} m³. Fit them to one "
            "another, so that none overlaps another or reaches out of the hull.",
            rebuilt=rebuilt,
            true=true,
        )
        repairs.add_error(None, message, "rebuilt", round(rebuilt, 1), round(true, 1))
    return mesh


def _volume_left(hull: Array, voids: Array) -> float:
    """The volume [m³] that is within the hull's bodies and outside the voids, by a close grid of upright rays."""
    points, area = grid_over(hull, 2, _RAYS)
    hits = cast(np.concatenate([hull, voids]), 2, points)
    in_hull, in_void = (
        (hits.entering * is_own).cumsum() for is_own in (hits.face < len(hull), hits.face >= len(hull))
    )
    first = hits.ray.searchsorted(hits.ray)
    in_hull, in_void = (total - np.r_[0, total][first] for total in (in_hull, in_void))
    return area * float(hits.onward[(in_hull > 0) & (in_void <= 0)].sum())

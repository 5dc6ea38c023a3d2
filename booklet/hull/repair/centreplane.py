"""Finds the centreplane of a surface, and whether the file holds only one side of it."""

import numpy as np

from booklet.hull.geometry.cutting import areas, mirrored, within
from booklet.hull.geometry.topology import Mesh
from booklet.hull.repair.keel_edge import is_centred, is_mirrored_past, keel_edge
from booklet.hull.repair.rays import Hits
from booklet.hull.repair.record import RepairRecord
from booklet.hull.repair.seams import SEAM_WIDTH
from booklet.maths.arrays import Array
from booklet.support.messages import Message

# Shares of a half's width: how far it may stop short of y = 0, and how far it may pass it.
_SHORT, _PAST = 0.15, 0.03


def mirror_plane(mesh: Mesh, across: Hits, breadth: float | None, repairs: RepairRecord) -> float | None:
    """The y [m] about which a half hull is to be mirrored, or None if the surface is a whole hull.

    `across` are the hits of rays along y. `breadth` [m] tells a closed half from a whole that lies off centre.
    A plane that is in doubt is recorded as an error finding.
    """
    outermost = _plane_by_extent(mesh.triangles, across, breadth)
    if outermost == 0 or _is_half_among_whole_pieces(mesh, breadth):
        return 0.0
    alone = across.at[across.counts[across.ray] == 1]
    if len(alone) <= 0.1 * (across.counts > 0).sum():
        return outermost
    low, high = float(mesh.triangles[..., 1].min()), float(mesh.triangles[..., 1].max())
    side, far, outer = (1, low, high) if np.median(alone) > (low + high) / 2 else (-1, high, low)
    keel = keel_edge(mesh, across, side)
    if keel is None or abs(keel - far) <= SEAM_WIDTH:
        return outermost
    # A keel's edge may stand a little off the centreline, by its half siding.
    is_near_zero = -_PAST * side * outer < side * keel < _SHORT * side * outer
    for plane in [0.0] * is_near_zero + [keel]:
        if is_mirrored_past(mesh.triangles, plane, side):
            return plane
    if outermost is None or abs(keel - far) < _PAST * (high - low):
        return outermost
    plane = 0.0 if is_near_zero else keel
    if breadth:
        plane = min(plane, outermost, key=lambda y: abs(2 * abs(outer - y) - breadth))
    message = Message(
        "The centreplane of the half hull is in doubt: its keel's edge is at y = {keel:.3f} m, and other surfaces "
        "reach y = {far:.3f} m. It was mirrored about y = {plane:.3f} m. Export the half alone, with its "
        "centreplane at y = 0, or the whole hull.",
        keel=keel,
        far=far,
        plane=plane,
    )
    repairs.add_error(None, message, "centreplane", round(keel, 2), round(far, 2))
    return plane


def _is_half_among_whole_pieces(mesh: Mesh, breadth: float | None) -> bool:
    """Whether a half hull, which may be closed, ends at y = 0, and only pieces that are centred there pass it."""
    rest = mesh.triangles[~is_centred(mesh)]
    if len(rest) in (0, len(mesh.faces)) or np.ptp(rest[..., 0]) < 0.7 * np.ptp(mesh.triangles[..., 0]):
        return False
    near, reach = sorted(np.abs([rest[..., 1].min(), rest[..., 1].max()]))
    is_widest = reach > (1 + _PAST) * min(-mesh.triangles[..., 1].min(), mesh.triangles[..., 1].max())
    fits_twice = abs(2 * reach - breadth) < abs(reach - breadth) if breadth else not is_balanced(rest, 1)
    return bool(near < _PAST * reach and is_widest and fits_twice)


def _plane_by_extent(triangles: Array, across: Hits, breadth: float | None) -> float | None:
    """The y [m] of a half hull's centreplane if nothing lies much past it, or None if the surface seems whole."""
    low, high = float(triangles[..., 1].min()), float(triangles[..., 1].max())
    width, nearest = high - low, min(abs(low), abs(high))
    is_one_sided = low * high >= 0 or nearest < _PAST * width
    fits_twice = breadth is not None and abs(2 * width - breadth) < abs(width - breadth)
    met = across.counts[across.counts > 0]
    if len(met) and (met == 1).mean() > 0.3 and (is_one_sided or fits_twice):
        # A shell with one side. Most of it lies far from the centreplane.
        is_to_starboard = np.median(across.at) > (low + high) / 2
        open_side = low if is_to_starboard else high
        return 0.0 if is_one_sided and nearest < _SHORT * width else open_side
    if not is_one_sided:
        return None
    if breadth:
        return 0.0 if abs(2 * max(-low, high) - breadth) < abs(width - breadth) else None
    return 0.0 if nearest < _PAST * width and not is_balanced(triangles, 1) else None


def both_sides(half: Array, plane: float) -> Array:
    """The triangles of a whole hull, centred on y = 0, made by mirroring a half about y = `plane` [m].

    What lay in that plane or past it is left out.
    """
    half = half - [0, plane, 0]
    half[..., 1][np.abs(half[..., 1]) < SEAM_WIDTH] = 0
    if half[..., 1].min() < 0 < half[..., 1].max():
        lean = half[..., 1].max() + half[..., 1].min()
        # A deck that was drawn whole reaches as far as the shell does.
        if abs(lean) < _PAST * half[..., 1].max():
            lean = areas(half) @ half[..., 1].mean(1)
        side = (0.0, np.inf) if lean > 0 else (-np.inf, 0.0)
        half = within(half, [(-np.inf, np.inf), side], closed=False)
        half[..., 1][np.abs(half[..., 1]) < 1e-9] = 0
    return mirrored(half[half[..., 1].any(1)])


def is_balanced(triangles: Array, axis: int) -> bool:
    """Whether a surface's centre of area is midway between its ends on an axis (0 is x, 1 is y, 2 is z), within 1%."""
    places = triangles[..., axis]
    centre = np.average(places.mean(1), weights=areas(triangles) + 1e-30)
    return bool(abs(centre - (places.min() + places.max()) / 2) < 0.01 * np.ptp(places))


def centreline(triangles: Array, across: Hits) -> float:
    """The y [m] of the middle of a whole hull, whatever stands out on one side. `across` are hits of rays along y."""
    low, high = float(triangles[..., 1].min()), float(triangles[..., 1].max())
    port, starboard = (end[across.counts > 1] for end in across.ends)
    usual = float(np.median(port + starboard)) / 2 if len(port) else 0.0
    return (low + high) / 2 if abs(usual - (low + high) / 2) < 0.001 * (high - low) else usual


def lopsidedness(across: Hits) -> float:
    """The share of a hull's volume that has no match on the other side of y = 0, from the hits of rays along y."""
    port, starboard = (end[across.counts > 1] for end in across.ends)
    unmatched = np.minimum(np.abs(port + starboard), starboard - port)
    return float(unmatched.sum() / max((starboard - port).sum(), 1e-30))

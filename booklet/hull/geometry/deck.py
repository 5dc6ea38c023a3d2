"""The deck of a mesh: its edge, and the superstructures that stand on it."""

import numpy as np

from booklet.hull.geometry.cutting import area_vectors, within
from booklet.hull.geometry.topology import Mesh
from booklet.maths.arrays import Array
from booklet.vessel.hull_options import Superstructure

# Shares of all that looks up: a stray face, a ledge, and a piece too large to be left out however low it lies.
_SPECK, _LEDGE, _LARGE = 0.001, 0.08, 0.15


def deck_of(triangles: Array) -> Array:
    """The triangles (n, 3, 3) of a closed hull that are its deck.

    They are the faces that look up, less the ledges under the deck, such as the top of a bulb, a skeg or a spray rail.
    """
    vectors = area_vectors(triangles)
    looks_up = vectors[:, 2] > np.maximum(0.7 * np.linalg.norm(vectors, axis=1), 1e-12)
    mesh = Mesh.welded(triangles[looks_up])
    if not len(mesh.faces):
        return mesh.triangles
    faces, piece = mesh.triangles, np.unique(mesh.parts, return_inverse=True)[1]
    plans = area_vectors(faces)[:, 2]
    sizes = np.bincount(piece, plans)
    low, high = np.full((len(sizes), 3), np.inf), np.full((len(sizes), 3), -np.inf)
    np.minimum.at(low, piece, faces.min(1))
    np.maximum.at(high, piece, faces.max(1))
    length, breadth = (high - low)[:, 0], float(np.ptp(triangles[..., 1]))

    is_main = sizes >= min(_LEDGE * sizes.sum(), sizes.max())
    # However small, a step in the deck spans much of the hull's breadth, and a ledge does not.
    is_step = (sizes > 0.4 * length * breadth) & (length > 0.02 * np.ptp(triangles[..., 0]))
    is_ledge = ~is_main & ~is_step & (low[:, 2] < low[is_main, 2].min() - 0.02 * np.ptp(triangles[..., 2]))
    is_ledge |= ~is_main & (sizes < _SPECK * sizes.sum())
    heights = faces[..., 2].mean(1) - triangles[..., 2].min()
    is_deep = (heights < 0.5 * np.average(heights, weights=plans)) & (sizes < _LARGE * sizes.sum())[piece]
    return np.asarray(faces[~is_ledge[piece] & ~is_deep])


def rim_of(surface: Array) -> Array:
    """The open edges round a surface of triangles, as segments (n, 2, 3)."""
    mesh = Mesh.welded(surface)
    return mesh.points[mesh.edges[mesh.open_edges]]


def house_on(deck: Array, house: Superstructure) -> Array:
    """The closed triangles (n, 3, 3) of a superstructure that stands on `deck`; empty if no deck is under it.

    It follows the deck under it, and the vessel's side where that is the narrower.
    """
    half = house.breadth / 2 if house.breadth else np.inf
    floor = within(deck, [(house.aft, house.fwd), (-half, half), (-np.inf, house.top)], closed=False)
    if not len(floor):
        return floor
    rim = rim_of(floor)
    roof, eaves = floor.copy(), rim.copy()
    roof[..., 2] = eaves[..., 2] = house.top
    walls = [
        np.stack([rim[:, 0], rim[:, 1], eaves[:, 1]], 1),
        np.stack([rim[:, 0], eaves[:, 1], eaves[:, 0]], 1),
    ]
    return np.concatenate([floor[:, ::-1], roof, *walls])

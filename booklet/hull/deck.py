"""The deck of a mesh: its edge, and the superstructures that stand on it."""

import numpy as np

from booklet.hull.cutting import area_vectors, within
from booklet.hull.topology import Mesh
from booklet.maths.arrays import Array
from booklet.vessel.hull_options import Superstructure


def deck_of(triangles: Array) -> Array:
    """The faces that look up, less those that lie low, such as the top of a bulb or a skeg."""
    vectors = area_vectors(triangles)
    looks_up = vectors[:, 2] > 0.7 * np.linalg.norm(vectors, axis=1)
    heights = triangles[looks_up, :, 2].mean(1) - triangles[..., 2].min()
    usual = np.average(heights, weights=vectors[looks_up, 2]) if looks_up.any() else 0.0
    return np.asarray(triangles[looks_up][heights >= 0.5 * usual])


def rim_of(surface: Array) -> Array:
    """The segments (n, 2, 3) round a surface."""
    mesh = Mesh.welded(surface)
    return mesh.points[mesh.edges[mesh.open_edges]]


def house_on(deck: Array, house: Superstructure) -> Array:
    """A closed solid that follows the deck under it, and the vessel's side where that is the narrower."""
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

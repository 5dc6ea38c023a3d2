"""Finds volume that a mesh would count twice, by counting the surfaces along vertical rays."""

import numpy as np

from booklet.maths.arrays import Array

_RAYS = np.array([150, 50])
# Off any round figure, so that no ray runs along an edge.
_OFFSET = np.array([0.4142135, 0.5772156])
_PASS_SIZE = 1_000_000


def _hits(triangles: Array) -> Array:
    """Ray, height, and +1 for entering the solid on the way up. x and y are in ray spacings."""
    first = np.ceil(triangles[..., :2].min(1)).astype(int)
    sizes = np.maximum(np.floor(triangles[..., :2].max(1)).astype(int) - first + 1, 0)
    counts = sizes.prod(1)
    hits = []
    for batch in np.split(np.arange(len(counts)), np.flatnonzero(np.diff(counts.cumsum() // _PASS_SIZE)) + 1):
        face = np.repeat(batch, counts[batch])
        place = np.arange(len(face)) - np.repeat(counts[batch].cumsum() - counts[batch], counts[batch])
        ray = first[face] + np.column_stack(np.divmod(place, sizes[face, 1]))
        x, y = (triangles[face, :, axis] - ray[:, axis, None] for axis in (0, 1))
        shares = np.roll(x, -1, 1) * np.roll(y, -2, 1) - np.roll(x, -2, 1) * np.roll(y, -1, 1)
        inside = (shares > 0).all(1) | (shares < 0).all(1)
        total = shares[inside].sum(1)
        height = (shares[inside] * triangles[face[inside], :, 2]).sum(1) / total
        hits.append(np.column_stack([ray[inside, 0] * _RAYS[1] + ray[inside, 1], height, -np.sign(total)]))
    return np.concatenate(hits)


def miscounted(triangles: Array) -> tuple[float, Array]:
    """About how much volume [m³] lies inside the surface twice or inside out, and a point of it."""
    low, high = triangles.min((0, 1)), triangles.max((0, 1))
    spacing = (high - low)[:2] / _RAYS
    scaled = triangles.copy()
    scaled[..., :2] = (triangles[..., :2] - low[:2]) / spacing - _OFFSET
    hits = _hits(scaled)
    ray, height, entering = hits[np.lexsort((hits[:, 1], hits[:, 0]))].T
    if len(ray) < 2:
        return 0.0, low
    depth = entering.cumsum()
    # Each ray starts from outside, whatever the one before it met.
    starts = np.r_[True, np.diff(ray) != 0]
    depth -= (depth - entering)[np.flatnonzero(starts)][starts.cumsum() - 1]
    lengths = np.diff(height) * (~starts[1:] & ((depth[:-1] > 1) | (depth[:-1] < 0)))
    worst = int(lengths.argmax())
    plan = low[:2] + (np.array(divmod(ray[worst], _RAYS[1])) + _OFFSET) * spacing
    return float(lengths.sum() * spacing.prod()), np.r_[plan, height[worst] + lengths[worst] / 2]

"""The loops that open edges make, and the triangles that fill one."""

import heapq
from math import dist

import numpy as np

from booklet.hull.geometry.cutting import areas
from booklet.hull.geometry.topology import Mesh
from booklet.maths.arrays import Array, Indices


def loops(edges: Indices) -> list[Indices]:
    """The vertices round each simple loop that the edges (n, 2) make, in their direction."""
    following: dict[int, list[int]] = {}
    for start, end in edges.tolist():
        following.setdefault(start, []).append(end)
    found = []
    for start in list(following):
        path, places = [start], {start: 0}
        while following.get(path[-1]):
            point = following[path[-1]].pop()
            if point in places:
                found.append(np.array(path[places[point] :]))
                for passed in path[places[point] + 1 :]:
                    del places[passed]
                del path[places[point] + 1 :]
            else:
                places[point] = len(path)
                path.append(point)
    return [loop for loop in found if len(loop) > 2]


def enclosed(ring: Array) -> Array:
    """The signed area [m²] within a loop of points (n, 3), as seen along x, y and z."""
    return np.asarray(np.cross(ring - ring[0], np.roll(ring, -1, 0) - ring[0]).sum(0) / 2)


def small_patches(mesh: Mesh, widest: float, largest: float) -> Indices:
    """Faces (n, 3) that fill each hole under `largest` [m²], and each crack that is on average under `widest` [m]."""
    patches = [np.zeros((0, 3), np.intp)]
    for loop in loops(mesh.edges[mesh.open_edges]):
        ring = mesh.points[loop]
        allowed = max(largest, widest * np.linalg.norm(ring - np.roll(ring, 1, 0), axis=1).sum() / 2)
        if np.linalg.norm(enclosed(ring)) <= allowed:
            faces = _patch(loop[::-1], mesh.points)
            if areas(mesh.points[faces]).sum() <= allowed:
                patches.append(faces)
    return np.concatenate(patches)


def _patch(loop: Indices, points: Array) -> Indices:
    """Faces (n, 3) that fill a loop. The most pinched corner is cut off first, which follows a crack round
    its bends.
    """
    places, count = points[loop].tolist(), len(loop)
    before, after = [(i - 1) % count for i in range(count)], [(i + 1) % count for i in range(count)]

    def corner(i: int) -> tuple[float, int, int, int]:
        a, b, c = places[before[i]], places[i], places[after[i]]
        return dist(a, c) / (dist(a, b) + dist(b, c) + 1e-12), before[i], i, after[i]

    waiting = sorted(map(corner, range(count)))
    faces: list[tuple[int, int, int]] = []
    while len(faces) < count - 2:
        _, a, b, c = heapq.heappop(waiting)
        if (before[b], after[b]) == (a, c):
            faces.append((a, b, c))
            after[a], before[c], before[b] = c, a, -1
            heapq.heappush(waiting, corner(a))
            heapq.heappush(waiting, corner(c))
    return np.asarray(loop[np.array(faces)])


def lid(loop: Indices, points: Array) -> Indices:
    """Faces (n, 3) that close a loop of vertices from side to side, from the aft end, so a deck follows the sheer."""
    xs = points[:, 0]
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

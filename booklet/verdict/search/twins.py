"""Tanks and loads that are each other's mirror image across the centreline."""

from collections.abc import Sequence
from math import dist

from booklet.vessel.loads import Load
from booklet.vessel.tanks import Tank

Space = Tank | Load
# [m] within which two centres are plainly mirror images, and within which they may still be meant as such.
_PLAIN, _FURTHEST = 0.1, 0.5


def full_mass(space: Space) -> float:
    """The mass [t] in a tank when it is full, or of a load as it is listed."""
    return space.capacity * space.density if isinstance(space, Tank) else space.mass


def _miss(one: Space, other: Space) -> float:
    """How far [m] the `other` is from the mirror image of `one`."""
    return dist((one.lcg, -one.tcg, one.vcg), (other.lcg, other.tcg, other.vcg))


def _could_be_twins(one: Space, other: Space) -> bool:
    masses = sorted(map(full_mass, (one, other)))
    uses = [space.use for space in (one, other) if isinstance(space, Tank)]
    return (
        one.kind == other.kind
        and len(set(uses)) < 2
        and one.tcg * other.tcg < 0
        and masses[0] > 0.6 * masses[1]
        and abs(one.lcg - other.lcg) <= max(2 * _FURTHEST, (one.length or 0) / 2, (other.length or 0) / 2)
        and abs(one.vcg - other.vcg) <= _FURTHEST
    )


def twins_among(spaces: Sequence[Space]) -> list[tuple[Space, Space]]:
    """The pairs, port first, of one kind and a like size, in which each is the nearest to the other's mirror image."""
    facing = [
        (port, other) for port in spaces if port.tcg < 0 for other in spaces if _could_be_twins(port, other)
    ]
    pairs: list[tuple[Space, Space]] = []
    for pair in sorted(facing, key=lambda pair: _miss(*pair)):
        if not any(taken.id in (pair[0].id, pair[1].id) for one in pairs for taken in one):
            pairs.append(pair)
    return pairs


def are_plain_twins(one: Space, other: Space) -> bool:
    """Whether anyone aboard would take the two for twins, so that an order need not name them."""
    return _miss(one, other) <= _PLAIN and abs(full_mass(one) / full_mass(other) - 1) <= 0.05

"""Heeling levers against the righting curve. Heels are in degrees and levers in metres."""

from collections.abc import Callable
from functools import cached_property
from math import pi

import numpy as np

from booklet.maths.arrays import Array, Floats
from booklet.maths.polylines import Polylines
from booklet.stability.righting import RightingCurves

# The lever at each of an array of heels, whose last axis has an entry for each loading.
Lever = Callable[[Array], Array]


def steady(size: Floats) -> Lever:
    """A heeling lever that is `size` [m] at every heel, as the wind's is taken to be."""
    return lambda heels: np.zeros_like(heels) + size


def by_cosine(size: Floats, less_by_sine: Floats = 0.0) -> Lever:
    """The heeling lever size·cos φ − less_by_sine·sin φ [m], as that of a shifted weight or a towline."""
    return lambda heels: size * np.cos(np.radians(heels)) - less_by_sine * np.sin(np.radians(heels))


def turning_moment(
    coefficient: float, speed: float, displacement: Floats, length: Floats, arm: Floats
) -> Array:
    """The heeling moment [t·m] in a turn at `speed` [m/s], always positive. IMO A.749(18), 3.1.2.6; IS Code A 3.1.2.

    `displacement` is in tonnes, and `length` and `arm` = KG − d/2 are in metres.
    """
    return np.asarray(coefficient * speed**2 * displacement / length * np.abs(arm))


def deck_water(length: float, breadth: float, height: float, deck_above_g: Floats, density: float) -> Lever:
    """The heeling moment [t·m] about G of a deck well that is full of water, against heel. Torremolinos III/6.

    The well has this `length` and `breadth` [m], and spills over a bulwark of this `height` [m] as the vessel heels.
    """

    def moment(heels: Array) -> Array:
        angle = np.radians(heels)
        drop = np.maximum(breadth * np.tan(angle), 1e-12)
        # In section, a trapezium and then a triangle. `inboard` is measured from the low bulwark.
        wetted, far = breadth * np.minimum(height / drop, 1), np.maximum(height - drop, 0)
        area = wetted * (height + far) / 2
        inboard = wetted * (height + 2 * far) / (3 * (height + far))
        above_deck = (height**2 + height * far + far**2) / (3 * (height + far))
        arm = (breadth / 2 - inboard) * np.cos(angle) + (deck_above_g + above_deck) * np.sin(angle)
        return np.asarray(density * length * area * arm)

    return moment


class HeelingBalance:
    """Righting curves set against a heeling lever. A heel that a curve does not reach is NaN."""

    def __init__(self, curves: RightingCurves, lever: Lever) -> None:
        heels = curves.sampled.x
        self.excess = Polylines(heels, curves.sampled.y - lever(heels))

    @cached_property
    def rest(self) -> Array:
        """The first intercept [°], where GZ overcomes the heeling lever and the vessel rests."""
        return self.excess.crossing(1)

    @cached_property
    def upset(self) -> Array:
        """The second intercept [°], where the heeling lever overcomes GZ again."""
        return self.excess.crossing(-1, after=self.rest)

    @property
    def reserve_end(self) -> Array:
        """The heel [°] at which the reserve of stability ends: the second intercept, or the end of the curve."""
        return np.asarray(np.fmin(self.upset, self.excess.x[-1]))

    def area(self, start: Floats, stop: Floats) -> Array:
        """The area [m·rad] between the two curves from one heel to another, positive where GZ is above."""
        return (self.excess.area_to(stop) - self.excess.area_to(start)) * pi / 180

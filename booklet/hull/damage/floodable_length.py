"""The floodable length: the longest rooms that can flood without sinking the margin line."""

from collections.abc import Sequence
from math import degrees, tan

import numpy as np

from booklet.hull.damage.contents import Centre
from booklet.hull.geometry.cutting import solid_below
from booklet.hull.geometry.solid import Solid, axes
from booklet.hull.hydrostatics.model import HullModel
from booklet.maths.arrays import Array

# The margin line is this far [m] below the deck edge.
MARGIN = 0.076


def floodable_lengths(
    model: HullModel, displacement: float, centre: Centre, permeabilities: Sequence[float]
) -> dict[float, tuple[tuple[float, float], ...]]:
    """For each permeability, the middle and the length [m] of the longest rooms whose flooding spares the margin line.

    Each waterline that touches the margin line displaces too much. The room is the one that takes away that excess,
    and leaves the centre of buoyancy under G.
    """
    solid, volume = model.hull.solid, displacement / model.density
    xs = np.linspace(solid.low[0], solid.high[0], 81)
    across = np.tile(np.eye(3)[[1, 2, 0]], (len(xs), 1, 1))
    steepest = degrees(model.depth / model.length)
    rooms: dict[float, list[tuple[float, float]]] = {share: [] for share in permeabilities}
    for trim in np.radians(steepest * np.sin(np.linspace(-1, 1, 33)) ** 3 / np.sin(1) ** 3):
        up = axes(np.zeros(1), np.array([trim]))[0, 2]
        wet = solid_below(solid.triangles, up, float((model.freeboard_points @ up).min() - MARGIN * up[2]))
        if not len(wet):
            continue
        aft_of = Solid(wet).immerse(across, xs)
        # Moments are about G, along the horizontal.
        arms = (aft_of.centre[:, 0] - centre[0]) - (aft_of.centre[:, 2] - centre[2]) * tan(trim)
        for share, found in rooms.items():
            excess, moment = (aft_of.volume[-1] - volume) / share, aft_of.volume[-1] * arms[-1] / share
            found += _room(xs, np.maximum.accumulate(aft_of.volume), aft_of.volume * arms, excess, moment)
    return {share: tuple(sorted(found)) for share, found in rooms.items()}


def _room(
    xs: Array, volumes: Array, moments: Array, volume: float, moment: float
) -> list[tuple[float, float]]:
    """The room with this volume and moment, if any. `volumes` and `moments` are of all that is aft of each x."""
    if not 0 < volume < volumes[-1]:
        return []
    before = np.linspace(0, volumes[-1] - volume, 400)
    misses = np.interp(before + volume, volumes, moments) - np.interp(before, volumes, moments) - moment
    if not misses[0] <= 0 <= misses[-1]:
        return []
    start = np.interp(0, np.maximum.accumulate(misses), before)
    aft, fwd = np.interp([start, start + volume], volumes, xs)
    return [(float(aft + fwd) / 2, float(fwd - aft))]

"""Flooding by lost buoyancy: the vessel keeps her weight and her centre, and loses part of her hull."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import degrees, radians, tan

import numpy as np

from booklet.hull.cutting import solid_below, within
from booklet.hull.floating import Attitude, settle
from booklet.hull.model import HullModel
from booklet.hull.solid import Solid, axes
from booklet.maths.arrays import Array
from booklet.maths.numerics import last_inside
from booklet.vessel.spaces import Compartment

# The margin line is this far [m] below the deck edge.
MARGIN = 0.076
_HEELS = np.arange(0.0, 61, 2.5)
_STEEPEST_TRIM = radians(20)
Centre = tuple[float, float, float]
# The displacement [t], and G corrected for free surfaces.
Loaded = tuple[float, Centre]


@dataclass(frozen=True)
class Flooded:
    """The final waterline [m, °]. `km` is upright. `opening` is one that is under water, and would flood more."""

    draught_aft: float
    draught_fwd: float
    heel: float
    freeboard: float
    km: float
    opening: str | None


@dataclass(frozen=True)
class Residual:
    """GZ [m] against heel [°], up to an unprotected opening. `range` [°] is that of positive levers past the rest."""

    points: tuple[tuple[float, float], ...]
    gz_max: float
    range: float


def _low_side(centre: Centre) -> Array:
    return np.array([[centre[0], abs(centre[1]), centre[2]]])


def _floats(attitude: Attitude) -> np.typing.NDArray[np.bool_]:
    return np.asarray(attitude.settled & (np.abs(attitude.trim) < _STEEPEST_TRIM))


class Damage:
    """A hull's flooded waterlines. Each is worked out once, and many at a time where they are known beforehand."""

    def __init__(self, model: HullModel) -> None:
        self.model = model
        self._solids: dict[Compartment, Solid] = {}
        self._rests: dict[tuple[Compartment, Loaded], Flooded | None] = {}

    def solid(self, compartment: Compartment) -> Solid:
        """The buoyancy that is left. A superstructure over the compartment floods with it."""
        if compartment not in self._solids:
            whole = self.model.hull.solid
            lost = within(whole.triangles, [(compartment.aft, compartment.fwd)])
            self._solids[compartment] = whole.with_part(lost, -compartment.permeability)
        return self._solids[compartment]

    def prepare(self, loadings: Iterable[Loaded]) -> None:
        wanted = list(dict.fromkeys(loadings))
        for room in self.model.compartments:
            if new := [loaded for loaded in wanted if (room, loaded) not in self._rests]:
                rests = _flood(self.model, self.solid(room), new)
                self._rests |= {(room, loaded): rest for loaded, rest in zip(new, rests, strict=True)}

    def flooded(self, compartment: Compartment, loaded: Loaded) -> Flooded | None:
        """None if the vessel sinks, capsizes or stands on end."""
        self.prepare([loaded])
        return self._rests[compartment, loaded]


def _flood(model: HullModel, solid: Solid, loadings: Sequence[Loaded]) -> list[Flooded | None]:
    volumes = np.array([displacement for displacement, _ in loadings]) / model.density
    gravity = np.concatenate([_low_side(centre) for _, centre in loadings])
    upright = settle(solid, volumes, gravity, np.zeros(len(loadings)))
    kms = upright.immersion.centre[:, 2] + upright.immersion.inertia_across / volumes
    found: list[Flooded | None] = []
    for index, km in enumerate(kms.tolist()):
        if not _floats(upright)[index]:
            found.append(None)
        elif gravity[index, 1] <= 1e-6 and km >= gravity[index, 2]:
            found.append(_waterline(model, upright, index, 0.0, km))
        else:
            heeled = _heeled_rest(solid, volumes[index : index + 1], gravity[index : index + 1])
            found.append(heeled and _waterline(model, heeled[0], 0, heeled[1], km))
    return found


def _heeled_rest(solid: Solid, volume: Array, gravity: Array) -> tuple[Attitude, float] | None:
    """Where one loading with a list or a loll comes to rest, and that heel [°]."""
    upright = settle(solid, volume, gravity, np.zeros(1))

    def heeling(trial: float) -> float:
        return -float(settle(solid, volume, gravity, np.radians([trial]), upright).levers(gravity)[0])

    past = next((float(trial) for trial in _HEELS[1:] if heeling(trial) < 0), None)
    if past is None:
        return None
    before = max(past - _HEELS[1], 1e-3)
    heel = last_inside(heeling, before, past, 1e-4) if heeling(before) >= 0 else 0.0
    rest = settle(solid, volume, gravity, np.radians([heel]), upright)
    return (rest, heel) if _floats(rest)[0] else None


def _waterline(model: HullModel, attitude: Attitude, index: int, heel: float, km: float) -> Flooded:
    up, level = attitude.frames[index, 2], float(attitude.level[index])
    # A weathertight closure stands a passing sea, and not a standing head of water.
    openings = model.points_of("flooding", "weathertight")
    clearances = openings.places @ up - level if openings else np.ones(1)
    return Flooded(
        draught_aft=level / float(up[2]),
        draught_fwd=float((level - up[0] * model.length) / up[2]),
        heel=heel,
        freeboard=float((model.freeboard_points @ up).min() - level),
        km=km,
        opening=openings.names[int(clearances.argmin())] if openings and clearances.min() <= 0 else None,
    )


def residual(damage: Damage, compartment: Compartment, loaded: Loaded, rest: Flooded) -> Residual:
    model, (displacement, centre) = damage.model, loaded
    volume, gravity = (
        np.full(len(_HEELS), displacement / model.density),
        _low_side(centre).repeat(len(_HEELS), 0),
    )
    attitude, openings = (
        settle(damage.solid(compartment), volume, gravity, np.radians(_HEELS)),
        model.points_of("flooding"),
    )
    is_dry = attitude.heights(openings.places).min(1) > 0 if openings else True
    usable = np.logical_and.accumulate(_floats(attitude) & is_dry)
    heels, levers = _HEELS[usable], attitude.levers(gravity)[usable]
    positive = np.logical_and.accumulate((levers > 0) | (heels <= rest.heel)) & (heels > rest.heel)
    return Residual(
        points=tuple(zip(heels.tolist(), levers.tolist(), strict=True)),
        gz_max=float(levers[positive].max(initial=0.0)),
        range=float(heels[positive].max(initial=rest.heel) - rest.heel),
    )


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

"""Flooding by lost buoyancy: the vessel keeps her weight and her centre, and loses part of her hull."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import radians

import numpy as np

from booklet.hull.breaches import side_breaches
from booklet.hull.cutting import within
from booklet.hull.floating import Attitude, settle
from booklet.hull.model import HullModel
from booklet.hull.residual import Residual
from booklet.hull.solid import Solid
from booklet.maths.arrays import Array
from booklet.maths.numerics import last_inside
from booklet.vessel.spaces import Breach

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


def _floats(attitude: Attitude) -> np.typing.NDArray[np.bool_]:
    return np.asarray(attitude.settled & (np.abs(attitude.trim) < _STEEPEST_TRIM))


class Damage:
    """A hull's flooded waterlines. Each is worked out once, and many at a time where they are known beforehand.

    Its `breaches` are each compartment alone, and then the `stated` ones.
    """

    def __init__(self, model: HullModel, stated: Sequence[Breach] = ()) -> None:
        self.model, self.breaches = model, (*(Breach((room,)) for room in model.compartments), *stated)
        self._solids: dict[tuple[Breach, int], Solid] = {}
        self._rests: dict[tuple[Breach, Loaded], Flooded | None] = {}
        self._residuals: dict[tuple[Breach, Loaded], Residual] = {}
        self._holed: dict[tuple[float, float], tuple[Breach, ...]] = {}

    def holed(self, extent: float, penetration: float) -> tuple[Breach, ...]:
        """Her breaches, and those of a hole of this size [m] in her side, if it has one."""
        if (extent, penetration) not in self._holed:
            more = side_breaches(self.model, extent, penetration) if extent else ()
            self._holed[extent, penetration] = tuple(dict.fromkeys((*self.breaches, *more)))
        return self._holed[extent, penetration]

    @cached_property
    def listed_share(self) -> float:
        """Of the hull's volume, that which is in some compartment."""
        hull = self.model.bare.solid
        spaces = (within(hull.triangles, room.bounds) for room in self.model.compartments)
        return sum(Solid(space).volume for space in spaces if len(space)) / hull.volume

    def _solid(self, breach: Breach, side: int) -> Solid:
        """The buoyancy that is left, mirrored if `side` is −1. A superstructure over a compartment floods with it."""
        side = 1 if breach.is_symmetrical else side
        if (breach, side) not in self._solids:
            solid = whole = self.model.hull.solid
            for room in breach.rooms:
                across = (room.y_min, room.y_max) if side > 0 else (-room.y_max, -room.y_min)
                bounds = (
                    room.bounds[:1] if room.is_whole_section else (room.bounds[0], across, room.bounds[2])
                )
                if len(lost := within(whole.triangles, bounds)):
                    solid = solid.with_part(lost, -room.permeability)
            self._solids[breach, side] = solid
        return self._solids[breach, side]

    def _low_side(self, breach: Breach, loaded: Loaded) -> tuple[Solid, Array]:
        """Her buoyancy and G, mirrored if need be so that she heels to starboard."""
        displacement, (x, y, z) = loaded
        heeling = y
        if not breach.is_symmetrical:
            gravity = np.array([[x, y, z]])
            upright = settle(
                self._solid(breach, 1), np.array([displacement / self.model.density]), gravity, np.zeros(1)
            )
            heeling = -float(upright.levers(gravity)[0])
        side = -1 if heeling < 0 else 1
        return self._solid(breach, side), np.array([[x, side * y, z]])

    def prepare(self, loadings: Iterable[Loaded], breaches: Sequence[Breach] = ()) -> None:
        wanted = list(dict.fromkeys(loadings))
        for breach in breaches or self.breaches:
            sides = {one: self._low_side(breach, one) for one in wanted if (breach, one) not in self._rests}
            for solid in {solid for solid, _ in sides.values()}:
                new = [one for one in sides if sides[one][0] is solid]
                volumes = np.array([displacement for displacement, _ in new]) / self.model.density
                rests = _flood(self.model, solid, volumes, np.concatenate([sides[one][1] for one in new]))
                self._rests |= {(breach, one): rest for one, rest in zip(new, rests, strict=True)}

    def flooded(self, breach: Breach, loaded: Loaded) -> Flooded | None:
        """None if the vessel sinks, capsizes or stands on end."""
        self.prepare([loaded], [breach])
        return self._rests[breach, loaded]

    def residual(self, breach: Breach, loaded: Loaded) -> Residual:
        if (breach, loaded) not in self._residuals:
            model, (solid, centre) = self.model, self._low_side(breach, loaded)
            gravity, volumes = (
                centre.repeat(len(_HEELS), 0),
                np.full(len(_HEELS), loaded[0] / self.model.density),
            )
            attitude = settle(solid, volumes, gravity, np.radians(_HEELS))
            usable = np.logical_and.accumulate(_floats(attitude))
            clearances = (
                attitude.heights(points.places).min(1)
                if (points := model.points_of(kind))
                else np.ones(len(_HEELS))
                for kind in ("flooding", "weathertight")
            )
            found = (_HEELS, attitude.levers(gravity), *clearances)
            self._residuals[breach, loaded] = Residual(*(figures[usable] for figures in found))
        return self._residuals[breach, loaded]


def _flood(model: HullModel, solid: Solid, volumes: Array, gravity: Array) -> list[Flooded | None]:
    upright = settle(solid, volumes, gravity, np.zeros(len(volumes)))
    kms = upright.immersion.centre[:, 2] + upright.immersion.inertia_across / volumes
    levers = upright.levers(gravity)
    found: list[Flooded | None] = []
    for index, km in enumerate(kms.tolist()):
        if not _floats(upright)[index]:
            found.append(None)
        elif levers[index] >= -1e-5 and km >= gravity[index, 2]:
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

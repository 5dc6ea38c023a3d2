"""Flooding by lost buoyancy: the vessel keeps her weight and her centre, and loses part of her hull."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import radians

import numpy as np

from booklet.hull.breaches import side_breaches
from booklet.hull.contents import Casualty
from booklet.hull.cutting import within
from booklet.hull.floating import Attitude, settle, settle_in_turn
from booklet.hull.model import HullModel
from booklet.hull.residual import Residual
from booklet.hull.solid import Solid
from booklet.maths.arrays import Array
from booklet.maths.numerics import last_inside
from booklet.vessel.spaces import Breach, Compartment

_HEELS = np.arange(0.0, 61, 2.5)
_STEEPEST_TRIM = radians(20)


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

    Its `breaches` are each compartment alone, and then the `stated` ones. A hole in her side is measured at the
    `waterline` [m]. `full_hold` is the permeability that her rule books give a full hold, if any does.
    """

    def __init__(
        self, model: HullModel, stated: Sequence[Breach], waterline: float, full_hold: float | None
    ) -> None:
        self.model, self.breaches = model, (*(Breach((room,)) for room in model.compartments), *stated)
        self.waterline, self.full_hold = waterline, full_hold
        self._spaces: dict[tuple[tuple[float, float], ...], Array] = {}
        self._solids: dict[tuple[Breach, int], Solid] = {}
        self._rests: dict[Casualty, Flooded | None] = {}
        self._residuals: dict[Casualty, Residual] = {}
        self._latest: dict[tuple[str, ...], Attitude] = {}
        self._holed: dict[tuple[float, float], tuple[Breach, ...]] = {}

    def holed(self, extent: float, penetration: float) -> tuple[Breach, ...]:
        """Her breaches, and those of a hole of this size [m] in her side, if it has one."""
        if (extent, penetration) not in self._holed:
            more = side_breaches(self.model, extent, penetration, self.waterline) if extent else ()
            self._holed[extent, penetration] = tuple(dict.fromkeys((*self.breaches, *more)))
        return self._holed[extent, penetration]

    @cached_property
    def listed_share(self) -> float:
        """Of the hull's volume, that which is in some compartment."""
        return sum(self.model.volumes.values()) / self.model.bare.solid.volume

    def _space(self, room: Compartment, side: int) -> Array:
        """Its triangles, mirrored if `side` is −1. A superstructure over a compartment floods with it."""
        across = (room.y_min, room.y_max) if side > 0 else (-room.y_max, -room.y_min)
        bounds = room.bounds[:1] if room.is_whole_section else (room.bounds[0], across, room.bounds[2])
        if bounds not in self._spaces:
            self._spaces[bounds] = within(self.model.hull.solid.triangles, bounds)
        return self._spaces[bounds]

    def _solid(self, breach: Breach, side: int) -> Solid:
        """The buoyancy that is left, mirrored if `side` is −1."""
        side = 1 if breach.is_symmetrical else side
        if (breach, side) not in self._solids:
            solid = self.model.hull.solid
            for room in breach.rooms:
                if len(lost := self._space(room, side)):
                    solid = solid.with_part(lost, -room.permeability)
            self._solids[breach, side] = solid
        return self._solids[breach, side]

    def _low_side(self, casualty: Casualty) -> tuple[Solid, Array]:
        """Her buoyancy and G, mirrored if need be so that she heels to starboard."""
        breach, (displacement, (x, y, z)) = casualty.breach, casualty.loaded
        heeling = y
        if not breach.is_symmetrical:
            gravity, volume = np.array([[x, y, z]]), np.array([displacement / self.model.density])
            heeling = -float(_upright(self._solid(breach, 1), volume, gravity).levers(gravity)[0])
        side = -1 if heeling < 0 else 1
        return self._solid(breach, side), np.array([[x, side * y, z]])

    def prepare(self, casualties: Iterable[Casualty]) -> None:
        sides = {one: self._low_side(one) for one in casualties if one not in self._rests}
        for solid in {solid for solid, _ in sides.values()}:
            new = [one for one in sides if sides[one][0] is solid]
            volumes = np.array([one.loaded[0] for one in new]) / self.model.density
            rests = _flood(self.model, solid, volumes, np.concatenate([sides[one][1] for one in new]))
            self._rests |= dict(zip(new, rests, strict=True))

    def flooded(self, casualty: Casualty) -> Flooded | None:
        """None if the vessel sinks, capsizes or stands on end."""
        self.prepare([casualty])
        return self._rests[casualty]

    def residual(self, casualty: Casualty) -> Residual:
        if casualty not in self._residuals:
            model, (solid, centre) = self.model, self._low_side(casualty)
            volume = np.array([casualty.loaded[0] / model.density])
            rooms = tuple(room.name for room in casualty.breach.rooms)
            attitude = self._latest[rooms] = settle_in_turn(
                solid, volume, centre, np.radians(_HEELS), _STEEPEST_TRIM, self._latest.get(rooms)
            )
            usable = np.logical_and.accumulate(_floats(attitude))
            clearances = (
                attitude.heights(points.places).min(1)
                if (points := model.points_of(kind))
                else np.ones(len(_HEELS))
                for kind in ("flooding", "weathertight")
            )
            found = (_HEELS, attitude.levers(centre), *clearances)
            self._residuals[casualty] = Residual(*(figures[usable] for figures in found))
        return self._residuals[casualty]


def _upright(solid: Solid, volumes: Array, gravity: Array) -> Attitude:
    return settle(solid, volumes, gravity, np.zeros(len(volumes)), steepest=_STEEPEST_TRIM)


def _flood(model: HullModel, solid: Solid, volumes: Array, gravity: Array) -> list[Flooded | None]:
    upright = _upright(solid, volumes, gravity)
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

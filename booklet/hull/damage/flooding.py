"""Flooding by lost buoyancy: the vessel keeps its weight and its centre, and loses part of its hull."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import radians

import numpy as np

from booklet.hull.damage.breaches import side_breaches
from booklet.hull.damage.contents import Casualty
from booklet.hull.damage.residual import Residual
from booklet.hull.geometry.cutting import within
from booklet.hull.geometry.floating import Attitude, solve_at_heels, solve_equilibrium
from booklet.hull.geometry.solid import Solid
from booklet.hull.hydrostatics.model import HullModel
from booklet.maths.arrays import Array, Indices, Mask
from booklet.maths.roots import last_inside_each
from booklet.vessel.spaces import Breach, Compartment

_HEELS = np.arange(0.0, 61, 2.5)
_STEEPEST_TRIM = radians(20)
# A heeling lever [m] that is only rounding.
_NO_LIST = 1e-5


@dataclass(frozen=True)
class Flooded:
    """The waterline at which a flooded vessel comes to rest.

    The draughts [m] are at the perpendiculars, `heel` [°] is toward the low side, and `freeboard` [m] is the least.
    `km` [m] is upright. `opening` names one that is under water and would flood more, or is None.
    """

    draught_aft: float
    draught_fwd: float
    heel: float
    freeboard: float
    km: float
    opening: str | None


def _floats(attitude: Attitude) -> Mask:
    return np.asarray(attitude.settled & (np.abs(attitude.trim) < _STEEPEST_TRIM))


class Damage:
    """A hull's waterlines and GZ curves with compartments flooded, by lost buoyancy.

    Each is worked out once, and many at a time where they are known beforehand. Its `breaches` are each compartment
    alone, and then the `stated` ones. A hole in the side is measured at the `waterline` [m]. `full_hold` is the
    permeability that the rule books give a full hold, or None if none does.
    """

    def __init__(
        self, model: HullModel, stated: Sequence[Breach], waterline: float, full_hold: float | None
    ) -> None:
        self.model, self.breaches = model, (*(Breach((room,)) for room in model.compartments), *stated)
        self.waterline, self.full_hold = waterline, full_hold
        self._spaces: dict[tuple[tuple[float, float], ...], Array] = {}
        self._shells: dict[Compartment, Array] = {}
        self._solids: dict[tuple[Breach, int], Solid] = {}
        self._low_sides: dict[Casualty, tuple[Solid, Array]] = {}
        self._rests: dict[Casualty, Flooded | None] = {}
        self._residuals: dict[Casualty, Residual] = {}
        self._starts: dict[tuple[str, ...], Attitude] = {}
        self._holed: dict[tuple[float, float], tuple[Breach, ...]] = {}

    def breaches_by(self, extent: float, penetration: float) -> tuple[Breach, ...]:
        """Every set of compartments to flood: `breaches`, and those that a hole in the side opens.

        The hole is `extent` [m] long and `penetration` [m] deep. An `extent` of 0 adds none.
        """
        if (extent, penetration) not in self._holed:
            more = side_breaches(self.model, extent, penetration, self.waterline) if extent else ()
            self._holed[extent, penetration] = tuple(dict.fromkeys((*self.breaches, *more)))
        return self._holed[extent, penetration]

    @cached_property
    def listed_share(self) -> float:
        """The volume of all the listed compartments, as a share of the bare hull's volume."""
        return sum(self.model.volumes.values()) / self.model.bare.solid.volume

    def shell_of(self, room: Compartment) -> Array:
        """Points (n, 3) of the hull's own surface where it bounds a compartment. An inboard one has none."""
        if room not in self._shells:
            self._shells[room] = within(self.model.bare.solid.triangles, room.bounds, closed=False).reshape(
                -1, 3
            )
        return self._shells[room]

    def _space(self, room: Compartment, side: int) -> Array:
        """A compartment's triangles, mirrored if `side` is −1. A superstructure over a compartment floods with it."""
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

    def _find_low_sides(self, casualties: Iterable[Casualty]) -> None:
        """Notes the buoyancy and G of each, mirrored if need be so that the vessel heels to starboard."""
        new = [one for one in dict.fromkeys(casualties) if one not in self._low_sides]
        for breach in dict.fromkeys(one.breach for one in new):
            alike = [one for one in new if one.breach == breach]
            gravity = np.array([one.loaded[1] for one in alike])
            heeling = gravity[:, 1]
            if not breach.is_symmetrical:
                heeling = -_upright(self._solid(breach, 1), self._volumes(alike), gravity).levers(gravity)
                # A space above the water gives no list, and floods only when she heels toward it.
                damaged = sum(room.y_min + room.y_max for room in breach.rooms)
                heeling = np.where(abs(heeling) < _NO_LIST, damaged, heeling)
            for one, centre, side in zip(alike, gravity, np.where(heeling < 0, -1, 1).tolist(), strict=True):
                self._low_sides[one] = self._solid(breach, side), centre * (1, side, 1)

    def _volumes(self, casualties: Iterable[Casualty]) -> Array:
        return np.array([one.loaded[0] / self.model.density for one in casualties])

    def flooded(self, casualties: Sequence[Casualty]) -> list[Flooded | None]:
        """The final waterline of each casualty, or None where the vessel sinks, capsizes or stands on end."""
        self._find_low_sides(casualties)
        new = {one: self._low_sides[one] for one in casualties if one not in self._rests}
        for solid in dict.fromkeys(solid for solid, _ in new.values()):
            alike = [one for one in new if new[one][0] is solid]
            rests = _flood(self.model, solid, self._volumes(alike), np.array([new[one][1] for one in alike]))
            self._rests |= zip(alike, rests, strict=True)
        return [self._rests[one] for one in casualties]

    def residual(self, casualty: Casualty) -> Residual:
        """The GZ curve of a casualty, toward its low side, to 60° or the last heel at which it floats."""
        if casualty not in self._residuals:
            self._find_low_sides([casualty])
            model, (solid, gravity), volume = self.model, self._low_sides[casualty], self._volumes([casualty])
            centre = gravity[None]
            rooms = tuple(room.name for room in casualty.breach.rooms)
            attitude = solve_at_heels(
                solid, volume, centre, np.radians(_HEELS), _STEEPEST_TRIM, self._starts.get(rooms)
            )
            # Always from the first, so that the last digits do not depend on what else was asked for.
            self._starts.setdefault(rooms, attitude)
            usable = int(np.logical_and.accumulate(_floats(attitude)).sum())
            rows = np.minimum(np.arange(len(_HEELS)), max(usable - 1, 0))
            clearances = (
                attitude.heights(points.places).min(1)
                if (points := model.points_of(kind))
                else np.ones(len(_HEELS))
                for kind in ("flooding", "weathertight")
            )
            found = (_HEELS, attitude.levers(centre), *clearances)
            self._residuals[casualty] = Residual(*(figures[rows, None] for figures in found))
        return self._residuals[casualty]


def _upright(solid: Solid, volumes: Array, gravity: Array) -> Attitude:
    return solve_equilibrium(solid, volumes, gravity, np.zeros(len(volumes)), steepest=_STEEPEST_TRIM)


def _flood(model: HullModel, solid: Solid, volumes: Array, gravity: Array) -> list[Flooded | None]:
    upright = _upright(solid, volumes, gravity)
    kms = upright.immersion.centre[:, 2] + upright.immersion.inertia_across / volumes
    heels, floats = np.zeros(len(volumes)), _floats(upright)
    rows = np.flatnonzero(floats & ~((upright.levers(gravity) >= -_NO_LIST) & (kms >= gravity[:, 2])))
    if len(rows):
        heels[rows] = _heels_of_rest(solid, volumes[rows], gravity[rows], upright.take(rows))
        rows = rows[~np.isnan(heels[rows])]
    if len(rows):
        upright.put(
            rows,
            solve_equilibrium(
                solid, volumes[rows], gravity[rows], np.radians(heels[rows]), upright.take(rows)
            ),
        )
    floats &= _floats(upright) & ~np.isnan(heels)
    return [
        _waterline(model, upright, row, heel, km) if floats[row] else None
        for row, (heel, km) in enumerate(zip(heels.tolist(), kms.tolist(), strict=True))
    ]


def _heels_of_rest(solid: Solid, volumes: Array, gravity: Array, upright: Attitude) -> Array:
    """The heel [°] at which each loading with a list or a loll comes to rest, or NaN if it capsizes."""

    def heeling(heels: Array, rows: Indices) -> Array:
        found = solve_equilibrium(solid, volumes[rows], gravity[rows], np.radians(heels), upright.take(rows))
        return -found.levers(gravity[rows])

    rows, ends = np.arange(len(volumes)), np.full((2, len(volumes)), 1e-3)
    margins = np.tile(heeling(ends[0], rows), (2, 1))
    for heel in _HEELS[1:]:
        ends[0, rows], margins[0, rows] = ends[1, rows], margins[1, rows]
        ends[1, rows], margins[1, rows] = heel, heeling(np.full(len(rows), heel), rows)
        if not len(rows := rows[margins[1, rows] >= 0]):
            break
    ends[:, margins[0] < 0] = 0.0  # righted already, just off upright
    ends[:, rows] = np.nan
    return last_inside_each(heeling, ends, margins, 1e-4)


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

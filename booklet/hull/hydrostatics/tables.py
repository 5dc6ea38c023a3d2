"""Hydrostatics, cross curves, immersion angles and sounding tables, computed from a hull."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import starmap
from typing import TypeVar

import numpy as np

from booklet.hull.geometry.floating import Attitude
from booklet.hull.geometry.solid import Solid, axes
from booklet.hull.hydrostatics.hull import Hull
from booklet.maths.arrays import Array, frozen
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.support.progress import tracked
from booklet.support.work_queue import WorkAhead
from booklet.vessel.hull_tables import HullTable, TrimTable
from booklet.vessel.table_rows import KN_PREFIX
from booklet.vessel.tanks import Level

HEELS = tuple(range(5, 91, 5))
_SOUNDING_STEPS = 20
_CLOSE_ENOUGH = 1e-4
# Of the hull's volume. At a steep trim the deck is under water long before, and such rows are slow to settle.
_DEEPEST_SHARE, _DEEPEST_STEEP_SHARE = 0.95, 0.8
_STEEP_TRIM = 0.075
T = TypeVar("T")


@dataclass(frozen=True)
class Points:
    """Places (n, 3) [m] on the vessel whose going under water sets an angle, and the name of each."""

    places: Array
    names: Sequence[str]


def hydrostatics(
    hull: Hull, draughts: Array, trims: Sequence[float], length: float, density: float
) -> HullTable:
    """The upright hydrostatic table of a hull at these `draughts` [m] and `trims` [m, positive by the stern].

    Draughts are midway between perpendiculars `length` [m] apart, in water of `density` [t/m³]. Lengths are in m,
    displacement in t, MTC in t·m/cm and TPC in t/cm. Rows where the hull is nearly dry or nearly under are left out.
    """
    solid, sheets = hull.solid, []
    for trim in tracked(trims, Notice("Hydrostatics"), is_long=solid.is_large):
        frames = axes(np.zeros(len(draughts)), np.full(len(draughts), np.arctan(trim / length)))
        levels = frames[:, 2, 0] * length / 2 + frames[:, 2, 2] * draughts
        found, sizes = solid.immerse_and_measure(frames, levels)
        kept = (
            (found.volume > 1e-3 * solid.volume) & (found.volume < 0.99 * solid.volume) & (found.area > 1e-6)
        )
        volume, (lcb, _, kb) = found.volume[kept], found.centre[kept].T
        lwl, bwl = sizes[:, kept]
        columns = {
            "draught": draughts[kept],
            "displacement": density * volume,
            "kb": kb,
            "km": kb + found.inertia_across[kept] / volume,
            "lcb": lcb,
            "lcf": found.flotation[kept, 0],
            "mtc": density * found.inertia_along[kept] / (100 * length),
            "tpc": density * found.area[kept] / 100,
            "lwl": lwl,
            "bwl": bwl,
            "cb": volume / (lwl * bwl * np.maximum(draughts[kept], 1e-3)),
        }
        if kept.sum() > 1:
            sheets.append(TrimTable(trim, frozen(columns)))
    return HullTable(hull.file, tuple(sheets))


class _Later(Mapping[str, T]):
    """Columns whose names are known now, and whose figures are worked out when first read."""

    def __init__(self, names: Sequence[str], work: Callable[[], Mapping[str, T]]) -> None:
        self._names, self._work = names, work

    def __getitem__(self, name: str) -> T:
        if name not in self._names:
            raise KeyError(name)
        return self._work()[name]

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def heeled_tables(
    hull: Hull, upright: HullTable, every: int, length: float, density: float, points: Mapping[str, Points]
) -> tuple[HullTable, HullTable]:
    """The tables of cross curves, KN [m] at free trim, and of the heel [°] at which each kind of `points` goes under.

    They have one row in `every` of the hull's own `upright` hydrostatics. `length` [m] is between perpendiculars, and
    `density` [t/m³] is the water's. A vessel works at few of the trims, so each is computed when it is first read.
    """
    named = [kind for kind, one in points.items() if any(one.names)]
    jobs = [partial(_heeled_sheet, hull, sheet, every, length, density, points) for sheet in upright.sheets]
    ahead = WorkAhead(jobs)

    def sheets(index: int, sheet: TrimTable) -> tuple[TrimTable, TrimTable]:
        # A large mesh is slow to send, and its passes use every core already.
        work = cache(jobs[index] if hull.solid.is_large else partial(ahead.result, index))
        levers = _Later(["displacement", *(f"{KN_PREFIX}{heel}" for heel in HEELS)], lambda: work()[0])
        angles = _Later(["displacement", *points], lambda: work()[0])
        return TrimTable(sheet.trim, levers), TrimTable(
            sheet.trim, angles, labels=_Later(named, lambda: work()[1])
        )

    cross_curves, angles = zip(*starmap(sheets, enumerate(upright.sheets)), strict=True)
    return HullTable(hull.file, cross_curves), HullTable(hull.file, angles)


def _heeled_sheet(
    hull: Hull, upright: TrimTable, every: int, length: float, density: float, points: Mapping[str, Points]
) -> tuple[Mapping[str, Array], Mapping[str, tuple[str, ...]]]:
    """The columns of KN [m] and immersion angles [°] at one trim, and the names of the points that go under.

    G is on the baseline, placed so that the upright vessel has that trim. Nearly awash, a hull on its side has no trim
    at which it floats. The columns end before the first such row.
    """
    given = upright.columns
    share = _DEEPEST_SHARE if abs(upright.trim) < _STEEP_TRIM * length else _DEEPEST_STEEP_SHARE
    count = max(int((given["displacement"] < share * density * hull.solid.volume).sum()), 2)
    rows = np.unique(np.r_[np.arange(0, count, every), count - 1])
    masses = given["displacement"][rows]
    gravity = np.outer((given["lcb"] - given["kb"] * upright.trim / length)[rows], [1.0, 0, 0])
    attitudes = hull.heeled(masses / density, gravity, [0, *HEELS])
    kept = np.logical_and.accumulate(attitudes[-1].settled)
    if kept.sum() < 2:
        cause = Notice(
            "no equilibrium was found at large heels for {masses:.3f} t at trim {trim:g} m",
            masses=masses[~kept][0],
            trim=upright.trim,
        )
        raise InputError.at(hull.file, None, cause, Notice("Check that the hull has buoyancy in reserve."))
    columns, labels = {"displacement": masses}, {}
    for heel, attitude in zip(HEELS, attitudes[1:], strict=True):
        columns[f"{KN_PREFIX}{heel}"] = attitude.levers(gravity)
    for kind, one in points.items():
        columns[kind], names = _immersion_angles(
            hull, np.where(kept, masses / density, -1.0), gravity, attitudes, one
        )
        labels[kind] = tuple(names[: kept.sum()])
    return frozen({name: column[kept] for name, column in columns.items()}), labels


def _immersion_angles(
    hull: Hull, volumes: Array, gravity: Array, attitudes: Sequence[Attitude], points: Points
) -> tuple[Array, list[str]]:
    """The heel [°] at which the first point goes under, and its name; 90° and no name if none does."""
    heels = np.array([0.0, *HEELS])
    clearances = np.array([attitude.heights(points.places).min(1) for attitude in attitudes])
    first = (clearances <= 0).argmax(0)
    angles = np.where((clearances > 0).all(0), 90.0, 0.0)
    lowest = attitudes[0].heights(points.places).argmin(1)
    rows = np.flatnonzero((first > 0) & (volumes > 0))
    dry, wet = heels[first[rows] - 1], heels[first[rows]]
    above, below = clearances[first[rows] - 1, rows], clearances[first[rows], rows]
    attitude = attitudes[0].take(rows)
    for index in np.unique(first[rows]):
        starting = np.flatnonzero(first[rows] == index)
        attitude.put(starting, attitudes[index].take(rows[starting]))
    for attempt in range(30 if len(rows) else 0):
        angles[rows] = angle = dry + (wet - dry) * (above / (above - below) if attempt < 8 else 0.5)
        attitude = hull.equilibrium(volumes[rows], gravity[rows], angle, attitude)
        heights = attitude.heights(points.places)
        clearance, lowest[rows] = heights.min(1), heights.argmin(1)
        if (np.abs(clearance) < _CLOSE_ENOUGH).all():
            break
        is_dry = clearance > 0
        dry, above = np.where(is_dry, angle, dry), np.where(is_dry, clearance, above)
        wet, below = np.where(is_dry, wet, angle), np.where(is_dry, below, clearance)
    return angles, [
        points.names[index] if angle < 90 else ""
        for index, angle in zip(lowest.tolist(), angles, strict=True)
    ]


def soundings(space: Solid, permeability: float) -> tuple[Level, ...]:
    """The sounding table of a space, upright and level, in 20 equal steps from its lowest point to its highest.

    Each level has its sounding [m], volume [m³], centre [m] and free surface inertia [m⁴]. Volume and inertia are
    multiplied by `permeability`.
    """
    floor, ceiling = space.low[2], space.high[2]
    heights = np.linspace(floor, ceiling, _SOUNDING_STEPS + 1)
    # Just inside both ends, where the liquid has a centre and a surface.
    levels = np.clip(heights, floor + 1e-4 * (ceiling - floor), ceiling - 1e-9)
    found = space.immerse(axes(np.zeros(len(levels)), np.zeros(len(levels))), levels)
    volumes = np.r_[0, found.volume[1:]] * permeability
    figures = np.column_stack(
        [heights - floor, volumes, found.centre, np.maximum(found.inertia_across, 0) * permeability]
    )
    return tuple(Level(*row) for row in figures.tolist())

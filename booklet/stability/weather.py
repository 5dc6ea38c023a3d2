"""Wind pressures, angles of roll and the areas of the weather criterion.

Tables are linear between entries, and flat past their ends.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from booklet.maths.arrays import Array, Floats
from booklet.stability.heeling import HeelingBalance, steady
from booklet.stability.righting import RightingCurves

GRAVITY = 9.81
KNOT = 1852 / 3600
STANDARD_PRESSURE = 504.0
# The heel [°] past which area b does not count.
LAST_HEEL = 50.0
Table = tuple[Sequence[float], Sequence[float]]

# IS Code A 2.3 and B 2.1.4.
_X1: Table = (
    np.linspace(2.4, 3.5, 12).tolist(),
    (1, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.84, 0.82, 0.80),
)
_X2: Table = ((0.45, 0.50, 0.55, 0.60, 0.65, 0.70), (0.75, 0.82, 0.89, 0.95, 0.97, 1.0))
_K: Table = ((0, 1, 1.5, 2, 2.5, 3, 3.5, 4), (1, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70))
_S: Table = ((6, 7, 8, 12, 14, 16, 18, 20), (0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035))
FISHING_PRESSURE: Table = ((1, 2, 3, 4, 5, 6), (316, 386, 429, 460, 485, 504))
FACTORS = {("B/d", "X1"): _X1, ("Cb", "X2"): _X2, ("100·Ak / (Lwl·B)", "k"): _K, ("T (s)", "s"): _S}
# Uruguay DM 70, §3.1.10: knots at 10 m.
ZONE_SPEEDS = {"ocean": 70, "coastal": 55, "lake": 30, "outer-plate": 30, "roadstead": 20, "river": 15}
# The USSR Register. Unverified.
_REGISTER_PRESSURE: Table = ((1, 2, 3, 4, 5, 6, 7), (706, 863, 971, 1049, 1108, 1167, 1216))
_REGISTER_Y: Table = (np.linspace(0.04, 0.13, 10).tolist(), (24, 25, 27, 29, 30.7, 32, 33.4, 34.4, 35.3, 36))
REGISTER_AREAS = {"restricted-1": 0.567, "restricted-2": 0.275}


def _read(table: Table, at: Floats) -> Array:
    return np.asarray(np.interp(at, *table))


def fishing_pressure(height: Floats) -> Array:
    """The wind pressure [Pa] on a fishing vessel under 45 m. IS Code B 2.1.4.

    `height` [m] is that of the centre of the windage above the water.
    """
    return _read(FISHING_PRESSURE, height)


def zone_pressure(zone: str, height: Floats) -> Array:
    """The wind pressure [Pa] in a `zone` of ZONE_SPEEDS, at `height` [m] above the water. Uruguay DM 70, §3.1.10–11.

    The IS Code's 504 Pa are taken to stand for 26 m/s.
    """
    speed = 1.6475 * ZONE_SPEEDS[zone] * KNOT * np.sqrt((height + 60) / (height + 180))
    return np.asarray(STANDARD_PRESSURE * (speed / 26) ** 2)


def register_pressure(height: Floats, zone: str | None) -> Array:
    """The wind pressure [Pa] of the USSR Register, for a windage centred `height` [m] above the water.

    It is that for unrestricted service, unless `zone` is one of REGISTER_AREAS.
    """
    return _read(_REGISTER_PRESSURE, height) * REGISTER_AREAS.get(zone or "", 1.0)


def wind_lever(pressure: Floats, area: Floats, arm: Floats, displacement: Floats) -> Array:
    """The heeling lever [m] of a wind `pressure` [Pa] on an `area` [m²] with this `arm` [m]. IS Code A 2.3."""
    return np.asarray(pressure * area * arm / (1000 * GRAVITY * displacement))


def gust_lever(strips: Array, speed: float, displacement: float) -> float:
    """The heeling lever [m] of a gust of `speed` [m/s] that grows with height. 46 CFR 28.575(b).

    `strips` has a row of area [m²], height above the water [m] and arm [m] for each level strip of the side.
    """
    area, height, lever = strips.T
    speeds = speed * np.maximum(0.127 * np.log(np.maximum(height, 1e-9)) + 0.772, 0)
    return float(1.113 * (speeds**2 * area * lever).sum() / (1000 * GRAVITY * displacement))


@dataclass(frozen=True)
class Damping:
    """The factors of the angle of roll for breadth (X1), fullness (X2) and keels (k). IS Code A 2.3."""

    x1: Array
    x2: Array
    k: Array

    @classmethod
    def of(
        cls, breadth: Floats, draught: Array, lwl: Floats, cb: Array, keel_area: float, *, sharp: bool
    ) -> "Damping":
        """The factors for these dimensions [m] and area of keels [m²], or for a `sharp` bilge."""
        k = np.full_like(draught, 0.7) if sharp else _read(_K, 100 * keel_area / (lwl * breadth))
        return cls(_read(_X1, breadth / draught), _read(_X2, cb), k)

    @property
    def product(self) -> Array:
        """k·X1·X2, by which the angle of roll is multiplied."""
        return self.x1 * self.x2 * self.k


def code_period(breadth: float, draught: Array, lwl: Floats, gm: Array) -> Array:
    """The period [s] of one full roll, from dimensions and a corrected GM in metres. IS Code A 2.3."""
    return np.asarray(2 * (0.373 + 0.023 * breadth / draught - 0.043 * lwl / 100) * breadth / np.sqrt(gm))


def wave_steepness(period: Floats) -> Array:
    """The factor s for a `period` of roll [s]. IS Code A 2.3."""
    return _read(_S, period)


def wave_slope_factor(kg: Array, draught: Array) -> Array:
    """The factor r, from the solid KG and the draught [m]. IS Code A 2.3."""
    return 0.73 + 0.6 * (kg - draught) / draught


def roll_angle(damping: Damping, r: Array, period: Array) -> Array:
    """The angle [°] of the roll to windward, as a positive figure, for a `period` [s]. IS Code A 2.3."""
    return np.asarray(109 * damping.product * np.sqrt(r * wave_steepness(period)))


def register_amplitude(gm: Array, breadth: float) -> Array:
    """The USSR Register's angle of roll Y [°] before damping, from GM and the breadth [m]."""
    return _read(_REGISTER_Y, np.sqrt(gm) / breadth)


@dataclass(frozen=True)
class GustAreas:
    """The weather criterion's areas [m·rad]: `a` from the heel `start` to `rest`, and `b` on to `last` [°]."""

    start: Array
    rest: Array
    last: Array
    a: Array
    b: Array


def gust_areas(curves: RightingCurves, gust: Array, start: Array) -> GustAreas:
    """The areas when a `gust` lever [m] strikes a vessel that has rolled to the heel `start` [°], negative to windward.

    Area a lies under the gust's lever and above GZ. Area b is the reserve, up to 50°, downflooding or the second
    intercept. Both are NaN where there is no intercept, or the roll passes the cross curves.
    IS Code A 2.3; 46 CFR 28.575.
    """
    balance = HeelingBalance(curves, steady(gust))
    rest = np.where(-start <= curves.heels[-1], balance.rest, np.nan)
    heels = np.array([start, rest, np.maximum(np.minimum(balance.reserve_end, LAST_HEEL), rest)])
    at_start, at_rest, at_last = curves.dynamic(heels) - gust * np.radians(heels)
    return GustAreas(start, rest, heels[2], at_start - at_rest, at_last - at_rest)

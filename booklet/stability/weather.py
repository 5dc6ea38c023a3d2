"""Wind pressures and angles of roll. Tables are linear between entries, and flat past their ends."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt

import numpy as np

from booklet.maths.arrays import Array

GRAVITY = 9.81
KNOT = 1852 / 3600
STANDARD_PRESSURE = 504.0
Table = tuple[Sequence[float], Sequence[float]]

# IS Code A 2.3.4 and B 2.1.4.2.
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


def _read(table: Table, at: float) -> float:
    return float(np.interp(at, *table))


def fishing_pressure(height: float) -> float:
    """[Pa] for fishing vessels under 45 m, by the `height` [m] of the windage above the water. IS Code B 2.1.4.2."""
    return _read(FISHING_PRESSURE, height)


def zone_pressure(zone: str, height: float) -> float:
    """[Pa] at `height` [m] above the water: the Code's 504 Pa stand for 26 m/s. Uruguay DM 70, §3.1.10–11."""
    speed = 1.6475 * ZONE_SPEEDS[zone] * KNOT * sqrt((height + 60) / (height + 180))
    return STANDARD_PRESSURE * (speed / 26) ** 2


def register_pressure(height: float, zone: str | None) -> float:
    """[Pa] by the USSR Register, for unrestricted service unless `zone` is one of its areas."""
    return _read(_REGISTER_PRESSURE, height) * REGISTER_AREAS.get(zone or "", 1.0)


def wind_lever(pressure: float, area: float, arm: float, displacement: float) -> float:
    """[m], from Pa, m², m and t. IS Code A 2.3.2."""
    return pressure * area * arm / (1000 * GRAVITY * displacement)


def gust_lever(strips: Array, speed: float, displacement: float) -> float:
    """[m], from rows of area, height and lever, and a wind of `speed` [m/s]. 46 CFR 28.575(b)."""
    area, height, lever = strips.T
    speeds = speed * np.maximum(0.127 * np.log(np.maximum(height, 1e-9)) + 0.772, 0)
    return float(1.113 * (speeds**2 * area * lever).sum() / (1000 * GRAVITY * displacement))


@dataclass(frozen=True)
class Damping:
    """The factors for breadth, fullness and keels."""

    x1: float
    x2: float
    k: float

    @classmethod
    def of(
        cls, breadth: float, draught: float, lwl: float, cb: float, keel_area: float, *, sharp: bool
    ) -> "Damping":
        k = 0.7 if sharp else _read(_K, 100 * keel_area / (lwl * breadth))
        return cls(_read(_X1, breadth / draught), _read(_X2, cb), k)

    @property
    def product(self) -> float:
        return self.x1 * self.x2 * self.k


def code_period(breadth: float, draught: float, lwl: float, gm: float) -> float:
    """The period of roll [s], with GM fluid. IS Code A 2.3.4."""
    return 2 * (0.373 + 0.023 * breadth / draught - 0.043 * lwl / 100) * breadth / sqrt(gm)


def steepness(period: float) -> float:
    """The factor s."""
    return _read(_S, period)


def register_amplitude(gm: float, breadth: float) -> float:
    """The factor Y [°]."""
    return _read(_REGISTER_Y, sqrt(gm) / breadth)

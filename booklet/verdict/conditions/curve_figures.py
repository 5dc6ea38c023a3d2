"""The figures of one GZ curve, with the working that lets a surveyor redo them."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import radians

import numpy as np

from booklet.maths.arrays import first
from booklet.rules.workings import Points, traced
from booklet.stability.righting import RightingCurves

SIMPSON_HEELS = (0, 10, 20, 30, 40)
_WORKING_HEELS = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 75, 80, 90)


@dataclass(frozen=True)
class WorkingStep:
    """The working of GZ at one `heel` [°]: gz = kn − weight − offset − liquid, all in metres."""

    heel: float
    kn: float
    weight: float
    offset: float
    liquid: float
    gz: float


@dataclass(frozen=True)
class SimpsonSum:
    """The area [m·rad] under GZ up to `stop` [°] by Simpson's rule, interval·Σ(factor·GZ), beside the exact one."""

    stop: int
    factors: tuple[int, ...]
    interval: float
    total: float
    area: float
    exact: float


@dataclass(frozen=True)
class Peak:
    """The greatest GZ [m] and its heel [°]. If it is `still_rising`, the cross curves end there."""

    heel: float
    lever: float
    still_rising: bool


@dataclass(frozen=True)
class CurveFigures:
    """The figures of one GZ curve as the booklet prints them, in degrees and metres.

    `points` run to the end of the curve, and `after_flooding` from there to the end of the table.
    """

    points: Points
    after_flooding: Points
    end: float
    floods: bool
    peak: Peak
    rest_angle: float | None
    vanishing_angle: float | None
    working: tuple[WorkingStep, ...]
    simpson_levers: tuple[float, ...]
    simpson: tuple[SimpsonSum, ...]


def curve_figures(curve: RightingCurves, asked: Sequence[float]) -> CurveFigures:
    """The points, peak, angles and Simpson sums of a single GZ curve.

    Its working is at the cross curves' heels, and at those that are `asked` [°], even past flooding.
    """
    end, floods, peak = curve.end.item(), bool(curve.floods), curve.peak()
    heels = sorted({*(curve.heels if len(curve.heels) <= len(_WORKING_HEELS) else _WORKING_HEELS), *asked})
    levers = tuple(curve.lever(heel).item() for heel in SIMPSON_HEELS if heel <= end)
    rules = [(30, (1, 3, 3, 1), 3 / 8), (40, (1, 4, 2, 4, 1), 1 / 3)]
    return CurveFigures(
        points=traced(curve.lever, 0.0, end),
        after_flooding=traced(curve.lever, end, curve.heels[-1]) if floods else (),
        end=end,
        floods=floods,
        peak=Peak(peak.heel.item(), peak.lever.item(), bool(peak.still_rising)),
        rest_angle=first(curve.equilibrium()),
        vanishing_angle=first(curve.vanishing_angle()),
        working=_working(curve, [one for one in heels if one <= (curve.heels[-1] if one in asked else end)]),
        simpson_levers=levers,
        simpson=tuple(_simpson(curve, levers, *rule) for rule in rules if rule[0] <= end),
    )


def _working(curve: RightingCurves, heels: Sequence[float]) -> tuple[WorkingStep, ...]:
    column = np.reshape(heels, (-1, 1))
    angles = np.radians(column)
    liquid = curve.liquid.value(angles) if curve.liquid else 0 * angles
    terms = [curve.kn.value(angles), curve.kg_fluid * np.sin(angles), curve.offset * np.cos(angles), liquid]
    rows = np.hstack([*terms, curve.lever(column)]).tolist()
    return tuple(WorkingStep(heel, *row) for heel, row in zip(heels, rows, strict=True))


def _simpson(
    curve: RightingCurves, levers: tuple[float, ...], stop: int, factors: tuple[int, ...], share: float
) -> SimpsonSum:
    total = sum(factor * lever for factor, lever in zip(factors, levers, strict=False))
    interval = share * radians(10)
    return SimpsonSum(stop, factors, interval, total, interval * total, curve.area(0, stop).item())

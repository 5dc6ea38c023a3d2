"""The figures of one GZ curve, with the working that lets a surveyor redo them."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, radians, sin

from booklet.rules.kinds.base import Points, gz_of, traced
from booklet.stability.righting import Peak, RightingCurve

SIMPSON_HEELS = (0, 10, 20, 30, 40)
_WORKING_HEELS = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 75, 80, 90)


@dataclass(frozen=True)
class WorkingStep:
    """GZ = kn − weight − offset − liquid, all in metres."""

    heel: float
    kn: float
    weight: float
    offset: float
    liquid: float
    gz: float


@dataclass(frozen=True)
class SimpsonSum:
    """Area [m·rad] from upright to `stop` = interval · Σ(factor · GZ), beside the exact integral."""

    stop: int
    factors: tuple[int, ...]
    interval: float
    total: float
    area: float
    exact: float


@dataclass(frozen=True)
class CurveFigures:
    """`points` run to the end of the curve, and `after_flooding` from there to the end of the table."""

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


def curve_figures(curve: RightingCurve, tabulated: Sequence[float], asked: Sequence[float]) -> CurveFigures:
    """The working is set out at the `tabulated` heels, and at those that a rule book has `asked` for."""
    heels = sorted({*(tabulated if len(tabulated) <= len(_WORKING_HEELS) else _WORKING_HEELS), *asked})
    levers = tuple(curve.lever(heel) for heel in SIMPSON_HEELS if heel <= curve.end)
    rules = [(30, (1, 3, 3, 1), 3 / 8), (40, (1, 4, 2, 4, 1), 1 / 3)]
    return CurveFigures(
        points=traced(gz_of(curve), 0.0, curve.end),
        after_flooding=traced(gz_of(curve), curve.end, curve.form.last_heel) if curve.floods else (),
        end=curve.end,
        floods=curve.floods,
        peak=curve.peak(),
        rest_angle=curve.equilibrium(),
        vanishing_angle=curve.vanishing_angle(),
        working=tuple(_step(curve, heel) for heel in heels if heel <= curve.end),
        simpson_levers=levers,
        simpson=tuple(_simpson(curve, levers, *rule) for rule in rules if rule[0] <= curve.end),
    )


def _step(curve: RightingCurve, heel: float) -> WorkingStep:
    angle, liquid = radians(heel), curve.form.liquid
    return WorkingStep(
        heel=heel,
        kn=curve.form.kn.value(angle),
        weight=curve.kg_fluid * sin(angle),
        offset=curve.offset * cos(angle),
        liquid=liquid.value(angle) if liquid else 0.0,
        gz=curve.lever(heel),
    )


def _simpson(
    curve: RightingCurve, levers: tuple[float, ...], stop: int, factors: tuple[int, ...], share: float
) -> SimpsonSum:
    total = sum(factor * lever for factor, lever in zip(factors, levers, strict=False))
    interval = share * radians(10)
    return SimpsonSum(stop, factors, interval, total, interval * total, curve.area(0, stop))

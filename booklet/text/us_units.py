"""The US unit that stands for each metric one in print, and the figure in it."""

from dataclasses import dataclass
from fractions import Fraction
from math import floor, isfinite, log10
from typing import Literal, Self

from booklet.support.units import DEGREE, FOOT, INCH, LONG_TON, POUND, PRESSURE, US_GALLON
from booklet.text.numerals import Bound, InUnit, rounded

System = Literal["metric", "us"]
_SIGNIFICANT = 4
_QUARTERS = ("", "¼", "½", "¾")


@dataclass(frozen=True)
class UsUnit:
    """A US unit that is printed in place of a metric one.

    `size` is in the metric unit. With `more_digits` than the metric figure, it is about as precise.
    """

    name: str
    size: Fraction
    more_digits: int = 0

    def of(self, metric: float) -> float:
        """A metric figure converted to this US unit, not rounded."""
        return metric / float(self.size)

    def digits(self, metric_digits: int) -> int:
        """The decimals that make a figure in this US unit about as precise as a metric one with `metric_digits`."""
        return max(metric_digits + self.more_digits, 0)

    def rounded(self, metric: float, digits: int) -> float:
        """A metric figure in this US unit, to `digits` decimals. A limit is rounded once, here, to its safe side."""
        if isinstance(metric, Bound):
            return rounded(self.of(metric.exact), digits, metric.side)
        return round(self.of(metric), digits)

    def figure(self, metric: float, metric_digits: int | None, *, signed: bool = False) -> str:
        """A metric figure as text in this US unit, without the unit's name, and about as precise as `metric_digits`.

        With None, it has the digits that it needs, and no zeros at its end.
        """
        sign = "+" if signed else ""
        if metric_digits is None:
            digits = self._digits_needed(metric)
            return f"{self.rounded(metric, digits):{sign}z.12g}"
        digits = self.digits(metric_digits)
        while round(metric, metric_digits) < 0 and self.rounded(metric, digits) == 0:
            digits += 1  # a shortfall never prints as zero
        return f"{self.rounded(metric, digits):{sign}z.{digits}f}"

    def _digits_needed(self, metric: float) -> int:
        if isinstance(metric, Bound) and metric.digits is not None:
            return self.digits(metric.digits)
        if not (metric and isfinite(metric)):
            return 0
        zeros = -1 - floor(log10(abs(self.of(metric))))
        return max(zeros + (_SIGNIFICANT if zeros < 0 else _SIGNIFICANT - 1), 0)


class FeetAndInches(UsUnit):
    """The US unit for a length that is printed in feet and inches, to a quarter of an inch, as a tape is read."""

    def figure(self, metric: float, metric_digits: int | None, *, signed: bool = False) -> str:
        """A length [m] as text such as "3 ft 6½", to a quarter of an inch. The closing "in" is left to the caller."""
        quarters = int(UsUnit("", INCH / 4).rounded(metric, 0))
        feet, rest = divmod(abs(quarters), 48)
        inches, part = divmod(rest, 4)
        sign = "-" if quarters < 0 else "+" if signed else ""
        return f"{sign}{feet} ft {inches}{_QUARTERS[part]}" if feet else f"{sign}{inches}{_QUARTERS[part]}"


class MetricUnit(str):
    """A metric unit that asks for another US unit than its usual one."""

    us: UsUnit

    @classmethod
    def of(cls, name: str, us: UsUnit) -> Self:
        """The metric unit `name`, marked with the US unit that is to be printed for it."""
        unit = cls(name)
        unit.us = us
        return unit


_POUNDS = UsUnit("lb", POUND, -3)
# What a skipper weighs, reads on a rod or a batten, and measures at the vessel's side.
LOAD = MetricUnit.of("t", _POUNDS)
SHORT_LENGTH = MetricUnit.of("m", UsUnit("in", INCH, -1))
WATERLINE = MetricUnit.of("m", FeetAndInches("in", INCH))

# Feet, long tons and their products keep the sums in a table true.
US_UNITS = {
    "m": UsUnit("ft", FOOT),
    "cm": UsUnit("in", 100 * INCH, 1),
    "mm": UsUnit("in", 1000 * INCH, 2),
    "m²": UsUnit("ft²", FOOT**2, -1),
    "m³": UsUnit("US gal", US_GALLON, -2),
    "m⁴": UsUnit("ft⁴", FOOT**4, -2),
    "m³/h": UsUnit("US gal/min", 60 * US_GALLON),
    "m/s": UsUnit("ft/s", FOOT),
    "t": UsUnit("LT", LONG_TON),
    "kg": UsUnit("lb", 1000 * POUND),
    "t·m": UsUnit("ft·LT", FOOT * LONG_TON),
    "1/(t·m)": UsUnit("1/(ft·LT)", 1 / (FOOT * LONG_TON), 1),
    "t/cm": UsUnit("LT/in", LONG_TON / (100 * INCH)),
    "t·m/cm": UsUnit("ft·LT/in", FOOT * LONG_TON / (100 * INCH)),
    "t/m²": UsUnit("LT/ft²", LONG_TON / FOOT**2, 1),
    "t/m³": UsUnit("lb/US gal", POUND / US_GALLON),
    "kg/m²": UsUnit("lb/ft²", 1000 * POUND / FOOT**2, 1),
    "kg/m³": UsUnit("lb/ft³", 1000 * POUND / FOOT**3, 1),
    "Pa": UsUnit("lb/ft²", PRESSURE.sizes["psf"], 1),
    "rad": UsUnit("°", DEGREE, -1),
    "m·rad": UsUnit("ft·deg", FOOT * DEGREE, -1),
}


def us_unit(metric: str) -> UsUnit | None:
    """The US unit that is printed for a metric one, or None for one that both systems share, such as the second."""
    return metric.us if isinstance(metric, MetricUnit) else US_UNITS.get(metric)


def as_printed(limit: float, digits: int, unit: str, system: System) -> float:
    """A metric `limit` as a page in this `system` prints it: rounded in that page's unit, and converted back."""
    us = us_unit(unit) if system == "us" else None
    return us.rounded(limit, us.digits(digits)) * float(us.size) if us else limit


def as_load(tonnes: float) -> InUnit:
    """A mass that a crew handles, which a US booklet gives in pounds and not in long tons."""
    return InUnit.of(tonnes, LOAD)


def at_waterline(metres: float) -> InUnit:
    """A draught or a freeboard that a crew measures, which a US booklet gives in feet and inches."""
    return InUnit.of(metres, WATERLINE)

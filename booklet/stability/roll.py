"""The roll-period test. FAO Technical Paper 517, chapter 3; Uruguay DM 70, §3.2.3."""

from dataclasses import dataclass
from math import sqrt

from booklet.vessel.settings import RollTiming

FEWEST_ROLLS, FEWEST_TIMINGS = 4, 3


def roll_period(breadth: float, gm: float, coefficient: float) -> float:
    """Seconds for one full roll of a vessel of `breadth` [m] and `gm` [m], from GM = (coefficient·B/T)²."""
    return coefficient * breadth / sqrt(gm)


def longest_periods(breadth: float) -> tuple[float, float]:
    """The longest roll [s] that suggests enough GM, fully stored and light."""
    return breadth, 1.2 * breadth


@dataclass(frozen=True)
class Rolled:
    """One test: the `period` [s] found, the GM [m] that it means, and the `longest` period that FAO accepts."""

    timing: RollTiming
    period: float
    gm: float
    longest: float

    @classmethod
    def of(cls, timing: RollTiming, breadth: float, coefficient: float) -> "Rolled":
        period = sum(timing.seconds) / (timing.rolls * len(timing.seconds))
        return cls(
            timing,
            period,
            (coefficient * breadth / period) ** 2,
            longest_periods(breadth)[timing.state == "light"],
        )

    @property
    def is_sound(self) -> bool:
        """Whether enough rolls were timed, often enough."""
        return self.timing.rolls >= FEWEST_ROLLS and len(self.timing.seconds) >= FEWEST_TIMINGS

    @property
    def is_quick_enough(self) -> bool:
        return self.period <= self.longest if self.timing.state == "light" else self.period < self.longest

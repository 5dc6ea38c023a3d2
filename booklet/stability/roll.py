"""The roll-period test. FAO Technical Paper 517, chapter 3; Uruguay DM 70, §3.2.3."""

from math import sqrt


def roll_period(breadth: float, gm: float, coefficient: float) -> float:
    """The period [s] of one full roll of a vessel of `breadth` [m] and `gm` [m], from GM = (coefficient·B/T)²."""
    return coefficient * breadth / sqrt(gm)


def longest_periods(breadth: float) -> tuple[float, float]:
    """The longest periods of roll [s] that suggest enough GM, fully stored and light.

    FAO Technical Paper 517, ch. 3.
    """
    return breadth, 1.2 * breadth


def gm_from_roll(breadth: float, period: float, coefficient: float) -> float:
    """GM [m] of a vessel of `breadth` [m] that rolls in `period` [s]."""
    return (coefficient * breadth / period) ** 2

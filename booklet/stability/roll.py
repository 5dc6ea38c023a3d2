"""The roll-period test. FAO Technical Paper 517, chapter 3; Uruguay DM 70, §3.2.3."""

from math import sqrt


def roll_period(breadth: float, gm: float, coefficient: float) -> float:
    """Seconds for one full roll of a vessel of `breadth` [m] and `gm` [m], from GM = (coefficient·B/T)²."""
    return coefficient * breadth / sqrt(gm)


def longest_periods(breadth: float) -> tuple[float, float]:
    """The longest roll [s] that suggests enough GM, fully stored and light."""
    return breadth, 1.2 * breadth


def gm_from_roll(breadth: float, period: float, coefficient: float) -> float:
    """GM [m] of a vessel of `breadth` [m] that rolls in `period` [s]."""
    return (coefficient * breadth / period) ** 2

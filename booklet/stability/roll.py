"""The roll-period test that a crew can make."""

from math import sqrt

ROLL_COEFFICIENT = 0.77


def roll_period(breadth: float, gm: float) -> float:
    """Seconds for one full roll of a vessel of `breadth` [m] and `gm` [m], from GM = (0.77·B/T)²."""
    return ROLL_COEFFICIENT * breadth / sqrt(gm)


def longest_periods(breadth: float) -> tuple[float, float]:
    """The longest roll [s] that suggests enough GM, fully stored and light. FAO 517, chapter 3."""
    return breadth, 1.2 * breadth

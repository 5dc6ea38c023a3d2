"""Weights as a skipper rounds and says them: 2,200 lb, 780 kg or 1.9 t."""

from math import floor, log10

from booklet.text.language import Language
from booklet.text.numerals import rounded
from booklet.text.us_units import LOAD, System


def _unit(system: System) -> float:
    """The size [t] of the unit in which a weight is rounded."""
    return float(LOAD.us.size) if system == "us" else 1.0


def round_weight(tonnes: float, system: System, figures: int = 2) -> float:
    """A weight [t] rounded down to so many significant `figures` in the unit that is printed."""
    # A pound that has been through tonnes and back may be a hair short.
    amount = float(f"{tonnes / _unit(system):.9g}")
    if amount < (1 if system == "us" else 0.001):
        return 0.0
    digits = min(figures - 1 - floor(log10(amount)), 0 if system == "us" else 3)
    return rounded(amount, digits, "down") * _unit(system)


def weight_text(_: Language, tonnes: float, figures: int = 3) -> str:
    """A weight [t] with its unit, to the nearest of so many significant `figures`, and with no needless zero."""
    amount = float(f"{tonnes / _unit(_.units):.{figures}g}")
    if _.units == "us":
        return f"{amount:{',' if _.code == 'en' else ''}.0f} lb"
    if amount < 1:
        return f"{1000 * amount:.0f} kg"
    return _("{figure:g}", figure=amount) + " t"

"""How closely each figure of results.json is calculated, and so how far two computers may differ on it.

A search or an iteration stops somewhere within its tolerance, and where depends on the last bits of the arithmetic.
"""

import re
from collections.abc import Sequence

from booklet.vessel.kinds import KINDS

# The way to an entry of the results: a key for each dictionary, and a name or position in brackets for each list.
Keys = Sequence[str]

# In metres, degrees and metre-radians. A hull is floated to a millionth of its length, and KG is solved to 0.001 mm.
LENGTH, ANGLE, _AREA = 5e-5, 0.01, 1e-5
# The maximum draught is found to 1 kg, which is this much [m] on a skiff.
DRAUGHT = 5e-4
# [m] by which a limit on deck, within its own precision, moves a KG margin.
LOADED_MARGIN = 2e-3
# A load is found to 0.05% of its range in each of up to four searches, and the loading at her draught to 1 kg.
_LOAD_SHARE, _LEAST_LOAD = 2e-3, 2e-3
# One more round of a search takes up to 0.4% off its limit. This is half the share that each limit keeps in hand.
_ROUND_SHARE = 5e-3
_SUM, _RATIO = 1e-6, 1e-4

_PERMIT = r"limits(\.situations|\.filling)?"
_WEIGHED = "|".join(kind.limit for kind in KINDS.values() if kind.limit and not kind.is_stacked)
_LOADS = re.compile(
    rf"{_PERMIT}\.({_WEIGHED}|lifts\.(mass|difference|loads\..*))|limits\.cargo\.mass(_alone)?"
    r"|limits\.capsizing_pull|guide\.(amber|red)_from"
)
_BY_UNIT = {"m": LENGTH, "°": ANGLE, "m·rad": _AREA}
_BY_PLACE = {
    r"(conditions|flooding)\.(km|gm|max_kg|draught.*|trim|.*freeboard|gz|gz_max)": LENGTH,
    r"conditions\.(list|.*_angle|weather\.(roll_angle|steady_heel))|flooding\.(heel|range)": ANGLE,
    r"conditions\.weather\.area_[ab]": _AREA,
    r"limits\.max_kg\.(kg|min_gm)|limits\.worst\.kg_margin|(vessel|inclining)\.least_margin": LENGTH,
    r"limits\.(max_draught|max_draught_at_marks|min_freeboard)": DRAUGHT,
    r"limits\.max_bollard_pull": _LEAST_LOAD,
    r"guide\.margin|floodable_length\.points": LOADED_MARGIN,
}


def place_of(keys: Keys) -> str:
    """The keys joined by dots, without the entries of lists, as in `limits.max_kg.kg`."""
    return ".".join(key for key in keys if not key.startswith("["))


def load_precision(most: float = 0.0, searched: float = 0.0) -> float:
    """How closely [t] a limit is known on a load, from the `most` [t] that its place holds and any `searched` [t]."""
    return max(_LOAD_SHARE * abs(most), _ROUND_SHARE * searched, _LEAST_LOAD)


def precision(keys: Keys, figure: float, unit: str | None = None) -> float:
    """How far another computer may honestly be from this figure of the results, in the figure's own unit.

    `unit` is that of a criterion. A figure that no search or iteration gave, such as a sum of weights, a count or a
    rule's own limit, is held to one part in a million.
    """
    place, size = place_of(keys), max(abs(figure), 1.0)
    if _LOADS.fullmatch(place):
        return load_precision(figure)
    if place in ("conditions.criteria.value", "conditions.criteria.more_than"):
        return _BY_UNIT.get(unit or "", _RATIO * size)
    if place == "conditions.criteria.limit":  # some follow from the curve, as the angle of the deck edge does
        return _SUM * size if round(figure, 6) == figure else _BY_UNIT.get(unit or "", _RATIO * size)
    if place == "flooding.gz" and keys[-1] == "[0]":  # a damaged curve starts at the heel that was found
        return ANGLE
    if found := next((one for pattern, one in _BY_PLACE.items() if re.fullmatch(pattern, place)), None):
        return found
    return (_RATIO if place.startswith("conditions.weather.") else _SUM) * size

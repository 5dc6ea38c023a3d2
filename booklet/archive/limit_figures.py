"""The skipper's limits in results.json, as named figures that can be compared."""

from collections.abc import Iterator, Mapping
from typing import Any

from booklet.support.messages import Message, Text
from booklet.vessel.kinds import KINDS, LIMITS_IN_ORDER

LEAST_FREEBOARD = Message("Least freeboard")
_LIMITS = {
    "max_draught": (Message("Maximum draught"), "m"),
    "min_freeboard": (LEAST_FREEBOARD, "m"),
    **{
        one.limit: (one.limit_name, "" if one.is_stacked else "t")
        for kind in LIMITS_IN_ORDER
        if (one := KINDS[kind]).limit is not None
    },
    "max_bollard_pull": (Message("Greatest bollard pull"), "t"),
    "max_passengers": (Message("Most passengers"), ""),
}
_HOLDS = {"empty": Message("hold empty"), "full": Message("hold full")}
_WELLS = {"empty": Message("wells empty"), "full": Message("wells full")}

LimitFigures = dict[tuple[Text, str], float | None]


def limit_figures(limits: Mapping[str, Any]) -> LimitFigures:
    """The limits of a results.json by name and unit: those that always hold, and then those of each situation."""
    figures = _own_figures(limits)
    for situation in limits.get("situations", ()):
        for (name, unit), value in _own_figures(situation).items():
            subject = Message("{limit}, with {situation}", limit=name, situation=tuple(_terms(situation)))
            figures[subject, unit] = value
    return figures


def _own_figures(limits: Mapping[str, Any]) -> LimitFigures:
    figures: LimitFigures = {named: limits[key] for key, named in _LIMITS.items() if key in limits}
    # A lift with no appliance's name is the only one, and so is `max_hoist`.
    for lift in (one for one in limits.get("lifts", ()) if one["appliance"] or len(limits["lifts"]) > 1):
        name = lift["appliance"] or Message("the unnamed gear")
        figures[Message("Heaviest lift by {appliance}", appliance=name), "t"] = lift["mass"]
    for cargo in limits.get("cargo", ()):
        figures[Message("Most cargo in {place}", place=cargo["id"]), "t"] = cargo["mass"]
        figures[Message("Most cargo in {place}, with no passengers", place=cargo["id"]), "t"] = cargo[
            "mass_alone"
        ]
    return figures


def _terms(situation: Mapping[str, Any]) -> Iterator[Message]:
    yield Message("stores from {percent:g}%", percent=situation["stores_from"])
    if situation["hold"] in _HOLDS:
        yield _HOLDS[situation["hold"]]
    if situation["wells"] in _WELLS:
        yield _WELLS[situation["wells"]]
    if situation["iced"]:
        yield Message("frozen spray")
    if situation.get("passengers") == "none":
        yield Message("no passengers")

"""The standard loading conditions, and what each puts aboard a given vessel."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path

from booklet.rules.recipe import Recipe
from booklet.stability.loading import Stowage
from booklet.support.messages import Message
from booklet.support.toml_file import Section, TomlFile
from booklet.text.unknown import NotAssessed
from booklet.vessel.model import Vessel
from booklet.vessel.tanks import Tank


class _Recipes(Section):
    condition: dict[str, Recipe]


@cache
def _recipes() -> _Recipes:
    path = Path(__file__).with_name("conditions.toml")
    return TomlFile(path.name, path.read_text(encoding="utf-8")).validate(_Recipes)


def standard_conditions() -> Mapping[str, Recipe]:
    """The recipe of each standard loading condition, by id, in the order of a voyage."""
    return _recipes().condition


def stow(vessel: Vessel, recipe: Recipe) -> Stowage:
    """What a condition's `recipe` puts aboard this vessel.

    Raises NotAssessed if the folder lacks its list of tanks or loads, or a kind of load that the recipe needs.
    """
    percents = recipe.percents(vessel.settings.voyage)
    if not percents:
        return Stowage()
    if vessel.loads is None:
        raise NotAssessed(
            Message("The folder has no loads.csv. Add it, or write this condition in conditions.toml.")
        )
    if vessel.tanks is None:
        raise NotAssessed(
            Message("The folder has no tanks.csv. Add it, with the header row alone if there are no tanks.")
        )
    for kind in (*recipe.needs, *["passengers"] * ("passenger" in vessel.services)):
        if not vessel.loads_of(kind):
            raise NotAssessed(
                Message(
                    "loads.csv has no load of kind “{kind}”. Add one, with mass 0 if there is none.",
                    kind=kind,
                )
            )
    loads = {load.id: load.mass * max(percents.get(load.kind, 0), load.least) / 100 for load in vessel.loads}
    if recipe.haul_on_deck:
        hauls = (
            [one.mass for one in lift if one.kind == "catch_hoist"] for lift in vessel.appliances.values()
        )
        heaviest = max(map(sum, hauls))
        loads |= spread(vessel, "catch_deck", heaviest)
    return Stowage({tank.id: _level(tank, percents) for tank in vessel.tanks}, loads, recipe.wet_gear)


def _level(tank: Tank, percents: Mapping[str, float]) -> float:
    """How full [%] a tank is: by its use, by the catch if it is a well, or else by its content."""
    if tank.use in ("full", "empty"):
        return 100.0 * (tank.use == "full")
    if tank.traits.holds_catch:
        return 100.0 * (percents.get("catch_hold") == 100)
    return percents.get(tank.kind, 0)


def one_lift_at_a_time(vessel: Vessel, stowage: Stowage, named: Collection[str] = ()) -> list[Stowage]:
    """A stowage for each of the lifting appliances at work alone. A load that is `named` by its id stays as it is."""
    lifts = [
        {load.id for load in lift if stowage.loads.get(load.id) and load.id not in named}
        for lift in vessel.lifts
    ]
    hanging = set[str]().union(*lifts)
    return [
        replace(stowage, loads={**stowage.loads, **dict.fromkeys(hanging - lift, 0.0)})
        for lift in lifts
        if lift
    ] or [stowage]


def spread(vessel: Vessel, kind: str, tonnes: float) -> dict[str, float]:
    """The mass [t] at each place for a `kind` of load, by id, with `tonnes` shared in proportion to what each holds."""
    places, total = vessel.loads_of(kind), vessel.mass_of(kind)
    return {load.id: tonnes * (load.mass / total if total else 1 / len(places)) for load in places}


def homeward(vessel: Vessel) -> Stowage:
    """What is aboard on arrival, fully loaded. Raises NotAssessed if the folder does not say what is carried."""
    return stow(vessel, standard_conditions()["arrival-full" if "fishing" in vessel.services else "arrival"])

"""The standard loading conditions, and what each puts aboard a given vessel."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Literal

from pydantic import Field

from booklet.rules.book import Wording
from booklet.stability.loading import Stowage
from booklet.support.toml_file import Section, TomlFile
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.kinds import KINDS
from booklet.vessel.model import Vessel
from booklet.vessel.settings import Voyage

STORE_LEVELS = (100.0, 50.0, 10.0)


class Recipe(Section):
    """`fill` gives percents by content or kind, as numbers or as keys of [voyage].

    With `only_with`, it is asked only of a vessel that carries that kind of load: else it would repeat another.
    """

    name: Wording
    fill: dict[str, float | Literal["stores_leaving_grounds", "ice_on_return"]] = Field(default_factory=dict)
    needs: tuple[str, ...] = ()
    only_with: str | None = None
    wet_gear: bool = False
    haul_on_deck: bool = False
    hatches_open: bool = False

    def percents(self, voyage: Voyage) -> dict[str, float]:
        fill = {
            kind: getattr(voyage, share) if isinstance(share, str) else share
            for kind, share in self.fill.items()
        }
        if not fill:
            return {}
        shares = {"always": 100.0, "stores": fill.get("stores", 0.0), "fuel": fill.get("fuel", 0.0)}
        return {name: shares[kind.follows] for name, kind in KINDS.items() if kind.follows} | fill


class _Recipes(Section):
    condition: dict[str, Recipe]
    guide: dict[str, Recipe]
    deck_limit: dict[str, Recipe]


@cache
def _recipes() -> _Recipes:
    path = Path(__file__).with_name("conditions.toml")
    return TomlFile(path.name, path.read_text(encoding="utf-8")).validate(_Recipes)


def standard_conditions() -> Mapping[str, Recipe]:
    """By id, in the order of a voyage."""
    return _recipes().condition


def guide_rows() -> Mapping[str, Recipe]:
    """The rows of the wheelhouse guide, without their fuel and stores."""
    return _recipes().guide


def with_stores(recipe: Recipe, percent: float) -> Recipe:
    return recipe.model_copy(update={"fill": {**recipe.fill, "fuel": percent, "stores": percent}})


def deck_limit_states() -> list[Recipe]:
    """The loadings that the limits on deck must hold in."""
    return [
        with_stores(recipe, level)
        for level in reversed(STORE_LEVELS)
        for recipe in _recipes().deck_limit.values()
    ]


def stow(vessel: Vessel, recipe: Recipe) -> Stowage:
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
    loads = {load.id: load.mass * percents.get(load.kind, 0) / 100 for load in vessel.loads}
    if recipe.haul_on_deck:
        loads |= spread(vessel, "catch_deck", vessel.mass_of("catch_hoist"))
    return Stowage({tank.id: percents.get(tank.kind, 0) for tank in vessel.tanks}, loads, recipe.wet_gear)


def spread(vessel: Vessel, kind: str, tonnes: float) -> dict[str, float]:
    """`tonnes` shared among the places for this kind of load, in proportion to what each holds."""
    places, total = vessel.loads_of(kind), vessel.mass_of(kind)
    return {load.id: tonnes * (load.mass / total if total else 1 / len(places)) for load in places}

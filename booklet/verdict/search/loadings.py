"""The loadings of a vessel that could be the worst, among all that some orders leave in a situation."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from booklet.rules.judging import Check, tightest
from booklet.rules.kinds.base import Criterion
from booklet.rules.state import FloatingState
from booklet.stability.loading import Stowage
from booklet.text.unknown import or_none
from booklet.verdict.search.choices import Choice, choice_of, filling_choice, linked, together
from booklet.verdict.search.max_kg_grid import MaxKgGrid
from booklet.verdict.search.orders import Order
from booklet.verdict.search.situation import Situation, levels_of
from booklet.verdict.search.twins import full_mass
from booklet.verdict.search.worst_loadings import likeliest_worst
from booklet.verdict.stability_model import StabilityModel

_WET = {"any": (False, True), "stowed": (False,), "wet": (True,)}
# [m] past the deepest draught within which a loading that fails by its KG stands for one that is not so deep.
_SHADE = 0.01
# The share of the passengers by whose map every part load of them is ranked.
_SOME_PASSENGERS = 0.6


class LoadingSearch:
    """Searches a vessel's loadings with hatches shut, down to the `deepest` draught [m], under the `criteria`."""

    def __init__(self, model: StabilityModel, criteria: Sequence[Criterion], deepest: float) -> None:
        self.model, self.vessel, self.deepest = model, model.vessel, deepest
        self.criteria = [criterion for criterion in criteria if criterion.kind != "max-draught"]
        self._grids: dict[float, MaxKgGrid] = {}
        self._choices: dict[Hashable, Choice] = {}

    def with_model(self, model: StabilityModel) -> "LoadingSearch":
        """The same search on another model. What is aboard is weighed again only if the vessel is another."""
        other = LoadingSearch(model, self.criteria, self.deepest)
        other._choices = self._choices if model.vessel is self.vessel else {}
        return other

    def below_deck(
        self, orders: Sequence[Order], situation: Situation, most: Mapping[str, float] | None = None
    ) -> list[Choice]:
        """A Choice for each set of linked tanks, and of loads that have no limit of their own."""
        spaces = [one for one in self.vessel.tanks_and_loads if full_mass(one) and not one.traits.limit]
        choices = [choice_of(self.model, [Stowage()])]
        for group in linked(
            spaces, orders, lambda one: levels_of(one, orders, situation, most), situation.stores_from
        ):
            ids = tuple(space.id for space in group.spaces)
            gear = situation.gear if any(space.traits.gets_wet for space in group.spaces) else "any"
            key = (ids, group.levels, group.balances, group.least_liquid, gear)
            if key not in self._choices:
                self._choices[key] = filling_choice(self.model, group, _WET[gear])
            choices.append(self._choices[key])
        return choices

    def lightest(self, orders: Sequence[Order], situation: Situation) -> Stowage | None:
        """The lightest loading that the orders leave in a situation, or None if they leave none."""
        choices = self.below_deck(orders, situation)
        if not all(choice.options for choice in choices):
            return None
        return together(one.options[int(one.sums[:, 0].argmin())] for one in choices)

    def candidates(
        self,
        orders: Sequence[Order],
        situation: Situation,
        on_deck: Iterable[Choice] = (),
        most: Mapping[str, float] | None = None,
    ) -> list[Stowage]:
        """The loadings that could be the worst, the likeliest first.

        `on_deck` are more things to vary, and `most` [t, by id] is the most of them, and of any cargo.
        """
        varied, lightest = (
            [*self.below_deck(orders, situation, most), *on_deck],
            self.lightest(orders, situation),
        )
        if lightest is None:
            return []
        if situation.iced:
            afloat = or_none(self.model.float_loading(lightest).flotation)
            ice = self.model.ice_accretion.on(Stowage(loads=most or {}), afloat.draught if afloat else 0.0)
            varied.append(choice_of(self.model, [Stowage(), Stowage(extra=ice.extra)]))
        found = (
            one for grid, choices in self._by_passengers(varied) for one in likeliest_worst(grid, choices)
        )
        # The ice that ranked them is worked out afresh for each.
        return [replace(one, extra=(), iced=bool(one.extra)) for one in found]

    def _by_passengers(self, choices: list[Choice]) -> Iterator[tuple[MaxKgGrid, list[Choice]]]:
        """Yields the choices with all the passengers, with some and with none, each with its own map of maximum KG.

        A crowd lowers the maximum KG, so one map would rank an empty launch as it does a full one.
        """
        people = [load for load in self.vessel.loads_of("passengers") if load.mass]
        index = next(
            (i for i, one in enumerate(choices) if people and people[0].id in one.options[0].loads), None
        )
        if index is None:
            yield self._grid(1.0), choices
            return
        shares = choices[index].sums[:, 0] / self.vessel.mass_of("passengers")
        is_all, is_none = shares > 1 - 1e-6, shares < 1e-6
        for share, is_kept in ((1.0, is_all), (_SOME_PASSENGERS, ~(is_all | is_none)), (0.0, is_none)):
            if is_kept.any():
                yield (
                    self._grid(share),
                    [*choices[:index], choices[index].narrowed(is_kept), *choices[index + 1 :]],
                )

    def _grid(self, share: float) -> MaxKgGrid:
        """The map of maximum KG with this `share` of the passengers aboard."""
        if share not in self._grids:
            count, model = self.vessel.settings.passengers.count, self.model
            if count and share < 1:
                model = replace(model, vessel=self.vessel.with_keys("passengers", count=share * count))
            self._grids[share] = MaxKgGrid(model, self.criteria, self.deepest, hatches_open=False)
        return self._grids[share]

    def past_deepest(self, state: FloatingState) -> float:
        """How far [m] a state is past the maximum draught. It is negative if it is not, or does not float."""
        afloat = or_none(state.flotation)
        return max(afloat.draught_mid - self.deepest, -1.0) if afloat else -1.0

    def failures(self, states: Sequence[FloatingState]) -> list[Check | None]:
        """For each state, the check by which it does not comply. None if it does, or is too deep to count."""
        checked = zip(states, tightest(self.criteria, states), strict=True)
        return [
            check
            if check.slack < 0 and self.past_deepest(state) <= _SHADE * check.criterion.method.depends_on_kg
            else None
            for state, check in checked
        ]

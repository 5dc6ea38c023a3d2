"""The loadings of a fishing vessel that could be the worst, among all that some orders leave in a situation."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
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


class LoadingSearch:
    """Searches a vessel's loadings with hatches shut, down to the `deepest` draught [m], under the `criteria`."""

    def __init__(self, model: StabilityModel, criteria: Sequence[Criterion], deepest: float) -> None:
        self.model, self.vessel, self.deepest = model, model.vessel, deepest
        self.criteria = [criterion for criterion in criteria if criterion.kind != "max-draught"]
        self._grid = MaxKgGrid(model, self.criteria, deepest, hatches_open=False)
        self._choices: dict[Hashable, Choice] = {}

    def with_model(self, model: StabilityModel) -> "LoadingSearch":
        """The same search on another model. What is aboard is weighed again only if the vessel is another."""
        other = LoadingSearch(model, self.criteria, self.deepest)
        other._choices = self._choices if model.vessel is self.vessel else {}
        return other

    def below_deck(self, orders: Sequence[Order], situation: Situation) -> list[Choice]:
        """A Choice for each set of linked tanks, and of loads that have no limit of their own."""
        spaces = [one for one in self.vessel.tanks_and_loads if full_mass(one) and not one.traits.limit]
        choices = [choice_of(self.model, [Stowage()])]
        for group in linked(
            spaces, orders, lambda one: levels_of(one, orders, situation), situation.stores_from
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
        most_on_deck: Mapping[str, float] | None = None,
    ) -> list[Stowage]:
        """The loadings that could be the worst, the likeliest first.

        `on_deck` are more things to vary, and `most_on_deck` [t, by id] is the most of them for spray to freeze on.
        """
        varied, lightest = [*self.below_deck(orders, situation), *on_deck], self.lightest(orders, situation)
        if lightest is None:
            return []
        if situation.iced:
            afloat = or_none(self.model.float_loading(lightest).flotation)
            ice = self.model.ice_accretion.on(
                Stowage(loads=most_on_deck or {}), afloat.draught if afloat else 0.0
            )
            varied.append(choice_of(self.model, [Stowage(), Stowage(extra=ice.extra)]))
        # The ice that ranked them is worked out afresh for each.
        return [replace(one, extra=(), iced=bool(one.extra)) for one in likeliest_worst(self._grid, varied)]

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

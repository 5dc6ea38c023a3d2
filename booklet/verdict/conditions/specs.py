"""Which conditions a vessel is checked in: those its rule books require, and the architect's own."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from booklet.rules.asked import conditions_asked
from booklet.rules.book import RuleBook
from booklet.rules.kinds.base import Criterion
from booklet.rules.recipe import Recipe
from booklet.rules.standard import one_lift_at_a_time, standard_conditions, stow
from booklet.rules.workings import Working
from booklet.stability.loading import Stowage, Weight
from booklet.stability.pots import number_of, stacked
from booklet.support.messages import Message, Text
from booklet.text.unknown import NotAssessed, attempt
from booklet.verdict.conditions.curve_figures import CurveFigures
from booklet.vessel.conditions import AS_STANDARD, OwnCondition
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.tanks import Tank

LIGHTSHIP, ICING, WORST_TANKS, WITH_LIFT = "lightship", "icing", "worst-tanks", "with-lift"
VOYAGE, FLOODED_HOLDS = "voyage", "flooded-holds"
# How the id of the condition for one position of a crane begins.
LIFT_AT = "lift-"


@dataclass(frozen=True)
class ConditionSpec:
    """A loading condition before it is worked out: what is aboard, and who asks for it.

    `clauses` holds, by rule book, the clause that asks for this condition.
    The architect's own may have `replaced` a standard one, which is then `displaced`: worked, but for information.
    So is a `trial`, and one that is only for `advice` on a lift.
    A `casualty` counts only for the book that asks for it.
    The loads that the architect `named` by id are taken as written.
    One that is made from another has the `working` of the change, and the curve `before` it.
    The books that ask for it may hold it against `only` some criteria.
    """

    id: str
    name: Text
    stowage: Stowage | NotAssessed
    origin: Literal["standard", "replaced", "own", "displaced", "trial", "advice", "casualty"]
    clauses: Mapping[str, str]
    hatches_open: bool = False
    working: Working | None = None
    before: CurveFigures | None = None
    named: tuple[str, ...] = ()
    recipe: Recipe | None = None
    only: tuple[str, ...] = ()

    @property
    def openings(self) -> tuple[str, ...]:
        """The kinds of opening that end the GZ curve: `flooding`, and `hatch` too if the hatches are open."""
        return ("flooding", "hatch") if self.hatches_open else ("flooding",)

    def binds_under(self, book_id: str) -> bool:
        """Whether this condition counts toward the verdict under a rule book.

        A loading that the vessel sails in must meet every book, whichever one asked for it.
        """
        is_unsailed = self.origin == "casualty" or (self.id == LIGHTSHIP and self.origin == "standard")
        return self.origin not in ("displaced", "trial", "advice") and (
            not is_unsailed or book_id in self.clauses
        )

    def counts_for(self, book_id: str, criterion: Criterion) -> bool:
        """Whether a criterion's outcome in this condition counts: the condition binds, or is advice on that lift."""
        return self.binds_under(book_id) or (self.origin == "advice" and criterion.is_of_a_lift)

    def id_in(self, book_id: str) -> str:
        """The id by which a rule book asks for this condition, without any suffix that tells it from another."""
        return self.id.removesuffix(AS_STANDARD).removesuffix(f"-{book_id}")

    def by_appliance(self, vessel: Vessel) -> list["ConditionSpec"]:
        """This condition alone, or a copy for each lifting appliance where it has several at work."""
        if isinstance(self.stowage, NotAssessed):
            return [self]
        return [replace(self, stowage=one) for one in one_lift_at_a_time(vessel, self.stowage, self.named)]

    def displaced(self) -> "ConditionSpec":
        """This standard condition, renamed and kept only for information, since another has taken its id."""
        name = Message("{condition}, as standard", condition=self.name)
        return replace(self, id=self.id + AS_STANDARD, name=name, origin="displaced", clauses={})


def condition_specs(vessel: Vessel, books: Mapping[str, RuleBook]) -> list[ConditionSpec]:
    """The conditions to work out: the lightship, those that the rule books ask for, and the architect's own.

    One of the architect's that has a standard id takes that condition's place.
    """
    own = {condition.id: condition for condition in vessel.conditions}
    specs = []
    for name, asked in conditions_asked(vessel, books).items():
        recipe, clauses = asked.recipe, asked.clauses
        stowage = attempt(partial(stow, vessel, recipe))
        standard = ConditionSpec(
            name,
            recipe.name.phrase,
            stowage,
            "standard",
            clauses,
            recipe.hatches_open,
            recipe=recipe,
            only=recipe.criteria,
        )
        if name in own:
            specs.append(_own_spec(vessel, own.pop(name), recipe, clauses))
            specs += [standard.displaced()] if clauses and vessel.loads is not None else []
        elif clauses or name == LIGHTSHIP:
            specs.append(standard)
    return specs + [_own_spec(vessel, condition, None, {}) for condition in own.values()]


def _own_spec(
    vessel: Vessel, condition: OwnCondition, replaces: Recipe | None, clauses: dict[str, str]
) -> ConditionSpec:
    base = standard_conditions()[condition.base or LIGHTSHIP]
    return ConditionSpec(
        id=condition.id,
        name=condition.name or (replaces.name.phrase if replaces else condition.id),
        stowage=attempt(lambda: _own_stowage(vessel, condition, stow(vessel, base))),
        origin="replaced" if replaces else "own" if condition.required else "trial",
        named=tuple(condition.fill),
        clauses=clauses,
        hatches_open=base.hatches_open or bool(replaces and replaces.hatches_open),
    )


def _own_stowage(vessel: Vessel, condition: OwnCondition, base: Stowage) -> Stowage:
    """The `base` stowage with the architect's percents and items put in."""

    def percent(thing: Tank | Load) -> float | None:
        return condition.fill.get(thing.id, condition.fill.get(thing.kind))

    tanks = {tank.id: share for tank in vessel.tanks or () if (share := percent(tank)) is not None}
    loads = {
        load.id: load.mass * share / 100
        for load in vessel.loads or ()
        if (share := percent(load)) is not None
    }
    if 0 < (share := condition.fill.get("pots", 0)) < 100:  # a share of the pots fills the lowest tiers
        pots = vessel.loads_of("pots")
        loads |= {
            name: mass
            for name, mass in stacked(pots, number_of(pots) * share / 100).items()
            if name not in condition.fill
        }
    wet_gear = base.wet_gear if condition.wet_gear is None else condition.wet_gear
    items = tuple(
        Weight(one.name, "item", one.mass, one.lcg, one.tcg, one.vcg, one.fsm) for one in condition.items
    )
    return Stowage({**base.tanks, **tanks}, {**base.loads, **loads}, wet_gear, items, iced=condition.iced)

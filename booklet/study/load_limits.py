"""The limits on draught, on what a fishing vessel carries on deck, and on a tug's pull."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from booklet.maths.numerics import last_inside
from booklet.rules.kinds.base import Criterion
from booklet.rules.standard import Recipe, deck_limit_states, standard_conditions, stow
from booklet.rules.state import State
from booklet.stability.loading import Stowage, Weight
from booklet.study.condition import Condition
from booklet.study.largest import Limit, largest, tightest
from booklet.study.ship import Ship
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed, attempt, known, or_none
from booklet.vessel.kinds import KINDS

_PAYLOADS = [name for name, kind in KINDS.items() if kind.is_payload]
_NO_CONDITION = Message("No loading condition could be worked out.")


def deck_limit(
    ship: Ship, criteria: Sequence[Criterion], conditions: Sequence[Condition], kind: str
) -> Limit | None:
    """The most [t] of one kind of load, with the others as listed: hold empty or full, whatever the stores.

    The standard conditions count too, so that the figure can be written into loads.csv.
    """
    vessel = ship.vessel
    if "fishing" not in vessel.services:
        return None
    standard = standard_conditions()
    recipes = [
        *deck_limit_states(),
        *(standard[c.id] for c in conditions if c.binds and c.plan.origin == "standard" and c.id in standard),
    ]
    recipes = [
        recipe
        for recipe in recipes
        if recipe.fill.get(kind) or (recipe.haul_on_deck and kind == "catch_hoist")
    ]

    def state(recipe: Recipe, tonnes: float) -> State:
        loaded = ship.carrying(kind, tonnes)
        return loaded.launch(stow(loaded.vessel, recipe), hatches_open=recipe.hatches_open)

    try:
        stow(vessel, recipes[0].model_copy(update={"needs": (kind,)}))
        return largest([partial(state, recipe) for recipe in recipes], criteria, ship.deadweight)
    except NotAssessed as unknown:
        return Limit(None, reason=unknown.reason)


def draught_limit(ship: Ship, criteria: Sequence[Criterion], conditions: Sequence[Condition]) -> Limit:
    """The draught amidships [m] that the fullest conditions can be loaded down to, with more of their own payload.

    A vessel with neither hold nor cargo takes the weight at her centre of gravity.
    """
    vessel = ship.vessel
    loaded = [(c, c.plan.stowage) for c in conditions if c.binds and isinstance(c.plan.stowage, Stowage)]
    if not loaded:
        return Limit(None, reason=_NO_CONDITION)
    places = next((vessel.loads_of(kind) for kind in _PAYLOADS if vessel.mass_of(kind)), ())
    payloads = [sum(stowage.loads.get(load.id, 0) for load in places) for _, stowage in loaded]
    fullest = [
        pair for pair, payload in zip(loaded, payloads, strict=True) if payload >= 0.99 * max(payloads)
    ]

    def deeper(stowage: Stowage, more: float) -> Stowage:
        if max(payloads):
            scale = 1 + more / sum(stowage.loads.get(load.id, 0) for load in places)
            return replace(
                stowage,
                loads={**stowage.loads, **{one.id: scale * stowage.loads.get(one.id, 0) for one in places}},
            )
        centre = ship.weigh(stowage).total
        return replace(stowage, extra=(*stowage.extra, Weight("", "item", more, centre.lcg, 0.0, centre.vcg)))

    def state(condition: Condition, stowage: Stowage, more: float) -> State:
        return ship.launch(deeper(stowage, more), hatches_open=condition.plan.hatches_open)

    def ceiling(stowage: Stowage) -> float:
        """A little past the maximum draught. The criteria are slow, and need not be tried deeper."""
        deepest = min(
            (one.limit for one in criteria if one.kind == "max-draught" and one.limit), default=None
        )
        if deepest is None:
            return ship.deadweight

        def to_spare(more: float) -> float:
            afloat = or_none(attempt(lambda: ship.form.floating(ship.weigh(deeper(stowage, more)).total)))
            return min(deepest - afloat.draught_mid, 1.0) if afloat else -1.0

        return (
            ship.deadweight
            if to_spare(ship.deadweight) >= 0
            else last_inside(to_spare, 0, ship.deadweight, 1e-4) + 5e-4
        )

    limits = []
    for condition, stowage in fullest:
        scenario = partial(state, condition, stowage)
        if (check := tightest(criteria, scenario(0.0))).slack < 0:
            wording = Message(
                "Not met in the fullest condition: {criterion}.", criterion=check.criterion.title
            )
            return Limit(None, reason=check.reason if check.status == "not-assessed" else wording)
        found = largest([scenario], criteria, ceiling(stowage))
        is_capped = found.governing is not None and found.governing.kind == "max-draught"
        depth = (
            found.governing.limit
            if is_capped and found.governing
            else known(scenario(found.value or 0.0).flotation).draught_mid
        )
        limits.append(replace(found, value=depth))
    return min(limits, key=lambda limit: limit.value or 0.0)


def pull_limit(ship: Ship, criteria: Sequence[Criterion], conditions: Sequence[Condition]) -> Limit | None:
    """The greatest bollard pull [t], where a criterion depends on it."""
    vessel = ship.vessel
    towing = [criterion for criterion in criteria if criterion.kind == "self-tripping"]
    states = [condition.state for condition in conditions if condition.binds]
    if not towing:
        return None

    def pulling(state: State, pull: float) -> State:
        settings = vessel.settings.model_copy(
            update={"towing": vessel.settings.towing.model_copy(update={"bollard_pull": pull})}
        )
        return replace(state, vessel=replace(vessel, settings=settings))

    return largest([partial(pulling, state) for state in reversed(states)], towing, 2 * ship.lightship.mass)

"""Which orders to give: those that earn the vessel its limits, and no others."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from booklet.limits.deck_loads.allowance import Allowance
from booklet.limits.deck_loads.permit import WORTH, Permit, in_proportion, times_listed
from booklet.limits.deck_loads.solver import GUARD_RISE, DeckLoadSolver
from booklet.verdict.search import orders
from booklet.verdict.search.orders import SLACK, STANDING, Ordering, orders_for
from booklet.verdict.search.situation import HALF_STORES, Situation

# [m] of KG to spare, from which a loading is shown in green.
AMBER_MARGIN = 0.05
# An order must earn this share of the listed loads, however little the vessel has without it.
_LEAST_GAIN = 0.05


@dataclass(frozen=True)
class Tier:
    """Orders that are about as hard to keep, the easiest first, with the `slack` [%] and `guard` [m] from then on.

    They are given only while the vessel cannot carry `wanted` times its listed loads. With None, that is only while
    it fails with a bare deck. Those that are `for_green` are also given so that a fishing vessel shows green.
    """

    orderings: tuple[Ordering, ...]
    wanted: float | None
    for_green: bool = False
    slack: float = SLACK
    guard: float = GUARD_RISE


_TIERS = (
    Tier((orders.high_tanks_first,), 2.0, for_green=True),
    Tier(
        (
            *(orders.twins_on_deck, orders.no_slack_ballast, orders.even_holds),
            *(orders.half_the_crew, orders.ice_aboard, orders.even_tanks),
        ),
        1.0,
        for_green=True,
    ),
    Tier((orders.low_cargo_first, orders.low_passengers_first), 1.0),
    Tier((orders.even_cargo, orders.even_passengers), 0.1),
    Tier((orders.no_ballast, orders.stores_together), 0.1),
    Tier((orders.all_the_crew,), None),
    Tier((), None, slack=SLACK / 2),
    Tier((orders.gear_aboard,), None, slack=SLACK / 2),
    # Only the voyage is now left, and last it is judged just as the verdict judges it.
    Tier((), None, slack=0.0),
    Tier((), None, slack=0.0, guard=0.0),
)


def with_best_orders(solver: DeckLoadSolver, widest: Situation) -> tuple[DeckLoadSolver, Permit]:
    """The solver under the orders that are worth giving, and its permit for the `widest` situation.

    Orders are added tier by tier for as long as the vessel needs more. Then each that earns little is taken back,
    the hardest first. If no orders give a permit, only the standing ones are kept.
    """
    vessel = solver.vessel

    def under(orderings: dict[Ordering, Tier], tier: Tier) -> DeckLoadSolver:
        return replace(
            solver, orders=orders_for(vessel, (*STANDING, *orderings), tier.slack), guard=tier.guard
        )

    given: dict[Ordering, Tier] = {}
    last, best = _TIERS[0], under(given, _TIERS[0])
    plain = best, permit = best, in_proportion(best, widest)
    for tier in _TIERS:
        more = given | {one: tier for one in tier.orderings if any(one(vessel, SLACK))}
        if (more, tier.slack, tier.guard) != (given, last.slack, last.guard) and not _is_enough(
            best, permit, tier
        ):
            given, last, best = more, tier, under(more, tier)
            permit = in_proportion(best, widest)
    if permit.found.value is None:
        return plain
    needed, is_green = (
        dict(given),
        bool(given) and _fishes(best) and best.holds(widest, Allowance(), AMBER_MARGIN),
    )
    for ordering, tier in reversed(given.items()):
        fewer = under({one: own for one, own in needed.items() if one is not ordering}, last)
        stays_green = not (is_green and tier.for_green) or fewer.holds(widest, Allowance(), AMBER_MARGIN)
        if stays_green and all(
            fewer.holds(one.situation, _kept(best, one.found.value, tier))
            for one in _at_stake(best, permit, ordering)
            if one.found.value is not None
        ):
            del needed[ordering]
    if needed == given:
        return best, permit
    pruned = under(needed, last)
    found = plain[1] if pruned == plain[0] else in_proportion(pruned, widest)
    return (pruned, found) if found.allowance else (best, permit)


def _fishes(solver: DeckLoadSolver) -> bool:
    return "fishing" in solver.vessel.services


def _is_enough(solver: DeckLoadSolver, permit: Permit, tier: Tier) -> bool:
    """Whether a permit leaves no reason to give the orders of a tier."""
    if permit.found.value is None or tier.wanted is None:
        return permit.found.value is not None
    is_all = permit.allowance == Allowance.utmost(solver.vessel)
    return (is_all or permit.found.value >= tier.wanted) and (
        not (tier.for_green and _fishes(solver)) or solver.holds(permit.situation, Allowance(), AMBER_MARGIN)
    )


def _at_stake(solver: DeckLoadSolver, permit: Permit, ordering: Ordering) -> Iterator[Permit]:
    """Yields the permits that an order may earn. The order of the tanks counts most when they are half full."""
    yield permit
    if ordering is orders.high_tanks_first and permit.allowance != Allowance.utmost(solver.vessel):
        yield in_proportion(solver, replace(permit.situation, stores_from=HALF_STORES))


def _kept(solver: DeckLoadSolver, figure: float, tier: Tier) -> Allowance:
    """What must still be allowed for an order of this tier to be taken back, where the orders earned this `figure`."""
    if tier.wanted is None:
        return Allowance()
    # All that is listed is worth keeping whole, and so is a pot boat's lift.
    nearly = min(figure, max(min(figure / WORTH, figure - _LEAST_GAIN), float(figure >= 1)))
    return times_listed(solver.vessel, min(nearly, tier.wanted))

"""How much more cargo than is listed each place may take, with passengers and without. Uruguay DM 70, §1.5."""

from dataclasses import replace

from booklet.limits.deck_loads.permit import Permit, raised_toward
from booklet.limits.deck_loads.solver import DeckLoadSolver
from booklet.verdict.search.twins import twins_among
from booklet.vessel.loads import Load


def places_with_room(solver: DeckLoadSolver) -> list[Load]:
    """The places for cargo whose size and density show room for more than is listed.

    A place that an order keeps in proportion to another, which is not its twin, stays as it is listed.
    """
    orders = (order for order in solver.orders if not order.is_of_twins)
    tied = {name for order in orders for one in order.balances for name in (*one.these, *one.those)}
    cargo = () if "fishing" in solver.vessel.services else solver.vessel.loads_of("cargo")
    return [load for load in cargo if load.mass and load.capacity > load.mass and load.id not in tied]


def cargo_raised(solver: DeckLoadSolver, permit: Permit) -> Permit:
    """The permit with the cargo raised toward all that its places hold: together, and then each place alone."""
    places = places_with_room(solver)
    twins = [[load for load in places if load in pair] for pair in twins_among(places)]
    singly = [*twins, *([load] for load in places if not any(load in pair for pair in twins))]
    for loads in [places] * (len(singly) > 1) + singly:
        if start := permit.allowance:
            goal = replace(
                start, more_cargo={**start.more_cargo, **{one.id: one.capacity - one.mass for one in loads}}
            )
            permit = permit if goal == start else raised_toward(solver, permit, goal, loads)
    return permit

"""How much more cargo than is listed each place may take, with passengers and without. Uruguay DM 70, §1.5."""

from dataclasses import replace

from booklet.limits.deck_loads.allowance import Allowance
from booklet.limits.deck_loads.permit import Permit, raised_toward
from booklet.limits.deck_loads.solver import DeckLoadSolver
from booklet.maths.roots import last_inside
from booklet.rules.largest import Limit
from booklet.stability.loading import Stowage
from booklet.support.messages import Message
from booklet.text.numerals import round_down
from booklet.text.unknown import or_none
from booklet.verdict.search.situation import Situation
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
    """The permit with the cargo raised toward all that its places hold: together, and then each place alone.

    With all of it, full stores and the passengers of that permit, the vessel is within its maximum draught.
    """
    places = places_with_room(solver)
    twins = [[load for load in places if load in pair] for pair in twins_among(places)]
    singly = [*twins, *([load] for load in places if not any(load in pair for pair in twins))]
    for loads in [places] * (len(singly) > 1) + singly:
        if not (start := permit.allowance):
            break
        room = {one.id: one.capacity - one.mass for one in loads}
        if (full := replace(start, more_cargo={**start.more_cargo, **room})) == start:
            continue
        goal = start.toward(full, _share_afloat(solver, permit.situation, start, full))
        permit = raised_toward(solver, permit, goal, loads)
        if goal != full and permit.setting(loads).value == 1:
            by_draught = Limit(1.0, reason=Message("Her maximum draught, with full stores"))
            permit = replace(permit, raised={**permit.raised, **{one.id: by_draught for one in loads}})
    return permit


def _share_afloat(solver: DeckLoadSolver, situation: Situation, start: Allowance, goal: Allowance) -> float:
    """The share of the way to the `goal` at which the vessel, otherwise as it sails, is at its maximum draught."""
    vessel, search = solver.vessel, solver.search
    deepest = round_down(min(search.deepest, 1e3), 2)  # as the guide prints it
    tanks = {one.id: 100.0 for one in vessel.tanks or () if one.traits.is_consumable or one.use == "full"}
    loads = {
        one.id: one.mass
        for one in vessel.loads or ()
        if not one.traits.limit and not (one.traits.per_passenger and situation.passengers == "none")
    }

    def to_spare(share: float) -> float:
        stowage = Stowage(tanks, loads | start.toward(goal, share).cargo(vessel))
        afloat = or_none(search.model.float_loading(stowage).flotation)
        return deepest - afloat.draught_mid if afloat else -1.0

    if to_spare(1.0) >= 0:
        return 1.0
    return last_inside(to_spare, 0.0, 1.0, 1e-4) if to_spare(0.0) > 0 else 0.0

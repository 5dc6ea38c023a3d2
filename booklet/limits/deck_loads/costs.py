"""What the allowance for trim and the data that a folder lacks cost the skipper, and what would earn it back."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from booklet.limits.deck_loads.allowance import Allowance
from booklet.limits.deck_loads.permit import WORTH
from booklet.limits.deck_loads.permits import Permits
from booklet.stability.pots import is_sized
from booklet.support.messages import Message, Text
from booklet.text.unknown import or_none
from booklet.verdict.findings.voyage import trims_to_tabulate
from booklet.verdict.search.orders import STANDING, Order, orders_for
from booklet.verdict.stability_model import StabilityModel

# [m] for a side of a stack that is to catch no wind and no ice.
_NO_SIZE = 0.01
_OF_OPENINGS = ("hatch-angle", "flooding-angle", "deck-edge-angle", "vanishing-angle")


@dataclass(frozen=True)
class Cost:
    """One thing that lowers the limits much: what it is `about`, its `cause` and its `remedy`.

    But for it, the vessel could be given the allowance `without` at best, and be `spared` some orders.
    """

    about: str
    cause: Text
    remedy: Text
    without: Allowance
    spared: tuple[Order, ...] = ()


def costs_of(permits: Permits) -> Iterator[Cost]:
    """Yields each allowance or gap in the data that costs 15% of a limit that always holds, or an order."""
    vessel, solver, allowance = permits.vessel, permits.solver, permits.always.allowance
    listed = Allowance.listed(vessel)
    is_plain = len(solver.orders) == len(orders_for(vessel, STANDING))
    if allowance is None or (is_plain and allowance.covers(listed, vessel, vessel.loads or ())):
        return
    for lacking in dict.fromkeys(
        one.lacking for one in (permits.always.found, *permits.always.raised.values())
    ):
        if lacking:
            yield Cost("tables", Message("More could not be assessed."), lacking, listed)
    for about, cause, remedy, model in _without_each(permits):
        search = solver.search.with_model(model)
        other = Permits(replace(permits.unordered, search=search))
        if without := other.always.allowance:
            spared = tuple(order for order in solver.orders if order not in other.solver.orders)
            now = allowance.masses(vessel)
            is_more = any(most > WORTH * now[name] for name, most in without.masses(vessel).items())
            if is_more or (spared and without.covers(allowance, vessel, vessel.loads or ())):
                yield Cost(about, cause, remedy, without, spared)


def _without_each(permits: Permits) -> Iterator[tuple[str, Text, Text, StabilityModel]]:
    """Yields each thing that may cost, with its cause, its remedy, and the model as it would be at best without it."""
    model, vessel = permits.solver.search.model, permits.vessel
    loads, tanks = vessel.loads or (), vessel.tanks or ()
    # The orders that the allowance made needful hide the trims that they forbid.
    plain = replace(permits.solver, orders=orders_for(vessel, STANDING))
    states = [plain.state(one) for one in plain.candidates(permits.widest, Allowance.listed(vessel))]
    trims = [afloat.trim or 0.0 for state in states if (afloat := or_none(state.flotation))]
    # A hull serves at any trim, but for the angles that only the folder's table gives.
    if (not model.hull or vessel.immersion_angles) and any(map(model.form.off_trim, trims)):
        remedy: Text = trims_to_tabulate(model, min(trims), max(trims))
        governing = permits.always.found.governing
        if governing and governing.kind in _OF_OPENINGS and not (vessel.openings or model.hull):
            more = Message("The place of each opening, in openings.csv, may earn back a part.")
            remedy = Message("{text} {more}", text=remedy, more=more)
        cause = Message("She trims too far for her tables, and that is allowed for.")
        yield "trim", cause, remedy, model.allowing("none")
    if pots := [load for load in vessel.loads_of("pots") if load.mass and not is_sized(load)]:
        sized = tuple(
            replace(load, length=_NO_SIZE, breadth=_NO_SIZE, height=_NO_SIZE) if load in pots else load
            for load in loads
        )
        yield (
            "pots",
            Message("Her stacks of pots have no size, so they are taken large for wind and ice."),
            Message("Give the length, breadth and height of each tier."),
            replace(model, vessel=replace(vessel, loads=sized)),
        )
    holds = [load for load in loads if load.mass and load.traits.holds_catch and not load.height]
    flat = [tank for tank in tanks if not (tank.height or tank.soundings)]
    if holds or flat:
        deep_loads = tuple(replace(one, height=2 * one.vcg) if one in holds else one for one in loads)
        deep_tanks = tuple(replace(one, height=2 * one.vcg) if one in flat else one for one in tanks)
        yield (
            "heights",
            Message(
                "With no height, these keep their full centre when part full: {names}.",
                names=[*(one.name for one in holds), *(one.name for one in flat)],
            ),
            Message("Give the height of each."),
            replace(model, vessel=replace(vessel, loads=deep_loads, tanks=deep_tanks)),
        )

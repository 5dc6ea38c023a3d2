"""What may be on deck and hoisted in one situation, and how the most of it is found."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from booklet.limits.deck_loads.allowance import Allowance, are_twin_derricks, side_masses
from booklet.limits.deck_loads.solver import DeckLoadSolver
from booklet.rules.largest import Limit
from booklet.support.messages import Message
from booklet.verdict.search.situation import Situation
from booklet.vessel.kinds import ON_DECK
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel

# More is worth asking for, or printing, if it is this many times as much.
WORTH = 1.15
_AS_LISTED = Message("As listed, since an order keeps it in proportion to other cargo")


@dataclass(frozen=True)
class Permit:
    """What may be on deck and hoisted in one situation.

    With no `allowance`, some loading of the situation fails with a bare deck, or could not be assessed.
    `found` says what set the limits, and `raised` what set each that was then raised alone, by the load's id.
    """

    situation: Situation
    allowance: Allowance | None
    found: Limit
    raised: Mapping[str, Limit] = field(default_factory=dict)

    def setting(self, loads: Sequence[Load]) -> Limit:
        """What sets the limit on these loads, which are one kind on deck, cargo, or one appliance."""
        unraised = Limit(None, reason=_AS_LISTED) if loads and loads[0].kind == "cargo" else self.found
        return next((self.raised[load.id] for load in loads if load.id in self.raised), unraised)

    def limit(self, vessel: Vessel, kind: str) -> Limit:
        """The most of a `kind` of load that this permit allows, in tonnes or as a number of pots, and what sets it.

        A kind that is listed with no mass gets 0. There is no value for one that is not listed, or with no allowance.
        """
        if not vessel.mass_of(kind) and vessel.loads is not None:
            return Limit(
                0.0 if self.allowance and vessel.loads_of(kind) else None,
                reason=Message("None was studied, so none may be carried."),
            )
        most = self.allowance.most(vessel, kind) if self.allowance else None
        return replace(self.setting(vessel.loads_of(kind)), value=most)

    def tonnes(self, vessel: Vessel) -> float:
        """The total mass [t] that this permit allows on deck and hoisted, or 0 with no allowance."""
        return self.allowance.tonnes(vessel) if self.allowance else 0.0


def on_deck(vessel: Vessel) -> list[Load]:
    """The loads on deck that have a limit, with the pots."""
    return [load for load in vessel.loads or () if load.mass and load.kind in ON_DECK]


def times_listed(vessel: Vessel, figure: float) -> Allowance:
    """The allowance of the listed loads times a `figure` up to 1, and from there to all that the places hold at 2.

    A pot boat cannot work unless it can lift a pot, so its lift is granted first, from a `figure` of −1 to 0.
    """
    listed = Allowance.listed(vessel)
    first = listed.without(on_deck(vessel)) if listed.pots else Allowance()
    if figure < 0:
        return Allowance().toward(first, figure + 1)
    return (
        first.toward(listed, figure) if figure <= 1 else listed.toward(Allowance.utmost(vessel), figure - 1)
    )


def in_proportion(solver: DeckLoadSolver, situation: Situation) -> Permit:
    """The permit for the greatest multiple of the listed loads. The value that it `found` is that of `times_listed`."""
    vessel = solver.vessel
    span = (-1.0 * bool(vessel.mass_of("pots")), 1.0 + (Allowance.utmost(vessel) != Allowance.listed(vessel)))
    found = solver.largest(situation, partial(times_listed, vessel), span)
    return Permit(situation, None if found.value is None else times_listed(vessel, found.value), found)


def raised_toward(solver: DeckLoadSolver, permit: Permit, goal: Allowance, loads: Sequence[Load]) -> Permit:
    """The permit with its allowance taken as far toward a `goal` as it holds. That raises these `loads`."""
    start = permit.allowance or Allowance()
    found = solver.largest(permit.situation, partial(start.toward, goal), (0.0, 1.0))
    if not found.value:
        return replace(
            permit, raised={**permit.raised, **{one.id: found for one in loads if one.kind == "cargo"}}
        )
    raised = {**permit.raised, **{load.id: found for load in loads}}
    return replace(permit, allowance=start.toward(goal, found.value), raised=raised)


def each_raised(solver: DeckLoadSolver, permit: Permit) -> Permit:
    """The permit with each appliance and the deck raised alone, where it was not what set the limits.

    Last, twin derricks may differ by as much as the vessel bears.
    """
    vessel, utmost = solver.vessel, Allowance.utmost(solver.vessel)
    for loads in (*vessel.appliances.values(), on_deck(vessel)):
        if (start := permit.allowance) and not start.covers(utmost, vessel, loads):
            goal = replace(start.with_loads_of(utmost, loads), differences=start.differences)
            now, most = (sum(one.masses(vessel).get(load.id, 0.0) for load in loads) for one in (start, goal))
            if solver.holds(permit.situation, start.toward(goal, _share_worth_trying(now, most))):
                permit = raised_toward(solver, permit, goal, loads)
    for name, lift in vessel.appliances.items():
        if (start := permit.allowance) and are_twin_derricks(lift):
            now, most = start.differences.get(name, 0.0), max(side_masses(lift, start.loads))
            goal = replace(start, differences={**start.differences, name: most})
            if now < most and solver.holds(
                permit.situation, start.toward(goal, _share_worth_trying(now, most))
            ):
                permit = raised_toward(solver, permit, goal, ())
    return permit


def _share_worth_trying(now: float, most: float) -> float:
    """The share of the way from a limit `now` to the `most` at which it would be worth raising."""
    return min(max((WORTH - 1) * now, 0.05 * most) / (most - now), 1.0)

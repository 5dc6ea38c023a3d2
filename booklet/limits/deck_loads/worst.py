"""The loading that sets each of the skipper's limits, for the architect to see and to try."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from booklet.limits.deck_loads.allowance import Allowance, are_twin_derricks, within_difference
from booklet.limits.deck_loads.permit import Permit, on_deck
from booklet.limits.deck_loads.permits import Permits
from booklet.limits.deck_loads.solver import Candidate, DeckLoadSolver
from booklet.rules.judging import tightest
from booklet.rules.kinds.base import Criterion
from booklet.rules.max_kg import KG_TOLERANCE, max_kg
from booklet.stability.loading import Stowage
from booklet.verdict.search.situation import is_in
from booklet.vessel.kinds import ON_DECK
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel

_ROUNDING = 1e-9


@dataclass(frozen=True)
class WorstLoading:
    """The worst loading under a `permit` as it is printed, with these `loads` at their limit.

    The loads are those of one kind on deck, or of one appliance. `criterion` is the nearest to failing, and `margin`
    [m] is how far G could rise. If it `is_all`, the limit is all that the place holds, and no criterion set it.
    """

    permit: Permit
    loads: tuple[Load, ...]
    stowage: Stowage
    criterion: Criterion
    margin: float | None
    is_all: bool


def worst_loadings(permits: Permits) -> Iterator[WorstLoading]:
    """Yields each printed limit's worst loading: each kind on deck, the cargo and each appliance, under each permit."""
    vessel, solver = permits.vessel, permits.solver
    kinds = [loads for kind in ON_DECK if (loads := [one for one in on_deck(vessel) if one.kind == kind])]
    if "fishing" not in vessel.services:
        kinds += filter(None, [[load for load in vessel.loads_of("cargo") if load.mass]])
    lifts = [loads for lift in vessel.appliances.values() if (loads := [one for one in lift if one.mass])]
    for permit in permits.every:
        if permit is permits.filling and permit.allowance == permits.always.allowance:
            continue
        printed = (permit.allowance or Allowance()).rounded(vessel)
        with_any_lift = solver.candidates(permit.situation, printed) if kinds else []
        for loads in (*kinds, *lifts):
            if permit is permits.filling and not any(printed.masses(vessel).get(load.id) for load in loads):
                continue
            alone = printed.without(load for lift in lifts if lift is not loads for load in lift)
            candidates = with_any_lift if loads in kinds else solver.candidates(permit.situation, alone)
            if worst := _worst(solver, permit, loads, candidates):
                yield worst


def _at_their_limit(vessel: Vessel, stowage: Stowage, loads: Sequence[Load], printed: Allowance) -> Stowage:
    """The stowage with these loads at their `printed` limit.

    If one of several places or hooks is already at its own, the stowage is lopsided on purpose, and stays so.
    """
    limits = printed.masses(vessel) | printed.cargo(vessel)
    most = {load.id: limits[load.id] for load in loads}
    aboard = {name: stowage.loads.get(name, 0.0) for name in most}
    if loads[0].traits.is_stacked:
        is_at_limit = sum(aboard.values()) >= sum(most.values()) - _ROUNDING
    else:
        is_at_limit = any(0 < most[name] <= aboard[name] + _ROUNDING for name in most)
    if is_at_limit:
        return stowage
    if loads[0].traits.place == "hanging" and are_twin_derricks(loads):
        most = within_difference(loads, most, printed.differences.get(loads[0].appliance, 0.0))
    return replace(stowage, loads={**stowage.loads, **most})


def _worst(
    solver: DeckLoadSolver, permit: Permit, loads: Sequence[Load], candidates: Sequence[Candidate]
) -> WorstLoading | None:
    """The worst of the `candidates` once the `loads` are at their limit, or None if all are then too deep."""
    vessel, search, allowance = solver.vessel, solver.search, permit.allowance or Allowance()
    printed = allowance.rounded(vessel)
    stowages = [
        _at_their_limit(vessel, one.stowage, loads, printed) for one in candidates if not one.hatches_open
    ]
    if loads[0].kind == "cargo":  # which the orders may tie to other loads
        stowages = [
            one
            for one in stowages
            if is_in(vessel, one, solver.orders, permit.situation, printed.cargo(vessel))
        ]
    floated = [(one, search.model.float_loading(one)) for one in stowages]
    floated = [(one, state) for one, state in floated if search.past_deepest(state) <= 0]
    if not floated:
        return None
    states = [state for _, state in floated]
    is_all = allowance.is_all(vessel, loads)
    governing = None if is_all else permit.setting(loads).governing
    by_kg = [one for one in search.criteria if one.method.depends_on_kg]
    limits = max_kg(by_kg, states) if by_kg else []
    margins = [(limit.kg or 0.0) - state.kg_fluid for limit, state in zip(limits, states, strict=False)]
    is_draught = governing is not None and governing.kind == "max-draught"
    if limits and (governing is None or is_draught or governing.method.depends_on_kg):
        row = next(row for row, margin in enumerate(margins) if margin <= min(margins) + KG_TOLERANCE)
        criterion = governing if governing and is_draught else limits[row].governing
    else:
        checks = tightest([governing] if governing else search.criteria, states)
        row = min(range(len(states)), key=lambda index: round(checks[index].slack, 9))
        criterion = checks[row].criterion
    return WorstLoading(
        permit, tuple(loads), floated[row][0], criterion, margins[row] if margins else None, is_all
    )

"""The loading that sets each of the skipper's limits, for the architect to see and to try."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from booklet.limits.deck_loads.allowance import Allowance, within_difference
from booklet.limits.deck_loads.permit import Permit, on_deck
from booklet.limits.deck_loads.permits import Permits
from booklet.limits.deck_loads.solver import Candidate, DeckLoadSolver
from booklet.rules.judging import judge_all
from booklet.rules.kinds.base import Criterion
from booklet.rules.max_kg import KG_TOLERANCE, max_kg
from booklet.stability.loading import Stowage
from booklet.vessel.kinds import ON_DECK
from booklet.vessel.loads import Load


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
    """Yields the worst loading of each printed limit: each kind on deck and each appliance, under each permit."""
    vessel, solver = permits.vessel, permits.solver
    kinds = [loads for kind in ON_DECK if (loads := [one for one in on_deck(vessel) if one.kind == kind])]
    lifts = [loads for lift in vessel.appliances.values() if (loads := [one for one in lift if one.mass])]
    for permit in permits.every:
        if permit is permits.filling and permit.allowance == permits.always.allowance:
            continue
        printed = (permit.allowance or Allowance()).rounded(vessel)
        candidates = solver.candidates(permit.situation, printed) if kinds else []
        for loads in kinds:
            yield from _worst(solver, permit, loads, candidates)
        for loads in lifts:
            alone = printed.without(load for lift in lifts if lift is not loads for load in lift)
            yield from _worst(solver, permit, loads, solver.candidates(permit.situation, alone))


def _at_their_limit(
    stowage: Stowage, loads: Sequence[Load], most: dict[str, float], difference: float | None
) -> Stowage:
    """The stowage with these loads at the `most`, unless some are already. So a lopsided one stays as it is."""
    total = sum(stowage.loads.get(load.id, 0.0) for load in loads)
    is_lopsided = len(loads) > 1 and any(
        0 < most[one.id] <= stowage.loads.get(one.id, 0.0) + 1e-9 for one in loads
    )
    if total >= sum(most[load.id] for load in loads) - 1e-9 or (
        is_lopsided and not loads[0].traits.is_stacked
    ):
        return stowage
    full = {load.id: most[load.id] for load in loads}
    return replace(
        stowage,
        loads={
            **stowage.loads,
            **(full if difference is None else within_difference(loads, full, difference)),
        },
    )


def _worst(
    solver: DeckLoadSolver, permit: Permit, loads: Sequence[Load], candidates: Sequence[Candidate]
) -> Iterator[WorstLoading]:
    """Yields the worst of the `candidates` once the `loads` are at their limit, unless all are then too deep."""
    vessel, search, allowance = solver.vessel, solver.search, permit.allowance or Allowance()
    printed = allowance.rounded(vessel)
    if not any(printed.masses(vessel)[load.id] for load in loads) and permit.situation.wells == "part":
        return
    difference = printed.differences.get(loads[0].appliance) if loads[0].traits.place == "hanging" else None
    stowages = [
        _at_their_limit(one.stowage, loads, printed.masses(vessel), difference)
        for one in candidates
        if not one.hatches_open
    ]
    floated = [(stowage, search.model.float_loading(stowage)) for stowage in stowages]
    floated = [(stowage, state) for stowage, state in floated if search.past_deepest(state) <= 0]
    if not floated:
        return
    states, is_all = (
        [state for _, state in floated],
        allowance.covers(Allowance.utmost(vessel), vessel, loads),
    )
    by_kg = [one for one in search.criteria if one.method.depends_on_kg]
    limits = max_kg(by_kg, states) if by_kg else []
    margins = [(limit.kg or 0.0) - state.kg_fluid for limit, state in zip(limits, states, strict=False)]
    governing = None if is_all else permit.setting(loads).governing
    if limits and (governing is None or governing.method.depends_on_kg or governing.kind == "max-draught"):
        row = next(row for row, margin in enumerate(margins) if margin <= min(margins) + KG_TOLERANCE)
        criterion = governing if governing and governing.kind == "max-draught" else limits[row].governing
    else:
        tightest = [
            min(own, key=lambda check: check.slack)
            for own in judge_all([governing] if governing else search.criteria, states)
        ]
        row = min(range(len(states)), key=lambda index: round(tightest[index].slack, 9))
        criterion = tightest[row].criterion
    yield WorstLoading(
        permit, tuple(loads), floated[row][0], criterion, margins[row] if margins else None, is_all
    )

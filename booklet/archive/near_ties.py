"""Tells whether a choice between near ties could honestly have gone the way that a revision records.

The revision's choice is never taken on trust: it is worked out here, and must be as bad as this computer's own.
"""

from collections.abc import Mapping, Sequence
from math import isclose

from pydantic import BaseModel, ConfigDict, Field

from booklet.archive.precision import DRAUGHT, LENGTH, load_precision
from booklet.limits.deck_loads.allowance import Allowance
from booklet.limits.deck_loads.solver import DeckLoadSolver
from booklet.limits.deck_loads.worst import WorstLoading
from booklet.limits.max_kg_table import MaxKgRow
from booklet.results.study import Study
from booklet.rules.judging import tightest
from booklet.rules.kinds.base import Criterion
from booklet.rules.max_kg import max_kg
from booklet.rules.state import FloatingState
from booklet.stability.loading import Stowage, Weight
from booklet.text.unknown import or_none
from booklet.verdict.search.situation import is_in
from booklet.vessel.model import Vessel

# Two loadings or criteria tie within this KG margin [m], or within this share of a criterion's limit.
_KG_TIE, _SLACK_TIE = 5e-4, 5e-3
_CONFIG = ConfigDict(strict=True, allow_inf_nan=False)


class _Item(BaseModel):
    model_config = _CONFIG
    mass: float = Field(ge=0, le=1e6)
    lcg: float
    tcg: float = Field(ge=0, le=0)
    vcg: float


class StatedLoading(BaseModel):
    """An entry of `limits.worst` in results.json."""

    model_config = _CONFIG
    criterion: str | None
    kg_margin: float | None
    fill: dict[str, float]
    wet_gear: bool
    iced: bool
    items: list[_Item]

    def stowage(self, vessel: Vessel) -> Stowage:
        """What is aboard. Raises ValueError or KeyError unless `fill` has a percent for each tank and load."""
        tanks = {tank.id: self.fill[tank.id] for tank in vessel.tanks or ()}
        loads = {load.id: load.mass * self.fill[load.id] / 100 for load in vessel.loads or () if load.mass}
        if min(self.fill.values(), default=0) < 0 or max(tanks.values(), default=0) > 100:
            raise ValueError
        hooks = [load for lift in vessel.appliances.values() for load in lift if load.mass]
        extra = []
        for item in self.items:
            above = (one for one in hooks if (one.lcg, one.vcg) == (item.lcg, item.vcg) and not loads[one.id])
            if hook := next(above, None):
                loads[hook.id] = item.mass
            else:
                extra.append(Weight("", "item", item.mass, item.lcg, 0.0, item.vcg))
        is_swung_in = len(extra) < len(self.items)
        return Stowage(tanks, loads, self.wet_gear, extra=tuple(extra), iced=self.iced, swung_in=is_swung_in)


def sets_max_kg(row: MaxKgRow, criterion_id: str) -> bool:
    """Whether a criterion gives the maximum KG of this row, as nearly as that is solved."""
    own = (one.kg for one in row.by_criterion.values() if one.governing.id == criterion_id)
    return row.limit.kg is not None and any(kg is not None and kg <= row.limit.kg + LENGTH for kg in own)


def sets_load_limit(
    solver: DeckLoadSolver, stated: StatedLoading, own: WorstLoading, printed: Allowance
) -> bool:
    """Whether a stated loading is permitted, has the KG margin that it states, and is as bad as our `own` worst.

    `printed` are the limits that were issued with it.
    """
    vessel, criteria = solver.vessel, solver.search.criteria

    def keeps(stowage: Stowage, limits: Allowance) -> tuple[bool, bool]:
        is_ordered = is_in(vessel, stowage, solver.orders, own.permit.situation, limits.cargo(vessel))
        return is_ordered, limits.allows(vessel, stowage)

    stowage, own_printed = stated.stowage(vessel), (own.permit.allowance or Allowance()).rounded(vessel)
    # To put a load at its limit can itself break an order, so no more is asked than our own loading keeps.
    kept = zip(keeps(stowage, printed), keeps(own.stowage, own_printed), strict=True)
    if stowage.extra or any(by_ours and not by_theirs for by_theirs, by_ours in kept):
        return False
    theirs, ours = map(solver.search.model.float_loading, (stowage, printed.cut_down(vessel, own.stowage)))
    margin, own_margin = _kg_margin(criteria, theirs), _kg_margin(criteria, ours)
    if margin is None or own_margin is None or stated.kg_margin is None:
        is_stated, is_as_bad = margin is None and stated.kg_margin is None, False
    else:
        is_stated, is_as_bad = abs(margin - stated.kg_margin) <= LENGTH, margin <= own_margin + _KG_TIE
    if not (own.criterion.method.depends_on_kg or own.criterion.kind == "max-draught"):
        is_as_bad = _slack(own.criterion, theirs) <= _slack(own.criterion, ours) + _SLACK_TIE
    return is_stated and is_as_bad and _governs(criteria, stated.criterion, own.criterion, theirs)


def sets_max_draught(study: Study, stated: StatedLoading, own: StatedLoading) -> bool:
    """Whether a stated loading is one of the vessel's conditions, loaded as deep as our `own` one."""
    vessel, model, governing = study.vessel, study.model, study.limits.draught.governing
    stowage, stowages = stated.stowage(vessel), (one.spec.stowage for one in study.conditions if one.binds)
    tanks = (one.tanks for one in stowages if isinstance(one, Stowage))
    if not (model and stated.kg_margin is None and any(_are_alike(stowage.tanks, one) for one in tanks)):
        return False
    if stated.criterion == own.criterion and _is_same_loading(stowage, own.stowage(vessel)):
        return True
    theirs, ours = model.float_loading(stowage), model.float_loading(own.stowage(vessel))
    afloat, own_afloat = or_none(theirs.flotation), or_none(ours.flotation)
    if not (afloat and own_afloat and abs(afloat.draught_mid - own_afloat.draught_mid) <= DRAUGHT):
        return False
    if governing is None:
        return stated.criterion is None
    return _governs(study.required, stated.criterion, governing, theirs)


def _is_same_loading(one: Stowage, other: Stowage) -> bool:
    """Whether two stowages differ only by the last kilogram that the search added."""
    if len(one.extra) != len(other.extra) or (one.wet_gear, one.iced) != (other.wet_gear, other.iced):
        return False
    items = list(zip(one.extra, other.extra, strict=True))
    tonnes = sum(abs(mass - other.loads[name]) for name, mass in one.loads.items())
    return (
        _are_alike(one.tanks, other.tanks)
        and all(abs(a.lcg - b.lcg) + abs(a.vcg - b.vcg) <= LENGTH for a, b in items)
        and tonnes + sum(abs(a.mass - b.mass) for a, b in items) <= load_precision()
    )


def _are_alike(percents: Mapping[str, float], others: Mapping[str, float]) -> bool:
    return all(isclose(percent, others.get(name, 0.0), abs_tol=1e-6) for name, percent in percents.items())


def _kg_margin(criteria: Sequence[Criterion], state: FloatingState) -> float | None:
    if not any(one.method.depends_on_kg for one in criteria):
        return None
    return (max_kg(criteria, [state])[0].kg or 0.0) - state.kg_fluid


def _slack(criterion: Criterion, state: FloatingState) -> float:
    return tightest([criterion], [state])[0].slack


def _governs(criteria: Sequence[Criterion], stated: str | None, own: Criterion, state: FloatingState) -> bool:
    """Whether the criterion with the `stated` id is our `own`, or ties with it in this state."""

    def ties(other: Criterion) -> bool:
        if other.method.depends_on_kg and own.method.depends_on_kg:
            return (_kg_margin([other], state) or 0.0) <= (_kg_margin(criteria, state) or 0.0) + _KG_TIE
        return abs(_slack(other, state) - _slack(own, state)) <= _SLACK_TIE

    return stated == own.id or any(ties(one) for one in criteria if one.id == stated)

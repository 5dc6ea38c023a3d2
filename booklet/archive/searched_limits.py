"""Tells which differences between issued limits and our own come only from where a search happened to stop."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import reduce
from operator import getitem
from typing import Any

from pydantic import BaseModel, ConfigDict

from booklet.archive.near_ties import (
    StatedLoading,
    sets_load_limit,
    sets_max_draught,
    sets_max_kg,
)
from booklet.archive.precision import DRAUGHT, LOADED_MARGIN, Keys, load_precision, place_of
from booklet.limits.deck_loads.allowance import Allowance, weighed_loads
from booklet.limits.deck_loads.permit import Permit
from booklet.limits.deck_loads.permits import Permits
from booklet.results.study import Study
from booklet.stability.loading import Stowage
from booklet.text.numerals import round_down
from booklet.verdict.search.situation import is_in
from booklet.vessel.kinds import KINDS
from booklet.vessel.loads import Load

_STEPS_TRIED = 20
_GRAM = 1e-6


class _Printed(BaseModel):
    """A permit's `printed` in results.json."""

    model_config = ConfigDict(strict=True, allow_inf_nan=False)
    loads: dict[str, float]
    pots: int
    differences: dict[str, float]
    cargo: dict[str, float]


@dataclass(frozen=True)
class SearchedLimits:
    """A study, with its results as they are `now` and as they were `issued`, perhaps on another computer."""

    study: Study
    issued: Any
    now: Any
    _tied: dict[int, bool] = field(default_factory=dict)

    def explain(self, keys: Keys, issued: Any, now: Any) -> bool:
        """Whether the entry at `keys` could honestly have been as `issued`, where it is `now` otherwise."""
        try:
            return self._explain(keys, issued, now)
        except (
            ValueError,
            TypeError,
            LookupError,
            OverflowError,
        ):  # A stranger's results may have any shape.
            return False

    @property
    def _permits(self) -> Permits:
        if self.study.limits.permits is None:
            raise LookupError
        return self.study.limits.permits

    def _explain(self, keys: Keys, issued: Any, now: Any) -> bool:
        match keys:
            case [
                "limits",
                "worst",
                entry,
                "criterion" | "kg_margin" | "fill" | "wet_gear" | "iced" | "items",
                *_,
            ]:
                return self._is_tied(_index(entry))
            case ["limits", "max_kg", entry, "governing"]:
                return sets_max_kg(self.study.limits.max_kg[_index(entry)], issued)
            case ["limits", "max_kg", entry, key]:
                return self._is_of_the_deepest_row(_index(entry), key, abs(issued - now))
            case ["conditions", entry, "permitted"]:
                return self._is_permitted_so(entry[1:-1], issued)
            case ["limits", "situations", entry, *rest]:
                return self._is_of(self._permits.situations[_index(entry)], rest, issued, now)
            case ["limits", "filling", *rest] if self._permits.filling:
                return self._is_of(self._permits.filling, rest, issued, now)
            case ["limits", *rest]:
                return self._is_of(self._permits.always, rest, issued, now)
            case ["guide", _, "amber_from" | "red_from"]:
                return _is_near(issued, now, self.study.vessel.loads_of("catch_deck"))
            case ["guide", _, "margin"]:
                return bool(abs(issued - now) <= LOADED_MARGIN + self._rise_by_pots())
        return False

    def _is_of(self, permit: Permit, keys: Keys, issued: Any, now: Any) -> bool:
        """Whether a figure of this permit is within what its search can resolve, over all that the places hold."""
        vessel = self.study.vessel
        kinds = {one.limit: name for name, one in KINDS.items() if one.limit and not one.is_stacked}
        match keys:
            case ["max_pots"] | ["printed", "pots"]:
                return self._is_a_pot_apart(permit, issued, now)
            case ["printed", "loads" | "differences" | "cargo" as group, name]:
                return any(abs(issued - one[group][name]) <= _GRAM for one in self._printings(permit))
            case ["lifts", entry, *rest] if place_of(rest).startswith(("mass", "loads", "difference")):
                name = list((permit.allowance or Allowance()).lifts(vessel))[_index(entry)]
                return _is_near(issued, now, vessel.appliances[name])
            case ["cargo", entry, "mass" | "mass_alone"]:
                return _is_near(
                    issued, now, (one for one in vessel.loads_of("cargo") if one.id == entry[1:-1])
                )
            case [key] if key in kinds:
                return _is_near(issued, now, vessel.loads_of(kinds[key]))
        return False

    def _is_of_the_deepest_row(self, index: int, key: str, difference: float) -> bool:
        """Whether a figure is of the row of maximum KG at a draught that a search found, and moves only with that."""
        row, stated = self.study.limits.max_kg[index], self.study.vessel.settings.dimensions.max_draught
        most = {"draught": DRAUGHT, "displacement": load_precision()}.get(key, LOADED_MARGIN)
        return row.draught == self.study.max_draught != stated and difference <= most

    def _printings(self, permit: Permit) -> list[dict[str, Any]]:
        """Each way in which a permit could be printed, as its limits range over their precision.

        A load that is allowed in full was not searched for, and has one way only.
        """
        vessel, own = self.study.vessel, permit.allowance or Allowance()
        searched = [
            load
            for load in (*weighed_loads(vessel), *vessel.loads_of("cargo"))
            if load.mass and not own.is_all(vessel, [load])
        ]
        limits = own.masses(vessel) | own.cargo(vessel)
        ranges = {load.id: load_precision(load.capacity, limits[load.id]) for load in searched}
        twins = {name: _precision(vessel.appliances[name], most) for name, most in own.differences.items()}

        def moved(share: float) -> Allowance:
            loads, differences, cargo = (
                {name: max(tonnes + share * by.get(name, 0.0), 0.0) for name, tonnes in figures.items()}
                for figures, by in ((own.loads, ranges), (own.differences, twins), (own.more_cargo, ranges))
            )
            return Allowance(loads, own.pots, differences, cargo).rounded(vessel)

        ways = (moved(step / _STEPS_TRIED) for step in range(-_STEPS_TRIED, _STEPS_TRIED + 1))
        return [
            {"loads": one.loads, "differences": one.differences, "cargo": one.cargo(vessel)} for one in ways
        ]

    def _is_a_pot_apart(self, permit: Permit, issued: Any, now: int) -> bool:
        """Whether a count of pots that a search rounded down is one fewer than ours, or one more that she bears."""
        vessel, own = self.study.vessel, permit.allowance
        if own is None or own.is_all(vessel, vessel.loads_of("pots")) or issued not in (now - 1, now + 1):
            return False
        stated = self._issued_entry(permit)
        if not stated["max_pots"] == stated["printed"]["pots"] >= 0:
            return False
        return issued < now or self._permits.solver.holds(permit.situation, replace(own, pots=now + 1))

    def _rise_by_pots(self) -> float:
        """The most [m] by which G moves if the issued count of pots is not ours."""
        pots, model = self.study.vessel.loads_of("pots"), self.study.model
        if not (model and pots) or self.issued["limits"]["max_pots"] == self.now["limits"]["max_pots"]:
            return 0.0
        return max(one.unit_mass * one.vcg for one in pots if one.mass) / model.lightship.mass

    def _issued_entry(self, permit: Permit) -> Any:
        """The part of the issued results that has this permit's limits."""
        keys: list[str | int] = ["limits"]
        if permit is self._permits.filling:
            keys.append("filling")
        elif permit is not self._permits.always:
            keys += ["situations", self._permits.situations.index(permit)]
        return reduce(getitem, keys, self.issued)

    def _as_issued(self, permit: Permit) -> Allowance:
        """A permit's limits as the revision printed them."""
        printed = _Printed.model_validate(self._issued_entry(permit)["printed"])
        cargo = (load for load in self.study.vessel.loads_of("cargo") if load.mass)
        more = {load.id: printed.cargo[load.id] - load.mass for load in cargo}
        return Allowance(printed.loads, printed.pots, printed.differences, more)

    def _is_tied(self, index: int) -> bool:
        """Whether the issued entry of `limits.worst` at this index is as good an answer as ours."""
        if index not in self._tied:
            entries = self.now["limits"]["worst"]
            stated = StatedLoading.model_validate(self.issued["limits"]["worst"][index])
            if entries[index]["limit"] == "max_draught":
                is_tied = sets_max_draught(self.study, stated, StatedLoading.model_validate(entries[index]))
            else:
                own = self.study.limits.worst[index - len(entries)]
                is_tied = sets_load_limit(self._permits.solver, stated, own, self._as_issued(own.permit))
            self._tied[index] = is_tied and stated.fill.keys() == entries[index]["fill"].keys()
        return self._tied[index]

    def _is_permitted_so(self, condition_id: str, issued: Any) -> bool:
        """Whether a condition lies between a figure as the revision printed it and as we do, on the side it says."""
        vessel, permits = self.study.vessel, self._permits
        (condition,) = (one for one in self.study.conditions if one.id == condition_id)
        stowage, draught = condition.spec.stowage, condition.draught_mid
        if self.study.status != "pass" or not isinstance(stowage, Stowage) or draught is None:
            return False
        is_allowed = not (stowage.items or condition.spec.hatches_open) and any(
            is_in(vessel, stowage, permits.solver.orders, situation, printed.cargo(vessel))
            and printed.allows(vessel, stowage)
            for situation, printed in ((one.situation, self._as_issued(one)) for one in permits.every)
        )
        is_afloat, is_afloat_now = (
            draught <= round_down(one["limits"]["max_draught"] or 1e3, 2) for one in (self.issued, self.now)
        )
        has_turned = (is_allowed, is_afloat) != (permits.allow(stowage), is_afloat_now)
        return has_turned and issued is (is_allowed and is_afloat)


def _index(entry: str) -> int:
    return int(entry[1:-1])


def _precision(loads: Iterable[Load], limit: float) -> float:
    """How closely [t] a `limit` [t] on these loads is known. One that is all that they hold was not searched for."""
    most = sum(load.capacity for load in loads)
    return load_precision(most, limit if limit < most - _GRAM else 0.0)


def _is_near(issued: Any, now: Any, loads: Iterable[Load]) -> bool:
    return bool(abs(issued - now) <= _precision(loads, now))

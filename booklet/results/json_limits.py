"""The key `limits` of results.json."""

from collections.abc import Iterator
from typing import Any

from booklet.limits.deck_loads.permit import Permit
from booklet.limits.deck_loads.permits import Permits
from booklet.limits.deck_loads.worst import WorstLoading
from booklet.results.calculations import Calculations
from booklet.stability.loading import Stowage, Weight, load_weight
from booklet.text.language import Language
from booklet.verdict.search.situation import percents_of
from booklet.vessel.kinds import KINDS, LIMITED, LIMITS_IN_ORDER
from booklet.vessel.model import Vessel


def limits_entry(study: Calculations, language: Language) -> dict[str, Any]:
    """The content of `limits` in results.json, in metres and tonnes."""
    vessel, limits, permits = study.vessel, study.limits, study.limits.permits
    loads = {KINDS[kind].limit or kind: limits.of_load(kind) for kind in LIMITS_IN_ORDER}
    return {
        "max_kg": [
            {
                "displacement": row.displacement,
                "draught": row.draught,
                "kg": row.limit.kg,
                "min_gm": row.min_gm,
                "governing": row.limit.governing.id,
            }
            for row in limits.max_kg
        ],
        "max_draught": limits.draught.value,
        "min_freeboard": limits.min_freeboard,
        **{key: most and most.value for key, most in loads.items()},
        "lifts": _lifts(vessel, permits.always) if permits else [],
        "situations": [_situation(vessel, one) for one in (permits.situations if permits else ())],
        "orders": [language.say(order) for order in study.orders],
        "max_passengers": limits.passengers and limits.passengers.most.value,
        "passengers_by": limits.passengers
        and {name: limit.value for name, limit in limits.passengers.by.items()},
        "max_bollard_pull": limits.bollard_pull and limits.bollard_pull.value,
        "posted_passengers": limits.posted_passengers,
        "cargo": _cargo(permits) if permits else [],
        "printed": _printed(vessel, permits.always) if permits else None,
        "filling": _situation(vessel, permits.filling) if permits and permits.filling else None,
        "max_draught_at_marks": limits.draught_at_marks,
        "capsizing_pull": study.fast_gear and study.fast_gear.capsizing,
        "worst": [*_worst_draught(study), *(_worst(permits, one) for one in limits.worst if permits)],
    }


def _cargo(permits: Permits) -> list[dict[str, Any]]:
    """The most cargo [t] in each place, with any number of passengers and with none."""
    vessel, alone = permits.vessel, permits.without_passengers
    most = [one.allowance.cargo(vessel) if one.allowance else {} for one in (permits.always, alone)]
    return [
        {"id": load.id, "mass": most[0].get(load.id), "mass_alone": most[1].get(load.id)}
        for load in vessel.loads_of("cargo")
        if load.mass
    ]


def _lifts(vessel: Vessel, permit: Permit) -> list[dict[str, Any]]:
    allowance = permit.allowance
    return [
        {
            "appliance": name or None,
            "mass": mass,
            "loads": {
                load.id: allowance.loads.get(load.id, 0.0) for load in vessel.appliances[name] if load.mass
            },
            "difference": allowance.differences.get(name),
        }
        for name, mass in (allowance.lifts(vessel) if allowance else {}).items()
        if allowance
    ]


def _printed(vessel: Vessel, permit: Permit) -> dict[str, Any] | None:
    """A permit's figures as the guide rounds them."""
    if permit.allowance is None:
        return None
    printed = permit.allowance.rounded(vessel)
    return {
        "loads": printed.loads,
        "pots": printed.pots,
        "differences": printed.differences,
        "cargo": printed.cargo(vessel),
    }


def _situation(vessel: Vessel, permit: Permit) -> dict[str, Any]:
    return {
        **{
            key: getattr(permit.situation, key)
            for key in ("stores_from", "hold", "wells", "iced", "passengers")
        },
        **{KINDS[kind].limit or kind: permit.limit(vessel, kind).value for kind in LIMITED},
        "lifts": _lifts(vessel, permit),
        "printed": _printed(vessel, permit),
    }


def _as_a_condition(vessel: Vessel, stowage: Stowage) -> dict[str, Any]:
    """A stowage as the keys of a condition in conditions.toml. A load that is swung in becomes an item."""
    fill = {name: round(percent, 8) for name, percent in percents_of(vessel, stowage).items()}
    items: list[Weight] = [one for one in stowage.extra if one.kind == "item"]
    for load in vessel.loads or ():
        if stowage.swung_in and load.traits.place == "hanging" and fill.get(load.id):
            items.append(load_weight(load, stowage.loads[load.id]))
            fill[load.id] = 0.0
    return {
        "fill": fill,
        "wet_gear": stowage.wet_gear,
        "iced": stowage.iced or any(one.kind != "item" for one in stowage.extra),
        "items": [
            {"name": one.name or "+", "mass": one.mass, "lcg": one.lcg, "tcg": 0.0, "vcg": one.vcg}
            for one in items
        ],
    }


def _worst(permits: Permits, worst: WorstLoading) -> dict[str, Any]:
    first, permit = worst.loads[0], worst.permit
    index = next((index for index, one in enumerate(permits.situations) if one is permit), None)
    return {
        "limit": first.traits.limit or first.kind,
        "appliance": first.appliance or None if first.traits.place == "hanging" else None,
        "situation": "filling" if permit is permits.filling else index,
        "criterion": worst.criterion.id,
        "kg_margin": worst.margin,
        "is_all": worst.is_all,
        **_as_a_condition(permits.vessel, worst.stowage),
    }


def _worst_draught(study: Calculations) -> Iterator[dict[str, Any]]:
    limit = study.limits.draught
    if limit.stowage:
        yield {
            "limit": "max_draught",
            "appliance": None,
            "situation": None,
            "criterion": limit.governing and limit.governing.id,
            "kg_margin": None,
            "is_all": False,
            **_as_a_condition(study.vessel, limit.stowage),
        }

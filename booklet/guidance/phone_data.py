"""The figures that onboard.html carries: weights, tables and the operating limits. Metres and tonnes."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from math import radians, sin
from typing import Any

import numpy as np

from booklet.form.tables import TableForm
from booklet.form.trim import TRIM_SHARE
from booklet.guidance.phone_limits import coverage_of
from booklet.guidance.pictures import Picture
from booklet.limits.deck_loads.allowance import Allowance, are_twin_derricks
from booklet.limits.deck_loads.choosing_orders import AMBER_MARGIN
from booklet.limits.limits import Limits
from booklet.stability.freeboard import standard_sheer
from booklet.stability.liquids import (
    FULL_PERCENT,
    greatest_moment,
    heeled_moment,
    is_small,
    level_at,
    sounding_curve,
    with_facing_tanks,
)
from booklet.stability.loading import Stowage, Weight
from booklet.stability.shift import equivalent_fsm, has_shape
from booklet.support.messages import Message
from booklet.text.language import Language
from booklet.text.unknown import attempt, or_none
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.search.orders import Order
from booklet.verdict.search.situation import LEAST_STORES, Situation
from booklet.verdict.search.twins import twins_among
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.kinds import CONSUMABLES, KINDS
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.tanks import Tank

_COLUMNS = ("displacement", "draught", "km", "kb", "lcb", "lcf", "mtc")
_TRAITS = (
    "place",
    "gets_wet",
    "is_consumable",
    "limit",
    "urgency",
    "follows",
    "settles",
    "shows",
    "is_stacked",
    "holds_catch",
    "per_passenger",
)
_STOWED = ("vcg_on_deck", "height", "fsm", "hold_capacity", "count", "appliance", "least")
_DECK_PLACES = (0.5, 0.05, 0.85)  # of the length
_CENTRE = ("mass", "lcg", "tcg", "vcg")


def phone_data(
    _: Language,
    model: StabilityModel,
    limits: Limits,
    pictures: Sequence[Picture],
    labelled: Mapping[str, Condition],
) -> dict[str, Any]:
    """All that the phone's scripts calculate from, as JSON.

    A loading may start from those of the `labelled` conditions that bind, or from any if none of those has weights.
    """
    vessel = model.vessel
    settings, tanks, coverage = vessel.settings, vessel.tanks or (), coverage_of(limits)
    permits = limits.permits if vessel.loads is not None else None
    return {
        "kinds": {name: _fields(kind, *_TRAITS) for name, kind in KINDS.items()},
        "lightship": _weight(_, model.lightship),
        "tanks": [_tank(model, tank) for tank in tanks],
        "twinTanks": [
            [index for index, tank in enumerate(tanks) if tank in pair]
            for pair in twins_among([tank for tank in tanks if tank.use == "any"])
        ],
        "drawnTogether": [
            [
                [tanks.index(tank) for tank in group]
                for group in with_facing_tanks([t for t in tanks if t.kind == kind])
            ]
            for kind in CONSUMABLES
        ],
        "loads": [
            _fields(load, "name", "kind", *_CENTRE, *_STOWED)
            | {
                "beyond": _past_its_fsm(vessel, load, load.fsm),
                "piece": _piece(vessel, load),
                "capacity": load.capacity,
            }
            for load in vessel.loads or ()
        ],
        "icing": or_none(attempt(lambda: _icing(_, model))) if settings.ices else None,
        "fingerprint": vessel.fingerprint,
        "passengers": settings.passengers.count,
        "freeSurface": settings.voyage.free_surface,
        "fullPercent": FULL_PERCENT,
        "wetGear": 1 + settings.voyage.wet_gear / 100,
        "length": settings.dimensions.length_bp,
        "depth": settings.dimensions.depth,
        "sheets": _sheets(model.form),
        "hullSheets": _sheets(model.form.trimmed)
        if coverage and model.form.trimmed and _has_own_tables(vessel)
        else None,
        "tableTrims": [[sheet.trim for sheet in table.sheets] for table in model.form.tables],
        "trimReach": TRIM_SHARE * (settings.dimensions.length or 0),
        "permits": [_permit(vessel, one.situation, one.allowance) for one in permits.every if one.allowance]
        if permits
        else None,
        "greens": [_permit(vessel, one.permit.situation, one.green) for one in pictures if one.green],
        "orders": [_order(_, vessel, order) for order in (permits.solver.orders if permits else ())],
        "marks": _marks(vessel),
        "breadth": settings.dimensions.breadth,
        "deckPlaces": _deck_places(model),
        "rollLength": settings.dimensions.breadth
        and settings.dimensions.breadth * settings.approximate.roll_coefficient,
        "leastStores": LEAST_STORES,
        "coverage": [asdict(band) for band in coverage] or None,
        "amberMargin": AMBER_MARGIN,
        "deepest": limits.draught.value,
        "most": _most_of_each_kind(vessel, limits),
        "starts": [
            {
                "name": f"{label} · {_.say(c.name)}",
                "state": _state(_, vessel, c.spec.stowage, c.spec.hatches_open),
            }
            for label, c in labelled.items()
            if isinstance(c.spec.stowage, Stowage)
            and c.spec.origin != "casualty"
            and (settings.ices or not c.spec.stowage.iced)
            and (c.binds or not any(o.binds and o.loading for o in labelled.values()))
        ],
    }


def _fields(thing: object, *names: str) -> dict[str, Any]:
    return {name: getattr(thing, name) for name in names}


def _piece(vessel: Vessel, load: Load) -> float | None:
    """The mass [t] of one box or one hand, for a load that the skipper counts."""
    if load.kind == "passengers" and load.mass and (count := vessel.settings.passengers.count):
        return vessel.mass_of("passengers") / count
    return load.unit_mass if load.mass and load.count and (load.is_counted or load.kind == "crew") else None


def _weight(_: Language, weight: Weight) -> dict[str, Any]:
    return {"name": _.say(weight.name), **_fields(weight, *_CENTRE, "fsm")}


def _has_own_tables(vessel: Vessel) -> bool:
    return any((vessel.hydrostatics, vessel.cross_curves, vessel.immersion_angles))


def _sheets(form: TableForm) -> list[dict[str, Any]]:
    """The hydrostatic table of each trim, with only the columns that the phone reads."""
    return [
        {
            "trim": sheet.trim,
            "columns": {key: sheet.columns[key].tolist() for key in _COLUMNS if key in sheet.columns},
        }
        for sheet in form.hydrostatics.sheets
    ]


def _permit(vessel: Vessel, situation: Situation, allowance: Allowance) -> dict[str, Any]:
    masses = allowance.masses(vessel) | allowance.cargo(vessel)
    most = [masses.get(load.id, 0.0 if load.traits.limit else None) for load in vessel.loads or ()]
    twins = (name for name, lift in vessel.appliances.items() if are_twin_derricks(lift))
    differences = [(name, allowance.differences.get(name, 0.0)) for name in twins]
    return {"situation": asdict(situation), "most": most, "differences": differences}


def _order(_: Language, vessel: Vessel, order: Order) -> dict[str, Any]:
    """An order, with each tank and load given by its place in the list of the tanks and then the loads."""
    place = [one.id for one in vessel.tanks_and_loads].index
    return {
        "text": _.say(order.text or Message("Tanks that are open to each other stand level.")),
        "balances": [
            {"these": [*map(place, one.these)], "those": [*map(place, one.those)], "slack": one.slack}
            for one in order.balances
        ],
        "least": [(place(name), percent) for name, percent in order.least.items()],
        "uses": [(place(name), use) for name, use in order.uses.items()],
    }


def _marks(vessel: Vessel) -> dict[str, tuple[float, float]]:
    """Where the draught is read, by its name on the page: x, and the keel's depth there [m]."""
    size = vessel.settings.dimensions
    places = (
        {"aft-mark": size.aft_mark, "fwd-mark": size.fwd_mark} if size.has_marks and size.length_bp else {}
    )
    places["draught"] = (size.length or 0.0) / 2
    return {name: (x or 0.0, size.keel_at(x or 0.0)) for name, x in places.items()}


def _deck_places(model: StabilityModel) -> list[tuple[float, float]] | None:
    """The x and the deck's height [m] amidships, at the stern and at the bow. None without the main dimensions.

    With no hull, the deck is taken to have the standard sheer.
    """
    size = model.vessel.settings.dimensions
    if not (size.length and size.depth and size.breadth):
        return None
    edge = model.hull.deck_points[:, [0, 2]] if model.hull else standard_sheer(size.length, size.depth)
    x, z = edge[edge[:, 0].argsort()].T
    return [
        (at, max(float(np.interp(at, x, z)), size.depth))
        for at in (size.length * share for share in _DECK_PLACES)
    ]


def _past_its_fsm(vessel: Vessel, space: Tank | Load, fsm: float) -> float:
    """The most [t·m] that the shift of a liquid or of bulk can add to its `fsm`. It is 0 under other methods."""
    shifts = vessel.settings.voyage.free_surface == "shift" and has_shape(space)
    return max(equivalent_fsm(space) - fsm, 0.0) if shifts else 0.0


def _icing(_: Language, model: StabilityModel) -> dict[str, Any]:
    """The weights of ice for the phone.

    The ice on the vessel's own surfaces goes by displacement, and that on its pots by the number of rows that have any.
    """
    ice_accretion, level = model.ice_accretion, model.form.hydrostatics.level.columns
    by_surface = list(
        zip(
            *(ice_accretion.on(Stowage(), draught).extra for draught in level["draught"].tolist()),
            strict=True,
        )
    )
    lowest_first = [tier.load.id for tier in sorted(ice_accretion.tiers, key=lambda tier: tier.load.vcg)]
    stacks = [
        Stowage(loads=dict.fromkeys(lowest_first[:count], 1.0)) for count in range(len(lowest_first) + 1)
    ]
    return {
        "surfaces": [
            {
                "name": _.say(rows[0].name),
                "columns": {
                    "displacement": level["displacement"].tolist(),
                    **{key: [getattr(ice, key) for ice in rows] for key in _CENTRE},
                },
            }
            for rows in by_surface
        ],
        "pots": [
            [_weight(_, ice) for ice in ice_accretion.on(stack, level["draught"][0]).extra[len(by_surface) :]]
            for stack in stacks
        ],
    }


def _tank(model: StabilityModel, tank: Tank) -> dict[str, Any]:
    """One tank for the phone.

    `beyond` [t·m] is what the imo-k or the shift method may take from GZ past the moment that KG fluid holds.
    """
    levels = tank.soundings.levels if tank.soundings else (level_at(tank, 0), level_at(tank, 100))
    columns = {
        key: [getattr(level, key) for level in levels] for key in ("sounding", "lcg", "tcg", "vcg", "inertia")
    }
    moment = heeled = greatest_moment(tank)
    if model.vessel.settings.voyage.free_surface == "imo-k" and not (
        tank.connected or is_small(tank, model.lightship.mass)
    ):
        heeled = max(moment, *(heeled_moment(tank, heel) / sin(radians(heel)) for heel in range(1, 91)))
    return {
        **_fields(tank, "name", "kind", "density", "capacity", "use"),
        "levels": {"percent": [100 * level.volume / (levels[-1].volume or 1) for level in levels], **columns},
        "byTrim": [
            {
                "trim": one.trim,
                "columns": dict(zip(("sounding", "percent"), sounding_curve(tank, one.trim), strict=True)),
            }
            for one in (tank.soundings.trims if tank.soundings else ())
        ],
        "connected": [
            index for index, one in enumerate(model.vessel.tanks or ()) if one.id in tank.connected
        ],
        "moment": moment,
        "beyond": heeled - moment + _past_its_fsm(model.vessel, tank, moment),
    }


def _most_of_each_kind(vessel: Vessel, limits: Limits) -> dict[str, float]:
    """The most mass [t] of passengers, whom the booklet limits as a whole.

    A load with no limit is covered up to its listed mass.
    """
    most = {}
    if limits.passengers and (count := vessel.settings.passengers.count):
        most["passengers"] = vessel.mass_of("passengers") * min(
            (limits.passengers.most.value or 0) / count, 1
        )
    return most


def _state(_: Language, vessel: Vessel, stowage: Stowage, hatches_open: bool) -> dict[str, Any]:
    """A stowage as the phone stores it, with tanks and loads in their listed order."""
    return {
        "tanks": [stowage.tanks.get(tank.id, 0) for tank in vessel.tanks or ()],
        "loads": [stowage.loads.get(load.id, 0) for load in vessel.loads or ()],
        "wetGear": stowage.wet_gear,
        "hatchesOpen": hatches_open,
        "iced": stowage.iced or bool(stowage.extra),
        "items": [_weight(_, item) for item in stowage.items],
    }

"""The figures that onboard.html carries: weights, tables and the study's limits. Metres and tonnes."""

from dataclasses import asdict
from math import radians, sin
from typing import Any

from booklet.figures.side_view import drawn_size, outline_of
from booklet.render.parts.kit import Kit
from booklet.stability.liquids import (
    FULL_PERCENT,
    drawn_together,
    greatest_moment,
    heeled_moment,
    is_small,
    level_at,
)
from booklet.stability.loading import Stowage
from booklet.study.coverage import coverage_of
from booklet.study.guide import AMBER_MARGIN
from booklet.study.ship import Ship
from booklet.study.study import Study
from booklet.vessel.kinds import CONSUMABLES, KINDS
from booklet.vessel.model import Vessel
from booklet.vessel.tanks import Tank

_COLUMNS = ("displacement", "draught", "km", "kb", "lcb", "lcf", "mtc")
_TRAITS = ("place", "gets_wet", "is_consumable", "is_payload", "limit", "urgency")
_CENTRE = ("mass", "lcg", "tcg", "vcg")


def onboard_data(kit: Kit, ship: Ship) -> dict[str, Any]:
    _, study, vessel = kit.language, kit.study, kit.vessel
    settings, tanks, coverage = vessel.settings, vessel.tanks or (), coverage_of(study)
    return {
        "kinds": {name: _fields(kind, *_TRAITS) for name, kind in KINDS.items()},
        "lightship": _fields(ship.lightship, *_CENTRE),
        "tanks": [_tank(ship, tank) for tank in tanks],
        "drawnTogether": [
            [
                [tanks.index(tank) for tank in group]
                for group in drawn_together([t for t in tanks if t.kind == kind])
            ]
            for kind in CONSUMABLES
        ],
        "loads": [_fields(load, "name", "kind", *_CENTRE, "vcg_on_deck") for load in vessel.loads or ()],
        "icing": [
            _fields(weight, *_CENTRE)
            for condition in study.conditions
            if isinstance(condition.plan.stowage, Stowage)
            for weight in condition.plan.stowage.extra
        ],
        "fingerprint": vessel.fingerprint,
        "passengers": settings.passengers.count,
        "freeSurface": settings.voyage.free_surface,
        "fullPercent": FULL_PERCENT,
        "wetGear": 1 + settings.voyage.wet_gear / 100,
        "length": settings.dimensions.length_bp,
        "depth": settings.dimensions.depth,
        "sheets": [
            {
                "trim": sheet.trim,
                "columns": {key: sheet.columns[key].tolist() for key in _COLUMNS if key in sheet.columns},
            }
            for sheet in ship.form.hydrostatics.sheets
        ],
        "coverage": coverage and asdict(coverage),
        "amberMargin": AMBER_MARGIN,
        "deepest": study.limits.draught.value,
        "most": _most_of_each_kind(study),
        "outline": outline_of(study),
        "drawnLength": drawn_size(study)[0],
        "starts": [
            {
                "name": f"{label} · {_.say(c.name)}",
                "state": _state(vessel, c.plan.stowage, c.plan.hatches_open),
            }
            for label, c in kit.labelled.items()
            if isinstance(c.plan.stowage, Stowage)
            and (c.binds or not any(o.binds and o.loading for o in study.conditions))
        ],
    }


def _fields(thing: object, *names: str) -> dict[str, Any]:
    return {name: getattr(thing, name) for name in names}


def _tank(ship: Ship, tank: Tank) -> dict[str, Any]:
    """`beyond` [t·m] is what the imo-k method may take from GZ past the moment that KG fluid holds."""
    levels = tank.soundings.levels if tank.soundings else (level_at(tank, 0), level_at(tank, 100))
    columns = {
        key: [getattr(level, key) for level in levels] for key in ("sounding", "lcg", "tcg", "vcg", "inertia")
    }
    moment = heeled = greatest_moment(tank)
    if ship.vessel.settings.voyage.free_surface == "imo-k" and not is_small(tank, ship.lightship.mass):
        heeled = max(moment, *(heeled_moment(tank, heel) / sin(radians(heel)) for heel in range(1, 91)))
    return {
        **_fields(tank, "name", "kind", "density", "capacity"),
        "levels": {"percent": [100 * level.volume / (levels[-1].volume or 1) for level in levels], **columns},
        "moment": moment,
        "beyond": heeled - moment,
    }


def _most_of_each_kind(study: Study) -> dict[str, float]:
    """Of the kinds that the booklet limits. Any other load is covered up to its listed mass."""
    vessel, limits = study.vessel, study.limits
    on_deck = {"catch_deck": limits.deck_catch, "boxes_deck": limits.deck_boxes, "catch_hoist": limits.hoist}
    most = {kind: limit.value or 0.0 for kind, limit in on_deck.items() if limit}
    if limits.passengers and (count := vessel.settings.passengers.count):
        most["passengers"] = vessel.mass_of("passengers") * min(
            (limits.passengers.most.value or 0) / count, 1
        )
    return most


def _state(vessel: Vessel, stowage: Stowage, hatches_open: bool) -> dict[str, Any]:
    return {
        "tanks": [stowage.tanks.get(tank.id, 0) for tank in vessel.tanks or ()],
        "loads": [stowage.loads.get(load.id, 0) for load in vessel.loads or ()],
        "wetGear": stowage.wet_gear,
        "hatchesOpen": hatches_open,
        "iced": bool(stowage.extra),
        "items": [_fields(item, *_CENTRE, "fsm") for item in stowage.items],
    }

"""Audits the tanks, and the places of all weights."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf
from typing import Protocol

import numpy as np

from booklet.audit.smoothness import CurveSource, slip_findings
from booklet.audit.trims import across_tank_trims
from booklet.stability.loading import Weight
from booklet.support.messages import Message, Text
from booklet.text.findings import Finding, caused, error_at_key, error_finding
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.kinds import KINDS
from booklet.vessel.model import Vessel
from booklet.vessel.tanks import Tank

_CAPACITY_SHARE = 0.025


class _Placed(Protocol):
    @property
    def lcg(self) -> float: ...
    @property
    def tcg(self) -> float: ...
    @property
    def vcg(self) -> float: ...


def audit_tanks(vessel: Vessel) -> Iterator[Finding]:
    """Yields the findings on slips in the tanks and their sounding tables.

    `density`: it is not that of such a liquid.
    `capacity`: it does not fit the tank's size, or the end of its table.
    `inertia`: it is too small for the tank's size.
    `centre`: the table ends at another centre than that of the full tank.
    `coarse`, `curve` and `trim`: the table's rows are too far apart, break a curve, or disagree between trims.
    """
    for tank in vessel.tanks or ():
        low, high = tank.traits.densities or (0.0, inf)
        if not low <= tank.density <= high:
            message = Message(
                "{tank} has a density of {density:g} t/m³, and such a liquid has {low:g} to {high:g} t/m³.",
                tank=tank.name,
                density=tank.density,
                low=low,
                high=high,
            )
            finding = error_finding("density", tank.file, tank.line, message, tank.id, tank.density)
            yield caused(finding, f"density {tank.kind} {tank.density:g}")
        box = (
            tank.length * tank.breadth * tank.height if tank.length and tank.breadth and tank.height else inf
        )
        if tank.capacity > (1 + 2 * _CAPACITY_SHARE) * box:
            message = Message(
                "{tank} holds {capacity:g} m³, and its length, breadth and height enclose only {box:.3f} m³.",
                tank=tank.name,
                capacity=tank.capacity,
                box=box,
            )
            yield error_finding("capacity", tank.file, tank.line, message, tank.id, tank.capacity, box)
        else:
            yield from _free_surface(tank)
        yield from _sounding_table(tank)


def _free_surface(tank: Tank) -> Iterator[Finding]:
    """Yields `inertia` if it is too small for the tank's size, and `coarse` for soundings too far apart."""
    levels = tank.soundings.levels if tank.soundings else ()
    inertias = [level.inertia for level in levels] or [tank.prism_inertia or 0.0]
    if tank.length and tank.height:
        # At some level the liquid is at least as wide as the tank is on average.
        least = tank.length * (tank.capacity / (tank.length * tank.height)) ** 3 / 12
        if max(inertias) < 0.8 * least - 0.001:
            message = Message(
                "{tank} has an inertia of {inertia:.3f} m⁴, and its size gives at least {least:.3f} m⁴. "
                "Correct it, or list a divided tank as two.",
                tank=tank.name,
                inertia=max(inertias),
                least=least,
            )
            yield error_finding("inertia", tank.file, tank.line, message, tank.id, max(inertias))
    steps = [upper.volume - lower.volume for lower, upper in pairwise(levels)]
    is_prism = min(inertias) >= 0.99 * max(inertias)
    if tank.soundings and not is_prism and max(steps) > 0.51 * tank.capacity:
        message = Message(
            "The rows of {tank} are too far apart to interpolate. Add rows between them.", tank=tank.name
        )
        yield error_finding("coarse", tank.soundings.file, None, message, max(steps))


def _sounding_table(tank: Tank) -> Iterator[Finding]:
    """Yields `curve`, `trim`, `capacity` and `centre` for slips in a tank's sounding table."""
    table = tank.soundings
    if not (table and table.curves):
        return
    rows, full = table.curves.rows, table.levels[-1]
    for curves in [one.curves for one in table.trims] or [table.curves]:
        source = CurveSource(table.file, curves.rows, has_trims=bool(table.trims))
        yield from (finding for _, finding in slip_findings(source, "sounding", curves.columns, table.steps))
    yield from across_tank_trims(tank, table)
    if abs(full.volume - tank.capacity) > _CAPACITY_SHARE * tank.capacity + table.steps.get("volume", 0):
        message = Message(
            "The table of {tank} ends at {volume:g} m³, and its capacity is {capacity:g} m³.",
            tank=tank.name,
            volume=full.volume,
            capacity=tank.capacity,
        )
        yield rows[-1].error("capacity", table.file, "volume", message, full.volume, tank.capacity)
    for name in ("lcg", "tcg", "vcg"):
        in_table, listed = getattr(full, name), getattr(tank, name)
        if abs(in_table - listed) > 0.05 + 0.03 * tank.capacity ** (1 / 3):
            message = Message(
                "The table of {tank} ends with {column} {value:.3f} m, and the full tank has {listed:.3f} m.",
                tank=tank.name,
                column=name,
                value=in_table,
                listed=listed,
            )
            located = rows[-1].located(message)
            finding = error_finding(
                "centre", table.file, rows[-1].line_of(name), located, name, in_table, listed
            )
            # Tables from another origin are all out by as much.
            yield caused(finding, f"centre {name} {in_table - listed:.1f}")


def audit_weights(vessel: Vessel, lightship: Weight, upright: HullTable) -> Iterator[Finding]:
    """Yields the error `outside` for each weight whose centre is outside the vessel, and `low` for a low lightship.

    A VCG under 30% of the depth is `low` if it is also under half the light draught, and else only a warning.
    """
    settings, file = vessel.settings, vessel.settings_file
    depth = settings.dimensions.depth
    yield from _outside(
        vessel, Message("Lightship"), "lightship", lightship, (file.name, file.line("lightship"))
    )
    if depth and lightship.vcg < 0.3 * depth:
        message = Message(
            "The lightship's VCG, {vcg:g} m, is unusually low for a depth of {depth:g} m. Check it.",
            vcg=lightship.vcg,
            depth=depth,
        )
        level = upright.level.columns
        if lightship.vcg < np.interp(lightship.mass, level["displacement"], level["draught"]) / 2:
            yield error_at_key("low", file, ("lightship", "vcg"), message, lightship.vcg, depth)
        else:  # a hull with high sides
            yield Finding("warning", file.name, file.line("lightship", "vcg"), message)
    for index, one in enumerate(settings.alteration):
        kind = "lightship" if one.ballast else "item"
        yield from _outside(vessel, one.name, kind, one, file.place("alteration", index))
    for trial in (vessel.inclining, vessel.lightship_check):
        if trial is None:
            continue
        for index, adjustment in enumerate(trial.record.adjust):
            yield from _outside(
                vessel,
                adjustment.name,
                "item",
                adjustment,
                trial.file.place("adjust", index),
            )
    for thing in vessel.tanks_and_loads:
        yield from _outside(vessel, thing.name, thing.kind, thing, (thing.file, thing.line))
    if conditions := vessel.conditions_file:
        for number, condition in enumerate(vessel.conditions):
            for index, item in enumerate(condition.items):
                place = conditions.place("condition", number, "items", index)
                yield from _outside(vessel, item.name, "item", item, place)


def _bounds(vessel: Vessel, kind: str) -> dict[str, tuple[float, float]]:
    """The least and greatest LCG, TCG and VCG [m] that a weight of this kind can have.

    A hoisted load, or an item that may be one, can hang well outside the hull.
    """
    size, profile = vessel.settings.dimensions, vessel.settings.wind.profile
    length, half = size.length or inf, (size.breadth or inf) / 2
    overhang = max((size.length_overall or 0) - length, 0.1 * length)
    aft, fwd, top = -overhang, length + overhang, 2 * (size.depth or inf) + 5
    if profile:
        xs, zs = zip(*profile, strict=True)
        aft, fwd, top = min(xs) - 0.3, max(xs) + 0.3, max(zs) + 2.5
    place = KINDS[kind].place if kind in KINDS else {"item": "hanging", "lightship": "hull"}[kind]
    reach = min(0.3 * length, 2 * half) if place == "hanging" else 0.0
    top = max(top, 0.7 * length) if reach else top
    if size.depth and place == "hull":
        top = min(top, 2 * size.depth + 1)
    bottom = -size.keel_depth - 0.05
    return {
        "lcg": (aft - reach / 2, fwd + reach / 2),
        "tcg": (-half - reach, half + reach),
        "vcg": (bottom, top),
        "vcg_on_deck": (bottom, top),
    }


def _outside(
    vessel: Vessel, name: Text, kind: str, weight: _Placed, place: tuple[str, int | None]
) -> Iterator[Finding]:
    """Yields `outside` for each coordinate of a weight that is past its bounds."""
    for column, (low, high) in _bounds(vessel, kind).items():
        value = getattr(weight, column, None)
        if value is not None and not low <= value <= high:
            message = Message(
                "{name} has {column} {value:g} m, which is outside the vessel.",
                name=name,
                column=column,
                value=value,
            )
            yield error_finding(
                "outside", *place, message, kind if isinstance(name, Message) else name, column, value
            )

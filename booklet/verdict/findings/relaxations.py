"""Figures of the folder that stand in place of a rule's own, and are kinder to the vessel."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from booklet.rules.book import RuleBook
from booklet.rules.judging import judge
from booklet.rules.kinds.base import Criterion
from booklet.stability.liquids import free_surface_moments
from booklet.stability.loading import Stowage
from booklet.stability.shift import has_shape
from booklet.stability.weather import ZONE_SPEEDS
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_at_key
from booklet.text.numerals import InUnit
from booklet.text.unknown import NotAssessed
from booklet.text.us_units import LOAD, as_load
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.kinds import SEA_WATER
from booklet.vessel.model import Vessel
from booklet.vessel.passengers import PASSENGER_MASS

_FRESH_ZONES = ("lake", "river")
_FRESH_WATER = 1.0
# Of the breadth: how far from the centreline some passenger deck is expected to reach.
_NARROWEST_DECKS = 0.3
_UNITS = {
    "pressure": "Pa",
    "mass": LOAD,
    "crowd_offset": "m",
    "water_density": "t/m³",
    "deck_area": "m²",
    "deck_vcg": "m",
}


def relaxation_findings(
    model: StabilityModel,
    books: Mapping[str, RuleBook],
    required: Sequence[Criterion],
    conditions: Sequence[Condition],
) -> Iterator[Finding]:
    """Yields the findings on figures of the folder that are kinder to the vessel than a rule's own.

    `kinder`: a stated wind, roll, passenger mass, crowd, free-surface method, water or deck is kinder.
    `zone`: the wind goes by zone, and none is given.
    `passengers`: a passenger weighs less than a book allows.
    `water`: the vessel would fail in the lighter water that the folder hints at.
    Tables that were converted to another density give a warning.
    """
    vessel = model.vessel
    sailing = [condition for condition in conditions if condition.binds and condition.flotation]
    yield from _wind(vessel, required, sailing)
    yield from _passengers(vessel, books)
    yield from _free_surface(vessel, books, sailing)
    yield from _water(model, required, sailing)
    yield from _deck(model)


def relaxed_key(vessel: Vessel, section: str, key: str, than: Message) -> Finding:
    """The error `kinder` for one key of vessel.toml, whose value is kinder to the vessel `than` the usual one."""
    value = getattr(getattr(vessel.settings, section), key)
    shown = f"“{value}”" if isinstance(value, str) else InUnit.of(value, _UNITS.get(key, ""))
    fact = Message(
        "“{key}” = {value} in [{section}] is kinder to her than {than}.",
        key=key,
        value=shown,
        section=section,
        than=than,
    )
    message = Message("{fact} Take it out, or give the grounds for it.", fact=fact)
    finding = error_at_key("kinder", vessel.settings_file, (section, key), message, section, key, value)
    return replace(finding, relaxes=fact)


def _wind(
    vessel: Vessel, required: Sequence[Criterion], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields `kinder` for a stated pressure or roll that eases a weather criterion, and `zone` if one is needed."""
    stated, file = vessel.settings.wind, vessel.settings_file
    for key in (key for key in ("pressure", "roll_angle") if getattr(stated, key)):
        by_the_rule = vessel.with_keys("wind", **{key: None})
        pairs = [
            (check, judge(check.criterion, replace(condition.state, vessel=by_the_rule)))
            for condition in conditions
            for verdict in condition.verdicts
            for check in verdict.checks
            if check.criterion.kind.startswith("weather-")
        ]
        if any(given.slack > ruled.slack + 1e-9 for given, ruled in pairs):
            yield relaxed_key(vessel, "wind", key, Message("the rule's own figure"))
    if any(one.by_zone for one in required) and not stated.pressure and stated.zone not in ZONE_SPEEDS:
        message = Message(
            "The wind goes by her waters, and some are worse than the 504 Pa taken. In [wind], give zone: {zones}.",
            zones=tuple(f"“{zone}”" for zone in ZONE_SPEEDS),
        )
        yield error_at_key("zone", file, ("wind", "zone"), message)


def _passengers(vessel: Vessel, books: Mapping[str, RuleBook]) -> Iterator[Finding]:
    """Yields `passengers` or `kinder` for light passengers, and `kinder` for a crowd too near the centreline."""
    stated, breadth = vessel.settings.passengers, vessel.settings.dimensions.breadth
    if "passenger" not in vessel.services:
        return
    for book in books.values():
        if stated.mass < (book.least_passenger_mass or 0):
            message = Message(
                "{book} allows no less than {mass:.3f} t for a passenger.",
                book=book.name,
                mass=as_load(book.least_passenger_mass or 0),
            )
            yield error_at_key(
                "passengers", vessel.settings_file, ("passengers", "mass"), message, "mass", stated.mass
            )
    if stated.mass < PASSENGER_MASS:
        yield relaxed_key(
            vessel, "passengers", "mass", Message("the rules' {mass:g} t", mass=as_load(PASSENGER_MASS))
        )
    # Spread evenly over one side of the deck, a crowd is already a quarter of the breadth off the centreline.
    reach = max((max(-deck.y_min, deck.y_max) for deck in stated.deck), default=None)
    if reach is not None and breadth and reach < _NARROWEST_DECKS * breadth:
        fact = Message(
            "Her passengers come no further than {reach:g} m from the centreline, on a breadth of {breadth:g} m.",
            reach=reach,
            breadth=breadth,
        )
        message = Message(
            "{fact} List every deck that they can reach, or say what keeps them there.", fact=fact
        )
        finding = error_at_key("kinder", vessel.settings_file, ("passengers", "deck"), message, "deck", reach)
        yield replace(finding, relaxes=fact)
    if (
        not stated.deck
        and stated.crowd_offset is not None
        and breadth
        and stated.crowd_offset < breadth / 4 - 1e-9
    ):
        than = Message("a quarter of her breadth, {length:.2f} m", length=breadth / 4)
        yield relaxed_key(vessel, "passengers", "crowd_offset", than)


def _free_surface(
    vessel: Vessel, books: Mapping[str, RuleBook], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields `kinder` for a free-surface method that eases the moments, unless the books offer it.

    The shift is what truly happens, so it needs no leave from a book that fixes no method.
    """
    method, tanks = vessel.settings.voyage.free_surface, vessel.tanks or ()
    offers = [method in book.free_surface for book in books.values() if book.free_surface]
    is_moving = tanks or (method == "shift" and any(map(has_shape, vessel.loads or ())))
    if method == "maximum" or not is_moving or ((offers or method == "shift") and all(offers)):
        return
    fills = [c.spec.stowage.tanks for c in conditions if isinstance(c.spec.stowage, Stowage)]
    if method != "actual" or any(
        sum(free_surface_moments(tanks, fill, method).values())
        < sum(free_surface_moments(tanks, fill, "maximum").values()) - 1e-9
        for fill in fills
    ):
        yield relaxed_key(vessel, "voyage", "free_surface", Message("the greatest moment of the worst tanks"))


def _water(
    model: StabilityModel, required: Sequence[Criterion], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields `kinder` for water denser than the sea, and a warning if the tables were made for other water.

    Sea water is taken unless another is stated. If the folder hints at lighter water and the vessel fails in that, it
    yields `water`.
    """
    vessel = model.vessel
    settings, file = vessel.settings, vessel.settings_file
    made, used = settings.tables.water_density, settings.voyage.water_density
    if used > SEA_WATER:
        yield relaxed_key(vessel, "voyage", "water_density", Message("sea water"))
    if made != used:
        message = Message(
            "The tables were made for water of {made:.3f} t/m³, and are converted to {used:.3f} t/m³. "
            "For a vessel that works in other water, set water_density in [voyage].",
            made=made,
            used=used,
        )
        yield Finding("warning", file.name, file.line("tables", "water_density"), message)
    hinted = _FRESH_WATER if settings.wind.zone in _FRESH_ZONES else made
    if hinted < used and "water_density" not in settings.voyage.model_fields_set:
        for condition in (c for c in conditions if c.status == "pass"):
            if _fails_deeper(model, required, condition, used / hinted):
                message = Message(
                    "In water of {density:.3f} t/m³ she would not comply. Give water_density in [voyage].",
                    density=hinted,
                )
                yield error_at_key("water", file, ("voyage",), message, hinted)
                return


def _fails_deeper(
    model: StabilityModel, required: Sequence[Criterion], condition: Condition, factor: float
) -> bool:
    """Whether the condition fails a criterion with `factor` times the volume under water, and the same centre."""
    loading = condition.loading
    if loading is None:
        return False
    total = replace(loading.total, mass=factor * loading.total.mass, fsm=factor * loading.total.fsm)
    state = model.float_weights(
        replace(loading, total=total), hatches_open=condition.spec.hatches_open, for_limit=False
    )
    return any(judge(criterion, state).status == "fail" for criterion in required)


def _deck(model: StabilityModel) -> Iterator[Finding]:
    """Yields `kinder` for a deck that is stated too low or too small.

    A deck may lie a little under the depth, and be a good deal smaller than length by breadth.
    """
    vessel, settings = model.vessel, model.vessel.settings
    depth, at_depth = settings.dimensions.depth or 0.0, Message("the height of her deck")
    if (settings.deck_well.deck_height or depth) < 0.9 * depth:
        yield relaxed_key(vessel, "deck_well", "deck_height", at_depth)
    if (settings.icing.deck_vcg or depth) < 0.9 * depth:
        yield relaxed_key(vessel, "icing", "deck_vcg", at_depth)
    if settings.icing.deck_area:
        with suppress(NotAssessed):
            drawn = model.ice_accretion.drawn_area
            if settings.icing.deck_area < 0.6 * drawn:
                yield relaxed_key(
                    vessel, "icing", "deck_area", Message("the {area:.0f} m² of her outline", area=drawn)
                )

"""Findings about what the study had to assume, and where it is outside its methods' range."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from booklet.messages import Message
from booklet.resources import TEMPLATES
from booklet.rules.book import RuleBook
from booklet.stability.polygons import crosses_itself
from booklet.study.condition import Condition
from booklet.study.model import Limits
from booklet.study.passenger_limits import SEAT_AREA, SEAT_WIDTH
from booklet.study.wording import round_down
from booklet.vessel.findings import Finding, Level, doubt
from booklet.vessel.model import Vessel

TRIM_SHARE = 0.02
_WIDEST_HEEL_STEP = 15


def study_findings(
    vessel: Vessel, books: Mapping[str, RuleBook], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    for book in books.values():
        yield from _scope(vessel, book)
    if not vessel.has_tables:
        for index, timing in enumerate(vessel.settings.roll_test):
            if not timing.aboard:
                message = Message(
                    "This roll test does not say what was aboard, so the skipper cannot keep to it."
                )
                yield Finding(
                    "warning",
                    vessel.settings_file.name,
                    vessel.settings_file.line("roll_test", index),
                    message,
                )
        return
    yield from _left_from_the_starter(vessel)
    yield from _assumptions(vessel)
    yield from _passengers(vessel, books)
    yield from _wind(vessel)
    yield from _loads(vessel, conditions)
    for condition in conditions:
        yield from _trim(vessel, condition)


def limit_findings(vessel: Vessel, limits: Limits) -> Iterator[Finding]:
    """The limits on deck hold in worse loadings than the rules' conditions, so they can be under what is listed."""
    for kind, limit in (
        ("catch_deck", limits.deck_catch),
        ("boxes_deck", limits.deck_boxes),
        ("catch_hoist", limits.hoist),
    ):
        listed = vessel.mass_of(kind)
        if limit and (limit.value or 0.0) < listed - 0.001:
            load = vessel.loads_of(kind)[0]
            message = Message(
                "{load}: {listed:g} t is listed, and only {most:.2f} t is shown to be safe with any hold and fuel.",
                load=load.name,
                listed=listed,
                most=round_down(limit.value or 0.0, 2),
            )
            yield Finding("warning", load.file, load.line, message)


def _left_from_the_starter(vessel: Vessel) -> Iterator[Finding]:
    for starter in sorted((TEMPLATES / "starter").glob("*.csv")):
        if not vessel.settings.invented and vessel.files.get(starter.name) == starter.read_bytes():
            yield doubt(
                "starter",
                starter.name,
                None,
                Message("This table is still that of the invented example boat."),
            )


def _on_key(vessel: Vessel, level: Level, path: tuple[str, ...], message: Message) -> Finding:
    return Finding(level, vessel.settings_file.name, vessel.settings_file.line(*path), message)


def _scope(vessel: Vessel, book: RuleBook) -> Iterator[Finding]:
    scope, length = book.scope, vessel.settings.dimensions.length
    if scope.types and vessel.settings.type not in scope.types:
        message = Message("{book} is not written for this type of vessel.", book=book.name)
        yield _on_key(vessel, "warning", ("rules",), message)
    if length and not (scope.min_length or 0) <= length < (scope.under_length or float("inf")):
        message = Message(
            "{book} is not written for a vessel of {length:g} m.", book=book.name, length=length
        )
        yield _on_key(vessel, "warning", ("rules",), message)


def _passengers(vessel: Vessel, books: Mapping[str, RuleBook]) -> Iterator[Finding]:
    stated, file = vessel.settings.passengers, vessel.settings_file
    listed, count = vessel.loads_of("passengers"), stated.count or 0
    if listed and (mass := vessel.mass_of("passengers")) < 0.99 * count * stated.mass:
        message = Message(
            "The loads have {mass:.3f} t of passengers, and {count} of them weigh {needed:.3f} t.",
            mass=mass,
            count=count,
            needed=count * stated.mass,
        )
        yield doubt("passengers", listed[0].file, listed[0].line, message, mass, count, stated.mass)
    places: list[float] = [n for n in (stated.seats, stated.sheltered) if n is not None]
    places += [
        room / each
        for room, each in ((stated.bench_length, SEAT_WIDTH), (stated.sheltered_area, SEAT_AREA))
        if room
    ]
    if count > min(places, default=count) + 1e-9:
        message = Message(
            "There are seats or shelter for fewer than the {count} passengers stated.", count=count
        )
        yield doubt(
            "passengers", file.name, file.line("passengers", "count"), message, "places", count, min(places)
        )
    for book in books.values():
        if count and stated.mass < (book.least_passenger_mass or 0):
            message = Message(
                "{book} allows no less than {mass:.3f} t for a passenger.",
                book=book.name,
                mass=book.least_passenger_mass,
            )
            yield doubt(
                "passengers", file.name, file.line("passengers", "mass"), message, "mass", stated.mass
            )
        if count and not (book.scope.min_passengers or 0) <= count <= (book.scope.max_passengers or count):
            message = Message("{book} is not written for {count} passengers.", book=book.name, count=count)
            yield _on_key(vessel, "warning", ("passengers", "count"), message)


def _wind(vessel: Vessel) -> Iterator[Finding]:
    wind, size, file = vessel.settings.wind, vessel.settings.dimensions, vessel.settings_file
    if wind.profile:
        xs, zs = zip(*wind.profile, strict=True)
        if (
            crosses_itself(wind.profile)
            or max(xs) - min(xs) < 0.85 * (size.length or 0)
            or max(zs) < (size.depth or 0)
        ):
            message = Message(
                "The profile crosses itself, or is too small for the vessel. List its points in "
                "order round the outline."
            )
            yield doubt("profile", file.name, file.line("wind", "profile"), message, sum(xs), sum(zs))
    for key in ("pressure", "roll_angle"):
        if getattr(wind, key):
            message = Message(
                "{key} in [wind] stands in place of the rule's figure. The authority must accept it.", key=key
            )
            yield _on_key(vessel, "warning", ("wind", key), message)


def _assumptions(vessel: Vessel) -> Iterator[Finding]:
    settings, angles = vessel.settings, vessel.immersion_angles
    if angles is None or "flooding" not in angles.level.columns:
        message = Message(
            "No flooding angle is given, so none is assumed: the hull counts as closed at any heel."
        )
        yield Finding("warning", angles.file if angles else "immersion_angles.csv", None, message)
    if vessel.tanks is None:
        message = Message("No tanks are listed, so a condition counts only the free surfaces that it states.")
        yield Finding("warning", "tanks.csv", None, message)
    if settings.dimensions.max_draught is None:
        message = Message("No maximum draught is stated, so draught and freeboard are not checked.")
        yield _on_key(vessel, "warning", ("dimensions",), message)
    if not {"lcb", "mtc"} <= set(vessel.hydrostatics.level.columns) and len(vessel.hydrostatics.sheets) == 1:
        message = Message(
            "Without LCB and MTC the trim is not calculated, and the vessel is taken to float level."
        )
        yield Finding("warning", vessel.hydrostatics.file, None, message)
    if settings.tables.water_density != settings.voyage.water_density:
        message = Message(
            "The tables were made for water of {made:.3f} t/m³, and are converted to {used:.3f} t/m³. "
            "For a vessel that works in other water, set water_density in [voyage].",
            made=settings.tables.water_density,
            used=settings.voyage.water_density,
        )
        yield _on_key(vessel, "warning", ("tables", "water_density"), message)
    if vessel.cross_curves:
        heels = [0.0, *vessel.cross_curves.heels.values()]
        if any(high - low > _WIDEST_HEEL_STEP for low, high in pairwise(heels) if low < 40):
            message = Message(
                "The heel angles are more than 15° apart below 40°: too far to fix the GZ curve."
            )
            yield doubt("heels", vessel.cross_curves.file, None, message, *heels)


def _loads(vessel: Vessel, conditions: Sequence[Condition]) -> Iterator[Finding]:
    if vessel.loads is None:
        return
    usual = ["crew", "provisions"] + ["gear", "ice", "boxes_deck"] * ("fishing" in vessel.services)
    if absent := tuple(kind for kind in usual if not vessel.loads_of(kind)):
        message = Message("No load of these kinds is listed, so none is taken aboard: {kinds}.", kinds=absent)
        yield Finding("warning", vessel.loads[0].file if vessel.loads else "loads.csv", None, message)
    aboard = {weight.kind for c in conditions if c.loading for weight in c.loading.weights}
    for load in vessel.loads:
        if "fishing" in vessel.services and load.kind == "gear" and load.mass and load.vcg_on_deck is None:
            message = Message(
                "{load} has no vcg_on_deck, so wet gear stays at its stowed height.", load=load.name
            )
            yield Finding("warning", load.file, load.line, message)
        if load.mass and load.kind not in aboard:
            yield Finding("note", load.file, load.line, Message("{load} is in no condition.", load=load.name))


def _trim(vessel: Vessel, condition: Condition) -> Iterator[Finding]:
    if not (condition.binds and condition.flotation) or condition.flotation.trim is None:
        return
    trim, length = (
        condition.flotation.trim,
        vessel.settings.dimensions.length or condition.flotation.row.get("lwl"),
    )
    for table in (vessel.hydrostatics, vessel.cross_curves):
        if length and table and len(table.sheets) == 1 and abs(trim - table.level.trim) > TRIM_SHARE * length:
            message = Message(
                "{condition}: the trim of {trim:.2f} m is more than 2% of the length from that of the tables, "
                "which lose accuracy there.",
                condition=condition.name,
                trim=trim,
            )
            yield Finding("warning", table.file, None, message)
            return

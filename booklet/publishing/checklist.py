"""What a vessel's folder must hold for a verdict, and how much of that it has."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from booklet.publishing.folder_contents import FolderContents
from booklet.publishing.vessel_outline import Form, Outline, rule_lengths
from booklet.reading.record import ReadingRecord
from booklet.reading.workbook.table_words import word_of
from booklet.support.errors import Problem
from booklet.support.messages import Notice, Phrase, Text, joined
from booklet.verdict.condition_names import conditions_called, name_to_type


@dataclass(frozen=True)
class Need:
    """One thing that a verdict needs: `what` it is, `where` to give it, and whether it `is_given`."""

    what: Text
    where: Text
    is_given: bool


def still_needed(
    folder: Path, record: ReadingRecord | None = None, problems: Sequence[Problem] = ()
) -> list[Need]:
    """The checklist of a vessel's folder, by her type and her rule books. It never raises for bad input.

    Alone, it says only whether each thing is there. With the `record` and the `problems` of an attempt to load the
    folder, a table that was refused or lacks a column is not given.
    """
    contents = FolderContents(folder, record, problems)
    if contents.settings is None:
        where = Notice("Start a new vessel, or correct her vessel.xlsx or vessel.toml.")
        return [Need(Notice("Her particulars, in a file that can be read"), where, False)]
    outline = _outline(contents)
    needs = list(_particulars(contents, outline))
    if outline.is_only_measured and outline.books:
        return [*needs, *_tests_aboard(contents, outline), *_what_she_lacks(contents, outline)]
    if outline.form == "none" and outline.books:
        what = Notice("Her hull or her tables: roll tests alone cannot show that she meets her rule books")
        needs.append(
            Need(what, Notice("Give what follows, or name a rule book that accepts tests afloat."), False)
        )
    for part in (_form, _weights, _wind, _passengers, _fittings):
        needs += part(contents, outline)
    return needs


def _outline(contents: FolderContents) -> Outline:
    overall, between, stated = map(contents.dimension, ("length_overall", "length_bp", "rule_length"))
    books = tuple(contents.books())
    if not stated and all(book.length == "perpendiculars" for book in books):
        stated = between
    least, most = rule_lengths(overall)
    return Outline(
        str(contents.value("type")),
        str(contents.value("dimensions.deck") or "decked"),
        (stated, stated) if stated else (between or least, most),
        _form_of(contents),
        books,
        contents.texts("options"),
    )


def _form_of(contents: FolderContents) -> Form:
    """What the architect has given, or else what the blank sheets show that they mean to give."""
    signs: tuple[tuple[object, Form], ...] = (
        (contents.has_table("hull"), "hull"),
        (contents.has_table("hydrostatics"), "tables"),
        (contents.has("roll_test") or contents.of_inclining("displacement"), "none"),
        # Of new workbooks, only that of a boat to be measured has this sheet.
        ("vessel.roll_test" in contents.sheets and "hull" not in contents.sheets, "none"),
        ("hydrostatics" in contents.sheets, "tables"),
        ("hull" in contents.sheets, "hull"),
        ("vessel.roll_test" in contents.sheets, "none"),
    )
    return next((form for is_shown, form in signs if is_shown), "tables")


def _keys(contents: FolderContents, what: Text, *keys: str, or_else: object = False) -> Need:
    """The need for all of these keys, which `or_else` may meet in another way. It points to those that are lacking."""
    lacking = [] if or_else else [key for key in keys if not contents.has(key)]
    return Need(what, contents.place_of_keys(lacking or keys), not lacking)


def _table(contents: FolderContents, what: Text, stem: str, columns: Sequence[str] = ()) -> Need:
    """The need for a table that can be read, and has these `columns`."""
    if contents.has_table(stem) and contents.is_refused(stem):
        return Need(what, Notice("It is there, but could not be read. See why below."), False)
    if lacking := [column for column in columns if contents.lacks_column(stem, column)]:
        return Need(
            what, Notice("Her rule books need these columns in it too: {columns}.", columns=lacking), False
        )
    return Need(what, contents.place_of_table(stem), contents.has_table(stem))


def _particulars(contents: FolderContents, outline: Outline) -> Iterator[Need]:
    if not (contents.has("name", "type") and outline.books):
        where = contents.place_of_keys(["name", "type", "rules"])
        yield Need(Notice("Her name, her type and her rule books"), where, False)
    if not contents.has("dimensions.breadth", "dimensions.depth"):
        yield _keys(contents, Notice("The breadth and the depth"), "dimensions.breadth", "dimensions.depth")
    yield _keys(contents, Notice("The length between perpendiculars"), "dimensions.length_bp")
    if not outline.is_only_measured:
        yield _keys(contents, Notice("The maximum draught"), "dimensions.max_draught")


def _tests_aboard(contents: FolderContents, outline: Outline) -> Iterator[Need]:
    tests = contents.value("roll_test")
    entries = [one for one in tests if isinstance(one, dict)] if isinstance(tests, list) else []
    entries.append({key: contents.of_inclining(key) for key in ("condition", "freeboard")})
    entries = [one for one in entries if isinstance(one.get("condition"), str)]
    names = outline.conditions
    ids = conditions_called([one["condition"] for one in entries], names)
    measured = {ids[one["condition"]] for one in entries if one.get("freeboard")}
    for key, name in names.items():
        what = Notice("A roll test, with the freeboard: {condition}", condition=name)
        how = Notice("As its condition, type “{name}”.", name=name_to_type(key, names))
        yield Need(what, joined(" ", (contents.place_of_list("roll_test"), how)), key in measured)
    if outline.asks("gm-approximate"):
        what = Notice("Whether her sheer is standard, and your margin of safety on GM")
        yield _keys(contents, what, "approximate.standard_sheer", "approximate.safety_margin")


def _what_she_lacks(contents: FolderContents, outline: Outline) -> Iterator[Need]:
    """What a boat that is only measured must state that she does not have, since no test afloat can judge it."""
    if outline.must_lack("hoist"):
        kind = "catch_hoist" if outline.type == "fishing" else "lift"
        what = Notice(
            "A load of kind “{kind}” with a mass of 0. If she hoists anything, she needs her hull or her tables",
            kind=_kind_name(kind),
        )
        yield _table(contents, what, "loads")
    if outline.must_lack("gear_fast"):
        what = Notice(
            "A pull of 0 on gear that comes fast. If any can come fast, she needs her hull or her tables"
        )
        yield Need(
            what, contents.place_of_keys(["gear_fast.pull"]), _is_zero(contents.value("gear_fast.pull"))
        )


def _kind_name(kind: str) -> Phrase:
    """A kind of load, as a workbook in either language has it."""
    return Phrase(word_of(kind, "en"), word_of(kind, "es"))


def _is_zero(given: object) -> bool:
    """Whether a value is 0, with or without a unit."""
    return bool(re.fullmatch(r"0+([.,]0*)?\s*[^\d]*", str(given).strip()))


def _form(contents: FolderContents, outline: Outline) -> Iterator[Need]:
    is_decked = outline.deck == "decked"
    has_hull = outline.form == "hull" or outline.needs_compartments
    if has_hull:
        yield _table(contents, Notice("The hull, as a model or as offsets"), "hull")
    else:
        yield _table(
            contents,
            Notice("The hydrostatics, or else the hull"),
            "hydrostatics",
            outline.columns["hydrostatics"],
        )
        yield _table(contents, Notice("The cross curves"), "cross_curves")
    if is_decked and has_hull and not contents.has_table("immersion_angles"):
        yield _table(contents, Notice("The vents, doors and hatches where water can come in"), "openings")
    elif is_decked:
        what = Notice("The heels at which the deck edge and the openings go under")
        yield _table(
            contents, what, "immersion_angles", () if has_hull else outline.columns["immersion_angles"]
        )
    if outline.needs_compartments:
        yield _table(contents, Notice("The watertight compartments"), "compartments")
    elif outline.asks_about("collision_bulkhead"):
        what = Notice("The place of the collision bulkhead")
        yield _keys(
            contents, what, "dimensions.collision_bulkhead", or_else=contents.has_table("compartments")
        )
    if outline.asks("bow-height") and not has_hull:
        yield _keys(contents, Notice("The height of the deck at the bow"), "dimensions.deck_fwd")


def _weights(contents: FolderContents, outline: Outline) -> Iterator[Need]:
    what = Notice("The lightship's mass and centre: an estimate, or else her inclining test")
    keys = ("lightship.mass", "lightship.lcg", "lightship.vcg")
    yield _keys(contents, what, *keys, or_else=contents.of_inclining("shift"))
    tanks = _table(contents, Notice("The tanks"), "tanks")
    if "tanks" in contents.sheets and not contents.sheets["tanks"].rows:
        how = Notice("If she has no tanks, type “none” in A2.")
        tanks = Need(tanks.what, joined(" ", (tanks.where, how)), tanks.is_given)
    yield tanks
    kinds = [_kind_name(kind) for kind in outline.load_kinds]
    what = Notice("The loads, with a row of each of these kinds, even if its mass is 0: {kinds}", kinds=kinds)
    yield _table(contents, what if kinds else Notice("The loads"), "loads")


def _wind(contents: FolderContents, outline: Outline) -> Iterator[Need]:
    has_profile = contents.has("wind.profile")
    ices = contents.value("voyage.icing") is True or bool(contents.value("icing"))
    if outline.needs_wind or ices:
        is_given = has_profile or (contents.has_table("windage") and not ices)
        yield Need(Notice("Her side view, for the wind"), contents.place_of_list("wind.profile"), is_given)
    if outline.needs_zone:
        what = Notice("Her zone of navigation")
        yield _keys(contents, what, "wind.zone", or_else=contents.has("wind.pressure"))


def _passengers(contents: FolderContents, outline: Outline) -> Iterator[Need]:
    if not outline.carries_passengers:
        return
    yield _keys(contents, Notice("The number of passengers"), "passengers.count")
    if outline.asks("crowding", "crowding-heel", "gm-passengers", "gm-crowding"):
        is_given = contents.has("passengers.deck") or contents.has("passengers.crowd_offset")
        what = Notice("The decks on which passengers may stand")
        yield Need(what, contents.place_of_list("passengers.deck"), is_given)
    if outline.asks("turning", "turning-heel"):
        yield _keys(contents, Notice("Her service speed"), "passengers.speed")
    if outline.asks("gm-wind") or any(case.waters for entry in outline.criteria for case in entry.when):
        yield _keys(contents, Notice("The waters that she works in"), "passengers.waters")
    if any(case.has == "no_places" for book in outline.books for stop in book.stops for case in stop.when):
        seats = "passengers.bench_length" if contents.has("passengers.bench_length") else "passengers.seats"
        shelter = "passengers.sheltered" + "_area" * contents.has("passengers.sheltered_area")
        yield _keys(contents, Notice("The seats, and the places under shelter"), seats, shelter)


def _fittings(contents: FolderContents, outline: Outline) -> Iterator[Need]:
    if keys := _towing_keys(contents, outline):
        yield _keys(contents, Notice("The figures of her towing"), *(f"towing.{key}" for key in keys))
    if outline.asks_about("bulwark"):
        what = Notice("The deck that her bulwark holds water on, or a bulwark height of 0")
        keys = [f"deck_well.{key}" for key in ("length", "breadth", "bulwark_height")]
        yield _keys(contents, what, *keys, or_else=_is_zero(contents.value("deck_well.bulwark_height")))
    if outline.asks_about("gear_fast"):
        what = Notice("The pull on gear that comes fast and the place of its block, or a pull of 0")
        keys = [f"gear_fast.{key}" for key in ("pull", "block_y", "block_z")]
        yield _keys(contents, what, *keys, or_else=_is_zero(contents.value("gear_fast.pull")))
    if outline.needs_engine:
        yield _keys(contents, Notice("The engine's power"), "engine.power")


def _towing_keys(contents: FolderContents, outline: Outline) -> list[str]:
    keys = ["power", "hook_height"] * outline.asks("gm-towing")
    if outline.asks("self-tripping", "towing"):
        keys += ["bollard_pull", "propulsion", "hook_z", "propeller_z"]
        keys += ["hook_x", "propeller_x"] * (contents.value("towing.propulsion") == "azimuth")
    keys += ["hook_x", "hook_z"] * outline.asks("tow-tripping")
    return list(dict.fromkeys(keys))

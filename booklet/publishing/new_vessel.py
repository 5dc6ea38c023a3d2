"""Starts a new vessel from a few answers: a workbook with no other figure, and only the sheets that she needs."""

from dataclasses import dataclass
from typing import Literal

from booklet.publishing.checklist import Need, still_needed
from booklet.publishing.vessel_outline import Outline, overlaps, rule_lengths
from booklet.reading.workbook.blank_lists import FIRST_HEADERS
from booklet.reading.workbook.table_sheets import BLANK_FORMS
from booklet.reading.workbook.writing import Rows, workbook_of
from booklet.rules.catalogue import built_in, rule_book_ids
from booklet.support.errors import InputError, Problem, refuse_any, suggest
from booklet.support.messages import Notice, Text
from booklet.support.toml_file import TomlFile
from booklet.vessel.settings import FORMAT, Settings

__all__ = ["BookChoice", "Need", "NewVessel", "books_for", "new_workbook", "spare_sheets", "still_needed"]

_WORKBOOK = "vessel.xlsx"
_CENTRE, _BOX = ("lcg", "tcg", "vcg"), ("length", "breadth", "height")
# What no vessel needs for her first verdict.
_FOR_LATER = (
    "conditions",
    "lightship_check",
    "windage",
    "vessel.invented",
    "vessel.acknowledge",
    "vessel.relaxation",
    "vessel.hull.deck",
)
# What is of use only where a calculation floats her.
_TO_FLOAT = (
    "tanks",
    "vessel.lightship",
    "vessel.alteration",
    "vessel.voyage",
    "inclining.adjust",
    "inclining.move",
    "inclining.tank",
)


@dataclass(frozen=True)
class NewVessel:
    """The answers that start a vessel, with her dimensions in metres.

    `form` is what the architect has: a hull model or offsets, hydrostatic tables, or neither.
    """

    name: str
    type: str
    length_overall: float
    breadth: float
    depth: float
    rules: tuple[str, ...]
    language: str
    form: Literal["hull", "tables", "none"]
    is_open: bool = False


@dataclass(frozen=True)
class BookChoice:
    """A built-in rule book, and whether its scope `covers` a vessel."""

    id: str
    title: Text
    covers: bool


def books_for(type: str, length_overall: float, *, is_open: bool = False) -> list[BookChoice]:
    """Every built-in rule book, with those first that cover a vessel of this type and length overall [m].

    A book goes by a length of its own, which is shorter. So just over a limit, the books on both sides of it cover her.
    """
    choices = []
    for book_id in rule_book_ids():
        book = built_in(book_id)
        scope = book.scope
        covers = (
            type in (scope.types or (type,))
            and ("open" if is_open else "decked")
            in scope.decks + scope.passenger_decks * (type == "passenger")
            and overlaps(rule_lengths(length_overall), scope.min_length, scope.under_length)
        )
        choices.append(BookChoice(book_id, book.title.phrase, covers))
    return sorted(choices, key=lambda choice: not choice.covers)


def new_workbook(vessel: NewVessel) -> bytes:
    """The content of a vessel.xlsx that holds these answers, and blank forms for what else she needs.

    Raises InputError if an answer cannot be right.
    """
    deck = "open" if vessel.is_open else "decked"
    sizes = {"length_overall": vessel.length_overall, "breadth": vessel.breadth, "depth": vessel.depth}
    answers = {
        "format": FORMAT,
        "name": vessel.name,
        "type": vessel.type,
        "language": vessel.language,
        "rules": list(dict.fromkeys(vessel.rules)),
        "dimensions": {**sizes, "deck": deck},
    }
    _check(answers, vessel.rules)
    books = tuple(map(built_in, vessel.rules))
    outline = Outline(vessel.type, deck, rule_lengths(vessel.length_overall), vessel.form, books)
    return workbook_of(
        {"vessel": answers},
        _forms(outline, vessel.language),
        vessel.language,
        _left_out(outline),
        rule_book_ids(),
    )


def spare_sheets(language: str) -> bytes:
    """The content of a workbook with every sheet and row blank, from which to copy one that a vessel lacks."""
    return workbook_of(
        {}, _lists(language, ("vcg_on_deck", "stowage", *_BOX, "count")), language, (), rule_book_ids()
    )


def _check(answers: dict[str, object], rules: tuple[str, ...]) -> None:
    file = TomlFile(_WORKBOOK, "")
    file.data = answers
    try:
        file.validate(Settings)
    except InputError as error:
        # The answers are on no line of any file yet.
        raise InputError(
            *(Problem(_WORKBOOK, None, one.cause, one.remedy) for one in error.problems)
        ) from None
    known = rule_book_ids()
    refuse_any(
        Problem(_WORKBOOK, None, Notice('unknown rule book "{name}"', name=name), suggest(name, known))
        for name in rules
        if name not in known
    )


def _left_out(outline: Outline) -> set[str]:
    """The sheets and rows that she has no use for, as `workbook_of` names them."""
    floats, is_decked = not outline.is_only_measured, outline.deck == "decked"
    has_hull = outline.form == "hull" or outline.needs_compartments
    has_tables = floats and outline.form != "hull"
    ices = floats and any(book.icing for book in outline.books)
    is_wanted = {
        **dict.fromkeys(_FOR_LATER, False),
        **dict.fromkeys(_TO_FLOAT, floats),
        **dict.fromkeys(("hull", "vessel.hull"), has_hull),
        **dict.fromkeys(("hydrostatics", "cross_curves", "immersion_angles", "vessel.tables"), has_tables),
        **dict.fromkeys(("compartments", "vessel.damage"), outline.needs_compartments),
        **dict.fromkeys(("vessel.roll_test", "vessel.approximate"), outline.form == "none"),
        **dict.fromkeys(("inclining.condition", "inclining.displacement", "inclining.freeboard"), not floats),
        **dict.fromkeys(
            ("vessel.voyage.ice_on_return", "vessel.voyage.wet_gear", "vessel.voyage.heavy_deck_catch"),
            outline.type == "fishing",
        ),
        "loads": floats or outline.must_lack("hoist"),
        "openings": has_hull and is_decked,
        "soundings": has_tables and is_decked,
        "vessel.hull.superstructure": is_decked,
        "vessel.options": any(book.option for book in outline.books),
        "vessel.wind": outline.needs_wind or (ices and is_decked),
        "vessel.wind.zone": outline.needs_zone,
        "vessel.icing": ices,
        "vessel.passengers": outline.carries_passengers,
        "vessel.towing": outline.tows,
        "vessel.deck_well": outline.asks_about("bulwark"),
        "vessel.gear_fast": outline.asks_about("gear_fast") or (floats and outline.type == "fishing"),
        "vessel.engine": outline.needs_engine,
        "vessel.swamped": floats and not is_decked,
        "vessel.dimensions.collision_bulkhead": outline.asks_about("collision_bulkhead"),
    }
    return {name for name, is_kept in is_wanted.items() if not is_kept}


def _forms(outline: Outline, language: str) -> dict[str, Rows]:
    """The headers of the tables whose columns depend on the vessel."""
    of_loads = {"fishing": ("vcg_on_deck", "stowage", *_BOX), "general": ("stowage", *_BOX)}
    more = {
        "hydrostatics": ("lwl", "bwl") * (outline.needs_wind or outline.asks("turning", "turning-heel")),
        "immersion_angles": ("hatch",) * outline.asks("hatch-angle"),
        "compartments": ("permeability_full",) * (outline.type == "fishing"),
    }
    forms: dict[str, Rows] = {stem: [(*BLANK_FORMS[stem], *columns)] for stem, columns in more.items()}
    return forms | _lists(language, (*of_loads.get(outline.type, ()), "count"))


def _lists(language: str, of_loads: tuple[str, ...]) -> dict[str, Rows]:
    """The headers for tanks and for loads, with the columns `of_loads` after those that every load has."""
    tank, load = (getattr(FIRST_HEADERS[stem], language) for stem in ("tanks", "loads"))
    return {
        "tanks": [(tank, "name", "content", "density", "capacity", *_CENTRE, *_BOX, "inertia", "use")],
        "loads": [(load, "name", "kind", "mass", *_CENTRE, *of_loads)],
    }

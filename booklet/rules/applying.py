"""What a rule book asks of one vessel, given her type, her waters and the consents that she holds."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from booklet.rules.book import FIGURES, Entry, Relaxation, Remark, RuleBook, When
from booklet.rules.kinds import KINDS
from booklet.rules.kinds.base import Criterion
from booklet.rules.standard import standard_conditions
from booklet.support.errors import Problem, suggest
from booklet.text.messages import Message
from booklet.vessel.lacking import lacking
from booklet.vessel.model import Vessel

STATED = "vessel.toml"
# What the folder itself states binds under every book, unless the book has its own criterion of that kind.
_FROM_THE_FOLDER = {
    "max_draught": Criterion("max-draught", "max-draught", KINDS["max-draught"], STATED),
    "side_hoist": Criterion(
        "hoist-heel", "hoist-heel", KINDS["hoist-heel"], STATED, limit=10.0, required=False
    ),
    "gear_fast": Criterion("gear-fast", "gear-fast", KINDS["gear-fast"], STATED, limit=1.0, required=False),
}


def _facts(vessel: Vessel) -> dict[str, bool]:
    return {
        "max_draught": vessel.settings.dimensions.max_draught is not None,
        "side_hoist": any(
            load.tcg and load.mass and load.traits.place == "hanging" for load in vessel.loads or ()
        ),
        "no_curves": vessel.cross_curves is None and vessel.hull is None,
        "inclining": vessel.inclining is not None,
        "no_tables": vessel.hydrostatics is None and vessel.hull is None,
        "gear_fast": bool(vessel.settings.gear_fast.model_fields_set),
    }


def applies(cases: Sequence[When], vessel: Vessel) -> bool | Message:
    """Whether any case holds, or else what the folder must say for that to be known."""
    answers = [_holds(case, vessel) for case in cases] or [True]
    return True if True in answers else next((answer for answer in answers if answer is not False), False)


def _holds(case: When, vessel: Vessel) -> bool | Message:
    settings = vessel.settings
    tests = [
        case.has is None or _facts(vessel)[case.has],
        not case.types or any(service in case.types for service in vessel.services),
        case.option is None or case.option in settings.options,
        case.length_under is None or (settings.dimensions.length or float("inf")) < case.length_under,
        # Where the size is not stated, the criteria for the larger vessel apply.
        case.passengers_over is None
        or settings.passengers.count is None
        or settings.passengers.count > case.passengers_over,
        case.tonnage_over is None or (settings.identity.gross_tonnage or float("inf")) > case.tonnage_over,
    ]
    if not all(tests) or not case.waters:
        return all(tests)
    return (
        lacking("waters", "passengers")
        if settings.passengers.waters is None
        else settings.passengers.waters in case.waters
    )


def conditions_for(vessel: Vessel, book: RuleBook) -> dict[str, str]:
    """The standard conditions that a book asks of her, in any of her services, each with its clause."""
    asked: dict[str, str] = {}
    for service in reversed(vessel.services):
        asked |= book.conditions_for.get(service, book.conditions)
    only_with = {name: standard_conditions()[name].only_with for name in asked}
    return {name: asked[name] for name, kind in only_with.items() if kind is None or vessel.mass_of(kind)}


def remarks_for(vessel: Vessel, remarks: Sequence[Remark], criteria: Sequence[Criterion]) -> list[Remark]:
    """Those that bear on this vessel, given the `criteria` of their book that apply to her."""
    used = {criterion.id for criterion in criteria}
    return [
        remark
        for remark in remarks
        if (not remark.criteria or used & set(remark.criteria)) and applies(remark.when, vessel)
    ]


def criterion_of(entry: Entry) -> Criterion:
    figures = {key: getattr(entry, key) for key in FIGURES}
    return Criterion(
        entry.id,
        entry.kind,
        KINDS[entry.kind],
        entry.clause,
        required=entry.required,
        obligation=entry.obligation,
        **figures,
    )


def criteria_for(vessel: Vessel, book_id: str, book: RuleBook) -> tuple[Criterion, ...]:
    criteria: dict[str, Criterion] = {}
    for entry in book.criterion:
        if answer := applies(entry.when, vessel):
            criteria = {name: one for name, one in criteria.items() if name not in entry.replaces}
            criteria[entry.id] = replace(criterion_of(entry), undecided=None if answer is True else answer)
    for fact, criterion in _FROM_THE_FOLDER.items():
        is_covered = any(
            one.kind == criterion.kind and one.required >= criterion.required for one in criteria.values()
        )
        if _facts(vessel)[fact] and not is_covered:
            criteria[criterion.id if criterion.id not in criteria else f"{criterion.id} stated"] = criterion
    for consent in vessel.settings.relaxation:
        if consent.rules == book_id and consent.criterion in criteria:
            criteria[consent.criterion] = replace(criteria[consent.criterion], limit=consent.limit)
    stated = vessel.settings.dimensions.max_draught
    return tuple(
        replace(criterion, limit=min(filter(None, (criterion.limit, stated))))
        if criterion.kind == "max-draught"
        else criterion
        for criterion in criteria.values()
        if criterion.kind != "max-draught" or criterion.limit or stated
    )


def request_problems(vessel: Vessel, books: Mapping[str, RuleBook]) -> Iterator[Problem]:
    """Options and relaxations that the vessel's rule books do not offer."""
    settings, file = vessel.settings, vessel.settings_file
    offered = [name for book in books.values() for name in book.option]
    for index, name in enumerate(settings.options):
        if name not in offered:
            yield file.problem(
                ("options", index),
                f'no rule book of this vessel has the option "{name}"',
                suggest(name, offered) if offered else "Take it out.",
            )
    for index, consent in enumerate(settings.relaxation):
        book, path = books.get(consent.rules), ("relaxation", index)
        allowed = {relaxation.criterion: relaxation for relaxation in book.relaxation} if book else {}
        if book is None:
            yield file.problem(
                (*path, "rules"),
                f'"{consent.rules}" is not among the vessel\'s rules',
                suggest(consent.rules, books),
            )
        elif consent.criterion not in allowed:
            remedy = suggest(consent.criterion, allowed) if allowed else "Take it out."
            yield file.problem(
                (*path, "criterion"), f'{book.name} allows no relaxation of "{consent.criterion}"', remedy
            )
        elif consent.limit < (floor := _floor(vessel, book, allowed[consent.criterion])) - 1e-9:
            yield file.problem(
                (*path, "limit"),
                f"{book.name} allows no less than {floor:.4g} for this vessel",
                "Raise the limit.",
            )


def _floor(vessel: Vessel, book: RuleBook, relaxation: Relaxation) -> float:
    if relaxation.down_to is not None:
        return relaxation.down_to
    length, percent = relaxation.length or 0.0, relaxation.percent_per_metre or 0.0
    usual = max(
        (entry.limit or 0.0 for entry in book.criterion if entry.id == relaxation.criterion), default=0.0
    )
    short_by = max(length - (vessel.settings.dimensions.length or length), 0)
    return usual * (1 - percent * short_by / 100)

"""What a rule book asks of one vessel, given its type, its waters and the consents that it holds."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import prod
from typing import Any, TypeVar

from booklet.rules import formula
from booklet.rules.book import PARAMETERS, CriterionEntry, Fact, Relaxation, Remark, RuleBook
from booklet.rules.cases import FACTS, all_of, applies
from booklet.rules.kinds import KINDS
from booklet.rules.kinds.base import Criterion
from booklet.rules.length import rule_length
from booklet.support.errors import Problem, suggest
from booklet.support.messages import Message, Notice, Phrase
from booklet.text.unknown import NotAssessed
from booklet.vessel.lacking import needed
from booklet.vessel.model import Vessel

RemarkT = TypeVar("RemarkT", bound=Remark)
# The clause of a criterion that the architect asked for. As a Phrase, it is said as the sheet of a workbook.
STATED = Phrase("vessel.toml", "vessel.toml")
# What the folder itself states binds under every book, unless the book has its own criterion of that kind.
_FROM_THE_FOLDER: dict[Fact, Criterion] = {
    "max_draught": Criterion("max-draught", "max-draught", KINDS["max-draught"], STATED),
    "side_hoist": Criterion(
        "hoist-heel", "hoist-heel", KINDS["hoist-heel"], STATED, limit=10.0, required=False
    ),
    "gear_fast": Criterion("gear-fast", "gear-fast", KINDS["gear-fast"], STATED, limit=1.0, required=False),
}


def remarks_for(
    vessel: Vessel, book: RuleBook, remarks: Sequence[RemarkT], criteria: Sequence[Criterion]
) -> list[RemarkT]:
    """Those of a book's `remarks` that bear on this vessel, given the book's `criteria` that apply to it."""
    used = {criterion.id for criterion in criteria}
    return [
        remark
        for remark in remarks
        if (not remark.criteria or used & set(remark.criteria)) and applies(remark.when, vessel, book) is True
    ]


def criterion_of(entry: CriterionEntry) -> Criterion:
    """Without the figures that are formulae."""
    figures = {key: getattr(entry, key) for key in PARAMETERS - entry.formulae.keys()}
    return Criterion(
        entry.id,
        entry.kind,
        entry.method,
        entry.clause,
        required=entry.required and not entry.stricter_reading,
        obligation=entry.obligation or entry.stricter_reading,
        is_stricter_reading=entry.stricter_reading,
        conditions=entry.conditions,
        **figures,
    )


def figure_for(vessel: Vessel, book: RuleBook, figure: float | str) -> float:
    """The value of a book's figure: a number as it stands, or a formula worked for the vessel's dimensions.

    Raises NotAssessed if a dimension is missing, or the formula has no value.
    """
    size = vessel.settings.dimensions
    known = {
        "L": (rule_length(vessel, book), "rule_length", "dimensions"),
        "LOA": (size.length_overall, "length_overall", "dimensions"),
        "LBP": (size.length_bp, "length_bp", "dimensions"),
        "B": (size.breadth, "breadth", "dimensions"),
        "D": (size.depth, "depth", "dimensions"),
        "P": (vessel.settings.engine.kilowatts, "power", "engine"),
    }
    found = formula.worked(figure, lambda name: needed(*known[name])) if isinstance(figure, str) else figure
    if found is None:
        raise NotAssessed(Message("The formula {formula} has no value for this vessel.", formula=str(figure)))
    return found


def _as_applied(
    vessel: Vessel, book: RuleBook, entry: CriterionEntry, undecided: Message | None
) -> Criterion:
    """A book's criterion for this vessel, with its formulae worked and its limit scaled by the chosen options."""
    cases = [case for one in book.criterion if one.id == entry.id for case in one.when]
    bearing = tuple(
        name for name in book.option if any(name in (case.option, *case.without) for case in cases)
    )
    criterion = replace(
        criterion_of(entry), undecided=undecided, options=bearing, is_by_formula="limit" in entry.formulae
    )
    options = [option for name, option in book.option.items() if name in vessel.settings.options]
    try:
        worked: dict[str, Any] = {key: figure_for(vessel, book, text) for key, text in entry.formulae.items()}
        criterion = replace(criterion, **worked)
        if entry.moment and criterion.moment <= 0:
            raise NotAssessed(
                Message("The moment {formula} is not above zero for this vessel.", formula=str(entry.moment))
            )
        scale = prod(figure_for(vessel, book, option.scales.get(entry.id, 1.0)) for option in options)
    except NotAssessed as unknown:
        return replace(criterion, undecided=unknown.reason)
    return replace(criterion, limit=criterion.limit and round(scale * criterion.limit, 12))


def criteria_for(
    vessel: Vessel, book_id: str, book: RuleBook, alternative: str | None = None
) -> tuple[Criterion, ...]:
    """The criteria of one rule book that apply to a vessel, with its options and consents allowed for.

    They are of the book's first set, unless an `alternative` is named. Criteria are added for a maximum draught, a lift
    over the side or fast gear that the folder states and the book does not cover.
    """
    chosen = alternative or next(iter(book.alternative), "")
    entries: dict[str, CriterionEntry] = {}
    criteria: dict[str, Criterion] = {}
    for entry in book.criterion:
        about = entry.method.about
        answer = all_of(applies(entry.when, vessel, book), about is None or FACTS[about](vessel))
        if chosen in (entry.sets or (chosen,)) and answer:
            criteria = {name: one for name, one in criteria.items() if name not in entry.replaces}
            entries[entry.id] = entry
            criteria[entry.id] = _as_applied(vessel, book, entry, None if answer is True else answer)
    for consent in vessel.settings.relaxation:
        if consent.rules == book_id and consent.criterion in criteria:
            criteria[consent.criterion] = replace(criteria[consent.criterion], limit=consent.limit)
    criteria = {name: _linked(one, entries[name], criteria) for name, one in criteria.items()}
    for fact, criterion in _FROM_THE_FOLDER.items():
        is_covered = any(
            one.method.title == criterion.method.title and one.required >= criterion.required
            for one in criteria.values()
        )
        if FACTS[fact](vessel) is True and not is_covered:
            criteria[criterion.id if criterion.id not in criteria else f"{criterion.id} stated"] = criterion
    if not any(
        one.required and one.method.depends_on_kg and one.holds_in_any_loading for one in criteria.values()
    ):
        criteria["stability"] = _nothing_to_check(book)
    stated = vessel.settings.dimensions.max_draught
    return tuple(
        replace(criterion, limit=min(filter(None, (criterion.limit, stated)), default=None))
        if criterion.kind == "max-draught"
        else criterion
        for criterion in criteria.values()
        if criterion.kind != "max-draught" or criterion.limit or stated or criterion.undecided
    )


def _nothing_to_check(book: RuleBook) -> Criterion:
    """A criterion that is never assessed, for a book with none that tests stability in every loading."""
    reason = Message(
        "No criterion of {book} tests her stability in every loading. Add one to it, or take it out of rules.",
        book=book.name,
    )
    return Criterion("stability", "gm", KINDS["gm"], STATED, limit=0.0, undecided=reason)


def _linked(criterion: Criterion, entry: CriterionEntry, others: Mapping[str, Criterion]) -> Criterion:
    """The criterion with the others that trigger or waive it. Where the other does not apply, this one simply binds."""
    trigger = None
    if entry.only_if and entry.only_if.criterion in others:
        trigger = (others[entry.only_if.criterion], entry.only_if.under)
    return replace(criterion, trigger=trigger, waiver=others.get(entry.waived_by or ""))


def request_problems(vessel: Vessel, books: Mapping[str, RuleBook]) -> Iterator[Problem]:
    """Yields a problem for each option, icing area or relaxation that the vessel's rule books do not offer.

    A relaxed limit that is lower than its book allows is a problem too.
    """
    settings, file = vessel.settings, vessel.settings_file
    offered = [name for book in books.values() for name in book.option]
    for index, name in enumerate(settings.options):
        if name not in offered:
            yield file.problem(
                ("options", index),
                Notice('no rule book of this vessel has the option "{name}"', name=name),
                suggest(name, offered) if offered else Notice("Take it out."),
            )
    areas = [name for book in books.values() for name in book.icing]
    if settings.icing.area and settings.icing.area not in areas:
        remedy = suggest(settings.icing.area, areas) if areas else Notice("Take it out.")
        yield file.problem(
            ("icing", "area"),
            Notice('no rule book of this vessel has the area "{area}"', area=settings.icing.area),
            remedy,
        )
    for index, consent in enumerate(settings.relaxation):
        book, path = books.get(consent.rules), ("relaxation", index)
        allowed = {relaxation.criterion: relaxation for relaxation in book.relaxation} if book else {}
        if book is None:
            yield file.problem(
                (*path, "rules"),
                Notice('"{rules}" is not among the vessel\'s rules', rules=consent.rules),
                suggest(consent.rules, books),
            )
        elif consent.criterion not in allowed:
            remedy = suggest(consent.criterion, allowed) if allowed else Notice("Take it out.")
            yield file.problem(
                (*path, "criterion"),
                Notice(
                    '{name} allows no relaxation of "{criterion}"',
                    name=book.name,
                    criterion=consent.criterion,
                ),
                remedy,
            )
        elif consent.limit < (floor := _floor(vessel, book, allowed[consent.criterion])) - 1e-9:
            yield file.problem(
                (*path, "limit"),
                Notice("{name} allows no less than {floor:.4g} for this vessel", name=book.name, floor=floor),
                Notice("Raise the limit."),
            )


def _floor(vessel: Vessel, book: RuleBook, relaxation: Relaxation) -> float:
    """The lowest limit to which a book lets a criterion be relaxed for this vessel."""
    if relaxation.down_to is not None:
        return relaxation.down_to
    length, percent = relaxation.length or 0.0, relaxation.percent_per_metre or 0.0
    usual = max(
        (
            _as_applied(vessel, book, entry, None).limit or 0.0
            for entry in book.criterion
            if entry.id == relaxation.criterion
        ),
        default=0.0,
    )
    short_by = max(length - (vessel.settings.dimensions.length or length), 0)
    return usual * (1 - percent * short_by / 100)

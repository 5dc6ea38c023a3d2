"""The built-in rule books in the terminal."""

from collections.abc import Sequence

from booklet.cli.terminal import print_table, say, tell
from booklet.rules.account import ClauseLine, account_of
from booklet.rules.applying import criterion_of
from booklet.rules.book import CriterionEntry, When
from booklet.rules.catalogue import built_in, rule_book_ids
from booklet.rules.standard import standard_conditions
from booklet.support.errors import InputError, suggest
from booklet.support.messages import Notice, joined
from booklet.text.user_language import spoken


def print_rule_books() -> None:
    """Prints the id and the title of each built-in rule book."""
    print_table(
        ["Id", Notice("Rule book")], [[name, spoken(built_in(name).title.phrase)] for name in rule_book_ids()]
    )


def _cases(cases: Sequence[When]) -> str:
    stated = (case.model_dump(mode="json", exclude_defaults=True) for case in cases)
    return joined(
        Notice("; or "), (", ".join(f"{key} {value}" for key, value in one.items()) for one in stated)
    )


def _criterion_row(entry: CriterionEntry) -> list[str]:
    criterion = criterion_of(entry)
    method = criterion.method
    figure = (
        f"{entry.limit:.{method.digits}f}"
        if isinstance(entry.limit, float)
        else entry.limit or Notice("its own")
    )
    if entry.kind.startswith("collision-bulkhead"):
        share = f"{criterion.coefficient:g} LBP"
        figure = (
            share
            if entry.limit is None
            else f"{share} + {figure}"
            if method.is_maximum
            else f"max({share}, {figure})"
        )
    links = [
        Notice(
            "only if {criterion} < {under:g}", criterion=entry.only_if.criterion, under=entry.only_if.under
        )
        if entry.only_if
        else "",
        Notice("in set {sets}", sets=", ".join(entry.sets)) if entry.sets else "",
    ]
    limit = joined(" ", ("<=" if method.is_maximum else ">=", figure, method.unit))
    return [
        entry.id,
        entry.clause,
        criterion.title,
        limit,
        criterion.force,
        joined("; ", filter(None, [_cases(entry.when), *links])),
    ]


def _account_row(line: ClauseLine) -> list[str]:
    names = list(dict.fromkeys([*(entry.id for entry in line.criteria), *line.conditions]))
    answer = Notice("The calculation") if line.is_calculated else Notice("The surveyor")
    return [line.clause.clause, line.text, ", ".join(names) or answer, _cases(line.clause.when)]


def print_rule_book(book_id: str) -> None:
    """Prints a built-in rule book's criteria, conditions, clauses and remarks. An unknown id raises InputError."""
    if book_id not in rule_book_ids():
        raise InputError.at(book_id, None, Notice("unknown rule book"), suggest(book_id, rule_book_ids()))
    book = built_in(book_id)
    say(f"{book_id}: {spoken(book.title.phrase)}\n", "bold")
    print_table(
        [
            Notice("Criterion"),
            Notice("Clause"),
            Notice("Measures"),
            Notice("Limit"),
            Notice("Standing"),
            Notice("When"),
        ],
        map(_criterion_row, book.criterion),
    )
    say()
    rows = [
        [name, clause, spoken({**standard_conditions(), **book.condition}[name].name.phrase), vessel_type]
        for vessel_type, conditions in [("", book.conditions), *book.conditions_for.items()]
        for name, clause in conditions.items()
    ]
    print_table([Notice("Condition"), Notice("Clause"), Notice("Loading"), Notice("For")], rows)
    say()
    lines = [_account_row(line) for line in account_of(book)]
    lines += [
        [one.clause, spoken(one.text.phrase), Notice("The booklet's contents"), _cases(one.when)]
        for one in book.content
    ]
    print_table([Notice("Clause"), Notice("What it asks"), Notice("Answered by"), Notice("When")], lines)
    say()
    for name, option in book.option.items():
        tell(
            "Option {name}, {clause}: {text}",
            name=name,
            clause=option.clause,
            text=spoken(option.text.phrase),
        )
    for name, area in book.icing.items():
        tell(
            "Icing area {name}, {clause}: {deck:g} and {side:g} kg/m². {text}",
            name=name,
            clause=area.clause,
            deck=area.deck,
            side=area.side,
            text=spoken(area.text.phrase),
        )
    for relaxation in book.relaxation:
        tell(
            "With consent, {criterion}, {clause}: {text}",
            criterion=relaxation.criterion,
            clause=relaxation.clause,
            text=spoken(relaxation.text.phrase),
        )
    for heading, remarks in (
        (Notice("Reading of"), book.reading),
        (Notice("Unverified,"), book.unverified),
        (Notice("Stops a pass,"), book.stops),
    ):
        for remark in remarks:
            say(heading + f" {remark.clause}: {spoken(remark.text.phrase)}")

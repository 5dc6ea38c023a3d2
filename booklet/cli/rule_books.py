"""The built-in rule books in the terminal."""

from booklet.cli.terminal import print_table, say
from booklet.rules.applying import criterion_of
from booklet.rules.book import Entry
from booklet.rules.catalogue import built_in, rule_book_ids
from booklet.rules.standard import standard_conditions
from booklet.support.errors import InputError, Problem, suggest
from booklet.text.language import ENGLISH


def print_rule_books() -> None:
    print_table(["Id", "Rule book"], [[name, built_in(name).title.en] for name in rule_book_ids()])


def _criterion_row(entry: Entry) -> list[str]:
    criterion = criterion_of(entry)
    method = criterion.method
    figure = (
        f"{entry.limit:.{method.digits}f}" if isinstance(entry.limit, float) else entry.limit or "its own"
    )
    cases = [
        ", ".join(
            f"{key} {value}" for key, value in case.model_dump(mode="json", exclude_defaults=True).items()
        )
        for case in entry.when
    ]
    links = [
        f"only if {entry.only_if.criterion} < {entry.only_if.under:g}" if entry.only_if else "",
        f"in set {', '.join(entry.sets)}" if entry.sets else "",
    ]
    limit = f"{'<=' if method.is_maximum else '>='} {figure} {method.unit}"
    return [
        entry.id,
        entry.clause,
        ENGLISH.say(criterion.title),
        limit,
        "required" if entry.required else "advisory",
        "; ".join(filter(None, ["; or ".join(cases), *links])),
    ]


def print_rule_book(book_id: str) -> None:
    if book_id not in rule_book_ids():
        raise InputError(Problem(book_id, None, "unknown rule book", suggest(book_id, rule_book_ids())))
    book = built_in(book_id)
    say(f"{book_id}: {book.title.en}\n", "bold")
    print_table(
        ["Criterion", "Clause", "Measures", "Limit", "Standing", "When"], map(_criterion_row, book.criterion)
    )
    say()
    rows = [
        [name, clause, {**standard_conditions(), **book.condition}[name].name.en, vessel_type]
        for vessel_type, conditions in [("", book.conditions), *book.conditions_for.items()]
        for name, clause in conditions.items()
    ]
    print_table(["Condition", "Clause", "Loading", "For"], rows)
    say()
    for name, option in book.option.items():
        say(f"Option {name}, {option.clause}: {option.text.en}")
    for name, area in book.icing.items():
        say(f"Icing area {name}, {area.clause}: {area.deck:g} and {area.side:g} kg/m². {area.text.en}")
    for relaxation in book.relaxation:
        say(f"With consent, {relaxation.criterion}, {relaxation.clause}: {relaxation.text.en}")
    for heading, remarks in (
        ("Reading of", book.reading),
        ("Unverified,", book.unverified),
        ("Not checked,", book.not_checked),
        ("Stops a pass,", book.stops),
    ):
        for remark in remarks:
            say(f"{heading} {remark.clause}: {remark.text.en}")

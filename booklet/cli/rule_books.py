"""The built-in rule books in the terminal."""

from booklet.cli.terminal import print_table, say
from booklet.errors import InputError, Problem, suggest
from booklet.language import ENGLISH
from booklet.rules.book import Criterion
from booklet.rules.catalogue import built_in, rule_book_ids
from booklet.rules.standard import standard_conditions


def print_rule_books() -> None:
    print_table(["Id", "Rule book"], [[name, built_in(name).title.en] for name in rule_book_ids()])


def _limit(criterion: Criterion) -> str:
    figure = "as stated" if criterion.limit is None else f"{criterion.limit:.{criterion.method.digits}f}"
    return f"{'<=' if criterion.method.is_maximum else '>='} {figure} {criterion.method.unit}"


def print_rule_book(book_id: str) -> None:
    if book_id not in rule_book_ids():
        raise InputError(Problem(book_id, None, "unknown rule book", suggest(book_id, rule_book_ids())))
    book = built_in(book_id)
    say(f"{book_id}: {book.title.en}\n", "bold")
    print_table(
        ["Criterion", "Clause", "Measures", "Limit", "Standing"],
        [
            [c.id, c.clause, ENGLISH.say(c.title), _limit(c), "required" if c.required else "advisory"]
            for c in book.criterion
        ],
    )
    say()
    rows = [[name, clause, standard_conditions()[name].name.en] for name, clause in book.conditions.items()]
    print_table(["Condition", "Clause", "Loading"], rows)
    say()
    for reading in book.reading:
        say(f"Reading of {reading.clause}: {reading.text.en}")
    for gap in book.not_checked:
        say(f"Not checked, {gap.clause}: {gap.text.en}")

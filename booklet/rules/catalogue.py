"""The rule books that come with the tool, and those in a vessel's folder."""

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path, PurePosixPath

from booklet.rules.book import RuleBook
from booklet.rules.standard import standard_conditions
from booklet.support.errors import InputError, Problem, suggest
from booklet.support.toml_file import TomlFile
from booklet.vessel.attachments import TextFile

_BOOKS = Path(__file__).parent / "books"


def rule_book_ids(own_files: Iterable[TextFile] = ()) -> list[str]:
    return sorted(path.stem for path in _BOOKS.glob("*.toml")) + [_id_of(file) for file in own_files]


@cache
def built_in(book_id: str) -> RuleBook:
    return _parse(TextFile(f"{book_id}.toml", (_BOOKS / f"{book_id}.toml").read_text(encoding="utf-8")))


def own_rule_book(file: TextFile) -> RuleBook:
    if _id_of(file).lower() in rule_book_ids():
        cause = f'"{_id_of(file)}" is the id of a built-in rule book, and the booklet would pass for it'
        raise InputError(Problem(file.file, None, cause, "Rename the file, and name it so in vessel.toml."))
    return _parse(file)


def rule_books(ids: Iterable[str], own_files: Iterable[TextFile]) -> Mapping[str, RuleBook]:
    own = {_id_of(file): file for file in own_files}
    return {name: own_rule_book(own[name]) if name in own else built_in(name) for name in ids}


def _id_of(file: TextFile) -> str:
    return PurePosixPath(file.file).stem


def _parse(source: TextFile) -> RuleBook:
    file = TomlFile(source.file, source.text)
    book, standard = file.validate(RuleBook), standard_conditions()
    problems = [
        file.problem(("conditions", name), f'"{name}" is not a standard condition', suggest(name, standard))
        for conditions in (book.conditions, *book.conditions_for.values())
        for name in conditions
        if name not in standard
    ]
    if problems:
        raise InputError(*problems)
    return book

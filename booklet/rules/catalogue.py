"""The rule books that come with the tool, and those in a vessel's folder."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Any

from booklet.rules.book import RuleBook
from booklet.rules.standard import standard_conditions
from booklet.support.errors import InputError, refuse_any, suggest
from booklet.support.messages import Notice
from booklet.support.toml_file import TomlFile
from booklet.vessel.attachments import TextFile

_BOOKS = Path(__file__).parent / "books"
# What a book adds to the one that it extends. Any other key that it has stands in place of the other's.
_ADDED_TO = (
    "criterion",
    "clause",
    "relaxation",
    "reading",
    "unverified",
    "not_checked",
    "stops",
    "notice",
    "declaration",
    "content",
    "equipment",
    "checklist",
)
_MERGED = ("conditions", "condition", "option", "alternative")


def rule_book_ids(own_files: Iterable[TextFile] = ()) -> list[str]:
    """The ids of the built-in rule books in alphabetical order, and then those of the folder's `own_files`."""
    return sorted(path.stem for path in _BOOKS.glob("*.toml")) + [_id_of(file) for file in own_files]


@cache
def built_in(book_id: str) -> RuleBook:
    """The rule book with this id that comes with the program. Each is read only once."""
    return _parse(TextFile(f"{book_id}.toml", (_BOOKS / f"{book_id}.toml").read_text(encoding="utf-8")))


def own_rule_book(file: TextFile) -> RuleBook:
    """Reads a rule book of the vessel's folder. Raises InputError if it is faulty, or has a built-in book's id."""
    if _id_of(file).lower() in rule_book_ids():
        cause = Notice(
            '"{id}" is the id of a built-in rule book, and the booklet would pass for it',
            id=_id_of(file),
        )
        raise InputError.at(file.file, None, cause, Notice("Rename the file, and name it so in vessel.toml."))
    return _parse(file)


def rule_books(ids: Iterable[str], own_files: Iterable[TextFile]) -> Mapping[str, RuleBook]:
    """The rule books with these ids, in order, from the folder's `own_files` or else built in."""
    own = {_id_of(file): file for file in own_files}
    return {name: own_rule_book(own[name]) if name in own else built_in(name) for name in ids}


def _id_of(file: TextFile) -> str:
    return PurePosixPath(file.file).stem


def _parse(source: TextFile) -> RuleBook:
    file = TomlFile(source.file, source.text)
    book = _extended(file) if "extends" in file.data else file.validate(RuleBook)
    standard = {**standard_conditions(), **book.condition}
    problems = [
        file.problem(
            ("conditions", name),
            Notice('"{name}" is not a standard condition', name=name),
            suggest(name, standard),
        )
        for conditions in (book.conditions, *book.conditions_for.values())
        for name in conditions
        if name not in standard
    ]
    refuse_any(problems)
    return book


def _is_withdrawn(clause: str, withdrawn: Sequence[object]) -> bool:
    """Whether a clause is among those `withdrawn`. With a clause go its paragraphs, as III/2(3) does with III/2."""
    return any(clause == name or clause.startswith(f"{name}(") for name in withdrawn)


def _without_lost_criteria(entry: dict[str, Any], ids: Collection[object]) -> dict[str, Any]:
    """A clause's entry without its references to criteria that are not among the `ids`."""
    kept = {key: value for key, value in entry.items() if key != "if_failing" or value in ids}
    return kept | (
        {"criteria": [name for name in entry["criteria"] if name in ids]} if "criteria" in entry else {}
    )


def _extended(file: TomlFile) -> RuleBook:
    """A book joined to the built-in one that it extends, less what it `withdraws` or writes anew."""
    own, name = file.data, file.data["extends"]
    if name not in rule_book_ids():
        raise InputError(
            file.problem(
                ("extends",),
                Notice('unknown rule book "{name}"', name=name),
                suggest(str(name), rule_book_ids()),
            )
        )
    base = built_in(name).model_dump(mode="json", exclude_unset=True)
    lists: dict[str, list[Any]] = {
        key: own[key] if isinstance(own.get(key), list) else [] for key in (*_ADDED_TO, "withdraws")
    }
    anew = [
        entry.get("id") for entry in lists["criterion"] if isinstance(entry, dict) and "when" not in entry
    ]
    kept = {
        key: [
            one
            for one in base.get(key, ())
            if not _is_withdrawn(one["clause"], lists["withdraws"]) and one.get("id", "") not in anew
        ]
        for key in _ADDED_TO
    }
    ids = {one.get("id") for one in (*kept["criterion"], *lists["criterion"]) if isinstance(one, dict)}
    kept["clause"] = [_without_lost_criteria(one, ids) for one in kept["clause"]]
    tables = {key: base.get(key, {}) | own[key] for key in _MERGED if isinstance(own.get(key), dict)}
    merged = {key: value for key, value in base.items() if key not in ("name", "title")} | kept | own | tables
    # Its own entries come first while it is checked, so that a fault has its own line. They then come last, to prevail.
    file.data = merged | {key: lists[key] + kept[key] for key in _ADDED_TO if lists[key]}
    book = file.validate(RuleBook)
    turned = {key: (getattr(book, key), len(lists[key])) for key in _ADDED_TO}
    return book.model_copy(
        update={key: entries[count:] + entries[:count] for key, (entries, count) in turned.items()}
    )

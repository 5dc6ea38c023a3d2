"""Checks what the architect's conditions refer to."""

from collections.abc import Iterator, Mapping, Sequence

from booklet.reading.workbook.condition_words import NamedCondition
from booklet.reading.workbook.sheet_file import SheetFile
from booklet.reading.workbook.table_words import word_of
from booklet.support.errors import Problem, refuse_any, suggest
from booklet.support.messages import Notice
from booklet.support.toml_file import TomlFile
from booklet.vessel.conditions import AS_STANDARD, OwnCondition
from booklet.vessel.kinds import CONTENTS, LOAD_KINDS
from booklet.vessel.loads import Load
from booklet.vessel.tanks import Tank


def check_references(
    file: TomlFile,
    conditions: Sequence[OwnCondition],
    standard_ids: Mapping[str, NamedCondition],
    aboard: Sequence[Tank | Load] | None,
) -> None:
    """Raises InputError if the architect's conditions repeat an id, name something unknown, or overfill a tank.

    `aboard` is None when the tanks or loads could not be read, and fills are then not checked.
    """
    problems = []
    for index, condition in enumerate(conditions):
        path = ("condition", index)
        if any(other.id == condition.id for other in conditions[:index]):
            cause = Notice('two conditions have the id "{id}"', id=condition.id)
            problems.append(file.problem((*path, "id"), cause, Notice("Give each its own id.")))
        if condition.id.endswith(AS_STANDARD):
            cause = Notice('the id "{id}" would pass for that of a standard condition', id=condition.id)
            problems.append(file.problem((*path, "id"), cause, Notice("Give it another.")))
        if not condition.required and condition.id in standard_ids:
            cause = Notice(
                '"{id}" is a standard condition, which cannot be kept out of the verdict', id=condition.id
            )
            problems.append(
                file.problem((*path, "required"), cause, Notice("Give the trial an id of its own."))
            )
        if condition.base is not None and condition.base not in standard_ids:
            cause = Notice('"{base}" is not a standard condition', base=condition.base)
            is_spanish = _language(file) == "es"
            names = [(one.name.es or id) if is_spanish else id for id, one in standard_ids.items()]
            problems.append(file.problem((*path, "base"), cause, suggest(condition.base, names)))
        if aboard is not None:
            problems += _fill_problems(file, index, condition, aboard)
    refuse_any(problems)


def _language(file: TomlFile) -> str:
    """The language of the words to offer: a workbook's own, and English in TOML."""
    return file.language if isinstance(file, SheetFile) else "en"


def _fill_problems(
    file: TomlFile, index: int, condition: OwnCondition, aboard: Sequence[Tank | Load]
) -> Iterator[Problem]:
    for name, percent in condition.fill.items():
        path = ("condition", index, "fill", name)
        at_name, word = (*path, "name"), word_of(name, _language(file))
        by_id = [thing for thing in aboard if thing.id == name]
        by_kind = [thing for thing in aboard if thing.kind == name]
        if by_id and by_kind and by_id != by_kind:
            cause = Notice(
                '"{name}" is both an id and the kind of {names}',
                name=name,
                names=", ".join(thing.id for thing in by_kind),
            )
            yield file.problem(
                at_name, cause, Notice('Give the row with the id "{name}" another id.', name=name)
            )
        elif not by_id and name not in (*CONTENTS, *LOAD_KINDS):
            kinds = (word_of(kind, _language(file)) for kind in (*CONTENTS, *LOAD_KINDS))
            known = dict.fromkeys((*(thing.id for thing in aboard), *kinds))
            yield file.problem(
                at_name, Notice('"{name}" is no tank, load, content or kind', name=name), suggest(name, known)
            )
        elif percent > 0 and not by_id and not by_kind:
            yield file.problem(
                at_name,
                Notice('the vessel has no "{name}" to fill', name=word),
                Notice("Add it to the tanks or the loads."),
            )
        elif percent > 100 and any(isinstance(thing, Tank) for thing in by_id + by_kind):
            yield file.problem(
                path,
                Notice("a tank cannot be {percent:g}% full", percent=percent),
                Notice("Give a percent from 0 to 100."),
            )

"""Tries each setting that might cure a refusal, and offers only those that take the reader further."""

import re
import tomllib
from collections.abc import Callable, Sequence
from dataclasses import replace

from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice, joined
from booklet.tables.context import Context
from booklet.tables.refusals import NoTableError, Offer, Suggestion
from booklet.vessel.table_options import Tables

NO_COLUMN = Notice("no column is known to be")
_MOST_TRIALS = 40


def tried(
    problems: Sequence[Problem], context: Context, read: Callable[[Context, str], object]
) -> tuple[Problem, ...]:
    """The problems, each with those of its suggested settings that proved to help written into its remedy.

    `read` reads the file again under other settings. It is told the sheet in question.
    """
    before = {problem.cause for problem in problems}
    outcomes: dict[tuple[str, str], set[str] | None] = {}

    def helps(offer: Offer, choice: Suggestion, setting: str) -> bool:
        key = (setting, offer.sheet)
        if key not in outcomes:
            if len(outcomes) >= _MOST_TRIALS:
                return False
            outcomes[key] = _causes(read, _with_setting(context, setting, choice.is_shared), offer.sheet)
        after = outcomes[key]
        if after is None or offer.cause in after:
            return False
        about = re.compile(rf"{NO_COLUMN}|\b{re.escape(choice.about or NO_COLUMN)}\b")
        return not any(about.search(cause) for cause in after - before)

    remedied = []
    for problem in problems:
        sentences = [problem.remedy]
        if isinstance(problem, Offer):
            for choice in problem.choices:
                if settings := [one for one in choice.settings if helps(problem, choice, one)]:
                    sentences.append(_sentence(choice, settings, context))
        remedy = joined(" ", filter(None, sentences)) or Notice(
            "Compare the table with its source, and correct it."
        )
        remedied.append(Problem(problem.file, problem.line, problem.cause, remedy))
    return tuple(remedied)


def _causes(read: Callable[[Context, str], object], context: Context, sheet: str) -> set[str] | None:
    try:
        read(context, sheet)
    except NoTableError:
        return None
    except InputError as error:
        return {problem.cause for problem in error.problems}
    return set()


def _with_setting(context: Context, setting: str, is_shared: bool) -> Context:
    tables, change = context.tables, tomllib.loads(setting)
    if not is_shared:
        options = context.options
        for key in ("columns", "units"):
            change[key] = {**getattr(options, key), **change.get(key, {})}
        change = {context.schema.name: options.model_copy(update=change)}
    changed: Tables = tables.model_copy(update=change)
    return replace(context, tables=changed)


def _sentence(choice: Suggestion, settings: Sequence[str], context: Context) -> str:
    section = "tables" if choice.is_shared else f"tables.{context.schema.name}"
    lead = Notice("{when}, in", when=choice.when) if choice.when else Notice("In")
    lines = [joined(Notice(" and "), setting.splitlines()) for setting in settings]
    ending: str = Notice(", whichever is true.") if len(lines) > 1 else "."
    if context.schema.is_of_a_tank:
        ending += Notice(" It holds for every tank's table.")
    return Notice(
        "{lead} vessel.toml, under [{section}], write: {lines}{ending}",
        lead=lead,
        section=section,
        lines=joined(Notice(" or "), lines),
        ending=ending,
    )

"""Tries the first settings that might cure a refusal, and drops those that take the reader no further."""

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
# A trial reads the table again, so a large file has few or none.
_MOST_TRIALS, _MOST_CELLS_TRIED = 12, 20_000


def tried(
    problems: Sequence[Problem], context: Context, read: Callable[[Context], object], cells: int
) -> tuple[Problem, ...]:
    """The problems, each with its suggested settings written into its remedy, but for any that proved not to help.

    `read` reads the file again under other settings. The number of its `cells` bounds how many are tried.
    """
    before = {problem.cause for problem in problems}
    outcomes: dict[str, set[str] | None] = {}
    most = min(_MOST_TRIALS, _MOST_CELLS_TRIED // max(cells, 1))

    def helps(offer: Offer, choice: Suggestion, setting: str) -> bool:
        if setting not in outcomes:
            # To try other pages, the PDF would have to be opened again.
            if len(outcomes) >= most or setting.startswith("pages"):
                return True
            outcomes[setting] = _causes(read, _with_setting(context, setting, choice.is_shared))
        after = outcomes[setting]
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


def _causes(read: Callable[[Context], object], context: Context) -> set[str] | None:
    try:
        read(context)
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

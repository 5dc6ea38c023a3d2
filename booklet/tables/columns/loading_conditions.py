"""Tells the tables of a loading condition, in an old booklet, from the hull's own.

A condition's GZ curve has heels and levers, and its summary a draught, a displacement and KM.
"""

from collections.abc import Sequence

from booklet.support.messages import Notice
from booklet.tables.cells.numbers import figure_in, is_empty
from booklet.tables.cells.vocabulary import phrases, words_of
from booklet.tables.columns.identifying import all_columns
from booklet.tables.columns.table_kinds import Found, is_whole, keys_in
from booklet.tables.columns.trims import own_titles
from booklet.tables.context import Context
from booklet.tables.refusals import NoTableError

_MOST_TITLES = 40


def without_conditions(found: Sequence[Found], context: Context) -> list[Found]:
    """The found blocks less those of loading conditions.

    Raises NoTableError if the file's only levers are those of its conditions.
    """
    if not context.schema.is_of_the_hull:
        return list(found)
    of_conditions = [one for one in found if one.block.rows and _may_be_of_a_condition(one, context)]
    rest = [one for one in found if one not in of_conditions]
    if of_conditions and not any(is_whole(one.block, context) for one in rest):
        # Cross curves may be listed a displacement at a time, and be called GZ about an assumed KG.
        of_gz = [one for one in of_conditions if "gz" in _words_about(one)]
        of_conditions = of_gz if any("voyage_stage" in _words_about(one) for one in of_gz) else []
        rest = [one for one in found if one not in of_conditions]
        if of_conditions and not any(is_whole(one.block, context) for one in rest):
            first = of_conditions[0].block
            cause = Notice("this is the GZ curve of a loading condition, and no cross curves were found")
            remedy = Notice("Give KN for several displacements and heels, or the hull.")
            raise NoTableError(context.problem(first.sheet, first.headers[0].line, cause, remedy))
    return rest


def _may_be_of_a_condition(one: Found, context: Context) -> bool:
    """Whether a block is one curve of GZ, or has a row for each condition, under words that speak of such things."""
    words = _words_about(one)
    if not words:
        return False
    columns = all_columns(one.block, context)
    if not context.schema.series:
        has_names = any(
            not any(is_empty(cell) or figure_in(cell) for cell in column.cells) for column in columns[:2]
        )
        return bool(words - {"gz"}) and (has_names or (len(one.block.rows) < 3 and not one.block.like))
    for column in columns:
        if column.header and column.header.quantity == "heel":
            return len({cell.text for cell in column.cells}) == len(column.cells)
    keys = max(map(len, keys_in(one.block, context).values()), default=0)
    return keys == 0 or (keys == 1 and words >= {"gz"} and len(words) > 1)


def _words_about(one: Found) -> set[str]:
    """Which of "condition", "voyage_stage" and "gz" a block's titles speak of. GZ counts only in the block itself."""
    labels = [cell.text for cell in one.block.headers] + [row[0].text for row in one.block.rows[:8]]
    titles = [one.grid.sheet, *(title.text for title in own_titles(one)[-_MOST_TITLES:])]
    return (_meanings(titles) - {"gz"} | _meanings(labels)) & {"condition", "voyage_stage", "gz"}


def _meanings(texts: Sequence[str]) -> set[str]:
    sentences = (words_of(text[:200]) for text in texts)
    return {
        meaning
        for words in sentences
        for start in range(len(words))
        for meaning, _ in phrases("titles").starting(words[start:])
    }

"""Where a table's draughts are measured, when its header or a title says that it is not amidships from the baseline."""

import re
from collections.abc import Sequence
from dataclasses import replace

from booklet.support.errors import Problem
from booklet.support.messages import Message, Notice
from booklet.tables.cells.headers import Header
from booklet.tables.cells.titles import Title, stated_trim
from booklet.tables.cells.vocabulary import phrases, plain_letters, words_of
from booklet.tables.columns.identifying import KnownColumn
from booklet.tables.context import Context, mapping
from booklet.tables.layout.block import DataBlock
from booklet.tables.refusals import Suggestion

_STATEMENT = re.compile(
    r"\W*(?:note\W+|nota\W+)?(?:all |the |los |todos los )*(?:dra(?:f|ugh)ts?|calados?|depths?)\b"
    r"(?: (?:is|are|were|measured|given|taken|refers?|referred|se|son|estan|miden|medidos?|referidos?))*"
    r" (?:from|at|to|above|desde|en|a|al|sobre) (?P<datum>[a-z .]+)"
)
_AMIDSHIPS = {"from_midships", "moulded"}
_AT_AN_END = {"from_ap": "draught_aft", "from_fp": "draught_fwd"}


def as_measured(
    chosen: dict[str, KnownColumn],
    titles: Sequence[Title],
    is_trimmed: bool,
    block: DataBlock,
    context: Context,
    problems: list[Problem],
) -> tuple[dict[str, KnownColumn], Message | None]:
    """The columns with the draught renamed for where it is measured, if not amidships; and a warning or None.

    A column that vessel.toml maps is left as it is.
    """
    column = chosen.get("draught")
    if column is None or column.is_mapped:
        return chosen, None
    words = words_of(column.label.text)
    datums = datums_in_header(column.label.text, column.header) or (
        set() if _says_amidships(column) else datums_in_titles(titles)
    )
    warning = None
    if "draught_keel" in datums and context.keel_depth is None:
        datums.remove("draught_keel")
        warning = Message(
            "“{header}” is measured from the underside of the keel, which was taken to be on the baseline. "
            "Give keel_depth in [dimensions], even if it is 0.",
            header=column.label.text,
        )
    if not is_trimmed:
        datums &= {"draught_keel"}
    elif words[0] == "depth" and not datums and not _says_amidships(column):
        # The program that prints a trim as 0.5/20 gives depths at the origin. Any other may mean amidships.
        if any((trim := stated_trim(title.text)) and trim.over for title in titles):
            datums = {"draught_origin"}
        else:
            problems.append(_ask(column, block, context))
    if len(datums) > 1:
        cause = Notice('"{label}" is measured from the keel, and not amidships', label=column.label.text)
        remedy = Notice("Convert it to the draught amidships above the baseline, and head it so.")
        problems.append(context.problem(block.sheet, column.label.line, cause, remedy))
    if len(datums) != 1:
        return chosen, warning
    name = datums.pop()
    renamed = replace(column, header=replace(column.header, quantity=name))
    return {
        name if key == "draught" else key: renamed if key == "draught" else one
        for key, one in chosen.items()
        if key != name
    }, warning


def _says_amidships(column: KnownColumn) -> bool:
    words = set(words_of(column.label.text))
    said = {"amidships", "midships", "midship", "moulded", "molded", "baseline", "tmld", "mean", "medio"}
    return bool(column.header.hints & _AMIDSHIPS or words & said)


def datums_in_header(text: str, header: Header) -> set[str]:
    """Where a draught's header says that it is measured, as names such as "draught_keel". None are for amidships."""
    datums = {datum for word in words_of(text) for datum in phrases("datums").meanings([word])}
    if re.search(r"from origin", plain_letters(text)):
        datums.discard("draught_origin")  # that is the origin of heights
    return datums | {name for hint, name in _AT_AN_END.items() if hint in header.hints}


def datums_in_titles(titles: Sequence[Title]) -> set[str]:
    """Where lines such as "Draft is from USK" say that draughts are measured."""
    datums = set()
    for title in titles:
        for clause in re.split(r"[;,]|\.\s|\s{3,}", plain_letters(title.text[:400])):
            if found := _STATEMENT.match(clause):
                datums |= {datum for datum, _ in phrases("datums").starting(words_of(found["datum"]))}
    return datums


def _ask(column: KnownColumn, block: DataBlock, context: Context) -> Problem:
    text = column.label.text
    return context.offer(
        block.sheet,
        column.label.line,
        Notice('"{text}" in a trimmed table may be measured at the origin, or amidships', text=text),
        "",
        Suggestion(Notice("If at the origin of LCB"), (mapping("draught_origin", text),)),
        Suggestion(Notice("If amidships"), (mapping("draught", text),)),
    )

"""Reads a table whose layout vessel.toml states. Nothing is guessed, and no figure comes from outside its ranges."""

from collections.abc import Iterator, Sequence

from booklet.support.errors import InputError, Problem, refuse_any
from booklet.support.messages import Notice
from booklet.tables.assembly.reading_parts import Facts, part_from
from booklet.tables.assembly.whole_table import joined_parts, without_repeats
from booklet.tables.cells.titles import Title
from booklet.tables.columns.part import Part
from booklet.tables.columns.stated_order import stated_columns
from booklet.tables.columns.table_kinds import Found
from booklet.tables.columns.values import axis_sign
from booklet.tables.context import Context
from booklet.tables.diagnostics.around_range import around_range
from booklet.tables.formats.pdf import picture_findings
from booklet.tables.layout.block import DataBlock
from booklet.tables.layout.stated_range import Cutting, cuttings
from booklet.tables.model import DataTable, GridCell
from booklet.text.findings import Finding
from booklet.vessel.table_layout import CONSTANTS, StatedBlock


def read_stated(content: bytes, context: Context) -> tuple[DataTable, list[Finding]]:
    """The table in the stated blocks of a file, and the findings about it. Raises InputError with every fault."""
    refuse_any(problem for block in context.stated_blocks for problem in keys_of_no_use(block, context))
    read: list[tuple[Cutting, Part]] = []
    refusals: list[Problem] = []
    for block in context.stated_blocks:
        try:
            read += [(cutting, _part(cutting)) for cutting in cuttings(content, block, context)]
        except InputError as error:
            refusals += error.problems
    parts = [part for _, part in read]
    problems = [*(problem for part in parts for problem in part.problems), *_lacking_trim(read)]
    if refusals:
        raise InputError(*without_repeats([*refusals, *problems]))
    findings: list[Finding] = []
    table = joined_parts(parts, problems, read[0][0].context, findings)
    findings += around_range(read)
    findings += pdf_findings(
        [(one, [n for row in part.rows for n in row.numbers.values()]) for one, part in read]
    )
    return table, findings


def pdf_findings(read: Sequence[tuple[Cutting, Sequence[float]]]) -> Iterator[Finding]:
    """The findings on the pages of a PDF that were read. Each range comes with the figures that it gave."""
    by_pdf: dict[int, dict[int, list[float]]] = {}
    for cutting, figures in read:
        by_pdf.setdefault(id(cutting.source.pdf), {}).setdefault(cutting.page.number, []).extend(figures)
    for cutting, _ in read:
        if cutting.source.pdf and (by_page := by_pdf.pop(id(cutting.source.pdf), None)):
            yield from picture_findings(
                cutting.source.pdf, by_page, cutting.context.file, cutting.context.schema.name
            )


def keys_of_no_use(block: StatedBlock, context: Context) -> Iterator[Problem]:
    """A problem for each key of a block that this kind of table cannot take, and would otherwise pass unheeded."""
    schema = context.schema
    takes = {"trim": schema.has_trims, "tank": schema.is_of_a_tank}
    takes |= dict.fromkeys(("displacement", "draught", "kg"), schema.name == "cross_curves")
    takes["file"] = schema.is_of_a_tank or block.file == context.options.file
    for key, is_taken in takes.items():
        if getattr(block, key) is not None and not is_taken:
            cause = Notice("a block of [tables.{name}] cannot have {key}", name=schema.name, key=key)
            yield context.problem("", None, cause, Notice("Take it out."))


def _part(cutting: Cutting) -> Part:
    context, grid = cutting.context, cutting.page.grid
    columns = stated_columns(cutting)
    line = min(cell.line for cell in cutting.rows[0])
    labels = {column.number: column.label for column in columns}
    headers = [labels.get(number, GridCell("", line)) for number in range(1, len(cutting.block.order) + 1)]
    found = Found(grid, DataBlock(grid.sheet, headers, [], list(cutting.rows)))
    chosen = {column.name: column for column in columns}
    part = part_from(
        found, columns, chosen, _constants(cutting, line), [], context, cutting.source.separator, []
    )
    if part is None:
        cause = Notice(
            "order names no figures that this table can use, in {range}", range=cutting.block.range
        )
        raise context.refusal(grid.sheet, line, cause, Notice("Correct order."))
    return part


def _constants(cutting: Cutting, line: int) -> Facts:
    """The figures that the block gives for all its rows. Its trim has the table's own sign, as a title's would."""
    title = Title(cutting.block.cells.name, line)
    given = {name: figure for name in CONSTANTS if (figure := getattr(cutting.block, name)) is not None}
    if "trim" in given:
        given["trim"] = (
            given["trim"] * axis_sign("trim", frozenset(), cutting.context, ("", GridCell(*title))) + 0.0
        )
    return {name: (title, figure) for name, figure in given.items()}


def _lacking_trim(read: Sequence[tuple[Cutting, Part]]) -> Iterator[Problem]:
    if any(row.numbers.get("trim") for _, part in read for row in part.rows):
        for cutting, part in read:
            if not part.has_trim:
                cause = Notice(
                    "other blocks state their trim, and {range} does not", range=cutting.block.range
                )
                remedy = Notice("Give it one, even if it is trim = 0.")
                yield cutting.context.problem(part.block.sheet, part.block.headers[0].line, cause, remedy)

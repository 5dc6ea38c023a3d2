"""Reads a file into one Table, from all its sheets and blocks."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from booklet.support.errors import InputError, suggest
from booklet.tables.blocks import BlockFinder
from booklet.tables.context import Context, quoted
from booklet.tables.faults import FaultError, fault_problems, refuse_lost_trim
from booklet.tables.headers import read_header
from booklet.tables.hidden import hidden_lines, hidden_sheets
from booklet.tables.model import Grid, Reading, Row, Table
from booklet.tables.parts import UNUSED, Part, read_part
from booklet.tables.text_grids import text_grids
from booklet.tables.titles import Stated, Title, stated, stated_trim, trim_in_sheet_name
from booklet.tables.unknown_columns import unknown_columns
from booklet.tables.vocabulary import units_of
from booklet.tables.workbooks import is_workbook, workbook_grids
from booklet.text.findings import Finding

# What would let a required column be derived, for the message when it is missing.
_OR_ELSE = {
    "km": " It also follows from KB and BM.",
    "draught": " A draught from the keel will do if [dimensions] has keel_depth.",
    "inertia": " A free-surface moment will do.",
}


def read_table(content: bytes, context: Context, findings: list[Finding]) -> Table:
    _check_options(context)
    if is_workbook(content):
        return _read_workbook(content, context, findings)
    first_error = None
    try:
        for separator, grid in text_grids(context.file, content):
            try:
                return _read_grids([grid], separator, context, findings)
            except FaultError:
                raise
            except InputError as error:
                first_error = first_error or error
    except FaultError:
        raise
    except InputError as error:
        first_error = first_error or error
    assert first_error
    raise first_error


def _read_workbook(content: bytes, context: Context, findings: list[Finding]) -> Table:
    grids, hidden = workbook_grids(context.file, content)
    table = _read_grids(_wanted_sheets(grids, context), "", context, findings, hidden)
    if hidden and context.options.sheet is None:
        _add(findings, hidden_sheets(content, hidden, context))
    return table


def _add(findings: list[Finding], found: Iterable[Finding]) -> None:
    """Offsets may be read both ways round, and must not be told of twice."""
    findings += [finding for finding in found if finding not in findings]


def _check_options(context: Context) -> None:
    schema, options = context.schema, context.options
    for name in (*options.columns, *options.units):
        member = read_header(name, schema) if name in options.columns else None
        if name not in schema.quantities and not (member and member.at is not None):
            cause = f'[tables.{schema.name}] in vessel.toml names "{name}", which this table cannot have'
            raise context.refusal("", None, cause, suggest(name, schema.quantities[:-1]))


def _wanted_sheets(grids: list[Grid], context: Context) -> list[Grid]:
    wanted = context.options.sheet
    if wanted is None:
        return grids
    if found := [grid for grid in grids if grid.sheet.lower() == wanted.lower()]:
        return found
    cause = f'vessel.toml asks for the sheet "{wanted}", which the workbook does not show'
    raise context.refusal("", None, cause, suggest(wanted, [grid.sheet for grid in grids]))


def _read_grids(
    grids: Sequence[Grid],
    separator: str,
    context: Context,
    findings: list[Finding],
    unread: Sequence[str] = (),
) -> Table:
    """`unread` names the hidden sheets."""
    schema, parts, skipped = context.schema, [], []
    hidden: list[Finding] = []
    for grid in grids:
        found = list(_parts(grid, separator, context, is_only_sheet=len(grids) == 1))
        parts += found
        hidden += hidden_lines(grid, found, context)
        if not found:
            refuse_lost_trim(grid, context)
            skipped.append(Reading(grid.sheet, UNUSED))
    if not parts:
        rows = [row for grid in grids for row in grid.rows]
        names = ", ".join(schema.required or (*schema.keys[:1], *(schema.series or schema.optional[-3:])))
        cause = f"no table was found with headers such as {names}" if rows else "the file is empty"
        remedy = "Put a row of headers above the figures, or name yours. " + context.mapping(
            (schema.required or schema.keys)[0], "YOUR HEADER"
        )
        if unread:
            remedy += f". If it is on a hidden sheet ({', '.join(unread)}), show the sheet."
        # The headers may be among the faults.
        faults = [one for grid in grids for one in fault_problems(chain(*grid.rows), grid.sheet, context)[:3]]
        raise InputError(*faults, context.problem("", rows[0][0].line if rows else 1, cause, remedy))
    _refuse_unclear_parts(parts, context)
    steps = {name: step for part in parts for name, step in part.steps.items()}
    rows_read = [row for part in parts for row in part.rows]
    if schema.series and set(schema.series) <= set(steps) and schema.series[1] == "heel":
        rows_read = _pivoted(rows_read, steps, context)
    if not schema.records and (len(parts) > 1 or schema.series) and schema.name != "offsets":
        rows_read = _merged(rows_read, steps, context)
    _refuse_missing_columns(parts[0], steps, context)
    _add(findings, hidden)
    if schema.records:
        findings += unknown_columns(
            [column for part in parts for column in part.unknown], list(steps), context
        )
    readings = dict.fromkeys([*(reading for part in parts for reading in part.readings), *skipped])
    return Table(
        context.file,
        parts[0].block.headers[0].line,
        tuple(steps),
        tuple(rows_read),
        steps,
        tuple(readings),
        parts[0].series_scale,
    )


def _parts(grid: Grid, separator: str, context: Context, *, is_only_sheet: bool) -> Iterator[Part]:
    blocks = BlockFinder(grid, context.schema, context.named_headers).find()
    titles = list(dict.fromkeys(title for block in blocks for title in (*block.titles, *block.notes)))
    trim: tuple[Title, Stated] | None = None
    if "trim" in context.schema.optional:
        _check_water(grid, titles, context)
        # One sheet called "1" or "2024" is only numbered.
        if (found := trim_in_sheet_name(grid.sheet)) and not (is_only_sheet and grid.sheet.isdigit()):
            trim = (Title(grid.sheet, 1), found)
    for block in blocks:
        for title in block.titles if "trim" in context.schema.optional else ():
            if found := stated_trim(title.text):
                trim = (title, found)
        if part := read_part(block, grid, trim, titles[:60], context, separator):
            yield part


def _check_water(grid: Grid, titles: Sequence[Title], context: Context) -> None:
    for title in titles:
        if found := stated(title.text, "density"):
            density = (
                found.value / 1000
                if found.value > 900
                else found.value * units_of("density").get(found.unit or "", 1)
            )
            if 0.99 <= density <= 1.05 and abs(density - context.tables.water_density) > 0.002:
                cause = (
                    f"the table is for water of {density:g} t/m³, and vessel.toml takes it for "
                    f"{context.tables.water_density:g}"
                )
                remedy = f"In vessel.toml, under [tables], write: water_density = {density:.3f}"
                raise context.refusal(grid.sheet, title.line, cause, remedy)


def _refuse_unclear_parts(parts: Sequence[Part], context: Context) -> None:
    trimmed = [part for part in parts if any(row.numbers.get("trim") for row in part.rows)]
    for part in parts:
        block = part.block
        if trimmed and not part.has_trim:
            cause = "other parts of the file state their trim, and this one does not"
            raise context.refusal(
                block.sheet, block.headers[0].line, cause, 'Put a line such as "Trim = 0.00 m" above it.'
            )
        if context.schema.records and block.sheet != parts[0].block.sheet:
            cause = f'this sheet and "{parts[0].block.sheet}" both hold such a table'
            raise context.refusal(
                block.sheet, block.headers[0].line, cause, context.settle(f"sheet = {quoted(block.sheet)}")
            )


def _pivoted(rows: Sequence[Row], steps: dict[str, float], context: Context) -> list[Row]:
    """From one point a row to one column a heel."""
    assert context.schema.series
    member, along = context.schema.series
    step, turned = steps.pop(member), []
    del steps[along]
    for row in rows:
        numbers = dict(row.numbers)
        if along not in numbers:
            raise context.refusal(
                row.sheet, row.line_of(along), f"the {along} is missing", "Fill in the cell."
            )
        name = f"{member} {numbers.pop(along):g}"
        steps[name] = step
        if member in numbers:
            numbers[name] = numbers.pop(member)
        turned.append(replace(row, numbers=numbers, lines={**row.lines, name: row.line_of(member)}))
    # Heeled points each have a draught and a trim of their own, which are no keys.
    if "displacement" in steps:
        for name in ("draught", "trim"):
            pairs = {(row.numbers.get("displacement"), row.numbers.get(name)) for row in turned}
            if name in steps and 2 * len(pairs) > len(turned):
                del steps[name]
                for row in turned:
                    row.numbers.pop(name, None)
    return turned


def _merged(rows: Sequence[Row], steps: dict[str, float], context: Context) -> list[Row]:
    """Joins the rows of a table that is printed in pieces, by trim and key."""
    key = next((name for name in context.schema.keys if name in steps), "")
    merged: dict[object, Row] = {}
    for index, row in enumerate(rows):
        place = (row.numbers.get("trim", 0.0), row.numbers[key]) if key in row.numbers else index
        first = merged.setdefault(place, row)
        for name, number in row.numbers.items() if first is not row else ():
            if first.numbers.setdefault(name, number) != number:
                other = (
                    f'sheet "{first.sheet}"' if first.sheet != row.sheet else f"line {first.line_of(name)}"
                )
                cause = f"{key} {row.numbers[key]:g} is also on {other}, with another {name}"
                remedy = (
                    'Correct it. If the two are for different trims, put a line such as "Trim = 0.50 m" '
                    "above each."
                )
                if first.sheet != row.sheet:
                    remedy += " To use one sheet alone: " + context.settle(f"sheet = {quoted(first.sheet)}")
                raise context.refusal(row.sheet, row.line_of(name), cause, remedy)
            first.lines.setdefault(name, row.line_of(name))
    return list(merged.values())


def _refuse_missing_columns(part: Part, columns: dict[str, float], context: Context) -> None:
    schema, block = context.schema, part.block
    missing = [name for name in schema.required if name not in columns]
    if schema.keys and not set(schema.keys) & {*columns, *missing}:
        missing.append(schema.keys[0])
    example = part.unknown[0].label.text if part.unknown else "YOUR HEADER"
    problems = [
        context.problem(
            block.sheet,
            block.headers[0].line,
            f"no column is known to be {name}",
            f"Add it.{_OR_ELSE.get(name, '')} If it is there under another header: "
            + (context.settle(f"columns.{name} = 1") if schema.series else context.mapping(name, example)),
        )
        for name in missing
    ]
    for name, called in context.options.columns.items():
        if (
            not any(column.partition(" ")[0] == name.partition(" ")[0] for column in columns)
            and name not in schema.sources
        ):
            cause = f"vessel.toml maps {name} to the column {called!r}, which is not there"
            problems.append(
                context.problem(
                    block.sheet,
                    block.headers[0].line,
                    cause,
                    suggest(str(called), [h.text for h in block.headers]),
                )
            )
    if problems:
        raise InputError(*problems)

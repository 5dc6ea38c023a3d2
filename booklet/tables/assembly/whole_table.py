"""Makes one DataTable of the blocks that were found, with all their faults in one error."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from booklet.support.errors import InputError, Problem, refuse_any, suggest
from booklet.support.messages import Message, Notice
from booklet.tables.assembly.joining import merged, pivoted
from booklet.tables.assembly.likeliest import likeliest
from booklet.tables.assembly.reading_parts import UNUSED, read_part
from booklet.tables.cells.headers import read_header
from booklet.tables.cells.titles import Title, gives_another_liquid, named_water, stated_water, stated_waters
from booklet.tables.columns.derived import sources_for
from booklet.tables.columns.identifying import FRESH_BELOW, other_water
from booklet.tables.columns.part import Part
from booklet.tables.columns.table_kinds import Found
from booklet.tables.columns.trims import has_stated_sign, own_titles, trims_of, unread_trims
from booklet.tables.context import Context, quoted
from booklet.tables.diagnostics.error_cells import fault_problems, refuse_lost_trim
from booklet.tables.diagnostics.header_words import header_word_findings, unused_header_words
from booklet.tables.diagnostics.hidden_cells import hidden_lines
from booklet.tables.diagnostics.missing_columns import missing_column
from booklet.tables.diagnostics.rival_tables import rivals_beside
from booklet.tables.diagnostics.title_words import correcting_notes, unused_titles
from booklet.tables.diagnostics.unknown_columns import unknown_columns
from booklet.tables.formats.opening import Source
from booklet.tables.model import DataTable, Grid
from booklet.tables.refusals import FaultError, NoTableError, Offer, PartlyReadError, Suggestion, gathering
from booklet.text.findings import Finding, error_finding
from booklet.vessel.table_rows import Reading

_MOST_TITLES, _MOST_PROBLEMS = 60, 200


def assembled(
    source: Source, found: Sequence[Found], ours: Sequence[Found], context: Context, findings: list[Finding]
) -> DataTable:
    """Reads the blocks in `ours`, of all those `found`, and joins them into one table. Adds to `findings`.

    Raises InputError with all their faults at once.
    """
    problems: list[Problem] = []
    parts = _parts(source, found, ours, context, problems, findings)
    sheets = {part.block.sheet for part in parts}
    skipped = [grid for grid in source.grids if grid.sheet not in sheets]
    for grid in skipped:
        refuse_lost_trim(grid, context)
    if not parts:
        raise _no_table(source, context)
    table = joined_parts(parts, [*problems, *_unclear_parts(parts, context)], context, findings)
    refuse_any(islice(rivals_beside(source, parts, context), 1))
    unused = [Reading(grid.sheet, UNUSED) for grid in skipped if not context.tank]
    for part in parts:
        words = unused_header_words(part, context)
        unused += [Reading(one.cell.text, UNUSED) for one in words]
        unused += [Reading(text, UNUSED) for text in unused_titles(part, context)]
        findings += [*header_word_findings(words, part, context), *correcting_notes(part, context)]
        if context.schema.is_of_the_hull and not part.has_trim:
            findings += unread_trims(part.found, context)
    return replace(table, readings=tuple(dict.fromkeys((*table.readings, *unused))))


def joined_parts(
    parts: Sequence[Part], problems: list[Problem], context: Context, findings: list[Finding]
) -> DataTable:
    """The parts of a table as one, and adds to `findings`. Raises InputError with `problems` and any that it finds."""
    schema = context.schema
    steps = {name: step for part in parts for name, step in part.steps.items()}
    rows = [row for part in parts for row in part.rows]
    if schema.series and set(schema.series) <= set(steps) and schema.series[1] == "heel":
        rows = pivoted(rows, schema.series, steps, context.file, problems)
    if not schema.records and (len(parts) > 1 or schema.series) and schema.name != "offsets":
        key = next((name for name in schema.keys if name in steps), "")
        # Rows that clash while their headers or trims are in doubt prove nothing.
        is_sound = not any(isinstance(one, Offer) or "trim" in one.cause for one in problems)
        rows = merged(rows, key, parts, context, problems if is_sound else [])
    missing = list(_missing_columns(parts, steps, context))
    readings = [reading for part in parts for reading in part.readings]
    first = parts[0].block.headers[0].line
    table = DataTable(
        context.file,
        context.pages.get(first, (0, first))[1],
        tuple(steps),
        tuple(rows),
        steps,
        tuple(dict.fromkeys(readings)),
        parts[0].series_scale,
        parts[0].found.grid.is_print,
    )
    if problems or missing:
        is_usable = not any(isinstance(one, Offer) for one in problems) and not missing
        raise PartlyReadError(*without_repeats([*problems, *missing]), table=table if is_usable else None)
    findings += _findings(parts, table, context)
    return table


def _parts(
    source: Source,
    found: Sequence[Found],
    ours: Sequence[Found],
    context: Context,
    problems: list[Problem],
    findings: list[Finding],
) -> list[Part]:
    trims = trims_of(found, ours, context)
    parts: list[Part] = []
    faults: list[Problem] = []
    titles: dict[int, list[Title]] = {}
    for one in ours:
        if id(one.grid) not in titles:
            titles[id(one.grid)] = _titles(one.grid, found, ours)
            with gathering(problems):
                _check_water(one, titles[id(one.grid)], context)
        around = titles[id(one.grid)][:_MOST_TITLES]
        try:
            part = read_part(one, trims.get(one), around, context, source.separator)
        except FaultError as error:
            faults += error.problems
            continue
        if part:
            parts.append(part)
            flaws = list(_flaws(one, context))
            problems += flaws or sorted(part.problems, key=lambda problem: problem.line or 0)
            if (
                context.schema.is_of_a_tank
                and one in trims
                and not has_stated_sign(trims[one], around, context)
            ):
                findings.append(_sign_taken(context))
    if faults:
        raise FaultError(*without_repeats([*faults, *problems]))
    return parts


def _titles(grid: Grid, found: Sequence[Found], ours: Sequence[Found]) -> list[Title]:
    """The lines of text on a sheet. In a PDF or a sounding book, only those about the table itself."""
    titles: list[Title] = []
    for one in found:
        if one.grid is not grid:
            continue
        if one.page and one in ours:
            pages = {grid.page_of(row[0].line) for row in one.block.rows}
            titles += [
                *own_titles(one),
                *(note for note in one.block.notes if grid.page_of(note.line) in pages),
            ]
        elif not one.page and (one in ours or not one.tanks or one in (found[0], found[-1])):
            titles += [*one.block.titles, *one.block.notes]
    return list(dict.fromkeys(titles))


def _flaws(one: Found, context: Context) -> Iterator[Problem]:
    """A problem for each line of the block that could not be parted into cells.

    A PDF's lines that could not be parted into cells matter only in the table that is read.
    """
    block, flaws = one.block, one.grid.flaws
    if not flaws or not block.rows:
        return
    first, last = min(header.line for header in block.headers), block.rows[-1][0].line
    for line, (cause, _) in flaws.items():
        if first <= line <= last:
            yield context.problem(
                "", line, cause, Notice("Copy the table into a spreadsheet, and mend this line there.")
            )


def _sign_taken(context: Context) -> Finding:
    message = Message(
        "Its trims were taken to be positive by the stern. Say which they are with trim_positive in "
        "[tables.soundings]: “stern” or “bow”."
    )
    return Finding("warning", context.file, None, message)


def _check_water(one: Found, titles: Sequence[Title], context: Context) -> None:
    if not context.schema.is_of_the_hull:
        return
    ours = context.tables.water_density

    def is_ours(title: Title) -> bool:
        return any(abs(density - ours) <= 0.002 for density in stated_waters(title.text))

    block = one.block
    around = [*block.titles, *block.notes][-_MOST_TITLES:]
    water = "fresh" if ours < FRESH_BELOW else "salt"
    headers = filter(None, (read_header(header.text, context.schema) for header in block.headers))
    if any(water in header.hints for header in headers):
        return
    has_ours = any(map(is_ours, block.titles))
    # In a list of liquids, fresh water is one that is carried.
    is_list = any(gives_another_liquid(title.text) for title in around)
    for title in titles:
        density = stated_water(title.text) or (
            named_water(title.text) if title in block.titles and not has_ours else None
        )
        # Where the table says that it is for our water, a note of another is only a note.
        is_note = title in block.notes and (has_ours or is_list or any(map(is_ours, block.notes)))
        is_listed = is_list and title in around and any(map(is_ours, around))
        if density and abs(density - ours) > 0.002 and not (is_ours(title) or is_note or is_listed):
            cause = Notice(
                "the table is for water of {density:g} t/m³, and vessel.toml takes it for {ours:g}",
                density=density,
                ours=ours,
            )
            raise other_water(density, one.grid.sheet, title.line, cause, context)


def _no_table(source: Source, context: Context) -> InputError:
    schema = context.schema
    rows = [row for grid in source.grids for row in grid.rows]
    names = ", ".join(schema.required or (*schema.keys[:1], *(schema.series or schema.optional[-3:])))
    cause = (
        Notice("no table was found with headers such as {names}", names=names)
        if rows
        else Notice("the file is empty")
    )
    remedy = Notice(
        "Put a row of headers above the figures. If yours are other words, give them as columns "
        "under [tables.{name}] in vessel.toml.",
        name=schema.name,
    )
    if source.hidden:
        remedy += Notice(
            " If it is on a hidden sheet ({hidden}), show the sheet.", hidden=", ".join(source.hidden)
        )
    if source.pdf:
        remedy = Notice("If the PDF has such a table, state its layout, or copy it into a spreadsheet.")
        if source.pdf.scans:
            remedy += Notice(
                " These pages are scans, with no text to read: {names}.",
                names=", ".join(map(str, source.pdf.scans)),
            )
    best = likeliest(source, [], context) if len(source.grids) > 1 else None
    grids = [best.grid] if best else source.grids
    # The headers may be among the faults.
    faults = [one for grid in grids for one in fault_problems(chain(*grid.rows), grid.sheet, context)[:3]]
    place = (best.grid.sheet, best.block.headers[0].line) if best else ("", rows[0][0].line if rows else 1)
    return NoTableError(*faults, context.problem(*place, cause, remedy))


def _unclear_parts(parts: Sequence[Part], context: Context) -> Iterator[Problem]:
    is_trimmed = any(row.numbers.get("trim") for part in parts if part.has_trim for row in part.rows)
    for part in parts:
        block, line = part.block, part.block.headers[0].line
        if is_trimmed and not part.has_trim:
            cause = Notice("other parts of the file state their trim, and this one does not")
            yield context.problem(
                block.sheet, line, cause, Notice('Put a line such as "Trim = 0.00 m" above it.')
            )
        if context.schema.records and block.sheet != parts[0].block.sheet:
            cause = Notice('this sheet and "{sheet}" both hold such a table', sheet=parts[0].block.sheet)
            sheets = dict.fromkeys(f"sheet = {quoted(one.block.sheet)}" for one in parts)
            choice = Suggestion(Notice("If one has them all"), tuple(sheets))
            problem = context.problem(block.sheet, line, cause, Notice("Put all the rows on one sheet."))
            yield Offer(**vars(problem), choices=(choice,))
            return


def _missing_columns(parts: Sequence[Part], columns: dict[str, float], context: Context) -> Iterator[Problem]:
    schema, part = context.schema, parts[0]
    missing = [name for name in schema.required if name not in columns]
    if schema.keys and not set(schema.keys) & {*columns, *missing}:
        missing.append(schema.keys[0])
    faulty = set().union(*(one.faulty for one in parts))
    for name in missing:
        if not faulty & {name, *sources_for(name), *(schema.keys if not schema.required else ())}:
            yield missing_column(name, part.unknown, part.block, context)
    for name, called in () if context.stated_blocks else context.options.columns.items():
        is_there = any(column.partition(" ")[0] == name.partition(" ")[0] for column in columns)
        if not is_there and name not in schema.sources:
            cause = Notice(
                "vessel.toml maps {name} to the column {called}, which is not there",
                name=name,
                called=repr(called),
            )
            remedy = suggest(str(called), [header.text for header in part.block.headers])
            yield context.problem(part.block.sheet, part.block.headers[0].line, cause, remedy)


def without_repeats(problems: Sequence[Problem]) -> list[Problem]:
    """The problems without repeats: what one setting cures, or one header says on every page, is told once."""
    told: dict[object, Problem] = {}
    for problem in problems:
        is_settled = isinstance(problem, Offer) and problem.choices
        told.setdefault(problem.choices if isinstance(problem, Offer) and is_settled else problem, problem)
    return list(told.values())[:_MOST_PROBLEMS]


def _findings(parts: Sequence[Part], table: DataTable, context: Context) -> Iterator[Finding]:
    for grid in {id(part.found.grid): part.found.grid for part in parts}.values():
        yield from hidden_lines(grid, [part for part in parts if part.found.grid is grid], context)
    if context.schema.name != "offsets":
        unknown = [(part.block.sheet, column) for part in parts for column in part.unknown]
        yield from unknown_columns(unknown, table.columns, context)
    if warning := next((part.warning for part in parts if part.warning), None):
        yield Finding("warning", context.file, table.header_line, warning)
    for part in parts:
        yield from _merged_masses(part, context)


def _merged_masses(part: Part, context: Context) -> Iterator[Finding]:
    """An error finding if one merged cell gives the mass of several loads, since it is as likely to be their sum."""
    masses = [cell for column in part.used if column.name == "mass" for cell in column.cells]
    cells = [cell for cell in masses if (cell.line, cell.column) in part.found.grid.merged]
    if cells and "mass" in context.schema.required:
        message = Message(
            "One merged cell gives the mass of several rows, and was read as that of each. Give each its own."
        )
        yield error_finding(
            "merged", context.file, cells[0].line, part.found.place.located(message), *(c.text for c in cells)
        )

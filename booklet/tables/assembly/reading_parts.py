"""Reads one block into rows: its columns, what its titles add, and what follows from them."""

from collections.abc import Sequence
from statistics import median
from typing import Any

from booklet.support.errors import Problem
from booklet.support.messages import Message, Notice
from booklet.tables.cells.numbers import is_empty
from booklet.tables.cells.titles import Title, stated
from booklet.tables.cells.vocabulary import phrases, quantity, units_of
from booklet.tables.columns.datums import as_measured
from booklet.tables.columns.derived import derive, plan_derivations, sources_for
from booklet.tables.columns.identifying import DataColumn, KnownColumn, all_columns, chosen_columns
from booklet.tables.columns.part import Part
from booklet.tables.columns.table_kinds import Found
from booklet.tables.columns.trims import Trim, in_metres, own_titles
from booklet.tables.columns.units import with_units
from booklet.tables.columns.values import ORIGINS, ValueReader, Values
from booklet.tables.context import Context
from booklet.tables.diagnostics.error_cells import (
    edges_of_offsets,
    refuse_cell_faults,
    refuse_header_faults,
    refuse_title_faults,
)
from booklet.tables.diagnostics.missing_columns import misnamed_columns, stray_cells
from booklet.tables.model import Schema
from booklet.tables.refusals import gathering
from booklet.vessel.table_rows import DataRow, Reading

UNUSED = Message("not used")
_MOST_STRAYS = 50
# Figures that hold for every row of a block, in our units, each with the line that gives it.
Facts = dict[str, tuple[Title, float]]


def read_part(
    found: Found, trim: Trim | None, titles: Sequence[Title], context: Context, separator: str
) -> Part | None:
    """Reads one block into rows in our units and axes, with its problems.

    None for a block that holds nothing but keys: it is some other table. `titles` are all those of its sheet.
    """
    block = found.block
    columns = all_columns(block, context)
    refuse_header_faults(columns, block, context)
    problems: list[Problem] = []
    chosen = chosen_columns(columns, block, context, problems)
    facts = facts_in_titles(found, trim, titles, chosen, context, problems)
    return part_from(found, columns, chosen, facts, titles, context, separator, problems)


def part_from(
    found: Found,
    columns: Sequence[DataColumn],
    chosen: dict[str, KnownColumn],
    facts: Facts,
    titles: Sequence[Title],
    context: Context,
    separator: str,
    problems: list[Problem],
) -> Part | None:
    """Reads the `chosen` of a block's `columns` into rows, with the `facts` that hold for them all.

    The Part has the `problems` so far, and its own. None for a block that holds nothing but keys.
    """
    schema, block = context.schema, found.block
    known = _known_figures(facts, chosen, context)
    chosen, warning = as_measured(chosen, titles, "level_trim" not in known, block, context, problems)
    rules = list(plan_derivations({*chosen, *facts}, context, known))
    wanted = {*schema.required, *schema.optional, *(schema.series or ()), "heel"}
    wanted |= {source for rule in rules for source in rule.sources}
    wanted |= {"mass"} if "fsm" in wanted and "density" in context.known else set()
    used = {name: column for name, column in chosen.items() if column.header.quantity in wanted}
    have = {*used, *facts, *(rule.target for rule in rules)}
    numbers = {column.number for column in used.values()}
    unused = [column for column in columns if column.number not in numbers]
    if not schema.records and have <= {*schema.keys, "trim", "heel", "kg"} and len(unused) > 1:
        return None
    has_own_trim = "trim" in facts and (
        facts["trim"][0] in block.titles or facts["trim"][0].text == block.sheet
    )
    refuse_title_faults(used, block, found.grid, has_own_trim, context)
    refuse_cell_faults([*used.values(), *edges_of_offsets(unused, context)], block, context)
    strays = list(stray_cells(columns, block, context))[:_MOST_STRAYS]
    errors = list(misnamed_columns(unused, lacking_columns(have, schema), block, context))
    problems += [*strays, *(problem for _, problem in errors)]

    used = with_units(used, titles, block, context, problems)
    bad_cells: list[Problem] = []
    values = ValueReader(used, block, context, separator, bad_cells).read()
    problems += [one for one in bad_cells if not any(one.line == stray.line for stray in strays)]
    readings = [
        Reading(c.label.text, values[name].meaning if name in values else name) for name, c in used.items()
    ]
    for name, (title, figure) in facts.items():
        meaning = Message("{name} = {figure:.3f}", name=name, figure=figure)
        values[name] = Values([figure] * len(block.rows), [title.line] * len(block.rows), 0.001, meaning)
        readings.append(Reading(" ".join(title.text.split()), meaning))
    known |= _measured_figures(values)
    for rule in rules:
        values[rule.target] = derive(rule, values, known)
        readings.append(Reading("", values[rule.target].meaning))
    readings += [Reading(column.label.text, UNUSED) for column in unused if column.label.text]
    if not schema.series and any(values["heel"].numbers if "heel" in values else ()):
        cause, remedy = Notice("the table is for a heeled vessel"), Notice("Give it for the vessel upright.")
        problems.append(context.problem(block.sheet, used["heel"].label.line, cause, remedy))

    kept = {*schema.required, *schema.optional, *(schema.series or ())}
    values = {name: column for name, column in values.items() if name.partition(" ")[0] in kept}
    texts = {name: column for name, column in used.items() if column.dimension == "text"}
    return Part(
        found=found,
        rows=_rows(found, values, texts),
        steps={**dict.fromkeys(texts, 0.0), **{name: column.step for name, column in values.items()}},
        readings=readings,
        used=list(used.values()),
        titles=[title for title, _ in facts.values()],
        unknown=[
            c
            for c in unused
            if c.label.text and not c.is_blank and (c.header is None or c.header.unknown_words)
        ],
        series_scale=_series_scale(used),
        problems=problems,
        faulty={name for name, _ in errors},
        warning=warning,
    )


def lacking_columns(have: set[str], schema: Schema) -> list[str]:
    """The columns that the table could use and has not, and those that they could follow from."""
    lacking = [name for name in (*schema.required, *schema.optional) if name not in have]
    if schema.is_of_a_tank and "trim" in lacking:
        lacking.remove("trim")  # a column of corrections for trim does no harm
    lacking += [source for name in lacking for source in sources_for(name) if source in schema.sources]
    has_key = have & set(schema.keys) and not schema.required
    return [name for name in lacking if name not in have and not (name in schema.keys and has_key)]


def _series_scale(used: dict[str, KnownColumn]) -> float:
    """The metres in the unit of a grid of offsets' headers.

    The waterlines that head a grid of offsets are in the unit of the half-breadths under them.
    """
    units = [c.header.unit for c in used.values() if c.header.at is not None and c.header.quantity == "y"]
    return units_of("length")[units[0] or "m"] if units else 1.0


def facts_in_titles(
    found: Found,
    trim: Trim | None,
    titles: Sequence[Title],
    chosen: dict[str, KnownColumn],
    context: Context,
    problems: list[Problem],
) -> Facts:
    """What the lines above a block give for all its rows: a trim, an assumed KG, or a displacement or draught."""
    facts: Facts = {}
    schema = context.schema
    if trim and "trim" not in chosen and not {"draught_aft", "draught_fwd"} <= set(chosen):
        facts["trim"] = (trim[0], trim[1].value)
        with gathering(problems):
            facts["trim"] = (trim[0], in_metres(trim, chosen, titles, found.block, context))
    wanted = [name for name in ("kg",) if name in schema.optional and name not in chosen]
    if schema.series and not set(schema.keys) & set(chosen):
        wanted += schema.keys
    for title in own_titles(found):
        for name in wanted:
            if figure := stated(title.text, name):
                factor = units_of(quantity(name).dimension).get(figure.unit or "", 1.0)
                facts[name] = (title, figure.value * factor)
    return facts


def _known_figures(facts: Facts, chosen: dict[str, KnownColumn], context: Context) -> dict[str, float]:
    known = {**context.known, "water_density": context.tables.water_density, "greatest_ullage": 0.0}
    if context.length_bp:
        known["length_bp"] = context.length_bp
    if context.keel_depth is not None:
        known["keel_depth"] = context.keel_depth
    known["origin"] = ORIGINS[context.setting("longitudinal_origin")[0]]
    for hint in chosen["lcb"].header.hints if "lcb" in chosen else ():
        known["origin"] = ORIGINS.get(hint.removeprefix("from_"), known["origin"])
    cells = [cell for name in ("trim", "trim_angle") if name in chosen for cell in chosen[name].cells]
    trims = {cell.text.strip("-+0.,") for cell in cells}
    if trims <= {""} and not facts.get("trim", (None, 0))[1]:
        known["level_trim"] = 0.0
    return known


def _measured_figures(values: dict[str, Values]) -> dict[str, float]:
    """The greatest ullage and the liquid's density, as far as the columns give them.

    A sounding table's moments are for its own liquid, whose density its masses and volumes give.
    """
    figures = {}
    if "ullage" in values:
        figures["greatest_ullage"] = max(filter(None, values["ullage"].numbers), default=0.0)
    if "mass" in values and "volume" in values:
        pairs = zip(values["mass"].numbers, values["volume"].numbers, strict=True)
        if densities := [mass / volume for mass, volume in pairs if mass and volume]:
            figures["density"] = median(densities)
    return figures


def _rows(found: Found, values: dict[str, Values], texts: dict[str, KnownColumn]) -> list[DataRow]:
    block, pages, names = found.block, found.grid.pages, list(values)
    lines = [cells[0].line for cells in block.rows]
    numbers = (
        zip(*(column.numbers for column in values.values()), strict=True) if values else [()] * len(lines)
    )
    elsewhere = {name: column.lines for name, column in values.items() if column.lines != lines}
    rows = []
    for index, (line, figures) in enumerate(zip(lines, numbers, strict=True)):
        page, own_line = pages.get(line, (0, line))
        given: dict[str, Any] = dict(zip(names, figures, strict=True))
        if None in figures:
            given = {name: figure for name, figure in given.items() if figure is not None}
        row = DataRow(own_line, given, {}, {}, block.sheet, page, found.grid.side)
        for name, its_lines in elsewhere.items():
            if (its_line := its_lines[index]) != line:
                row.lines[name] = pages.get(its_line, (0, its_line))[1]
        for name, words in texts.items():
            if not is_empty(cell := words.cells[index]):
                is_worded = name in ("content", "kind", "opening", "passengers", "stowage", "use")
                row.texts[name] = (
                    phrases("words", name).meaning(cell.text) if is_worded else None
                ) or cell.text
        rows.append(row)
    return rows

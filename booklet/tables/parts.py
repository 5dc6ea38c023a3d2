"""Reads one block into rows: its columns, what its titles add, and what follows from them."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import radians, tan
from statistics import median

from booklet.support.errors import InputError
from booklet.tables.blocks import Block
from booklet.tables.columns import Column, all_columns, chosen_columns, refuse_doubts, with_units
from booklet.tables.context import Context
from booklet.tables.derived import derive, plan_derivations, sources_for
from booklet.tables.faults import (
    edges_of_offsets,
    refuse_cell_faults,
    refuse_header_faults,
    refuse_title_faults,
)
from booklet.tables.figures import is_empty
from booklet.tables.model import Cell, Grid, Reading, Row
from booklet.tables.titles import Stated, Title, stated
from booklet.tables.values import ValueReader, Values, axis_sign, side_sign
from booklet.tables.vocabulary import phrases, quantity, units_of
from booklet.text.messages import Message

UNUSED = Message("not used")


@dataclass(frozen=True)
class Part:
    """`unknown` are the columns whose headers meant nothing to the reader. `titles` are those that gave a figure."""

    block: Block
    rows: list[Row]
    steps: dict[str, float]
    readings: list[Reading]
    used: list[Column]
    unknown: list[Column]
    titles: list[Title]
    has_trim: bool
    series_scale: float


def read_part(
    block: Block,
    grid: Grid,
    trim: tuple[Title, Stated] | None,
    titles: Sequence[Title],
    context: Context,
    separator: str,
) -> Part | None:
    """None for a block that holds nothing but keys: it is some other table. `titles` are all those of its sheet."""
    schema = context.schema
    columns = all_columns(block, context)
    refuse_header_faults(columns, block, context)
    chosen = chosen_columns(columns, block, context)
    _refuse_stray_cells(columns, block, context)
    facts = _from_titles(block, trim, chosen, context)
    known = _known_figures(facts, chosen, context)
    rules = list(plan_derivations({*chosen, *facts}, context, known))
    wanted = {*schema.required, *schema.optional, *(schema.series or ()), "heel"}
    wanted |= {source for rule in rules for source in rule.sources}
    wanted |= {"mass"} if "fsm" in wanted and "density" in context.known else set()
    used = {name: c for name, c in chosen.items() if c.header and c.header.quantity in wanted}
    have = {*used, *facts, *(rule.target for rule in rules)}
    unused = [column for column in columns if not any(column is one for one in used.values())]
    if not schema.records and have <= {*schema.keys, "trim", "heel", "kg"} and len(unused) > 1:
        return None
    has_own_trim = trim is not None and (trim[0] in block.titles or trim[0].text == block.sheet)
    refuse_title_faults(used, block, grid, has_own_trim, context)
    refuse_cell_faults([*used.values(), *edges_of_offsets(unused, context)], block, context)
    lacking = [name for name in (*schema.required, *schema.optional) if name not in have]
    lacking += [source for name in lacking for source in sources_for(name) if source in schema.sources]
    lacking = [
        name
        for name in lacking
        if name not in have and not (name in schema.keys and have & set(schema.keys) and not schema.required)
    ]
    refuse_doubts(unused, lacking, block, context)

    used = with_units(used, titles, block, context)
    values = ValueReader(used, block, context, separator).read()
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
        raise context.refusal(
            block.sheet,
            used["heel"].label.line,
            "the table is for a heeled vessel",
            "Give it for the vessel upright.",
        )

    kept = {*schema.required, *schema.optional, *(schema.series or ())}
    values = {name: column for name, column in values.items() if name.partition(" ")[0] in kept}
    texts = {
        name: column for name, column in used.items() if quantity(name.partition(" ")[0]).dimension == "text"
    }
    return Part(
        block=block,
        rows=_rows(block, values, texts),
        steps={**dict.fromkeys(texts, 0.0), **{name: column.step for name, column in values.items()}},
        readings=readings,
        used=list(used.values()),
        titles=[title for title, _ in facts.values()],
        unknown=[
            c for c in unused if c.label.text and not c.is_blank and (c.header is None or c.header.doubt)
        ],
        has_trim="trim" in values,
        series_scale=_series_scale(used),
    )


def _series_scale(used: dict[str, Column]) -> float:
    """The waterlines that head a grid of offsets are in the unit of the half-breadths under them."""
    units = [
        c.header.unit
        for c in used.values()
        if c.header and c.header.at is not None and c.header.quantity == "y"
    ]
    return units_of("length")[units[0] or "m"] if units else 1.0


def _refuse_stray_cells(columns: Sequence[Column], block: Block, context: Context) -> None:
    """A row with a cell too many or too few has its figures under the wrong headers."""
    labelled = [column.number for column in columns if column.label.text or column.sides or column.is_mapped]
    last = max(
        (column.number + bool(column.sides) for column in columns if column.number in labelled), default=0
    )
    problems = []
    for column in columns:
        filled = [cell for cell in column.cells if not is_empty(cell)]
        is_row_numbers = column.number < min(labelled, default=0) and not context.schema.series
        if column.number not in labelled and not column.header and not is_row_numbers:
            cause = f'"{filled[0].text:.40}" in column {column.number} has no header above it'
            remedy = (
                "Give each row one cell for each header; a decimal comma needs ; between cells. If the "
                "column is of no use: "
            )
            problems.append(
                context.problem(
                    block.sheet, filled[0].line, cause, remedy + context.settle(f"ignore = [{column.number}]")
                )
            )
    if not context.schema.records or last > 3:
        widths = [len(row) for row in block.rows]
        usual = min(last, max(widths, default=0))
        for row in block.rows:
            may_end_early = context.schema.records and len(row) >= _last_needed(columns, context)
            if (
                len(row) < usual
                and not may_end_early
                and not (context.schema.series and context.schema.series[1] != "heel")
            ):
                cause = f"{len(row)} cells under {last} headers"
                problems.append(
                    context.problem(
                        block.sheet, row[0].line, cause, "Give one cell for each header, empty if need be."
                    )
                )
    if problems:
        raise InputError(*problems[:50])


def _last_needed(columns: Sequence[Column], context: Context) -> int:
    """A row of loads may stop short of the one column that most loads leave empty."""
    needed = [
        c.number
        for c in columns
        if c.header and c.header.quantity not in ("vcg_on_deck", "inertia", "fsm", "other")
    ]
    return max(needed, default=0)


def _from_titles(
    block: Block, trim: tuple[Title, Stated] | None, chosen: dict[str, Column], context: Context
) -> dict[str, tuple[Title, float]]:
    facts: dict[str, tuple[Title, float]] = {}
    schema = context.schema
    if trim and not {"trim", "draught_aft"} & set(chosen):
        facts["trim"] = (trim[0], _trim_in_metres(*trim, block, context))
    wanted = [name for name in ("kg",) if name in schema.optional and name not in chosen]
    if schema.series and not set(schema.keys) & set(chosen):
        wanted += schema.keys
    for title in block.titles:
        for name in wanted:
            if found := stated(title.text, name):
                facts[name] = (
                    title,
                    found.value * units_of(quantity(name).dimension).get(found.unit or "", 1.0),
                )
    return facts


def _trim_in_metres(title: Title, trim: Stated, block: Block, context: Context) -> float:
    size = trim.value * units_of("length").get(trim.unit or "m", 1.0)
    if trim.value and trim.unit in ("deg", "rad"):
        angle = radians(trim.value * units_of("angle")[trim.unit])
        size = context.length(block.sheet, title.line, "a trim in degrees") * tan(angle)
    sides = [sign for word in trim.words if word != "re" and (sign := side_sign("trim", word))]
    if sides:
        is_convention = "+" in trim.words or "positive" in trim.words or "positivo" in trim.words
        return sides[0] * (size if is_convention else abs(size)) + 0.0
    return size * axis_sign("trim", frozenset(), context, (block.sheet, Cell(*title))) + 0.0


def _known_figures(
    facts: dict[str, tuple[Title, float]], chosen: dict[str, Column], context: Context
) -> dict[str, float]:
    known = {**context.known, "water_density": context.tables.water_density, "greatest_ullage": 0.0}
    if context.length_bp:
        known["length_bp"] = context.length_bp
    if context.keel_depth is not None:
        known["keel_depth"] = context.keel_depth
    trims = {cell.text.strip("-+0.,") for cell in chosen["trim"].cells} if "trim" in chosen else set()
    if trims <= {""} and not facts.get("trim", (None, 0))[1]:
        known["level_trim"] = 0.0
    return known


def _measured_figures(values: dict[str, Values]) -> dict[str, float]:
    """A sounding table's moments are for its own liquid, whose density its masses and volumes give."""
    figures = {}
    if "ullage" in values:
        figures["greatest_ullage"] = max(filter(None, values["ullage"].numbers), default=0.0)
    if "mass" in values and "volume" in values:
        pairs = zip(values["mass"].numbers, values["volume"].numbers, strict=True)
        if densities := [mass / volume for mass, volume in pairs if mass and volume]:
            figures["density"] = median(densities)
    return figures


def _rows(block: Block, values: dict[str, Values], texts: dict[str, Column]) -> list[Row]:
    rows = []
    for index, cells in enumerate(block.rows):
        line = cells[0].line
        row = Row(line, {}, sheet=block.sheet)
        for name, column in values.items():
            if (number := column.numbers[index]) is not None:
                row.numbers[name] = number
            if column.lines[index] != line:
                row.lines[name] = column.lines[index]
        for name, words in texts.items():
            if not is_empty(cell := words.cells[index]):
                meaning = (
                    phrases("words", name).meaning(cell.text)
                    if name in ("content", "kind", "opening")
                    else None
                )
                row.texts[name] = meaning or cell.text
        rows.append(row)
    return rows

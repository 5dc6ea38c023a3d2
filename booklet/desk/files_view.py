"""The page of her files: what she still needs, and each table and the hull as they were understood."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from typing import Any, TypeVar, get_args
from urllib.parse import urlencode

from markupsafe import Markup

from booklet.charts.chart import Chart
from booklet.charts.chart_worker import with_own_ids
from booklet.charts.lines_plan import marked_lines_plan
from booklet.charts.table_chart import table_chart
from booklet.desk.session import OpenVessel, Session, Snapshot
from booklet.desk.table_names import TABLE_NAMES, column_name
from booklet.hull.files.offset_words import METRES
from booklet.publishing.new_vessel import still_needed
from booklet.reading.record import TableReading
from booklet.reading.table_source import SCHEMAS
from booklet.reading.workbook.table_words import word_of
from booklet.support.errors import Problem
from booklet.support.messages import Message, Text
from booklet.support.sheet_names import SheetName, file_for
from booklet.tables.cells.vocabulary import quantity, units_of
from booklet.tables.model import DataTable
from booklet.text.findings import Finding
from booklet.text.language import Language
from booklet.vessel.hull_options import Direction, HullOptions
from booklet.vessel.table_rows import DataRow

Remark = TypeVar("Remark", Problem, Finding)
_MOST_ROWS, _MOST_CHARTS = 120, 16
_CHOSEN_WORDS = ("kind", "opening", "content", "use", "stowage", "passengers")
_QUANTITIES = {name for schema in SCHEMAS for name in schema.quantities} - {"other"}
HULL_FIGURES = {
    "aft_perpendicular": Message("Aft perpendicular in the hull's file"),
    "baseline": Message("Baseline in the hull's file"),
    "station_spacing": Message("Spacing of stations"),
    "waterline_spacing": Message("Spacing of waterlines"),
}


@dataclass(frozen=True)
class TableCard:
    """One table on the page. `query` names it to the grid, and `table` is None if it was not read."""

    title: Text
    file: str
    query: str
    table: DataTable | None
    is_refused: bool
    has_cells: bool
    problems: Sequence[Problem]
    findings: Sequence[Finding]
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]
    chart: Markup | None


def files(now: Snapshot, vessel: OpenVessel, session: Session, _: Language) -> dict[str, Any]:
    """The values for the page of her files. Each problem and finding is told once, beside what it is about."""
    findings = list(now.study.findings if now.study else now.record.findings)
    problems = list(now.problems)
    by_table = {
        (one.context.schema.name, one.context.file, one.context.tank): one for one in now.record.tables
    }
    # What was refused comes first, since it is what the architect has come to see.
    readings = sorted(by_table.values(), key=lambda one: not one.problems)
    session.calculator.begin(Message("Drawing her tables"))
    charts = [_chart(one, _) if index < _MOST_CHARTS else None for index, one in enumerate(readings)]
    drawn = [session.chart_worker.order(chart) if chart else None for chart in charts]
    cards = []
    for index, (reading, future) in enumerate(zip(readings, drawn, strict=True)):
        file, lines = reading.context.file, {one.line for one in reading.problems}
        svg = (
            _picture(with_own_ids(future.result(), f"chart{index}-"), _title(reading, _)) if future else None
        )
        # Several tables may share a file, and then only the lines tell whose a problem is.
        own = _taken(problems, file, lines)
        remarks = [] if file == now.record.hull_file else _taken(findings, file)
        cards.append(_card(reading, own, remarks, svg, _))
    hull = _hull(now, _taken(problems, now.record.hull_file), _taken(findings, now.record.hull_file), _)
    return {
        "needs": still_needed(vessel.folder, now.record, now.problems),
        "problems": problems,
        "other_findings": [one for one in findings if one in now.record.findings],
        "meaning": partial(_meaning, _),
        "cards": cards,
        "hull": hull,
        "has_workbook": isinstance(now.record.settings_file and now.record.settings_file.name, SheetName),
        "typed": partial(typed, _),
    }


def _taken(remarks: list[Remark], file: str, lines: Collection[int | None] | None = None) -> list[Remark]:
    """Takes out of `remarks` those about a file, or about some of its lines, and gives them."""
    own = [
        one
        for one in remarks
        if file_for(one.file) == file_for(file) and (lines is None or one.line in lines)
    ]
    remarks[:] = [one for one in remarks if one not in own]
    return own


def typed(_: Language, figure: float | None) -> str:
    """A figure as a form shows it, with no more decimals than it has, or "" for None."""
    return "" if figure is None else _("{value:.8g}", value=figure).replace("−", "-")


def _title(reading: TableReading, _: Language) -> str:
    context = reading.context
    name = _.say(TABLE_NAMES[context.schema.name])
    return f"{name}: {context.tank}" if context.tank else name


def _card(
    reading: TableReading,
    problems: Sequence[Problem],
    findings: Sequence[Finding],
    chart: Markup | None,
    _: Language,
) -> TableCard:
    context, table = reading.context, reading.table
    columns = table.columns if table else ()
    return TableCard(
        title=_title(reading, _),
        file=context.file,
        query=query_for(reading),
        table=table,
        is_refused=bool(reading.problems),
        has_cells=any(one.layout for one in reading.problems),
        problems=problems,
        findings=findings,
        headers=[_header(name, _) for name in columns],
        rows=[list(_cells(row, columns, _)) for row in (table.rows[:_MOST_ROWS] if table else ())],
        chart=chart,
    )


def query_for(reading: TableReading) -> str:
    """The query by which the page of the grid is asked for one table."""
    context = reading.context
    return urlencode({"table": context.schema.name, "file": context.file, "content": digest_of(reading)})


def digest_of(reading: TableReading) -> str:
    """What tells the content of a table's file from any other, so that marks are never put on another."""
    return sha256(reading.content).hexdigest()[:16]


def _cells(row: DataRow, columns: Sequence[str], _: Language) -> Iterator[str]:
    for name in columns:
        text = row.texts.get(name, "")
        word = word_of(text, _.code) if name in _CHOSEN_WORDS else text
        yield _.number(row.numbers[name], 3) if name in row.numbers else word


def _meaning(_: Language, meaning: Text) -> str:
    """How a column was understood, with its name as the desk gives it."""
    words = _.say(meaning)
    first = re.match(r"[a-z_]+(?=$|[ ,])", words)
    is_a_name = first and meaning.startswith(first[0]) and first[0] in _QUANTITIES
    return _.say(column_name(first[0])) + words[first.end() :] if first and is_a_name else words


def _header(name: str, _: Language) -> str:
    """A column's name with our unit for it, in which its figures are shown."""
    kind, _space, place = name.partition(" ")
    unit = next(iter(units_of(quantity(kind).dimension))).replace("deg", "°")
    words = _.say(column_name(kind)) + (f" {place}°" if place else "")
    return words if unit == "-" else f"{words} ({unit.translate(str.maketrans('234', '²³⁴'))})"


def _chart(reading: TableReading, _: Language) -> Chart | None:
    table = reading.table
    key = next((name for name in reading.context.schema.keys if table and name in table.columns), None)
    return table_chart(_, table.rows, key, lambda name: _header(name, _)) if table and key else None


def _picture(svg: str, label: str) -> Markup:
    """One of our own drawings, whose words are already escaped, to stand in the page."""
    return Markup('<svg role="img" aria-label="{}"').format(label) + Markup(svg.removeprefix("<svg"))


def _hull(
    now: Snapshot, problems: Sequence[Problem], findings: Sequence[Finding], _: Language
) -> dict[str, Any] | None:
    """The values for the hull's card, or None if the folder has no hull."""
    record = now.record
    if not record.hull_file:
        return None
    options = record.settings.hull if record.settings else HullOptions()
    plan = record.hull and _picture(marked_lines_plan(_, record.hull), _("Lines plan"))
    return {
        "file": record.hull_file,
        "model": record.hull,
        "plan": plan,
        "stated": {name: getattr(options, name) for name in options.model_fields_set},
        "choices": {"unit": list(METRES), "forward": get_args(Direction), "up": get_args(Direction)},
        "usual": {
            name: _("As the file has it, or else {value}", value=getattr(HullOptions(), name))
            for name in ("unit", "forward", "up")
        },
        "figures": HULL_FIGURES,
        "problems": problems,
        "findings": findings,
    }

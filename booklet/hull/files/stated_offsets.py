"""A table of offsets whose layout vessel.toml states, as the lines and stations that a builder's table has."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from booklet.hull.files.offset_layout import Layout, Series
from booklet.hull.files.offset_words import METRES, Label, feet_and_inches, is_blank, label_of, station_number
from booklet.support.errors import InputError, refuse_any, suggest
from booklet.support.messages import Notice
from booklet.tables.assembly.stated_table import keys_of_no_use, pdf_findings
from booklet.tables.cells.numbers import figure_in
from booklet.tables.columns.stated_order import SKIPPED, place_of, unknown_entry
from booklet.tables.context import Context
from booklet.tables.diagnostics.hidden_cells import hidden_cells
from booklet.tables.diagnostics.outside_range import cells_taken, offsets_left_out
from booklet.tables.layout.stated_range import Cutting, cuttings
from booklet.tables.model import GridCell
from booklet.text.findings import Finding
from booklet.vessel.hull_options import HullOptions
from booklet.vessel.table_layout import StatedBlock

# One offset: the cell that places its station, the name of its line or waterline, and its own cell.
_Offset = tuple[GridCell, str, GridCell]
_PLACES = ("x", "station")


def lists_points(block: StatedBlock) -> bool:
    """Whether a block has an x, a y and a z for each point, and is no grid."""
    return {label.axis for label in map(label_of, block.order) if label.is_heading} == {"y", "z"}


def stated_layout(content: bytes, context: Context, options: HullOptions, findings: list[Finding]) -> Layout:
    """The offsets in the stated blocks as one table, and adds to `findings`. Blocks are joined by their stations."""
    refuse_any(problem for block in context.stated_blocks for problem in keys_of_no_use(block, context))
    read = [one for block in context.stated_blocks for one in cuttings(content, block, context)]
    stations: dict[object, GridCell] = {}
    lines: dict[str, dict[object, GridCell]] = {}
    labels: dict[str, Label] = {}
    for cutting in read:
        units = _units(cutting)
        place, offsets = _offsets(cutting)
        labels.setdefault("", replace(place, unit=place.unit or units.get("x")))
        for station, name, cell in offsets:
            key = _station_key(station)
            stations.setdefault(key, station)
            labels.setdefault(name, _in_units(label_of(name), units, options))
            if (first := lines.setdefault(name, {}).setdefault(key, cell)).text != cell.text:
                cause = Notice(
                    '"{name}" is given twice for station {station}', name=name, station=station.text
                )
                remedy = Notice("Compare this with line {line}, and correct one.", line=first.line)
                raise cutting.context.refusal(cutting.page.grid.sheet, cell.line, cause, remedy)
        findings += hidden_cells(cutting.page.grid, (cell for _, _, cell in offsets), context.file)
    taken = cells_taken(read)
    findings += [one for cutting in read for one in offsets_left_out(cutting, taken)]
    findings += pdf_findings([(one, _figures(one)) for one in read])
    keys = sorted(stations, key=lambda key: key if isinstance(key, float) else 0.0)
    cells = {"": [stations[key] for key in keys]}
    cells |= {
        name: [own.get(key, stations[key]._replace(value="")) for key in keys] for name, own in lines.items()
    }
    places, *series = (
        Series(name or labels[name].kind, labels[name], own, own[0].line, own[0])
        for name, own in cells.items()
        if own
    )
    return Layout([places], None, series, is_in_rows=bool(read[0].block.transposed))


def _offsets(cutting: Cutting) -> tuple[Label, list[_Offset]]:
    """What places a block's stations, and each offset in it. Its rows are stations, or else waterlines."""
    named = {
        index: (name, label_of(name)) for index, name in enumerate(cutting.block.order) if name != SKIPPED
    }
    places = [index for index, (_, label) in named.items() if label.kind in _PLACES and label.number is None]
    levels = [index for index, (_, label) in named.items() if _heads_waterlines(label)]
    if len(places) + len(levels) != 1:
        cause = Notice(
            'order must name one column of {range} as "x", "station" or "z"', range=cutting.block.range
        )
        remedy = Notice('Write "x" if each row is a station, and "z" if each is a waterline.')
        raise cutting.context.refusal(cutting.page.grid.sheet, cutting.rows[0][0].line, cause, remedy)
    key = (places or levels)[0]
    _, own = named.pop(key)
    for index, (name, label) in named.items():
        if not (_is_a_line(label) if places else label.number is not None):
            raise unknown_entry(
                name, GridCell(place_of(index, cutting.block), cutting.rows[0][index].line), cutting
            )
    offsets = list(_by_station(cutting, key, named) if places else _by_waterline(cutting, key, named))
    if not offsets:
        cause = Notice("there is nothing in the range {range}", range=cutting.block.range)
        raise cutting.context.refusal(
            cutting.page.grid.sheet, cutting.rows[0][0].line, cause, Notice("Correct range.")
        )
    return own if places else replace(label_of("x"), unit=next(iter(named.values()))[1].unit), offsets


def _heads_waterlines(label: Label) -> bool:
    return label.number is None and (label.kind == "waterline" or (label.is_heading and label.axis == "z"))


def _is_a_line(label: Label) -> bool:
    if label.kind in ("waterline", "buttock"):
        return label.number is not None
    return label.kind == "keel" or (label.kind in ("side", "top", "other") and label.axis is not None)


def _by_station(cutting: Cutting, key: int, named: Mapping[int, tuple[str, Label]]) -> Iterator[_Offset]:
    for row in cutting.rows:
        yield from (
            (row[key], name, row[index]) for index, (name, _) in named.items() if not is_blank(row[index])
        )


def _by_waterline(cutting: Cutting, key: int, named: Mapping[int, tuple[str, Label]]) -> Iterator[_Offset]:
    """The offsets of a block that has a row for each waterline, and a column named for each station's x."""
    unit = label_of(cutting.block.order[key]).unit or ""
    for row in cutting.rows:
        # The cell is a height, or says that it is a waterline's, as "WL 2" does.
        name = f"{row[key].text} {unit}".strip()
        if label_of(name).kind != "waterline" or label_of(name).number is None:
            cause = Notice(
                '{name} is "{cell:.40}", which is not a number',
                name="z",
                cell=row[key].fault or row[key].text,
            )
            raise cutting.context.refusal(
                cutting.page.grid.sheet, row[key].line, cause, Notice("Correct the cell.")
            )
        for index, (_, label) in named.items():
            if not is_blank(row[index]):
                yield row[index]._replace(value=label.number or 0.0, fault=""), name, row[index]


def _station_key(cell: GridCell) -> object:
    """What two cells have in common if they are for the same station: its x or its number, or else its text."""
    number = feet_and_inches(cell.text)
    number = station_number(cell) if number is None else number
    return cell.text if number is None else float(number)


def _units(cutting: Cutting) -> dict[str, str]:
    """The block's `units` for x, y and z, as keys of METRES."""
    units = {}
    for axis, spelt in cutting.block.units.items():
        if axis not in ("x", "y", "z"):
            cause = Notice(
                '[tables.{name}] in vessel.toml names "{name2}", which this table cannot have',
                name="offsets",
                name2=axis,
            )
            raise InputError.at(cutting.context.file, None, cause, suggest(axis, "xyz"))
        if (unit := label_of(spelt).unit) is None:
            cause = Notice(
                'vessel.toml gives {kind} the unit "{units}", which is not one for it', kind=axis, units=spelt
            )
            raise InputError.at(cutting.context.file, None, cause, suggest(spelt, METRES))
        units[axis] = unit
    return units


def _in_units(label: Label, units: Mapping[str, str], options: HullOptions) -> Label:
    """The label with the unit of its offsets. The figure that places a waterline or a buttock is put in that unit."""
    if label.kind not in ("waterline", "buttock"):
        return replace(label, unit=label.unit or units.get(label.axis or "z"))
    across, along = ("y", "z") if label.kind == "waterline" else ("z", "y")
    if not units:
        # A buttock's stated figure is its half-breadth, and never its number.
        return replace(label, is_bare=True) if label.kind == "buttock" else label
    unit = units.get(across) or label.unit or options.unit
    spacing = options.waterline_spacing if label.kind == "waterline" and not label.unit else None
    metres = (label.number or 0.0) * (spacing or METRES[label.unit or units.get(along, options.unit)])
    return replace(label, unit=unit, number=metres / METRES[unit])


def _figures(cutting: Cutting) -> Sequence[float]:
    return [figure.value for row in cutting.rows for cell in row if (figure := figure_in(cell))]

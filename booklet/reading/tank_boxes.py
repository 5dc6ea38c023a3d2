"""Tanks given as a box that the shell cuts."""

from dataclasses import replace

from booklet.hull.hydrostatics.model import HullModel
from booklet.hull.hydrostatics.tank_shifts import shifts_in
from booklet.reading.tanks import BOUNDS
from booklet.support.errors import InputError, Problem, refuse_any
from booklet.support.messages import Notice
from booklet.tables.diagnostics.row_checks import row_id
from booklet.tables.model import DataTable
from booklet.vessel.tanks import SoundingTable


def with_boxes_cut(
    table: DataTable, hull: HullModel | None, *, hull_may_be_faulty: bool, with_shifts: bool
) -> tuple[DataTable, dict[str, SoundingTable]]:
    """Cuts each tank that is given as a box with the hull's shell.

    Gives the table with the capacity, centre and size that it lacked, and each such tank's sounding table by id.
    The tables have the liquid's shift as well, if they are asked for `with_shifts`.
    """
    rows, cut, faults = [], {}, []
    for row in table.rows:
        numbers = {
            name: value for name, value in row.numbers.items() if name not in (*BOUNDS, "permeability")
        }
        if any(name in row.numbers for name in BOUNDS):
            if hull is None and hull_may_be_faulty:
                raise InputError  # that fault is reported already
            ends = [row.numbers.get(name) for name in BOUNDS]
            bounds = [
                (low, high)
                for low, high in zip(ends[::2], ends[1::2], strict=True)
                if low is not None and high is not None and low < high
            ]
            share = row.numbers.get("permeability", 1.0)
            if len(bounds) < 3 or not 0 < share <= 1:
                remedy = Notice(
                    "Give {bounds}, the lower of each pair first, and a permeability up to 1.",
                    bounds=", ".join(BOUNDS),
                )
                faults.append((row, Notice("the tank's box is not whole"), remedy))
            elif hull is None:
                remedy = Notice("Add hull.stl, hull.obj or hull.csv, or give the tank's capacity and centre.")
                faults.append((row, Notice("a tank given as a box needs the hull"), remedy))
            elif (levels := hull.tank_levels(bounds, share)) is None:
                faults.append(
                    (row, Notice("the tank's box is outside the hull"), Notice("Correct its bounds."))
                )
            else:
                full, (length, breadth, _) = levels[-1], (high - low for low, high in bounds)
                breadth, height = min(breadth, float(2 * hull.bare.solid.high[1])), full.sounding or 0.0
                held = {"capacity": full.volume, "lcg": full.lcg, "tcg": full.tcg, "vcg": full.vcg}
                numbers = held | {"length": length, "breadth": breadth, "height": height} | numbers
                space = hull.space(bounds) if with_shifts else None
                shifts = None if space is None else shifts_in(space)
                cut[row_id(row)] = SoundingTable(hull.file, levels, shifts=shifts, bounds=tuple(bounds))
        rows.append(replace(row, numbers=numbers))
    refuse_any(Problem(table.file, row.line, cause, remedy) for row, cause, remedy in faults)
    return replace(table, rows=tuple(rows)), cut

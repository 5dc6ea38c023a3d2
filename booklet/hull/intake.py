"""From a hull's file to a closed mesh in our axes."""

import numpy as np

from booklet.hull.mesh_files import MESH_SUFFIXES, read_mesh
from booklet.hull.offsets import lofted, read_offsets
from booklet.hull.repair import is_symmetrical, refuse_overlaps, repaired
from booklet.maths.arrays import Array
from booklet.support.errors import InputError, Problem
from booklet.tables.context import Context
from booklet.tables.model import Reading
from booklet.tables.vocabulary import units_of
from booklet.text.messages import Message
from booklet.vessel.hull_options import HullOptions

_LONGEST_HULL = 500.0


def _refuse_odd_size(file: str, triangles: Array) -> None:
    length, breadth, height = np.ptp(triangles.reshape(-1, 3), axis=0) if len(triangles) else (0, 0, 0)
    size = f"the hull measures {length:g} × {breadth:g} × {height:g}"
    if max(length, breadth, height) > _LONGEST_HULL:
        remedy = 'In vessel.toml, under [hull], write: unit = "mm" (or "cm", "ft", "inch").'
        raise InputError(Problem(file, None, f"{size}, which suggests millimetres and not metres", remedy))
    if min(breadth, height) < 0.01 or length < 0.7 * max(breadth, height):
        raise InputError(
            Problem(
                file, None, f"{size} m in x, y and z", "Give it in metres, with x forward, y across and z up."
            )
        )


def read_triangles(
    content: bytes, context: Context, options: HullOptions, breadth: float | None = None
) -> tuple[Array, list[Message], tuple[Reading, ...]]:
    """A closed hull in our axes, what was mended in it, and how a table of offsets was understood."""
    file, is_mesh = context.file, context.file.lower().endswith(MESH_SUFFIXES)
    notes: list[Message] = []
    table = None if is_mesh else read_offsets(content, context, [])
    triangles = (lofted(table) if table else read_mesh(file, content)) * units_of("length")[options.unit]
    triangles -= [options.aft_perpendicular, 0, options.baseline]
    _refuse_odd_size(file, triangles)
    if is_mesh:
        triangles = repaired(file, triangles, breadth, notes)
    remedy = "Unite the solids into one." if is_mesh else "List each station's points from keel to deck edge."
    refuse_overlaps(file, triangles, remedy)
    if not is_symmetrical(triangles):
        cause = "the hull is not the same to port and starboard"
        raise InputError(Problem(file, None, cause, "Export it with x forward, y across and z up."))
    if abs(off_centre := float(triangles[..., 1].min() + triangles[..., 1].max()) / 2) > 0.001:
        triangles[..., 1] -= off_centre
        notes.append(
            Message("The hull lay {offset:.3f} m off the centreline. It was centred.", offset=off_centre)
        )
    return triangles, notes, table.readings if table else ()

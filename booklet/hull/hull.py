"""A closed hull, in metres: x forward, y to starboard, z up from the baseline."""

from collections.abc import Iterator, Sequence
from os import PathLike
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from booklet.hull.floating import Attitude, settle
from booklet.hull.mesh_files import MESH_SUFFIXES, read_mesh
from booklet.hull.offsets import BY_STATION, lofted, read_offsets
from booklet.hull.repair import is_symmetrical, refuse_overlaps, repaired
from booklet.hull.solid import Solid
from booklet.maths.arrays import Array
from booklet.support.errors import InputError, Problem
from booklet.support.progress import tracked
from booklet.tables.context import Context
from booklet.tables.model import Reading
from booklet.tables.options import SEA_WATER, Tables
from booklet.tables.vocabulary import units_of
from booklet.text.messages import Message
from booklet.vessel.settings import HullOptions

LARGE_MESH = 50_000
_LONGEST_HULL = 500.0
_LARGEST_HEEL_STEP = 15.0


class Hull:
    """`notes` say what was mended in reading it."""

    def __init__(
        self, file: str, triangles: Array, notes: Sequence[Message] = (), readings: Sequence[Reading] = ()
    ) -> None:
        self.file, self.solid, self.notes, self.readings = (
            file,
            Solid(triangles),
            tuple(notes),
            tuple(readings),
        )

    @classmethod
    def from_file(cls, path: str | PathLike[str], *, unit: str = "m") -> "Hull":
        """Read an STL or OBJ mesh, or a table of offsets. `unit` is m, cm, mm, ft or inch."""
        try:
            content = Path(path).read_bytes()
        except OSError as error:
            raise InputError(
                Problem(str(path), None, f"cannot be read ({error.strerror})", "Check the path.")
            ) from error
        context = Context(str(path), BY_STATION, Tables())
        return cls.read(content, context, HullOptions.model_validate({"unit": unit}))

    @classmethod
    def read(
        cls, content: bytes, context: Context, options: HullOptions, breadth: float | None = None
    ) -> "Hull":
        file, is_mesh = context.file, context.file.lower().endswith(MESH_SUFFIXES)
        notes: list[Message] = []
        table = None if is_mesh else read_offsets(content, context, [])
        triangles = (lofted(table) if table else read_mesh(file, content)) * units_of("length")[options.unit]
        triangles -= [options.aft_perpendicular, 0, options.baseline]
        _refuse_odd_size(file, triangles)
        if is_mesh:
            triangles = repaired(file, triangles, breadth, notes)
        remedy = (
            "Unite the solids into one." if is_mesh else "List each station's points from keel to deck edge."
        )
        refuse_overlaps(file, triangles, remedy)
        if not is_symmetrical(triangles):
            cause = "the hull is not the same to port and starboard"
            raise InputError(Problem(file, None, cause, "Export it with x forward, y across and z up."))
        if abs(off_centre := float(triangles[..., 1].min() + triangles[..., 1].max()) / 2) > 0.001:
            triangles[..., 1] -= off_centre
            notes.append(
                Message("The hull lay {offset:.3f} m off the centreline. It was centred.", offset=off_centre)
            )
        return cls(file, triangles, notes, table.readings if table else ())

    def cross_curves(
        self,
        displacements: ArrayLike,
        angles: ArrayLike,
        lcg: ArrayLike | None = None,
        *,
        density: float = SEA_WATER,
    ) -> Array:
        """KN [m] at free trim, with a row for each displacement [t] and a column for each heel [°].

        G is on the baseline at `lcg` [m]: one figure, or one for each displacement. By default it is at the LCB for
        level trim. A point that does not converge raises InputError.
        """
        volumes, heels = (
            np.atleast_1d(np.asarray(displacements, float)) / density,
            np.atleast_1d(np.asarray(angles, float)),
        )
        if not ((volumes > 0) & (volumes < self.solid.volume)).all():
            cause = (
                f"the hull floats only displacements above 0 and under {self.solid.volume * density:.3f} t"
            )
            raise InputError(
                Problem(self.file, None, cause, "Ask for displacements in that range, in tonnes.")
            )
        gravity = np.zeros((len(volumes), 3))
        gravity[:, 0] = self.level_lcb(volumes) if lcg is None else lcg
        ordered, columns = np.unique(np.abs(heels), return_inverse=True)
        attitudes = zip(self.heeled(volumes, gravity, ordered.tolist()), ordered, strict=True)
        levers = [
            self._checked(attitude, volumes, gravity, heel).levers(gravity) for attitude, heel in attitudes
        ]
        return np.asarray(np.reshape(levers, (len(ordered), len(volumes))).T[:, columns] * np.sign(heels))

    def level_lcb(self, volumes: Array) -> Array:
        """With G far below it, a body cannot trim."""
        pendulum = np.tile([(self.solid.low[0] + self.solid.high[0]) / 2, 0, -1e7], (len(volumes), 1))
        return self.settled(volumes, pendulum, np.zeros(len(volumes))).immersion.centre[:, 0]

    def heeled(self, volumes: Array, gravity: Array, heels: Sequence[float]) -> Iterator[Attitude]:
        """The attitude at each of the rising `heels` [°], each reached from the one before.

        A loading that does not settle at one heel is not tried at the next.
        """
        attitude, before = settle(self.solid, volumes, gravity, np.zeros(len(volumes))), 0.0
        for heel in tracked(heels, "Heeling the hull", is_long=len(self.solid.triangles) > LARGE_MESH):
            for step in np.linspace(before, heel, int(np.ceil((heel - before) / _LARGEST_HEEL_STEP)) + 1)[1:]:
                left = np.where(attitude.settled, volumes, -1.0)
                attitude = settle(
                    self.solid, left, gravity, np.full(len(volumes), np.radians(step)), attitude
                )
            before = heel
            yield attitude

    def settled(
        self, volumes: Array, gravity: Array, heels: Array, start: Attitude | None = None
    ) -> Attitude:
        """The attitude at `heels` [°], with every residual checked."""
        return self._checked(
            settle(self.solid, volumes, gravity, np.radians(heels), start), volumes, gravity, heels
        )

    def _checked(self, attitude: Attitude, volumes: Array, gravity: Array, heels: Array | float) -> Attitude:
        for index in np.flatnonzero(~attitude.settled)[:1]:
            heel = np.broadcast_to(heels, len(volumes))[index]
            cause = (
                f"no equilibrium was found for {volumes[index]:.3f} m³ by {heel:g}°, with G at x = "
                f"{gravity[index, 0]:.3f} m"
            )
            raise InputError(
                Problem(self.file, None, cause, "Check the LCG, and that the hull has buoyancy in reserve.")
            )
        return attitude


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

"""A closed hull, in metres: x forward, y to starboard, z up from the baseline."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from booklet.hull.geometry.floating import Attitude, solve_equilibrium, sweep
from booklet.hull.geometry.solid import Solid
from booklet.maths.arrays import Array
from booklet.support.errors import InputError
from booklet.support.foreign_words import unreadable
from booklet.support.messages import Notice, Text
from booklet.vessel.kinds import SEA_WATER

_LARGEST_HEEL_STEP = 15.0


class Hull:
    """A closed hull that gives cross curves and floating positions at free trim.

    It is in metres, with x forward, y to starboard and z up from the baseline.
    """

    def __init__(self, file: str, triangles: Array, notes: Sequence[Text] = ()) -> None:
        """Takes closed, outward triangles (n, 3, 3) [m]. `notes` are the repairs and findings from reading the file."""
        self.file, self.solid, self.notes = file, Solid(triangles), tuple(notes)

    @classmethod
    def from_file(cls, path: str | PathLike[str], *, unit: str = "m") -> "Hull":
        """Reads a hull from a mesh, a CAD file or a table of offsets, or raises InputError.

        `unit` is m, cm, mm, ft or inch, for a file that states none.
        """
        # Late, so that the worker that makes a hull's tables starts without the readers.
        from booklet.hull.files.offsets import BY_STATION
        from booklet.hull.files.reader import read_hull_file
        from booklet.tables.context import Context
        from booklet.vessel.hull_options import HullOptions
        from booklet.vessel.settings import Dimensions
        from booklet.vessel.table_options import Tables

        try:
            content = Path(path).read_bytes()
        except OSError as error:
            raise InputError.at(str(path), None, unreadable(error), Notice("Check the path.")) from error
        context = Context(str(path), BY_STATION, Tables())
        options = HullOptions.model_validate({} if unit == "m" else {"unit": unit})
        found = read_hull_file(content, context, options, Dimensions())
        return cls(str(path), found.triangles, [finding.message for finding in found.repairs.findings])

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
        volumes = np.atleast_1d(np.asarray(displacements, float)) / density
        heels = np.atleast_1d(np.asarray(angles, float))
        if not ((volumes > 0) & (volumes < self.solid.volume)).all():
            cause = Notice(
                "the hull floats only displacements above 0 and under {volume:.3f} t",
                volume=self.solid.volume * density,
            )
            raise InputError.at(
                self.file, None, cause, Notice("Ask for displacements in that range, in tonnes.")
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
        """The LCB [m, forward of x = 0] at each of the `volumes` [m³], upright and at level trim.

        It is found with G far below the hull, which then cannot trim.
        """
        pendulum = np.tile([(self.solid.low[0] + self.solid.high[0]) / 2, 0, -1e7], (len(volumes), 1))
        return self.equilibrium(volumes, pendulum, np.zeros(len(volumes))).immersion.centre[:, 0]

    def heeled(self, volumes: Array, gravity: Array, heels: Sequence[float]) -> list[Attitude]:
        """How the loadings float, free to trim, at each of the rising `heels` [°, to starboard].

        Each loading has one of `volumes` [m³] and a row of `gravity` (n, 3) [m]. Each heel is reached from the one
        before, and a loading that does not settle at one is not tried at the next.
        """
        path, stops = [0.0], []
        for heel in heels:
            steps = int(np.ceil((heel - path[-1]) / _LARGEST_HEEL_STEP))
            path += np.linspace(path[-1], heel, steps + 1)[1:].tolist()
            stops.append(len(path) - 1)
        angles, count = np.radians(path[1:]), len(volumes)
        attitudes = [solve_equilibrium(self.solid, volumes, gravity, np.zeros(count))]
        swept = sweep(self.solid, volumes, gravity, angles, attitudes[0])
        is_sure = attitudes[0].settled.copy()
        for index, angle in enumerate(angles):
            attitude = swept.take(index * count + np.arange(count))
            is_sure &= attitude.settled
            # From where the sweep lost a loading, it goes on one heel at a time.
            if len(rows := np.flatnonzero(~is_sure)):
                start = attitudes[-1].take(rows)
                left = np.where(start.settled, volumes[rows], -1.0)
                attitude.put(
                    rows, solve_equilibrium(self.solid, left, gravity[rows], np.full(len(rows), angle), start)
                )
            attitudes.append(attitude)
        return [attitudes[stop] for stop in stops]

    def equilibrium(
        self, volumes: Array, gravity: Array, heels: Array, start: Attitude | None = None
    ) -> Attitude:
        """How each loading floats, free to trim, at its own heel [°, to starboard]. Raises InputError if one cannot.

        Each loading has one of `volumes` [m³] and a row of `gravity` (n, 3) [m]. `start` is a first guess.
        """
        return self._checked(
            solve_equilibrium(self.solid, volumes, gravity, np.radians(heels), start), volumes, gravity, heels
        )

    def _checked(self, attitude: Attitude, volumes: Array, gravity: Array, heels: Array | float) -> Attitude:
        for index in np.flatnonzero(~attitude.settled)[:1]:
            heel = np.broadcast_to(heels, len(volumes))[index]
            cause = Notice(
                "no equilibrium was found for {volumes:.3f} m³ by {heel:g}°, with G at x = {gravity:.3f} m",
                volumes=volumes[index],
                heel=heel,
                gravity=gravity[index, 0],
            )
            raise InputError.at(
                self.file, None, cause, Notice("Check the LCG, and that the hull has buoyancy in reserve.")
            )
        return attitude

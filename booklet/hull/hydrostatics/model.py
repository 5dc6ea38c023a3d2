"""A vessel's hull with its superstructures, openings and compartments, and the tables that it can stand in for."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

import numpy as np

from booklet.hull.geometry.cutting import UNIT, within
from booklet.hull.geometry.deck import deck_of, house_on, rim_of
from booklet.hull.geometry.floating import level_for
from booklet.hull.geometry.lines import Lines, lines_of, outline_of
from booklet.hull.geometry.solid import Solid, signed_volumes
from booklet.hull.hydrostatics.hull import Hull
from booklet.hull.hydrostatics.tables import Points, heeled_tables, hydrostatics, soundings
from booklet.maths.arrays import Array
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice
from booklet.vessel.hull_shape import HullShape
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.spaces import Compartment
from booklet.vessel.tanks import Level

# Tables are made for each whole percent of the length, by the bow and by the stern.
_TRIM_PERCENTS = range(-6, 7)
# Of the hull's volume: where the tables start from when an inclining test is still to give the lightship.
_LIGHTEST_SHARE = 0.1
# And for these, either way, when the vessel trims past those.
_STEEP_PERCENTS = (8, 10, 12, 14, 16)
NO_LENGTH = (
    Notice("calculating from the hull needs the length between perpendiculars"),
    Notice("Add length_bp to [dimensions]."),
)


class HullModel:
    """A vessel's hull with its superstructures, openings and compartments, from which its tables are computed.

    `bare` is the hull as read. `hull` has the closed superstructures too.
    """

    def __init__(self, shape: HullShape) -> None:
        self.shape, self.file, self.density = shape, shape.file, shape.density
        self.openings, self.compartments = shape.openings, shape.compartments
        self.bare = self.hull = Hull(shape.file, shape.triangles)
        self.houses = [house_on(self._deck, house) for house in shape.superstructures]
        if any(len(house) for house in self.houses):
            self.hull = Hull(self.file, np.concatenate([self.bare.solid.triangles, *self.houses]))

    @property
    def length(self) -> float:
        """The length between perpendiculars [m]. Raises InputError if vessel.toml does not give it."""
        if self.shape.length is None:
            raise InputError(Problem("vessel.toml", None, *NO_LENGTH))
        return self.shape.length

    @cached_property
    def _deck(self) -> Array:
        return deck_of(self.bare.solid.triangles)

    @cached_property
    def deck_edge(self) -> Array:
        """The edge of the hull's deck, as segments (n, 2, 3) [m].

        A hull with no flat deck, such as a tube, has its highest points instead.
        """
        if len(self._deck):
            return rim_of(self._deck)
        triangles = self.bare.solid.triangles
        return np.asarray(triangles[triangles[..., 2].max(1) == self.bare.solid.high[2], :2])

    @cached_property
    def deck_points(self) -> Array:
        """The distinct points (n, 3) [m] of the deck edge, on both sides."""
        return np.unique(self.deck_edge.reshape(-1, 3), axis=0)

    @cached_property
    def half_breadths(self) -> dict[float, float]:
        """The half-breadth [m] of the deck edge at each x [m] where it has a point, from aft to forward."""
        return dict(sorted((x, abs(y)) for x, y, _ in self.deck_points.tolist()))

    def lowest_deck_at(self, x: float) -> float:
        """The height [m] of the deck edge above the baseline at `x` [m]. At a step, it is the lower deck's."""
        lowest = dict(
            sorted(((x, z) for x, _, z in self.deck_points.tolist()), key=lambda at: (at[0], -at[1]))
        )
        return float(np.interp(x, list(lowest), list(lowest.values())))

    @cached_property
    def freeboard_points(self) -> Array:
        """The points (n, 3) [m] where the least freeboard may be, on both sides.

        They are the hull's own deck edge, and any stated `deck_edge` points inside a bulwark.
        """
        stated = [
            (one.x, side * one.y, one.z)
            for one in self.openings
            if one.kind == "deck_edge"
            for side in (1, -1)
        ]
        return np.concatenate([self.deck_points, np.reshape(stated, (-1, 3))])

    @cached_property
    def lines(self) -> Lines:
        """The stations, waterlines, buttocks and deck edge of the bare hull, for its lines plan."""
        return lines_of(self.bare.solid, self.deck_edge, self.shape.length)

    @cached_property
    def outline(self) -> tuple[tuple[float, float], ...]:
        """The outline from the side of the hull and its superstructures, as (x, z) [m] round from the stern."""
        return outline_of(
            self.hull.solid, [x for house in self.shape.superstructures for x in (house.aft, house.fwd)]
        )

    @cached_property
    def bare_outline(self) -> tuple[tuple[float, float], ...]:
        """The outline from the side of the hull alone, as (x, z) [m] round from the stern."""
        return outline_of(self.bare.solid, [])

    def points_of(self, *kinds: str) -> Points | None:
        """The places [m] and names of the vessel's openings of these kinds, or None if it has none.

        All are put to starboard, the low side, since the vessel heels both ways. "flooding" includes cockpit rims, and
        the sheer if it floods there. "deck_edge" alone gives the hull's own edge if no such point is stated.
        """
        openings = [opening for opening in self.openings if opening.kind in kinds]
        places = np.array([(opening.x, abs(opening.y), opening.z) for opening in openings]).reshape(-1, 3)
        names = [opening.name for opening in openings]
        if kinds == ("deck_edge",) and not openings:
            places = self.deck_points[self.deck_points[:, 1] >= 0]
            names = [""] * len(places)
        edges = [(self.shape.rim_name, self.shape.rims.reshape(-1, 3))]
        if self.shape.floods_at_sheer:
            edges.append((self.shape.sheer_name, self.deck_points))
        for name, edge in edges if "flooding" in kinds else ():
            low_side = np.unique(np.column_stack([edge[:, 0], np.abs(edge[:, 1]), edge[:, 2]]), axis=0)
            places, names = np.concatenate([places, low_side]), names + [name] * len(low_side)
        return Points(places, names) if names else None

    def space(self, bounds: Sequence[tuple[float, float]]) -> Array | None:
        """The closed triangles (n, 3, 3) of the bare hull within (low, high) bounds [m] in x, y and z.

        None if that is next to nothing.
        """
        inside = within(self.bare.solid.triangles, bounds)
        return inside if len(inside) and signed_volumes(inside - inside.mean((0, 1))).sum() > 1e-5 else None

    @cached_property
    def volumes(self) -> dict[Compartment, float]:
        """The volume [m³] of the bare hull within each compartment, before permeability."""
        spaces = {room: within(self.bare.solid.triangles, room.bounds) for room in self.compartments}
        return {room: Solid(space).volume if len(space) else 0.0 for room, space in spaces.items()}

    def tank_levels(
        self, bounds: Sequence[tuple[float, float]], permeability: float
    ) -> tuple[Level, ...] | None:
        """The sounding table of a tank that fills the bare hull within (low, high) bounds [m] in x, y and z.

        Volumes and inertias are multiplied by `permeability`. None if the hull has next to nothing there.
        """
        inside = self.space(bounds)
        if inside is None:
            return None
        # The lids of the cuts may reach past the shell, where they cancel. The tank ends where its volume does.
        shell = within(self.bare.solid.triangles, bounds, closed=False)
        space = Solid(inside)
        probe = np.linspace(space.low[2], space.high[2], 201)
        volumes = space.immerse(np.tile(UNIT, (len(probe), 1, 1)), probe).volume
        is_wet = (volumes > 1e-9) & (volumes < space.volume - 1e-9)
        if len(shell) and not is_wet[1]:
            space.low[2] = shell[..., 2].min()
        if len(shell) and not is_wet[-2]:
            space.high[2] = shell[..., 2].max()
        return soundings(space, permeability)

    @cached_property
    def depth(self) -> float:
        """The height [m] of the deck edge above the baseline amidships, or of the hull's top if it has no
        edge there.
        """
        middle = self.length / 2
        (x0, x1), (z0, z1) = self.deck_edge[..., 0].T, self.deck_edge[..., 2].T
        across = (x0 <= middle) != (x1 <= middle)
        heights = z0[across] + (z1 - z0)[across] * (middle - x0[across]) / (x1 - x0)[across]
        return float(heights.min() if len(heights) else self.bare.solid.high[2])

    @cached_property
    def _step(self) -> float:
        return 0.05 if self.depth - self.bare.solid.low[2] > 2 else 0.025

    def _trims(self, percents: Iterable[int]) -> list[float]:
        return [round(percent * round(self.length / 100, 2), 2) + 0.0 for percent in percents]

    def hydrostatics(self, trims: Sequence[float] | None = None) -> HullTable:
        """The hull's hydrostatic table, from well below the lightship's draught up to the deck.

        `trims` [m] are positive by the stern. None gives each 1% of the length from −6% to 6%. Raises InputError if the
        lightship would not float with a dry deck.
        """
        solid, stated = self.hull.solid, self.shape.lightest
        lightship = stated / self.density if stated else _LIGHTEST_SHARE * solid.volume
        if lightship >= 0.95 * solid.volume:
            cause = Notice(
                "the whole hull displaces {volume:.3f} t, and the lightship would sink it",
                volume=solid.volume * self.density,
            )
            raise InputError.at(
                self.file, None, cause, Notice("Check the hull's units and the lightship's mass.")
            )
        trims = trims or self._trims(_TRIM_PERCENTS)
        # The vessel turns about its centre of flotation, so a steep trim moves the draught amidships.
        shift = max(0.01 * self.length, 0.15 * max(map(abs, trims)))
        shallowest = level_for(solid, 0.75 * lightship, UNIT) - shift
        steps = np.arange(
            np.floor(max(shallowest, solid.low[2]) / self._step), np.ceil(self.depth / self._step - 1e-6)
        )
        table = (
            hydrostatics(self.hull, np.round(steps * self._step, 3), trims, self.length, self.density)
            if len(steps)
            else None
        )
        if not (table and table.sheets):
            cause = Notice("the lightship would float with her deck under water")
            raise InputError.at(
                self.file, None, cause, Notice("Check the hull's units and the lightship's mass.")
            )
        return table

    def heeled_tables(self, upright: HullTable) -> tuple[HullTable, HullTable]:
        """The hull's tables of cross curves, KN [m], and of immersion angles [°], at the trims of the
        `upright` table.
        """
        own = (
            upright
            if upright.file == self.file
            else self.hydrostatics([sheet.trim for sheet in upright.sheets])
        )
        points = {
            kind: found for kind in ("deck_edge", "flooding", "hatch") if (found := self.points_of(kind))
        }
        every = max(2, len(own.level.columns["draught"]) // 30)
        return heeled_tables(self.hull, own, every, self.length, self.density, points)

    @cached_property
    def tables(self) -> tuple[HullTable, HullTable, HullTable]:
        """The hull's hydrostatics, cross curves and immersion angles, at trims up to 6% of the length either way."""
        upright = self.hydrostatics()
        return upright, *self.heeled_tables(upright)

    @cached_property
    def steep_tables(self) -> tuple[HullTable, HullTable, HullTable]:
        """The hull's hydrostatics, cross curves and immersion angles, at trims up to 16% of the length either way."""
        steep = self.hydrostatics(
            self._trims(way * percent for percent in _STEEP_PERCENTS for way in (-1, 1))
        )
        first, second, third = (
            HullTable(self.file, tuple(sorted((*usual.sheets, *more.sheets), key=lambda sheet: sheet.trim)))
            for usual, more in zip(self.tables, (steep, *self.heeled_tables(steep)), strict=True)
        )
        return first, second, third


@lru_cache(maxsize=1)
def model_of(shape: HullShape) -> HullModel:
    """The model of a hull's shape. The last one is kept, since its tables are slow to make.

    The reader, the study and the next preview all ask for the same one.
    """
    return HullModel(shape)

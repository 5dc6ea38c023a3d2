"""What keeps an open boat up when she is full of water: [swamped] in vessel.toml."""

from booklet.support.measures import Coordinate, Density, Mass, Volume
from booklet.support.toml_file import Line, Section


class Material(Section):
    """A part of her lightship, with the density [t/m³] of what it is made of."""

    name: Line
    mass: Mass
    density: Density
    lcg: Coordinate
    tcg: Coordinate = 0.0
    vcg: Coordinate


class Foam(Section):
    """A block or a sealed tank [m³]. Its own mass is in the lightship."""

    name: Line
    volume: Volume
    lcg: Coordinate
    tcg: Coordinate = 0.0
    vcg: Coordinate


class Buoyancy(Section):
    material: tuple[Material, ...] = ()
    foam: tuple[Foam, ...] = ()

"""What keeps an open boat up when it is full of water: [swamped] in vessel.toml."""

from booklet.support.measures import Coordinate, Density, Mass, Volume
from booklet.support.toml_file import Line, Section


class Material(Section):
    """A part of the vessel's lightship, with the density [t/m³] of what it is made of."""

    name: Line
    mass: Mass
    density: Density
    lcg: Coordinate
    tcg: Coordinate = 0.0
    vcg: Coordinate


class Foam(Section):
    """A block of foam or a sealed tank, with its volume [m³] and centre [m]. Its own mass is in the lightship."""

    name: Line
    volume: Volume
    lcg: Coordinate
    tcg: Coordinate = 0.0
    vcg: Coordinate


class Buoyancy(Section):
    """The materials and foam that displace water when the boat is swamped: [swamped] in vessel.toml."""

    material: tuple[Material, ...] = ()
    foam: tuple[Foam, ...] = ()

"""Openings and compartments, which need a hull."""

from dataclasses import dataclass

OPENING_KINDS = ("flooding", "hatch", "deck_edge", "weathertight")


@dataclass(frozen=True)
class Opening:
    """The lowest point of an opening [m]."""

    name: str
    kind: str
    x: float
    y: float
    z: float
    file: str
    line: int


@dataclass(frozen=True)
class Compartment:
    """The whole breadth between two bulkheads [m]. Water can fill the share `permeability` of it."""

    name: str
    aft: float
    fwd: float
    permeability: float
    file: str = ""
    line: int | None = None

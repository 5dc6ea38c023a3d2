"""What can come aboard, other than liquids in tanks."""

from dataclasses import dataclass

LOAD_KINDS = (
    "crew",
    "provisions",
    "gear",
    "ice",
    "boxes_deck",
    "catch_hold",
    "catch_deck",
    "catch_hoist",
    "passengers",
    "luggage",
    "cargo",
)


@dataclass(frozen=True)
class Load:
    """A load at 100%: mass [t] and centre [m]. Gear in use sits at `vcg_on_deck`."""

    id: str
    name: str
    kind: str
    mass: float
    lcg: float
    tcg: float
    vcg: float
    vcg_on_deck: float | None
    file: str
    line: int

"""What can come aboard, other than liquids in tanks."""

from dataclasses import dataclass

from booklet.vessel.kinds import KINDS, Kind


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

    @property
    def traits(self) -> Kind:
        return KINDS[self.kind]

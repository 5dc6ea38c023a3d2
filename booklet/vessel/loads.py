"""What can come aboard, other than liquids in tanks."""

from dataclasses import dataclass

from booklet.vessel.kinds import KINDS, Kind

STOWAGES = ("boxed", "bulk")


@dataclass(frozen=True)
class Load:
    """A load at 100%: mass [t], centre and size [m]. Gear in use sits at `vcg_on_deck`.

    `fsm` [t·m] is that of bulk that can run, and `least` the percent that must stay aboard.
    """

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
    length: float | None = None
    breadth: float | None = None
    height: float | None = None
    divisions: int = 0
    fsm: float = 0.0
    count: int | None = None
    appliance: str = ""
    least: float = 0.0

    @property
    def traits(self) -> Kind:
        return KINDS[self.kind]

    @property
    def is_bulk(self) -> bool:
        return self.fsm > 0

    def vcg_with(self, mass: float) -> float:
        """[m] with `mass` [t] of it aboard. With no height the centre stays where it is when full."""
        if not (self.height and self.mass and self.traits.settles):
            return self.vcg
        share = min(mass / self.mass, 1.0) if self.traits.place == "hull" else mass / self.mass
        return self.vcg - (1 - share) * self.height / 2


def bulk_moment(mass: float, breadth: float, height: float, divisions: int) -> float:
    """[t·m] of a box part full of bulk: ρ·l·b³ / 12(n + 1)², where ρ·l = mass / (b·h)."""
    return mass * breadth**2 / (12 * height * (divisions + 1) ** 2)

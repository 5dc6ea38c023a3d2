"""What can come aboard, other than liquids in tanks."""

from dataclasses import dataclass

from booklet.vessel.kinds import KINDS, LoadKind

STOWAGES = ("boxed", "bulk")
# [t/m³] of catch in bulk whose density is not given: fish with the sea water between them.
BULK_CATCH_DENSITY = 1.025


@dataclass(frozen=True)
class Load:
    """A load at 100%: mass [t], centre and size [m]. Gear in use sits at `vcg_on_deck`.

    `fsm` [t·m] is that of bulk that can run, `density` [t/m³] is as stowed, and `least` is the percent that must
    stay aboard. `bulk_capacity` [t] is the bulk that would fill its hold to the top, where the hold's shape is known.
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
    density: float | None = None
    bulk_capacity: float | None = None

    @property
    def traits(self) -> LoadKind:
        """What is known of every load of this kind, such as its place and whether it has a limit."""
        return KINDS[self.kind]

    @property
    def is_bulk(self) -> bool:
        """Whether the load can run like a liquid, and so has a free-surface moment."""
        return self.fsm > 0

    @property
    def volume(self) -> float | None:
        """The volume [m³] of the load's box, or None unless all three sides are given."""
        return (
            self.length * self.breadth * self.height if self.length and self.breadth and self.height else None
        )

    @property
    def hold_capacity(self) -> float | None:
        """The mass [t] that fills its hold. None on deck, or if its density and box do not say."""
        is_known = self.traits.place == "hull" and self.density and self.volume
        return (self.density or 0.0) * (self.volume or 0.0) if is_known else None

    @property
    def capacity(self) -> float:
        """The most [t] that its place holds at its height: the listed mass, or more if its density and box show it."""
        may_grow = self.traits.place == "deck" or self.kind == "cargo"
        by_its_box = (self.density or 0.0) * (self.volume or 0.0) if may_grow else 0.0
        return max(self.mass, by_its_box)

    @property
    def is_counted(self) -> bool:
        """Whether the skipper counts it by the piece: it has a count, and is not catch."""
        return bool(self.count and self.traits.place == "deck" and not self.traits.settles)

    @property
    def unit_mass(self) -> float:
        """The mass [t] of one pot or box, or all of it if it has no count."""
        return self.mass / (self.count or 1)

    def vcg_with(self, mass: float) -> float:
        """The load's VCG [m] with `mass` [t] of it aboard.

        Unless it settles and has a height, the centre stays where it is when full. More than is listed is piled on
        top, at the density of its place, except in a hold.
        """
        if not (self.height and self.mass and self.traits.settles):
            return self.vcg
        piled = 0.0 if self.traits.place == "hull" else max(mass - self.mass, 0.0) / self.capacity
        return self.vcg + (min(mass / self.mass, 1.0) - 1 + piled) * self.height / 2


def bulk_moment(mass_per_metre_of_height: float, breadth: float, divisions: int) -> float:
    """Free-surface moment [t·m] of a box part full of bulk: ρ·l·b³ / 12(n + 1)², where ρ·l·b is given in t/m."""
    return mass_per_metre_of_height * breadth**2 / (12 * (divisions + 1) ** 2)

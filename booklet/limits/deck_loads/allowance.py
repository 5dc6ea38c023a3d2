"""The terms on which a loading is permitted: a situation, and what may be on deck in it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import floor
from typing import Literal, Self

from booklet.stability.pots import number_of, stacked
from booklet.verdict.search.choices import Fill
from booklet.vessel.kinds import KINDS, LIMITED, WEIGHED_ON_DECK
from booklet.vessel.model import Vessel

LEAST_STORES = 10.0


@dataclass(frozen=True)
class Situation:
    """A range of loadings, by the state of the stores, hold, wells, gear and ice.

    Fuel and stores are at `stores_from` percent or more. If `iced`, the vessel may have frozen spray on it.
    """

    stores_from: float = LEAST_STORES
    hold: Fill = "any"
    wells: Fill = "any"
    iced: bool = False
    gear: Literal["any", "stowed", "wet"] = "any"

    def takes_in(self, other: "Situation") -> bool:
        """Whether every loading of the `other` situation is also one of this situation."""
        return (
            self.stores_from <= other.stores_from
            and self.hold in ("any", other.hold)
            and self.wells in ("any", other.wells)
            and self.gear in ("any", other.gear)
            and self.iced >= other.iced
        )


@dataclass(frozen=True)
class Allowance:
    """By kind, the multiple of each listed load that may be on deck or hoisted. Of a kind left out, none may."""

    shares: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def at(cls, vessel: Vessel, factor: float) -> Self:
        """The allowance of the listed loads times one `factor`, but never more pots than listed, nor a heavier lift.

        A pot boat cannot work unless it can lift a pot, so its lift is granted first: its `factor` starts at −1.
        """
        rest = max(factor, 0.0)
        lift = factor + 1 if vessel.mass_of("pots") else factor
        return cls(
            dict.fromkeys(WEIGHED_ON_DECK, rest) | {"pots": min(rest, 1.0), "catch_hoist": min(lift, 1.0)}
        )

    def having(self, **shares: float) -> "Allowance":
        """A copy of the allowance with these multiples for the kinds named."""
        return Allowance({**self.shares, **shares})

    def share(self, kind: str) -> float:
        """The multiple of the listed loads of a `kind` that is allowed. It is 0 for a kind left out."""
        return self.shares.get(kind, 0.0)

    def pots(self, vessel: Vessel) -> int:
        """The number of whole pots that is allowed on deck."""
        return floor(self.share("pots") * number_of(vessel.loads_of("pots")) + 1e-9)

    def masses(self, vessel: Vessel) -> dict[str, float]:
        """The most [t] of each load that has a limit, by id."""
        scaled = {load.id: self.share(kind) * load.mass for kind in LIMITED for load in vessel.loads_of(kind)}
        return scaled | stacked(vessel.loads_of("pots"), self.pots(vessel))

    def lifts(self, vessel: Vessel) -> dict[str, float]:
        """The most [t] that each appliance may hoist, by name. One that is listed with no mass is left out."""
        listed = {name: sum(load.mass for load in lift) for name, lift in vessel.appliances.items()}
        return {name: self.share("catch_hoist") * mass for name, mass in listed.items() if mass}

    def most(self, vessel: Vessel, kind: str) -> float | None:
        """The most that is allowed of a `kind` of load, in tonnes or as a number of pots. None if none is listed.

        Of several lifting appliances, it is the least.
        """
        if not vessel.loads_of(kind):
            return None
        if KINDS[kind].is_stacked:
            return self.pots(vessel)
        if KINDS[kind].place == "hanging":
            return min(self.lifts(vessel).values(), default=0.0)
        return self.share(kind) * vessel.mass_of(kind)

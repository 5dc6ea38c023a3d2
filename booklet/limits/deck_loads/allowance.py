"""What may be on deck and hoisted, all at once."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from math import floor
from typing import Self

from booklet.stability.loading import Stowage
from booklet.stability.pots import number_of, stacked
from booklet.text.skippers_weights import round_weight
from booklet.verdict.search.orders import SLACK
from booklet.vessel.kinds import KINDS
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel

# Twin derricks may differ by this share of the heavier one's load, unless the vessel bears more.
_TWIN_SLACK = 0.2
_GRAM = 1e-6
# A limit under this share of the listed load is printed as none.
_LEAST_SHARE = 0.01


def are_twin_derricks(lift: Sequence[Load]) -> bool:
    """Whether one appliance lifts to port and to starboard at once."""
    sides = {load.tcg > 0 for load in lift if load.mass and load.tcg}
    return len(sides) == 2


def side_masses(lift: Sequence[Load], masses: Mapping[str, float]) -> tuple[float, float]:
    """The mass [t] that hangs from an appliance to port, and that to starboard."""
    port, starboard = (sum(masses.get(one.id, 0.0) for one in lift if side * one.tcg > 0) for side in (-1, 1))
    return port, starboard


def weighed_loads(vessel: Vessel) -> list[Load]:
    """The loads on deck or hoisted that have a mass, and whose limit is a weight."""
    return [
        load for load in vessel.loads or () if load.mass and load.traits.limit and not load.traits.is_stacked
    ]


@dataclass(frozen=True)
class Allowance:
    """The most [t] of each weighed load on deck or hoisted, by id, and the number of `pots`. Of a load left out, none.

    `differences` [t] are the most by which the two sides of twin derricks may differ, by the appliance's name.
    The listed cargo is always allowed, and `more_cargo` [t] besides, by id.
    """

    loads: Mapping[str, float] = field(default_factory=dict)
    pots: int = 0
    differences: Mapping[str, float] = field(default_factory=dict)
    more_cargo: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def listed(cls, vessel: Vessel) -> Self:
        """The allowance of every load as it is listed."""
        loads = {load.id: load.mass for load in weighed_loads(vessel)}
        twins = {
            name: side_masses(one, loads) for name, one in vessel.appliances.items() if are_twin_derricks(one)
        }
        differences = {
            name: min(max(two) * (1 + _TWIN_SLACK) - min(two), max(two)) for name, two in twins.items()
        }
        return cls(loads, number_of(vessel.loads_of("pots")), differences)

    @classmethod
    def utmost(cls, vessel: Vessel) -> Self:
        """The allowance of all that each place on deck can hold, and of each lift as it is listed."""
        listed = cls.listed(vessel)
        return replace(listed, loads={load.id: load.capacity for load in weighed_loads(vessel)})

    def toward(self, other: "Allowance", share: float) -> "Allowance":
        """The allowance that lies this `share` of the way to the `other`. Pots are whole."""

        def between(ours: Mapping[str, float], theirs: Mapping[str, float]) -> dict[str, float]:
            ends = {name: (ours.get(name, 0.0), theirs.get(name, 0.0)) for name in {**ours, **theirs}}
            return {
                name: high if share == 1 else low + share * (high - low) for name, (low, high) in ends.items()
            }

        pots = floor(self.pots + share * (other.pots - self.pots) + 1e-9)
        differences, cargo = (
            between(self.differences, other.differences),
            between(self.more_cargo, other.more_cargo),
        )
        return Allowance(between(self.loads, other.loads), pots, differences, cargo)

    def with_loads_of(self, other: "Allowance", loads: Iterable[Load]) -> "Allowance":
        """This allowance, with the `other` one's figures for these loads."""
        taken = list(loads)
        masses = {load.id: other.loads.get(load.id, 0.0) for load in taken if not load.traits.is_stacked}
        names = {load.appliance for load in taken if load.traits.place == "hanging"}
        differences = {
            name: other.differences.get(name, 0.0) for name in names & {*self.differences, *other.differences}
        }
        pots = other.pots if any(load.traits.is_stacked for load in taken) else self.pots
        return Allowance({**self.loads, **masses}, pots, {**self.differences, **differences}, self.more_cargo)

    def without(self, loads: Iterable[Load]) -> "Allowance":
        """This allowance with none of these loads."""
        return self.with_loads_of(Allowance(), loads)

    def masses(self, vessel: Vessel) -> dict[str, float]:
        """The most [t] of each load that has a limit, by id, with the pots in their tiers."""
        weighed = {load.id: self.loads.get(load.id, 0.0) for load in weighed_loads(vessel)}
        return weighed | stacked(vessel.loads_of("pots"), self.pots)

    def cargo(self, vessel: Vessel) -> dict[str, float]:
        """The most cargo [t] in each place, by id."""
        return {
            one.id: one.mass + self.more_cargo.get(one.id, 0.0)
            for one in vessel.loads_of("cargo")
            if one.mass
        }

    def tonnes(self, vessel: Vessel) -> float:
        """The total mass [t] that is allowed on deck and hoisted, and as cargo beyond what is listed."""
        return sum(self.masses(vessel).values()) + sum(self.more_cargo.values())

    def lifts(self, vessel: Vessel) -> dict[str, float]:
        """The most [t] that each appliance may hoist in all, by name. One that is listed with no mass is left out."""
        return {
            name: sum(self.loads.get(load.id, 0.0) for load in lift)
            for name, lift in vessel.appliances.items()
            if any(load.mass for load in lift)
        }

    def most(self, vessel: Vessel, kind: str) -> float:
        """The most that is allowed of a `kind` of load, in tonnes or as a number of pots.

        Of several appliances that lift that kind, it is the least.
        """
        if KINDS[kind].is_stacked:
            return self.pots
        if KINDS[kind].place == "hanging":
            own = {load.appliance for load in vessel.loads_of(kind)}
            return min((tonnes for name, tonnes in self.lifts(vessel).items() if name in own), default=0.0)
        return sum(self.loads.get(load.id, 0.0) for load in vessel.loads_of(kind))

    def covers(self, other: "Allowance", vessel: Vessel, loads: Iterable[Load]) -> bool:
        """Whether this allows at least as much of each of these loads as the `other` does."""
        ours, theirs = self.masses(vessel), other.masses(vessel)
        return all(ours.get(load.id, 0.0) >= theirs.get(load.id, 0.0) - _GRAM for load in loads)

    def is_all(self, vessel: Vessel, loads: Iterable[Load]) -> bool:
        """Whether this allows all of these loads that their places hold, or that their gear is rated for."""
        most = self.masses(vessel) | self.cargo(vessel)
        utmost = Allowance.utmost(vessel).masses(vessel)
        return all(most.get(load.id, 0.0) >= utmost.get(load.id, load.capacity) - _GRAM for load in loads)

    def rounded(self, vessel: Vessel) -> "Allowance":
        """The allowance as the guide prints it: in whole boxes, or else rounded down as a skipper would.

        A load that is allowed as it is listed, in three figures, keeps the third.
        """
        system = vessel.settings.units

        def printed(load: Load, tonnes: float) -> float:
            if load.is_counted:
                return load.unit_mass * floor(tonnes / load.unit_mass + 1e-9)
            listed = round_weight(load.mass, system, 3)
            is_whole = min(tonnes, listed) >= load.mass - _GRAM
            return max(
                round_weight(tonnes if tonnes >= _LEAST_SHARE * load.mass else 0.0, system), listed * is_whole
            )

        loads = {load.id: printed(load, self.loads.get(load.id, 0.0)) for load in weighed_loads(vessel)}
        differences = {name: round_weight(tonnes, system) for name, tonnes in self.differences.items()}
        more = {
            load.id: max(round_weight(load.mass + self.more_cargo[load.id], system) - load.mass, 0.0)
            for load in vessel.loads_of("cargo")
            if load.id in self.more_cargo
        }
        return Allowance(loads, self.pots, differences, more)

    def allows(self, vessel: Vessel, stowage: Stowage) -> bool:
        """Whether a `stowage` is within every figure, with one appliance at work and the pots rightly stacked."""
        aboard = stowage.loads
        at_work = {
            name: lift for name, lift in vessel.appliances.items() if any(aboard.get(one.id) for one in lift)
        }
        twins = {name: side_masses(lift, aboard) for name, lift in at_work.items() if are_twin_derricks(lift)}
        return (
            all(
                aboard.get(one.id, 0.0) <= self.loads.get(one.id, 0.0) + _GRAM
                for one in weighed_loads(vessel)
            )
            and len(at_work) < 2
            and all(
                max(two) - min(two) <= self.differences.get(name, 0.0) + _GRAM for name, two in twins.items()
            )
            and pots_aboard(vessel, stowage) <= self.pots + 1e-4
            and _are_stacked(vessel, stowage)
        )

    def cut_down(self, vessel: Vessel, stowage: Stowage) -> Stowage:
        """The stowage with each load cut down to the most that this allowance gives it."""
        aboard = dict(stowage.loads)
        most = {load.id: self.loads.get(load.id, 0.0) for load in weighed_loads(vessel)} | self.cargo(vessel)
        aboard |= {name: min(aboard[name], tonnes) for name, tonnes in most.items() if name in aboard}
        for name, lift in vessel.appliances.items():
            if are_twin_derricks(lift):
                aboard |= within_difference(lift, aboard, self.differences.get(name, 0.0))
        if pots_aboard(vessel, stowage) > self.pots + 1e-4:
            aboard |= stacked(vessel.loads_of("pots"), self.pots)
        return replace(stowage, loads=aboard)


def within_difference(
    lift: Sequence[Load], masses: Mapping[str, float], difference: float
) -> dict[str, float]:
    """The loads [t] of twin derricks by id, with the heavier side eased to within `difference` [t] of the other."""
    port, starboard = side_masses(lift, masses)
    heavier, side = max(port, starboard), 1 if starboard > port else -1
    share = min((min(port, starboard) + difference) / heavier, 1.0) if heavier else 1.0
    return {one.id: masses.get(one.id, 0.0) * (share if side * one.tcg > 0 else 1.0) for one in lift}


def pots_aboard(vessel: Vessel, stowage: Stowage) -> float:
    """The number of pots in a stowage, by their weight."""
    return sum(stowage.loads.get(row.id, 0.0) / row.unit_mass for row in vessel.loads_of("pots") if row.mass)


def pot_tiers(vessel: Vessel) -> list[list[Load]]:
    """The rows of pots at each height, the lowest first."""
    rows = sorted((row for row in vessel.loads_of("pots") if row.mass), key=lambda row: row.vcg)
    return [list(tier) for _, tier in groupby(rows, key=lambda row: row.vcg)]


def _are_stacked(vessel: Vessel, stowage: Stowage) -> bool:
    """Whether no row is overfull, each tier is even, and each is full before the next is begun."""
    tiers = [[100 * stowage.loads.get(row.id, 0.0) / row.mass for row in tier] for tier in pot_tiers(vessel)]
    return all(max(tier) <= min(100, min(tier) + SLACK) + 1e-4 for tier in tiers) and all(
        min(lower) >= 100 - 1e-4 or not any(upper) for lower, upper in pairwise(tiers)
    )

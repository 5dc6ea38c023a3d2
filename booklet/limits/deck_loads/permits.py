"""The skipper's limits: those that always hold, and the situations that earn more."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import product

from booklet.limits.deck_loads.allowance import LEAST_STORES, Allowance, Situation
from booklet.limits.deck_loads.solver import DeckLoadSolver
from booklet.rules.largest import Limit
from booklet.rules.standard import standard_conditions, stow
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed, attempt
from booklet.verdict.search.choices import Fill
from booklet.vessel.kinds import LIMITED, WEIGHED_ON_DECK
from booklet.vessel.model import Vessel

_HALF_STORES = 50.0
# A situation is printed if it earns this many times more. The guide has room for so many.
_WORTH_PRINTING, _MOST_SITUATIONS = 1.15, 6


@dataclass(frozen=True)
class Permit:
    """What may be on deck and hoisted in one situation.

    With no `allowance`, some loading of the situation fails with a bare deck, or could not be assessed.
    """

    situation: Situation
    allowance: Allowance | None
    found: Limit

    def limit(self, vessel: Vessel, kind: str) -> Limit:
        """The most of a `kind` of load that this permit allows, in tonnes or as a number of pots, and what sets it.

        A kind that is listed with no mass gets 0. There is no value for one that is not listed, or with no allowance.
        """
        if not vessel.mass_of(kind) and vessel.loads is not None:
            return Limit(
                0.0 if self.allowance and vessel.loads_of(kind) else None,
                reason=Message("None was studied, so none may be carried."),
            )
        return replace(self.found, value=self.allowance.most(vessel, kind) if self.allowance else None)

    def tonnes(self, vessel: Vessel) -> float:
        """The total mass [t] that this permit allows on deck and hoisted, or 0 with no allowance."""
        return sum(self.allowance.masses(vessel).values()) if self.allowance else 0.0


@dataclass(frozen=True)
class Permits:
    """What may be on deck and hoisted, each part solved when it is first read."""

    solver: DeckLoadSolver

    @property
    def _anyhow(self) -> Situation:
        """The widest situation, which takes in every permitted loading."""
        return Situation(iced=self.solver.vessel.settings.ices)

    @cached_property
    def _widest(self) -> Permit | NotAssessed:
        # Stowing a condition raises if the folder does not say what the vessel carries.
        stowage = attempt(lambda: stow(self.solver.vessel, standard_conditions()["arrival-full"]))
        return (
            stowage
            if isinstance(stowage, NotAssessed)
            else attempt(lambda: _permit(self.solver, self._anyhow))
        )

    @property
    def always(self) -> Permit:
        """The permit that holds in every permitted loading.

        It has no allowance if some loading is not shown to comply.
        """
        if isinstance(self._widest, NotAssessed):
            return Permit(self._anyhow, None, Limit(None, reason=self._widest.reason))
        return self._widest

    @cached_property
    def situations(self) -> tuple[Permit, ...]:
        """A Permit for each situation, such as a full hold, that allows enough more than `always` to be printed.

        There are six at most, from the least load to the most.
        """
        vessel, kept = self.solver.vessel, [self.always]
        for situation in () if isinstance(self._widest, NotAssessed) else _situations(vessel):
            wider = [permit for permit in kept if permit.allowance and permit.situation.takes_in(situation)]
            best = max(wider, key=lambda permit: permit.tonnes(vessel), default=None)
            if situation != self._anyhow and not (best and _is_enough(vessel, best)):
                permit = _permit(self.solver, situation)
                if permit.allowance and (best is None or _earns_more(vessel, permit, best)):
                    kept.append(permit)
        return tuple(_fewest(vessel, kept[1:]))

    @property
    def granted(self) -> tuple[Permit, ...]:
        """The permits that allow any loading at all, the widest first."""
        return tuple(permit for permit in (self.always, *self.situations) if permit.allowance)


def _permit(solver: DeckLoadSolver, situation: Situation) -> Permit:
    vessel = solver.vessel
    uncapped = vessel.mass_of(*WEIGHED_ON_DECK)
    span = (
        -1.0 if vessel.mass_of("pots") else 0.0,
        max(solver.model.table_mass_range / uncapped, 1.0) if uncapped else 1.0,
    )
    found = solver.largest(situation, partial(Allowance.at, vessel), span)
    return Permit(situation, None if found.value is None else Allowance.at(vessel, found.value), found)


def _situations(vessel: Vessel) -> Iterator[Situation]:
    """The situations to try, the widest first. A pot table goes by the wells, if any, and not by the hold as well."""
    fills: tuple[Fill, ...] = ("any", "full", "empty")
    has_wells = any(tank.use in ("any", "empty-or-full") for tank in vessel.wells)
    has_hold = bool(vessel.mass_of("catch_hold")) and not (has_wells and vessel.mass_of("pots"))
    has_stores = any(tank.traits.is_consumable for tank in vessel.tanks or ())
    every = product(
        (LEAST_STORES, _HALF_STORES)[: 1 + has_stores],
        fills if has_hold else fills[:1],
        fills if has_wells else fills[:1],
        (True, False) if vessel.settings.ices else (False,),
    )
    return iter(sorted((Situation(*terms) for terms in every), key=_narrowness))


def _narrowness(situation: Situation) -> int:
    """The number of terms by which a situation restricts the loading."""
    return sum(
        (
            situation.stores_from > LEAST_STORES,
            situation.hold != "any",
            situation.wells != "any",
            not situation.iced,
        )
    )


def _is_enough(vessel: Vessel, permit: Permit) -> bool:
    """Whether a permit leaves nothing for a narrower one to add: it allows all the pots, or twice the listed loads."""
    wanted = 1.0 if vessel.mass_of("pots") or not vessel.mass_of(*WEIGHED_ON_DECK) else 2.0
    return not vessel.mass_of(*LIMITED) or (permit.found.value or 0.0) >= wanted


def _earns_more(vessel: Vessel, permit: Permit, wider: Permit) -> bool:
    """Whether a permit allows enough more than a `wider` one to be worth printing."""
    now, before = permit.tonnes(vessel), wider.tonnes(vessel)
    completes = _is_enough(vessel, permit) and bool(vessel.mass_of("pots"))
    return completes or now >= max(_WORTH_PRINTING * before, before + 0.05 * vessel.mass_of(*LIMITED))


def _fewest(vessel: Vessel, permits: Sequence[Permit]) -> list[Permit]:
    """The permits that fit in the guide, from the least load to the most.

    Those that would be missed least are dropped.
    """
    kept = list(permits)

    def loss(permit: Permit) -> float:
        wider = [
            one.tonnes(vessel)
            for one in kept
            if one is not permit and one.situation.takes_in(permit.situation)
        ]
        gain = permit.tonnes(vessel) - max(wider, default=-vessel.mass_of(*LIMITED))
        return gain / 2.0 ** _narrowness(permit.situation)

    while len(kept) > _MOST_SITUATIONS:
        kept.remove(min(kept, key=loss))
    return sorted(kept, key=lambda permit: permit.tonnes(vessel))

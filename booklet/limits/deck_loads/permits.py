"""The skipper's limits: those that always hold, the situations that earn more, and the filling of wells at sea."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal

from booklet.limits.deck_loads.allowance import Allowance
from booklet.limits.deck_loads.cargo import cargo_raised
from booklet.limits.deck_loads.choosing_orders import with_best_orders
from booklet.limits.deck_loads.permit import WORTH, Permit, each_raised, in_proportion, raised_toward
from booklet.limits.deck_loads.solver import DeckLoadSolver
from booklet.rules.largest import Limit, loses_gz
from booklet.rules.standard import homeward
from booklet.rules.state import FloatingState
from booklet.stability.loading import Stowage
from booklet.text.unknown import NotAssessed, attempt, or_none
from booklet.verdict.search.situation import HALF_STORES, Fill, Situation, changing_wells, is_in
from booklet.vessel.kinds import LIMITED
from booklet.vessel.model import Vessel

# Each picture of the guide has room for so many further lines.
_MOST_LINES = 2


@dataclass(frozen=True)
class Permits:
    """What may be on deck and hoisted, each part solved when it is first read. `unordered` has no orders yet."""

    unordered: DeckLoadSolver

    @property
    def vessel(self) -> Vessel:
        """The vessel whose limits these are."""
        return self.unordered.vessel

    @property
    def widest(self) -> Situation:
        """The situation that takes in every permitted loading, but for the filling of wells."""
        return Situation(iced=self.vessel.settings.ices)

    @cached_property
    def _ordered(self) -> tuple[DeckLoadSolver, Permit] | NotAssessed:
        stowage = attempt(lambda: homeward(self.vessel))
        return (
            stowage
            if isinstance(stowage, NotAssessed)
            else attempt(lambda: with_best_orders(self.unordered, self.widest))
        )

    @property
    def solver(self) -> DeckLoadSolver:
        """The solver under the orders that the guide gives."""
        return self.unordered if isinstance(self._ordered, NotAssessed) else self._ordered[0]

    @cached_property
    def always(self) -> Permit:
        """The permit that holds in every permitted loading.

        It has no allowance if some loading is not shown to comply, whatever the orders.
        """
        if isinstance(self._ordered, NotAssessed):
            return Permit(self.widest, None, Limit(None, reason=self._ordered.reason))
        return cargo_raised(self.solver, each_raised(*self._ordered))

    @cached_property
    def extremes(self) -> list[FloatingState]:
        """The worst states under the limits that always hold, with the lightest, deepest and most trimmed."""
        return self.solver.worst_states(self.widest, self.always.allowance) if self.always.allowance else []

    @property
    def trims(self) -> list[float]:
        """Trims [m, by the stern] of permitted loadings, among which are the least and the greatest."""
        return [afloat.trim or 0.0 for state in self.extremes if (afloat := or_none(state.flotation))]

    @property
    def trims_past_tables(self) -> bool:
        """Whether some GZ is taken off, for trim, in any loading under the limits that always hold."""
        return any(map(loses_gz, self.extremes))

    @property
    def pictured(self) -> Literal["hold", "wells"] | None:
        """What the guide's pictures go by: the hold, or on a pot boat its wells. None if it has one picture."""
        vessel, has_hold = self.vessel, self.vessel.mass_of("catch_hold")
        if vessel.is_open or "fishing" not in vessel.services or not (has_hold or changing_wells(vessel)):
            return None
        return "wells" if changing_wells(vessel) and (vessel.mass_of("pots") or not has_hold) else "hold"

    def picture_of(self, fill: Fill) -> Situation:
        """The situation of the picture in which the hold, or the wells, are `empty`, `full` or at `any` level."""
        return (
            replace(self.widest, wells=fill) if self.pictured == "wells" else replace(self.widest, hold=fill)
        )

    def narrower_than(self, situation: Situation) -> list[Situation]:
        """The situations that are narrower than a picture's by one thing, such as no frozen spray."""
        return [narrowed(situation) for narrowed in self._narrowings()]

    def best_in(self, situation: Situation) -> Permit:
        """The permit that allows most, of those that hold throughout a situation. With none, it is `always`."""
        return self._best(situation, self.situations)

    def _best(self, situation: Situation, permits: Sequence[Permit]) -> Permit:
        wider = [
            one for one in (self.always, *permits) if one.allowance and one.situation.takes_in(situation)
        ]
        return max(wider, key=lambda permit: permit.tonnes(self.vessel), default=self.always)

    @cached_property
    def situations(self) -> tuple[Permit, ...]:
        """A Permit for each situation that allows enough more than a wider one to be printed, from the least load up.

        A situation is that of a picture, or is narrower by one thing, such as no frozen spray.
        """
        if isinstance(self._ordered, NotAssessed) or (
            self.vessel.is_open and "fishing" in self.vessel.services
        ):
            return ()
        pictures = [self.picture_of(fill) for fill in ("any", "empty", "full")][: 3 if self.pictured else 1]
        kept = self._earning(pictures[1:], [], Allowance.utmost(self.vessel))
        listed = Allowance.listed(self.vessel)
        lines = [
            self._earning([narrowed(one) for one in pictures], kept, listed)
            for narrowed in self._narrowings()
        ]
        lines.sort(key=lambda line: -sum(self._gain(permit, kept) for permit in line))
        kept += [permit for line in lines[:_MOST_LINES] for permit in line]
        kept += self._without_passengers()
        return tuple(sorted(kept, key=lambda permit: permit.tonnes(self.vessel)))

    def _without_passengers(self) -> list[Permit]:
        """The permit for a vessel with none of its passengers aboard, if that allows more cargo or a heavier lift."""
        vessel, always, situation = self.vessel, self.always, replace(self.widest, passengers="none")
        if "fishing" in vessel.services or not vessel.mass_of("passengers"):
            return []
        start = (
            replace(always, situation=situation)
            if always.allowance
            else in_proportion(self.solver, situation)
        )
        permit = cargo_raised(self.solver, each_raised(self.solver, start))
        now, before = (one.allowance and one.allowance.rounded(vessel) for one in (permit, always))
        return [permit] if now and not (before and now.tonnes(vessel) <= before.tonnes(vessel)) else []

    def _narrowings(self) -> Iterator[Callable[[Situation], Situation]]:
        """Yields each way in which a picture's situation may be narrowed."""
        if self.widest.iced:
            yield lambda situation: replace(situation, iced=False)
        if self.pictured == "hold" and changing_wells(self.vessel):
            yield lambda situation: replace(situation, wells="empty")
            yield lambda situation: replace(situation, wells="full")
        if any(tank.traits.is_consumable for tank in self.vessel.tanks or ()):
            yield lambda situation: replace(situation, stores_from=HALF_STORES)

    def _gain(self, permit: Permit, others: Sequence[Permit]) -> float:
        """How much more [t] a permit allows than any wider one. One that opens a situation counts as all there is."""
        wider = self._best(permit.situation, others)
        before = wider.tonnes(self.vessel) if wider.allowance else -self.vessel.mass_of(*LIMITED)
        return permit.tonnes(self.vessel) - before

    def _earning(
        self, situations: Sequence[Situation], kept: Sequence[Permit], enough: Allowance
    ) -> list[Permit]:
        """The permits of those situations that allow all that there is, or clearly more than a wider one.

        None is sought where a wider one allows `enough`.
        """
        vessel, utmost, found = self.vessel, Allowance.utmost(self.vessel), list[Permit]()
        loads = [load for load in vessel.loads or () if load.traits.limit]
        for situation in situations:
            wider = self._best(situation, [*kept, *found])
            if wider.allowance is None:
                found += [one for one in [in_proportion(self.solver, situation)] if one.allowance]
            elif not wider.allowance.covers(enough, vessel, loads):
                goal = replace(wider.allowance, loads=utmost.loads, pots=utmost.pots)
                permit = raised_toward(self.solver, replace(wider, situation=situation), goal, loads)
                now, before = (
                    (one.allowance or utmost).rounded(vessel).tonnes(vessel) for one in (permit, wider)
                )
                is_all = permit.allowance and permit.allowance.covers(utmost, vessel, loads)
                if is_all or now >= max(WORTH * before, before + 0.05 * vessel.mass_of(*LIMITED)):
                    found.append(permit)
        return found

    @property
    def without_passengers(self) -> Permit:
        """The permit for when no passenger is aboard. It is `always`, unless that earns more."""
        return next((one for one in self.situations if one.situation.passengers == "none"), self.always)

    @property
    def granted(self) -> tuple[Permit, ...]:
        """The permits that allow any loading at all, the widest first."""
        return tuple(permit for permit in (self.always, *self.situations) if permit.allowance)

    @cached_property
    def filling(self) -> Permit | None:
        """The permit for filling or emptying at sea the wells that are otherwise empty or full, if there is one.

        It has the limits that always hold, or else allows only pots, and if need be no frozen spray.
        """
        always, situation = self.always, replace(self.widest, wells="part")
        if not (always.allowance and any(well.use == "empty-or-full" for well in self.vessel.wells)):
            return None
        if self.solver.holds(situation, always.allowance):
            return replace(always, situation=situation)
        pots_alone = partial(Allowance().toward, Allowance(pots=always.allowance.pots))
        for own in dict.fromkeys((situation, replace(situation, iced=False))):
            if (found := self.solver.largest(own, pots_alone, (0.0, 1.0))).value is not None:
                return Permit(own, pots_alone(found.value), found)
        return None

    @property
    def every(self) -> tuple[Permit, ...]:
        """The permits that are granted, and that for filling the wells."""
        return (*self.granted, *([self.filling] if self.filling else []))

    def allow(self, stowage: Stowage) -> bool:
        """Whether the orders and some permit, as it is printed, allow a stowage. The draught is not looked at."""
        vessel = self.vessel
        printed = ((one.situation, one.allowance.rounded(vessel)) for one in self.every if one.allowance)
        return not stowage.items and any(
            is_in(vessel, stowage, self.solver.orders, situation, allowance.cargo(vessel))
            and allowance.allows(vessel, stowage)
            for situation, allowance in printed
        )

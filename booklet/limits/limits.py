"""A vessel's operating limits. Each is solved when it is first read."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

from booklet.limits.deck_loads.costs import Cost, costs_of
from booklet.limits.deck_loads.permits import Permits
from booklet.limits.deck_loads.solver import DeckLoadSolver
from booklet.limits.deck_loads.worst import WorstLoading, worst_loadings
from booklet.limits.max_kg_table import MaxKgRow, limit_trims, list_moment, max_kg_rows
from booklet.limits.passengers import PassengerLimits, passenger_limits
from booklet.rules.largest import Limit, largest
from booklet.rules.state import FloatingState
from booklet.stability.loading import Stowage
from booklet.stability.roll import longest_periods, roll_period
from booklet.verdict.measured import measured_gm_limit
from booklet.verdict.verdict import Verdict
from booklet.vessel.kinds import KINDS


@dataclass(frozen=True)
class Limits:
    """The limits that follow from a verdict. One that does not apply to the vessel is None.

    A folder's own chapters read these by name, so the names must stay.
    """

    verdict: Verdict

    @property
    def draught(self) -> Limit:
        """The maximum draught [m] amidships."""
        return self.verdict.draught_limit

    @property
    def draught_at_marks(self) -> float | None:
        """The maximum draught [m] from the underside of the keel: the mean of the marks, or amidships if it has none.

        Marks that are not evenly about amidships read less at some trims, and the least of the conditions' is taken.
        """
        size, deepest = self.verdict.vessel.settings.dimensions, self.draught.value
        if deepest is None or not (size.length_bp and size.has_marks):
            return deepest and deepest + size.keel_depth
        middle = ((size.aft_mark or 0.0) + (size.fwd_mark or 0.0)) / 2
        trims = [one.flotation.trim or 0.0 for one in self.verdict.conditions if one.binds and one.flotation]
        return (
            deepest
            + size.keel_at(middle)
            + min(trim * (0.5 - middle / size.length_bp) for trim in trims or [0.0])
        )

    @property
    def min_freeboard(self) -> float | None:
        """The freeboard [m] amidships at the maximum draught, or None if that or the depth is unknown."""
        depth = self.verdict.vessel.settings.dimensions.depth
        return depth - self.draught.value if depth and self.draught.value else None

    @cached_property
    def trims(self) -> tuple[float, ...]:
        """The trims [m, by the stern] for which the maximum KG holds."""
        model, sailing = self.verdict.model, (one.flotation for one in self.verdict.conditions if one.binds)
        in_service = [afloat.trim for afloat in sailing if afloat and afloat.trim is not None]
        return tuple(limit_trims(model, in_service)) if model else ()

    @cached_property
    def list_moment(self) -> float | None:
        """The transverse moment [t·m] for which the table of maximum KG gives a second limit."""
        model = self.verdict.model
        return list_moment(model, self.verdict.required, self.verdict.conditions) if model else None

    @cached_property
    def max_kg(self) -> tuple[MaxKgRow, ...]:
        """The table of maximum KG, by rising displacement."""
        model, required, deepest = self.verdict.model, self.verdict.required, self.verdict.max_draught
        return max_kg_rows(model, required, self.trims, self.list_moment, deepest) if model else ()

    @property
    def printed_max_kg(self) -> tuple[MaxKgRow, ...]:
        """The table of maximum KG as printed: from the row under the lightest displacement that the vessel can have."""
        model, masses = self.verdict.model, (one.displacement for one in self.verdict.conditions)
        lightest = min([model.lightship.mass, *filter(None, masses)]) if model else 0.0
        return self.max_kg[max(sum(row.displacement <= lightest for row in self.max_kg) - 1, 0) :]

    @cached_property
    def passengers(self) -> PassengerLimits | None:
        """The most passengers, by each thing that limits them. None unless it is a passenger vessel with a model."""
        return passenger_limits(self.verdict.model, self.verdict.books) if self.verdict.model else None

    @cached_property
    def permits(self) -> Permits | None:
        """What the vessel may have on deck, hoist and carry: at any time, and in situations that allow more."""
        search, specs = self.verdict.search, (one.spec for one in self.verdict.conditions if one.binds)
        hatches_open = [
            one.stowage
            for one in specs
            if one.hatches_open and one.clauses and isinstance(one.stowage, Stowage)
        ]
        return Permits(DeckLoadSolver(search, self.draught, hatches_open)) if search else None

    @cached_property
    def worst(self) -> tuple[WorstLoading, ...]:
        """The loading that sets each printed limit on deck and on the hook."""
        return tuple(worst_loadings(self.permits)) if self.permits else ()

    @cached_property
    def costs(self) -> tuple[Cost, ...]:
        """Each allowance or gap in the data that lowers the limits on deck much."""
        return tuple(costs_of(self.permits)) if self.permits else ()

    def of_load(self, kind: str) -> Limit | None:
        """The most of one kind of load that is allowed at any time, in tonnes or as a number of pots.

        It is None for a kind that the vessel does not list, unless it goes with fishing and the vessel fishes.
        """
        vessel = self.verdict.vessel
        is_hers = vessel.loads_of(kind) or ("fishing" in vessel.services and not KINDS[kind].is_position)
        return self.permits.always.limit(vessel, kind) if self.permits and is_hers else None

    @property
    def posted_passengers(self) -> int | None:
        """The passengers that the guide allows: the most by the rules, but no more than the voyage was worked with."""
        most = self.passengers.most.value if self.passengers else None
        count = self.verdict.vessel.settings.passengers.count
        return None if most is None or count is None else min(int(most), count)

    @property
    def deck_catch(self) -> Limit | None:
        """The most catch [t] that is allowed on deck at any time. None unless the vessel fishes and has a model."""
        return self.of_load("catch_deck")

    @property
    def deck_boxes(self) -> Limit | None:
        """The most empty boxes [t] allowed on deck at any time. None unless the vessel fishes and has a model."""
        return self.of_load("boxes_deck")

    @cached_property
    def bollard_pull(self) -> Limit | None:
        """The greatest bollard pull [t] that meets the self-tripping criterion in every condition."""
        vessel, model = self.verdict.vessel, self.verdict.model
        towing = [criterion for criterion in self.verdict.required if criterion.kind == "self-tripping"]
        if not (model and towing):
            return None

        def pulling(state: FloatingState, pull: float) -> FloatingState:
            return replace(state, vessel=vessel.with_keys("towing", bollard_pull=pull))

        scenarios = [partial(pulling, one.state) for one in reversed(self.verdict.conditions) if one.binds]
        return largest(scenarios, towing, 2 * model.lightship.mass)

    @cached_property
    def longest_roll(self) -> float | None:
        """The longest period [s] of one roll that shows enough GM.

        With tables, it is that at departure once all that the worst condition can spare is lost, and it is None unless
        that is quicker than FAO's rule of thumb. For a measured boat it is that of the least GM by the formula.
        """
        vessel, sailing = self.verdict.vessel, [one for one in self.verdict.conditions if one.binds]
        breadth = vessel.settings.dimensions.breadth
        coefficient = vessel.settings.approximate.roll_coefficient
        if not self.verdict.model:
            gm = measured_gm_limit(self.verdict.conditions, self.verdict.required)
            return roll_period(breadth, gm, coefficient) if breadth and gm else None
        departure = next((one for one in sailing if one.id == "departure"), None)
        if not (
            "fishing" in vessel.services and breadth and departure and departure.gm and departure.displacement
        ):
            return None
        spare = min(max(one.kg_margin or 0.0, 0.0) * (one.displacement or 0.0) for one in sailing)
        if (least_gm := departure.gm - spare / departure.displacement) <= 0:
            return None
        seconds = roll_period(breadth, least_gm, coefficient)
        return seconds if seconds < longest_periods(breadth)[0] else None

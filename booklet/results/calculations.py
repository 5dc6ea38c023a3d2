"""All that follows from a verdict by calculation. Each part is worked out when it is first read, and only once."""

from dataclasses import dataclass
from functools import cached_property

from booklet.guidance.fast_gear import FastGear, capsizing_pull
from booklet.guidance.guide import Guide, wheelhouse_guide
from booklet.guidance.orders import lifting_orders, loading_orders, well_orders
from booklet.guidance.pictures import Picture, forbidden_pictures, pictures_of
from booklet.guidance.worksheet import RollTest, WorkedExample, roll_test, worked_example
from booklet.limits.limits import Limits
from booklet.results.flooding import Flooding, flooding_of
from booklet.results.swamped import Swamped, swamped
from booklet.results.tanks import ShiftFigures, TankFigures, shift_figures, tank_figures
from booklet.support.messages import Message
from booklet.verdict.search.orders import even_tanks
from booklet.verdict.verdict import Verdict
from booklet.vessel.kinds import LIMITED


@dataclass(frozen=True, repr=False)
class Calculations(Verdict):
    """A verdict with its limits, guidance and reports. A folder's own chapters read these, so the names must stay."""

    @cached_property
    def limits(self) -> Limits:
        """The maximum KG and draught, and the most that may be carried."""
        return Limits(self)

    @cached_property
    def guide(self) -> Guide:
        """The coloured rows of the wheelhouse guide. Only a decked fishing vessel has any."""
        permits = (
            None if self.vessel.is_open or "fishing" not in self.vessel.services else self.limits.permits
        )
        return wheelhouse_guide(permits, has_errors=self.has_errors) if permits else Guide()

    @cached_property
    def pictures(self) -> tuple[Picture, ...]:
        """The pictures of the wheelhouse guide, which have limits in them only if the vessel complies.

        An open fishing boat has none, nor has any other vessel that neither lifts nor carries cargo.
        """
        vessel, permits = self.vessel, self.limits.permits
        if permits is None or (
            vessel.is_open if "fishing" in vessel.services else not vessel.mass_of("cargo", *LIMITED)
        ):
            return ()
        return (
            pictures_of(permits) if self.status == "pass" and permits.granted else forbidden_pictures(permits)
        )

    @cached_property
    def loading_orders(self) -> tuple[Message, ...]:
        """The orders to the skipper on stowage, tanks and frozen spray."""
        permits = self.limits.permits
        return loading_orders(permits, self.model.ice_rates) if self.model and permits else ()

    @cached_property
    def orders(self) -> tuple[Message, ...]:
        """All the orders to the skipper on which the limits on deck rest."""
        permits = self.limits.permits
        return (*self.loading_orders, *well_orders(permits), *lifting_orders(permits)) if permits else ()

    @property
    def draws_evenly(self) -> bool:
        """Whether the orders have the tanks of one liquid kept level, other than twins."""
        vessel, permits = self.vessel, self.limits.permits
        levelled = [
            set(one.these)
            for order in (permits.solver.orders if permits else ())
            for one in order.balances
            if one.these == one.those
        ]
        return any(
            set(one.these) <= ids
            for order in even_tanks(vessel, 0.0)
            for one in order.balances
            for ids in levelled
        )

    @cached_property
    def fast_gear(self) -> FastGear | None:
        """The pull of fast gear that capsizes a fishing vessel, or None unless its own winch or engine has as much."""
        return capsizing_pull(self.limits.permits, self.conditions) if self.limits.permits else None

    @cached_property
    def example(self) -> WorkedExample | None:
        """The worked example of checking a loading against the table of maximum KG, or None if there is none."""
        return worked_example(self.model, self.conditions, self.limits.max_kg) if self.model else None

    @cached_property
    def roll(self) -> RollTest | None:
        """The periods of roll [s] to expect and to allow, or None if the breadth is not given."""
        return roll_test(self.vessel, self.conditions)

    @cached_property
    def tanks(self) -> tuple[TankFigures, ...]:
        """The figures of each tank's table."""
        return tuple(tank_figures(self.model, tank) for tank in self.vessel.tanks or ()) if self.model else ()

    @cached_property
    def shifts(self) -> tuple[ShiftFigures, ...]:
        """The moments of each tank and hold whose contents are taken to shift as the vessel heels."""
        return shift_figures(self.vessel)

    @cached_property
    def flooding(self) -> Flooding | None:
        """Each compartment flooded in each condition, and the floodable length. None without compartments."""
        return flooding_of(self.model, self.required, self.conditions) if self.model else None

    @cached_property
    def swamped(self) -> Swamped | None:
        """How the boat floats when full of water, or None if it lists no foam or materials."""
        return swamped(self.model) if self.model else None

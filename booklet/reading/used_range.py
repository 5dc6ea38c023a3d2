"""The part of its tables that a vessel can ever use. A fault outside it does not stop a pass."""

from dataclasses import dataclass, replace
from math import inf

import numpy as np

from booklet.support.messages import Message
from booklet.text.findings import Finding, Spot
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.model import Vessel

# Below the lightship, for a trial with things missing; and above all that is aboard, for ice, water and wet gear.
_LIGHTER, _HEAVIER = 0.8, 1.12
# Criteria and worked examples read KN to here [°], whatever floods.
_LEAST_HEEL = 50.0
# A spline passes on this share of an error to the span before its own, and so on back.
_FIRST_SHARE, _NEXT_SHARE = 0.05, 0.27
_UNFELT = 0.003  # m


@dataclass(frozen=True)
class UsedRange:
    """The part of its tables that a vessel can ever use: displacements from `low` to `high` [t].

    `heels` [°] are those of the cross curves, and the immersion `angles` tell which of them are past flooding.
    """

    low: float
    high: float
    heels: tuple[float, ...]
    angles: HullTable | None

    def weighed(self, finding: Finding) -> Finding:
        """The finding, lowered from an error to a warning if its figure is in a row or at a heel that is never used.

        It keeps its id, which may have been acknowledged.
        """
        spot = finding.spot
        if finding.level != "error" or spot is None:
            return finding
        if spot.high < self.low or spot.low > self.high:
            message = Message("{message} No loading of hers reads this row.", message=finding.message)
        elif self._is_past_flooding(spot):
            message = Message("{message} She floods before this heel.", message=finding.message)
        else:
            return finding
        return replace(finding, level="warning", message=message)

    def _is_past_flooding(self, spot: Spot) -> bool:
        if not spot.heel or self.angles is None or "flooding" not in self.angles.level.columns:
            return False
        latest = _LEAST_HEEL
        for sheet in self.angles.sheets:
            masses, flooding = sheet.columns["displacement"], sheet.columns["flooding"]
            ends = np.interp([max(spot.low, self.low), min(spot.high, self.high)], masses, flooding)
            latest = max(latest, *ends, *flooding[(masses > spot.low) & (masses < spot.high)])
        between = sum(latest <= heel < spot.heel for heel in self.heels)
        return between > 0 and spot.miss * _FIRST_SHARE * _NEXT_SHARE ** (between - 1) < _UNFELT


def stated_lightship(vessel: Vessel) -> float | None:
    """The lightship's mass [t] in vessel.toml, with alterations. None if it is not stated, or a trial is to give it."""
    settings = vessel.settings
    if settings.lightship.mass is None or vessel.inclining or vessel.lightship_check:
        return None
    return settings.lightship.mass + sum(one.mass for one in settings.alteration)


def used_range_of(vessel: Vessel, lightship: float | None, upright: HullTable | None) -> UsedRange:
    """The range of displacements [t] and heels that the vessel can use, with a margin on either side.

    With `lightship` [t] None, it is the whole of the tables. With no maximum draught it has no upper end, since limits
    are sought to the end of the tables.
    """
    heels = tuple(vessel.cross_curves.heels.values()) if vessel.cross_curves else ()
    deepest = vessel.settings.dimensions.max_draught
    if lightship is None:
        return UsedRange(0.0, inf, heels, vessel.immersion_angles)
    high = inf
    if deepest and upright:
        marks = [
            float(np.interp(deepest, sheet.columns["draught"], sheet.columns["displacement"], right=inf))
            for sheet in upright.sheets
        ]
        high = _HEAVIER * max(*marks, lightship + _most_aboard(vessel))
    # A trial may have been made before alterations that added much.
    added = sum(max(one.mass, 0.0) for one in vessel.settings.alteration)
    return UsedRange(_LIGHTER * (lightship - added), high, heels, vessel.immersion_angles)


def _most_aboard(vessel: Vessel) -> float:
    passengers = vessel.settings.passengers
    listed = sum(tank.capacity * tank.density for tank in vessel.tanks or ())
    listed += sum(load.mass for load in vessel.loads or ()) + (passengers.count or 0) * passengers.mass
    overfilled = max([100.0, *(fill for one in vessel.conditions for fill in one.fill.values())]) / 100
    return listed * overfilled + sum(item.mass for one in vessel.conditions for item in one.items)

"""Each change that the cure may make, as whole steps that can be written in the folder as they are."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import ceil, floor
from statistics import fmean

from booklet.maths.polygons import heights_at
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.settings import Alteration

# A step is a kilogram or a millimetre.
_STEPS_PER_UNIT = 1000
# Ballast on the floors has its centre about this share of the depth above the bottom.
_BALLAST_HEIGHT = 0.15


@dataclass(frozen=True)
class VesselChange:
    """One way to change a vessel, in whole steps.

    `changed` is the vessel after so many steps, from none up to `steps`.
    """

    changed: Callable[[int], Vessel]
    steps: int


def low_place(model: StabilityModel, conditions: Sequence[Condition]) -> tuple[float, float]:
    """The x and z [m] for ballast: low at the centre of flotation, where a weight adds draught but no trim."""
    centres = [c.flotation.row.get("lcf") for c in conditions if c.binds and c.flotation]
    x = fmean([centre for centre in centres if centre is not None] or [model.lightship.lcg])
    deepest = float(model.form.hydrostatics.level.columns["draught"][-1])
    bottom = _bottom(model, x)
    return round(x, 2), round(bottom + _BALLAST_HEIGHT * ((model.form.size.depth or deepest) - bottom), 2)


def _bottom(model: StabilityModel, x: float) -> float:
    """The height [m] of the hull's bottom at `x`. It is never below the baseline, where a keel has no room inside."""
    if not model.hull:
        return 0.0
    return max(min(heights_at(model.hull.outline, x), default=0.0), 0.0)


def added_ballast(model: StabilityModel, x: float, z: float, today: datetime.date) -> VesselChange:
    """The change that adds fixed ballast on the centreline at `x` and `z` [m], a kilogram at each step."""
    vessel, day = model.vessel, _day_after_trials(model.vessel, today)

    def changed(kilograms: int) -> Vessel:
        if not kilograms:
            return vessel
        mass = kilograms / _STEPS_PER_UNIT
        return _altered(vessel, Alteration(date=day, name="Ballast", mass=mass, lcg=x, vcg=z, ballast=True))

    return VesselChange(changed, floor(model.table_mass_range * _STEPS_PER_UNIT))


def lowered_lightship(
    model: StabilityModel, conditions: Sequence[Condition], today: datetime.date
) -> VesselChange:
    """The change that lowers the lightship's VCG a millimetre at each step, from well above any that could comply."""
    vessel, light, day = model.vessel, model.lightship, _day_after_trials(model.vessel, today)
    heights = [light.vcg, *(c.flotation.km for c in conditions if c.flotation)]
    top = ceil(2 * max(heights) * _STEPS_PER_UNIT)

    def changed(millimetres: int) -> Vessel:
        vcg = (top - millimetres) / _STEPS_PER_UNIT
        if vessel.is_lightship_estimated:
            return vessel.with_keys("lightship", vcg=vcg)
        # What a test found cannot be rewritten, so the whole lightship is logged as moved.
        put_on = Alteration(date=day, name="Lightship", mass=light.mass, lcg=light.lcg, vcg=vcg)
        return _altered(vessel, put_on, put_on.model_copy(update={"mass": -light.mass, "vcg": light.vcg}))

    return VesselChange(changed, top - 1)


def lessened_load(vessel: Vessel, load: Load) -> VesselChange:
    """The change that takes a kilogram, a pot or a passenger off a load at each step.

    A stated free surface stays as it is.
    """
    passengers = vessel.settings.passengers
    people = 0
    if load.kind == "passengers" and passengers.count:
        people = max(round(passengers.count * load.mass / vessel.mass_of("passengers")), 1)
    units = people or load.count

    def changed(steps: int) -> Vessel:
        if not steps:
            return vessel
        kilograms = load.mass * _STEPS_PER_UNIT
        left = ceil(round(kilograms * (1 - steps / units) if units else kilograms - steps, 6))
        count = (load.count - steps or None) if load.count and load.count == units else load.count
        less = replace(load, mass=left / _STEPS_PER_UNIT, count=count)
        lighter = replace(vessel, loads=tuple(less if one is load else one for one in vessel.loads or ()))
        if people and passengers.count:
            return lighter.with_keys("passengers", count=passengers.count - steps)
        return lighter

    # With no passenger left it would be another kind of vessel.
    return VesselChange(
        changed, people - 1 if people else units or ceil(round(load.mass * _STEPS_PER_UNIT, 6))
    )


def _day_after_trials(vessel: Vessel, today: datetime.date) -> datetime.date:
    """The date for a new alteration: `today`, or the day after the last trial if that is later."""
    trials = [trial for trial in (vessel.inclining, vessel.lightship_check) if trial]
    return max([today, *(trial.record.date + datetime.timedelta(days=1) for trial in trials)])


def _altered(vessel: Vessel, *alterations: Alteration) -> Vessel:
    logged = (*vessel.settings.alteration, *alterations)
    return replace(vessel, settings=vessel.settings.model_copy(update={"alteration": logged}))

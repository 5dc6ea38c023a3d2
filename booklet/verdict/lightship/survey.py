"""The lightship that every condition starts from: stated or inclined, then altered, and perhaps checked."""

import datetime
from dataclasses import dataclass, replace
from math import hypot, radians, tan

from booklet.form.tables import TableForm
from booklet.stability.inclining import NORMAL_95, Fit
from booklet.stability.loading import Weight, total_of
from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.support.toml_file import TomlFile
from booklet.verdict.lightship.pendulums import fit_pendulums
from booklet.verdict.lightship.weighing import Weighing, corrections, weigh_by_draughts
from booklet.vessel.model import Vessel
from booklet.vessel.settings import Alteration
from booklet.vessel.trials import Inclining, LightshipCheck, Trial

LIGHTSHIP = Message("Lightship")
# Past these shares of mass, length and VCG, the lightship is no longer the one that was tested.
MASS_SHARE, LCG_SHARE, SISTER_LCG_SHARE, VCG_SHARE = 0.02, 0.01, 0.005, 0.01


@dataclass(frozen=True)
class Inclined:
    """The lightship as an inclining test gives it, with each step from the readings.

    `afloat` is the vessel as it was, with KG solid. `uncertainty` [m] is that of the lightship's VCG, at 95%.
    """

    fit: Fit
    weighing: Weighing
    gm: float
    fsm: float
    afloat: Weight
    corrections: tuple[Weight, ...]
    lightship: Weight
    uncertainty: float = 0.0


@dataclass(frozen=True)
class LightshipChange:
    """The change from one lightship to another, as signed shares: of the mass, of the length (LCG), and of VCG."""

    mass: float
    lcg: float | None
    vcg: float | None
    lcg_allowed: float = LCG_SHARE

    @property
    def is_small(self) -> bool:
        """Whether the change needs no new inclining test: within 2% of mass, 1% of VCG and the allowed LCG.

        It is false if the length, and so the share of LCG, is unknown.
        """
        is_placed = self.lcg is not None and abs(self.lcg) <= self.lcg_allowed
        return abs(self.mass) <= MASS_SHARE and is_placed and abs(self.vcg or 0) <= VCG_SHARE


@dataclass(frozen=True)
class Checked:
    """A weighing without inclining, against the lightship that the vessel should have had on that day."""

    weighing: Weighing
    corrections: tuple[Weight, ...]
    found: Weight
    expected: Weight
    change: LightshipChange


@dataclass(frozen=True)
class Survey:
    """The lightship in use, and the test, alterations and check that lead to it.

    `base` is the lightship before the `alterations`, which were made on these `days`.
    """

    lightship: Weight
    base: Weight
    inclined: Inclined | None
    alterations: tuple[Weight, ...]
    altered: LightshipChange | None
    checked: Checked | None
    days: tuple[datetime.date, ...] = ()


def survey_of(vessel: Vessel, form: TableForm) -> Survey:
    """The vessel's lightship: inclined or else as stated, with its alterations added and any check set against it.

    Raises InputError if it is not known, or its records are faulty.
    """
    stated = vessel.settings.lightship
    inclined = _inclined(vessel, form, vessel.inclining) if vessel.inclining else None
    if inclined:
        base = inclined.lightship
    elif stated.mass and stated.lcg is not None and stated.vcg:
        base = Weight(LIGHTSHIP, "lightship", stated.mass, stated.lcg, stated.tcg, stated.vcg)
    else:
        remedy = Notice("Give its mass, lcg and vcg, or add inclining.toml.")
        raise InputError(
            vessel.settings_file.problem(("lightship",), Notice("the lightship is not known"), remedy)
        )
    logged = _checked_alterations(vessel)
    # An estimate has no test for ballast to put out of date, so the ballast is simply part of it.
    if vessel.is_lightship_estimated and (ballast := [_weight(one) for one in logged if one.ballast]):
        base = _lightship([base, *ballast], vessel.settings_file, "alteration")
        logged = tuple(one for one in logged if not one.ballast)
    alterations = tuple(map(_weight, logged))
    lightship = _lightship([base, *alterations], vessel.settings_file, "alteration") if alterations else base
    checked = None
    if trial := vessel.lightship_check:
        before = [_weight(one) for one in logged if one.date <= trial.record.date]
        checked = _checked(
            vessel, form, trial, _lightship([base, *before], vessel.settings_file, "alteration")
        )
    return Survey(
        lightship,
        base,
        inclined,
        alterations,
        _change(vessel, base, lightship) if alterations else None,
        checked,
        tuple(one.date for one in logged),
    )


def _lightship(weights: list[Weight], file: TomlFile, key: str) -> Weight:
    """The sum of these weights as a lightship. Raises InputError if it is under a fifth of the first."""
    if sum(weight.mass for weight in weights) < 0.2 * weights[0].mass:
        cause = Notice(
            "the weights taken off leave next to nothing of the vessel's {mass:.3f} t", mass=weights[0].mass
        )
        raise InputError(file.problem((key,), cause, Notice("Give masses in tonnes.")))
    return replace(total_of(weights), name=LIGHTSHIP, kind="lightship", fsm=0.0)


def _inclined(vessel: Vessel, form: TableForm, trial: Trial[Inclining]) -> Inclined:
    """The lightship from an inclining test, with its uncertainty from the pendulums and the draughts."""
    fit = fit_pendulums(trial)
    others = corrections(vessel, trial, weigh_by_draughts(vessel, form, trial).trim)
    fsm = sum(weight.fsm for weight in others)

    def derived(errors: tuple[float, float]) -> Inclined:
        weighing = weigh_by_draughts(vessel, form, trial, errors)
        mass = weighing.displacement
        kg = weighing.row["km"] - fit.gm(mass) - fsm / mass
        tcg = fit.gm(mass) * tan(radians(trial.record.list_found(vessel.settings.dimensions.breadth) or 0.0))
        afloat = Weight(
            Message("Vessel at the test"),
            "item",
            mass,
            weighing.lcg(kg),
            tcg,
            kg,
        )
        lightship = _lightship([afloat, *others], trial.file, "adjust")
        return Inclined(fit, weighing, fit.gm(mass), fsm, afloat, others, lightship)

    found, error = derived((0.0, 0.0)), trial.record.draught_error
    if min(found.afloat.vcg, found.lightship.vcg) <= 0:
        cause = Notice("the readings give a GM of {gm:.3f} m, which puts G below the baseline", gm=found.gm)
        raise InputError(
            trial.file.problem(("shift",), cause, Notice("Give masses in tonnes, and lengths in metres."))
        )
    by_pendulums = found.gm * fit.slope_spread * found.afloat.mass / found.lightship.mass
    by_draughts = [
        derived(errors).lightship.vcg - found.lightship.vcg for errors in ((error, 0.0), (0.0, error))
    ]
    return replace(found, uncertainty=hypot(by_pendulums, NORMAL_95 * hypot(*by_draughts)))


def _checked_alterations(vessel: Vessel) -> tuple[Alteration, ...]:
    """The alterations. Raises InputError for one that would count twice."""
    included = {(one.mass, one.lcg, one.tcg, one.vcg) for one in vessel.settings.lightship.fixed_ballast}
    for index, one in enumerate(vessel.settings.alteration):
        if one.ballast and (one.mass, one.lcg, one.tcg, one.vcg) in included:
            cause = Notice(
                "this ballast is in fixed_ballast too, which the lightship includes: it would count twice"
            )
            remedy = Notice(
                "Keep it here if it was added since the lightship was found, or else in fixed_ballast."
            )
            raise InputError(vessel.settings_file.problem(("alteration", index), cause, remedy))
        if vessel.inclining and one.date < vessel.inclining.record.date:
            cause = Notice("this alteration is older than the inclining test, which has weighed it already")
            raise InputError(
                vessel.settings_file.problem(
                    ("alteration", index, "date"), cause, Notice("Take it out, or correct its date.")
                )
            )
    return vessel.settings.alteration


def _weight(one: Alteration) -> Weight:
    return Weight(one.name, "item", one.mass, one.lcg, one.tcg, one.vcg)


def _change(vessel: Vessel, before: Weight, after: Weight) -> LightshipChange:
    length = vessel.settings.dimensions.length
    return LightshipChange(
        after.mass / before.mass - 1,
        (after.lcg - before.lcg) / length if length else None,
        after.vcg / before.vcg - 1,
    )


def _checked(vessel: Vessel, form: TableForm, trial: Trial[LightshipCheck], expected: Weight) -> Checked:
    """The lightship that a weighing finds, against the one `expected`, whose VCG it takes."""
    weighing = weigh_by_draughts(vessel, form, trial)
    others = corrections(vessel, trial, weighing.trim)
    kg = (expected.vertical_moment - sum(weight.vertical_moment for weight in others)) / weighing.displacement
    afloat = Weight(
        Message("Vessel at the check"),
        "item",
        weighing.displacement,
        weighing.lcg(kg),
        0.0,
        kg,
    )
    found = _lightship([afloat, *others], trial.file, "adjust")
    allowed = SISTER_LCG_SHARE if trial.record.against == "sister" else LCG_SHARE
    return Checked(
        weighing,
        (afloat, *others),
        found,
        expected,
        replace(_change(vessel, expected, found), vcg=None, lcg_allowed=allowed),
    )

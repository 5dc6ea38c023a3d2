"""The weights that an inclining test will need, from the estimated lightship."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import atan, degrees, radians, tan

from booklet.rules.book import RuleBook
from booklet.support.errors import InputError
from booklet.support.messages import Notice, Text
from booklet.text.on_sheets import errors_on_sheets
from booklet.text.unknown import NotAssessed
from booklet.verdict.stability_model import stability_model_of
from booklet.verdict.trials import checklist_clauses, procedures_of
from booklet.vessel.model import Vessel

_USUAL_HEELS = (1.0, 4.0)
_ACROSS_SHARE = 0.75
# Of four equal weights, two start on each side. Each shift moves one: +1 is to starboard.
_SHIFTS = (1, 1, -1, -1, -1, -1, 1, 1)
_READABLE_DEFLECTION = 0.10


@dataclass(frozen=True)
class IncliningPlan:
    """The weights, pendulum length [m] and readings to plan for in an inclining test.

    Each of four weights has `mass` [t], or from `least_mass` to `greatest_mass`, and crosses `distance` [m].
    `steps` are the way, the heel [°] and the deflection [m] to expect at each shift.
    `asked` has the books and clauses that ask for each item of the checklist.
    """

    displacement: float
    gm: float
    heels: tuple[float, float]
    distance: float
    mass: float
    least_mass: float
    greatest_mass: float
    pendulum: float
    steps: tuple[tuple[int, float, float], ...]
    asked: Mapping[str, tuple[Text, ...]]


def plan_inclining(vessel: Vessel, books: Mapping[str, RuleBook]) -> IncliningPlan:
    """Plans an inclining test for the estimated lightship, to heel it midway in the range that the books allow.

    Raises InputError if the breadth or the hydrostatics are lacking, or GM is too small for a test.
    """
    with errors_on_sheets(vessel.workbook):
        return _plan(vessel, books)


def _plan(vessel: Vessel, books: Mapping[str, RuleBook]) -> IncliningPlan:
    file, breadth = vessel.settings_file, vessel.settings.dimensions.breadth
    model = stability_model_of(vessel)
    if not (model and breadth):
        cause = Notice(
            "planning a test needs the breadth, an estimated lightship, and hydrostatics or the hull"
        )
        raise InputError(file.problem(("dimensions",), cause, Notice("Add what is lacking.")))
    lightship, asked = model.lightship, procedures_of(books).values()
    try:
        gm = model.form.at_trim(lightship.mass, model.form.hydrostatics.level.trim).km - lightship.vcg
    except NotAssessed as unknown:
        raise InputError(
            file.problem(("lightship", "mass"), unknown.reason, Notice("Extend the table."))
        ) from unknown
    if gm < (least_gm := max([0.2, *(one.least_gm or 0 for one in asked)])):
        cause = Notice(
            "the lightship's GM would be {gm:.3f} m, and a test needs {least_gm:g} m",
            gm=gm,
            least_gm=least_gm,
        )
        raise InputError(
            file.problem(
                ("lightship", "vcg"),
                cause,
                Notice("Plan it with ballast aboard, and put that in [lightship]."),
            )
        )
    low = max([_USUAL_HEELS[0], *(one.least_heel or 0 for one in asked)])
    high = min([_USUAL_HEELS[1], *(one.greatest_heel or 90 for one in asked)])
    distance, aim = round(_ACROSS_SHARE * breadth, 1), (low + high) / 2
    least, mass, greatest = (
        lightship.mass * gm * tan(radians(heel)) / (2 * distance) for heel in (low, aim, high)
    )
    mass = float(f"{mass:.2g}")
    pendulum = round(
        max([2.0, _READABLE_DEFLECTION / tan(radians(aim)), *(one.least_pendulum or 0 for one in asked)])
        + 0.049,
        1,
    )
    tangents = [
        sum(_SHIFTS[: count + 1]) * mass * distance / (lightship.mass * gm) for count in range(len(_SHIFTS))
    ]
    steps = tuple(
        (way, degrees(atan(slope)), pendulum * slope) for way, slope in zip(_SHIFTS, tangents, strict=True)
    )
    return IncliningPlan(
        lightship.mass,
        gm,
        (low, high),
        distance,
        mass,
        least,
        greatest,
        pendulum,
        steps,
        checklist_clauses(books),
    )

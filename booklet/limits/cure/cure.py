"""Each way to make a vessel comply. They are alternatives: any one is enough."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from booklet.audit.weights import audit_weights
from booklet.limits.cure.changes import added_ballast, lessened_load, low_place, lowered_lightship
from booklet.limits.cure.solver import Answer, CureSolver, Obstacle, meets
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.verdict.stability_model import StabilityModel
from booklet.verdict.verdict import Verdict
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.settings import Alteration

LARGEST_MARGIN = 10  # m of KG that a cure may be asked to leave


@dataclass(frozen=True)
class Cure:
    """The ways to make a vessel comply, of which any one is enough: ballast, a lower lightship or less of a load.

    `verdict` is of the vessel as it stands, `margin` [m] the KG to spare, and `place` the ballast's x and z [m].
    `loads` has, by id, those of which less would do. A boat that was only measured has no answers.
    """

    verdict: Verdict
    margin: float
    place: tuple[float, float] | None = None
    ballast: Answer | Obstacle | None = None
    height: Answer | Obstacle | None = None
    loads: Mapping[str, Answer] = field(default_factory=dict)

    @property
    def is_needed(self) -> bool:
        """Whether the vessel as it stands does not pass, or has less KG to spare than the `margin`."""
        return self.verdict.status != "pass" or not meets(self.verdict, self.margin)

    @property
    def added_ballast(self) -> Alteration | None:
        """The least ballast that makes the vessel comply, as an alteration. None if none will do, or none is needed."""
        if not isinstance(self.ballast, Answer) or self.ballast.verdict is self.verdict:
            return None
        return self.ballast.verdict.vessel.settings.alteration[-1]

    @property
    def lightship_vcg(self) -> float | None:
        """The highest VCG [m] of the lightship, after any alterations, that complies. None if none does."""
        survey = self.height.verdict.survey if isinstance(self.height, Answer) else None
        return round(survey.lightship.vcg, 9) if survey else None

    def load(self, load_id: str) -> Load:
        """The load with this id, cut down to the most with which the vessel complies."""
        return next(load for load in self.loads[load_id].verdict.vessel.loads or () if load.id == load_id)

    def results(self) -> dict[str, Any]:
        """The cures as the data that `booklet cure --json` prints, in tonnes and metres."""
        ballast = None
        if isinstance(self.ballast, Answer) and self.place:
            mass = self.added_ballast.mass if self.added_ballast else 0.0
            ballast = {"mass": mass, "lcg": self.place[0], "vcg": self.place[1], **_outcome(self.ballast)}
        return {
            "vessel": self.verdict.vessel.name,
            "status": self.verdict.status,
            "margin": self.margin,
            "ballast": ballast,
            "lightship_vcg": self.lightship_vcg,
            "lightship": _outcome(self.height) if isinstance(self.height, Answer) else None,
            "loads": [self._load_results(load_id, answer) for load_id, answer in self.loads.items()],
        }

    def _load_results(self, load_id: str, answer: Answer) -> dict[str, Any]:
        load, passengers = self.load(load_id), answer.verdict.vessel.settings.passengers
        count = passengers.count if load.kind == "passengers" else load.count
        return {"id": load_id, "mass": load.mass, "count": count, **_outcome(answer)}


def _outcome(answer: Answer) -> dict[str, Any]:
    return {
        "status": answer.verdict.status,
        "findings": [finding.id for finding in answer.findings if finding.id],
    }


def cure_of(verdict: Verdict, today: datetime.date, place: tuple[float, float] | None, margin: float) -> Cure:
    """Finds each way to make a vessel comply with `margin` [m] of KG to spare.

    Ballast goes at `place`, x and z [m], or else low in the hull where it keeps the trim. Raises InputError if that
    place is outside the vessel.
    """
    model, vessel = verdict.model, verdict.vessel
    if model is None:
        return Cure(verdict, margin)
    solver, place = CureSolver(verdict, model, margin), place or low_place(model, verdict.conditions)
    ballast = added_ballast(model, *place, today)
    _refuse_outside(model, ballast.changed(1), place)
    loads = {}
    if Cure(verdict, margin).is_needed:
        for load in (load for load in vessel.loads or () if load.mass and load.kind != "crew"):
            answer = solver.least(lessened_load(vessel, load))
            if isinstance(answer, Answer) and answer.verdict is not verdict and _keeps_a_hold(vessel, answer):
                loads[load.id] = answer
    height = solver.least(lowered_lightship(model, verdict.conditions, today))
    return Cure(verdict, margin, place, solver.least(ballast), height, loads)


def _keeps_a_hold(vessel: Vessel, answer: Answer) -> bool:
    """Whether a vessel that carries catch below still does after an answer. To carry none is no cure."""
    return bool(answer.verdict.vessel.mass_of("catch_hold") or not vessel.mass_of("catch_hold"))


def _refuse_outside(model: StabilityModel, ballasted: Vessel, place: tuple[float, float]) -> None:
    before, after = (
        len(list(audit_weights(vessel, model.lightship, model.form.hydrostatics)))
        for vessel in (model.vessel, ballasted)
    )
    if after > before:
        cause = Notice(
            "x = {place:g} m, z = {place2:g} m is outside the vessel", place=place[0], place2=place[1]
        )
        remedy = Notice("Give metres forward of the aft perpendicular, then metres above the baseline.")
        raise InputError.about("--ballast-at", cause, remedy)

"""results.json: the Study for other programs. Its keys are a public interface."""

import json
from collections.abc import Sequence
from typing import Any

from booklet.guidance.guide import DECK_ROW
from booklet.guidance.permitted import is_permitted
from booklet.results.calculations import Calculations
from booklet.results.clauses import ClauseStanding
from booklet.results.flooding import FloodCase
from booklet.results.json_limits import limits_entry
from booklet.results.proviso import Proviso
from booklet.stability.inclining import CONFIDENCE
from booklet.stability.loading import Weight
from booklet.support.messages import Text
from booklet.text.findings import Finding
from booklet.text.language import Language
from booklet.verdict.conditions.condition import Condition

FORMAT = 1
_WEATHER = (
    "pressure",
    "area",
    "lever",
    "lw1",
    "x1",
    "x2",
    "k",
    "r",
    "s",
    "roll_period",
    "roll_angle",
    "steady_heel",
    "area_a",
    "area_b",
)


def results_json(results: dict[str, Any]) -> bytes:
    """The results as the UTF-8 bytes of results.json. Raises ValueError for a figure that is NaN or infinite."""
    return json.dumps(results, ensure_ascii=False, allow_nan=False, indent=1).encode() + b"\n"


def results_of(
    study: Calculations, clauses: Sequence[ClauseStanding], provisos: Sequence[Proviso], language_code: str
) -> dict[str, Any]:
    """The content of results.json, in metres, tonnes and degrees, with its texts in the given language."""
    language, deck = Language(language_code, workbook=study.vessel.workbook), study.guide.deck
    turns = {"tonnes": deck.drawn, "amber_from": deck.amber_from, "red_from": deck.red_from} if deck else {}
    return {
        "format": FORMAT,
        "status": study.status,
        "vessel": study.vessel.name,
        "rules": list(study.books),
        "fingerprint": study.vessel.fingerprint,
        "findings": [finding_entry(finding, language) for finding in study.findings],
        "language": language_code,
        "provisos": [
            {"kind": one.kind, "about": one.about, "text": language.say(one.text)} for one in provisos
        ],
        "clauses": [clause_entry(one, language) for one in clauses],
        "conditions": [
            condition_entry(one, language) | {"permitted": is_permitted(study.limits, one)}
            for one in study.conditions
        ],
        "limits": limits_entry(study, language),
        "guide": [
            {"id": row.id, "zone": row.zone, "margin": row.margin, **(turns if row.id == DECK_ROW else {})}
            for row in study.guide.rows
        ],
        "swamped": study.swamped
        and {
            "lift": _centre(study.swamped.lift),
            "weight": _centre(study.swamped.weight),
            "floats_level": not study.swamped.faults,
        },
        "flooding": study.flooding and [_flood_case(case) for case in study.flooding.cases],
        "floodable_length": study.flooding
        and [
            {"permeability": share, "condition": study.flooding.deepest.id, "points": list(map(list, curve))}
            for share, curve in study.flooding.floodable.items()
        ],
        "lightship": study.model and _centre(study.model.lightship),
        "inclining": _inclining(study),
        "roll_tests": [
            {
                "condition": one.timing.condition,
                "period": one.period,
                "gm": one.gm,
                "longest": one.longest,
                "quick_enough": one.is_quick_enough,
            }
            for one in study.rolls
        ],
    }


def _centre(weight: Weight) -> dict[str, float]:
    return {"mass": weight.mass, "lcg": weight.lcg, "tcg": weight.tcg, "vcg": weight.vcg}


def _inclining(study: Calculations) -> dict[str, Any] | None:
    report = study.inclining
    if report is None:
        return None
    inclined = study.survey.inclined if study.survey else None
    return {
        "displacement": inclined.afloat.mass if inclined else report.trial.record.displacement,
        "gm": report.gm,
        "kg": inclined and inclined.afloat.vcg,
        "lightship": inclined and _centre(inclined.lightship),
        "kg_uncertainty": inclined and inclined.uncertainty,
        "sag": inclined and inclined.weighing.sag,
        "confidence": CONFIDENCE,
        "least_margin": report.least_margin,
    }


def _flood_case(case: FloodCase) -> dict[str, Any]:
    rest, left = case.rest, case.residual
    return {
        "compartment": case.compartment.name,
        "condition": case.condition.id,
        "permeabilities": case.permeabilities,
        "run_off": case.run_off,
        "afloat": rest is not None,
        **{
            key: rest and getattr(rest, key)
            for key in ("draught_aft", "draught_fwd", "heel", "freeboard", "opening")
        },
        "gm": case.gm,
        "gz_max": case.gz_max,
        "range": case.range,
        "gz": left and list(map(list, left.points)),
    }


def clause_entry(clause: ClauseStanding, language: Language) -> dict[str, Any]:
    """One entry of `clauses` in results.json."""
    return {
        "rules": clause.book_id,
        "clause": clause.clause,
        "text": language.say(clause.text),
        "standing": clause.standing,
        "status": clause.status,
        "reason": clause.reason and language.say(clause.reason),
    }


def finding_entry(finding: Finding, language: Language) -> dict[str, Any]:
    """One entry of `findings` in results.json."""
    figures = {key: getattr(finding, key) for key in ("id", "acknowledged", "level", "file", "line")}
    return {**figures, "message": language.say(finding.message)}


def condition_entry(condition: Condition, language: Language) -> dict[str, Any]:
    """One entry of `conditions` in results.json, in metres, tonnes and degrees."""

    def said(text: Text | None) -> str | None:
        return None if text is None else language.say(text)

    loading, afloat, curve = condition.loading, condition.flotation, condition.curve
    return {
        "id": condition.id,
        "name": said(condition.name),
        "status": condition.status,
        "required": condition.binds,
        "displacement": loading and loading.displacement,
        "lcg": loading and loading.total.lcg,
        "tcg": loading and loading.total.tcg,
        "kg": loading and loading.total.vcg,
        "kg_fluid": loading and loading.kg_fluid,
        "km": afloat and afloat.km,
        "gm": condition.gm,
        "max_kg": condition.limit.kg,
        "draught": afloat.draught if afloat else condition.draught_mid,
        "draught_mid": condition.draught_mid,
        "draught_aft": afloat and afloat.draught_aft,
        "draught_fwd": afloat and afloat.draught_fwd,
        "trim": afloat and afloat.trim,
        "list": condition.heel,
        "loll": None if condition.gm is None else condition.lolls,
        "freeboard": condition.freeboard,
        "least_freeboard": condition.least_freeboard,
        "flooding_angle": condition.flooding_angle,
        "flooding_opening": condition.opening,
        "deck_edge_angle": condition.angles.get("deck_edge"),
        "vanishing_angle": curve and curve.vanishing_angle,
        "gz_max": curve and curve.peak.lever,
        "gz_max_angle": curve and curve.peak.heel,
        "gz": curve and [[heel, lever] for heel, lever in curve.points if heel.is_integer()],
        "criteria": [
            {
                "rules": verdict.book_id,
                "id": check.criterion.id,
                "clause": check.criterion.clause,
                "value": check.value,
                "more_than": check.more_than,
                "limit": check.limit,
                "unit": check.criterion.method.unit,
                "required": verdict.binds and check.criterion.required,
                "status": check.status,
                "reason": said(check.reason),
            }
            for verdict in condition.verdicts
            for check in verdict.checks
        ],
        "weather": {key: condition.figures[key] for key in _WEATHER} if "lw1" in condition.figures else None,
    }

"""Reads a revision's results.json. Its hash may be right and its content anything, if a stranger made it."""

import json
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, TypeAdapter, model_validator

from booklet.archive.manifest import RESULTS, fault
from booklet.archive.vessel_archive import Revision
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.verdict.verdict import Outcome
from booklet.vessel.kinds import KINDS

_Status = Literal["pass", "fail", "not-assessed"]
_CONFIG = ConfigDict(strict=True, allow_inf_nan=False)
_FIGURE: TypeAdapter[float | None] = TypeAdapter(float | None, config=_CONFIG)


class _Shape(BaseModel):
    """What the comparisons rely on. A key with a default was added after the first release."""

    model_config = _CONFIG


class _Criterion(_Shape):
    rules: str
    id: str
    required: bool
    status: _Status


class _Condition(_Shape):
    id: str
    name: str
    status: _Status
    max_kg: float | None
    kg_fluid: float | None
    criteria: list[_Criterion]


class _Proviso(_Shape):
    kind: str
    about: str | None
    text: str


class _KgRow(_Shape):
    draught: float
    kg: float | None


class _Lift(_Shape):
    appliance: str | None
    mass: float | None


class _Loads(_Shape):
    """Its other keys are the limits of the kinds of load, such as `max_deck_catch`."""

    lifts: list[_Lift] = []

    @model_validator(mode="before")
    @classmethod
    def _limits_are_figures(cls, given: Any) -> Any:
        for kind in KINDS.values() if isinstance(given, dict) else ():
            _FIGURE.validate_python(given.get(kind.limit))
        return given


class _Situation(_Loads):
    stores_from: float
    hold: str
    wells: str
    iced: bool


class _Limits(_Loads):
    max_kg: list[_KgRow]
    max_draught: float | None
    min_freeboard: float | None
    max_passengers: float | None = None
    max_bollard_pull: float | None = None
    situations: list[_Situation] = []
    orders: list[str] = []


class _Results(_Shape):
    status: Outcome
    fingerprint: str
    conditions: list[_Condition]
    limits: _Limits
    provisos: list[_Proviso] = []


def issued_results(revision: Revision) -> dict[str, Any]:
    """The results.json of a revision. Raises InputError if its shape is wrong, or it disagrees with the manifest."""
    path, summary = revision.path / RESULTS, revision.manifest.vessel
    try:
        results: dict[str, Any] = json.loads(path.read_bytes())
        shaped = _Results.model_validate(results)
    except (OSError, ValueError, RecursionError) as error:
        raise InputError(fault(path, Notice("these are not a booklet's results"))) from error
    if (shaped.status, shaped.fingerprint) != (summary.status, summary.fingerprint):
        raise InputError(fault(path, Notice("its verdict or its fingerprint is not the manifest's")))
    return results

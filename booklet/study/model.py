"""The Study: every figure of the booklet, calculated once."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from booklet.rules.book import RuleBook
from booklet.rules.kinds.base import Criterion
from booklet.stability.roll import Rolled
from booklet.study.condition import Condition
from booklet.study.flooding import Flooding
from booklet.study.guide import Guide
from booklet.study.largest import Limit
from booklet.study.max_kg import MaxKgRow
from booklet.study.passenger_limits import PassengerLimits
from booklet.study.proviso import Proviso
from booklet.study.tanks import TankFigures
from booklet.study.trials import IncliningReport
from booklet.study.worksheet import WorkedExample
from booklet.text.findings import Finding
from booklet.vessel.model import Vessel

Outcome = Literal["pass", "fail", "incomplete"]


@dataclass(frozen=True)
class Limits:
    """`trims` [m] are those that the maximum KG holds for. A limit that does not apply to the vessel is None."""

    draught: Limit
    min_freeboard: float | None
    max_kg: tuple[MaxKgRow, ...] = ()
    trims: tuple[float, ...] = ()
    deck_catch: Limit | None = None
    deck_boxes: Limit | None = None
    hoist: Limit | None = None
    passengers: PassengerLimits | None = None
    bollard_pull: Limit | None = None
    longest_roll: float | None = None
    lightest: float = 0.0

    @property
    def printed_max_kg(self) -> tuple[MaxKgRow, ...]:
        """From the row under the `lightest` displacement [t] that she can have."""
        return self.max_kg[max(sum(row.displacement <= self.lightest for row in self.max_kg) - 1, 0) :]


@dataclass(frozen=True)
class RollTest:
    """Seconds for one roll: the longest allowed stored and light, and as expected in each condition by id."""

    stored: float
    light: float
    expected: Mapping[str, float]


@dataclass(frozen=True, repr=False)
class Study:
    vessel: Vessel
    status: Outcome
    books: Mapping[str, RuleBook]
    criteria: Mapping[str, tuple[Criterion, ...]]
    required: tuple[Criterion, ...]
    conditions: tuple[Condition, ...]
    limits: Limits
    example: WorkedExample | None
    guide: Guide
    tanks: tuple[TankFigures, ...]
    roll: RollTest | None
    rolls: tuple[Rolled, ...]
    inclining: IncliningReport | None
    flooding: Flooding | None
    findings: tuple[Finding, ...]
    provisos: tuple[Proviso, ...] = ()

    @property
    def is_provisional(self) -> bool:
        return any(proviso.kind == "estimated-lightship" for proviso in self.provisos)

    def results(self, language: str | None = None) -> dict[str, Any]:
        """The content of results.json, with names and messages in the vessel's language or another."""
        from booklet.study.results import results_of

        return results_of(self, language or self.vessel.settings.language)

    def __repr__(self) -> str:
        return f"<Study of {self.vessel.name!r}: {self.status}>"

"""Every figure of the booklet, calculated once."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from booklet.hull.hydrostatics.model import HullModel
from booklet.rules.book import RuleBook
from booklet.rules.kinds.base import Criterion
from booklet.study.clauses import ClauseStanding
from booklet.study.condition import Condition
from booklet.study.flooding import Flooding
from booklet.study.guide import Guide
from booklet.study.largest import Limit
from booklet.study.max_kg import MaxKgRow
from booklet.study.passenger_limits import PassengerLimits
from booklet.study.permitted.permits import Permits
from booklet.study.proviso import Proviso
from booklet.study.ship import Ship
from booklet.study.survey.lightship import Survey
from booklet.study.swamped import Swamped
from booklet.study.tanks import TankFigures
from booklet.study.trials import IncliningReport, Rolled
from booklet.study.worksheet import WorkedExample
from booklet.text.findings import Finding
from booklet.text.messages import Text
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
    pots: Limit | None = None
    permits: Permits | None = None
    orders: tuple[Text, ...] = ()
    passengers: PassengerLimits | None = None
    bollard_pull: Limit | None = None
    longest_roll: float | None = None
    lightest: float = 0.0
    # The transverse moment [t·m] that the table's second limit on KG is for.
    list_moment: float | None = None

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
class Figures:
    """All that a Study holds."""

    vessel: Vessel
    status: Outcome
    books: Mapping[str, RuleBook]
    criteria: Mapping[str, tuple[Criterion, ...]]
    required: tuple[Criterion, ...]
    conditions: tuple[Condition, ...]
    limits: Limits
    roll: RollTest | None
    rolls: tuple[Rolled, ...]
    inclining: IncliningReport | None
    findings: tuple[Finding, ...]
    clauses: tuple[ClauseStanding, ...] = ()
    provisos: tuple[Proviso, ...] = ()
    # A boat that was only measured has none of the rest.
    ship: Ship | None = None
    example: WorkedExample | None = None
    guide: Guide = field(default_factory=Guide)
    tanks: tuple[TankFigures, ...] = ()
    flooding: Flooding | None = None
    swamped: Swamped | None = None
    # By rule book, the set of criteria that she meets in place of its first.
    alternatives: Mapping[str, str] = field(default_factory=dict)

    @property
    def hull(self) -> HullModel | None:
        return self.ship.hull if self.ship else None

    @property
    def survey(self) -> Survey | None:
        return self.ship.survey if self.ship else None

    @property
    def max_draught(self) -> float | None:
        """The one figure [m] to print: that which she states, or less if her criteria allow less."""
        stated = self.vessel.settings.dimensions.max_draught
        return stated and min(stated, self.limits.draught.value or stated)

    @property
    def is_in_doubt(self) -> bool:
        return any(finding.level == "error" for finding in self.findings)

    @property
    def is_provisional(self) -> bool:
        return any(proviso.kind == "estimated-lightship" for proviso in self.provisos)

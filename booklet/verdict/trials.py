"""The inclining test against each rule book's procedure, and the timed rolls against FAO's rule of thumb."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from booklet.rules.book import Procedure, RuleBook
from booklet.rules.judging import Status
from booklet.stability.inclining import Fit
from booklet.stability.liquids import is_slack
from booklet.stability.roll import gm_from_roll, longest_periods
from booklet.support.messages import Message
from booklet.verdict.conditions.condition import Condition
from booklet.vessel.settings import RollTiming
from booklet.vessel.trials import Inclining, Trial

# A slack tank is "near half" within this many percent of it.
_NEAR_HALF = 10.0


@dataclass(frozen=True)
class ProcedureCheck:
    """One figure of an inclining test against a book's limit. `key` is the key of inclining.toml that it turns on."""

    book: str
    clause: str
    key: str
    title: Message
    value: float | None
    limit: float
    unit: str
    is_maximum: bool = False
    required: bool = True

    @property
    def status(self) -> Status:
        """Whether the figure is within its limit: `pass`, `fail`, or `not-assessed` if it was not recorded."""
        if self.value is None:
            return "not-assessed"
        return (
            "pass" if (self.value <= self.limit if self.is_maximum else self.value >= self.limit) else "fail"
        )


@dataclass(frozen=True)
class IncliningReport:
    """An inclining test with its fitted line, its GM [m] and the checks of its procedure.

    `least_margin` [m] is the smallest KG margin of the booklet, to set the uncertainty against.
    """

    trial: Trial[Inclining]
    fit: Fit
    gm: float
    checks: tuple[ProcedureCheck, ...]
    least_margin: float | None


def procedures_of(books: Mapping[str, RuleBook]) -> dict[str, Procedure]:
    """What each rule book asks of an inclining test, by the book's name.

    If none sets a procedure, the program's own stands: four shifts or more, and a heel of 1° to 4°.
    """
    asked = {book.name: book.inclining for book in books.values() if book.inclining}
    return asked or {
        "Stability Booklet": Procedure(clause="(min.)", least_shifts=4, least_heel=1, greatest_heel=4)
    }


def inclining_report(
    trial: Trial[Inclining],
    books: Mapping[str, RuleBook],
    fit: Fit,
    gm: float,
    conditions: Sequence[Condition],
) -> IncliningReport:
    """Checks an inclining test against each book's procedure, and finds the smallest KG margin of the conditions."""
    test = trial.record
    checks = [
        check for name, asked in procedures_of(books).items() for check in _checks(name, asked, test, fit, gm)
    ]
    margins = [
        condition.kg_margin for condition in conditions if condition.binds and condition.kg_margin is not None
    ]
    return IncliningReport(trial, fit, gm, tuple(checks), min(margins, default=None))


def _checks(book: str, asked: Procedure, test: Inclining, fit: Fit, gm: float) -> Iterator[ProcedureCheck]:
    def at_least(
        limit: float | None, key: str, title: Message, value: float | None, unit: str = "", **standing: bool
    ) -> Iterator[ProcedureCheck]:
        if limit is not None:
            yield ProcedureCheck(book, asked.clause, key, title, value, limit, unit, **standing)

    at_most = partial(at_least, is_maximum=True)
    heel, lesser_heel = max(map(abs, fit.heels)), min(max(fit.heels), abs(min(fit.heels)))
    initial_list = None if test.initial_list is None else abs(test.initial_list)
    shortest = min(one.length for one in test.pendulums)
    deflection = max(abs(reading) for shift in test.shift for reading in shift.deflections)
    yield from at_least(asked.least_shifts, "shift", Message("Shifts"), len(test.shift))
    yield from at_least(asked.least_heel, "shift", Message("Greatest heel"), heel, "°")
    yield from at_least(
        asked.least_heel_each_way, "shift", Message("Heel to the lesser side"), lesser_heel, "°"
    )
    yield from at_most(asked.greatest_heel, "shift", Message("Greatest heel"), heel, "°")
    yield from at_most(asked.greatest_list, "initial_list", Message("Initial list"), initial_list, "°")
    yield from at_most(
        asked.list_preferred, "initial_list", Message("Initial list"), initial_list, "°", required=False
    )
    yield from at_least(asked.least_pendulum, "pendulums", Message("Shortest pendulum"), shortest, "m")
    yield from at_least(
        asked.pendulums_preferred, "pendulums", Message("Pendulums"), len(test.pendulums), required=False
    )
    yield from at_least(
        asked.deflection_preferred, "shift", Message("Greatest deflection"), deflection, "m", required=False
    )
    yield from at_least(asked.least_gm, "shift", Message("GM at the test"), gm, "m")

    slack = [tank.percent for tank in test.tank if is_slack(tank.percent)]
    unmeasured = sum(bool(one.fsm) for one in test.adjust)
    if asked.slack_tanks:
        yield from at_most(0, "tank", Message("Slack tanks"), len(slack) + unmeasured, required=False)
    if asked.slack_tanks == "near-half" and (slack or unmeasured):
        from_half = max((abs(percent - 50) for percent in slack), default=0.0)
        shown = None if unmeasured and from_half <= _NEAR_HALF else from_half
        yield from at_most(_NEAR_HALF, "tank", Message("Slack tank furthest from half full"), shown, "%")


FEWEST_ROLLS, FEWEST_TIMINGS = 4, 3


@dataclass(frozen=True)
class TimedRoll:
    """One roll test: the `period` [s] found, the GM [m] that it means, and the `longest` period that FAO accepts."""

    timing: RollTiming
    period: float
    gm: float
    longest: float

    @classmethod
    def of(cls, timing: RollTiming, breadth: float, coefficient: float) -> "TimedRoll":
        """The result of a `timing`: its mean period, and GM = (coefficient·B/T)² for this `breadth` [m]."""
        period = sum(timing.seconds) / (timing.rolls * len(timing.seconds))
        return cls(
            timing,
            period,
            gm_from_roll(breadth, period, coefficient),
            longest_periods(breadth)[timing.state == "light"],
        )

    @property
    def is_sound(self) -> bool:
        """Whether at least four rolls were timed, at least three times."""
        return self.timing.rolls >= FEWEST_ROLLS and len(self.timing.seconds) >= FEWEST_TIMINGS

    @property
    def is_quick_enough(self) -> bool:
        """Whether the period is short enough to suggest enough GM. FAO Technical Paper 517, ch. 3."""
        return self.period <= self.longest if self.timing.state == "light" else self.period < self.longest

"""The schema of a rule book."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from booklet.rules.kinds import KINDS
from booklet.support.errors import suggest
from booklet.support.toml_file import Flag, Line, NonNegative, Number, Positive, Section
from booklet.text.messages import Phrase
from booklet.vessel.kinds import VesselType
from booklet.vessel.settings import Waters
from booklet.vessel.tanks import FreeSurfaceMethod

Heel = Annotated[float, Field(strict=True, ge=0, le=90)]
FIGURES = ("limit", "from_angle", "to_angle", "by_zone", "length", "coefficient")


class _Wording(Section):
    en: Annotated[str, Field(min_length=1)]
    es: Annotated[str, Field(min_length=1)]

    @property
    def phrase(self) -> Phrase:
        return Phrase(self.en, self.es)


# One string serves both languages.
Wording = Annotated[
    _Wording, BeforeValidator(lambda given: {"en": given, "es": given} if isinstance(given, str) else given)
]


class When(Section):
    """A case in which an entry applies: all that it states must hold."""

    types: tuple[VesselType, ...] = ()
    waters: tuple[Waters, ...] = ()
    passengers_over: NonNegative | None = None
    tonnage_over: NonNegative | None = None
    option: Line | None = None
    has: Literal["max_draught", "side_hoist", "gear_fast", "no_curves", "no_tables", "inclining"] | None = (
        None
    )
    length_under: Positive | None = None


class Entry(Section):
    """A criterion as a book writes it. Of several with one id, the last that applies stands.

    Where it applies, the criteria that it `replaces` do not. An `obligation` binds, but the book fixes no method
    for it: a vessel that fails ours is in doubt, and not failed.
    """

    id: Line
    kind: str
    clause: Line
    when: tuple[When, ...] = ()
    replaces: tuple[Line, ...] = ()
    required: Flag = True
    obligation: Flag = False
    limit: Number | None = None
    from_angle: Heel = 0.0
    to_angle: Heel = 90.0
    by_zone: Flag = False
    length: Literal["waterline", "perpendiculars"] = "waterline"
    coefficient: Positive = 0.02

    @field_validator("kind")
    @classmethod
    def _known_kind(cls, given: str) -> str:
        if given not in KINDS:
            raise ValueError(f"unknown kind of criterion. {suggest(given, KINDS)}")
        return given

    @model_validator(mode="after")
    def _has_its_figures(self) -> Self:
        method, given = KINDS[self.kind], self.model_fields_set & set(FIGURES)
        if lacking := [key for key in method.needs if key not in given]:
            raise ValueError(f'"{self.id}" has no {" or ".join(lacking)}')
        if extra := sorted(given - {*method.needs, *method.takes}):
            raise ValueError(f'the kind "{self.kind}" takes no {" or ".join(extra)}')
        if self.from_angle >= self.to_angle:
            raise ValueError("from_angle must be less than to_angle")
        return self


class Remark(Section):
    """With `criteria` or `when`, it is printed only where one of them applies."""

    clause: Line
    text: Wording
    criteria: tuple[Line, ...] = ()
    when: tuple[When, ...] = ()


class Option(Remark):
    """One that `relaxes` the criteria is a proviso. One that `needs_inclining` holds only with such a test."""

    relaxes: Flag = True
    needs_inclining: Flag = False


class Relaxation(Section):
    """A limit that may be lowered `down_to` a figure, or by `percent_per_metre` that she is under `length`."""

    criterion: Line
    clause: Line
    text: Wording
    down_to: Number | None = None
    percent_per_metre: Positive | None = None
    length: Positive | None = None

    @model_validator(mode="after")
    def _has_a_floor(self) -> Self:
        if self.down_to is None and not (self.percent_per_metre and self.length):
            raise ValueError("give down_to, or percent_per_metre and length")
        return self


class Content(Section):
    """Something that the booklet must hold. `part` is the anchor of the heading that meets it."""

    clause: Line
    text: Wording
    part: Line | None = None
    when: tuple[When, ...] = ()


class Equipment(Section):
    """So many, plus so many for each person and each passenger. A bilge `pump` also gets its capacity."""

    clause: Line
    text: Wording
    count: NonNegative = 0
    per_person: NonNegative = 0
    per_passenger: NonNegative = 0
    pump: Flag = False


class Procedure(Section):
    """What a book asks of an inclining test. Degrees and metres. What is only `preferred` is advice."""

    clause: Line
    least_shifts: Positive | None = None
    least_heel: Positive | None = None
    least_heel_each_way: Positive | None = None
    greatest_heel: Positive | None = None
    greatest_list: Positive | None = None
    least_pendulum: Positive | None = None
    pendulums_preferred: Positive | None = None
    deflection_preferred: Positive | None = None
    list_preferred: Positive | None = None
    least_gm: Positive | None = None
    slack_tanks: Literal["avoid", "near-half"] | None = None


class Scope(Section):
    types: tuple[VesselType, ...] = ()
    min_length: Positive | None = None
    under_length: Positive | None = None
    min_passengers: Positive | None = None
    max_passengers: Positive | None = None


class RuleBook(Section):
    """`conditions` gives the clause of each that the book requires, unless `conditions_for` has her type.

    `free_surface` lists the methods that it accepts, if it fixes any.
    """

    name: Line
    title: Wording
    scope: Scope = Field(default_factory=Scope)
    conditions: dict[str, Line] = Field(min_length=1)
    conditions_for: dict[VesselType, Annotated[dict[str, Line], Field(min_length=1)]] = Field(
        default_factory=dict
    )
    heels: tuple[Heel, ...] = ()
    least_passenger_mass: Positive | None = None
    free_surface: tuple[FreeSurfaceMethod, ...] = ()
    criterion: tuple[Entry, ...] = Field(min_length=1)
    inclining: Procedure | None = None
    option: dict[str, Option] = Field(default_factory=dict)
    relaxation: tuple[Relaxation, ...] = ()
    reading: tuple[Remark, ...] = ()
    unverified: tuple[Remark, ...] = ()
    not_checked: tuple[Remark, ...] = ()
    content: tuple[Content, ...] = ()
    equipment: tuple[Equipment, ...] = ()
    checklist: tuple[Remark, ...] = ()
    inventory: tuple[Wording, ...] = ()

    @model_validator(mode="after")
    def _can_fail(self) -> Self:
        always = [entry for entry in self.criterion if not entry.when]
        if len({entry.id for entry in always}) < len(always):
            raise ValueError("two criteria have the same id, and no `when` to choose between them")
        if not any(entry.required and KINDS[entry.kind].depends_on_kg for entry in always):
            raise ValueError("no required criterion tests stability, so any vessel would pass")
        options = {case.option for entry in self.criterion for case in entry.when if case.option}
        if unknown := options - set(self.option):
            raise ValueError(
                f"a criterion depends on the option {min(unknown)}, which the book does not have"
            )
        return self

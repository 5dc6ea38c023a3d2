"""The schema of a rule book."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from booklet.errors import suggest
from booklet.messages import Message, Phrase
from booklet.rules.kinds import KINDS, Kind
from booklet.vessel.settings import VesselType
from booklet.vessel.toml_file import Flag, Line, Number, Positive, Section

Heel = Annotated[float, Field(strict=True, ge=0, le=90)]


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


class Criterion(Section):
    id: Line
    kind: str
    clause: Line
    limit: Number | None = None
    from_angle: Heel = 0.0
    to_angle: Heel = 90.0
    required: Flag = True

    @field_validator("kind")
    @classmethod
    def _known_kind(cls, given: str) -> str:
        if given not in KINDS:
            raise ValueError(f"unknown kind of criterion. {suggest(given, KINDS)}")
        return given

    @model_validator(mode="after")
    def _has_its_figures(self) -> Self:
        if self.limit is None and self.kind != "max-draught":
            raise ValueError(f'"{self.id}" has no limit')
        angles = self.model_fields_set & {"from_angle", "to_angle"}
        if angles != set(self.method.angles):
            raise ValueError(
                f'the kind "{self.kind}" takes {" and ".join(self.method.angles) or "no angles"}'
            )
        if self.from_angle >= self.to_angle:
            raise ValueError("from_angle must be less than to_angle")
        return self

    @property
    def method(self) -> Kind:
        return KINDS[self.kind]

    @property
    def title(self) -> Message:
        return self.method.title(self)

    @property
    def demand(self) -> tuple[object, ...]:
        """Equal for two criteria that ask the same thing, whatever their clauses."""
        return (self.kind, self.limit, self.from_angle, self.to_angle, self.required)


class Remark(Section):
    clause: Line
    text: Wording


class Scope(Section):
    types: tuple[VesselType, ...] = ()
    min_length: Positive | None = None
    under_length: Positive | None = None


class RuleBook(Section):
    """`conditions` maps each standard condition that the book requires to its clause."""

    name: Line
    title: Wording
    scope: Scope = Field(default_factory=Scope)
    conditions: dict[str, Line] = Field(min_length=1)
    criterion: tuple[Criterion, ...] = Field(min_length=1)
    reading: tuple[Remark, ...] = ()
    not_checked: tuple[Remark, ...] = ()

    @model_validator(mode="after")
    def _can_fail(self) -> Self:
        if len({criterion.id for criterion in self.criterion}) < len(self.criterion):
            raise ValueError("two criteria have the same id")
        if not any(criterion.required and criterion.method.depends_on_kg for criterion in self.criterion):
            raise ValueError("no required criterion tests stability, so any vessel would pass")
        return self

"""The schema of a rule book."""

from dataclasses import replace
from math import isfinite
from typing import Annotated, Literal, Self

from pydantic import Field, WrapValidator, field_validator, model_validator

from booklet.rules import formula
from booklet.rules.kinds import KINDS
from booklet.rules.kinds.base import Kind, MomentName
from booklet.rules.recipe import Recipe, Wording
from booklet.stability.icing import IceRates
from booklet.support.errors import suggest
from booklet.support.messages import Message, Notice, joined
from booklet.support.toml_file import Flag, Line, NonNegative, Number, Percent, Positive, Section
from booklet.vessel.kinds import VesselType
from booklet.vessel.passengers import Waters
from booklet.vessel.settings import Deck, DeckWell, GearFast
from booklet.vessel.tanks import FreeSurfaceMethod
from booklet.vessel.trials import Checklist


def _figure(given: object, _: object) -> float | str:
    """A book's figure as a finite number or a checked formula. Raises ValueError for anything else."""
    if isinstance(given, str) and len(given) <= 300:
        return formula.checked(given)
    if isinstance(given, bool) or not isinstance(given, int | float) or not isfinite(given):
        raise ValueError(Notice('write a number, or a formula in quotes such as "0.025 * L"'))
    return float(given)


Heel = Annotated[float, Field(strict=True, ge=0, le=90)]
Share = Annotated[float, Field(strict=True, gt=0, le=1)]
# A figure, or a formula of the vessel's dimensions.
Figure = Annotated[float | str, WrapValidator(_figure)]
Fact = Literal[
    "max_draught",
    "hoist",
    "side_hoist",
    "gear_fast",
    "bulwark",
    "stated_bulwark",
    "collision_bulkhead",
    "stated_bulkhead",
    "no_curves",
    "no_tables",
    "inclining",
    "icing",
    "no_icing",
    "wells",
    "deck_catch",
    "passenger_decks",
    "bulk",
    "full_ballast",
    "compartments",
    "no_compartments",
    "no_places",
]


class When(Section):
    """A case in which an entry applies: all that it states must hold."""

    types: tuple[VesselType, ...] = ()
    waters: tuple[Waters, ...] = ()
    passengers_over: NonNegative | None = None
    tonnage_over: NonNegative | None = None
    option: Line | None = None
    without: tuple[Line, ...] = ()
    decks: tuple[Deck, ...] = ()
    has: Fact | None = None
    length_under: Positive | None = None
    length_from: Positive | None = None
    built_from: Positive | None = None


class Trigger(Section):
    """What switches a criterion on: the value of another `criterion` is `under` a figure."""

    criterion: Line
    under: Number


class Parameters(Section):
    """What a kind of criterion may take from its book. A Criterion has a field of each name."""

    limit: Figure | None = None
    from_angle: Heel = 0.0
    to_angle: Heel = 90.0
    by_zone: Flag = False
    length: Literal["waterline", "perpendiculars"] = "waterline"
    coefficient: Positive = 0.02
    at_deepest: Flag = False
    extent: Figure = 0.0
    penetration: Figure = 0.0
    weathertight_may_dip: Flag = False
    past_flooding: Flag = False
    bulwark: NonNegative = 1.0
    lead: Literal["down", "worst"] = "down"
    in_each_condition: Flag = False
    any_waterline: Flag = False
    moments: tuple[MomentName, ...] = ()
    moment: Figure = 0.0
    pressure: NonNegative = 0.0
    constant: Flag = False

    @property
    def formulae(self) -> dict[str, str]:
        """The parameters that are written as a formula and not as a number, by name."""
        given = {key: getattr(self, key) for key in PARAMETERS}
        return {key: text for key, text in given.items() if isinstance(text, formula.Formula)}


PARAMETERS = tuple(Parameters.model_fields)


class CriterionEntry(Parameters):
    """A criterion as a book writes it. Of several with one id, the last that applies stands.

    Where it applies, the criteria that it `replaces` do not. An `obligation` binds, but the book fixes no method
    for it: a vessel that fails ours is in doubt, and not failed. One that fails is excused in a condition that
    meets the criterion that it is `waived_by`. With `sets`, it is of those alternatives alone, and with `conditions`
    it holds in those alone. A `stricter_reading` of a clause is in doubt like an obligation, and binds the limits if
    every condition meets it. Where the folder leaves an obligation's section out, the criterion is tried with the
    `stand_in`.
    """

    id: Line
    kind: str
    clause: Line
    when: tuple[When, ...] = ()
    replaces: tuple[Line, ...] = ()
    required: Flag = True
    obligation: Flag = False
    only_if: Trigger | None = None
    waived_by: Line | None = None
    sets: tuple[Line, ...] = ()
    conditions: tuple[Line, ...] = ()
    stricter_reading: Flag = False
    stand_in: dict[Literal["deck_well", "gear_fast"], dict[Line, Figure]] = Field(default_factory=dict)

    @field_validator("kind")
    @classmethod
    def _known_kind(cls, given: str) -> str:
        if given not in KINDS:
            raise ValueError(Notice("unknown kind of criterion. {remedy}", remedy=suggest(given, KINDS)))
        return given

    @model_validator(mode="after")
    def _has_its_figures(self) -> Self:
        method, given = KINDS[self.kind], self.model_fields_set & set(PARAMETERS)
        if lacking := [key for key in method.needs if key not in given]:
            raise ValueError(
                Notice('"{id}" has no {lacking}', id=self.id, lacking=joined(Notice(" or "), lacking))
            )
        if extra := sorted(given - {*method.needs, *method.takes}):
            raise ValueError(
                Notice(
                    'the kind "{kind}" takes no {extra}', kind=self.kind, extra=joined(Notice(" or "), extra)
                )
            )
        if self.from_angle >= self.to_angle:
            raise ValueError(Notice("from_angle must be less than to_angle"))
        for section, figures in self.stand_in.items():
            keys = list((DeckWell if section == "deck_well" else GearFast).model_fields)
            if unknown := sorted(set(figures) - set(keys)):
                remedy = suggest(unknown[0], keys)
                raise ValueError(
                    Notice("stand_in has the key {key}. {remedy}", key=unknown[0], remedy=remedy)
                )
        return self

    @model_validator(mode="after")
    def _has_a_lever(self) -> Self:
        if "moments" not in KINDS[self.kind].takes:
            return self
        if bool(self.moments) == bool(self.moment) or len(set(self.moments)) < len(self.moments):
            raise ValueError(Notice('"{id}" needs either moments, each once, or a moment', id=self.id))
        if ("wind" in self.moments) != bool(self.pressure):
            raise ValueError(
                Notice('"{id}" needs a pressure if, and only if, wind is among its moments', id=self.id)
            )
        return self

    @property
    def method(self) -> Kind:
        """The criterion's kind. A lever that is a lift's alone applies only to a vessel that lifts."""
        return replace(KINDS[self.kind], about="hoist") if self.moments == ("lift",) else KINDS[self.kind]


class Remark(Section):
    """A book's words about one clause. With `criteria` or `when`, it is printed only where one of them applies."""

    clause: Line
    text: Wording
    criteria: tuple[Line, ...] = ()
    when: tuple[When, ...] = ()


class Clause(Section):
    """One line of the account of a book's text. Of several for one `part`, the last that applies stands.

    It is answered by the `criteria` and `conditions` with these ids, or in a first part that names none by those that
    cite it; by the `findings` of these kinds; or `by` the calculation itself, where the folder has those data. With
    none of them it is the surveyor's. With `if_failing`, it matters only to a vessel that fails that criterion.
    """

    clause: Line
    part: Annotated[int, Field(strict=True, ge=1)] = 1
    text: Wording
    when: tuple[When, ...] = ()
    criteria: tuple[Line, ...] | None = None
    conditions: tuple[Line, ...] | None = None
    findings: tuple[Line, ...] = ()
    by: Literal["tanks", "loads", "curves", "hull", "inclining"] | None = None
    if_failing: Line | None = None


class Option(Remark):
    """A choice that a book offers, which a vessel takes in `options`.

    One that `relaxes` the criteria is a proviso. One that `needs_inclining` holds only with such a test.
    It multiplies the limit of each criterion in `scales`. It may hold only for a vessel `built_before` a year.
    """

    relaxes: Flag = True
    needs_inclining: Flag = False
    built_before: Positive | None = None
    scales: dict[Line, Figure] = Field(default_factory=dict)


class Declaration(Remark):
    """A statement that a book requires, printed with a place for the `signer` to sign."""

    signer: Wording


class OwnRecipe(Recipe):
    """A loading condition that a rule book defines for itself, and the cases in which it asks for it."""

    when: tuple[When, ...] = ()


class IcingArea(Section):
    """The ice [kg/m²] of one sea area on decks, each side and `ends`, and percents added for rails and rigging."""

    clause: Line
    text: Wording
    deck: Positive
    side: Positive
    more_area: NonNegative = 5.0
    more_moment: NonNegative = 10.0
    ends: NonNegative = 0.0
    more_deck: NonNegative = 0.0

    @property
    def rates(self) -> IceRates:
        """The same figures as the calculation takes them: in t/m², and with factors in place of percents."""
        masses = {key: getattr(self, key) / 1000 for key in ("deck", "side", "ends")}
        factors = {key: 1 + getattr(self, key) / 100 for key in ("more_area", "more_moment", "more_deck")}
        return IceRates(**masses, **factors)


class Permeabilities(Section):
    """The least permeability that a book allows for a hold, empty and full, for a tank, and for any other space."""

    clause: Line
    empty_hold: Share
    full_hold: Share
    tank: Share
    other: Share


class Relaxation(Section):
    """A limit that may be lowered `down_to` a figure, or by `percent_per_metre` that the vessel is under `length`."""

    criterion: Line
    clause: Line
    text: Wording
    down_to: Number | None = None
    percent_per_metre: Positive | None = None
    length: Positive | None = None

    @model_validator(mode="after")
    def _has_a_floor(self) -> Self:
        if self.down_to is None and not (self.percent_per_metre and self.length):
            raise ValueError(Notice("give down_to, or percent_per_metre and length"))
        return self


class Content(Section):
    """Something that the booklet must hold. `part` is the anchor of the heading that meets it.

    With `numbered`, it is met only by a note of the architect's that has so many numbered items. With `to_heel`
    [°], the cross curves must reach so far.
    """

    clause: Line
    text: Wording
    part: Line | None = None
    numbered: Positive | None = None
    to_heel: Heel | None = None
    when: tuple[When, ...] = ()


class Equipment(Section):
    """An item that a book requires aboard: a `count`, plus so many for each person and each passenger.

    A bilge `pump` also gets its capacity.
    """

    clause: Line
    text: Wording
    count: NonNegative = 0
    per_person: NonNegative = 0
    per_passenger: NonNegative = 0
    pump: Flag = False


class Procedure(Section):
    """What a book asks of an inclining test. Degrees and metres. What is only `preferred` is advice.

    `checklist` gives the clause that asks for each item of the test's own checklist, and `checklist_notes`
    what that clause asks besides.
    """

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
    readings_preferred: Positive | None = None
    allows_instrument: Flag = True
    checklist: dict[Line, Line] = Field(default_factory=dict)
    checklist_notes: dict[Line, Wording] = Field(default_factory=dict)

    @field_validator("checklist", "checklist_notes")
    @classmethod
    def _known_items(cls, given: dict[str, object]) -> dict[str, object]:
        for item in given:
            if item not in Checklist.model_fields:
                remedy = suggest(item, Checklist.model_fields)
                raise ValueError(
                    Notice('the checklist has no item "{item}". {remedy}', item=item, remedy=remedy)
                )
        return given


class FloodedHolds(Section):
    """What may be met `in_place_of` one criterion: these `criteria`, with the holds flooded to each of `percents`.

    That is in the one loading `condition`, if the book has one for it, and else in every condition.
    """

    clause: Line
    in_place_of: Line
    criteria: Annotated[tuple[Line, ...], Field(min_length=1)]
    percents: Annotated[tuple[Percent, ...], Field(min_length=1, max_length=20)]
    condition: Recipe | None = None


class Scope(Section):
    """The vessels that a book is written for, by type, deck, length [m] and number of passengers.

    A vessel that carries passengers may also have any of the `passenger_decks`.
    """

    types: tuple[VesselType, ...] = ()
    decks: tuple[Deck, ...] = ("decked",)
    passenger_decks: tuple[Deck, ...] = ()
    min_length: Positive | None = None
    under_length: Positive | None = None
    min_passengers: Positive | None = None
    max_passengers: Positive | None = None


class RuleBook(Section):
    """One set of stability rules as its TOML file writes it: criteria, loading conditions, clauses and remarks.

    `conditions` gives the clause of each that the book requires, unless `conditions_for` has the vessel's type.
    `free_surface` lists the methods that it accepts, if it fixes any. What `stops` a pass is a finding.
    With `flat_trim_deduction`, it takes 0.02 m off GZ at every heel once the trim is past that of the tables.
    """

    name: Line
    title: Wording
    extends: Line | None = None
    withdraws: tuple[Line, ...] = ()
    length: Literal["perpendiculars", "convention"] = "perpendiculars"
    scope: Scope = Field(default_factory=Scope)
    conditions: dict[str, Line] = Field(min_length=1)
    conditions_for: dict[VesselType, Annotated[dict[str, Line], Field(min_length=1)]] = Field(
        default_factory=dict
    )
    condition: dict[Line, OwnRecipe] = Field(default_factory=dict)
    heels: tuple[Heel, ...] = ()
    least_passenger_mass: Positive | None = None
    least_crew_mass: Positive | None = None
    least_wet_gear: Annotated[float, Field(strict=True, ge=0, le=100)] | None = None
    widest_pound: Share | None = None
    permeability: Permeabilities | None = None
    icing: dict[Line, IcingArea] = Field(default_factory=dict)
    alternative: dict[Line, Remark] = Field(default_factory=dict)
    free_surface: tuple[FreeSurfaceMethod, ...] = ()
    flat_trim_deduction: Flag = False
    criterion: tuple[CriterionEntry, ...] = Field(min_length=1)
    clause: tuple[Clause, ...] = ()
    flooded_holds: FloodedHolds | None = None
    inclining: Procedure | None = None
    option: dict[str, Option] = Field(default_factory=dict)
    relaxation: tuple[Relaxation, ...] = ()
    reading: tuple[Remark, ...] = ()
    unverified: tuple[Remark, ...] = ()
    not_checked: tuple[Remark, ...] = ()
    stops: tuple[Remark, ...] = ()
    notice: tuple[Remark, ...] = ()
    declaration: tuple[Declaration, ...] = ()
    content: tuple[Content, ...] = ()
    equipment: tuple[Equipment, ...] = ()
    checklist: tuple[Remark, ...] = ()
    inventory: tuple[Wording, ...] = ()

    def quoted(self, clause: str, words: str) -> Message:
        """Some `words` of this book, after its name and their `clause`."""
        return Message("{book} {clause}. {words}", book=self.name, clause=clause, words=words)

    @model_validator(mode="after")
    def _can_fail(self) -> Self:
        """Refuses a book with a set of criteria that repeats an id, or that has no required test of stability."""
        for name in list(self.alternative) or [""]:
            always = [entry for entry in self.criterion if not entry.when and name in (entry.sets or (name,))]
            if len({entry.id for entry in always}) < len(always):
                raise ValueError(
                    Notice("two criteria have the same id, and no `when` to choose between them")
                )
            if not any(
                entry.required and not entry.only_if and KINDS[entry.kind].depends_on_kg for entry in always
            ):
                raise ValueError(Notice("no required criterion tests stability, so any vessel would pass"))
        return self

    @model_validator(mode="after")
    def _names_what_it_has(self) -> Self:
        cases = [case for entry in self.criterion for case in entry.when]
        options = {name for case in cases for name in (case.option, *case.without)}
        others = {
            name
            for entry in self.criterion
            for name in (entry.waived_by, entry.only_if and entry.only_if.criterion)
        }
        others |= {name for option in self.option.values() for name in option.scales}
        others |= {name for recipe in self.condition.values() for name in recipe.criteria}
        others |= {name for one in self.clause for name in (*(one.criteria or ()), one.if_failing)}
        for noun, named, known in (
            (Notice("option"), options, set(self.option)),
            (Notice("criterion"), others, {"max-draught", *(entry.id for entry in self.criterion)}),
            (
                Notice("alternative"),
                {name for entry in self.criterion for name in entry.sets},
                set(self.alternative),
            ),
            (
                Notice("condition"),
                {*self.condition, *(name for entry in self.criterion for name in entry.conditions)},
                {name for some in (self.conditions, *self.conditions_for.values()) for name in some},
            ),
        ):
            if unknown := sorted(name for name in named if name and name not in known):
                raise ValueError(
                    Notice(
                        "something depends on the {noun} {unknown}, which the book does not list",
                        noun=noun,
                        unknown=unknown[0],
                    )
                )
        return self

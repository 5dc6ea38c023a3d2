"""The schema of vessel.toml. Metres, tonnes and degrees; x forward from the aft perpendicular."""

import datetime
import re
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from booklet.support.measures import (
    Angle,
    Area,
    AreaOrZero,
    Coordinate,
    CriterionLimit,
    Force,
    ForceOrZero,
    Length,
    LengthOrZero,
    Mass,
    OpenShare,
    Power,
    Pressure,
    Seconds,
    Share,
    SignedMass,
)
from booklet.support.messages import Notice
from booklet.support.toml_file import Flag, Line, Positive, Section
from booklet.support.units import HORSEPOWER
from booklet.vessel.buoyancy import Buoyancy
from booklet.vessel.hull_options import HullOptions
from booklet.vessel.kinds import SEA_WATER, VesselType
from booklet.vessel.passengers import Passengers
from booklet.vessel.table_layout import Label
from booklet.vessel.table_options import Tables, WaterDensity
from booklet.vessel.tanks import FreeSurfaceMethod

FORMAT = 1
ROLL_COEFFICIENT = 0.77

Deck = Literal["decked", "open", "part"]
Zone = Literal[
    "ocean",
    "coastal",
    "lake",
    "outer-plate",
    "roadstead",
    "river",
    "unrestricted",
    "restricted-1",
    "restricted-2",
]


class Identity(Section):
    """The vessel's flag, registration, owner and builder: [identity] in vessel.toml."""

    flag: Line | None = None
    port: Line | None = None
    registration: Label | None = None
    owner: Line | None = None
    builder: Line | None = None
    year: Label | None = None
    gross_tonnage: Positive | None = None
    prepared_by: Line | None = None

    @property
    def year_built(self) -> int | None:
        """The latest year that `year` names, as in "1985, rebuilt 2004". None if it names none."""
        return max(map(int, re.findall(r"(?<!\d)[12]\d{3}(?!\d)", str(self.year or ""))), default=None)


class Dimensions(Section):
    """The main dimensions [m], the kind of deck, the keel and the draught marks: [dimensions] in vessel.toml."""

    length_overall: Length | None = None
    length_bp: Length | None = None
    breadth: Length | None = None
    depth: Length | None = None
    max_draught: Length | None = None
    rule_length: Length | None = None
    deck: Deck = "decked"
    deck_fwd: Length | None = None
    collision_bulkhead: Length | None = None
    keel_depth: LengthOrZero = 0.0
    keel_rake: Coordinate = 0.0
    aft_mark: Coordinate | None = None
    fwd_mark: Coordinate | None = None

    @property
    def length(self) -> float | None:
        """Length between perpendiculars, or failing that the length overall [m]."""
        return self.length_bp or self.length_overall

    @property
    def has_marks(self) -> bool:
        """Whether the places of the draught marks are given, both aft and forward."""
        return self.aft_mark is not None and self.fwd_mark is not None

    def keel_at(self, x: float) -> float:
        """How far [m] the underside of the keel is below the baseline, at `x` [m] forward of the aft perpendicular."""
        return self.keel_depth + (self.keel_rake * (0.5 - x / self.length_bp) if self.length_bp else 0.0)

    @property
    def deepest_keel(self) -> float:
        """How far [m] the keel is below the baseline at the deeper of the two perpendiculars."""
        return self.keel_depth + abs(self.keel_rake) / 2

    @model_validator(mode="after")
    def _rake_has_a_length(self) -> Self:
        if self.keel_rake and not self.length_bp:
            raise ValueError(
                Notice("keel_rake is measured between the perpendiculars, so it needs length_bp")
            )
        return self

    @model_validator(mode="after")
    def _deck_above_water(self) -> Self:
        if self.depth and self.max_draught and self.max_draught >= self.depth:
            raise ValueError(
                Notice(
                    "max_draught {max_draught} leaves no freeboard under depth {depth}",
                    max_draught=self.max_draught,
                    depth=self.depth,
                )
            )
        return self


class FixedBallast(Section):
    """Permanent ballast that is part of the lightship: its mass [t] and centre [m]."""

    name: Line
    mass: Mass
    lcg: Coordinate
    tcg: Coordinate = 0.0
    vcg: Coordinate


class Lightship(Section):
    """The stated mass [t] and centre [m] of the empty vessel: [lightship] in vessel.toml.

    An inclining test may give the mass and centre instead. `source` names an earlier test that gave these.
    """

    mass: Mass | None = None
    lcg: Coordinate | None = None
    tcg: Coordinate = 0.0
    vcg: Length | None = None
    source: Line | None = None
    fixed_ballast: tuple[FixedBallast, ...] = ()

    @model_validator(mode="after")
    def _includes_its_ballast(self) -> Self:
        if self.mass and sum(ballast.mass for ballast in self.fixed_ballast) >= self.mass:
            raise ValueError(Notice("the fixed ballast outweighs the lightship, which must include it"))
        return self


class Alteration(Section):
    """A weight put on since the lightship was found, or with a negative mass taken off.

    As `ballast`, it is listed for the skipper with the fixed ballast.
    """

    date: datetime.date
    name: Line
    mass: SignedMass
    lcg: Coordinate
    tcg: Coordinate = 0.0
    vcg: Coordinate
    ballast: Flag = False

    @model_validator(mode="after")
    def _ballast_is_put_on(self) -> Self:
        if self.ballast and self.mass < 0.001:
            raise ValueError(
                Notice("added ballast needs a mass above zero; if it was taken out, delete its entry")
            )
        return self


class RollTiming(Section):
    """One roll test as it was timed aboard: [[roll_test]] in vessel.toml.

    Each of `seconds` is the time of `rolls` full rolls. `freeboard` is the least one, anywhere along the side.
    """

    condition: Line
    aboard: Line | None = None
    state: Literal["stored", "light"] = "stored"
    date: datetime.date | None = None
    rolls: Annotated[int, Field(strict=True, ge=1, le=100)]
    seconds: Annotated[tuple[Seconds, ...], Field(min_length=1, max_length=12)]
    freeboard: Length | None = None


class Approximate(Section):
    """The figures for the roll test and for the GM formula of Uruguay DM 34, §8: [approximate] in vessel.toml."""

    roll_coefficient: Annotated[float, Field(strict=True, ge=0.5, le=1.1)] = ROLL_COEFFICIENT
    standard_sheer: Flag | None = None
    superstructure_length: LengthOrZero = 0.0
    superstructure_height: Length | None = None
    safety_margin: Length | None = None


class Acknowledgement(Section):
    """The architect's reason for accepting the finding with this id: [[acknowledge]] in vessel.toml."""

    finding: Line
    reason: Line


class Voyage(Section):
    """What the loading conditions assume: [voyage] in vessel.toml.

    Stores, ice and the extra mass of wet gear are percents. `water_density` is in t/m³, and `heavy_deck_catch` in t.
    """

    free_surface: FreeSurfaceMethod = "maximum"
    stores_leaving_grounds: Share = 35.0
    ice_on_return: Share = 50.0
    wet_gear: OpenShare = 15.0
    icing: Flag = False
    water_density: WaterDensity = SEA_WATER
    heavy_deck_catch: Mass | None = None


class Wind(Section):
    """The side profile as points (x, z) [m], and the other data for wind and rolling: [wind] in vessel.toml.

    A `pressure` [Pa] or a `roll_angle` [°] stands in place of the rule's own.
    """

    profile: (
        Annotated[tuple[tuple[Coordinate, Coordinate], ...], Field(min_length=3, max_length=5000)] | None
    ) = None
    bilge: Literal["round", "sharp"] | None = None
    keel_area: AreaOrZero | None = None
    pressure: Pressure | None = None
    zone: Zone | None = None
    roll_angle: Angle | None = None

    @model_validator(mode="after")
    def _outline_has_a_size(self) -> Self:
        if self.profile and any(max(axis) - min(axis) < 0.1 for axis in zip(*self.profile, strict=True)):
            raise ValueError(Notice("the profile has no length or no height"))
        return self


class Towing(Section):
    """A tug's `power` [hp], `bollard_pull` [t], and the places [m] of hook and propeller: [towing] in vessel.toml."""

    power: Power | None = None
    hook_height: Length | None = None
    bollard_pull: Force | None = None
    propulsion: Literal["conventional", "azimuth"] | None = None
    tows_over_drives: Flag = True
    hook_x: Coordinate | None = None
    hook_y: LengthOrZero = 0.0
    hook_z: Length | None = None
    propeller_x: Coordinate | None = None
    propeller_z: Coordinate | None = None

    @model_validator(mode="after")
    def _hook_above_propeller(self) -> Self:
        if self.hook_z and self.propeller_z and self.hook_z <= self.propeller_z:
            raise ValueError(Notice("hook_z must be above propeller_z: both are heights above the baseline"))
        return self


class DeckWell(Section):
    """The deck that a bulwark holds water on. `deck_height` is above the baseline, and by default the depth."""

    length: Length | None = None
    breadth: Length | None = None
    bulwark_height: LengthOrZero | None = None
    deck_height: Length | None = None


class GearFast(Section):
    """The pull [t] of winch or engine on gear that is fast on the bottom, and the block that the warp leads through."""

    pull: ForceOrZero | None = None
    block_x: Coordinate | None = None
    block_y: LengthOrZero | None = None
    block_z: Length | None = None


class Engine(Section):
    """The propulsive power installed [hp]."""

    power: Power | None = None

    @field_validator("power", mode="before")
    @classmethod
    def _has_its_unit(cls, given: object) -> object:
        if not isinstance(given, str):
            raise ValueError(
                Notice('a bare number could be kilowatts or horsepower, so write it as "450 kW" or "600 hp"')
            )
        return given

    @property
    def kilowatts(self) -> float | None:
        """The propulsive power in kilowatts, or None if it is not stated."""
        return self.power and self.power * float(HORSEPOWER)


class DamageCase(Section):
    """The names of compartments that flood together."""

    compartments: Annotated[tuple[Line, ...], Field(min_length=2, max_length=20)]


class Icing(Section):
    """The rule book's icing `area`, and the exposed deck's area [m²] and height [m]: [icing] in vessel.toml."""

    area: Line | None = None
    deck_area: Area | None = None
    deck_vcg: Length | None = None


class Consent(Section):
    """A lower limit that the authority has agreed to, and the document that says so."""

    rules: Line
    criterion: Line
    limit: CriterionLimit
    consent: Line


class Settings(Section):
    """The whole of vessel.toml, validated."""

    format: Annotated[int, Field(strict=True)]
    name: Annotated[Line, Field(max_length=120)]
    type: VesselType
    language: Literal["es", "en"] = "en"
    units: Literal["metric", "us"] = "metric"
    invented: Flag = False
    rules: Annotated[tuple[Line, ...], Field(min_length=1)]
    identity: Identity = Field(default_factory=Identity)
    dimensions: Dimensions = Field(default_factory=Dimensions)
    lightship: Lightship = Field(default_factory=Lightship)
    alteration: tuple[Alteration, ...] = ()
    roll_test: tuple[RollTiming, ...] = ()
    approximate: Approximate = Field(default_factory=Approximate)
    tables: Tables = Field(default_factory=Tables)
    hull: HullOptions = Field(default_factory=HullOptions)
    voyage: Voyage = Field(default_factory=Voyage)
    wind: Wind = Field(default_factory=Wind)
    passengers: Passengers = Field(default_factory=Passengers)
    towing: Towing = Field(default_factory=Towing)
    deck_well: DeckWell = Field(default_factory=DeckWell)
    gear_fast: GearFast = Field(default_factory=GearFast)
    icing: Icing = Field(default_factory=Icing)
    engine: Engine = Field(default_factory=Engine)
    swamped: Buoyancy = Field(default_factory=Buoyancy)
    damage: Annotated[tuple[DamageCase, ...], Field(max_length=100)] = ()
    options: tuple[Line, ...] = ()
    relaxation: tuple[Consent, ...] = ()
    acknowledge: tuple[Acknowledgement, ...] = ()

    @property
    def ices(self) -> bool:
        """Whether the vessel works in frozen spray: [voyage] says so, or [icing] has any key."""
        return self.voyage.icing or bool(self.icing.model_fields_set)

    @property
    def all_ballast(self) -> tuple[FixedBallast, ...]:
        """All the fixed ballast: what the lightship includes, and what alterations have added since."""
        added = (one.model_dump(exclude={"date", "ballast"}) for one in self.alteration if one.ballast)
        return (*self.lightship.fixed_ballast, *(FixedBallast(**fields) for fields in added))

    @field_validator("format")
    @classmethod
    def _known_format(cls, given: int) -> int:
        if given != FORMAT:
            raise ValueError(
                Notice(
                    "this version reads format {format}; a later format needs a later version", format=FORMAT
                )
            )
        return given

    @field_validator("rules")
    @classmethod
    def _each_once(cls, given: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(given))

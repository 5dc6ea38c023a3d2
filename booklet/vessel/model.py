"""The vessel, as read from its folder."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import floor
from typing import get_args

from booklet.support.checksums import listing, sha256
from booklet.support.toml_file import TomlFile
from booklet.text.findings import Finding
from booklet.text.workbook_map import WorkbookMap
from booklet.vessel.attachments import Drawing, Font, TextFile
from booklet.vessel.conditions import OwnCondition
from booklet.vessel.hull_shape import HullShape
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.kinds import VesselType
from booklet.vessel.loads import Load
from booklet.vessel.passengers import PassengerDeck
from booklet.vessel.settings import Settings
from booklet.vessel.spaces import Opening
from booklet.vessel.table_rows import Reading
from booklet.vessel.tanks import Tank
from booklet.vessel.trials import Inclining, LightshipCheck, Trial


@dataclass(frozen=True, repr=False)
class Vessel:
    """A vessel's validated input. A table is None when the folder does not have it, even if the hull could give it.

    One that is described in a workbook has the map of it, by which messages name its sheets and cells.
    """

    settings: Settings
    settings_file: TomlFile
    hull: HullShape | None
    hydrostatics: HullTable | None
    cross_curves: HullTable | None
    immersion_angles: HullTable | None
    windage: HullTable | None
    openings: tuple[Opening, ...]
    tanks: tuple[Tank, ...] | None
    loads: tuple[Load, ...] | None
    conditions: tuple[OwnCondition, ...]
    conditions_file: TomlFile | None
    inclining: Trial[Inclining] | None
    lightship_check: Trial[LightshipCheck] | None
    rule_files: tuple[TextFile, ...]
    notes: tuple[TextFile, ...]
    note_pictures: tuple[Drawing, ...]
    drawings: tuple[Drawing, ...]
    fonts: tuple[Font, ...]
    overrides: tuple[TextFile, ...]
    findings: tuple[Finding, ...]
    readings: Mapping[str, tuple[Reading, ...]]
    files: Mapping[str, bytes]
    workbook: WorkbookMap | None = None

    @property
    def name(self) -> str:
        """The vessel's name, as vessel.toml gives it."""
        return self.settings.name

    @cached_property
    def hashes(self) -> Mapping[str, str]:
        """SHA-256 of each file that was read, in the order of their names."""
        return {name: sha256(self.files[name]) for name in sorted(self.files)}

    @cached_property
    def fingerprint(self) -> str:
        """SHA-256 of the list of hashes, written as `sha256sum` writes it."""
        return sha256(listing(self.hashes))

    @property
    def is_lightship_estimated(self) -> bool:
        """Whether the lightship is an estimate, with no inclining test, lightship check or named source."""
        return not (self.inclining or self.lightship_check or self.settings.lightship.source)

    @property
    def tanks_and_loads(self) -> list[Tank | Load]:
        """Every tank and then every load that the folder lists."""
        return [*(self.tanks or ()), *(self.loads or ())]

    def with_keys(self, section: str, **keys: object) -> "Vessel":
        """The vessel with other values for these keys of one section of vessel.toml. They are not validated."""
        changed = getattr(self.settings, section).model_copy(update=keys)
        return replace(self, settings=self.settings.model_copy(update={section: changed}))

    def loads_of(self, kind: str) -> tuple[Load, ...]:
        """The listed loads of one `kind`, such as `catch_deck`."""
        return tuple(load for load in self.loads or () if load.kind == kind)

    def mass_of(self, *kinds: str) -> float:
        """The total mass [t] of the loads of these kinds, each at 100%."""
        return sum(load.mass for load in self.loads or () if load.kind in kinds)

    @property
    def is_open(self) -> bool:
        """Whether the sea comes in over the gunwale: the boat is open, or only part decked."""
        return self.settings.dimensions.deck != "decked"

    @property
    def crew(self) -> int | None:
        """The number of the crew, from the loads or else from [passengers]. None if the folder does not say."""
        counts = [load.count for load in self.loads_of("crew") if load.mass]
        return sum(filter(None, counts)) if counts and all(counts) else self.settings.passengers.crew

    @property
    def wells(self) -> tuple[Tank, ...]:
        """The tanks in which the catch is kept."""
        return tuple(tank for tank in self.tanks or () if tank.traits.holds_catch)

    def passengers_in(self, space: Load) -> int:
        """The whole number of the stated passengers that a load of them stands for, by its share of their mass."""
        return floor((self.settings.passengers.count or 0) * space.mass / self.mass_of("passengers") + 1e-6)

    @property
    def closed_decks(self) -> tuple[PassengerDeck, ...]:
        """The passenger decks that no condition loads, though passengers who went there would raise G."""
        stated = self.settings.passengers
        heights = [load.vcg for load in self.loads_of("passengers") if load.mass]
        return tuple(
            deck
            for deck in stated.deck
            if any(stated.level_of(vcg) < deck.z for vcg in heights)
            and not any(stated.is_on(deck, vcg) for vcg in heights)
        )

    @cached_property
    def appliances(self) -> Mapping[str, tuple[Load, ...]]:
        """The loads that each lifting appliance hoists at once, by its name. Rows that name none are one appliance."""
        lifts = [load for load in self.loads or () if load.traits.place == "hanging"]
        return {
            name: tuple(load for load in lifts if load.appliance == name)
            for name in dict.fromkeys(load.appliance for load in lifts)
        }

    @cached_property
    def lifts(self) -> tuple[tuple[Load, ...], ...]:
        """Each set of loads that may hang at once. Nothing says that unnamed ones on opposite sides balance."""
        unnamed = self.appliances.get("", ())
        sides = [tuple(load for load in unnamed if side * load.tcg >= 0) for side in (-1, 1)]
        return (*self.appliances.values(), *(() if unnamed in sides else sides))

    @cached_property
    def services(self) -> tuple[VesselType, ...]:
        """The vessel's stated type, then any other that its data show. The rules for all of them apply."""
        settings, passengers = self.settings, self.settings.passengers
        shown = self._carried_types
        if settings.towing.model_fields_set:
            shown.add("tug")
        if passengers.count or passengers.crowd_offset or passengers.deck:
            shown.add("passenger")
        if "passenger" in {*shown, settings.type}:
            shown.discard("general")  # a passenger vessel's conditions are with and without cargo
        return (settings.type, *(name for name in get_args(VesselType) if name in shown - {settings.type}))

    @property
    def _carried_types(self) -> set[VesselType]:
        return {load.traits.shows for load in self.loads or () if load.mass and load.traits.shows}

    @property
    def only_fishes(self) -> bool:
        """Whether the vessel does nothing but fish, and so may take the lighter wind of IS Code B 2.1.4."""
        return self.settings.type == "fishing" and (self.loads is None or self._carried_types == {"fishing"})

    def __repr__(self) -> str:
        return f"<Vessel {self.name!r}>"

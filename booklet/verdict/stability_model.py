"""A vessel made ready to float: its data, its Form and its lightship."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import inf
from typing import Self

import numpy as np

from booklet.form.hull import HullForm
from booklet.form.tables import TableForm
from booklet.form.trim import TrimAllowance
from booklet.hull.damage.flooding import Damage
from booklet.hull.hydrostatics.model import HullModel, model_of
from booklet.rules.asked import ice_rates
from booklet.rules.catalogue import rule_books
from booklet.rules.standard import spread
from booklet.rules.state import FloatingState
from booklet.stability.form import Flotation
from booklet.stability.heeled import immersion_angles, righting_curve
from booklet.stability.icing import IceRates
from booklet.stability.loading import Loading, Stowage, Weight, weigh
from booklet.support.errors import InputError, suggest
from booklet.support.messages import Notice
from booklet.text.unknown import NotAssessed, attempt, known
from booklet.verdict.ice_accretion import IceAccretion
from booklet.verdict.lightship.survey import Survey, survey_of
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.model import Vessel
from booklet.vessel.spaces import Breach

_TRIM_ROUNDS = 20


@dataclass(frozen=True)
class StabilityModel:
    """A vessel made ready to float any loading: its data, Form, lightship, damage model and rates of ice."""

    vessel: Vessel
    form: TableForm
    damage: Damage | None
    survey: Survey
    ice_rates: IceRates

    @property
    def hull(self) -> HullModel | None:
        """The model of the hull, or None if the folder has no hull."""
        return self.damage.model if self.damage else None

    @property
    def lightship(self) -> Weight:
        """The lightship's mass [t] and centre [m], after any alterations."""
        return self.survey.lightship

    @property
    def table_mass_range(self) -> float:
        """The mass [t] from the lightship up to the heaviest row of the hydrostatics, which bounds any search."""
        heaviest = max(float(sheet.columns["displacement"][-1]) for sheet in self.form.hydrostatics.sheets)
        return max(heaviest - self.lightship.mass, 0.0)

    @cached_property
    def ice_accretion(self) -> IceAccretion:
        """The surfaces on which spray freezes. Raises NotAssessed if the folder does not give them."""
        return IceAccretion.of(self.vessel, self.hull, self.ice_rates)

    @cached_property
    def _heaviest(self) -> float:
        """The displacement [t] with every tank full, every load aboard, wet gear and any frozen spray."""
        vessel = self.vessel
        full = Stowage(
            {tank.id: 100.0 for tank in vessel.tanks or ()},
            {load.id: load.mass for load in vessel.loads or ()},
            wet_gear=True,
        )
        iced = attempt(lambda: self.ice_accretion.on(full, 0.0)) if vessel.settings.ices else full
        return inf if isinstance(iced, NotAssessed) else self.weigh(iced).displacement

    def carrying(self, kind: str, tonnes: float) -> Self:
        """A copy of the model whose loads of this `kind` come to `tonnes`, shared in their listed proportions."""
        masses = spread(self.vessel, kind, tonnes)
        loads = tuple(replace(load, mass=masses.get(load.id, load.mass)) for load in self.vessel.loads or ())
        return replace(self, vessel=replace(self.vessel, loads=loads))

    def allowing(self, trim_allowance: TrimAllowance) -> Self:
        """A copy of the model that makes this allowance where the trim is past that of the tables."""
        return replace(self, form=replace(self.form, trim_allowance=trim_allowance))

    def weigh(self, stowage: Stowage, trim: float | None = None) -> Loading:
        """The weight table of the lightship with a `stowage` aboard, and liquids as at `trim` [m, by the stern]."""
        vessel, voyage = self.vessel, self.vessel.settings.voyage
        return weigh(
            self.lightship,
            vessel.tanks or (),
            vessel.loads or (),
            stowage,
            voyage.free_surface,
            voyage.wet_gear,
            trim,
        )

    def float_loading(
        self, stowage: Stowage | NotAssessed, *, hatches_open: bool = False, for_limit: bool = True
    ) -> FloatingState:
        """The floating state with a `stowage` aboard, iced if it says so. What cannot be found is held as NotAssessed.

        Past the trim of the tables, a state `for_limit` loses some GZ. A condition is worked as it is.
        """
        if isinstance(stowage, Stowage) and stowage.iced:
            stowage = attempt(partial(self._with_ice, stowage))
        if isinstance(stowage, NotAssessed):
            return FloatingState(self.vessel, self.form, stowage, stowage, stowage, damage=self.damage)
        loading = self.weigh(stowage)
        try:
            loading = self._as_trimmed(stowage, loading)
        except NotAssessed as unknown:
            return self._state(loading.displacement, unknown, loading, hatches_open, for_limit)
        return self.float_weights(loading, hatches_open=hatches_open, for_limit=for_limit)

    def _with_ice(self, stowage: Stowage) -> Stowage:
        draught = self.form.floating(self.weigh(stowage).total).draught
        return replace(
            stowage, extra=(*stowage.extra, *self.ice_accretion.on(stowage, draught).extra), iced=False
        )

    def _as_trimmed(self, stowage: Stowage, loading: Loading) -> Loading:
        """The loading with its liquids where they lie at its own trim.

        Liquid runs to the low end and adds to the trim, so the loading is weighed again until the trim settles.
        """
        if not any(tank.soundings and tank.soundings.has_centres_by_trim for tank in self.vessel.tanks or ()):
            return loading
        for _ in range(_TRIM_ROUNDS):
            before, loading = loading, self.weigh(stowage, self.form.floating(loading.total).trim)
            if abs(loading.total.lcg - before.total.lcg) < 1e-6:
                break
        return loading

    def float_weights(
        self, loading: Loading, *, hatches_open: bool = False, for_limit: bool = True
    ) -> FloatingState:
        """The floating state of a loading that is already weighed. Past the tables' trim, one `for_limit` loses GZ."""
        flotation = attempt(lambda: self.form.floating(loading.total))
        return self._state(loading.displacement, flotation, loading, hatches_open, for_limit)

    def upright_at(self, displacement: float, trim: float) -> FloatingState:
        """The state at a `displacement` [t] and `trim` [m, by the stern], with no list and G on the baseline.

        It is for limits that hold for any loading.
        """
        return self._state(
            displacement, attempt(lambda: self.form.at_trim(displacement, trim)), None, False, True
        )

    def with_own_list(self, displacement: float, trim: float) -> FloatingState:
        """The state at a `displacement` [t] and `trim` [m], listed by the lightship's transverse moment alone.

        G is on the baseline, and the hatches are shut.
        """
        if not self.lightship.tcg:
            return self.upright_at(displacement, trim)
        return self.float_any_loading(
            displacement, trim, self.lightship.transverse_moment / displacement, 0.0, hatches_open=False
        )

    def float_any_loading(
        self, displacement: float, trim: float, tcg: float, kg: float, *, hatches_open: bool
    ) -> FloatingState:
        """The state that stands for any loading at this `displacement` [t], `trim`, `tcg` and fluid `kg` [m].

        Trim is positive by the stern, and TCG to starboard. All the passengers are taken to be aboard.
        """
        flotation = attempt(lambda: self.form.at_trim(displacement, trim))
        lcg = self.form.lcg_at(flotation, kg) if isinstance(flotation, Flotation) else None
        total = Weight("", "total", displacement, self.lightship.lcg if lcg is None else lcg, tcg, kg)
        return self._state(displacement, flotation, Loading((), total), hatches_open, True)

    def off_trim_table(self, state: FloatingState) -> HullTable | None:
        """The first table that had to be read too far from its own trim for this state, or None."""
        return self.form.off_trim_table(state.flotation) if isinstance(state.flotation, Flotation) else None

    def _state(
        self,
        displacement: float,
        flotation: Flotation | NotAssessed,
        loading: Loading | None,
        hatches_open: bool,
        for_limit: bool,
    ) -> FloatingState:
        form, kg_fluid = self.form, loading.kg_fluid if loading else 0.0
        angles = attempt(lambda: immersion_angles(form, known(flotation), for_limit=for_limit))
        curve = attempt(
            lambda: righting_curve(
                form, known(flotation), angles, loading, hatches_open=hatches_open, for_limit=for_limit
            )
        )
        return FloatingState(
            self.vessel,
            form,
            flotation,
            angles,
            curve,
            displacement,
            kg_fluid,
            loading,
            self.damage,
            self._heaviest,
        )


def stability_model_of(vessel: Vessel) -> StabilityModel | None:
    """The vessel made ready to float, by its hull or else its tables. None for a boat that has only measurements.

    Raises InputError if the lightship cannot be found, or a damage case names an unknown compartment.
    """
    size, hull = vessel.settings.dimensions, model_of(vessel.hull) if vessel.hull else None
    form: TableForm
    if hull:
        form = HullForm.of(hull, size, vessel.hydrostatics, vessel.cross_curves, vessel.immersion_angles)
    elif vessel.hydrostatics:
        has_sheer = bool(vessel.settings.approximate.standard_sheer)
        form = TableForm(
            size,
            vessel.hydrostatics,
            vessel.cross_curves,
            vessel.immersion_angles,
            has_sheer,
            vessel.openings,
        )
    else:
        return None
    books, breaches = rule_books(vessel.settings.rules, vessel.rule_files), _stated_breaches(vessel, hull)
    survey, level, damage = survey_of(vessel, form), form.hydrostatics.level.columns, None
    if hull:
        # With no deepest waterline stated, the lightship's is the narrowest that the vessel can have.
        light = float(np.interp(survey.lightship.mass, level["displacement"], level["draught"]))
        full_holds = (book.permeability.full_hold for book in books.values() if book.permeability)
        damage = Damage(hull, breaches, size.max_draught or light, max(full_holds, default=None))
    return StabilityModel(vessel, form, damage, survey, ice_rates(vessel, books))


def _stated_breaches(vessel: Vessel, hull: HullModel | None) -> list[Breach]:
    rooms, stated = {room.name: room for room in hull.compartments} if hull else {}, []
    for index, case in enumerate(vessel.settings.damage):
        if unknown := next((name for name in case.compartments if name not in rooms), None):
            remedy = (
                suggest(unknown, rooms)
                if rooms
                else Notice("List it in compartments.csv, which needs the hull.")
            )
            place = ("damage", index, "compartments")
            raise InputError(
                vessel.settings_file.problem(
                    place, Notice('no compartment has the name "{unknown}"', unknown=unknown), remedy
                )
            )
        stated.append(Breach(tuple(rooms[name] for name in dict.fromkeys(case.compartments))))
    return stated

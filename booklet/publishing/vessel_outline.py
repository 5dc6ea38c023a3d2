"""What a vessel's type, size and rule books call for, known before any of her data are."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Literal

from booklet.rules.book import CriterionEntry, RuleBook, When
from booklet.rules.kinds import damage, rolling, towing, wind
from booklet.rules.recipe import Recipe
from booklet.rules.standard import standard_conditions
from booklet.support.messages import Text
from booklet.vessel.kinds import KINDS, LOAD_KINDS

Form = Literal["hull", "tables", "none"]
# A book's own length is shorter than the length overall, but seldom by more than this.
_LEAST_SHARE_OF_LENGTH = 0.8
# The kinds of criterion that a GM and a freeboard measured aboard can answer.
_MEASURED_KINDS = ("gm", "gm-approximate", "gm-over-breadth", "least-freeboard", "max-draught")
# A boat that states she has none of these is asked nothing about them.
_MAY_LACK = ("hoist", "gear_fast")


def rule_lengths(length_overall: float | None) -> tuple[float, float]:
    """The least and the greatest length [m] that a rule book may give a vessel of this length overall [m]."""
    return (_LEAST_SHARE_OF_LENGTH * length_overall, length_overall) if length_overall else (0.0, inf)


def overlaps(lengths: tuple[float, float], least: float | None, under: float | None) -> bool:
    """Whether some length [m] between the two `lengths` is `least` or more, and less than `under`."""
    return lengths[1] >= (least or 0.0) and lengths[0] < (under or inf)


@dataclass(frozen=True)
class Outline:
    """The little that is known of a vessel, and what her rule books may ask of her.

    `lengths` [m] bound her length by the rules. `options` is None until she has chosen among them.
    """

    type: str
    deck: str
    lengths: tuple[float, float]
    form: Form
    books: tuple[RuleBook, ...]
    options: Collection[str] | None = None

    @cached_property
    def criteria(self) -> list[CriterionEntry]:
        """The criteria of her books that may apply to her."""
        found: list[CriterionEntry] = []
        for book in self.books:
            own: list[CriterionEntry] = []
            for entry in book.criterion:
                if self._is_certain(entry) and not entry.sets:
                    own = [one for one in own if one.id not in (entry.id, *entry.replaces)]
                if not entry.when or any(map(self._may_hold, entry.when)):
                    own.append(entry)
            found += own
        return found

    def _may_hold(self, case: When) -> bool:
        facts = {
            "no_curves": self.form == "none",
            "no_tables": self.form == "none",
            "stated_bulwark": self.options is None,
            "stated_bulkhead": self.options is None,
        }
        return (
            (not case.types or self.type in case.types)
            and (not case.decks or self.deck in case.decks)
            and overlaps(self.lengths, case.length_from, case.length_under)
            and (case.option is None or self.options is None or case.option in self.options)
            and not set(case.without) & set(self.options or ())
            and facts.get(case.has or "", True)
        )

    def _is_certain(self, entry: CriterionEntry) -> bool:
        """Whether a criterion applies whatever she goes on to state."""
        return not entry.when or any(
            self._may_hold(case)
            and case.model_fields_set <= {"types", "decks", "length_from", "length_under", "has"}
            and case.has in (None, "no_curves", "no_tables")
            and (case.length_from or 0.0) <= self.lengths[0] <= self.lengths[1] < (case.length_under or inf)
            for case in entry.when
        )

    def asks(self, *kinds: str) -> bool:
        """Whether a criterion of one of these kinds may apply, or one whose lever has a moment of such a name."""
        return any({entry.kind, *entry.moments} & set(kinds) for entry in self.criteria)

    def asks_about(self, fitting: str) -> bool:
        """Whether a criterion may apply that is about this load or fitting, such as `gear_fast`."""
        return any(entry.method.about == fitting for entry in self.criteria)

    @property
    def is_only_measured(self) -> bool:
        """Whether she has neither hull nor tables, and her books are content with tests aboard."""
        return self.form == "none" and all(
            entry.kind in _MEASURED_KINDS or entry.method.about in _MAY_LACK for entry in self._required
        )

    @property
    def _required(self) -> list[CriterionEntry]:
        return [entry for entry in self.criteria if entry.required and not entry.only_if]

    def must_lack(self, fitting: str) -> bool:
        """Whether she is only measured, and so can meet a criterion on this load or fitting only by having none."""
        return self.is_only_measured and any(entry.method.about == fitting for entry in self._required)

    @property
    def columns(self) -> dict[str, list[str]]:
        """The columns that her criteria need and that a table may be read without, by the table's name."""
        kinds = {kind for entry in self.criteria if entry.required for kind in (entry.kind, *entry.moments)}
        return {
            "hydrostatics": ["lwl"] * bool(kinds & {"weather-area", "turning", "turning-heel"}),
            "immersion_angles": ["hatch"] * ("hatch-angle" in kinds),
        }

    @property
    def needs_wind(self) -> bool:
        """Whether a criterion needs the side that she shows to the wind."""
        return self.asks(*rolling.KINDS, *wind.KINDS, "wind")

    @property
    def needs_zone(self) -> bool:
        """Whether the wind that she must bear goes by her zone of navigation."""
        return self.asks("weather-capsizing") or any(entry.by_zone for entry in self.criteria)

    @property
    def needs_compartments(self) -> bool:
        """Whether a criterion floods her compartments."""
        return self.asks(*(name for name, kind in damage.KINDS.items() if not kind.about))

    @property
    def needs_engine(self) -> bool:
        """Whether a formula of her criteria has the engine's power in it."""
        formulae = (text for entry in self.criteria for text in entry.formulae.values())
        return any("P" in text.replace("LBP", "") for text in formulae)

    @property
    def tows(self) -> bool:
        """Whether she is a tug, or a criterion needs the figures of her towing."""
        return self.type == "tug" or self.asks(*towing.KINDS, "towing")

    @property
    def carries_passengers(self) -> bool:
        """Whether she is a passenger vessel, or a criterion needs the figures of her passengers."""
        kinds = ("crowding", "crowding-heel", "turning", "turning-heel", "gm-passengers", "gm-crowding")
        return self.type == "passenger" or self.asks(*kinds, "gm-wind")

    @property
    def conditions(self) -> dict[str, Text]:
        """The names, by id, of the loading conditions that her books ask of any vessel of her type."""
        return {name: recipe.name.phrase for name, recipe in self._recipes()}

    @property
    def load_kinds(self) -> list[str]:
        """The kinds of load that she must list, if only with a mass of zero."""
        kinds = {name for name, kind in KINDS.items() if self.type in kind.needed_by}
        kinds |= {name for _, recipe in self._recipes() for name in recipe.needs}
        if self.type == "passenger":
            kinds.add("passengers")
        if self.asks_about("hoist"):
            kinds.add("catch_hoist" if self.type == "fishing" else "lift")
        return [name for name in LOAD_KINDS if name in kinds]

    def _recipes(self) -> list[tuple[str, Recipe]]:
        """The id and the recipe of each condition that is asked of her."""
        found = []
        for book in self.books:
            recipes = {**standard_conditions(), **book.condition}
            by_type: dict[str, dict[str, str]] = {str(key): own for key, own in book.conditions_for.items()}
            for name in by_type.get(self.type, book.conditions):
                cases = book.condition[name].when if name in book.condition else ()
                is_asked = not cases or any(self._may_hold(case) and not case.has for case in cases)
                if is_asked and not recipes[name].only_with:
                    found.append((name, recipes[name]))
        return found

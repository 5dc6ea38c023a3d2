"""The Study, as programs and chapters see it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from booklet.results.calculations import Calculations
from booklet.results.clause_answers import clauses_of
from booklet.results.clauses import ClauseStanding
from booklet.results.json_results import results_of
from booklet.results.proviso import Proviso
from booklet.results.provisos import provisos_of
from booklet.text.on_sheets import on_sheets
from booklet.verdict.stability_model import StabilityModel
from booklet.verdict.verdict import verdict_of
from booklet.vessel.model import Vessel


@dataclass(frozen=True, repr=False)
class Study(Calculations):
    """Every figure of a vessel's booklet, and what must be said of them."""

    def results(self, language: str | None = None) -> dict[str, Any]:
        """The content of results.json, with names and messages in the vessel's language or another."""
        return results_of(self, self.clauses, self.provisos, language or self.vessel.settings.language)

    @cached_property
    def clauses(self) -> tuple[ClauseStanding, ...]:
        """How each clause of each rule book stands for this vessel."""
        workbook = self.vessel.workbook
        return tuple(
            replace(
                one, text=on_sheets(one.text, workbook), reason=one.reason and on_sheets(one.reason, workbook)
            )
            for one in clauses_of(self)
        )

    @cached_property
    def provisos(self) -> tuple[Proviso, ...]:
        """What a reader of the verdict must also know."""
        provisos = provisos_of(self, self.clauses)
        return tuple(replace(one, text=on_sheets(one.text, self.vessel.workbook)) for one in provisos)

    @property
    def ship(self) -> StabilityModel | None:
        """The `model`, by the name that chapters copied from version 0.2 use."""
        return self.model

    @property
    def is_provisional(self) -> bool:
        """Whether the lightship is still an estimate."""
        return any(proviso.kind == "estimated-lightship" for proviso in self.provisos)

    def __repr__(self) -> str:
        return f"<Study of {self.vessel.name!r}: {self.status}>"


def study_of(vessel: Vessel) -> Study:
    """Works out the verdict on a vessel. The rest of the Study waits until it is read."""
    return Study(**vars(verdict_of(vessel)))

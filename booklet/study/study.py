"""The Study, as programs see it."""

from dataclasses import dataclass
from typing import Any

from booklet.study.model import Figures
from booklet.study.results import results_of


@dataclass(frozen=True, repr=False)
class Study(Figures):
    def results(self, language: str | None = None) -> dict[str, Any]:
        """The content of results.json, with names and messages in the vessel's language or another."""
        return results_of(self, language or self.vessel.settings.language)

    def __repr__(self) -> str:
        return f"<Study of {self.vessel.name!r}: {self.status}>"

"""`vessel`, as a chapter sees it. Folders keep their own copies of chapters, so these names must stay."""

from dataclasses import dataclass
from typing import Any

from booklet.results.study import Study

_OF_THE_FORM = ("hydrostatics", "cross_curves", "immersion_angles")


@dataclass(frozen=True)
class ChapterVessel:
    """The vessel as a chapter sees it: its data, with the hull, the lightship and the tables that the study used."""

    _study: Study

    def __getattr__(self, name: str) -> Any:
        study, model = self._study, self._study.model
        if name in _OF_THE_FORM:
            return model and getattr(model.form, name)
        if name in ("hull", "survey", "lightship"):
            return model and getattr(model, name)
        if name == "settings":  # a folder's own skipper's chapter must list the added ballast too
            settings = study.vessel.settings
            lightship = settings.lightship.model_copy(update={"fixed_ballast": settings.all_ballast})
            return settings.model_copy(update={"lightship": lightship})
        return model is not None if name == "has_tables" else getattr(study.vessel, name)

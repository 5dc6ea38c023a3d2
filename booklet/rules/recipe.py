"""What a condition puts aboard, as the standard conditions and the rule books write it."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, field_validator

from booklet.support.errors import suggest
from booklet.support.messages import Notice, Phrase
from booklet.support.toml_file import Flag, Percent, Section
from booklet.vessel.kinds import KINDS
from booklet.vessel.settings import Voyage


class _Wording(Section):
    en: Annotated[str, Field(min_length=1)]
    es: Annotated[str, Field(min_length=1)]

    @property
    def phrase(self) -> Phrase:
        """The text in both languages, ready to print."""
        return Phrase(self.en, self.es)


# One string serves both languages.
Wording = Annotated[
    _Wording, BeforeValidator(lambda given: {"en": given, "es": given} if isinstance(given, str) else given)
]


class Recipe(Section):
    """What a loading condition puts aboard any vessel.

    `fill` gives percents by content or kind, as numbers or as keys of [voyage].
    With `only_with`, it is asked only of a vessel that carries that kind of load: else it would repeat another.
    With `criteria`, its own book holds it against those alone.
    """

    name: Wording
    fill: dict[str, Percent | Literal["stores_leaving_grounds", "ice_on_return"]] = Field(
        default_factory=dict
    )
    needs: tuple[str, ...] = ()
    only_with: str | None = None
    wet_gear: Flag = False
    haul_on_deck: Flag = False
    hatches_open: Flag = False
    criteria: tuple[str, ...] = ()

    @field_validator("fill", "needs", "only_with")
    @classmethod
    def _known_kinds(cls, given: dict[str, object] | tuple[str, ...] | str) -> object:
        for kind in [given] if isinstance(given, str) else given:
            if kind not in KINDS and not (kind == "stores" and isinstance(given, dict)):
                raise ValueError(
                    Notice(
                        '"{kind}" is no content or kind of load. {remedy}',
                        kind=kind,
                        remedy=suggest(kind, ["stores", *KINDS]),
                    )
                )
        return given

    def percents(self, voyage: Voyage) -> dict[str, float]:
        """How full [%] each content and kind of load is in this condition. It is empty for the lightship."""
        fill = {
            kind: getattr(voyage, share) if isinstance(share, str) else share
            for kind, share in self.fill.items()
        }
        if not fill:
            return {}
        shares = {"always": 100.0, "stores": fill.get("stores", 0.0), "fuel": fill.get("fuel", 0.0)}
        return {name: shares[kind.follows] for name, kind in KINDS.items() if kind.follows} | fill

    def is_same_loading(self, other: "Recipe", voyage: Voyage) -> bool:
        """Whether two recipes differ in no more than their names, and in when they are asked for."""
        keys = set(Recipe.model_fields) - {"name", "fill", "needs", "only_with"}
        return self.percents(voyage) == other.percents(voyage) and all(
            getattr(self, key) == getattr(other, key) for key in keys
        )

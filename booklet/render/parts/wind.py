"""The waters that the vessel was checked for, and the factors of the weather criterion."""

from booklet.render import document as doc
from booklet.render.parts.context import RenderContext, table, words
from booklet.stability import weather


def service_proviso(context: RenderContext) -> str:
    """The sentences that restrict service where a lighter wind or calmer water was assumed than the rules' worst."""
    return " ".join(
        context.language.say(one.text) for one in context.study.provisos if one.kind == "restricted-service"
    )


def weather_factors(context: RenderContext) -> doc.Block:
    """The table of the weather criterion's factors for rolling, and for a fishing vessel the wind pressure
    by height.
    """
    _, tables = context.language, dict(weather.FACTORS)
    if context.vessel.only_fishes:
        heights, pressures = weather.FISHING_PRESSURE
        if (feet := _.us_unit("m")) and (per_foot := _.us_unit("Pa")):
            heights = tuple(feet.rounded(height, 2) for height in heights)
            pressures = tuple(per_foot.rounded(pressure, 2) for pressure in pressures)
        tables[f"z ({_.unit('m')})", f"P ({_.unit('Pa')})"] = heights, pressures
    width = max(len(entries) for entries, _values in tables.values())
    rows = [
        [name, *(_("{value}", value=round(figure, 3)) for figure in figures), *[""] * (width - len(figures))]
        for names, columns in tables.items()
        for name, figures in zip(names, columns, strict=True)
    ]
    return table(
        [words(width=2.6), *[doc.Column()] * width], rows, _("Factors for wind and rolling"), "dense"
    )

"""The waters that the vessel was checked for, and the factors of the weather criterion."""

from booklet.messages import Message
from booklet.render import document as doc
from booklet.render.parts.kit import Kit, table, words
from booklet.stability import weather

_ZONES = {
    "ocean": Message("the ocean"),
    "coastal": Message("coastal waters"),
    "lake": Message("lakes"),
    "outer-plate": Message("the outer River Plate"),
    "roadstead": Message("roadsteads"),
    "river": Message("rivers"),
    "restricted-1": Message("restricted area I"),
    "restricted-2": Message("restricted area II"),
}
_WATERS = {"protected": Message("protected waters"), "partly-protected": Message("partly protected waters")}


def service_proviso(kit: Kit) -> str:
    """Where a lighter wind or calmer water was assumed than the rules' worst."""
    _, settings, required = kit.language, kit.vessel.settings, kit.study.required
    zone, sentences = settings.wind.zone or "", []
    if settings.passengers.waters in _WATERS:
        sentences.append(_("She was checked only for {waters}.", waters=_WATERS[settings.passengers.waters]))
    if settings.wind.pressure:
        sentences.append(_("Wind was checked only up to {pressure:g} Pa.", pressure=settings.wind.pressure))
    elif zone in weather.ZONE_SPEEDS and any(criterion.by_zone for criterion in required):
        knots = weather.ZONE_SPEEDS[zone]
        sentences.append(
            _("The wind taken is that for {waters}: {knots} knots.", waters=_ZONES[zone], knots=knots)
        )
    elif zone in weather.REGISTER_AREAS and any(
        criterion.kind == "weather-capsizing" for criterion in required
    ):
        sentences.append(_("She was checked only for {waters}.", waters=_ZONES[zone]))
    return " ".join(sentences)


def weather_factors(kit: Kit) -> doc.Block:
    _, tables = kit.language, dict(weather.FACTORS)
    if kit.vessel.services == ("fishing",):
        tables["z (m)", "P (Pa)"] = weather.FISHING_PRESSURE
    width = max(len(entries) for entries, _values in tables.values())
    rows = [
        [name, *(_("{value}", value=round(figure, 3)) for figure in figures), *[""] * (width - len(figures))]
        for names, columns in tables.items()
        for name, figures in zip(names, columns, strict=True)
    ]
    return table(
        [words(width=2.6), *[doc.Column()] * width], rows, _("Factors for wind and rolling"), "dense"
    )

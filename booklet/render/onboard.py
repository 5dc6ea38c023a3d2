"""onboard.html: the loading check for the skipper's phone, as one file."""

from markupsafe import Markup

from booklet.charts.pictogram import zone_sign
from booklet.charts.side_view import drawn_size, outline_of
from booklet.guidance.phone_data import phone_data
from booklet.render import document as doc
from booklet.render.html import template
from booklet.render.onboard_words import WORDS
from booklet.render.parts.context import KIND_NAMES, RenderContext
from booklet.render.parts.guide import fast_gear_warning
from booklet.render.parts.limits import longest_roll, posted_limits
from booklet.render.parts.permits import assumed_weights
from booklet.render.parts.wind import service_proviso
from booklet.support.resources import TEMPLATES
from booklet.text.language import DECIMAL_MARKS
from booklet.text.us_units import LOAD, SHORT_LENGTH, US_UNITS

_SCRIPTS = [
    "loading",
    "units",
    "permitted",
    "verdict",
    "advice",
    "controls",
    "memory",
    "log",
    "roll",
    "checks",
    "page",
]
_WITHOUT_TABLES = ("units", "roll", "no_tables")


def _us_units() -> dict[str, dict[str, str | float]]:
    """The US units for the on-board page, by the names that its scripts use."""
    units = {
        "t": LOAD.us,
        "kg": LOAD.us,
        "m": US_UNITS["m"],
        "m³": US_UNITS["m³"],
        "displacement": US_UNITS["t"],
        "sounding": SHORT_LENGTH.us,
    }
    return {
        key: {"name": unit.name, "size": float(unit.size), "moreDigits": unit.more_digits}
        for key, unit in units.items()
    }


def onboard_page(context: RenderContext, frame: doc.Frame) -> bytes:
    """The content of onboard.html, the loading check for a phone. A boat with no tables gets its limits alone."""
    _, study, folder = context.language, context.study, TEMPLATES / "onboard"
    common: dict[str, object] = {
        "words": {key: _.say(message) for key, message in (WORDS | KIND_NAMES).items()},
        "decimalMark": DECIMAL_MARKS[_.code],
        "usUnits": _us_units() if _.units == "us" else None,
        "longestRoll": longest_roll(context) if study.status == "pass" else None,
    }
    data, permits = {}, study.limits.permits
    if study.model:
        data = phone_data(_, study.model, study.limits, study.pictures, context.labelled)
        data |= {"outline": outline_of(study), "drawnLength": drawn_size(study)[0]}
    scripts = [folder / f"{name}.js" for name in (_SCRIPTS if data else _WITHOUT_TABLES)]
    page = template("onboard/page.html.j2").render(
        _=_,
        frame=frame,
        data=data,
        common=common | data,
        is_open=context.vessel.is_open,
        has_more=bool(permits and permits.situations),
        signs={zone: Markup(zone_sign(zone)) for zone in ("unknown", "green", "amber", "red")},
        limits=posted_limits(context),
        orders=[_.say(order) for order in study.orders],
        danger=fast_gear_warning(context),
        assumed=assumed_weights(context),
        proviso=service_proviso(context),
        style_sheet=Markup((folder / "page.css").read_text(encoding="utf-8")),
        script=Markup("".join(path.read_text(encoding="utf-8") for path in scripts)),
    )
    return page.encode()

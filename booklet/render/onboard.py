"""onboard.html: the loading check for the skipper's phone, as one file."""

from markupsafe import Markup

from booklet.charts.pictogram import zone_sign
from booklet.charts.side_view import drawn_size, outline_of
from booklet.guidance.phone_data import phone_data
from booklet.render import document as doc
from booklet.render.html import template
from booklet.render.parts.context import KIND_NAMES, RenderContext
from booklet.render.parts.guide import fast_gear_warning
from booklet.render.parts.guide_panels import ZONE_WORDS
from booklet.render.parts.limits import printed_limits
from booklet.render.parts.permits import assumed_weights
from booklet.render.parts.wind import service_proviso
from booklet.support.messages import Message
from booklet.support.resources import TEMPLATES
from booklet.text.language import DECIMAL_MARKS
from booklet.text.us_units import LOAD, SHORT_LENGTH, US_UNITS

_SCRIPTS = (
    "loading",
    "units",
    "permitted",
    "verdict",
    "advice",
    "controls",
    "memory",
    "log",
    "checks",
    "page",
)
# The scripts fill these fields themselves.
_FIELDS = {"name": "{name}", "amount": "{amount}"}
_WORDS = {
    **ZONE_WORDS,
    "over": Message("Over the limit"),
    "within": Message("Within the booklet's limits."),
    "near": Message("The weight is close to too high."),
    "high": Message("The weight is too high."),
    "deep": Message("She is too deep."),
    "much": Message("{name}: more than the booklet allows.", **_FIELDS),
    "several": Message("Lift with one appliance at a time."),
    "little": Message("{name}: less than must stay aboard.", **_FIELDS),
    "use": Message("{name}: the guide forbids this level.", **_FIELDS),
    "stores": Message("Too little fuel, water or stores for the guide's limits."),
    "situation": Message("No picture of the guide fits this loading."),
    "permitted": Message("Within the guide's limits, with little to spare."),
    "more": Message("Room for any one of these:"),
    "room": Message("{name}: {amount} more.", **_FIELDS),
    "eitherAmber": Message("To get out of the red, do one of these:"),
    "allAmber": Message("To get out of the red, do all of these:"),
    "trim": Message("Too much trim for the booklet's limits."),
    "list": Message("Too much list for the booklet's limits."),
    "tables": Message("The booklet's limits do not reach this loading."),
    "unproven": Message("The booklet gives no limits to check against."),
    "figure": Message("Correct the figure marked in red."),
    "reduce": Message("{name}: down to {amount}.", **_FIELDS),
    "raise": Message("{name}: up to {amount}.", **_FIELDS),
    "below": Message("Put {amount} of the deck catch in the hold.", **_FIELDS),
    "stow": Message("Stow the gear."),
    "shut": Message("Shut the hatches."),
    "either": Message("For green, do one of these:"),
    "all": Message("For green, do all of these:"),
    "stuck": Message(
        "Nothing that can be done at sea mends this. Take no more aboard, and make for shelter."
    ),
    "sounding": Message("Sounding"),
    "wet": Message("Gear wet and on deck"),
    "open": Message("Hatches open"),
    "iced": Message("Frozen spray on decks and sides"),
    "chip": Message("Break off the frozen spray."),
    "astern": Message("{amount} by the stern", **_FIELDS),
    "ahead": Message("{amount} by the head", **_FIELDS),
    "starboard": Message("{amount} to starboard", **_FIELDS),
    "port": Message("{amount} to port", **_FIELDS),
    "uneven": Message("The two sides differ by more than {amount}.", **_FIELDS),
    "disobeys": Message("Stable enough now, but an order is not kept."),
    "jettison": Message("Get rid of the extra weight."),
    "lower": Message("Lower all that is hoisted."),
    "waterAndStores": Message("Water and stores"),
    "yes": Message("yes"),
    "no": Message("no"),
    "unset": Message("This is only an example. Set what is aboard."),
    "unkept": Message("This browser keeps nothing. Set it all each time."),
    "ageless": Message("Of unknown age. Check fuel and catch."),
    "now": Message("Loading set just now"),
    "ago": Message("Loading set {amount} ago", **_FIELDS),
    "old": Message("Set {amount} ago. Check fuel and catch.", **_FIELDS),
    "days": Message("days"),
    "undone": Message("Undo"),
    "extra": Message("Extra weight"),
    "remove": Message("Remove"),
    "gained": Message("Weight gained, by her freeboard"),
    "heavier": Message(
        "She is {amount} heavier than this loading. That now counts as on deck. Find it.", **_FIELDS
    ),
    "lighter": Message("She is {amount} lighter than this loading. Check what you have set.", **_FIELDS),
    "agrees": Message("Her freeboard agrees with this loading."),
    "offTables": Message("Her tables do not reach that freeboard. Measure again."),
    "go": Message("Start"),
    "stop": Message("Stop"),
    "mistimed": Message("That cannot be her roll. Time it again."),
    "period": Message("One roll takes {amount}.", **_FIELDS),
    "expected": Message("With this loading it should take {amount}.", **_FIELDS),
    "slow": Message("She rolls too slowly. Lower the high weights."),
    "time": Message("Time"),
    "event": Message("What changed"),
    "result": Message("Result"),
    "forgetting": Message("Clear the log? Save it first if you want it."),
}


def _us_units() -> dict[str, dict[str, str | float]]:
    """The US units for the on-board page, by the names that its scripts use."""
    units = {
        "t": LOAD.us,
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
    data = None
    if study.model:
        words = {key: _.say(message) for key, message in (_WORDS | KIND_NAMES).items()}
        data = phone_data(_, study.model, study.limits, study.pictures, context.labelled)
        data |= {"outline": outline_of(study), "drawnLength": drawn_size(study)[0]}
        data |= {"words": words, "decimalMark": DECIMAL_MARKS[_.code]}
        data["usUnits"] = _us_units() if _.units == "us" else None
    page = template("onboard/page.html.j2").render(
        _=_,
        frame=frame,
        data=data,
        signs={zone: Markup(zone_sign(zone)) for zone in ("unknown", "green", "amber", "red")},
        limits=[limit for limit in printed_limits(context) if limit.figure],
        orders=[_.say(order) for order in study.orders],
        danger=fast_gear_warning(context),
        assumed=assumed_weights(context),
        proviso=service_proviso(context),
        style_sheet=Markup((folder / "page.css").read_text(encoding="utf-8")),
        script=Markup("".join((folder / f"{name}.js").read_text(encoding="utf-8") for name in _SCRIPTS)),
    )
    return page.encode()

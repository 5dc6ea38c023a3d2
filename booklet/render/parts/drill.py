"""The crew drill: questions on this boat's own limits, and their answers."""

from booklet.render import document as doc
from booklet.render.parts.context import RenderContext, table, words
from booklet.render.parts.limits import orders, printed_limits


def _questions(context: RenderContext) -> list[tuple[str, str]]:
    _ = context.language
    asks = {
        "freeboard": _("Measured amidships, how little freeboard may this vessel have?"),
        "catch_deck": _("How much catch may be on deck?"),
        "boxes_deck": _("What weight of empty boxes may be on deck?"),
        "catch_hoist": _("What is the heaviest haul that may be hoisted?"),
        "lift": _("What is the heaviest load that may be lifted?"),
        "cargo": _("How much cargo may be stowed here?"),
        "pots": _("How many pots may be on deck?"),
        "passengers": _("How many passengers may be aboard?"),
        "roll": _("With full fuel and stores, how long may one full roll take?"),
    }
    pairs = [
        (f"{asks[limit.key]} ({limit.appliance})" if limit.appliance else asks[limit.key], limit.figure)
        for limit in printed_limits(context)
        if limit.figure and limit.key in asks and limit.name != limit.appliance
    ]
    pairs += [
        (
            _("Of two centreline tanks, which is safer: one full and one empty, or both half full?"),
            _(
                "One full and one empty. Liquid that can run across takes stability away. Use side tanks as a pair."
            ),
        ),
        (
            _("She rolls slowly and flops from side to side. Do you move weight to the high side?"),
            _("No. That is a loll: lower the high weights instead."),
        ),
        (_("A sea comes aboard. What do you do?"), _("Bail at once. If she fills, stay with her."))
        if context.vessel.is_open
        else (
            _("Water stays on deck after a sea. What do you look at first?"),
            _("The freeing ports. Clear them, and check that the hatches are shut."),
        ),
        (_("She yaws and heels with the sea astern. What do you do?"), _("Slow down or change course.")),
    ]
    own = {
        "fishing": (
            _("The gear comes fast on the bottom. Do you pull harder?"),
            _("No. Stop and slack away, and be ready to cut."),
        ),
        "passenger": (
            _("Everyone goes to one side to look. What do you do?"),
            _("Slow down, do not turn, and send them back to their seats."),
        ),
        "tug": (
            _("The towline leads abeam and the deck edge nears the water. What do you do?"),
            _("Ease the power and release the tow."),
        ),
    }
    last = (
        _("Heavy equipment is to be fitted. What comes first?"),
        _("A naval architect works out the stability again."),
    )
    return [*pairs, *(own[service] for service in context.vessel.services if service in own), last]


def drill_questions(context: RenderContext) -> doc.Block:
    """The form of the crew drill: numbered questions on this boat's own limits, with room for the answers."""
    _ = context.language
    rows = [[str(number), question, ""] for number, (question, _answer) in enumerate(_questions(context), 1)]
    return table([words(width=0.35), words(_("Question"), 6), words(_("Your answer"), 3)], rows, style="form")


def drill_answers(context: RenderContext) -> doc.Block:
    """The table of answers to the crew drill, with the orders that the limits rest on."""
    _, permits = context.language, context.study.limits.permits
    rows = [[str(number), answer] for number, (_question, answer) in enumerate(_questions(context), 1)]
    if permits and permits.situations and permits.always.allowance:
        rows.append(
            ["", _("These figures hold at any time. The guide's pictures say when she may carry more.")]
        )
    rows += [["", said]] if (said := " ".join(orders(context))) else []
    return table([words(width=0.35), words(width=9)], rows, style="dense")

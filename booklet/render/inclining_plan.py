"""The plan and the blank field forms for an inclining test."""

from booklet.render import document as doc
from booklet.render.parts.context import facts, figure_cell, table, words
from booklet.render.parts.procedure import checklist_form, witnesses
from booklet.render.parts.vessel import centre_columns
from booklet.text.language import Language
from booklet.text.numerals import at_least, round_down, round_up
from booklet.text.us_units import LOAD, SHORT_LENGTH
from booklet.verdict.inclining_plan import IncliningPlan


def plan_blocks(_: Language, plan: IncliningPlan) -> tuple[doc.Block, ...]:
    """The plan of an inclining test as blocks: the weights needed, the heels expected, and blank forms to fill in."""

    def form(caption: str, columns: list[doc.Column], names: list[str]) -> doc.Table:
        return table(columns, [[name, *[""] * (len(columns) - 1)] for name in names], caption, "form")

    figures = [
        (_("Estimated displacement"), plan.displacement, 2, "t"),
        (_("Estimated GM"), plan.gm, 2, "m"),
        (_("Each of four weights"), plan.mass, 3, LOAD),
        (_("No less, for a heel of {heel:g}°", heel=plan.heels[0]), round_up(plan.least_mass, 3), 3, LOAD),
        (
            _("No more, for a heel of {heel:g}°", heel=plan.heels[1]),
            round_down(plan.greatest_mass, 3),
            3,
            LOAD,
        ),
        (_("Distance across the deck"), plan.distance, 1, "m"),
        (_("Each of two pendulums, at least"), at_least(plan.pendulum), 1, "m"),
    ]
    advice = _(
        "Start with two weights on each side, and move one at a time. Have the tanks empty or full. "
        "Stop if she heels more than expected."
    )
    shift_columns = [
        words(_("Shift"), 2),
        doc.Column(_("Heel expected"), "°", width=1.3),
        doc.Column(_("Deflection expected"), SHORT_LENGTH, width=1.3),
        doc.Column(_("Mass"), LOAD),
        doc.Column(_("Distance"), "m"),
        *(doc.Column(_("Pendulum {number}", number=number), SHORT_LENGTH, width=1.3) for number in (1, 2)),
        doc.Column(_("Instrument"), "°", width=1.3),
    ]
    shifts = [
        [
            f"{number}. " + (_("To starboard") if way > 0 else _("To port")),
            _.number(heel, 1, signed=True),
            _.number(deflection, 3, signed=True),
            *[""] * 5,
        ]
        for number, (way, heel, deflection) in enumerate(plan.steps, 1)
    ]
    centre = [doc.Column(_("Mass"), LOAD), *centre_columns()]
    day = [
        _("Date and place"),
        _("Density of the water"),
        _("Initial list"),
        _("Lengths of the pendulums"),
        _("Instrument"),
        _("Wind, sea and current"),
    ]
    return (
        doc.Heading(1, _("Inclining test: plan and field forms")),
        facts((name, figure_cell(_, value, digits), unit) for name, value, digits, unit in figures),
        doc.Paragraph.of(advice),
        checklist_form(_, plan.asked),
        form(_("On the day"), [words(width=1), words(width=2)], day),
        form(
            _("Draughts or freeboards, with the weights aboard"),
            [
                words(width=1),
                *(doc.Column(side, "m") for side in (_("Port side"), _("Starboard side"), _("Mean"))),
            ],
            [_("Aft end"), _("Amidships"), _("Fore end")],
        ),
        table(
            shift_columns, shifts, _("Shifts, positive to starboard and read from the starting zero"), "form"
        ),
        form(
            _("Weights to take off (−), add (+) or move"),
            [words(_("Weight"), 4), *centre],
            [_("Inclining weights"), _("People aboard"), *[""] * 8],
        ),
        form(
            _("Tanks"),
            [words(_("Tank"), 4), doc.Column(_("Sounding"), SHORT_LENGTH), doc.Column(_("Fill"), "%")],
            [""] * 6,
        ),
        witnesses(_),
    )

"""Capacities, sounding tables and the forms for logging tank contents."""

from collections.abc import Iterator, Sequence

from booklet.render import document as doc
from booklet.render.parts.context import KIND_NAMES, Cells, RenderContext, group, table, total, words
from booklet.render.parts.vessel import centre_columns
from booklet.results.tanks import K_HEELS, TankFigures, TankRow
from booklet.support.messages import Message
from booklet.text.numerals import round_up
from booklet.text.us_units import SHORT_LENGTH

_FORM_LINES = 30
_LOG_ACROSS = 6
_TRIMS_ACROSS = 9


def capacity_table(context: RenderContext) -> doc.Block:
    """The table of each full tank's liquid, capacity, mass and centre, and its greatest free surface moment."""
    _ = context.language
    columns = [
        words(_("Tank"), 2.9),
        words(_("Liquid"), 2),
        doc.Column(_("Density"), "t/m³", width=1.15),
        doc.Column(_("Capacity"), "m³", width=1.3),
        doc.Column(_("Mass"), "t"),
        *centre_columns(),
        doc.Column(_("Greatest FSM"), "t·m", width=1.5),
    ]
    rows = []
    for figures in context.study.tanks:
        tank = figures.tank
        values = (
            tank.density,
            tank.capacity,
            figures.mass,
            tank.lcg,
            tank.tcg,
            tank.vcg,
            figures.greatest_fsm,
        )
        rows.append([_title(figures), _.say(KIND_NAMES[tank.kind]), *_.numbers(3, *values)])
    return table(columns, rows)


def _title(figures: TankFigures) -> str:
    tank = figures.tank
    return tank.name if tank.name == tank.id else f"{tank.id} · {tank.name}"


def heeled_moment_table(context: RenderContext) -> doc.Block:
    """The table of each tank's size and its free surface moment at each heel, by the k factors."""
    _ = context.language
    sides = [doc.Column(side, "m") for side in ("l", "b", "h")]
    heels = [doc.Column(_("{heel:g}°", heel=heel), "t·m") for heel in K_HEELS]
    rows: list[Cells] = [
        [
            doc.Cell(_title(one), note=_("Small tank: left out of GZ") if one.left_out else ""),
            *_.numbers(3, one.tank.length, one.tank.breadth, one.tank.height, *one.heeled_moments),
        ]
        for one in context.study.tanks
    ]
    return table([words(_("Tank"), 3.4), *sides, *heels], rows)


def shifting_moment_table(context: RenderContext) -> doc.Block:
    """The table of the greatest moment with which each liquid and bulk shifts, and the FSM for the worksheet."""
    _ = context.language
    heels = [doc.Column(_("{heel:g}°", heel=heel), "t·m") for heel in K_HEELS]
    rows: list[Cells] = [
        [one.name, *_.numbers(3, *one.moments, round_up(one.worksheet_fsm, 3))]
        for one in context.study.shifts
    ]
    last = doc.Column(_("FSM for the worksheet"), "t·m", width=1.6)
    return table([words(_("Tank or hold"), 3.4), *heels, last], rows)


def _sounding_table(context: RenderContext, caption: str, levels: Sequence[TankRow]) -> doc.Table:
    _ = context.language
    columns = [
        doc.Column(_("Sounding"), SHORT_LENGTH, width=1.3),
        doc.Column(_("Fill"), "%", width=0.9),
        doc.Column(_("Volume"), "m³", width=1.35),
        doc.Column(_("Mass"), "t"),
        *centre_columns(),
        doc.Column("FSM", "t·m"),
    ]
    rows = [
        [
            _.number(row.level.sounding, 3),
            _.number(row.percent, 1),
            *_.numbers(3, row.level.volume, row.mass, row.level.lcg, row.level.tcg, row.level.vcg, row.fsm),
        ]
        for row in levels
    ]
    return table(columns, rows, caption, "dense")


def _trim_words(trim: float) -> Message:
    if not trim:
        return Message("Level trim")
    if trim > 0:
        return Message("{trim:.2f} m by the stern", trim=trim)
    return Message("{trim:.2f} m by the bow", trim=-trim)


def _caption(context: RenderContext, figures: TankFigures, trim: float) -> str:
    _ = context.language
    if not figures.tank.soundings:
        return _("{tank}, taken as a prism", tank=_title(figures))
    return f"{_title(figures)} · {_.say(_trim_words(trim))}" if trim or figures.trims else _title(figures)


def _volumes_by_trim(context: RenderContext, figures: TankFigures) -> Iterator[doc.Table]:
    _ = context.language
    for start in range(0, len(figures.trims), _TRIMS_ACROSS):
        shown = slice(start, start + _TRIMS_ACROSS)
        columns = [doc.Column(_.say(_trim_words(trim)), "m³") for trim in figures.trims[shown]]
        rows = [[_.number(row.sounding, 3), *_.numbers(3, *row.volumes[shown])] for row in figures.by_trim]
        caption = _("{tank}: volume at each trim", tank=_title(figures))
        yield table([doc.Column(_("Sounding"), "m"), *columns], rows, caption, "dense")


def sounding_tables(context: RenderContext) -> doc.Block:
    """Every tank's sounding tables, two side by side, and then the volumes at each trim where there are several."""
    tables = []
    for figures in context.study.tanks:
        usual = figures.tank.soundings.trim if figures.tank.soundings else 0.0
        for trim, rows in ((usual, figures.rows), *figures.trimmed):
            tables.append(_sounding_table(context, _caption(context, figures, trim), rows))
    return group(
        *(doc.SideBySide(tuple(tables[i : i + 2])) for i in range(0, len(tables), 2)),
        *(one for figures in context.study.tanks for one in _volumes_by_trim(context, figures)),
    )


def tank_forms(context: RenderContext) -> doc.Block:
    """The forms for tanks: one for their contents at one time, and a log of soundings to fill the page."""
    _, tanks = context.language, context.study.tanks
    columns = [
        words(_("Tank"), 3),
        doc.Column(_("Sounding"), SHORT_LENGTH),
        doc.Column(_("Volume"), "m³"),
        doc.Column(_("Mass"), "t"),
        doc.Column("VCG", "m"),
        doc.Column("FSM", "t·m"),
    ]
    rows: list[Cells | doc.Row] = [[_title(figures)] + [""] * 5 for figures in tanks]
    rows.append(total([_("Sums")] + [""] * 5))
    forms = [table(columns, rows, _("Contents at one time"), "form")]
    groups = [tanks[i : i + _LOG_ACROSS] for i in range(0, len(tanks), _LOG_ACROSS)]
    lines = max((_FORM_LINES - len(rows)) // len(groups) - 2, 6)
    for logged in groups:
        log = [
            words(_("Date and time"), 2),
            *(doc.Column(f.tank.id, SHORT_LENGTH) for f in logged),
            words(_("Initials"), 1.2),
        ]
        forms.append(table(log, [[""] * len(log)] * lines, _("Log of soundings"), "form"))
    return group(*forms)

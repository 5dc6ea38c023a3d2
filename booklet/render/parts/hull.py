"""The hull's tables as the calculation used them, and their charts."""

from collections.abc import Mapping
from math import ceil, inf

from booklet.charts.hull_charts import cross_curves_chart, hydrostatics_chart, immersion_chart
from booklet.render import document as doc
from booklet.render.parts.context import NOTHING, RenderContext, group, svg_figure, table, words
from booklet.vessel.hull_tables import HullTable, TrimTable

_HEELS_ACROSS = 18
_MOST_ROWS = 2000


def _in_use(context: RenderContext, source: HullTable, by_hull: bool) -> list[TrimTable]:
    """The trims that the conditions are read between."""
    trims = [
        c.flotation.trim
        for c in context.study.conditions
        if c.flotation
        and c.flotation.trim is not None
        and c.is_by_hull == by_hull
        and (c.binds or not by_hull)
    ] or [0.0]
    low = max((sheet.trim for sheet in source.sheets if sheet.trim <= min(trims)), default=-inf)
    high = min((sheet.trim for sheet in source.sheets if sheet.trim >= max(trims)), default=inf)
    return [sheet for sheet in source.sheets if low <= sheet.trim <= high]


def _tables(
    context: RenderContext, source: HullTable, columns: Mapping[str, doc.Column], by_hull: bool = False
) -> list[doc.Block]:
    """One table for each trim, with those of `columns` that it has."""
    _ = context.language
    shown = {name: column for name, column in columns.items() if name in source.level.columns}
    tables: list[doc.Block] = []
    sheets = _in_use(context, source, by_hull)
    if "km" in shown and not by_hull:  # the curves and the table of maximum KG go by the level one
        sheets = [sheet for sheet in source.sheets if any(sheet is one for one in (source.level, *sheets))]
    every = ceil(sum(len(sheet.columns["displacement"]) for sheet in sheets) / _MOST_ROWS)
    for sheet in sheets:
        figures = [
            [
                _.number(value, 1 if column.unit == "°" else 3)
                for value in sheet.columns[name][::every].tolist()
            ]
            for name, column in shown.items()
        ]
        caption = _("Trim {trim:+.3f} m", trim=sheet.trim) if sheet.trim or len(source.sheets) > 1 else ""
        if every > 1:
            caption = " ".join([caption, _("(one row in {count})", count=every)]).strip()
        labels = {
            name: names[::every] for name, names in sheet.labels.items() if name in shown and any(names)
        }
        headers = [*shown.values(), *(words(_("Opening"), 2.6) for _name in labels)]
        tables.append(table(headers, zip(*figures, *labels.values(), strict=True), caption, "figures"))
    return tables


def _chart_caption(context: RenderContext, source: HullTable) -> str:
    _ = context.language
    return _("Trim {trim:+.3f} m", trim=source.level.trim) if len(source.sheets) > 1 else ""


def _upright_tables(context: RenderContext, source: HullTable, by_hull: bool = False) -> list[doc.Block]:
    _ = context.language
    columns = {
        "draught": doc.Column(_("Draught"), "m"),
        "displacement": doc.Column(_("Displacement"), "t", width=1.6),
        **{name: doc.Column(name.upper(), "m") for name in ("kb", "km", "lcb", "lcf")},
        "mtc": doc.Column("MTC", "t·m/cm"),
        "tpc": doc.Column("TPI" if _.units == "us" else "TPC", "t/cm"),
        "lwl": doc.Column("Lwl", "m"),
        "bwl": doc.Column("Bwl", "m"),
        "cb": doc.Column("Cb"),
    }
    return _tables(context, source, columns, by_hull)


def _lever_tables(context: RenderContext, source: HullTable, by_hull: bool = False) -> list[doc.Block]:
    _, heels, blocks = context.language, list(source.heels.items()), []
    across = ceil(len(heels) / ceil(len(heels) / _HEELS_ACROSS))
    for start in range(0, len(heels), across):
        columns = {
            name: doc.Column(_("{heel:g}°", heel=heel), "m") for name, heel in heels[start : start + across]
        }
        blocks += _tables(
            context, source, {"displacement": doc.Column("Δ", "t", width=1.4), **columns}, by_hull
        )
    return blocks


def _angle_names(context: RenderContext, source: HullTable) -> dict[str, str]:
    _ = context.language
    names = {"deck_edge": _("Deck edge"), "flooding": _("Flooding"), "hatch": _("Open fish hatch")}
    return {name: title for name, title in names.items() if name in source.level.columns}


def _angle_tables(context: RenderContext, source: HullTable, by_hull: bool = False) -> list[doc.Block]:
    _ = context.language
    columns = {"displacement": doc.Column("Δ", "t")}
    columns |= {name: doc.Column(title, "°") for name, title in _angle_names(context, source).items()}
    tables = _tables(context, source, columns, by_hull)
    if sum(map(any, source.level.labels.values())) > 1:
        return tables
    pairs = (tables[start : start + 2] for start in range(0, len(tables), 2))
    return [doc.SideBySide((pair[0], pair[1])) if len(pair) > 1 else pair[0] for pair in pairs]


def hydrostatics(context: RenderContext) -> doc.Block:
    """The chart of the hydrostatics, and their table at each trim that the conditions use. Empty if there are none."""
    _, source = context.language, context.study.model and context.study.model.form.hydrostatics
    if not source:
        return NOTHING
    chart = svg_figure(
        hydrostatics_chart(_, source.level), _("Hydrostatic curves"), _chart_caption(context, source)
    )
    return group(chart, *_upright_tables(context, source))


def cross_curves(context: RenderContext) -> doc.Block:
    """The chart of the cross curves, and their table at each trim that the conditions use. Empty if there are none."""
    _, source = context.language, context.study.model and context.study.model.form.cross_curves
    if not source:
        return NOTHING
    svg = cross_curves_chart(_, source.level, source.heels)
    return group(
        svg_figure(svg, _("Cross curves"), _chart_caption(context, source)), *_lever_tables(context, source)
    )


def immersion_angles(context: RenderContext) -> doc.Block:
    """The chart of the immersion angles, and their table at each trim that the conditions use. Empty if
    there are none.
    """
    _, source = context.language, context.study.model and context.study.model.form.immersion_angles
    if not source:
        return NOTHING
    svg = immersion_chart(_, source.level, _angle_names(context, source))
    return group(
        svg_figure(svg, _("Immersion angles"), _chart_caption(context, source)),
        *_angle_tables(context, source),
    )


def trimmed_tables(context: RenderContext) -> doc.Block:
    """The tables computed from the hull for conditions that trim too far for the folder's own. Empty if none does."""
    trimmed = context.study.model and context.study.model.form.trimmed
    if not trimmed:
        return NOTHING
    makers = (_upright_tables, _lever_tables, _angle_tables)
    return group(
        *(
            block
            for make, one in zip(makers, trimmed.tables, strict=True)
            for block in make(context, one, True)
        )
    )

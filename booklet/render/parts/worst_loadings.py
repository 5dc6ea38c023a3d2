"""The loading that sets each of the skipper's limits."""

from booklet.limits.deck_loads.allowance import Allowance
from booklet.limits.deck_loads.worst import WorstLoading
from booklet.render import document as doc
from booklet.render.parts.context import NOTHING, Cells, RenderContext, table, words
from booklet.render.parts.permits import load_figures, situation_words
from booklet.stability.loading import Stowage
from booklet.text.skippers_weights import weight_text
from booklet.text.status_words import margin_digits
from booklet.verdict.search.situation import percents_of


def _aboard(context: RenderContext, stowage: Stowage) -> str:
    """A loading in words: the percent of each tank and load that has any, or its weight if over the listed one."""
    _, vessel = context.language, context.vessel
    percents = percents_of(vessel, stowage)
    parts = []
    for one in (one for one in vessel.tanks_and_loads if percents.get(one.id)):
        if percents[one.id] > 100.5:
            parts.append(f"{one.name} {weight_text(_, stowage.loads[one.id])}")
        else:
            parts.append(f"{one.name} {'<1' if percents[one.id] < 0.5 else _.number(percents[one.id], 0)}%")
    parts += [_("wet gear")] * stowage.wet_gear + [_("frozen spray")] * stowage.iced
    return "; ".join(parts + [_("the lift swung in to the centreline")] * stowage.swung_in)


def _limits(context: RenderContext, alike: list[WorstLoading]) -> str:
    """The printed limits that one worst loading goes with."""
    figures = load_figures(context, alike[0].permit.allowance or Allowance())
    own = {load.id for worst in alike for load in worst.loads}
    return "; ".join(f"{one.label}: {one.figure}" for one in figures if one.loads[0].id in own)


def worst_loading_table(context: RenderContext) -> doc.Block:
    """The table of each limit's worst loading, with its criterion and KG margin. Empty if there are no such limits."""
    _, limits = context.language, context.study.limits
    if not (limits.permits and limits.worst):
        return NOTHING
    groups: list[list[WorstLoading]] = []
    for worst in limits.worst:
        if groups and groups[-1][0].permit is worst.permit and groups[-1][0].stowage == worst.stowage:
            groups[-1].append(worst)
        else:
            groups.append([worst])
    rows: list[Cells] = [
        [
            doc.Cell(
                _limits(context, alike),
                note=situation_words(context, alike[0].permit.situation, limits.permits.widest),
            ),
            _aboard(context, alike[0].stowage),
            _.say(alike[0].criterion.title),
            _.number(alike[0].margin, margin_digits(alike[0].margin), signed=True),
        ]
        for alike in groups
    ]
    if (deepest := limits.draught).stowage:
        limit = doc.Cell(_("Maximum draught"), note=_("Whatever the guide permits"))
        rows.append([limit, _aboard(context, deepest.stowage), _.say(deepest.basis), ""])
    columns = [words(_("Limit"), 2.6), words(_("Worst loading"), 5.2), words(_("Governing criterion"), 1.7)]
    return table([*columns, doc.Column(_("KG margin"), "m")], rows, style="dense")

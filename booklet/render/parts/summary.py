"""The tables of the summary page."""

from booklet.render import document as doc
from booklet.render.parts.kit import SIGNS, TONES, Cells, Kit, table, words
from booklet.study.condition import Verdict
from booklet.study.wording import margin_digits, round_down, round_up


def summary_table(kit: Kit) -> doc.Block:
    _, books = kit.language, kit.study.books.values()
    columns = [
        words(width=0.55),
        words(_("Condition"), 3.9),
        doc.Column("Δ", "t", minor=True),
        doc.Column(_("Draught"), "m", minor=True),
        doc.Column("GM", "m", minor=True),
        *(doc.Column(book.name, _("KG margin"), width=2.3) for book in books),
    ]
    rows: list[Cells] = [
        [
            *kit.condition_cells(condition),
            _.number(condition.displacement, 2),
            _.number(condition.draught_mid, 3),
            _.number(condition.gm, 3),
            *(_verdict_cell(kit, verdict) for verdict in condition.verdicts),
        ]
        for condition in kit.study.conditions
    ]
    return table(columns, rows)


def _verdict_cell(kit: Kit, verdict: Verdict) -> doc.Cell:
    _, margin = kit.language, verdict.kg_margin
    if verdict.status == "not-assessed":
        return kit.status_cell(verdict.status, binds=verdict.binds)
    criterion = verdict.governing.criterion
    if margin is None or not criterion.method.depends_on_kg:
        return kit.status_cell(verdict.status, binds=verdict.binds, note=_.say(criterion.title))
    text = f"{SIGNS[verdict.status]} {_.number(margin, margin_digits(margin), signed=True)} m"
    return doc.Cell(text, TONES[verdict.status] if verdict.binds else "muted", _.say(criterion.title))


def operating_limits(kit: Kit) -> list[tuple[str, str | None, str]]:
    """Name, figure with its unit, and where it comes from. The figure is None if it is not known."""
    _, limits, roll = kit.language, kit.study.limits, kit.study.roll

    def metres(value: float | None) -> str | None:
        return None if value is None else _("{length:.2f} m", length=value)

    rows = [
        (
            _("Maximum draught"),
            metres(round_down(limits.max_draught, 2)),
            _("Amidships, as stated by the architect"),
        ),
        (
            _("Least freeboard"),
            metres(round_up(limits.min_freeboard, 2)),
            _("Amidships, depth less maximum draught"),
        ),
    ]
    if roll and kit.vessel.settings.type == "fishing":
        seconds = _("{seconds:.1f} s", seconds=round_down(roll.stored, 1))
        rows.append((_("Longest roll, fully stored"), seconds, _("Rule of thumb of FAO Technical Paper 517")))
    return rows


def limits_table(kit: Kit) -> doc.Block:
    _ = kit.language
    rows: list[Cells] = [
        [name, figure or doc.Cell(_("Not stated"), "unknown"), source if figure else ""]
        for name, figure, source in operating_limits(kit)
    ]
    if kgs := [row.limit.kg for row in kit.study.limits.max_kg if row.limit.kg is not None]:
        span = _("{low:.3f} to {high:.3f} m", low=round_down(min(kgs), 3), high=round_down(max(kgs), 3))
        rows.append([_("Maximum KG"), span, doc.Cell(_("By displacement: see the table"), link="#max-kg")])
    return table([words(_("Limit"), 3), words(_("Value"), 2), words(_("Source"), 4.5)], rows)

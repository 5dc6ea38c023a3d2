"""The tables of the Basis chapter."""

from booklet.render import document as doc
from booklet.render.parts.context import KIND_NAMES, NOTHING, Cells, RenderContext, group, table, words
from booklet.render.revision import TOPIC_NAMES, Entry
from booklet.support.messages import Message
from booklet.text.findings import Finding
from booklet.version import __version__
from booklet.vessel.kinds import KINDS

LEVELS: dict[str, tuple[Message, doc.Tone]] = {
    "error": (Message("Error"), "fail"),
    "warning": (Message("Warning"), "unknown"),
    "note": (Message("Note"), ""),
}


def findings_table(context: RenderContext) -> doc.Block:
    """The table of all the findings, with their level, their place, and any acknowledgement."""
    _ = context.language
    rows: list[Cells] = [
        [
            doc.Cell(_.say(LEVELS[finding.level][0]), LEVELS[finding.level][1]),
            # The space lets a sheet's name go on the next line.
            finding.file.replace("[", " [") + (f":{finding.line}" if finding.line else ""),
            doc.Cell(_.say(finding.message), note=_standing(context, finding)),
        ]
        for finding in context.study.findings
    ]
    return table([words(_("Level"), 1), words(_("Place"), 2), words(_("Finding"), 6)], rows)


def _standing(context: RenderContext, finding: Finding) -> str:
    _ = context.language
    if finding.acknowledged:
        return _("Acknowledged by the architect ({id}): {reason}", id=finding.id, reason=finding.acknowledged)
    return _("Stops a pass until mended, or acknowledged as {id}.", id=finding.id) if finding.id else ""


def reading_table(context: RenderContext) -> doc.Block:
    """The table of how the columns of each input file were understood."""
    _ = context.language
    rows = [
        [file, ";  ".join(_.say(reading.text) for reading in readings)]
        for file, readings in context.vessel.readings.items()
    ]
    return table([words(_("File"), 1), words(_("Header → how it was read"), 4)], rows, style="dense")


def recipe_table(context: RenderContext) -> doc.Block:
    """The table of the percent of each kind of load that each standard condition puts aboard."""
    _, voyage = context.language, context.vessel.settings.voyage
    used = {
        label: condition.spec.recipe
        for label, condition in context.labelled.items()
        if condition.spec.origin == "standard" and condition.spec.recipe and condition.spec.recipe.fill
    }
    if not (used and context.study.model):
        return NOTHING
    percents = [recipe.percents(voyage) for recipe in used.values()]
    aboard = {thing.kind for thing in context.vessel.tanks_and_loads}
    rows = []
    for kind in (kind for kind in KIND_NAMES if kind in aboard):
        cells = [_("{value}", value=shares.get(kind) or None) for shares in percents]
        for index, recipe in enumerate(used.values()):
            if KINDS[kind].gets_wet:
                cells[index] = _("wet") if recipe.wet_gear else _("dry")
            elif kind == "catch_deck" and recipe.haul_on_deck:
                cells[index] = _("one haul")
        rows.append([_.say(context.kind_name(kind)), *cells])
    columns = [words(_("Percent aboard"), 2.2), *map(doc.Column, used)]
    return table(columns, rows) if rows else NOTHING


def symbol_table(context: RenderContext) -> doc.Block:
    """The table of the booklet's symbols and terms, with their meanings."""
    _ = context.language
    rows = [
        ["Δ", _("Displacement: the mass of the vessel and all that is aboard")],
        ["φ", _("Angle of heel")],
        [_("AP") + ", " + _("FP"), _("Aft and forward perpendiculars")],
        [
            "LCG, TCG, VCG",
            _("Centre of gravity of a weight: forward of AP, to starboard, above the baseline"),
        ],
        ["KG", _("Height of the vessel's centre of gravity, G, above the baseline")],
        ["FSM", _("Free-surface moment: the density of a liquid times the inertia of its surface")],
        [_("KG fluid"), _("KG raised by the effect of free surfaces")],
        ["KB, KM", _("Heights of the centre of buoyancy and of the transverse metacentre, M")],
        ["GM", _("Metacentric height: the measure of stability at small heels")],
        ["KN", _("Righting lever if G were on the baseline")],
        ["GZ", _("Righting lever: the horizontal distance between weight and buoyancy")],
        ["LCB, LCF", _("Centres of buoyancy and of the waterplane, forward of AP")],
        [
            "MTC, TPI" if _.units == "us" else "MTC, TPC",
            _("Moment that changes trim by 1 cm; mass that changes draught by 1 cm"),
        ],
        ["Lwl, Bwl, Cb", _("Waterline length, waterline breadth and block coefficient")],
        [_("Flooding angle"), _("Heel at which an opening that cannot be shut weathertight goes under")],
        [_("KG margin"), _("How far G could rise before a required criterion fails")],
    ]
    return table([words(_("Term"), 1.1), words(_("Meaning"), 4)], rows)


def input_table(context: RenderContext) -> doc.Block:
    """The table of the input files, with the SHA-256 of each."""
    _ = context.language
    return table([words(_("File"), 1), words("SHA-256", 1.75)], context.vessel.hashes.items(), style="dense")


def revision_table(context: RenderContext) -> doc.Block:
    """The table of every revision so far, and those of what changed since the last."""
    _, record = context.language, context.record
    draft = Entry(
        _("DRAFT"), context.day, context.vessel.settings.identity.prepared_by or "", "", __version__
    )
    titles = (
        (_("Revision"), 1.1),
        (_("Date"), 2),
        (_("Prepared by"), 2),
        (_("Reason"), 2.6),
        (_("Program"), 1.9),
    )
    rows = [
        [
            one.revision,
            _.day(one.day),
            one.author or "–",
            one.reason or "–",
            f"Stability Booklet {one.version}",
        ]
        for one in (record.entries if record else (draft,))
    ]
    blocks: list[doc.Block] = [table([words(*title) for title in titles], rows)]
    if record and len(record.entries) > 1:
        before = record.entries[-2].revision
        columns = [words(_("Revision {name}", name=name), 2) for name in (before, record.revision)]
        for topic, name in TOPIC_NAMES.items():
            changed = [
                [_.say(text) for text in (c.subject, c.before, c.after)]
                for c in record.changes
                if c.topic == topic
            ]
            if changed:
                first = words(_.say(name), 1 if topic == "provisos" else 6)
                blocks.append(table([first, *columns], changed, style="dense"))
        if not record.changes:
            blocks.append(
                doc.Paragraph.of(_("No input or figure differs from revision {name}.", name=before))
            )
    return group(*blocks)

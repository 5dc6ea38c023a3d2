"""The tables of the Basis chapter."""

from booklet.render import document as doc
from booklet.render.parts.kit import KIND_NAMES, NOTHING, Cells, Kit, table, words
from booklet.render.revision import TOPIC_NAMES, Entry
from booklet.text.findings import Finding
from booklet.text.messages import Message
from booklet.version import __version__
from booklet.vessel.kinds import KINDS

_LEVELS: dict[str, tuple[Message, doc.Tone]] = {
    "error": (Message("Error"), "fail"),
    "warning": (Message("Warning"), "unknown"),
    "note": (Message("Note"), ""),
}


def findings_table(kit: Kit) -> doc.Block:
    _ = kit.language
    rows: list[Cells] = [
        [
            doc.Cell(_.say(_LEVELS[finding.level][0]), _LEVELS[finding.level][1]),
            finding.file + (f":{finding.line}" if finding.line else ""),
            doc.Cell(_.say(finding.message), note=_standing(kit, finding)),
        ]
        for finding in kit.study.findings
    ]
    return table([words(_("Level"), 1), words(_("Place"), 2), words(_("Finding"), 6)], rows)


def _standing(kit: Kit, finding: Finding) -> str:
    _ = kit.language
    if finding.acknowledged:
        return _("Acknowledged by the architect ({id}): {reason}", id=finding.id, reason=finding.acknowledged)
    return _("Stops a pass until mended, or acknowledged as {id}.", id=finding.id) if finding.id else ""


def reading_table(kit: Kit) -> doc.Block:
    """How the columns of each table were understood."""
    _ = kit.language
    rows = [
        [file, ";  ".join(_.say(reading.text) for reading in readings)]
        for file, readings in kit.vessel.readings.items()
    ]
    return table([words(_("File"), 1), words(_("Header → how it was read"), 4)], rows, style="dense")


def recipe_table(kit: Kit) -> doc.Block:
    """What each standard condition puts aboard."""
    _, voyage = kit.language, kit.vessel.settings.voyage
    used = {
        label: condition.plan.recipe
        for label, condition in kit.labelled.items()
        if condition.plan.origin == "standard" and condition.plan.recipe and condition.plan.recipe.fill
    }
    if not (used and kit.study.ship):
        return NOTHING
    percents = [recipe.percents(voyage) for recipe in used.values()]
    aboard = {thing.kind for thing in kit.vessel.tanks_and_loads}
    rows = []
    for kind in (kind for kind in KIND_NAMES if kind in aboard):
        cells = [_("{value}", value=shares.get(kind) or None) for shares in percents]
        for index, recipe in enumerate(used.values()):
            if KINDS[kind].gets_wet:
                cells[index] = _("wet") if recipe.wet_gear else _("dry")
            elif kind == "catch_deck" and recipe.haul_on_deck:
                cells[index] = _("one haul")
        rows.append([_.say(KIND_NAMES[kind]), *cells])
    columns = [words(_("Percent aboard"), 2.2), *map(doc.Column, used)]
    return table(columns, rows) if rows else NOTHING


def symbol_table(kit: Kit) -> doc.Block:
    _ = kit.language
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


def input_table(kit: Kit) -> doc.Block:
    _ = kit.language
    return table([words(_("File"), 1), words("SHA-256", 1.75)], kit.vessel.hashes.items(), style="dense")


def revision_table(kit: Kit) -> doc.Block:
    """Every revision so far, and what changed since the last."""
    _, record = kit.language, kit.record
    draft = Entry(_("DRAFT"), kit.day, kit.vessel.settings.identity.prepared_by or "", "", __version__)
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
            blocks += (
                [
                    table(
                        [words(_.say(name), 1 if topic == "provisos" else 6), *columns],
                        changed,
                        style="dense",
                    )
                ]
                if changed
                else []
            )
        if not record.changes:
            blocks.append(
                doc.Paragraph((doc.Run(_("No input or figure differs from revision {name}.", name=before)),))
            )
    return doc.Group(tuple(blocks))

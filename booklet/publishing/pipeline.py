"""The stages in order: read, calculate, render, write."""

import os
from contextlib import nullcontext, suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from booklet.charts.chart_worker import ChartWorker
from booklet.publishing.drafts import refuse_anothers_draft, write_stamp
from booklet.publishing.output import check_target, output_folder, replace_folder
from booklet.reading.attachments import read_texts
from booklet.reading.folder import Folder
from booklet.reading.record import ReadingRecord
from booklet.reading.vessel import read_vessel
from booklet.results.study import Study, study_of
from booklet.rules.applying import request_problems
from booklet.rules.catalogue import own_rule_book, rule_book_ids, rule_books
from booklet.rules.standard import standard_conditions
from booklet.support.errors import InputError, refuse_any
from booklet.support.messages import Notice
from booklet.text.language import DECIMAL_MARKS
from booklet.text.on_sheets import errors_on_sheets, finding_on_sheets
from booklet.verdict.findings.trials import LIGHTSHIP_AGREEMENT
from booklet.verdict.stability_model import stability_model_of
from booklet.vessel.model import Vessel

PAPERS = ("a4", "letter")


def load_vessel(path: Path, record: ReadingRecord | None = None) -> Vessel:
    """Reads and checks a vessel's folder with its rule books, or raises InputError with its problems.

    A `record` is told of each table and of the hull, as far as they are read.
    """
    folder, workbook = Folder(path), None
    if any(name.lower().startswith("vessel.") and name.lower() != "vessel.toml" for name in folder.names()):
        from booklet.reading.workbook.folder import with_its_workbook

        folder, workbook = with_its_workbook(folder, path)
    if record:
        folder.keep_record(record)
    try:
        with errors_on_sheets(workbook):
            vessel = _checked_vessel(folder)
    finally:
        if record:
            record.findings = [finding_on_sheets(one, workbook) for one in folder.findings]
    findings = tuple(finding_on_sheets(one, workbook) for one in vessel.findings)
    return replace(vessel, workbook=workbook, findings=findings) if workbook else vessel


def _checked_vessel(folder: Folder) -> Vessel:
    rule_files = read_texts(folder, "rules", ".toml")
    for file in rule_files:
        with folder.collecting():
            own_rule_book(file)
    vessel = read_vessel(folder, rule_files, rule_book_ids(rule_files), standard_conditions())
    refuse_any(request_problems(vessel, rule_books(vessel.settings.rules, rule_files)))
    # Faults of the hull and of the trials are faults of the folder too.
    vessel = _free_of_a_wrong_estimate(vessel)
    stability_model_of(vessel)
    return vessel


def _free_of_a_wrong_estimate(vessel: Vessel) -> Vessel:
    """The vessel, with its hull's tables no longer started from a stated mass that its inclining test belies."""
    if not (vessel.inclining and vessel.hull and (stated := vessel.hull.lightest)):
        return vessel
    with suppress(InputError):
        model = stability_model_of(vessel)
        if model and abs(stated / model.survey.base.mass - 1) <= LIGHTSHIP_AGREEMENT["mass"]:
            return vessel
    return replace(vessel, hull=replace(vessel.hull, lightest=None))


def build_booklet(
    folder: Path,
    out: Path,
    *,
    language: str | None,
    pdf: bool,
    paper: str,
    xlsx: bool = False,
    force: bool = False,
    chart_worker: ChartWorker | None = None,
) -> Study:
    """Reads a vessel's folder, works out its stability, writes its draft booklet in `out`, and gives the study.

    `language` None is the vessel's own. With `force`, another vessel's draft there is replaced.
    """
    if language not in (None, *DECIMAL_MARKS) or paper not in PAPERS:
        raise ValueError(f"language must be one of {list(DECIMAL_MARKS)}, and paper one of {list(PAPERS)}")
    # The worker is started first, to get ready while the rest is imported, read and calculated.
    with nullcontext(chart_worker) if chart_worker else ChartWorker() as chart_worker:
        from booklet.render.edition import Edition, render

        vessel, target = load_vessel(folder), output_folder(folder, out)
        check_target(target, folder)
        if not force:
            refuse_anothers_draft(target, folder, vessel.name)
        edition = Edition(language or vessel.settings.language, paper, build_time(), xlsx)
        study = study_of(vessel)
        files = render(study, edition, pdf=pdf, chart_worker=chart_worker)
    replace_folder(target, files)
    write_stamp(target, folder)
    return study


def build_time() -> datetime:
    """The time to date a booklet with: that of SOURCE_DATE_EPOCH if it is set, or else now."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    if not epoch:
        return datetime.now().astimezone()
    try:
        return datetime.fromtimestamp(int(epoch), UTC)
    except (ValueError, OverflowError, OSError) as error:
        remedy = Notice("Set it to whole seconds since 1970, or unset it.")
        raise InputError.about(
            "SOURCE_DATE_EPOCH", Notice('"{epoch}" is not a time', epoch=epoch), remedy
        ) from error

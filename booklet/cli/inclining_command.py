"""`booklet inclining`: the result of the test, or its plan."""

from dataclasses import replace
from pathlib import Path

from booklet.cli.terminal import print_findings, print_table, say, tell
from booklet.publishing.output import write_new_files
from booklet.publishing.pipeline import build_time
from booklet.render import document as doc
from booklet.render.edition import Edition, render_plan
from booklet.render.inclining_plan import plan_blocks
from booklet.render.inclining_result import inclining_result
from booklet.results.study import Study
from booklet.rules.catalogue import rule_books
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.support.sheet_names import file_for
from booklet.text.on_sheets import errors_on_sheets
from booklet.text.status_words import status_word
from booklet.text.user_language import user_language
from booklet.verdict.inclining_plan import plan_inclining
from booklet.vessel.model import Vessel

PLAN_FILE = "inclining-plan.pdf"


def print_plan(vessel: Vessel, target: Path, language: str | None) -> None:
    """Writes the PDF plan of an inclining test in the folder `target`, and prints it in the terminal too."""
    plan = plan_inclining(vessel, rule_books(vessel.settings.rules, vessel.rule_files))
    pdf = render_plan(vessel, plan, Edition(language or vessel.settings.language, "a4", build_time()))
    write_new_files(target, {PLAN_FILE: pdf}, may_replace=True)
    for block in plan_blocks(replace(user_language(), workbook=vessel.workbook), plan):
        if isinstance(block, doc.Table):
            say(block.caption, "bold")
            rows = [[cell.text or "________" for cell in row.cells] for row in block.rows]
            print_table([f"{column.title} {column.unit}".strip() for column in block.columns], rows)
        elif isinstance(block, doc.Paragraph):
            say(f"\n{block.runs[0].text}")
        say()
    tell("To print: {target}", target=target / PLAN_FILE)


def print_test(study: Study) -> bool:
    """Prints the result of the inclining test with its checks and findings, and gives whether it has no error."""
    vessel, report = study.vessel, study.inclining
    if not (vessel.inclining and report):
        with errors_on_sheets(vessel.workbook):
            cause = Notice("the folder has no such file")
            raise InputError.at("inclining.toml", None, cause, Notice("Before a test, use --plan."))
    for index, line in enumerate(inclining_result(study)):
        # The terminal's tables have decimal points in every language.
        say(Notice(line.wording, **line.fields), "bold" if index == 2 else "")
    rows = [
        [
            check.title,
            f"{check.book} {check.clause}",
            f"{'<=' if check.is_maximum else '>='} {check.limit:g} {check.unit}",
            "-" if check.value is None else f"{check.value:.3g}",
            status_word(check.status) + ("" if check.required else Notice(" (advisory)")),
        ]
        for check in report.checks
    ]
    if rows:
        print_table([Notice("Check"), Notice("Clause"), Notice("Limit"), Notice("Value"), ""], rows)
    findings = [
        one
        for one in study.findings
        if file_for(one.file) == file_for(vessel.inclining.file.name) or one.kind == "estimate"
    ]
    print_findings(findings)
    return not any(finding.level == "error" for finding in findings)

"""Gives the problems, findings and other texts of a vessel in its workbook's terms. With no workbook they stay."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from booklet.support.errors import InputError, Problem
from booklet.support.messages import Message, Phrase, Text
from booklet.text.findings import Finding
from booklet.text.language import Language, OnSheets
from booklet.text.workbook_map import WorkbookMap


def on_sheets(text: Text, workbook: WorkbookMap | None) -> Text:
    """The text, naming the workbook's sheets and cells where it named files. It can still be translated."""
    if workbook is None or not isinstance(text, Message | Phrase) or isinstance(text, OnSheets):
        return text
    reworded = OnSheets(text, workbook)
    if reworded != text:
        return reworded
    # A key that is an everyday word in English stands out only in Spanish.
    spanish = Language("es")
    return reworded if workbook.language == "es" and spanish.say(reworded) != spanish.say(text) else text


def problem_on_sheets(problem: Problem, workbook: WorkbookMap) -> Problem:
    """The problem with its place, cause, remedy and layout in the workbook's terms."""
    about = workbook.about(problem.file)
    return replace(
        problem,
        file=problem.file if problem.outside else workbook.place(problem.file),
        cause=on_sheets(problem.cause, about),
        remedy=on_sheets(problem.remedy, about),
        layout=on_sheets(problem.layout, about),
    )


def finding_on_sheets(finding: Finding, workbook: WorkbookMap | None) -> Finding:
    """The finding with its place and its texts in the workbook's terms. Its id stays."""
    if workbook is None:
        return finding
    about = workbook.about(finding.file)
    return replace(
        finding,
        file=workbook.place(finding.file),
        message=on_sheets(finding.message, about),
        relaxes=finding.relaxes and on_sheets(finding.relaxes, about),
        layout=on_sheets(finding.layout, about),
        acknowledge_in=workbook.sheet_words("vessel.acknowledge"),
    )


@contextmanager
def errors_on_sheets(workbook: WorkbookMap | None) -> Iterator[None]:
    """Puts the problems of an InputError that is raised in the `with` block into the workbook's terms."""
    try:
        yield
    except InputError as error:
        if workbook:
            error.problems = error.args = tuple(problem_on_sheets(one, workbook) for one in error.problems)
        raise

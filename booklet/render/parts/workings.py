"""The working of wind, heeling and other criteria, step by step beside its diagram."""

import re
from dataclasses import replace

from booklet.charts.working_charts import diagram_chart
from booklet.render import document as doc
from booklet.render.parts.context import Cells, RenderContext, group, padded, svg_figure, table, words
from booklet.rules.workings import Step, Working
from booklet.support.messages import Message
from booklet.text.language import Language
from booklet.text.us_wording import PURE_FORMULAE, US_FORMULAE
from booklet.verdict.conditions.condition import Condition

_ROW_HEIGHT = 12.4
_MOST_DECIMALS = 4


def _holds_in_us_units(formula: str) -> bool:
    """Whether a formula can be printed in US units.

    A constant may hide a metric unit, unless it is known not to. The 1 of X1 is no constant.
    """
    return formula in (*US_FORMULAE, *PURE_FORMULAE) or not re.search(r"(?<!\w)[0-9]", formula)


def _step_row(_: Language, step: Step) -> Cells:
    formula = US_FORMULAE.get(step.formula, step.formula) if _.units == "us" else step.formula
    if _.code == "es":
        formula = re.sub(r"(?<=\d)\.(?=\d)", ",", formula).replace("sin ", "sen ")
    label = ", ".join(filter(None, (_.say(step.label), formula)))
    return [label, padded(_, _.number(step.value, step.digits), _MOST_DECIMALS), step.unit]


def working_block(context: RenderContext, working: Working, title: str) -> doc.Block:
    """One criterion's working under `title`: its steps beside its diagram, and its remarks.

    It stays metric in a US booklet if any of its formulae holds only in metric units.
    """
    _, notes = context.language, list(working.remarks)
    if _.units == "us" and not all(_holds_in_us_units(step.formula) for step in working.steps):
        _ = replace(_, units="metric")
        notes.append(Message("This working is in metric units, as its formulae are."))
    steps = table(
        [words(width=4.7), doc.Column(width=1.35), words(width=0.8)],
        [_step_row(_, step) for step in working.steps],
        style="dense",
    )
    body: doc.Block = steps
    if working.diagram:
        height = max(158.0, _ROW_HEIGHT * len(working.steps))
        body = doc.SideBySide((svg_figure(diagram_chart(_, working.diagram, height), title), steps))
    remarks = [doc.Paragraph.of(_.say(remark), emphasis=True) for remark in notes]
    return group(doc.Heading(3, title), body, *remarks)


def workings(context: RenderContext, condition: Condition, *, if_it_binds: bool = False) -> doc.Block:
    """Every working of one condition, such as that of the weather criterion, step by step.

    With `if_it_binds`, there are none for a condition that is only for information.
    """
    label = context.label(condition)
    return group(
        *(
            working_block(context, one, f"{label} · {context.language.say(one.title)}")
            for one in condition.workings
            if condition.binds or not if_it_binds
        )
    )

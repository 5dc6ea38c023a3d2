"""The working of wind, heeling and other criteria, step by step beside its diagram."""

import re

from booklet.figures.working_charts import diagram_chart
from booklet.render import document as doc
from booklet.render.parts.kit import Cells, Kit, padded, svg_figure, table, words
from booklet.rules.kinds.base import Step, Working
from booklet.study.condition import Condition

_ROW_HEIGHT = 12.4
_MOST_DECIMALS = 4


def _step_row(kit: Kit, step: Step) -> Cells:
    _, formula = kit.language, step.formula
    if _.code == "es":
        formula = re.sub(r"(?<=\d)\.(?=\d)", ",", formula).replace("sin ", "sen ")
    label = ", ".join(filter(None, (_.say(step.label), formula)))
    return [label, padded(_, _.number(step.value, step.digits), _MOST_DECIMALS), step.unit]


def working_block(kit: Kit, working: Working, title: str) -> doc.Block:
    _ = kit.language
    steps = table(
        [words(width=4.7), doc.Column(width=1.35), words(width=0.8)],
        [_step_row(kit, step) for step in working.steps],
        style="dense",
    )
    body: doc.Block = steps
    if working.diagram:
        height = max(158.0, _ROW_HEIGHT * len(working.steps))
        body = doc.SideBySide((svg_figure(diagram_chart(_, working.diagram, height), title), steps))
    remarks = [doc.Paragraph((doc.Run(_.say(remark), emphasis=True),)) for remark in working.remarks]
    return doc.Group((doc.Heading(3, title), body, *remarks))


def workings(kit: Kit, condition: Condition) -> doc.Block:
    label = kit.label(condition)
    return doc.Group(
        tuple(
            working_block(kit, one, f"{label} · {kit.language.say(one.title)}") for one in condition.workings
        )
    )

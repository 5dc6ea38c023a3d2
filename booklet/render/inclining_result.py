"""The result of an inclining test in a few lines, for the terminal and the desk."""

from collections.abc import Iterator

from booklet.support.messages import Message
from booklet.verdict.verdict import Verdict


def inclining_result(verdict: Verdict) -> Iterator[Message]:
    """The GM at the test, and with tables or a hull the displacement and the lightship. Nothing if there is no test."""
    if verdict.inclining:
        yield Message("GM at the test: {gm:.3f} m", gm=verdict.inclining.gm)
    if verdict.survey and (inclined := verdict.survey.inclined):
        afloat, light = inclined.afloat, inclined.lightship
        yield Message("Displacement {mass:.3f} t, KG {vcg:.3f} m", mass=afloat.mass, vcg=afloat.vcg)
        yield Message(
            "Lightship: {mass:.3f} t, LCG {lcg:.3f} m, VCG {vcg:.3f} ± {uncertainty:.3f} m (95%)",
            mass=light.mass,
            lcg=light.lcg,
            vcg=light.vcg,
            uncertainty=inclined.uncertainty,
        )

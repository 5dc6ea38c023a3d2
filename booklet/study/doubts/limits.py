"""Where the skipper's limits are under what the folder lists."""

from collections.abc import Iterator

from booklet.study.model import Limits
from booklet.study.wording import round_down
from booklet.text.findings import Finding
from booklet.text.messages import Message
from booklet.vessel.model import Vessel


def limit_findings(vessel: Vessel, limits: Limits) -> Iterator[Finding]:
    """The limits on deck hold in worse loadings than the rules' conditions, so they can be under what is listed."""
    for kind, limit in (
        ("catch_deck", limits.deck_catch),
        ("boxes_deck", limits.deck_boxes),
        ("catch_hoist", limits.hoist),
    ):
        listed = vessel.mass_of(kind)
        if limit and (limit.value or 0.0) < listed - 0.001:
            load = vessel.loads_of(kind)[0]
            message = Message(
                "{load}: {listed:g} t is listed, and only {most:.2f} t is shown to be safe with any hold and fuel.",
                load=load.name,
                listed=listed,
                most=round_down(limit.value or 0.0, 2),
            )
            yield Finding("warning", load.file, load.line, message)

"""Whether every step of a vessel's voyage complies."""

from collections.abc import Iterator
from math import ceil, floor

from booklet.support.messages import Message
from booklet.text.findings import Finding, error_at_key, error_finding
from booklet.verdict.stability_model import StabilityModel
from booklet.verdict.voyage import FailedStep


def trims_to_tabulate(model: StabilityModel, least: float, greatest: float) -> Message:
    """The remedy for tables that do not serve at trims [m, by the stern] from `least` to `greatest`."""
    low, high = min(floor(10 * least) / 10, 0.0), max(ceil(10 * greatest) / 10, 0.0)
    trims = Message("trims from {low:+.1f} to {high:+.1f} m (positive by the stern)", low=low, high=high)
    if model.hull:
        return Message("List her openings in openings.csv, or give their angles at {trims}.", trims=trims)
    return Message("Add the hull, or tables at {trims}.", trims=trims)


def voyage_findings(model: StabilityModel, step: FailedStep) -> Iterator[Finding]:
    """Yields the error on the worst `step` of a voyage that does not comply.

    `voyage`: the vessel fails there, or cannot be assessed.
    `trim`: it fails only by the allowance for trim, or trims past the tables.
    """
    check, name, file = step.check, step.spec.name, model.vessel.settings_file
    fault = Message("{criterion} is not met.", criterion=check.criterion.title)
    if check.status == "not-assessed" and check.reason:
        fault = Message("It cannot be assessed. {reason}", reason=check.reason)
    elif step.margin is not None and step.margin < 0:
        fault = Message(
            "{criterion} is not met: KG is {excess:.3f} m too high.",
            criterion=check.criterion.title,
            excess=-step.margin,
        )
    evidence = (check.criterion.id, round(step.margin or 0.0, 2))
    if step.cause == "voyage":
        message = Message(
            "A step of her voyage does not comply: see the condition “{name}”. {fault} "
            "The cure says what would mend it.",
            name=name,
            fault=fault,
        )
        yield error_at_key("voyage", file, ("lightship",), message, *evidence)
        return
    message = Message(
        "On her voyage she trims too far for her tables, and with the allowance for that, the condition “{name}” does "
        "not comply. {fault} {remedy}",
        name=name,
        fault=fault,
        remedy=trims_to_tabulate(model, *step.trims),
    )
    yield error_finding("trim", model.form.hydrostatics.file, None, message, "voyage", *evidence)

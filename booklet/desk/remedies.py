"""What to do about each kind of finding, besides giving a reason for it."""

from booklet.support.messages import Message, Text
from booklet.text.findings import Finding

_REMEDIES = {
    "curve empty order tpc slope": Message(
        "Compare that row with the table's source, and correct the figure."
    ),
    "origin units column hidden merged": Message(
        "See under “Her files” how the table was understood. Correct it, or mark its columns and units."
    ),
    "scan overlay": Message(
        "Check each figure against the page, or drop in the file that it was printed from."
    ),
    "hull": Message("See under “Her files” how the hull lies, and turn it or correct her dimensions."),
    "trim coarse heels": Message("Add the rows, heels or trims that the tables lack, or drop in the hull."),
    "flooding hatch openings": Message("List every opening that water can enter, or give their angles."),
    "capacity centre inertia density outside low box": Message("Check that row's figures and their units."),
    "scope unproven posing": Message("Check that the rule book is the right one for her."),
    "voyage obligation reading freeboard wing-tanks": Message(
        "Make her comply: the cure says what would do it."
    ),
    "kinder replaced": Message("Take out the value that favours her, unless the authority has accepted it."),
    "unused": Message("Put what it holds where it is read, or take it out."),
    "starter": Message("Replace the example's figures with hers."),
}
_BY_KIND = {kind: remedy for kinds, remedy in _REMEDIES.items() for kind in kinds.split()}
_ANY = Message("Give or correct what it names, and save.")


def remedy_for(finding: Finding) -> Text:
    """What would make a finding go away. Its own message may say more."""
    return _BY_KIND.get(finding.kind, _ANY)

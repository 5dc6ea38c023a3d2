"""What the workbook says beside a key, and over a table."""

from booklet.support.messages import Message

_ALREADY_INCLUDED = Message(
    "It only lists ballast that the lightship already includes, and adds no weight. New ballast goes in Alterations."
)
# By the key's name, or by its section's and its own where that differs.
NOTES = {
    "format": Message("Leave it as it is."),
    "invented": Message("Marks every page. Choose no once the figures are your own."),
    "type": Message("Fishing, passenger, tug or general."),
    "rules": Message("One to a row, by its id: a built-in rule book, or one of your own."),
    "dimensions": Message(
        "x runs forward from the aft perpendicular, y to starboard, z up from the baseline."
    ),
    "depth": Message("From the baseline to the deck at the side, amidships."),
    "max_draught": Message("Above the baseline, amidships."),
    "deck": Message("Decked, open or part decked."),
    "keel_rake": Message("How much deeper the keel is aft than forward."),
    "lightship": Message(
        "An estimate, until an inclining test stands behind it. It includes the fixed ballast."
    ),
    "fixed_ballast": _ALREADY_INCLUDED,
    "fixed_ballast.name": _ALREADY_INCLUDED,
    "lcg": Message("Forward of the aft perpendicular."),
    "tcg": Message("To starboard of the centreline."),
    "vcg": Message("Above the baseline."),
    "longitudinal_origin": Message("The aft perpendicular, midships or the forward perpendicular."),
    "longitudinal_positive": Message("Forward or aft."),
    "trim_positive": Message("Stern or bow."),
    "voyage.water_density": Message("The water that she works in."),
    "voyage.wet_gear": Message("The weight that gear gains when wet."),
    "pull": Message("Zero if she works no gear that can come fast."),
    "bulwark_height": Message("Zero if she has no bulwark."),
    "bilge": Message("Round or sharp."),
    "keel_area": Message("Bar keel and bilge keels together."),
    "profile": Message("The side view as one closed outline, underwater part included."),
    "hull.deck": Message(
        "Only if the hull is drawn to the top of the bulwark. A step is two points at one x."
    ),
    "engine.power": Message("Type it with its unit: 450 kW, or 600 hp."),
    "alteration.mass": Message("Negative if it was taken off."),
    "adjust.mass": Message("Negative if it was aboard at the test, and is no part of the lightship."),
    "roll_test.condition": Message(
        "The name of the loading condition, as the list of what she needs or the verdicts give it."
    ),
    "distance": Message("This move alone, positive to starboard."),
    "deflections": Message("From the starting zero, in the order of the pendulums."),
    "initial_list": Message("Positive to starboard."),
    "base": Message("A standard condition, such as departure. If empty, the empty ship."),
    "finding": Message("As `booklet check` prints it."),
    "against": Message("A sister, or this vessel's earlier test."),
}
TABLE_NOTES = {
    "hydrostatics": Message(
        "A row for each draught. You may paste another program's table here, with its own headers and units."
    ),
    "cross_curves": Message("KN in metres, with a column for each heel in degrees."),
    "immersion_angles": Message(
        "The heels at which the deck edge, the first opening and the open fish hatch go under."
    ),
    "tanks": Message("Each tank when full."),
    "loads": Message("Everything else that can come aboard, at its most."),
    "soundings": Message("A row for each sounding, with the id of its tank."),
    "hull": Message("A row for each point of a half section, in the hull's unit as the particulars give it."),
    "openings": Message("Where water can come in. It needs the hull."),
    "compartments": Message("Permeability is a share of one, such as 0.95. It needs the hull."),
    "windage": Message("In place of the wind profile. The lever is to the centre of the part under water."),
}

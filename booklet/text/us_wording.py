"""What a US booklet says where the metric one names its unit in words, or has a metric constant."""

from booklet.support.messages import Message

US_WORDING = {
    "At each height h above the water, in metres, V = S·(0.127·ln h + 0.772).": Message(
        "At each height h above the water, in feet, V = S·(0.127·ln(0.3048·h) + 0.772)."
    ),
    (
        "C = 0.373 + 0.023·B/d − 0.043·Lwl/100. The factors are read in a straight line from the table, "
        "and stay at its end values beyond it."
    ): Message(
        "C = 0.373 + 0.023·B/d − 0.0131·Lwl/100. The factors are read in a straight line from the table, "
        "and stay at its end values beyond it."
    ),
    (
        "Distances and deflections are in metres, positive to starboard. The line is fitted by least "
        "squares to every pendulum and to the starting zero."
    ): Message(
        "Distances are in feet and deflections in inches, positive to starboard. The line is fitted by "
        "least squares to every pendulum and to the starting zero."
    ),
    (
        "For a zone, P = 504·(V/26)² Pa and V = 1.6475·V10·√((z + 60)/(z + 180)), with speeds in m/s and "
        "V10 the zone's wind."
    ): Message(
        "For a zone, P = 10.53·(V/50.54)² lb/ft² and V = 1.6475·V10·√((z + 196.9)/(z + 590.6)), with "
        "speeds in knots and V10 the zone's wind."
    ),
    "Half-breadth plan, with the waterlines. Buttocks at the left, in metres.": Message(
        "Half-breadth plan, with the waterlines. Buttocks at the left, in feet."
    ),
    "Sheer plan, with the buttocks. Stations along the bottom; waterlines at the left, in metres.": Message(
        "Sheer plan, with the buttocks. Stations along the bottom; waterlines at the left, in feet."
    ),
    "Heel φ; levers in m": Message("Heel φ; levers in ft"),
    "Moment that changes trim by 1 cm; mass that changes draught by 1 cm": Message(
        "Moment that changes trim by 1 in; mass that changes draught by 1 in"
    ),
    (
        "T is the mean time of one full roll, and GM = ({coefficient:g} × B / T)². FAO's limit is the "
        "breadth in metres when fully stored, and 1.2 times that when light."
    ): Message(
        "T is the mean time of one full roll, and GM = 0.3048 × ({coefficient:g} × B / T)². FAO's limit "
        "is 0.3048 s for each foot of breadth when fully stored, and 1.2 times that when light."
    ),
    (
        "The table gives the roll to expect, from GM = ({coefficient:g} × B / T)², with B the breadth in "
        "metres and T in seconds. Large bilge keels or an unusual hull make the test unreliable."
    ): Message(
        "The table gives the roll to expect, from GM = 0.3048 × ({coefficient:g} × B / T)², with B the "
        "breadth in feet and T in seconds. Large bilge keels or an unusual hull make the test unreliable."
    ),
    (
        "Trim = Δ × (LCB − LCG) / (100 × MTC), from the trim of the table. The vessel turns about the "
        "LCF, where she keeps the table's draught. Freeboard and the maximum draught go by the draught "
        "amidships."
    ): Message(
        "Trim = Δ × (LCB − LCG) / (12 × MTC), from the trim of the table. The vessel turns about the LCF,"
        " where she keeps the table's draught. Freeboard and the maximum draught go by the draught "
        "amidships."
    ),
    "Copy this page. Take each tank's mass, VCG and TCG from its sounding table.": Message(
        "Copy this page. Take each tank's mass, VCG and TCG from its sounding table. Masses are in long "
        "tons: divide pounds by 2240."
    ),
    "TPC (t/cm)": Message("TPI (t/cm)"),
}

# Each constant is the metric one, converted for the units that `US_UNITS` gives its working.
US_FORMULAE = {
    "lw1 = P·A·Z / (9810·Δ)": "lw1 = P·A·Z / (2240.8·Δ)",
    "lv = p·A·z / (9810·Δ)": "lv = p·A·z / (2240.8·Δ)",
    "T = 2·C·B / √GM": "T = 1.104·C·B / √GM",
    "0.030·Ad": "0.002743·Ad",
    "2·0.0075·1.05·A": "2·0.000686·1.05·A",
    "M = 0.02·V²·Δ·(KG − d/2) / L": "M = 0.006096·V²·Δ·(KG − d/2) / L",
    "12·B·n / (1000·Δ·tan θ)": "11.81·B·n / (1000·Δ·tan θ)",
    "n·b / (24·(Δ/1.016)·tan θ)": "n·b / (24·Δ·tan θ)",
    "P = 0.055 + (L / 1309)²": "P = 0.00503 + (L / 14203)²",
    "P = 0.036 + (L / 1309)²": "P = 0.00329 + (L / 14203)²",
    "P = 0.028 + (L / 1309)²": "P = 0.00256 + (L / 14203)²",
    "6.5·h·P / (1000·Δ·f/B)": "6.397·h·P / (1000·Δ·f/B)",
    "q = C1·ρ·V²·Ap / (19.62·Δ)": "q = C1·ρ·V²·Ap / (19275·Δ)",
    "0.53 + 2·B·[0.075 − 0.37·(f/B) + 0.82·(f/B)² − 0.014·(B/D) − 0.032·(ls/L)]": (
        "1.739 + 2·B·[0.075 − 0.37·(f/B) + 0.82·(f/B)² − 0.014·(B/D) − 0.032·(ls/L)]"
    ),
}
# Their constants are pure numbers, so they hold in any units.
PURE_FORMULAE = (
    "KG − d/2",
    "lw2 = 1.5·lw1",
    "r = 0.73 + 0.6·(KG − d) / d",
    "109·k·X1·X2·√(r·s)",
    "z·1.10 / 1.05",
    "0.060·B",
    "C1 = 2.8·(Ls/L − 0.1)",
    "φD = atan(2·f / B)",
)

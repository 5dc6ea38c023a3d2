"""The few sentences that a workbook needs in other words, since they are about how TOML or a file is written."""

from booklet.support.messages import Message

_A_NUMBER = Message("Type a number, such as 2.75.")
# By the wording for a folder of files. These name files too, for `sheet_terms` to put into sheets.
SHEET_WORDING = {
    "Write a plain number, with a decimal point and no quotes or unit, such as 2.75.": _A_NUMBER,
    "Write a plain number of {bare}, with no quotes, or a figure and its unit in quotes, such as {examples}.": (
        Message("Type a number of {bare}, or a figure and its unit, such as {examples}.")
    ),
    "Write a plain number, with no quotes, in the unit of the rule book's own limit.": Message(
        "Type a number, in the unit of the rule book's own limit."
    ),
    "Write a whole number, with no quotes.": Message("Type a whole number."),
    "Write a date as 2026-12-20, with no quotes.": Message("Type it as 2026-12-20."),
    "Write true or false, with no quotes.": Message("Choose yes or no."),
    "the figure is in quotes, and has no unit": Message("the figure has no unit"),
    "a column is called by its header, in quotes, or by its number": Message(
        "a column is called by its header, or by its number"
    ),
    'Give both, as in range = "B7:D44" and order = ["draught", "displacement", "km"].': Message(
        'Give both, as in "B7:D44" for range and "draught, displacement, km" for order.'
    ),
    "Give each point as [x, z], forward of the aft perpendicular and above the baseline.": Message(
        "Give each point a row, with x forward of the aft perpendicular and z above the baseline."
    ),
    "Copy the table into a new workbook, or save it as CSV.": Message("Copy its sheets into a new workbook."),
    "In vessel.toml, under [hull], write: waterline_spacing = (the metres from one to the next)": Message(
        "Give the metres from one to the next as waterline_spacing in [hull]."
    ),
    'Give it pages, as in pages = "12".': Message('Give it pages, such as "12".'),
    'Name it in the block, as in file = "soundings.xlsx".': Message(
        'Name it in the block\'s column file, as in "soundings.xlsx".'
    ),
    "the folder has no such file": Message("this sheet is not filled in"),
    "Rename it to {meant} ({suffixes}), or move it out of the folder.": Message(
        "Put what it holds in {meant}.csv, and move it out of the folder."
    ),
    "The folder has no cross curves. Add cross_curves.csv.": Message(
        "She has no cross curves. Put them in cross_curves.csv."
    ),
    "The folder has no loads.csv. Add it, or write this condition in conditions.toml.": Message(
        "No loads are listed. List them in loads.csv, or write this condition in conditions.toml."
    ),
    "The folder has no tanks.csv. Add it, with the header row alone if there are no tanks.": Message(
        "No tanks are listed. List them in tanks.csv, or type “none” under its first header."
    ),
    "Add hydrostatics.csv or cross_curves.csv, and check the hull's units.": Message(
        "Fill in hydrostatics.csv or cross_curves.csv, and check the hull's units."
    ),
    "Add {key} to [lightship], or add inclining.toml.": Message(
        "Add {key} to [lightship], or fill in inclining.toml."
    ),
    "Give its mass, lcg and vcg, or add inclining.toml.": Message(
        "Give its mass, lcg and vcg in [lightship], or fill in inclining.toml."
    ),
    "The option {option} holds only with an inclining test. Add inclining.toml.": Message(
        "The option {option} holds only with an inclining test. Fill in inclining.toml."
    ),
    "It was not measured. Add a [[roll_test]] with its freeboard, and “{name}” as its condition.": Message(
        "It was not measured. Add a row to [[roll_test]] with its freeboard, and type “{name}” under Condition."
    ),
    "Her figures come from a test. Log each weight that is moved as two [[alteration]]: off, and on.": Message(
        "Her figures come from a test. Log each weight that is moved as two rows of [[alteration]]: off, and on."
    ),
    "Give its soundings for that trim, or give its liquid as [[adjust]].": Message(
        "Give its soundings for that trim, or list its liquid in [[adjust]]."
    ),
    "List the pendulums, or give each shift the angle that an instrument read.": Message(
        "List the pendulums in [[pendulums]], or give each shift the angle that an instrument read."
    ),
    "List it in tanks.csv, or give it as [[adjust]].": Message("List it in tanks.csv, or in [[adjust]]."),
    "To state its layout, check this guess against the file, and put it in vessel.toml. "
    "It replaces any section of that name.": Message(
        "To state its layout, check this guess against the table, and type it in the workbook. "
        "It replaces any keys and blocks that this table has there."
    ),
}

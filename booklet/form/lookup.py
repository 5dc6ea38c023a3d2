"""Reading a hull table: linear between rows and between trims, and never beyond them."""

from bisect import bisect_left

from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.hull_tables import HullTable, TrimTable

# A sum of weights may miss a table's end row by rounding in its last bit.
_ROUNDING = 1e-9


class OffTrims(NotAssessed):
    """Raised when the vessel would float at about this `trim` [m, by the stern], which a table does not reach."""

    def __init__(self, reason: Message, trim: float) -> None:
        super().__init__(reason)
        self.trim = trim


def look_up(table: HullTable, displacement: float, trim: float | None) -> dict[str, float]:
    """Every column of a hull table, interpolated at `displacement` [t] and `trim` [m, by the stern].

    A table of one trim serves at any trim. Raises NotAssessed outside the table, or if it has several trims and `trim`
    is None.
    """
    sheets = table.sheets
    if len(sheets) == 1:
        return read_sheet(table.file, sheets[0], displacement)
    if trim is None:
        raise NotAssessed(
            Message("{file} has several trims, and finding the trim needs LCB and MTC.", file=table.file)
        )
    index = min(bisect_left(table.trims, trim - _ROUNDING), len(sheets) - 1)
    lower, upper = sheets[index - 1], sheets[index]
    if abs(upper.trim - trim) <= _ROUNDING:
        return read_sheet(table.file, upper, displacement)
    if not sheets[0].trim < trim < sheets[-1].trim:
        raise trim_off_table(table, trim)
    share = (trim - lower.trim) / (upper.trim - lower.trim)
    low, high = read_sheet(table.file, lower, displacement), read_sheet(table.file, upper, displacement)
    return {name: value + share * (high[name] - value) for name, value in low.items()}


def covers(sheet: TrimTable, displacement: float) -> bool:
    """Whether a `displacement` [t] lies between the first and last rows of one trim's table."""
    return sheet.displacements[0] - _ROUNDING <= displacement <= sheet.displacements[-1] + _ROUNDING


def read_sheet(file: str, sheet: TrimTable, displacement: float) -> dict[str, float]:
    """Every column of one trim's table, linear between rows at `displacement` [t].

    Raises NotAssessed, naming the `file`, outside its rows.
    """
    rows = sheet.displacements
    if not covers(sheet, displacement):
        raise NotAssessed(
            Message(
                "{file} covers {low:.3f} to {high:.3f} t, and must reach {needed:.3f} t.",
                file=file,
                low=rows[0],
                high=rows[-1],
                needed=displacement,
            )
        )
    index = min(max(bisect_left(rows, displacement), 1), len(rows) - 1)
    share = min(max((displacement - rows[index - 1]) / (rows[index] - rows[index - 1]), 0.0), 1.0)
    lower, upper = sheet.by_row[index - 1 : index + 1]
    return (
        dict(upper)
        if share == 1
        else {name: value + share * (upper[name] - value) for name, value in lower.items()}
    )


def trim_off_table(table: HullTable, trim: float) -> OffTrims:
    """The error to raise for a `trim` [m] that the table does not reach. It says if the trims seem reversed."""
    if table.has_trims_reversed:
        reason = Message(
            "In {file}, LCB moves forward as the trim grows, so its trims seem to be positive by the other end. "
            "Check trim_positive in [tables].",
            file=table.file,
        )
        return OffTrims(reason, trim)
    return OffTrims(
        Message(
            "{file} covers trims from {low:.2f} to {high:.2f} m, and must reach about {needed:.2f} m.",
            file=table.file,
            low=table.sheets[0].trim,
            high=table.sheets[-1].trim,
            needed=trim,
        ),
        trim,
    )

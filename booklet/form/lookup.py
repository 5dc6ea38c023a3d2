"""Reading a hull table: linear between rows and between trims, and never beyond them."""

from bisect import bisect_right

from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.hull_tables import HullTable, TrimTable

# A sum of weights may miss a table's end row by rounding in its last bit.
_ROUNDING = 1e-9


class OffTrims(NotAssessed):
    """She would float at about this `trim` [m], which the table does not reach."""

    def __init__(self, reason: Message, trim: float) -> None:
        super().__init__(reason)
        self.trim = trim


def look_up(table: HullTable, displacement: float, trim: float | None) -> dict[str, float]:
    """Every column at `displacement` [t] and `trim` [m]. A table of one trim serves at any trim."""
    sheets = table.sheets
    if len(sheets) == 1:
        return read_sheet(table.file, sheets[0], displacement)
    if trim is None:
        raise NotAssessed(
            Message("{file} has several trims, and finding the trim needs LCB and MTC.", file=table.file)
        )
    for sheet in sheets:
        if abs(sheet.trim - trim) <= _ROUNDING:
            return read_sheet(table.file, sheet, displacement)
    if not sheets[0].trim < trim < sheets[-1].trim:
        raise trim_off_table(table, trim)
    index = bisect_right([sheet.trim for sheet in sheets], trim)
    lower, upper = sheets[index - 1], sheets[index]
    share = (trim - lower.trim) / (upper.trim - lower.trim)
    low, high = (read_sheet(table.file, sheet, displacement) for sheet in (lower, upper))
    return {name: low[name] + share * (high[name] - low[name]) for name in low}


def covers(sheet: TrimTable, displacement: float) -> bool:
    rows = sheet.columns["displacement"]
    return bool(rows[0] - _ROUNDING <= displacement <= rows[-1] + _ROUNDING)


def read_sheet(file: str, sheet: TrimTable, displacement: float) -> dict[str, float]:
    rows = sheet.columns["displacement"]
    if not covers(sheet, displacement):
        raise NotAssessed(
            Message(
                "{file} covers {low:.3f} to {high:.3f} t, and must reach {needed:.3f} t.",
                file=file,
                low=float(rows[0]),
                high=float(rows[-1]),
                needed=displacement,
            )
        )
    index = min(max(int(rows.searchsorted(displacement)), 1), len(rows) - 1)
    share = min(max((displacement - rows[index - 1]) / (rows[index] - rows[index - 1]), 0.0), 1.0)
    lower, upper = sheet.matrix[index - 1], sheet.matrix[index]
    return dict(
        zip(sheet.columns, (upper if share == 1 else lower + share * (upper - lower)).tolist(), strict=True)
    )


def trim_off_table(table: HullTable, trim: float) -> OffTrims:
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

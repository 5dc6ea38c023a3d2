"""What a sheet holds besides values. The library that reads the values gives none of it."""

import re
from dataclasses import dataclass, field

NO_VALUE = "a formula with no stored value"
# Excel's errors in English, Spanish and Portuguese, LibreOffice's, and the hashes of a column too narrow.
ERROR = re.compile(
    r"""\#[¡¿]?(?:REF|DIV/0|VALUE|VALOR|NAME|NOMBRE|NOME|N[UÚ]M|NULL|NULO|SPILL|DESBORDAMIENTO|DESPEJAR|CALC|ERROR)[!?]
        |\#N/[AD]\b|\#N/DISP\b|\bErro?:\s?\d{3}\b|\#{2,}""",
    re.VERBOSE | re.IGNORECASE,
)


@dataclass
class Marks:
    """The error cells, hidden rows and columns, and merged ranges of one sheet. Rows and columns count from 1.

    `faults` has the error's own text, or NO_VALUE, by row and column. `merged` has the first row and column of each
    merged range, then the last.
    """

    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)

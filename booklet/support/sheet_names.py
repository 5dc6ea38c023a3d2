"""The name by which messages call one sheet of vessel.xlsx."""

from typing import Self


class SheetName(str):
    """The name of a sheet, as in `vessel.xlsx[Tanks]`. It `stands_for` a file, whose findings' ids it shares."""

    sheet: str
    stands_for: str

    @classmethod
    def of(cls, workbook: str, sheet: str, stands_for: str) -> Self:
        """The name of one `sheet` of the `workbook`, which takes the place of the file `stands_for`."""
        name = cls(f"{workbook}[{sheet}]")
        name.sheet, name.stands_for = sheet, stands_for
        return name


def file_for(name: str) -> str:
    """The file that a sheet of vessel.xlsx stands for. Any other name is given back as it is."""
    return name.stands_for if isinstance(name, SheetName) else name

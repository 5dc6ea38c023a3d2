"""A stated layout, which is made as lines of TOML, as the cells to fill in a workbook."""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from booklet.support.cell_names import column_letters
from booklet.support.messages import Notice, joined
from booklet.text.workbook_map import WorkbookMap

# The wording of a Notice whose one field is a stated layout in TOML.
STATED_LAYOUT = "{stated_layout}"


def layout_cells(toml: str, workbook: WorkbookMap) -> Notice:
    """The cells of the particulars, and the sheet of blocks, that state what these lines of TOML state.

    The lines' comments follow them.
    """
    lines: list[str] = []
    for table, options in tomllib.loads(toml)["tables"].items():
        section, blocks = f"vessel.tables.{table}", options.pop("block", [])
        if options:
            lines.append(Notice("In {sheet}:", sheet=workbook.sheet_words("vessel")))
            lines += _particulars(section, options, workbook)
        if blocks:
            lines += _blocks(f"{section}.block", blocks, workbook)
    comments = [line.removeprefix("# ") for line in toml.split("\n") if line.startswith("#")]
    return joined("\n", [*lines, *comments])


def _flat(options: Mapping[str, Any]) -> dict[str, object]:
    """The keys of a table or a block, with each of its units as a key of its own."""
    flat: dict[str, object] = {}
    for name, value in options.items():
        is_map = isinstance(value, dict)
        flat |= {f"{name}.{entry}": value[entry] for entry in value} if is_map else {name: value}
    return flat


def _particulars(section: str, options: Mapping[str, Any], workbook: WorkbookMap) -> Iterator[str]:
    for name, value in _flat(options).items():
        key = f"{section}.{name}"
        rows = workbook.rows.get(key)
        yield Notice(
            "    {row}: {key} in column E, and in column B: {value}",
            row=Notice("row {number}", number=rows[0].number) if rows else Notice("a new row"),
            key=key.partition(".")[2],
            value=workbook.typed(key, value),
        )


def _blocks(sheet: str, blocks: Sequence[Mapping[str, Any]], workbook: WorkbookMap) -> Iterator[str]:
    rows = [_flat(block) for block in blocks]
    headers = list(dict.fromkeys(name for row in rows for name in row))
    typed = [[workbook.typed(f"{sheet}.{name}", row.get(name, "")) for name in headers] for row in rows]
    table = [["", *map(column_letters, range(1, len(headers) + 1))]]
    table += [[str(number), *cells] for number, cells in enumerate([headers, *typed], 1)]
    name, state, _ = workbook.sheets[sheet]
    if state == "absent":
        yield Notice("In a new sheet {name}:", name=name)
    else:
        yield Notice("In {sheet}, under these headers:", sheet=workbook.sheet_words(sheet))
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    yield from ("    " + " | ".join(map(str.ljust, row, widths)).rstrip() for row in table)

"""Sounding tables with a column for each trim, as a block for each trim."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from booklet.tables.cells.headers import Header, any_header, read_header
from booklet.tables.cells.numbers import figure_in
from booklet.tables.cells.titles import Title, speaks_of_trim, stated_trim
from booklet.tables.cells.trim_headers import BARE_TRIM, TRIM_SIDE, TRIM_WORD, trim_in_header
from booklet.tables.cells.vocabulary import names_of, phrases, plain_letters, unit_named, words_of
from booklet.tables.layout.block import DataBlock
from booklet.tables.model import Grid, GridCell, Schema

# The trim that heads a column, as a title would say it, by the header's line and column.
Labels = dict[tuple[int, int], str]
_CORRECTION = re.compile(r"\bcorre[cç]|\bcorr\b")


def with_trims_named(grid: Grid) -> tuple[Grid, Labels]:
    """The grid with "volume" in place of each header that is a trim, and those trims by line and column.

    A sounding table with a column for each trim can then be found like any other.
    """
    rows, labels, texts = list(grid.rows), {}, dict(grid.texts)
    for index, row in enumerate(grid.rows):
        if _starts_with_figure(row) and not _is_under_label(row, grid.rows[index + 1 : index + 4]):
            continue
        above = grid.rows[max(index - 3, 0) : index]
        above = above[max((i + 1 for i, line in enumerate(above) if _is_figures(line)), default=0) :]
        found = _trims_in(row, above)
        around = [*above, row, *grid.rows[index + 1 : index + 2]]
        if len(set(found.values())) < 2 or not _heads_soundings(found, around):
            continue
        unit = _take_unit_of_trims(rows, range(index - len(above), min(index + 2, len(rows))), found)
        rows[index] = list(row)
        for place, (title, rest) in found.items():
            is_named = any(_names_another(line[place].text) for line in around if place < len(line))
            name = rest if is_named or (any_header(rest) and _names_another(rest)) else f"volume {rest}"
            rows[index][place] = row[place]._replace(value=name.strip())
            labels[row[place].line, row[place].column] = _with_unit(title, unit)
        rows[index] = [cell if place in found else _corner(cell) for place, cell in enumerate(rows[index])]
        texts[row[0].line] = " ".join(cell.text for cell in rows[index])
        for back in range(index - len(above), index):
            rows[back] = [
                _without_trim_word(cell, place >= min(found)) for place, cell in enumerate(rows[back])
            ]
    return replace(grid, rows=rows, texts=texts), labels


def _take_unit_of_trims(rows: list[list[GridCell]], lines: range, places: Collection[int]) -> str:
    """Empties the cells over or under the trims that give a length's or an angle's unit, and gives it, or "".

    It is the unit of the trims, since the columns hold volumes.
    """
    found = ""
    for index in lines:
        for place, cell in enumerate(rows[index]):
            words = words_of(cell.text) if place in places and not _is_of_a_centre(rows, lines, place) else ()
            if unit := unit_named(words, "length") or unit_named(words, "angle"):
                rows[index] = [*rows[index][:place], cell._replace(value=""), *rows[index][place + 1 :]]
                found = found or unit
    return found


def _is_of_a_centre(rows: Sequence[list[GridCell]], lines: range, place: int) -> bool:
    return any(_names_another(rows[index][place].text) for index in lines if place < len(rows[index]))


def _with_unit(title: str, unit: str) -> str:
    """A title such as "trim 0.5 aft" with the unit after its figure, unless it has one."""
    trim = stated_trim(title)
    return (
        re.sub(r"[\d.,]*\d", rf"\g<0> {unit} ", title, count=1) if unit and trim and not trim.unit else title
    )


def _starts_with_figure(row: Sequence[GridCell]) -> bool:
    first = next((cell for cell in row if cell.value != ""), None)
    return first is None or figure_in(first) is not None


def _is_under_label(row: Sequence[GridCell], below: Sequence[list[GridCell]]) -> bool:
    """Whether its first cells are empty where the lines below have their soundings."""
    starts = [next((i for i, cell in enumerate(line) if cell.value != ""), 0) for line in (row, *below)]
    return len(starts) > 1 and starts[0] > max(starts[1:])


def _is_figures(row: Sequence[GridCell]) -> bool:
    return _starts_with_figure(row) and sum(figure_in(cell) is not None for cell in row) > 1


def _names_another(text: str) -> bool:
    header = any_header(text)
    return (
        header is not None
        and header.quantity in ("kg", "vcg", "lcg", "tcg", "inertia", "fsm")
        and text != "kg"
    )


def _trims_in(row: Sequence[GridCell], above: Sequence[list[GridCell]]) -> dict[int, tuple[str, str]]:
    found = {place: named for place, cell in enumerate(row) if (named := trim_in_header(cell.text))}
    heads = [
        (place, cell.text)
        for line in (*above, row)
        for place, cell in enumerate(line)
        if speaks_of_trim(cell.text) and not stated_trim(cell.text)
    ]
    if any(_CORRECTION.search(plain_letters(cell.text)) for line in (*above, row) for cell in line):
        return {}
    heels = [p for line in (*above, row) for p, cell in enumerate(line) if _heads_heels(cell.text)]
    for place, cell in enumerate(row):
        letters = plain_letters(cell.text)
        bare = BARE_TRIM.match(letters) if place not in found else None
        rest = letters[bare.end() :].strip() if bare else ""
        if not bare or (rest and not any_header(f"volume {rest}")):
            continue
        # With heels beside them, trims are the columns from their own word up to the other.
        head = max(
            (one for one in heads if one[0] <= place), default=None if heels or not heads else heads[0]
        )
        if head and not any(head[0] < heel <= place for heel in heels):
            found[place] = (_in_words_of(bare[0], head[1]), rest)
        elif not heads and len(bare[0]) > 4 and re.search(f"{TRIM_SIDE}$", bare[0]):
            found[place] = (f"trim {bare[0]}", rest)
    return found


def _heads_heels(text: str) -> bool:
    words = words_of(text)
    return not any(map(str.isdigit, text)) and any(names_of(("heel",)).meanings([word]) for word in words)


def _in_words_of(figure: str, head: str) -> str:
    """The figure with the unit and the side that the word over it gives, as in "Trim by the stern (ft)"."""
    words = words_of(re.split(TRIM_WORD, plain_letters(head), maxsplit=1)[-1])
    units = [unit for word in words for kind in ("length", "angle") if (unit := unit_named((word,), kind))]
    sides = [word for word in words if len(word) > 2 and phrases("sides").meaning(word)]
    if re.search(f"{TRIM_SIDE}$", figure):
        sides = []
    unit = "" if re.search(r"[a-z]", figure) or not units else units[0]
    if len(sides) != 1:
        return f"trim {figure} {unit}"
    is_negative = bool(re.search(r"negativ|\(-|- ?ve|minus", plain_letters(head)))
    other = "bow" if phrases("sides").meaning(sides[0]) == "aft" else "stern"
    return f"trim {figure} {unit} + {other if is_negative else sides[0]}"


def _heads_soundings(found: dict[int, tuple[str, str]], around: Sequence[list[GridCell]]) -> bool:
    keys = names_of(("sounding", "ullage"))
    words = (words_of(cell.text) for line in around for place, cell in enumerate(line) if place not in found)
    return any(any(keys.starting(one)) for one in words)


def _corner(cell: GridCell) -> GridCell:
    """The part of a header such as "Sounding (cm) / Trim (m)" that heads its own column."""
    own = re.split(TRIM_WORD, plain_letters(cell.text), maxsplit=1)[0].strip(" /\\")
    return cell._replace(value=own) if speaks_of_trim(cell.text) and own else cell


def _without_trim_word(cell: GridCell, is_over_trims: bool) -> GridCell:
    """A cell over the trims, such as "Volume (l) at trim", cut down to the unit of the columns under it."""
    if not (is_over_trims and speaks_of_trim(cell.text)) or stated_trim(cell.text):
        return cell
    units = [unit for pair in pairwise([*words_of(cell.text), ""]) for unit in _volume_units(pair)]
    return cell._replace(value=f"volume ({units[0]})" if units else "")


def _volume_units(pair: tuple[str, str]) -> list[str]:
    return [unit for words in (pair, pair[:1]) if (unit := unit_named(words, "volume"))]


def by_trim(block: DataBlock, labels: Labels, schema: Schema) -> list[tuple[DataBlock, Title | None]]:
    """A sounding table with a column for each trim as a block for each, with its trim; or else the block and None.

    Each has the soundings and its own columns. The rest go with the trim nearest to level.
    """
    trims = {
        place: Title(labels[cell.line, cell.column], cell.line)
        for row in block.like or block.header_rows
        for place, cell in enumerate(row)
        if (cell.line, cell.column) in labels
    }
    if not trims:
        return [(block, None)]
    headers = [read_header(header.text, schema) for header in block.headers]
    names = [header.quantity if header and not header.unknown_words else "" for header in headers]
    sizes = {
        title: abs(found.value) if (found := stated_trim(title.text)) else 0.0 for title in trims.values()
    }
    if plain := [place for place, name in enumerate(names) if name == "volume" and place not in trims]:
        if not _are_volumes(block, plain[0], list(trims)):
            return [(_only(block, [place for place in range(len(names)) if place not in trims]), None)]
        sizes = {Title("trim 0", block.headers[0].line): 0.0} | {
            one: size for one, size in sizes.items() if size
        }
    block = replace(block, headers=_with_shared_unit(block.headers, headers, list(trims)))
    level = min(sizes, key=lambda title: sizes[title])
    blocks: list[tuple[DataBlock, Title | None]] = []
    for title in sizes:
        shared = [p for p, name in enumerate(names) if title == level or name in ("sounding", "ullage")]
        own = [place for place, its_title in trims.items() if its_title == title]
        blocks.append((_only(block, [*own, *(place for place in shared if place not in trims)]), title))
    return blocks


def _are_volumes(block: DataBlock, plain: int, places: Sequence[int]) -> bool:
    """Whether these columns hold volumes, and not corrections to the volume, which are far smaller."""
    most = [
        max(
            (figure.value for row in block.rows if p < len(row) and (figure := figure_in(row[p]))),
            default=0.0,
        )
        for p in (plain, *places)
    ]
    return min(most) > 0.5 * most[0]


def _with_shared_unit(
    labels: list[GridCell], headers: Sequence[Header | None], places: list[int]
) -> list[GridCell]:
    """The headers, with a unit that stands over one of the trims given to them all."""
    volumes = {
        p: one.unit
        for p in places
        if (one := headers[p]) and one.quantity == "volume" and not one.unknown_words
    }
    units = set(filter(None, volumes.values()))
    if len(units) != 1:
        return labels
    text = f"volume ({units.pop()})"
    return [label._replace(value=text) if place in volumes else label for place, label in enumerate(labels)]


def _only(block: DataBlock, places: Sequence[int]) -> DataBlock:
    """The block with only these columns. The others are emptied and not taken out, so columns keep their numbers."""

    def kept(row: list[GridCell]) -> list[GridCell]:
        return [
            cell if place in places or place >= len(block.headers) else GridCell("", cell.line, cell.column)
            for place, cell in enumerate(row)
        ]

    return replace(block, headers=kept(block.headers), rows=list(map(kept, block.rows)))

"""Which tank each table of a sounding book is for: by its sheet's name, its title, or a column of tanks."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from booklet.tables.cells.numbers import figure_in
from booklet.tables.cells.titles import Title, stated_trim
from booklet.tables.cells.vocabulary import names_of, phrases, plain_letters, words_of
from booklet.tables.layout.block import DataBlock
from booklet.tables.model import Grid, GridCell

_MOST_WORDS = 12
# Excel cuts a sheet's name short at this length.
_LONGEST_SHEET_NAME = 31


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", plain_letters(text[:300]))


def _is_tank_word(word: str) -> bool:
    return "tank" in phrases("titles").meanings([word])


class TankNames:
    """Finds the vessel's tanks in titles and sheet names, by id or by name.

    Letter case, accents, spaces and punctuation do not count: "F.O. 1-P" is FO1P.
    """

    def __init__(self, names: Mapping[str, str]) -> None:
        self._ids: dict[str, set[str]] = {}
        for tank, name in names.items():
            self._ids.setdefault("".join(_words(name)), set()).add(tank)
        self._ids = {spelt: ids for spelt, ids in self._ids.items() if len(ids) == 1}
        self._ids |= {"".join(_words(tank)): {tank} for tank in names}
        self._own_ids = {"".join(_words(tank)) for tank in names}

    def in_text(self, text: str) -> set[str]:
        """The ids of the tanks that a text names.

        An id outweighs a name, and either one a shorter that is part of it. A short id must follow "Tank".
        """
        words, found = _words(text), []
        for start in range(len(words)):
            for end in range(start + 1, min(start + _MOST_WORDS, len(words)) + 1):
                spelt = "".join(words[start:end])
                is_marked = end - start == len(words) or any(
                    map(_is_tank_word, words[max(start - 2, 0) : start])
                )
                if spelt in self._ids and (is_marked or (len(spelt) > 2 and not spelt.isdigit())):
                    found.append((start, end, spelt))
        longest = [
            spelt
            for start, end, spelt in found
            if not any(s <= start and end <= e and e - s > end - start for s, e, _ in found)
        ]
        spellings = [spelt for spelt in longest if spelt in self._own_ids] or longest
        return {tank for spelt in spellings for tank in self._ids[spelt]}

    def in_sheet_name(self, name: str) -> set[str]:
        """The ids of the tanks that a sheet's name names, even if the workbook has cut the name short."""
        if found := self.in_text(name):
            return found
        spelt = "".join(_words(name))
        cut = [ids for whole, ids in self._ids.items() if whole.startswith(spelt)]
        return cut[0] if len(name) >= _LONGEST_SHEET_NAME - 1 and len(cut) == 1 else set()

    def opens(self, text: str) -> bool:
        """Whether the line may be the title of another tank, listed or not."""
        words = _words(text)
        is_a_tank = len(words) > 1 and _is_tank_word(words[0]) and not figure_in(GridCell(text, 0))
        return is_a_tank or (not text.strip()[:1].isdigit() and bool(self.in_text(text)))


def owned(grid: Grid, blocks: Sequence[DataBlock], names: TankNames) -> Iterator[tuple[DataBlock, set[str]]]:
    """Each block of a sounding book with the ids of the tanks that it is for.

    There are none if it names no listed tank and does not carry on the block before.
    """
    of_sheet = names.in_sheet_name(grid.sheet)
    before: DataBlock | None = None
    tanks: set[str] = set()
    for block in blocks:
        if pieces := _by_column(block, names):
            yield from pieces
            continue
        titles = [*block.titles, *(Title(grid.text_of(row), row[0].line) for row in block.header_rows[:-1])]
        named = next(filter(None, (names.in_text(title.text) for title in reversed(titles))), set())
        if named or not (before and _carries_on(before, block, names)):
            tanks = named or (set() if before and any(names.opens(one.text) for one in titles) else of_sheet)
        # Sheets are often copied from one another, title and all.
        yield block, of_sheet if of_sheet and len(blocks) == 1 else tanks
        before = block


def _carries_on(before: DataBlock, block: DataBlock, names: TankNames) -> bool:
    if any(map(stated_trim, (title.text for title in block.titles))):
        return not any(names.opens(title.text) for title in block.titles)
    keys = [
        next((figure.value for cell in row if (figure := figure_in(cell))), 0.0)
        for row in (*before.rows[-2:], *block.rows[:1])
    ]
    goes_on = len(keys) == 3 and (keys[1] - keys[0]) * (keys[2] - keys[1]) >= 0
    has_other_columns = [one.text for one in before.headers] != [one.text for one in block.headers]
    return goes_on or (has_other_columns and not any(names.opens(title.text) for title in block.titles))


def _by_column(block: DataBlock, names: TankNames) -> list[tuple[DataBlock, set[str]]]:
    """The block parted by a column of tanks, if it has one. A tank's name holds down to the next."""
    places = [
        p
        for p, header in enumerate(block.headers)
        if names_of(("id", "name")).meanings(words_of(header.text))
    ]
    if not places:
        return []
    labels = []
    label: tuple[str, ...] = ()
    for row in block.rows:
        own = tuple(row[place].text for place in places if place < len(row))
        labels.append(label := own if any(own) else label)
    headers = [
        GridCell("remarks", one.line) if place in places else one for place, one in enumerate(block.headers)
    ]
    pieces = []
    for texts, group in groupby(zip(labels, block.rows, strict=True), key=lambda pair: pair[0]):
        tanks = next(filter(None, map(names.in_text, texts)), set())
        pieces.append((replace(block, headers=headers, rows=[row for _, row in group]), tanks))
    return pieces if any(tanks for _, tanks in pieces) else []

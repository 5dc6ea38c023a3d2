"""Finds the tables in a grid: each a header and its rows, lying either way round, amid titles and notes."""

from collections.abc import Callable, Iterator, Sequence
from itertools import takewhile, zip_longest

from booklet.tables.cells.headers import names_anything, read_header
from booklet.tables.cells.numbers import figure_in, is_empty
from booklet.tables.cells.titles import Title, starts_a_table
from booklet.tables.cells.vocabulary import is_unit, words_of
from booklet.tables.layout.block import DataBlock, is_next_row, keep_units, place_skipped_faults
from booklet.tables.layout.row_shapes import (
    Rows,
    filled_cells,
    first_held,
    has_fault,
    heads_a_grid,
    is_all_numbers,
    is_remark,
    is_row_of_units,
    is_rule,
    stacked,
)
from booklet.tables.model import Grid, GridCell, Schema

_MOST_HEADER_ROWS = 4
_MOST_BAD_FIRST_ROWS = 30


class BlockFinder:
    """Finds each header and its rows in a grid, for one kind of table.

    `named` are the headers that vessel.toml maps, which count as known. A line that `opens` starts a new table.
    """

    def __init__(
        self,
        grid: Grid,
        schema: Schema,
        named: Sequence[str],
        opens: Callable[[str], object] = lambda _: False,
    ) -> None:
        self._opens = opens
        self._grid, self._schema, self._named = grid, schema, {words_of(name) for name in named}

    def find(self, *, upright_only: bool = False) -> list[DataBlock]:
        """The grid's blocks, transposed if they have a quantity in each row.

        `upright_only` gives only sure, upright ones.
        """
        rows = [row for row in self._grid.rows if not is_rule(row) or has_fault(row)]
        blocks = self._upright(rows)
        if upright_only:
            return [block for block in blocks if self.is_sure_of(block) and not self._lies_sideways(block)]
        if any(map(self.is_sure_of, blocks)) and not self._lies_sideways(blocks[0]):
            return blocks
        return list(self._transposed(rows)) or blocks

    def has_rows_of_a_quantity(self) -> bool:
        """Whether several rows start with a known header and end in a figure, which is a quick sign of a transposed
        table.
        """
        rows = (filled for row in self._grid.rows if len(filled := filled_cells(row)) > 2)
        return sum(figure_in(row[-1]) is not None and self._is_known(row[0].text) for row in rows) > 1

    def is_sure_of(self, block: DataBlock) -> bool:
        """Whether at least two of a block's headers are understood."""
        return self._count_known(block) > 1

    def _title(self, row: list[GridCell]) -> Title:
        return Title(self._grid.text_of(row), row[0].line)

    def _upright(self, rows: Rows) -> list[DataBlock]:
        blocks: list[DataBlock] = []
        waiting: list[list[GridCell]] = []
        current: DataBlock | None = None
        unheaded: list[GridCell] = []
        for row in rows:
            if not is_all_numbers(row):
                if not filled_cells(row):
                    continue
                if not self._is_data(row) and not self._is_spoilt_data(row, waiting):
                    waiting.append(row)
                    continue
            # Figures that found no header have told the next row that it has none either.
            has_new_lines = waiting and waiting[-1] is not unheaded
            if has_new_lines and (block := self._block_and_bad_rows(waiting)):
                if current:
                    self._close(current, waiting[: len(block.titles)])
                    keep_units(current, block)
                blocks.append(current := block)
            elif not current:
                waiting.append(unheaded := row)
                continue
            elif (end := self._end_of(current, waiting, row)) is not None:
                self._close(current, waiting[:end])
                current, waiting = None, [*waiting, row]
                continue
            elif waiting:
                titles = list(map(self._title, waiting))
                self._close(current, waiting)
                if any(
                    starts_a_table(title.text, self._schema) or self._opens(title.text) for title in titles
                ):
                    current = DataBlock(
                        self._grid.sheet, current.headers, titles, like=current.like or current.header_rows
                    )
                    blocks.append(current)
            current.rows.append(row)
            waiting = []
        if current:
            self._close(current, waiting)
        elif not blocks and (block := self._block_under(waiting)):
            blocks.append(block)
        if blocks and any(map(has_fault, rows)):
            place_skipped_faults(blocks, rows)
        return blocks

    def _end_of(self, block: DataBlock, waiting: Rows, row: list[GridCell]) -> int | None:
        """Where, among the waiting lines, some other kind of table begins, if `row` is one of its rows."""
        if self._schema.records and not all(map(figure_in, filled_cells(row))):
            return None  # a weight under a heading must not be lost
        for index, line in enumerate(waiting):
            filled = filled_cells(line)
            names = sum(names_anything(cell.text) for cell in filled)
            if names > 1 and 2 * names > len(filled) and not self._is_title(line):
                return index
        if self._schema.records or not block.rows:
            return None
        if not isinstance(row[0].value, float) and heads_a_grid(row) and not heads_a_grid(block.rows[-1]):
            return len(waiting)
        if not self._grid.pages:
            return None
        # A table in a PDF goes on only if the next page has as many columns, and no other header over them.
        turned = self._pages_after(block, row)
        is_other_shape = (
            len(row) != len(block.headers) and (turned or waiting) and not is_next_row(block, row)
        )
        own = {cell.text for line in block.header_rows or block.like for cell in line}
        has_header = any(
            len(filled_cells(line)) >= len(row) and not any(map(figure_in, line)) and line[0].text not in own
            for line in waiting[-2:]
            if not self._is_title(line)
        )
        return (
            0
            if turned > 1 or (is_other_shape and row[0].line not in self._grid.flaws) or has_header
            else None
        )

    def _block_and_bad_rows(self, lines: Rows) -> DataBlock | None:
        """The block that these lines head, with any faulty first rows.

        A first row that lacks its figures is a row, to be refused as one, and no part of the header.
        """
        whole = self._block_under(lines)
        bad_rows = takewhile(self._may_be_bad_row, reversed(lines[-_MOST_BAD_FIRST_ROWS - 1 :][1:]))
        for count in range(len(list(bad_rows)), 0, -1):
            block = self._block_under(lines[:-count])
            if block and self._count_known(block) >= max(self._count_known(whole), 2):
                rows = [row for row in lines[-count:] if self._has_a_key(row, block)]
                if len(rows) == count:
                    block.rows += rows
                    return block
        return whole

    def _count_known(self, block: DataBlock | None) -> int:
        return sum(self._is_known(header.text) for header in block.headers) if block else 0

    def _may_be_bad_row(self, row: list[GridCell]) -> bool:
        filled = filled_cells(row)
        if is_remark(row) or self._is_title(row) or len(filled) < 1 + self._schema.records:
            return False
        if len(filled[0].text) > 2 and self._is_known(filled[0].text):
            return False  # a row of a transposed table
        header_words = sum(
            is_unit(cell.text) or is_empty(cell) or cell.text[0] in "([" or names_anything(cell.text)
            for cell in filled
        )
        return 2 * header_words < len(filled) or not self._schema.records

    def _has_a_key(self, row: list[GridCell], block: DataBlock) -> bool:
        """Whether it has a name where names go, or a figure in the first column of a curve."""
        if self._schema.records:
            headers = (read_header(header.text, self._schema) for header in block.headers)
            named = [header is not None and header.quantity in ("id", "name") for header in headers]
            return any(is_named and cell.value != "" for is_named, cell in zip(named, row, strict=False))
        first = next(index for index, header in enumerate(block.headers) if header.text)
        figure = figure_in(row[first]) if first < len(row) else None
        is_alone = len(filled_cells(row)) == 1
        return figure is not None and not self._is_data(row) and (len(row) > 1 or not is_alone)

    def _is_spoilt_data(self, row: list[GridCell], waiting: Rows) -> bool:
        """Whether the row would be data but for its error cells.

        The first row under a header, with faults for figures, must not be taken for more of the header.
        """
        if not has_fault(row) or not (block := self._block_under(waiting[-_MOST_HEADER_ROWS:])):
            return False
        mended = [
            cell._replace(value=1.0) if cell.fault and self._names_a_quantity(header.text) else cell
            for cell, header in zip(row, block.headers, strict=False)
        ]
        return self._is_data(mended)

    def _close(self, block: DataBlock, rows: Rows) -> None:
        """Adds the lines that follow a block's rows to its notes.

        A line that may be a damaged row joins the rows, to be refused there and not skipped here.
        """
        width = len(filled_cells(block.headers))
        for row in rows:
            filled, title = filled_cells(row), self._title(row)
            first = figure_in(filled[0]) if filled else None
            if self._schema.records:
                may_be_row = len(filled) >= 2
            else:
                may_be_row = bool(first and (first.decimals or first.mark)) or (
                    len(filled) > 2 and len(filled) >= width
                )
            is_later_page = bool(block.rows) and self._pages_after(block, row) > self._schema.records
            is_title = starts_a_table(title.text, self._schema) or self._opens(title.text)
            if may_be_row and not (is_remark(row) or is_title or is_later_page):
                block.rows.append(row)
            else:
                block.notes.append(title)

    def _pages_after(self, block: DataBlock, row: list[GridCell]) -> int:
        return self._grid.page_of(row[0].line) - self._grid.page_of(block.rows[-1][0].line)

    def _is_data(self, row: list[GridCell]) -> bool:
        if is_all_numbers(row):
            return True
        filled = filled_cells(row)
        numbers = sum(figure_in(cell) is not None for cell in filled)
        if numbers < 2 or is_remark(row):
            return False
        if self._schema.records:
            return 3 * numbers >= len(filled)
        if (
            figure_in(filled[0]) is None
            and len(filled) < 8
            and starts_a_table(self._title(row).text, self._schema)
        ):
            return self._is_series_header(row) is False and numbers >= len(filled) - 1 > 2
        return 2 * numbers >= len(filled) and not self._is_series_header(row)

    def _is_series_header(self, row: list[GridCell]) -> bool:
        """Whether the row heads a series: a label or a blank, and then heels or other figures in order."""
        if not self._schema.series:
            return False
        figures = [figure_in(cell) for cell in row]
        # A heel that is mistyped, such as "3O", must not hide the header.
        values = [
            one.value for one in figures if one and (len(one.suffix) != 1 or one.suffix in "°sSpPm")
        ] or [-1.0]
        if figures[0] or not (values == sorted(set(values)) or values == sorted(set(values), reverse=True)):
            return False
        if self._schema.series[1] != "heel":
            return any(self._is_known(cell.text) for cell in row if not figure_in(cell)) or min(values) == 0
        return 15 <= max(values) <= 180 and all(round(value * 10, 6).is_integer() for value in values)

    def _is_known(self, text: str) -> bool:
        header = read_header(text, self._schema)
        return (header is not None and not header.unknown_words) or (
            bool(text) and words_of(text) in self._named
        )

    def _block_under(self, lines: Rows) -> DataBlock | None:
        """The block that these lines head, or None.

        The header is as many of the last lines as tell the most about the columns.
        """
        best, best_score = None, 1.0
        headers: list[GridCell] = []
        notes: list[Title] = []
        for depth in range(1, min(len(lines), _MOST_HEADER_ROWS) + 1):
            top = lines[-depth]
            if (depth > 1 and self._is_title(top)) or self._is_data(top):
                break
            taller = stacked(lines[-depth:])
            # In a row of units, "t" and "kg" are units, and no names that the words above might spoil.
            for index, lower in enumerate([] if depth == 2 and is_row_of_units(lines[-1]) else headers):
                # Words over several columns stand in one of them, and must not spoil its own header.
                if self._names_a_quantity(lower.text) and not self._names_a_quantity(taller[index].text):
                    notes.append(Title(top[index].text if index < len(top) else "", top[0].line))
                    taller[index] = lower
            headers = taller
            known = [header.text for header in headers if self._is_known(header.text)]
            recognised = sum(read_header(header.text, self._schema) is not None for header in headers)
            score = len(known) + 0.01 * recognised + 1e-6 * sum(map(len, known))
            if (
                score > best_score
                and not (depth == 1 and len(lines) > 1 and is_row_of_units(top))
                and (len(known) > 1 or sum(not figure_in(h) for h in filled_cells(headers)) >= 3)
            ):
                titles = list(map(self._title, lines[:-depth]))
                best = DataBlock(
                    self._grid.sheet, headers, titles, notes=list(notes), header_rows=lines[-depth:]
                )
                best.over, best_score = lines[-depth - 2 : -depth], score
        return best

    def _is_title(self, row: list[GridCell]) -> bool:
        """Whether it gives a figure for the rows below, however many cells its words have fallen into."""
        text = self._title(row).text
        if not starts_a_table(text, self._schema):
            return False
        filled = filled_cells(row)
        headers = [read_header(cell.text, self._schema) for cell in filled if not is_unit(cell.text)]
        named = {header.quantity for header in headers if header and not header.unknown_words}
        return len(filled) < 3 or len(named - {"trim", "trim_angle", "heel", "kg", "other"}) < 2

    def _names_a_quantity(self, text: str) -> bool:
        header = read_header(text, self._schema)
        return self._is_known(text) and not (header and header.quantity == "other")

    def _lies_sideways(self, block: DataBlock) -> bool:
        """Whether a table of cross curves has a row for each heel.

        Bare numbers head both rows and columns. KN grows with heel, far more than with displacement.
        """
        if not self._schema.series or self._schema.series[1] != "heel" or len(block.rows) < 2:
            return False
        places = [
            i for i, header in enumerate(block.headers) if (found := figure_in(header)) and not found.suffix
        ]
        levers = [[figure_in(row[i]) for i in places if i < len(row)] for row in block.rows]
        values = [[abs(figure.value) for figure in row if figure] for row in levers]
        if len(places) < 2 or not all(values):
            return False
        columns = [[row[0] for row in values], [row[-1] for row in values]]
        across = sorted(max(row) - min(row) for row in values)[len(values) // 2]
        return min(max(column) - min(column) for column in columns) > across

    def _transposed(self, rows: Rows) -> Iterator[DataBlock]:
        widest = max((len(filled_cells(row)) for row in rows), default=0)
        titles: list[Title] = []
        faulty: list[list[GridCell]] = []
        run: list[list[GridCell]] = []
        blocks: list[DataBlock] = []
        for row in [*rows, []]:
            filled = [cell for cell in row if cell.is_held]
            is_wide = len(filled) >= max(widest / 2, 2) or (
                len(filled) > 1 and bool(run) and self._is_known(row[0].text)
            )
            is_wide = is_wide and not (
                len(filled) < 4 and starts_a_table(self._title(row).text, self._schema)
            )
            # Such as "Density", then a fault.
            if len(filled) == 2 and filled[1].fault and filled[0].text and not self._is_known(filled[0].text):
                is_wide = False
            is_heading = (
                bool(run and row) and not is_wide and not starts_a_table(self._title(row).text, self._schema)
            )
            if run and not is_heading and (not is_wide or filled[0].text == first_held(run[0]).text):
                lines = [one[0].line for one in run]
                columns = [
                    [cell or GridCell("", line) for cell, line in zip(column, lines, strict=True)]
                    for column in zip_longest(*run)
                ]
                turned = BlockFinder(
                    Grid(self._grid.sheet, []), self._schema, [" ".join(n) for n in self._named]
                )
                for block in turned._upright(columns):
                    block.titles, block.above = titles, faulty
                    blocks.append(block)
                titles, faulty, run = [], [], []
            if is_wide:
                run.append(row)
            elif row:
                titles += [self._title(row)] if filled_cells(row) else []
                faulty += [row] if has_fault(row) else []
        if blocks:
            blocks[-1].notes += titles
        yield from blocks

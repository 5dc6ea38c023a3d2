"""Joins the rows of a table's parts, and refuses those that disagree."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise

import numpy as np

from booklet.support.errors import Problem
from booklet.support.messages import Notice
from booklet.tables.columns.part import Part
from booklet.tables.context import Context, quoted
from booklet.tables.refusals import Offer, Suggestion
from booklet.vessel.table_rows import KN_PREFIX, DataRow

_MOST_PROBLEMS = 50
_COMPARED = ("displacement", "km", "volume", "deck_edge", "flooding", "hatch", "area")
_OTHER_TRIMS = Notice(
    'If the two tables are for different trims, put a line such as "Trim = 0.50 m" above each.'
) + Notice(" If only one of them is the table, state its layout.")


def pivoted(
    rows: Sequence[DataRow],
    series: tuple[str, str],
    steps: dict[str, float],
    file: str,
    problems: list[Problem],
) -> list[DataRow]:
    """The rows of a table with one point a row, each with its figure moved to a column named for its heel.

    `steps` is changed to match, and a row with no heel is added to `problems`.
    """
    member, along = series
    step, turned = steps.pop(member), []
    del steps[along]
    for row in rows:
        numbers = dict(row.numbers)
        if along not in numbers:
            problems.append(
                row.problem(
                    file, along, Notice("the {along} is missing", along=along), Notice("Fill in the cell.")
                )
            )
            continue
        name = f"{member} {numbers.pop(along):g}"
        steps[name] = step
        if member in numbers:
            numbers[name] = numbers.pop(member)
        turned.append(replace(row, numbers=numbers, lines={**row.lines, name: row.line_of(member)}))
    # Heeled points each have a draught and a trim of their own, which are no keys.
    if "displacement" in steps:
        for name in ("draught", "trim"):
            pairs = {(row.numbers.get("displacement"), row.numbers.get(name)) for row in turned}
            if name in steps and 2 * len(pairs) > len(turned):
                del steps[name]
                for row in turned:
                    row.numbers.pop(name, None)
    return turned


def merged(
    rows: Sequence[DataRow], key: str, parts: Sequence[Part], context: Context, problems: list[Problem]
) -> list[DataRow]:
    """The rows of all a table's parts, joined into one for each trim and key. Rows that disagree go to `problems`.

    An exact repeat is dropped, and so is a row of zeros that has a rival.
    """
    rivals = list(islice(_interleaved(parts, key, context), 1))
    found: dict[object, DataRow] = {}
    clashes: list[tuple[DataRow, DataRow, str]] = []
    for index, row in enumerate(rows):
        place = (row.numbers.get("trim", 0.0), row.numbers[key]) if key in row.numbers else index
        first = found.setdefault(place, row)
        if first is row:
            continue
        differing = [
            name for name, number in row.numbers.items() if first.numbers.get(name, number) != number
        ]
        if not differing:
            for name, number in row.numbers.items():
                first.numbers.setdefault(name, number)
                first.lines.setdefault(name, row.line_of(name))
        elif first.is_nothing:
            found[place] = row
        elif not row.is_nothing:
            clashes.append((first, row, differing[0]))
    problems += islice(_clashes(clashes, key, parts, context), _MOST_PROBLEMS)
    problems += [] if clashes else rivals
    return list(found.values())


def _interleaved(parts: Sequence[Part], key: str, context: Context) -> Iterator[Problem]:
    """A problem for each two parts that span the same keys with other figures, though they may share no row."""
    curves: dict[float, list[list[DataRow]]] = {}
    for part in parts:
        rows = sorted((row for row in part.rows if key in row.numbers), key=lambda row: row.numbers[key])
        trims = {row.numbers.get("trim", 0.0) for row in rows}
        if len(rows) > 2 and len(trims) == 1 and "heel" not in part.steps:
            curves.setdefault(trims.pop(), []).append(rows)
    # A sheet may have hundreds of small blocks, so each is held only against the next, and against the longest.
    pairs = [pair for group in curves.values() for pair in pairwise(group)]
    pairs += [
        (longest, one) for group in curves.values() for longest in [max(group, key=len)] for one in group
    ]
    for first, second in (pair for pair in pairs if pair[0] is not pair[1]):
        coarse, fine = sorted((first, second), key=len)
        if name := _differing(coarse, fine, key):
            cause = Notice(
                "this table and the one on {place} cover the same {key}, with another {name}",
                place=_place(first[0], second[0], name),
                key=key,
                name=name,
            )
            problem = second[0].problem(context.file, name, cause, _OTHER_TRIMS)
            yield Offer(**vars(problem), choices=_choices(first[0], second[0], parts))


def _differing(coarse: Sequence[DataRow], fine: Sequence[DataRow], key: str) -> str | None:
    """A column in which most of the `coarse` rows are off the curve through the `fine` ones, or None."""
    inside = [row for row in coarse if fine[0].numbers[key] <= row.numbers[key] <= fine[-1].numbers[key]]
    for name in inside[-1].numbers if len(inside) > 1 else ():
        curve, points = (
            np.array([(row.numbers[key], row.numbers[name]) for row in rows if name in row.numbers])
            for rows in (fine, inside)
        )
        if len(curve) > 2 and (name in _COMPARED or name.startswith(KN_PREFIX)):
            misses = np.abs(np.interp(points[:, 0], *curve.T) - points[:, 1])
            # Straight lines between rows miss a curve by an eighth of its second differences.
            bend = np.median(np.abs(np.diff(curve[:, 1], 2))) / 4
            if np.median(misses - 0.005 * np.abs(points[:, 1])) > bend + 0.002:
                return name
    return None


def _clashes(
    clashes: Sequence[tuple[DataRow, DataRow, str]], key: str, parts: Sequence[Part], context: Context
) -> Iterator[Problem]:
    """Each faulty row, or one problem for each pair of tables that disagree throughout."""
    if not clashes:
        return
    owners = {
        (row.sheet, row.page, row.line, row.side): index
        for index, part in enumerate(parts)
        for row in part.rows
    }
    pairs: dict[tuple[int, ...], list[tuple[DataRow, DataRow, str]]] = {}
    for clash in clashes:
        pair = tuple(owners[row.sheet, row.page, row.line, row.side] for row in clash[:2])
        pairs.setdefault(pair, []).append(clash)
    for (one, other), group in pairs.items():
        is_throughout = one != other and (len(group) > 3 or group[0][0].sheet != group[0][1].sheet)
        for first, row, name in group[:1] if is_throughout else group:
            cause = Notice(
                "{key} {numbers:g} is also on {place}, with another {name}",
                key=key,
                numbers=row.numbers[key],
                place=_place(first, row, name),
                name=name,
            )
            remedy = Notice("Compare both rows with the source, and correct one.")
            if not is_throughout and len(group) < 4:
                yield row.problem(context.file, name, cause, remedy)
                continue
            if is_throughout:
                cause += (
                    Notice(", and {count} more rows disagree", count=len(group) - 1) if len(group) > 1 else ""
                )
            problem = row.problem(
                context.file,
                name,
                cause,
                _OTHER_TRIMS if is_throughout else Notice("Correct it. {remedy}", remedy=_OTHER_TRIMS),
            )
            yield Offer(**vars(problem), choices=_choices(first, row, parts))


def _place(first: DataRow, row: DataRow, name: str) -> str:
    if first.sheet != row.sheet:
        return Notice('sheet "{sheet}"', sheet=first.sheet)
    if first.page != row.page:
        return Notice("page {page}", page=first.page)
    return Notice("line {line}", line=first.line_of(name)) + (
        Notice(" to the left") if first.side != row.side else ""
    )


def _choices(first: DataRow, row: DataRow, parts: Sequence[Part]) -> tuple[Suggestion, ...]:
    """The settings that would choose one of two tables that disagree.

    To choose a sheet or pages is not offered if that would lose the other trims.
    """
    rows = [one for part in parts for one in part.rows]
    if first.side != row.side:
        sides = sorted({one.side for one in rows})
        names = ['"left"', '"right"'] if len(sides) == 2 else range(1, len(sides) + 1)
        return (Suggestion(Notice("To use one alone"), tuple(f"side = {name}" for name in names)),)
    if len({one.numbers.get("trim") for one in rows}) > 1:
        return ()
    if first.sheet != row.sheet:
        return (
            Suggestion(
                Notice("To use one alone"), tuple(f"sheet = {quoted(one.sheet)}" for one in (first, row))
            ),
        )
    if first.page != row.page:
        return (
            Suggestion(Notice("To use one alone"), tuple(f'pages = "{span}"' for span in _page_spans(parts))),
        )
    return ()


def _page_spans(parts: Sequence[Part]) -> list[str]:
    """The pages of each table, taking a new one to start where the figures of the first column start again."""
    spans: list[list[int]] = []
    seen: set[tuple[str, float]] = set()
    for part in parts:
        starts = set(list(part.rows[0].numbers.items())[:1]) if part.rows else set()
        pages = [row.page for row in part.rows]
        if pages and (not spans or starts & seen or pages[0] > spans[-1][-1] + 1):
            spans.append([])
            seen = set()
        if pages:
            spans[-1] += pages
            seen |= {entry for row in part.rows[:-1] for entry in list(row.numbers.items())[:1]}
    return [f"{span[0]}-{span[-1]}" if span[-1] > span[0] else str(span[0]) for span in spans]

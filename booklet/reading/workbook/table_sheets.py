"""The sheets that the table reader reads: their headers, and which of them are filled in."""

import re
from dataclasses import replace

from booklet.support.cell_names import column_letters
from booklet.support.errors import Problem
from booklet.support.messages import Notice, Phrase
from booklet.tables.model import Grid, GridCell, unplaced

# The table reader must know these words, so they are not left to a translation. Each has its unit.
_HEADERS = {
    "draught": (Phrase("Draught", "Calado"), "m"),
    "displacement": (Phrase("Displacement", "Desplazamiento"), "t"),
    **{name: (Phrase(name.upper(), name.upper()), "m") for name in ("kb", "km", "lcb", "lcf", "lwl", "bwl")},
    **{name: (Phrase(name.upper(), name.upper()), "m") for name in ("lcg", "tcg", "vcg")},
    "mtc": (Phrase("MTC", "MTC"), "t·m/cm"),
    "tpc": (Phrase("TPC", "TPC"), "t/cm"),
    "cb": (Phrase("CB", "CB"), ""),
    "deck_edge": (Phrase("Deck edge", "Trancanil"), "deg"),
    "flooding": (Phrase("Flooding", "Inundación"), "deg"),
    "hatch": (Phrase("Hatch", "Escotilla"), "deg"),
    "id": (Phrase("Id", "Código"), ""),
    "name": (Phrase("Name", "Nombre"), ""),
    "tank": (Phrase("Tank", "Tanque"), ""),
    "content": (Phrase("Content", "Contenido"), ""),
    "kind": (Phrase("Kind", "Tipo"), ""),
    "density": (Phrase("Density", "Densidad"), "t/m3"),
    "capacity": (Phrase("Capacity", "Capacidad"), "m3"),
    "length": (Phrase("Length", "Largo"), "m"),
    "breadth": (Phrase("Breadth", "Ancho"), "m"),
    "height": (Phrase("Height", "Altura"), "m"),
    "mass": (Phrase("Mass", "Masa"), "t"),
    "vcg_on_deck": (Phrase("VCG on deck", "VCG en cubierta"), "m"),
    "use": (Phrase("Use", "Uso"), ""),
    "stowage": (Phrase("Stowage", "Estiba"), ""),
    "count": (Phrase("Count", "Cantidad"), ""),
    "sounding": (Phrase("Sounding", "Sonda"), "m"),
    "volume": (Phrase("Volume", "Volumen"), "m3"),
    "inertia": (Phrase("Inertia", "Inercia"), "m4"),
    "aft": (Phrase("Aft", "Popa"), "m"),
    "fwd": (Phrase("Fwd", "Proa"), "m"),
    "permeability": (Phrase("Permeability", "Permeabilidad"), ""),
    "permeability_full": (Phrase("Permeability full", "Permeabilidad con carga"), ""),
    "passengers": (Phrase("Passengers", "Pasajeros"), ""),
    "open_to": (Phrase("Open to", "Comunicado con"), ""),
    "area": (Phrase("Lateral area", "Área lateral"), "m2"),
    "lever": (Phrase("Lever", "Brazo"), "m"),
    **{axis: (Phrase(axis, axis), "m") for axis in "xyz"},
}
# Tanks and loads have theirs in blank_lists.py: with headers alone they would say that the vessel has none.
BLANK_FORMS = {
    "hydrostatics": ("draught", "displacement", "km", "lcb", "lcf", "mtc"),
    "cross_curves": ("displacement", "10", "20", "30", "40", "50", "60", "70", "80", "90"),
    "immersion_angles": ("displacement", "deck_edge", "flooding"),
    "soundings": ("tank", "sounding", "volume", "lcg", "tcg", "vcg", "inertia"),
    "hull": ("x", "y", "z"),
    "openings": ("name", "kind", "x", "y", "z"),
    "compartments": ("name", "aft", "fwd", "permeability", "passengers"),
    "windage": ("displacement", "area", "lever"),
}


def header_of(column: str, language: str) -> str:
    """The header, with its unit, that vessel.xlsx gives one of our columns. An unknown column keeps its own name."""
    if column not in _HEADERS:
        return column
    words, unit = _HEADERS[column]
    return f"{getattr(words, language)} ({unit})" if unit else str(getattr(words, language))


def table_headers(language: str) -> dict[str, str]:
    """The header, with its unit, of each of our columns in this language."""
    return {column: header_of(column, language) for column in _HEADERS}


def is_in_a_plain_row(problem: Problem, grid: Grid) -> bool:
    """Whether a problem lies in a row under the workbook's own headers, so that the layout is not in doubt."""
    headers = [cell for cell in grid.rows[0] if cell.is_held]
    are_known = all(isinstance(cell.value, float) or _column_of(cell.text) in _HEADERS for cell in headers)
    has_words = any(isinstance(cell.value, str) for cell in headers)
    return are_known and has_words and (problem.line or 0) > headers[0].line


def _column_of(header: str) -> str:
    word = header.partition(" (")[0]
    return next((name for name, (words, _) in _HEADERS.items() if word in (words, words.es)), word)


def is_unfilled(stem: str, grid: Grid) -> bool:
    """Whether a table's sheet is empty, or has only the headers of a blank form."""
    rows = [[cell for cell in row if cell.is_held] for row in grid.rows]
    rows = [row for row in rows if row]
    return not rows or (len(rows) == 1 and _column_of(rows[0][0].text) in BLANK_FORMS.get(stem, ()))


def is_plain_number(text: str) -> bool:
    """Whether a text is only digits, with or without a minus and a decimal point."""
    return bool(re.fullmatch(r"-?\d+(\.\d+)?", text))


def with_its_cell(problem: Problem, grid: Grid) -> Problem:
    """A problem from the table reader, which gives the row, with its cell named too if the cause shows which."""
    row = next((row for row in grid.rows if row[0].line == problem.line), [])
    cause = unplaced(problem.cause, grid.sheet)
    headers = {cell.column: _column_of(cell.text) for cell in grid.rows[0]}

    def is_quoted(cell: GridCell) -> bool:
        return cell.is_held and (cell.fault in cause if cell.fault else f'"{cell.text:.40}"' in cause)

    by_header = [cell for cell in row if headers.get(cell.column) == cause.partition(" ")[0]]
    cells = by_header or list(filter(is_quoted, row))
    if len(cells) == 1 and (name := f"{column_letters(cells[0].column)}{problem.line}") not in cause:
        cause = Notice("cell {name}: {cause}", name=name, cause=cause)
    return replace(problem, cause=cause)

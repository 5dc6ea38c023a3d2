"""The Spanish headers that the sheet of a list takes without a `[key]`.

They are part of the format, so they are not left to a translation: a header that was once read must stay.
"""

from booklet.reading.workbook.sheets import RowsSheet, plain_name

_SPANISH = {
    "id": "Código",
    "name": "Nombre",
    "date": "Fecha",
    "mass": "Peso",
    "lcg": "LCG",
    "tcg": "TCG",
    "vcg": "VCG",
    "fsm": "Momento de superficie libre",
    "ballast": "Es lastre",
    "condition": "Condición",
    "aboard": "Lo que había a bordo",
    "state": "Estado de carga",
    "rolls": "Balances completos medidos",
    "seconds": "Tiempo medido",
    "freeboard": "Francobordo mínimo",
    "aft": "x del extremo de popa",
    "fwd": "x del extremo de proa",
    "top": "Techo sobre la línea base",
    "breadth": "Manga",
    "y_min": "y del borde de babor",
    "y_max": "y del borde de estribor",
    "density": "Densidad",
    "volume": "Volumen",
    "compartments": "Compartimento",
    "rules": "Reglamento",
    "criterion": "Criterio",
    "limit": "Límite",
    "consent": "Autorización de la autoridad",
    "finding": "Código de la observación",
    "reason": "Motivo",
    "base": "Parte de",
    "wet_gear": "Artes mojadas",
    "iced": "Engelamiento en cubiertas y costados",
    "required": "Cuenta en el veredicto",
    "value": "Llenado",
    "percent": "Llenado",
    "at_test": "Posición en la prueba",
    "in_service": "Posición en servicio",
    "length": "Longitud",
    "distance": "Distancia recorrida",
    "deflections": "Desviación del péndulo",
    "angle": "Ángulo según el instrumento",
}


def list_header(sheet: RowsSheet, column: str, language: str) -> str:
    """The header, with its unit, to give a column of a new sheet in this language."""
    word = _SPANISH.get(column, column) if language == "es" and sheet.key.path[1] != "tables" else column
    unit = sheet.columns[column].cell.unit
    return f"{word} ({unit})" if unit else word


def column_called(sheet: RowsSheet, label: str) -> str:
    """The column of a sheet that has this Spanish header. Any other label is given back as it is."""
    spanish = {plain_name(_SPANISH[name]): name for name in sheet.columns if name in _SPANISH}
    return spanish.get(plain_name(label), label)

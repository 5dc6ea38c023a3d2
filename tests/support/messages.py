"""Finds every message that needs a translation. Run it to bring templates/locale/es up to date."""

import ast
from pathlib import Path
from string import Formatter

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).parents[2]
SPANISH = ROOT / "templates/locale/es"
# A folder may hold copies of these as its own chapters, so their sentences keep their Spanish.
RELEASED_CHAPTERS = ROOT / "tests/support/first-release/albatros/A/inputs/templates"
LATER_CHAPTERS = ROOT / "tests/support/second-release/anchoa/A/inputs/templates"
# The catalogue of each package that does not use booklet.po. A message that several use goes there too.
CATALOGUES = {
    "tables": "tables",
    "reading": "tables",
    "audit": "tables",
    "hull": "hull",
    "desk": "desk",
    "archive": "archive",
    "register": "archive",
}


def catalogue_of(file):
    if file.parts[:2] == ("reading", "workbook"):
        return "workbook"
    is_of_the_hull = file.as_posix() in ("reading/hull.py", "charts/lines_plan.py")
    return "hull" if is_of_the_hull else CATALOGUES.get(file.parts[0], "booklet")


def has_words(wording):
    return any(letter.isalpha() for literal, *_ in Formatter().parse(wording) for letter in literal)


def notices():
    """From the syntax tree, since Babel misses some calls within calls. A command's docstring is its help."""
    for path in (ROOT / "booklet").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("Notice", "Message", "tell"):
                wording = node.args[0]
                if isinstance(wording, ast.Constant) and has_words(wording.value):
                    yield path.relative_to(ROOT / "booklet"), wording.value
            elif isinstance(node, ast.FunctionDef) and ".command(" in "".join(
                map(ast.unparse, node.decorator_list)
            ):
                yield path.relative_to(ROOT / "booklet"), ast.get_docstring(node)


def catalogues_by_message():
    methods = {
        "booklet": [("**.py", "python"), ("**.html", "jinja2.ext:babel_extract")],
        "templates": [("**.j2", "jinja2.ext:babel_extract")],
    }
    users = {}
    for folder, method in methods.items():
        for file, _, wording, *_ in extract_from_dir(
            ROOT / folder, method, keywords={"_": None, "Message": None}
        ):
            if has_words(wording):
                users.setdefault(wording, set()).add(catalogue_of(Path(file)))
    for file, wording in notices():
        users.setdefault(wording, set()).add(catalogue_of(file))
    found = {wording: min(names) if len(names) == 1 else "booklet" for wording, names in users.items()}
    released = [
        found
        for folder in (RELEASED_CHAPTERS, LATER_CHAPTERS)
        for found in extract_from_dir(folder, methods["templates"], keywords={"_": None})
    ]
    return {wording: "released" for _, _, wording, *_ in released} | found


def messages_in_source():
    return set(catalogues_by_message())


def spanish():
    found = {}
    for path in SPANISH.glob("*.po"):
        with path.open("rb") as file:
            found |= {entry.id: entry.string for entry in read_po(file) if entry.id}
    return found


def save(translations):
    catalogues = {}
    for wording, name in sorted(catalogues_by_message().items()):
        catalogues.setdefault(name, Catalog(locale="es")).add(
            wording, translations.get(wording, "")
        ).flags.clear()
    for name, catalogue in catalogues.items():
        with (SPANISH / f"{name}.po").open("wb") as file:
            file.write(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n')
            write_po(file, catalogue, width=0, omit_header=True)


if __name__ == "__main__":
    save(spanish())

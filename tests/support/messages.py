"""Finds every message that needs a translation. Run it to bring templates/locale/es.po up to date."""

from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).parents[2]
SPANISH = ROOT / "templates/locale/es.po"


def messages_in_source():
    methods = {
        "booklet": [("**.py", "python"), ("**.html", "jinja2.ext:babel_extract")],
        "templates": [("**.j2", "jinja2.ext:babel_extract")],
    }
    return {
        found[2]
        for folder, method in methods.items()
        for found in extract_from_dir(ROOT / folder, method, keywords={"_": None, "Message": None})
    }


def spanish():
    with SPANISH.open("rb") as file:
        return {entry.id: entry.string for entry in read_po(file) if entry.id}


def save(translations):
    catalogue = Catalog(locale="es")
    for wording in sorted(messages_in_source()):
        catalogue.add(wording, translations.get(wording, "")).flags.clear()
    with SPANISH.open("wb") as file:
        file.write(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n')
        write_po(file, catalogue, width=0, omit_header=True)


if __name__ == "__main__":
    save(spanish())

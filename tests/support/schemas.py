"""Run it to bring templates/schemas up to date."""

from booklet.reading.workbook.json_schema import json_schema
from booklet.reading.workbook.keys import DOCUMENTS
from booklet.support.resources import TEMPLATES

if __name__ == "__main__":
    for stem in DOCUMENTS:
        (TEMPLATES / "schemas" / f"{stem}.json").write_bytes(json_schema(stem).encode())

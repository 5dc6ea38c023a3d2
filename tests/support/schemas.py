"""JSON Schemas of the TOML files, from which editors complete them. Run it to bring templates/schemas up to date."""

import json
from typing import Any

from booklet.reading.workbook.keys import DOCUMENTS, Key, document_key
from booklet.reading.workbook.labels import label_of, note_of
from booklet.support.resources import TEMPLATES
from booklet.text.language import ENGLISH

# A figure may be text with its unit, and a year or a registration may be a number.
_TYPES = {
    "text": ["string", "integer"],
    "number": ["number", "string"],
    "whole": "integer",
    "flag": "boolean",
    "date": "string",
    "any": ["string", "number"],
}


def json_schema(stem: str) -> str:
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": f"{stem}.toml"}
    return json.dumps(head | _shape(document_key(stem)), indent=1, ensure_ascii=False) + "\n"


def _shape(key: Key) -> dict[str, Any]:
    if key.kind == "section":
        return {
            "type": "object",
            "additionalProperties": False,
            "required": [name for name, member in key.members.items() if member.is_required],
            "properties": {name: _described(member) for name, member in key.members.items()},
        }
    if key.kind == "list":
        size = {"minItems": key.size, "maxItems": key.size} if key.size else {}
        # A level deck may be given as its height alone.
        kinds = ["array", *_TYPES["number"]] if key.dotted == "vessel.hull.deck" and not size else "array"
        return {"type": kinds, "items": _shape(key.entry)} | size
    if key.kind == "map":
        return {"type": "object", "additionalProperties": _shape(key.entry)}
    return {"enum": list(key.choices)} if key.choices else {"type": _TYPES[key.kind]}


def _described(key: Key) -> dict[str, Any]:
    unit = f" ({key.cell.unit})" if key.cell.unit else ""
    words = f"{ENGLISH.say(label_of(key))}{unit}. {note_of(key, ENGLISH, with_default=False)}".strip()
    return {"description": words} | _shape(key) | ({} if key.default is None else {"default": key.default})


if __name__ == "__main__":
    for stem in DOCUMENTS:
        (TEMPLATES / "schemas" / f"{stem}.json").write_bytes(json_schema(stem).encode())

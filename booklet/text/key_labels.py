"""Puts a Spanish workbook's own labels and headers in place of the English keys that a sentence names.

It works on the wording, before the fields are filled, so the user's own names and the keys to type stay as they are.
"""

import re
from collections.abc import Mapping

from booklet.text.workbook_map import WorkbookMap

# A word that is not part of a field, a file's name, a section or an assignment, with any quotes that it has.
_WORD = re.compile(
    r"""\{[^{}]*\} | \[[^\]]*\]+ | `[^`]*` | [\w.]+\ =\ (?:"[^"]*"|\[[^\]]*\]|\S+)
        | (?<![\w./-])(?P<quote>[«“"])?(?P<word>[a-z][a-z_]*)(?![\w/-]|\.\w)(?(quote)[»”"])""",
    re.VERBOSE,
)
_SECTION = re.compile(r"\[([a-z_.]+)\]")
# Keys with no underscore. In an English sentence they are everyday words.
_NOT_SPANISH = {"breadth", "count", "depth", "height", "inertia", "length", "pull", "stowage"}


def with_labels(wording: str, fields: Mapping[str, object], workbook: WorkbookMap, code: str) -> str:
    """A wording in the language `code`, with each key, column and kind called as the workbook calls it."""
    if workbook.language != "es" or workbook.is_about_toml:
        return wording
    # Such a field is the end of a key, as in draught_{end}.
    wording = re.sub(r"(?<=_)\{(\w+)\}", lambda found: str(fields[found[1]]), wording)
    sections = _SECTION.findall(wording)

    def quoted(label: str) -> str:
        label = label.replace("{", "{{").replace("}", "}}")
        return f"«{label}»" if code == "es" else f"“{label}”"

    def labelled(found: re.Match[str]) -> str:
        word = found["word"] or ""
        # Straight quotes hold a value to type as it stands.
        is_key = "_" in word or found["quote"] in ("«", "“") or (code == "es" and word in _NOT_SPANISH)
        label = is_key and _label(word, sections, workbook, is_quoted=bool(found["quote"]))
        return quoted(label) if label else found[0]

    wording = _WORD.sub(labelled, wording)
    # A column that has to be added needs its unit too.
    if header := workbook.table_headers.get(str(fields.get("column"))):
        wording = re.sub(r"[«“]\{column\}[»”]", lambda _: quoted(header), wording)
    return wording


def _label(word: str, sections: list[str], workbook: WorkbookMap, *, is_quoted: bool) -> str:
    """What the workbook calls a word, or "" if it has no name for it, or more than one."""
    labels = {key: workbook.label(key) for key in workbook.rows if key.endswith(f".{word}")}
    for section in sections:
        if label := labels.get(f"vessel.{section}.{word}"):
            return label
    if workbook.source not in workbook.files:
        if is_quoted and word in workbook.kind_words:
            return workbook.kind_words[word]
        if not sections and word in workbook.table_headers:
            return workbook.table_headers[word].partition(" (")[0]
    different = set(labels.values())
    return different.pop() if len(different) == 1 and not (is_quoted and "_" not in word) else ""

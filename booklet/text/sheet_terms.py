"""Puts a sentence that names TOML and CSV files into the terms of a workbook: its sheets and cells.

A sentence is written once, for the folder of files. Here `loads.csv`, `[hull]` and `unit = "m"` are replaced by words
that take the same place in English and in Spanish.
"""

import re
import tomllib
from collections.abc import Callable, Iterator
from functools import lru_cache

from booklet.support.messages import Notice, joined
from booklet.text.workbook_map import WorkbookMap

_SECTION = re.compile(r"(?<![\w\]])\[\[?([a-z_.]+)\]\]?")
_FILE = re.compile(r"(?:a table |una tabla )?(?<![\w/.-])(tanks/[^/]+?|[a-z_]+)\.(?:csv|toml)\b")
_TEXT = r'"(?:[^"\\]|\\.)*"'
_ASSIGNMENT = re.compile(
    rf"""(?<![\w.])(?P<key>[a-z_]+)(?:\.(?P<entry>\w+|{_TEXT}))?\ =
        \ (?P<value>{_TEXT}|\[(?:{_TEXT}|[^\[\]"]|\[[^\[\]]*\])*\]|[-−]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)
        (?P<others>\ \((?:or|o)\ [^)]*\))?""",
    re.VERBOSE,
)
# A section is on one sheet, so its file need not be named too.
_FILE_AND_SECTION = (
    (r"vessel\.toml, (?:under|bajo) (?=\[)", ""),
    (r"(?<=\]) (?:in|en|de) vessel\.toml", ""),
    (r"\bunder (?=\[)", "in "),
    (r"\bbajo (?=\[)", "en "),
    (r"^In vessel\.toml, add ", "Add "),
    (r"^En vessel\.toml, agregue ", "Agregue "),
)
# A sentence about a table uses these words in their everyday sense.
_EVERYDAY = {"block", "displacement", "draught", "file", "order", "range", "tank", "trim"}
_SHEET_STARTS = "the sheet |a new sheet |la hoja |una hoja nueva "
_TRIALS = ("inclining", "lightship_check")


@lru_cache(maxsize=4096)
def names_files(wording: str) -> bool:
    """Whether a wording names a TOML or CSV file, or a section of one."""
    return bool(re.search(r"\.(?:toml|csv)\b|(?<!\w)\[[a-z{][\w.{}]*\]|\{section\}", wording))


class SheetTerms:
    """Rewords one sentence for a `workbook`, in the language of `say`.

    Keys are looked for in its `english`, so that each language names the same cells. `section` is the one that the
    sentence is about, if it names none.
    """

    def __init__(
        self, workbook: WorkbookMap, say: Callable[[str], str], english: str, section: str = ""
    ) -> None:
        self._workbook, self._say, self._english = workbook, say, english
        self._named = [key for name in _SECTION.findall(english) if (key := self._section(name))]
        self._sections = self._named or ([f"vessel.{section}"] if section else [])
        self._has_a_place = bool(self._named) or "vessel.toml" in english
        self._assigned = [key for found in _ASSIGNMENT.finditer(english) if (key := self._key_set(found))]

    def reworded(self, text: str) -> str:
        """The sentence, as said in any language, with sheets and cells in place of files, sections and keys."""
        for pattern, replacement in _FILE_AND_SECTION if self._named else ():
            text = re.sub(pattern, replacement, text)
        words = _ASSIGNMENT.sub(self._assignment_words, text)
        words = _FILE.sub(self._file_words, _SECTION.sub(self._section_words, words))
        # A cause starts in lower case, and has no full stop.
        start = r"(?:^|(?<=\. ))" if text.endswith(".") else r"(?<=\. )"
        return re.sub(f"{start}(?:{_SHEET_STARTS})", lambda found: found[0].capitalize(), words)

    def _section(self, name: str) -> str | None:
        """The key of a section that a sheet holds. None for other words in brackets, and for a true TOML file's."""
        workbook = self._workbook
        trials = _TRIALS[::-1] if workbook.source.startswith(_TRIALS[1]) else _TRIALS
        for stem in () if workbook.is_about_toml else ("vessel", "conditions", *trials):
            if workbook.form_of(f"{stem}.{name}").kind in ("section", "rows"):
                return None if workbook.file_called(stem) else f"{stem}.{name}"
        return None

    def _section_words(self, found: re.Match[str]) -> str:
        section = self._section(found[1])
        return self._place(section, list(self._keys_in(section))) if section else found[0]

    def _file_words(self, found: re.Match[str]) -> str:
        stem, workbook = found[1], self._workbook
        if file := workbook.file_called(stem):
            return found[0].partition(stem)[0] + file
        if stem == "vessel":
            keys = [key for section in self._sections for key in self._keys_in(section)]
            return self._place(stem, keys if self._sections else self._filled_keys())
        if stem.startswith("tanks/") and stem not in workbook.sheets:
            stem = "soundings"
        elif stem == "conditions":
            stem = "conditions.condition"
        return self._say(workbook.sheet_words(stem)) if stem in workbook.sheets else found[0]

    def _place(self, section: str, keys: list[str]) -> str:
        """The sheet that holds a section, with the cells of these `keys` of it."""
        workbook = self._workbook
        assigned = [key for key in self._assigned if key.startswith(f"{section}.")]
        meant = [section] if workbook.form_of(section).kind == "rows" else [*keys, *assigned]
        if meant and workbook.form_of(meant[0]).kind == "rows" and len(meant) == 1:
            return self._say(workbook.sheet_words(meant[0]))
        sheet = workbook.sheet_words(section.partition(".")[0])
        cells = [self._cell(key, is_alone=len(meant) == 1) for key in keys]
        if not meant and (rows := workbook.rows.get(section)):
            cells = [Notice("from row {row}", row=rows[0].number)]
        return self._say(
            Notice("{sheet} ({cells})", sheet=sheet, cells=joined("; ", cells)) if cells else sheet
        )

    def _cell(self, key: str, *, is_alone: bool) -> str:
        workbook, name = self._workbook, key.rpartition(".")[2]
        kind = workbook.form_of(key).kind
        if kind == "map":
            return workbook.cell_words(f"{key}.{self._say(Notice('NAME'))}")
        cell = workbook.sheet_words(key) if kind == "rows" else workbook.cell_words(key)
        is_named = is_alone or (kind != "rows" and key not in workbook.rows)
        return cell if is_named else joined(": ", (workbook.label(key) or name, cell))

    def _keys_in(self, section: str) -> Iterator[str]:
        """The keys of a section that the sentence names, and gives no value for."""
        for word in self._words():
            name, _, entry = word.partition(".")
            key = f"{section}.{word}"
            form = self._workbook.keys.get(f"{section}.{name}")
            if form is None or key in self._assigned or bool(entry and form.kind != "map"):
                continue
            if not (section.startswith("vessel.tables.") and (name in _EVERYDAY or self._assigned)):
                yield key

    def _filled_keys(self) -> list[str]:
        """The keys with a value that a sentence names, when it does not say of which section."""
        words = {word for word in self._words() if word not in _EVERYDAY}
        filled = [key for key, rows in self._workbook.rows.items() if any(row.is_filled for row in rows)]
        return [
            key
            for key in filled
            if key.startswith(("vessel.dimensions.", "vessel.tables.", "vessel.hull."))
            and key.rpartition(".")[2] in words
            and key not in self._assigned
        ]

    def _words(self) -> list[str]:
        """The words that may be keys: all those near a file or a section, and elsewhere those with an underscore."""
        words = []
        for sentence in re.split(r"(?<=[.?]) (?=[A-Z])", _ASSIGNMENT.sub("", self._english)):
            is_near = bool(_SECTION.search(sentence)) or "vessel.toml" in sentence
            found = re.findall(r"\b[a-z][a-z_]*(?:\.\w+)?", _SECTION.sub("", sentence))
            words += [word for word in found if is_near or "_" in word]
        return list(dict.fromkeys(words))

    def _key_set(self, found: re.Match[str]) -> str | None:
        """The key that an assignment sets, or None if it is a formula or a place, such as x = 2."""
        workbook, name = self._workbook, found["key"]
        keys = [f"{section}.{name}" for section in self._sections]
        if not keys and not workbook.is_about_toml and "_" in name:
            keys = [
                key for key, rows in workbook.rows.items() if key.endswith(f".{name}") and rows[0].is_filled
            ]
            keys = keys[::-1] or [f"vessel.tables.{name}"]
        key = next((key for key in keys if key in workbook.keys), None)
        return key + "." + found["entry"].strip('"') if key and found["entry"] else key

    def _assignment_words(self, found: re.Match[str]) -> str:
        key, workbook = self._key_set(found), self._workbook
        if key is None:
            return found[0]
        form, value = workbook.form_of(key), _value(found["value"])
        if form.kind == "rows" and isinstance(value, list):
            points = "; ".join(f"x {x} m, z {z} m" for x, z in value)
            return self._say(Notice("a row for each point: {points}", points=points))
        if isinstance(value, list):
            # The list in the sentence starts with the entries that the workbook has already.
            value = value[sum(row.is_filled for row in workbook.rows.get(key, ())) :][-1:] or value[-1:]
        typed = workbook.typed(key, value) if found["value"][0] in '"[' else f"{value} {form.unit}".strip()
        others = re.sub(r'"([^"]*)"', lambda one: f'"{workbook.typed(key, one[1])}"', found["others"] or "")
        cell: str = workbook.cell_words(key)
        if key in workbook.rows and form.kind != "list":
            cell = Notice("{cell} ({key})", cell=cell, key=workbook.label(key) or key.partition(".")[2])
        if not self._has_a_place:
            cell = Notice("{cell} of {sheet}", cell=cell, sheet=workbook.sheet_words("vessel"))
        return self._say(Notice('"{value}"{others} in {cell}', value=typed, others=others, cell=cell))


def _value(written: str) -> object:
    """A text or a list as TOML reads it. A figure stays as it was written."""
    try:
        return tomllib.loads(f"value = {written}")["value"] if written[0] in '"[' else written
    except tomllib.TOMLDecodeError:
        return written.strip('"')

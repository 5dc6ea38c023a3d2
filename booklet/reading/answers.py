"""answers.toml: what the architect answered at the desk, read as more keys of vessel.toml or of the workbook."""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from booklet.reading.folder import Folder
from booklet.support.errors import Problem, nearest, refuse_any, suggest
from booklet.support.messages import Message, Notice
from booklet.support.toml_file import SectionT, TomlFile
from booklet.support.toml_lines import KeyPath
from booklet.text.findings import error_finding
from booklet.vessel.settings import Settings

ANSWERS_FILE = "answers.toml"
SECTIONS = ("tables", "hull", "acknowledge")


def with_answers(own: TomlFile, folder: Folder) -> TomlFile:
    """The vessel's own settings, with those of answers.toml if the folder has it."""
    answers = folder.toml("answers")
    if answers is None:
        return own
    if answers.data and not answers.data.keys() & set(SECTIONS):
        # It may be some other file of that name, so it is not refused.
        if slips := [
            name for name in answers.data if nearest(name, (*SECTIONS, *Settings.model_fields), 0.75)
        ]:
            message = Message(
                "This file is not used, because it has {names} and none of {sections}. Correct the name.",
                names=slips,
                sections=SECTIONS,
            )
            folder.findings.append(error_finding("unused", answers.name, None, message, *slips))
        else:
            del folder.files[answers.name]
        return own
    return AnsweredFile(own, answers)


class AnsweredFile(TomlFile):
    """The keys of the vessel's `own` file and of answers.toml as one, each of which keeps its place."""

    def __init__(self, own: TomlFile, answers: TomlFile) -> None:
        super().__init__(own.name, "")
        self.own, self._answers = own, answers
        self.data = deepcopy(own.data)
        # The path in answers.toml of each key or acknowledgement that comes from there, by its path here.
        self._answered: dict[KeyPath, KeyPath] = {}
        self._faults = list(self._merge())

    def _merge(self) -> Iterator[Problem]:
        for name, value in self._answers.data.items():
            if name not in SECTIONS:
                cause = Notice('unknown key "{key}"', key=name)
                yield self._answers.problem((name,), cause, suggest(name, SECTIONS))
            elif name == "acknowledge" and isinstance(value, list) and isinstance(self.data.get(name), list):
                yield from self._add_acknowledgements(value)
            else:
                yield from self._add(self.data, (name,), value)

    def _add(self, section: dict[str, Any], path: KeyPath, value: object) -> Iterator[Problem]:
        name = str(path[-1])
        if name not in section:
            section[name], self._answered[path] = deepcopy(value), path
        elif isinstance(value, dict) and isinstance(section[name], dict):
            for inner, inner_value in value.items():
                yield from self._add(section[name], (*path, inner), inner_value)
        else:
            yield self._given_twice(path, ".".join(map(str, path)), path)

    def _add_acknowledgements(self, entries: list[Any]) -> Iterator[Problem]:
        listed = self.data["acknowledge"]
        ids = [entry.get("finding") if isinstance(entry, dict) else None for entry in listed]
        for index, entry in enumerate(entries):
            name = entry.get("finding") if isinstance(entry, dict) else None
            if name and name in ids:
                yield self._given_twice(("acknowledge", index), str(name), ("acknowledge", ids.index(name)))
            self._answered["acknowledge", len(listed)] = ("acknowledge", index)
            listed.append(entry)

    def _given_twice(self, path: KeyPath, name: str, own_path: KeyPath) -> Problem:
        other = self.own.problem(own_path, "", "")
        cause = Notice(
            "{key} is given in {file} too, on line {line}", key=name, file=other.file, line=other.line
        )
        return self._answers.problem(path, cause, Notice("Keep one of the two."))

    def _holder(self, path: KeyPath) -> tuple[TomlFile, KeyPath]:
        """The file in which the key at `path` is written, and its path there."""
        for depth in range(len(path), 0, -1):
            if answered := self._answered.get(path[:depth]):
                return self._answers, (*answered, *path[depth:])
        return self.own, path

    def place(self, *path: str | int) -> tuple[str, int]:
        """The name of the file in which the key at `path` is written, and its line there."""
        file, there = self._holder(path)
        return file.place(*there)

    def line(self, *path: str | int) -> int:
        """The line of the key at `path` in the vessel's own file, or of the nearest section that should hold it."""
        return self.own.line(*path)

    def problem(self, path: KeyPath, cause: str, remedy: str) -> Problem:
        """A problem placed where the key at `path` is written."""
        file, there = self._holder(path)
        return file.problem(there, cause, remedy)

    def validate(self, schema: type[SectionT]) -> SectionT:
        """The keys of both files, checked against a schema. Raises InputError with each fault."""
        refuse_any(self._faults)
        self.own.validate(schema)  # a workbook has faults of its own, in cells that gave no key
        return super().validate(schema)

"""Writes answers.toml. What the architect has added to it by hand, comments included, is kept."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomlkit

from booklet.publishing.output import write_new_files
from booklet.reading.answers import ANSWERS_FILE, AnsweredFile
from booklet.reading.folder import Folder
from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.support.toml_file import Section, TomlFile
from booklet.support.toml_lines import KeyPath
from booklet.text.language import Language
from booklet.vessel.hull_options import HullOptions
from booklet.vessel.settings import Acknowledgement
from booklet.vessel.table_options import Tables


class _Answers(Section):
    tables: Tables = Tables()
    hull: HullOptions = HullOptions()
    acknowledge: tuple[Acknowledgement, ...] = ()


class AnswersFile:
    """answers.toml as it is being changed. `own` is the vessel's own settings, which are never written."""

    def __init__(self, text: str, own: TomlFile) -> None:
        self.document: Any = tomlkit.parse(text)
        self._own = own

    def get(self, *path: str) -> Any:
        """The value of a key in the file, or None."""
        return _at(self.document.unwrap(), path)

    def own(self, *path: str) -> Any:
        """The value of a key in the vessel's own settings, or None."""
        return _at(self._own.data, path)

    def set(self, section: tuple[str, ...], keys: Mapping[str, Any]) -> None:
        """Gives the keys of a section these values, and takes out those whose value is None.

        A key that the vessel's own settings give alike is left out. Raises InputError if they give it otherwise.
        """
        table = self.document
        for depth, name in enumerate(section, 1):
            table = table.setdefault(name, tomlkit.table(is_super_table=depth < len(section)))
        for name, value in keys.items():
            value = self._less_own((*section, name), value)
            table.pop(name, None)
            if value is not None:
                table[name] = _item(value)

    def _less_own(self, path: KeyPath, value: Any) -> Any:
        own = _at(self._own.data, path)
        if isinstance(value, dict):
            kept = {name: self._less_own((*path, name), inner) for name, inner in value.items()}
            return {name: inner for name, inner in kept.items() if inner is not None} or None
        if own is None or value is None:
            return value
        if own == value:
            return None
        cause = Notice(
            "{key} is given here, and the desk never changes your own files", key=".".join(map(str, path))
        )
        raise InputError(
            self._own.problem(path, cause, Notice("Change it here, or delete it here and answer again."))
        )

    def acknowledge(self, finding: str, reason: str | None) -> None:
        """Records the reason for a finding, or with None takes it back."""
        entries = self.document.setdefault("acknowledge", tomlkit.aot())
        for index in reversed([index for index, one in enumerate(entries) if one.get("finding") == finding]):
            del entries[index]
        if reason is not None:
            entries.append({"finding": finding, "reason": reason})
        if not entries:
            del self.document["acknowledge"]

    def checked(self) -> str:
        """The file's text. Raises InputError if the reader would refuse it beside the vessel's own settings."""
        text: str = tomlkit.dumps(self.document)
        own = TomlFile(self._own.name, "")
        own.data = {name: value for name, value in self._own.data.items() if name in _Answers.model_fields}
        AnsweredFile(own, TomlFile(ANSWERS_FILE, text)).validate(_Answers)
        return text


def _at(data: Any, path: KeyPath) -> Any:
    for name in path:
        data = data.get(name) if isinstance(data, dict) else None
    return data


def _item(value: Any) -> Any:
    """A value for tomlkit, with each map such as `units` on one line, where it stays with its own section."""
    if isinstance(value, dict):
        inline = tomlkit.inline_table()
        inline.update(value)
        return inline
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return [{name: _item(inner) for name, inner in entry.items()} for entry in value]
    return value


@contextmanager
def answering(folder: Path, settings: TomlFile | None, _: Language) -> Iterator[AnswersFile]:
    """The folder's answers, which are written at the end of the `with` block if they have changed and are sound.

    `settings` are the vessel's as they were read.
    """
    reader = Folder(folder)
    name = reader.find("answers", [".toml"]) or ANSWERS_FILE
    if name in reader.names():
        before = reader.text(name)
        TomlFile(name, before)  # for its error, which says where
    else:
        before = (
            "# "
            + _.say(Message("Answers given at the desk. They count as part of the vessel's settings."))
            + "\n"
        )
    own = settings.own if isinstance(settings, AnsweredFile) else settings
    answers = AnswersFile(before, own or TomlFile("vessel.toml", ""))
    answers.checked()
    held = answers.get()
    yield answers
    if _filled(answers.get()) != _filled(held):
        write_new_files(folder, {name: answers.checked().encode()}, may_replace=True)


def _filled(data: Any) -> Any:
    """The data without its empty sections."""
    if not isinstance(data, dict):
        return data
    return {name: kept for name, value in data.items() if (kept := _filled(value)) != {}}

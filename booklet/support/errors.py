"""The one error that users see, and the problems that it lists."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Self

from booklet.support.messages import Notice


@dataclass(frozen=True)
class Problem:
    """One fault in the input. `line` is None when the fault is the file as a whole.

    `file` is named from within the vessel folder, unless the fault lies `outside` it.
    `cause` and `remedy` read as English. Given as a `Notice`, `Language.say` translates them.
    The last problem of a refused table has a `layout`: some of its rows, and lines of TOML that may state it.
    """

    file: str
    line: int | None
    cause: str
    remedy: str
    outside: bool = False
    layout: str = field(default="", compare=False, repr=False)

    @property
    def text(self) -> Notice:
        """The problem as the terminal shows it: file, line and cause, with the remedy on a second line."""
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        remedy = Notice("Remedy: {remedy}", remedy=self.remedy)
        return Notice("{place}: {cause}\n    {remedy}", place=place, cause=self.cause, remedy=remedy)

    def __str__(self) -> str:
        return f"{self.text}\n{self.layout}" if self.layout else str(self.text)


class InputError(Exception):
    """The input cannot be used. `problems` holds every fault found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    @classmethod
    def at(cls, file: str, line: int | None, cause: str, remedy: str) -> Self:
        """The error for one fault in a `file` of the vessel folder."""
        return cls(Problem(file, line, cause, remedy))

    @classmethod
    def about(cls, subject: Path | str, cause: str, remedy: str) -> Self:
        """The error for one fault outside any vessel folder, whose `subject` is a path or a command-line option."""
        return cls(Problem(str(subject), None, cause, remedy, outside=True))

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refuse_any(problems: Iterable[Problem]) -> None:
    """Raises InputError with these problems, unless there are none."""
    if found := list(problems):
        raise InputError(*found)


def in_folder(problem: Problem, folder: Path | None) -> Problem:
    """The problem with its file named by a path under the vessel's `folder`, so that an editor can open it."""
    if folder is None or problem.outside:
        return problem
    return replace(problem, file=str(folder / problem.file))


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known word that `word` is most likely a slip for, or None if none is alike by `cutoff`, from 0 to 1."""
    by_lower_case = {name.lower(): name for name in known}
    matches = get_close_matches(word.lower(), by_lower_case, n=1, cutoff=cutoff)
    return by_lower_case[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown word: the nearest known one, or else all of them."""
    names = list(known)
    match = nearest(word, names)
    if match:
        return Notice('Did you mean "{match}"?', match=match)
    return Notice("Use one of: {names}.", names=names)

"""Refusals that carry more than words: settings that may cure them, or what could be read."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from booklet.support.errors import InputError, Problem
from booklet.tables.model import DataTable


class Suggestion(NamedTuple):
    """Settings of which one may be true, each one or more lines of TOML. `when` leads the sentence that offers them.

    A setting has failed if it brings a new problem `about` the same quantity. With `is_shared` it goes in [tables].
    """

    when: str
    settings: tuple[str, ...]
    about: str = ""
    is_shared: bool = False


@dataclass(frozen=True)
class Offer(Problem):
    """A problem with settings that may cure it. Its `remedy` holds whatever comes of the `choices`."""

    choices: tuple[Suggestion, ...] = ()

    def is_settled_by(self, key: str) -> bool:
        """Whether one of the choices is a setting of this key."""
        return any(setting.startswith(key) for choice in self.choices for setting in choice.settings)


class NoTableError(InputError):
    """The file holds no table of the kind that can be seen, as against a faulty one."""


class FaultError(InputError):
    """A table has an error cell where it is read. No other way of splitting the file into cells may get round it."""


class PartlyReadError(InputError):
    """A table was found, and has problems.

    `table` lacks the faulty cells. It serves only to find the file's other faults in the same run.
    """

    def __init__(self, *problems: Problem, table: DataTable | None = None) -> None:
        super().__init__(*problems)
        self.table = table


@contextmanager
def gathering(problems: list[Problem]) -> Iterator[None]:
    """Adds the problems of an InputError to `problems`, and carries on after the `with` block. A FaultError
    goes on up.
    """
    try:
        yield
    except FaultError:
        raise
    except InputError as error:
        problems += error.problems

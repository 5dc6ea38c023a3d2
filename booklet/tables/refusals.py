"""Refusals that carry more than words: settings that may settle them, or what could be read."""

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
    """Its `remedy` holds whatever comes of the `choices`."""

    choices: tuple[Suggestion, ...] = ()
    sheet: str = ""


class NoTableError(InputError):
    """The file holds no table of the kind that can be seen, as against a faulty one."""


class FaultError(InputError):
    """No other way of splitting the file into cells may get round it."""


class PartlyReadError(InputError):
    """`table` lacks the faulty cells. It serves only to find the file's other faults in the same run."""

    def __init__(self, *problems: Problem, table: DataTable | None = None) -> None:
        super().__init__(*problems)
        self.table = table


@contextmanager
def gathering(problems: list[Problem]) -> Iterator[None]:
    """Note an input error and carry on after the block."""
    try:
        yield
    except FaultError:
        raise
    except InputError as error:
        problems += error.problems

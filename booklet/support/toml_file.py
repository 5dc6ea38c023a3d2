"""Reads a TOML file into a schema, and words each fault with its line and remedy."""

import re
import tomllib
from functools import cached_property
from typing import Annotated, Any, TypeVar, get_args

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError
from pydantic_core import ErrorDetails

from booklet.support.errors import InputError, Problem, nearest, suggest
from booklet.support.foreign_words import recognised
from booklet.support.messages import Notice, joined, words_of
from booklet.support.quantities import QuantityError
from booklet.support.toml_lines import KeyLines, KeyPath

LARGEST_FIGURE = 1e9
MAX_TOML_CHARACTERS = 1_000_000


def _one_line(text: str) -> str:
    words = re.sub("[\x00-\x1f\x7f-\x9f]", " ", text).split()
    if not words:
        raise ValueError(Notice("the text is empty"))
    return " ".join(words)


Number = Annotated[float, Field(strict=True, ge=-LARGEST_FIGURE, le=LARGEST_FIGURE)]
NonNegative = Annotated[float, Field(strict=True, ge=0, le=LARGEST_FIGURE)]
Positive = Annotated[float, Field(strict=True, ge=0.001, le=LARGEST_FIGURE)]
Percent = Annotated[float, Field(strict=True, ge=0, le=100)]
Flag = Annotated[bool, Field(strict=True)]
Line = Annotated[str, Field(max_length=300), AfterValidator(_one_line)]


class Section(BaseModel):
    """A TOML table. Unknown keys are errors."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


SectionT = TypeVar("SectionT", bound=Section)

_A_NUMBER = Notice("Write a plain number, with a decimal point and no quotes or unit, such as 2.75.")
_A_DATE = Notice("Write a date as 2026-12-20, with no quotes.")
_A_TABLE = "{ " + Notice("key = value") + " }"
_REMEDIES = {
    "float_type": _A_NUMBER,
    "finite_number": _A_NUMBER,
    "date_type": _A_DATE,
    "date_from_datetime_parsing": _A_DATE,
    "date_from_datetime_inexact": _A_DATE,
    "int_type": Notice("Write a whole number, with no quotes."),
    "string_type": Notice('Put the text in quotes, as in name = "Albatros".'),
    "bool_type": Notice("Write true or false, with no quotes."),
    "tuple_type": Notice("Write a list in square brackets."),
    "model_type": Notice("Write it as a [section], or as {table}.", table=_A_TABLE),
    "dict_type": Notice("Write it as {table}.", table=_A_TABLE),
}


class TomlFile:
    """A parsed TOML file that knows the line of each key. Text that is not TOML raises InputError."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self._text = text
        if len(text) > MAX_TOML_CHARACTERS:
            cause = Notice(
                "the file is longer than {max_toml_characters} characters",
                max_toml_characters=MAX_TOML_CHARACTERS,
            )
            raise InputError.at(name, None, cause, Notice("Check that it is the right file."))
        try:
            self.data = tomllib.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(self._syntax_problem(str(error))) from error

    @cached_property
    def _lines(self) -> KeyLines:
        return KeyLines(self._text)

    def line(self, *path: str | int) -> int:
        """The line of the key at `path`, or else of the nearest section that should hold it, or else 1."""
        return self._lines.line(*path) or 1

    def place(self, *path: str | int) -> tuple[str, int]:
        """The name of the file in which the key at `path` is written, and its line."""
        return self.name, self.line(*path)

    def problem(self, path: KeyPath, cause: str, remedy: str) -> Problem:
        """A problem placed on the line of the key at `path`."""
        return Problem(self.name, self.line(*path), cause, remedy)

    def validate(self, schema: type[SectionT]) -> SectionT:
        """The file's data, checked against a schema. Raises InputError with each fault, its line and its remedy."""
        try:
            return schema.model_validate(self.data)
        except ValidationError as error:
            faults = _without_echoes(error.errors())
            problems = [self._schema_problem(fault, schema) for fault in faults]
            raise InputError(*sorted(problems, key=lambda problem: problem.line or 0)) from error

    def _syntax_problem(self, error: str) -> Problem:
        lines = self._text.split("\n")
        place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", error)
        line = int(place[1]) if place and place[1] else len(self._text.rstrip().split("\n"))
        if comma := re.search(r"=\s*([-+]?\d+,\d+)", lines[line - 1]):
            cause = Notice("{comma} has a decimal comma", comma=comma[1])
            return Problem(
                self.name,
                line,
                cause,
                Notice("TOML takes a point: {figure}.", figure=comma[1].replace(",", ".")),
            )
        cause = Notice(
            "this is not valid TOML: {detail}", detail=recognised(error[: place.start()] if place else error)
        )
        remedy = Notice('Write key = value, each key once, with text in "straight quotes" and numbers bare.')
        return Problem(self.name, line, cause, remedy)

    def _schema_problem(self, fault: ErrorDetails, schema: type[Section]) -> Problem:
        path, kind, given = fault["loc"], fault["type"], fault["input"]
        key = ".".join(part for part in path if isinstance(part, str))
        if kind == "extra_forbidden":
            return self.problem(path, Notice('unknown key "{key}"', key=key), _key_remedy(schema, path))
        if kind == "missing":
            return self.problem(
                path, Notice('"{key}" is missing', key=key), Notice("Add {key}: it has no default.", key=key)
            )
        if kind == "literal_error":
            choices = re.findall(r"[\w-]+", fault["ctx"]["expected"].replace(" or ", ", "))
            return self.problem(
                path,
                Notice("{key} cannot be {given}", key=key, given=repr(given)),
                suggest(str(given), choices),
            )
        detail = re.sub("^(Value error, |Input |String |Tuple )", "", fault["msg"])
        detail = recognised(detail.replace(" after validation", ""))
        subject = key if isinstance(given, dict | list) else f"{key} = {given!r:.60}"
        remedy: str = _REMEDIES.get(kind, Notice("Correct the value. Units are metres, tonnes and degrees."))
        if isinstance(error := fault.get("ctx", {}).get("error"), QuantityError):
            remedy = error.remedy
        if isinstance(error, ValueError) and words_of(error) == detail:
            detail = words_of(error)
        return self.problem(path, joined(": ", (subject, detail)) if subject else detail, remedy)


def _without_echoes(faults: list[ErrorDetails]) -> list[ErrorDetails]:
    """Drop "too short" for a list that is only short because its members were refused."""
    parents = {fault["loc"][:depth] for fault in faults for depth in range(len(fault["loc"]))}
    return [fault for fault in faults if fault["type"] != "too_short" or fault["loc"] not in parents]


def _section_in(annotation: Any) -> type[Section] | None:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation
    return next(filter(None, map(_section_in, get_args(annotation))), None)


def _key_remedy(schema: type[Section], path: KeyPath) -> str:
    """Name the nearest key of the section, or the section where the key belongs."""
    section, key = schema, str(path[-1])
    for part in path[:-1]:
        if part in section.model_fields:
            section = _section_in(section.model_fields[str(part)].annotation) or section
    if not nearest(key, section.model_fields, cutoff=0.75):
        if (
            section is not schema
            and key in schema.model_fields
            and not _section_in(schema.model_fields[key].annotation)
        ):
            return Notice("Move {key} above the first [section].", key=key)
        for name, field in schema.model_fields.items():
            if (other := _section_in(field.annotation)) and key in other.model_fields:
                return Notice("Move {key} to [{name}].", key=key, name=name)
    return suggest(key, section.model_fields)

"""What the schemas say of each key, in the form that a sheet or an editor needs."""

import datetime
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from booklet.support.measures import MeasuredIn
from booklet.support.toml_file import Section
from booklet.vessel.conditions import ConditionsFile
from booklet.vessel.settings import Settings
from booklet.vessel.trials import Inclining, LightshipCheck

DOCUMENTS: dict[str, type[Section]] = {
    "vessel": Settings,
    "conditions": ConditionsFile,
    "inclining": Inclining,
    "lightship_check": LightshipCheck,
}
Kind = Literal["section", "list", "map", "text", "number", "whole", "flag", "date", "any"]
_SCALARS: dict[object, Kind] = {
    str: "text",
    float: "number",
    int: "whole",
    bool: "flag",
    datetime.date: "date",
}
_SYMBOLS = {
    "metres": "m",
    "tonnes": "t",
    "square metres": "m2",
    "cubic metres": "m3",
    "tonne-metres": "t-m",
    "horsepower": "hp",
    "knots": "kn",
    "pascals": "Pa",
    "degrees": "deg",
    "seconds": "s",
    "percent": "%",
}
# A bare number will not do for these, so no unit is offered.
_NAME_THEIR_UNIT = {("vessel", "engine", "power")}


@dataclass(frozen=True)
class Key:
    """One key of a TOML file, as its schema describes it.

    `path` starts with the file's stem. A section has `members`; a list or a map has one kind of `entry`. `unit` is that
    of a bare number. `size` is the length of a list whose length is fixed.
    """

    path: tuple[str, ...]
    kind: Kind
    members: Mapping[str, "Key"] = field(default_factory=dict)
    entries: tuple["Key", ...] = ()
    choices: tuple[str, ...] = ()
    unit: str = ""
    size: int = 0
    default: object = None
    is_required: bool = False

    @property
    def name(self) -> str:
        """The last part of the key's path."""
        return self.path[-1]

    @property
    def dotted(self) -> str:
        """The key's whole path with dots, from its file's stem, as in "vessel.wind.profile"."""
        return ".".join(self.path)

    @property
    def entry(self) -> "Key":
        """The key that describes each entry of this list or map."""
        return self.entries[0]

    @property
    def cell(self) -> "Key":
        """The key that describes one cell of this one: itself, or the innermost entry of a list or a map."""
        return self.entry.cell if self.entries else self

    @property
    def has_rows(self) -> bool:
        """Whether it is a list of sections or of points, and so has a sheet to itself."""
        return self.kind == "list" and self.entry.kind in ("section", "list")

    def walk(self) -> Iterator["Key"]:
        """The keys under a section and its subsections, less what is inside a list."""
        for member in self.members.values():
            yield member
            yield from member.walk()


@cache
def document_key(stem: str) -> Key:
    """The key for the whole TOML file called `stem`, with all its sections and keys as members."""
    return _key((stem,), DOCUMENTS[stem])


def _key(path: tuple[str, ...], annotation: Any) -> Key:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _with_unit(_key(path, arguments[0]), arguments[1:])
    if origin in (Union, UnionType):
        others = [one for one in arguments if one is not NoneType]
        return _key(path, others[0]) if len(others) == 1 else Key(path, "any")
    if origin is Literal:
        return Key(path, "text", choices=arguments) if isinstance(arguments[0], str) else Key(path, "any")
    if origin in (tuple, list):
        size = len(arguments) if origin is tuple and ... not in arguments else 0
        return Key(path, "list", entries=(_key(path, arguments[0]),), size=size)
    if origin is dict:
        return Key(path, "map", entries=(_key(path, arguments[1]),))
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return Key(path, "section", dict(_members(path, annotation)))
    return Key(path, _SCALARS.get(annotation, "any"))


def _members(path: tuple[str, ...], section: type[Section]) -> Iterator[tuple[str, Key]]:
    for own_name, about in section.model_fields.items():
        name = about.alias or own_name
        key = _with_unit(_key((*path, name), about.annotation), about.metadata)
        default = about.default if isinstance(about.default, str | int | float) else None
        yield name, replace(key, default=default, is_required=about.is_required())


def _with_unit(key: Key, metadata: Any) -> Key:
    for one in metadata:
        if isinstance(one, MeasuredIn) and key.path not in _NAME_THEIR_UNIT:
            return replace(key, unit=_SYMBOLS.get(one.bare, one.bare))
    return key

"""Finds the line of each key in a valid TOML text, which tomllib does not tell."""

import re

KeyPath = tuple[str | int, ...]

_TOKEN = re.compile(
    r"""\#[^\n]*
      | \"{3}(?:\\.|[^\\])*?\"{3,5} | '{3}.*?'{3,5}
      | "(?:\\.|[^"\\])*" | '[^']*'
      | [\w+:-]+ | [\[\]{}=,.\n]""",
    re.VERBOSE | re.DOTALL,
)


class KeyLines:
    """The line on which each key of a valid TOML text stands."""

    def __init__(self, text: str) -> None:
        self._tokens: list[tuple[str, int]] = []
        line = 1
        for token in _TOKEN.findall(text + "\n"):
            if not token.startswith("#"):
                self._tokens.append((token, line))
            line += token.count("\n")
        self._tokens.reverse()
        self._lines: dict[KeyPath, int] = {}
        self._read_document()

    def line(self, *path: str | int) -> int | None:
        """The line of the key at `path`, or of the nearest section that should hold it. None if there is neither."""
        while path and path not in self._lines:
            path = path[:-1]
        return self._lines.get(path)

    def _peek(self) -> str:
        return self._tokens[-1][0]

    def _read_document(self) -> None:
        section: KeyPath = ()
        last_index: dict[KeyPath, int] = {}
        while self._tokens:
            if self._peek() in ("\n", "]"):
                self._tokens.pop()
            elif self._peek() == "[":
                line = self._tokens.pop()[1]
                repeated = self._peek() == "["
                section = ()
                for name in self._read_key("]"):
                    section += (last_index[section], name) if section in last_index else (name,)
                    self._lines.setdefault(section, line)
                if repeated:
                    last_index[section] = last_index.get(section, -1) + 1
                    section += (last_index[section],)
                self._lines[section] = line
            else:
                self._read_value(section + self._read_key("="))

    def _read_key(self, end: str) -> tuple[str, ...]:
        names = []
        while (token := self._tokens.pop()[0]) != end:
            if token not in (".", "["):
                names.append(token.strip("\"'"))
        return tuple(names)

    def _read_value(self, path: KeyPath) -> None:
        opening, self._lines[path] = self._tokens.pop()
        if opening not in ("[", "{"):
            while self._peek() not in ("\n", ",", "]", "}"):
                self._tokens.pop()
            return
        index = 0
        while self._peek() not in ("]", "}"):
            if self._peek() in ("\n", ","):
                self._tokens.pop()
            else:
                self._read_value(path + ((index,) if opening == "[" else self._read_key("=")))
                index += 1
        self._tokens.pop()

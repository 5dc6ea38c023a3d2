"""Keeps a vessel's own chapter from files, and from running or growing without end."""

from collections.abc import Iterable, Iterator, Sized
from math import inf
from time import thread_time
from types import BuiltinMethodType
from typing import Any

from jinja2 import Template, nodes, pass_context
from jinja2.runtime import Context, LoopContext
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.visitor import NodeTransformer

from booklet.support.messages import Notice
from booklet.text.numerals import Numeral

# Of the processor's time, so that a busy computer refuses no chapter.
SECONDS, SECONDS_PER_CONDITION = 3.0, 0.1
MOST_CHARACTERS = 1_000_000
MOST_BLOCKS = 5000
_MOST_BITS = 10_000
_PLAIN_TYPES = (str, Numeral, dict, list, tuple)


class LimitError(Exception):
    """A vessel's own chapter has run too long, or has grown too large."""


class Sandbox(ImmutableSandboxedEnvironment):
    """A Jinja environment for chapters that limits their time and size, and calls only what it was `offered`.

    Arrays and models in the Study have methods that touch files.
    """

    intercepted_binops = frozenset({"+", "*", "**"})
    offered: tuple[object, ...] = ()
    _seconds = _deadline = inf

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.filters |= {"paced": _paced, "bounded": _bounded}

    def run(self, name: str, *, seconds: float | None) -> str:
        """The text of the template `name`. Raises LimitError past `seconds` of work, or if the text grows too long.

        One of our own chapters is given None, and has neither limit.
        """
        self._seconds = seconds or inf
        self._deadline = thread_time() + self._seconds
        pieces, length = [], 0
        for piece in self.get_template(name).generate():
            pieces.append(piece)
            length += len(piece)
            _check_length(length if seconds else 0)
        return "".join(pieces)

    def check_time(self) -> None:
        """Raises LimitError if the chapter has run past its time."""
        if thread_time() > self._deadline:
            raise LimitError(Notice("it has run for more than {seconds:.1f} seconds", seconds=self._seconds))

    def is_safe_callable(self, obj: Any) -> bool:
        """Whether a chapter may call this: a function that was offered, or a method of a loop, a text, a list or a
        dict.
        """
        owner = getattr(obj, "__self__", None)
        is_plain_method = isinstance(obj, BuiltinMethodType) and type(owner) in _PLAIN_TYPES
        return (
            is_plain_method or isinstance(owner, LoopContext) or any(obj is known for known in self.offered)
        )

    def get_template(self, *arguments: Any, **options: Any) -> Template:
        """Loads a template, after checking that the chapter has time left."""
        self.check_time()  # a chapter can loop by including itself
        return super().get_template(*arguments, **options)

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        """The result of +, * or ** in a chapter. Raises LimitError if a number, a text or a list would grow
        too large.
        """
        if isinstance(left, int) and isinstance(right, int):
            bits = left.bit_length() * right if operator == "**" else left.bit_length() + right.bit_length()
            if bits > _MOST_BITS:
                raise LimitError(Notice("a number has grown too large"))
        elif operator == "*":
            for sequence, times in ((left, right), (right, left)):
                _check_length(
                    len(sequence) * times if isinstance(sequence, Sized) and isinstance(times, int) else 0
                )
        return _bounded(super().call_binop(context, operator, left, right))

    def _parse(self, source: str, name: str | None, filename: str | None) -> nodes.Template:
        tree = super()._parse(source, name, filename)
        _Guards().visit(tree)
        tree.set_environment(self)
        return tree


class _Guards(NodeTransformer):
    """Jinja has no hook in a loop or in `~`, so each is passed through a filter."""

    def visit_For(self, loop: nodes.For) -> nodes.Node:
        """Passes a loop's items through the filter that checks the time."""
        loop.iter = _filtered(loop.iter, "paced")
        return self.generic_visit(loop)

    def visit_Concat(self, joined: nodes.Concat) -> nodes.Node:
        """Passes the result of `~` through the filter that checks its length."""
        return _filtered(self.generic_visit(joined), "bounded")


def _filtered(node: nodes.Node, name: str) -> nodes.Filter:
    return nodes.Filter(node, name, [], [], None, None, lineno=node.lineno)


@pass_context
def _paced(context: Context, items: Iterable[object]) -> Iterator[object]:
    for item in items:
        if isinstance(context.environment, Sandbox):
            context.environment.check_time()
        yield item


def _bounded(value: object) -> object:
    _check_length(len(value) if isinstance(value, str | list | tuple) else 0)
    return value


def _check_length(length: int) -> None:
    if length > MOST_CHARACTERS:
        raise LimitError(
            Notice("it has grown past {most_characters:,} characters", most_characters=MOST_CHARACTERS)
        )

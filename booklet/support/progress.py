"""Lets a long calculation say how far it is, without knowing who listens."""

from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from typing import Any, TypeVar

T = TypeVar("T")
listener: ContextVar[Callable[[Sequence[Any], str], Iterable[Any]] | None] = ContextVar(
    "listener", default=None
)


def tracked(steps: Sequence[T], description: str, *, is_long: bool) -> Iterable[T]:
    """The steps, to loop over, with their progress shown if the work `is_long` and anyone is listening."""
    show = listener.get()
    return show(steps, description) if show and is_long else steps

"""What the desk's routes share: the session, the language, forms, pages and the report of a refusal."""

import json
import re
from collections.abc import Callable
from typing import Any, TypeVar

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response

from booklet.desk.session import OpenVessel, Session
from booklet.render.html import template
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice, Text
from booklet.support.quantities import QuantityError, read_quantity
from booklet.support.units import LENGTH, Dimension
from booklet.text.language import DECIMAL_MARKS, Language
from booklet.text.user_language import user_language

T = TypeVar("T")
_MOST_FORM_BYTES = 2_000_000
# Charts carry their colours in style attributes. No script runs but the desk's own files.
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; font-src 'self'; "
    "img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


def session_of(request: Request) -> Session:
    session: Session = request.app.state.session
    return session


def vessel_of(request: Request) -> OpenVessel:
    """The open vessel that a request's address names."""
    vessels, number = session_of(request).vessels, int(request.path_params["number"])
    if number >= len(vessels):
        raise HTTPException(404)
    return vessels[number]


def language_of(request: Request) -> Language:
    """The language that was chosen at the desk, or else the browser's, or else the system's."""
    asked = re.findall(r"(?:^|,)\s*([a-z]{2})", request.headers.get("accept-language", "").lower())
    code = session_of(request).language or next((one for one in asked if one in DECIMAL_MARKS), None)
    return Language(code) if code else user_language()


async def calculated(request: Request, work: Callable[[], T]) -> T:
    """The result of work that reads or writes a folder, which waits its turn."""
    return await session_of(request).calculator.run(work)


async def body_of(request: Request, most: int, too_large: InputError) -> bytes:
    """A request's body. Raises the error `too_large` as soon as it is past `most` bytes."""
    if int(request.headers.get("content-length", 0)) > most:
        raise too_large
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > most:
            raise too_large
    return bytes(body)


class Form:
    """The fields that a page has sent, as JSON."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self.fields = fields

    @classmethod
    async def of(cls, request: Request) -> "Form":
        """The form in a request's body."""
        too_large = refusal(
            Notice("this is too large to be a form"), Notice("Check the file that you chose.")
        )
        try:
            fields = json.loads(await body_of(request, _MOST_FORM_BYTES, too_large) or b"{}")
        except (ValueError, RecursionError):
            raise HTTPException(400) from None
        if not isinstance(fields, dict):
            raise HTTPException(400)
        return cls(fields)

    def text(self, name: str) -> str:
        """A field on one line, or "" if it is empty."""
        value = self.fields.get(name)
        # A lone surrogate could be written to no file.
        return " ".join(value.encode(errors="replace").decode().split()) if isinstance(value, str) else ""

    def texts(self, name: str) -> list[str]:
        """The boxes that are ticked under one name."""
        values = self.fields.get(name, [])
        return [one for one in (values if isinstance(values, list) else [values]) if isinstance(one, str)]

    def figure(self, name: str, label: Text, dimension: Dimension = LENGTH) -> float | None:
        """A field as a figure in our unit, or None if it is empty. It may have a decimal comma, or a unit."""
        return figure_of(self.text(name), label, dimension)


def figure_of(text: str, label: Text, dimension: Dimension = LENGTH) -> float | None:
    """A figure as it was typed, in our unit of its dimension. Raises InputError, which names its field's `label`."""
    if not text:
        return None
    if re.fullmatch(r"[-+−]?(?:\d{1,7}(?:[.,]\d*)?|[.,]\d+)", text, re.ASCII):
        return float(text.replace(",", ".").replace("−", "-"))
    try:
        return read_quantity(text, dimension)
    except QuantityError:
        cause = Notice('{name} is "{cell:.40}", which is not a number', name=label, cell=text)
        raise refusal(cause, Notice("Type a figure, with its unit if it is not the one shown.")) from None


def refusal(cause: str, remedy: str) -> InputError:
    """The error for something wrong in a form, which is in no file."""
    return InputError(Problem("", None, cause, remedy, outside=True))


def html(request: Request, name: str, /, **values: object) -> str:
    """One of the desk's templates, filled in. Every value is escaped."""
    root = session_of(request).root
    return template(f"desk/{name}.html.j2").render(_=language_of(request), root=root, **values)


def page(request: Request, name: str, status: int = 200, /, **values: object) -> Response:
    """The response that is one of the desk's pages, or a part of one."""
    content = html(request, name, **values).encode(errors="replace")
    return HTMLResponse(content, status, {"Content-Security-Policy": _POLICY})


def go_to(address: str) -> Response:
    """The answer to a form that sends the browser to another page."""
    return JSONResponse({"go": address})


def _refused(request: Request, error: Exception) -> Response:
    assert isinstance(error, InputError)
    return _problems(request, error.problems, 422)


def _crashed(request: Request, error: Exception) -> Response:
    """A page that stayed as it was would show an old verdict, so a fault of the program is shown too."""
    # Only its kind is told of a signing, whose error might quote the key.
    words = type(error).__name__ if request.url.path.endswith("/issue") else repr(error)
    cause = Notice("the program failed ({error})", error=words)
    remedy = Notice("Try again. If it fails again, report it with the vessel's folder.")
    return _problems(request, refusal(cause, remedy).problems, 500)


def _problems(request: Request, problems: tuple[Problem, ...], status: int) -> Response:
    is_a_whole_page = request.headers.get("sec-fetch-mode") == "navigate"
    is_a_draft = "/draft/" in request.url.path and "number" in request.path_params
    values = {"problems": problems, "next_save": vessel_of(request).next_save if is_a_draft else None}
    return page(request, "refused" if is_a_whole_page else "parts/refusal", status, **values)


HANDLERS: dict[Any, Callable[[Request, Exception], Response]] = {InputError: _refused, Exception: _crashed}

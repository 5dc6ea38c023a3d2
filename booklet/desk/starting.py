"""The first page: opens a vessel or an example, or starts a new one."""

import tomllib
from pathlib import Path
from typing import Any, get_args

from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.routing import Route

from booklet.desk.web import Form, calculated, go_to, language_of, page, refusal, session_of
from booklet.desk.workplace import is_vessel, subfolders
from booklet.publishing.new_vessel import NewVessel, books_for, new_workbook
from booklet.render.parts.cover import TYPE_NAMES
from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.support.resources import EXAMPLES
from booklet.text.language import DECIMAL_MARKS
from booklet.vessel.kinds import VesselType

_SIZES = {
    "length_overall": Message("Length overall"),
    "breadth": Message("Breadth"),
    "depth": Message("Depth"),
}
_LONGEST_VESSEL, _LONGEST_NAME = 500, 100


async def home(request: Request) -> Response:
    """The vessel that the command named, or else the first page."""
    session = session_of(request)
    return RedirectResponse(f"{session.home.address}/verdicts") if session.home else await start(request)


async def start(request: Request) -> Response:
    session = session_of(request)
    folders = dict.fromkeys((*(one.folder for one in session.vessels), *session.workplace.known_vessels()))
    examples = {one.name: tomllib.loads((one / "vessel.toml").read_text("utf-8")) for one in _examples()}
    values = {"folders": list(folders), "examples": examples, "workplace": session.workplace}
    return page(
        request,
        "start",
        types=TYPE_NAMES,
        sizes=_SIZES,
        books=sorted(books_for("fishing", 0), key=lambda one: language_of(request).say(one.title)),
        **values,
    )


def _examples() -> list[Path]:
    return [folder for folder in subfolders(EXAMPLES) if (folder / "vessel.toml").is_file()]


async def books(request: Request) -> Response:
    """The ids of the rule books that cover a vessel of the type and length that have been typed so far."""
    form = Form(dict(request.query_params))
    try:
        length = form.figure("length_overall", _SIZES["length_overall"])
    except InputError:
        length = None
    choices = books_for(_type(form), length or 0, is_open=form.text("is_open") == "true")
    return JSONResponse([one.id for one in choices if one.covers or not length])


def _type(form: Form) -> VesselType:
    types: dict[str, VesselType] = {one: one for one in get_args(VesselType)}
    return types.get(form.text("type"), "fishing")


async def new(request: Request) -> Response:
    """Makes a new vessel's folder from the answers to the first page's questions."""
    session, form = session_of(request), await Form.of(request)
    sizes: dict[str, Any] = {name: form.figure(name, label) for name, label in _SIZES.items()}
    for name, size in sizes.items():
        if size is None or not 0.1 <= size <= _LONGEST_VESSEL:
            cause = Notice("{name} is missing, or is no vessel's", name=_SIZES[name])
            raise refusal(cause, Notice("Give it in metres."))
    name, rules = form.text("name"), form.texts("rules")
    if not 0 < len(name) <= _LONGEST_NAME:
        raise refusal(Notice("she has no name, or too long a one"), Notice("Give her one."))
    if not rules or not set(rules) <= {one.id for one in books_for(_type(form), 0)}:
        raise refusal(Notice("no rule book is chosen"), Notice("Tick those that she must comply with."))
    vessel = NewVessel(
        name=name,
        type=_type(form),
        rules=tuple(dict.fromkeys(rules)),
        language=form.text("language")
        if form.text("language") in DECIMAL_MARKS
        else language_of(request).code,
        form="hull" if form.text("form") == "hull" else "none" if form.text("form") == "none" else "tables",
        is_open=bool(form.texts("is_open")),
        **sizes,
    )
    folder = await calculated(request, lambda: session.workplace.new_vessel(name, new_workbook(vessel)))
    return go_to(f"{session.open(folder).address}/files")


async def example(request: Request) -> Response:
    """Opens the workplace's copy of an example."""
    session, name = session_of(request), (await Form.of(request)).text("example")
    if (source := next((one for one in _examples() if one.name == name), None)) is None:
        raise refusal(Notice("there is no such example"), Notice("Choose one from the list."))
    folder = await calculated(request, lambda: session.workplace.copy_of_example(source))
    return go_to(f"{session.open(folder).address}/verdicts")


def _typed_folder(text: str) -> Path:
    """A folder as it was typed or pasted. Windows copies a path with quotation marks round it."""
    try:
        folder = Path(text.strip().strip('"').replace("\0", "")).expanduser().absolute()
    except RuntimeError:  # ~ and a name that is no user's
        folder = Path(text)
    return folder.parent if folder.suffix and is_vessel(folder.parent) else folder


async def open_folder(request: Request) -> Response:
    """Opens a vessel's folder, wherever it is on this computer."""
    typed = (await Form.of(request)).fields.get("folder")
    folder = _typed_folder(typed if isinstance(typed, str) else "")
    if not is_vessel(folder):
        remedy = Notice("Choose the folder that holds her workbook or her settings.")
        raise InputError.about(folder, Notice("this is not a vessel's folder"), remedy)
    return go_to(f"{session_of(request).open(folder).address}/verdicts")


async def browse(request: Request) -> Response:
    """Lists the folders in a folder, since a browser cannot tell a page where a file is."""
    folder = _typed_folder(request.query_params.get("folder") or str(session_of(request).workplace.root))
    inside = {one: is_vessel(one) for one in subfolders(folder)}
    return page(request, "browse", folder=folder, inside=inside, is_vessel=is_vessel(folder))


async def choose_language(request: Request) -> Response:
    code = (await Form.of(request)).text("language")
    session_of(request).language = code if code in DECIMAL_MARKS else None
    return JSONResponse({"reload": True})


async def progress(request: Request) -> Response:
    """What the calculator is doing, for a page that is waiting for it."""
    activity = session_of(request).calculator.activity
    return JSONResponse(
        activity and {"text": language_of(request).say(activity.text), "share": activity.share}
    )


ROUTES = [
    Route("/", home),
    Route("/start", start),
    Route("/books", books),
    Route("/browse", browse),
    Route("/progress", progress),
    Route("/new", new, methods=["POST"]),
    Route("/example", example, methods=["POST"]),
    Route("/open", open_folder, methods=["POST"]),
    Route("/language", choose_language, methods=["POST"]),
]

"""A vessel's pages. Each comes at once as a frame, and its script then asks for its part, and again at each save."""

import asyncio
from collections.abc import Callable
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from booklet.desk import files_view, revisions, verdicts_view
from booklet.desk.dropped_files import CONTENTS, words_for
from booklet.desk.files_view import digest_of
from booklet.desk.marking import grid_of, marking_values
from booklet.desk.session import OpenVessel, Session, Snapshot
from booklet.desk.web import calculated, language_of, page, refusal, session_of, vessel_of
from booklet.publishing.freshness import folder_signature
from booklet.reading.record import TableReading
from booklet.support.messages import Message, Notice
from booklet.text.language import Language

TABS = {
    "files": Message("Her files"),
    "verdicts": Message("Verdicts"),
    "documents": Message("Documents"),
    "revisions": Message("Issue"),
}
View = Callable[[Snapshot, OpenVessel, Session, Language], dict[str, Any]]
_PARTS: dict[str, View] = {
    "files": files_view.files,
    "verdicts": verdicts_view.verdicts,
    "provisos": verdicts_view.provisos,
    "cure": verdicts_view.cure,
    "documents": verdicts_view.documents,
    "revisions": revisions.listed,
}
_LOOK_EVERY_SECONDS, _LOOKS = 0.02, 1000


async def frame(request: Request) -> Response:
    name = request.path_params["tab"]
    if name not in (*TABS, "cure"):
        raise HTTPException(404)
    return page(
        request,
        "vessel",
        vessel=vessel_of(request),
        tabs=TABS,
        tab=name,
        contents=CONTENTS,
        words_for=words_for,
    )


async def part(request: Request) -> Response:
    """The changing part of a page, with the version of the folder that it shows."""
    name, vessel = request.path_params["part"], vessel_of(request)
    if name not in _PARTS:
        raise HTTPException(404)

    def work() -> Response:
        now = vessel.snapshot()
        values = _PARTS[name](now, vessel, session_of(request), language_of(request))
        response = page(request, f"parts/{name}", vessel=vessel, now=now, **values)
        response.headers["X-Version"] = now.version
        return response

    return await calculated(request, work)


async def version(request: Request) -> Response:
    """The folder's version, as soon as it is not the one in the query, or after some twenty seconds."""
    folder = vessel_of(request).folder
    for _ in range(_LOOKS):
        now = await run_in_threadpool(folder_signature, folder)
        if now != request.url.query or await request.is_disconnected():
            break
        await asyncio.sleep(_LOOK_EVERY_SECONDS)
    return PlainTextResponse(now)


def table_asked_for(request: Request, now: Snapshot) -> TableReading:
    """The table that a request's query names, by its kind and its file. No other file can be shown or marked."""
    wanted = (request.query_params.get("table"), request.query_params.get("file"))
    for reading in now.record.tables:
        if (reading.context.schema.name, reading.context.file) == wanted:
            if request.query_params.get("content") not in (None, digest_of(reading)):
                cause = Notice("this file has changed since the page was shown")
                raise refusal(cause, Notice("Go back to her files, and mark it again."))
            return reading
    raise refusal(Notice("that table is no longer in her folder"), Notice("Go back to her files."))


async def marking_page(request: Request) -> Response:
    vessel = vessel_of(request)

    def work() -> Response:
        values = marking_values(table_asked_for(request, vessel.snapshot()), language_of(request))
        return page(request, "marking", vessel=vessel, tabs=TABS, tab="files", **values)

    return await calculated(request, work)


async def grid(request: Request) -> Response:
    vessel, query = vessel_of(request), request.query_params
    index = int(query["page"]) if query.get("page", "").isdecimal() else 0

    def work() -> Response:
        reading = table_asked_for(request, vessel.snapshot())
        return JSONResponse(grid_of(reading, index, query.get("separator"), language_of(request)))

    return await calculated(request, work)


ROUTES = [
    Route("/vessel/{number:int}/version", version),
    Route("/vessel/{number:int}/marking", marking_page),
    Route("/vessel/{number:int}/grid", grid),
    Route("/vessel/{number:int}/part/{part}", part),
    Route("/vessel/{number:int}/{tab}", frame),
]

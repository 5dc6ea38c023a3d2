"""Starts the desk's server, and stops it."""

import gc
import mimetypes
import os
import secrets
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import uvicorn
from starlette.applications import Starlette
from starlette.responses import FileResponse
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from booklet.charts.chart_worker import ChartWorker
from booklet.desk import changing, documents, starting, viewing
from booklet.desk.guard import Guard
from booklet.desk.session import Session
from booklet.desk.web import HANDLERS
from booklet.desk.workplace import Workplace
from booklet.publishing.loopback import HOST, listening
from booklet.support.resources import FONTS, TEMPLATES
from booklet.text.user_language import user_language

# The short commands hardly collect garbage at all, and the desk runs all day.
_GC_THRESHOLD = 50_000


def application(session: Session, port: int) -> ASGIApp:
    """The desk's pages under the session's token, behind the guard that refuses every other request."""
    routes = [
        *starting.ROUTES,
        *changing.ROUTES,
        *documents.ROUTES,
        *viewing.ROUTES,
        Route("/booklet.css", lambda _: FileResponse(TEMPLATES / "booklet.css", media_type="text/css")),
        Mount("/static", StaticFiles(directory=TEMPLATES / "desk/static")),
        Mount("/fonts", StaticFiles(directory=FONTS)),
    ]
    app = Starlette(routes=[Mount(session.root, routes=routes)], exception_handlers=HANDLERS)
    app.state.session = session
    return Guard(app, session.token, port)


def serve(folder: Path, port: int | None, announce: Callable[[str], None], *, opens_browser: bool) -> None:
    """Serves the desk until interrupted, and gives `announce` its address. `folder` is a vessel's, or holds vessels."""
    workplace, first = Workplace.starting_in(folder)
    gc.set_threshold(_GC_THRESHOLD)
    # Windows keeps media types in its registry, where these may be wrong, and a browser then refuses the files.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    with listening(port) as listener, ChartWorker(processes=2) as chart_worker:
        language = user_language().code if "BOOKLET_LANG" in os.environ else None
        session = Session(workplace, secrets.token_urlsafe(24), chart_worker, language)
        session.home = session.open(first) if first else None
        port = listener.getsockname()[1]
        address = f"http://{HOST}:{port}{session.root}/"
        # Nothing is logged: the address holds the token.
        config = uvicorn.Config(
            application(session, port),
            log_config=None,
            log_level="critical",
            access_log=False,
            lifespan="off",
            proxy_headers=False,
            server_header=False,
            ws="none",
            timeout_graceful_shutdown=1,
        )
        announce(address)
        if opens_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])
        session.calculator.stop()

"""Serves a vessel's draft on loopback, and makes it again when a file is saved. Nothing is written."""

import gc
import secrets
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from mimetypes import guess_type
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from booklet.charts.chart_worker import ChartWorker
from booklet.publishing.freshness import folder_signature
from booklet.publishing.loopback import HOST, listening
from booklet.publishing.pipeline import build_time, load_vessel
from booklet.render.edition import Edition, makers
from booklet.render.html import template
from booklet.results.study import study_of
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice
from booklet.text.user_language import user_language

_LOOK_EVERY_SECONDS, _LONGEST_WAIT_SECONDS = 0.03, 20


class Preview:
    """A vessel's draft, kept in memory for the browser.

    `version` changes with every save. Each file is made when it is first asked for.
    """

    def __init__(self, folder: Path, language: str | None, chart_worker: ChartWorker) -> None:
        # One for every version, so that a save redraws only the charts it changes.
        self._chart_worker = chart_worker
        self.folder, self.language, self.version = folder, language, secrets.token_hex(8)
        self.changed, self._making = threading.Condition(), threading.Lock()
        self._made_for, self._signature = "", folder_signature(folder)
        self._makers: dict[str, Callable[[], bytes]] = {}

    def watch(self, stop: threading.Event) -> None:
        """Watches the vessel's folder until `stop` is set, and takes a new `version` whenever a file changes."""
        while not stop.wait(_LOOK_EVERY_SECONDS):
            if (signature := folder_signature(self.folder)) != self._signature:
                with self.changed:
                    self._signature, self.version = signature, secrets.token_hex(8)
                    self.changed.notify_all()

    def wait_past(self, version: str) -> str:
        """Waits up to 20 seconds for the preview's version to differ from this one, and gives the version then."""
        with self.changed:
            self.changed.wait_for(lambda: self.version != version, _LONGEST_WAIT_SECONDS)
            return self.version

    def file(self, name: str) -> tuple[str, bytes] | None:
        """The media type and content of one of the draft's files, or None if it has no such file.

        While the input is unusable, every name gives the page of errors.
        """
        with self._making:
            version = self.version
            try:
                if self._made_for != version:
                    vessel = load_vessel(self.folder)
                    edition = Edition(self.language or vessel.settings.language, "a4", build_time())
                    self._makers = makers(study_of(vessel), edition, self._chart_worker)
                    self._made_for = version
                if name not in self._makers:
                    return None
                content = self._makers[name]()
            except InputError as error:
                name, content = "index.html", self._error_page(*error.problems)
            except Exception as error:  # a page that stayed as it was would show an old verdict
                problem = Problem(
                    ".",
                    None,
                    Notice("the preview stopped ({error})", error=repr(error)),
                    Notice("Run `booklet build` on this folder."),
                )
                name, content = "index.html", self._error_page(problem)
        if name.endswith(".html"):
            return "text/html; charset=utf-8", reloading(content, "/version", version)
        return guess_type(name)[0] or "application/octet-stream", content

    def _error_page(self, *problems: Problem) -> bytes:
        return (
            template("preview/errors.html.j2")
            .render(_=user_language(), folder=str(self.folder), problems=problems)
            .encode(errors="replace")
        )


def reloading(page: bytes, address: str, version: str) -> bytes:
    """A web page that reloads itself once the `address` answers with another `version` than its own."""
    nonce = secrets.token_hex(8)
    allowed = "connect-src 'self'" + ("" if b"script-src" in page[:1000] else f"; script-src 'nonce-{nonce}'")
    script = template("preview/reload.html.j2").render(nonce=nonce, address=address, version=version)
    head, end, tail = page.replace(
        b"default-src 'none'", f"default-src 'none'; {allowed}".encode(), 1
    ).rpartition(b"</body>")
    return head + script.encode() + end + tail


class _Handler(BaseHTTPRequestHandler):
    def __init__(self, preview: Preview, *arguments: Any) -> None:
        self.preview = preview
        super().__init__(*arguments)

    def do_GET(self) -> None:
        """Answers a request addressed to this computer with a file of the draft, or at /version with its
        next version.
        """
        # Another site's name can be made to point at loopback, to read the booklet through the browser.
        if self.headers.get("Host", "").partition(":")[0] not in (HOST, "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN)
            return
        address = urlsplit(self.path)
        if address.path == "/version":
            found: tuple[str, bytes] | None = ("text/plain", self.preview.wait_past(address.query).encode())
        else:
            found = self.preview.file(address.path.removeprefix("/") or "index.html")
        if found is None:
            self.send_error(HTTPStatus.NOT_FOUND)
            return
        with suppress(ConnectionError):
            self.send_response(HTTPStatus.OK)
            for header in (
                ("Content-Type", found[0]),
                ("Content-Length", str(len(found[1]))),
                ("Cache-Control", "no-store"),
            ):
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(found[1])
        gc.collect(1)

    def log_message(self, format: str, *arguments: Any) -> None:
        """Logs nothing: requests are not worth a line in the terminal."""


def serve(folder: Path, language: str | None, port: int | None, announce: Callable[[str], None]) -> None:
    """Serves a vessel's draft to a browser on this computer until interrupted, and gives `announce` its address.

    With no `port`, it takes the first of the usual ones that is free.
    """
    if not folder.is_dir():
        load_vessel(folder)  # for its error
    # A second process's import is paid for once, and then shortens the wait after every save.
    with ChartWorker(processes=2) as chart_worker:
        _serve(Preview(folder, language, chart_worker), port, announce)


def _serve(preview: Preview, port: int | None, announce: Callable[[str], None]) -> None:
    stop, listener = threading.Event(), listening(port)
    server = ThreadingHTTPServer(listener.getsockname(), partial(_Handler, preview), bind_and_activate=False)
    server.socket.close()
    server.socket = listener
    threading.Thread(target=preview.watch, args=(stop,), daemon=True).start()
    with server, suppress(KeyboardInterrupt):
        announce(f"http://{HOST}:{listener.getsockname()[1]}/")
        server.serve_forever()
    stop.set()

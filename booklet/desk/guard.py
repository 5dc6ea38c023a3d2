"""Refuses every request that does not come from the desk's own pages, before anything else sees it."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from booklet.publishing.loopback import HOST

_HEADERS = {
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}
_REFUSAL = (
    "Open the desk at the address that its window shows. The address changes each time that it starts.\n"
    "Abra el escritorio en la dirección que muestra su ventana. La dirección cambia cada vez que se inicia.\n"
)


class Guard:
    """Lets a request through only if it has the token, names this computer, and comes from no other site."""

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app, self._token = app, token.encode()
        self._hosts = {f"{HOST}:{port}", f"localhost:{port}"}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        app = self._app if self._allows(scope) else PlainTextResponse(_REFUSAL, 403)
        await app(scope, receive, send_with_headers)

    def _allows(self, scope: Scope) -> bool:
        headers, token = Headers(scope=scope), scope["path"].removeprefix("/").partition("/")[0]
        # Another site's name can be made to point at loopback, so the host's name counts as well as the origin.
        host = headers.get("host", "")
        is_own_origin = headers.get("origin", f"http://{host}") == f"http://{host}"
        is_read = scope["method"] in ("GET", "HEAD")
        return (
            secrets.compare_digest(token.encode(errors="replace"), self._token)
            and host in self._hosts
            and is_own_origin
            and (is_read or headers.get("sec-fetch-site", "same-origin") == "same-origin")
        )

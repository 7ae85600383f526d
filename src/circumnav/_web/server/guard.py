"""Keep other web sites from using the server, and the page from using other sites."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from circumnav._web.page_files import POLICY
from circumnav._web.questions import MAX_FILE_BYTES

# Files come as base64, which is a third longer. The rest is room for the fields.
MAX_REQUEST_BYTES = MAX_FILE_BYTES * 14 // 10

_HEADERS = {
    "content-security-policy": f"{POLICY}; frame-ancestors 'none'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "cache-control": "no-cache",
}


class Guard:
    """Refuses a request by its headers alone, before any of its body is read."""

    def __init__(self, app: ASGIApp, port: int) -> None:
        self._app = app
        self._hosts = [f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = self._refusal(scope) if scope["type"] == "http" else None
        await (refusal or self._app)(scope, receive, send_with_headers)

    def _refusal(self, scope: Scope) -> Response | None:
        headers = Headers(scope=scope)
        host = headers.get("host", "").lower()
        if host not in self._hosts:
            return _refused(403, f"This server answers only to http://{self._hosts[0]}/")
        if headers.get("origin", f"http://{host}") != f"http://{host}":
            return _refused(403, "This server answers only its own page.")
        if "transfer-encoding" in headers:
            return _refused(411, "A request must state its length.")
        if int(headers.get("content-length", 0)) > MAX_REQUEST_BYTES:
            return _refused(413, f"A request may have at most {MAX_REQUEST_BYTES:,} bytes.")
        media_type = headers.get("content-type", "").partition(";")[0].strip().lower()
        if scope["method"] == "POST" and media_type != "application/json":
            return _refused(415, "A question must be JSON.")
        return None


def _refused(status: int, text: str) -> Response:
    return PlainTextResponse(text, status, headers={"connection": "close"})

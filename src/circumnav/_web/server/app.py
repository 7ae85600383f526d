"""The server: the page's files, and two addresses that take its questions."""

import asyncio
import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import PurePath

import uvicorn
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response, StreamingResponse
from starlette.routing import Route

from circumnav._web.page_files import MEDIA_TYPES, page_files
from circumnav._web.server.guard import Guard
from circumnav._web.server.lane import Lane

_SECONDS_TO_SHUT_DOWN = 1


def serve(listening: socket.socket) -> None:
    """Until the process is interrupted."""
    config = uvicorn.Config(
        _Server().application(port=listening.getsockname()[1]),
        log_level="critical",
        ws="none",
        proxy_headers=False,
        timeout_graceful_shutdown=_SECONDS_TO_SHUT_DOWN,
    )
    uvicorn.Server(config).run([listening])


class _Server:
    def __init__(self) -> None:
        self._files = page_files()
        # Places are looked up in a lane of their own, so that typing never waits for a search.
        self._lanes = {"search": Lane(), "typing": Lane()}
        self._asking: set[asyncio.Task[None]] = set()

    def application(self, port: int) -> Starlette:
        routes = [
            Route("/ask/{lane}", self._ask, methods=["POST"]),
            Route("/", self._file),
            Route("/{name}", self._file),
        ]
        guard = Middleware(Guard, port=port)
        return Starlette(routes=routes, middleware=[guard], lifespan=self._with_workers)

    @asynccontextmanager
    async def _with_workers(self, _: Starlette) -> AsyncIterator[None]:
        try:
            for lane in self._lanes.values():
                await lane.start()
            yield
        finally:
            for lane in self._lanes.values():
                await lane.close()

    async def _file(self, request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        if name not in self._files:
            return PlainTextResponse("Not Found", 404)
        return Response(self._files[name], media_type=MEDIA_TYPES[PurePath(name).suffix])

    async def _ask(self, request: Request) -> Response:
        lane = self._lanes.get(request.path_params["lane"])
        if lane is None:
            return PlainTextResponse("Not Found", 404)
        try:
            question = await request.body()
        except ClientDisconnect:
            return Response(status_code=400)
        return StreamingResponse(self._lines(lane, question), media_type="application/x-ndjson")

    async def _lines(self, lane: Lane, question: bytes) -> AsyncIterator[bytes]:
        """The progress, and then the reply. A page cancels by closing the connection."""
        lines: asyncio.Queue[bytes] = asyncio.Queue()
        # A task of its own can finish stopping the worker after this request has ended.
        asking = asyncio.create_task(lane.ask(question, lines.put_nowait))
        self._asking.add(asking)
        asking.add_done_callback(self._asking.discard)
        asking.add_done_callback(lambda _: lines.put_nowait(b""))
        try:
            while line := await lines.get():
                yield line
        finally:
            asking.cancel()

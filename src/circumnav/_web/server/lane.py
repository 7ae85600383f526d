"""The server's side of a worker process, which answers one question at a time."""

import asyncio
import json
import os
import signal
import sys
from asyncio.subprocess import PIPE, Process
from collections.abc import Callable
from contextlib import suppress

_LONGEST_LINE = 1 << 30
_SECONDS_TO_STOP = 1
_DIED = "The search stopped before it was done. It may have run out of memory."
_REPLY_OF_THE_DEAD = json.dumps({"reply": {"error": {"field": "", "message": [{"text": _DIED}]}}})


class Lane:
    """If its worker dies or will not stop, the next question gets a new one."""

    def __init__(self) -> None:
        self._process: Process | None = None
        self._turn = asyncio.Lock()

    async def start(self) -> Process:
        if self._process is None or self._process.returncode is not None:
            self._process = await asyncio.create_subprocess_exec(
                *(sys.executable, "-P", "-m", "circumnav._web.server.worker"),
                # So that it runs the same copy of the package as the server does.
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
                stdin=PIPE,
                stdout=PIPE,
                limit=_LONGEST_LINE,
                start_new_session=True,  # Ctrl-C is for the server, which then ends its workers.
            )
        return self._process

    async def ask(self, question: bytes, tell: Callable[[bytes], None]) -> None:
        """Tell each line that the worker writes, up to its reply. Cancel this to stop the work."""
        async with self._turn:
            process = await self.start()
            assert process.stdin is not None
            # In JSON a newline is only ever a space.
            process.stdin.write(question.replace(b"\n", b" ") + b"\n")
            try:
                await self._relay(process, tell)
            except asyncio.CancelledError:
                await self._interrupt(process)
                raise

    async def close(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            with suppress(ProcessLookupError):
                process.kill()
            await process.wait()

    async def _relay(self, process: Process, tell: Callable[[bytes], None]) -> None:
        assert process.stdout is not None
        while (line := await process.stdout.readline()).endswith(b"\n"):
            tell(line)
            if line.startswith(b'{"reply"'):
                return
        await self.close()
        tell(_REPLY_OF_THE_DEAD.encode() + b"\n")

    async def _interrupt(self, process: Process) -> None:
        """Ask first, so that the worker keeps the files that it has read."""
        try:
            process.send_signal(signal.SIGINT)
            await asyncio.wait_for(self._relay(process, lambda _: None), _SECONDS_TO_STOP)
        except (TimeoutError, ProcessLookupError, ValueError):  # Windows has no such signal.
            await self.close()

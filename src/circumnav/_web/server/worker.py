"""A worker process. It reads a question from each line, and writes its progress and its reply.

Each line that it writes is JSON, with the key `progress` or `reply`. SIGINT drops the question
in hand, and the worker goes on with all that it has read.
"""

import gc
import json
import signal
import sys
import time
from collections.abc import Callable
from types import FrameType

from circumnav._progress import listener

_SECONDS_BETWEEN_REPORTS = 0.1


class _Worker:
    def __init__(self) -> None:
        self._may_stop = False
        self._last_report = 0.0

    def serve(self) -> None:
        signal.signal(signal.SIGINT, self._interrupt)
        # Only now, since a question may be cancelled while this still loads.
        from circumnav._web.answering import answer

        listener.set(self._report)
        # A search makes millions of small objects and no cycles, so collecting only costs time.
        gc.set_threshold(1_000_000)
        while question := sys.stdin.buffer.readline():
            _write(f'{{"reply": {self._reply(answer, question)}}}')

    def _reply(self, answer: Callable[[str], str], question: bytes) -> str:
        self._last_report = time.monotonic()
        try:
            self._may_stop = True
            reply = answer(question.decode(errors="replace"))
            self._may_stop = False
        except KeyboardInterrupt:
            return "null"
        return reply

    def _interrupt(self, _number: int, _frame: FrameType | None) -> None:
        if self._may_stop:
            self._may_stop = False
            raise KeyboardInterrupt

    def _report(self, stage: str, done: int, total: int) -> None:
        if time.monotonic() - self._last_report >= _SECONDS_BETWEEN_REPORTS:
            self._last_report = time.monotonic()
            _write(json.dumps({"progress": {"stage": stage, "done": done, "total": total}}))


def _write(line: str) -> None:
    sys.stdout.buffer.write(line.encode() + b"\n")
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    try:
        _Worker().serve()
    except BrokenPipeError:  # The server has gone.
        sys.stdout = sys.stderr

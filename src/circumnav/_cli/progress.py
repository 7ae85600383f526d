"""What a terminal shows during long work: a bar, and a word if nothing is compiled."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING

from circumnav._cli.messages import report
from circumnav._progress import listener
from circumnav._search.two_way import search as two_way

if TYPE_CHECKING:
    import rich.progress

_PATIENCE_SECONDS = 1.0


@contextmanager
def terminal_progress() -> Iterator[None]:
    """Listen to the reports of the work done within."""
    bar = _Bar()
    token = listener.set(bar.update if sys.stderr is not None and sys.stderr.isatty() else None)
    try:
        yield
    finally:
        listener.reset(token)
        bar.close()


class _Bar:
    def __init__(self) -> None:
        self._due = time.monotonic() + _PATIENCE_SECONDS
        self._display: rich.progress.Progress | None = None
        self._stage = ""

    def update(self, stage: str, done: int, total: int) -> None:
        if time.monotonic() < self._due:
            return
        if self._display is None:
            mention_if_interpreted()
            self._display = _new_display()
            self._display.start()
        if stage != self._stage:
            self._stage = stage
            for task in self._display.task_ids:
                self._display.remove_task(task)
            self._display.add_task(stage, total=total or None)
        # Compiled loops hold up rich's own refresh thread.
        self._display.update(self._display.task_ids[0], completed=done, refresh=True)
        self._due = time.monotonic() + 0.1

    def close(self) -> None:
        if self._display is not None:
            self._display.stop()


def _new_display() -> "rich.progress.Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

    columns = ("{task.description}", BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    return Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)


def engine_name() -> str:
    return "interpreted" if two_way.__file__.endswith(".py") else "compiled"


@cache  # Once is enough.
def mention_if_interpreted() -> None:
    if engine_name() == "interpreted" and sys.stderr is not None and sys.stderr.isatty():
        report(
            "this is slow because no C compiler worked when circumnav was installed. Install one,"
            " then run `pip install --force-reinstall --no-cache-dir .` in the clone, or with uv"
            " `uv tool install --reinstall --no-cache .`"
        )

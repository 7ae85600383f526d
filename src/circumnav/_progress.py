"""How long work reports on itself. The command listens, and shows a bar."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Called with the stage, the work done, and the stage's total work (0 if unknown).
Listener = Callable[[str, int, int], None]
listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report(stage: str, done: int = 0, total: int = 0) -> None:
    """This also lets Ctrl-C stop a compiled loop, as calling any Python function does."""
    if show := listener.get():
        show(stage, done, total)


@contextmanager
def holding(stage: str, done: int, total: int) -> Iterator[None]:
    """While one of several steps is done, report this in place of the step's own stages."""
    show = listener.get()
    if show is None or total < 2:
        yield
        return
    show(stage, done, total)
    token = listener.set(lambda *_: show(stage, done, total))
    try:
        yield
    finally:
        listener.reset(token)

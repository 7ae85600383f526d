"""How long work reports on itself. The command listens, and shows a bar."""

from collections.abc import Callable
from contextvars import ContextVar

# Called with the stage, the work done, and the stage's total work (0 if unknown).
Listener = Callable[[str, int, int], None]
listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report(stage: str, done: int = 0, total: int = 0) -> None:
    """This also lets Ctrl-C stop a compiled loop, as calling any Python function does."""
    if show := listener.get():
        show(stage, done, total)

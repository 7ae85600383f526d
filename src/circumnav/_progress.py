"""How long work reports on itself."""

from collections.abc import Callable

# Called with the stage, the work done, and the stage's total work (0 if unknown).
Progress = Callable[[str, int, int], None]


def silent(stage: str, done: int, total: int) -> None:
    """Shows nothing. Calling any Python function lets Ctrl-C stop a compiled loop."""

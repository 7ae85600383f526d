"""Text for a person: messages on standard error, and the width to which output is wrapped."""

import os
import sys
from typing import TextIO

from circumnav._errors import printable
from circumnav._writers.columns import wrapped


def report(message: str) -> None:
    if sys.stderr is not None:
        width = width_of(sys.stderr) if sys.stderr.isatty() else None
        lines = wrapped(f"circumnav: {printable(message)}", width, later="  ")
        print(*lines, sep="\n", file=sys.stderr, flush=True)


def say(text: str) -> None:
    print(*wrapped(printable(text), width_of(sys.stdout)), sep="\n")


def width_of(stream: TextIO) -> int | None:
    """None for a file or a pipe, unless COLUMNS is set."""
    try:
        return (
            max(int(os.environ.get("COLUMNS") or os.get_terminal_size(stream.fileno())[0]), 0)
            or None
        )
    except (OSError, ValueError):
        return None

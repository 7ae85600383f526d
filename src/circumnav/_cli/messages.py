"""Text for a person: messages on standard error, and the width to which output is wrapped."""

import shutil
import sys
from typing import TextIO

from circumnav._errors import printable
from circumnav._writers.columns import wrapped


def report(message: str) -> None:
    if sys.stderr is not None:
        lines = wrapped(f"circumnav: {printable(message)}", width_of(sys.stderr), later="  ")
        print(*lines, sep="\n", file=sys.stderr, flush=True)


def say(text: str) -> None:
    print(*wrapped(printable(text), width_of(sys.stdout)), sep="\n")


def width_of(stream: TextIO) -> int | None:
    """None for a file or a pipe, whose lines are never wrapped."""
    return shutil.get_terminal_size().columns if stream.isatty() else None

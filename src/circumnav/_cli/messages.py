"""Text for a person: messages on standard error, and the width to which output is wrapped."""

import shutil
import sys
from typing import TextIO

from circumnav._cli.flags import as_flag
from circumnav._errors import printable
from circumnav._messages import spelled
from circumnav._writers.columns import wrapped


def report(message: str) -> None:
    if sys.stderr is not None:
        lines = wrapped(f"circumnav: {_as_shown(message)}", width_of(sys.stderr), later="  ")
        print(*lines, sep="\n", file=sys.stderr, flush=True)


def say(text: str) -> None:
    print(*wrapped(_as_shown(text), width_of(sys.stdout)), sep="\n")


def width_of(stream: TextIO) -> int | None:
    """None for a file or a pipe, whose lines are never wrapped."""
    return shutil.get_terminal_size().columns if stream.isatty() else None


def _as_shown(message: str) -> str:
    return printable(spelled(message, as_flag))

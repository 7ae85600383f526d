"""Messages on standard error."""

import sys

from circumnav._errors import printable


def report(message: str) -> None:
    if sys.stderr is not None:
        print(f"circumnav: {printable(message)}", file=sys.stderr, flush=True)

"""Whether the hot loops are compiled, and what to do if they are not."""

import sys
from functools import cache

from circumnav._cli.messages import report
from circumnav._search.two_way import search as two_way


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

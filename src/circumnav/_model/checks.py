"""Check a caller's values, before compiled code sees them."""

from collections.abc import Iterable
from itertools import islice
from operator import index
from typing import Any

from circumnav._errors import mismatch, quoted
from circumnav._globe.place import HEADINGS


def integer(value: Any, where: str, lowest: int, highest: int) -> int:
    try:
        if not isinstance(value, bool) and lowest <= index(value) <= highest:
            return index(value)
    except TypeError:
        pass
    raise mismatch(where, quoted(value), f"an integer from {lowest:,} to {highest:,}")


def collection(values: Any, where: str, limit: int) -> list[Any]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise mismatch(where, quoted(values), "a list or another collection")
    items = list(islice(values, limit + 1))
    if len(items) > limit:
        raise mismatch(where, f"more than {limit:,}", "at most that many")
    return items


def heading_of(direction: Any, where: str) -> int:
    for name, heading in HEADINGS.items():
        if isinstance(direction, str) and direction == name:
            return heading
    raise mismatch(where, quoted(direction), "'east' or 'west'")

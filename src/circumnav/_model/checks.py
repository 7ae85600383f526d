"""Check a caller's values, before compiled code sees them."""

from collections.abc import Iterable
from itertools import islice
from operator import index
from typing import Any

from circumnav._errors import mismatch, quoted
from circumnav._globe.place import HEADINGS
from circumnav._messages import Option, cure, parts_of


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
    expected = "'east' or 'west'" + near_choice(direction, HEADINGS, where)
    raise mismatch(where, quoted(direction), expected)


def near_choice(value: Any, choices: Iterable[str], where: str) -> str:
    """The end of a message: the cure for an option's value that may be mistyped."""
    from difflib import get_close_matches

    named = parts_of(where)[0]
    near = get_close_matches(value.lower(), choices, n=1) if isinstance(value, str) else []
    return cure(**{named.name: near[0]}) if near and isinstance(named, Option) else ""

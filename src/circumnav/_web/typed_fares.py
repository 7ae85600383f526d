"""Typed fares are read as a table, so messages name its lines. The page has boxes instead."""

import re
from collections.abc import Sequence

from circumnav._tables.opening import GIVEN_FARES
from circumnav._web.fields import fare_field
from circumnav._web.questions import TypedFare

_MENTION = re.compile(rf"{GIVEN_FARES}(?:, line ([0-9]+))?")
_FIRST_LINE = 2  # Under the header.


def field_at_fault(message: str, fares: Sequence[TypedFare]) -> str | None:
    """The box that a message begins with. If it is about them all, that is the last one."""
    mention = _MENTION.match(message)
    if not (mention and fares):
        return None
    fare = _fare_in(mention, fares) or fares[-1]
    return fare_field(fare.origin, fare.destination)


def with_legs_for_lines(text: str, fares: Sequence[TypedFare]) -> str:
    def named(mention: re.Match[str]) -> str:
        fare = _fare_in(mention, fares)
        return f"{fare.origin} to {fare.destination}" if fare else "the typed fares"

    return _MENTION.sub(named, text)


def _fare_in(mention: re.Match[str], fares: Sequence[TypedFare]) -> TypedFare | None:
    position = int(mention[1] or 0) - _FIRST_LINE
    return fares[position] if 0 <= position < len(fares) else None

"""Typed fares are read as a table, so messages name its lines. The page has boxes instead."""

import re
from collections.abc import Sequence

from circumnav._messages import Message, Option, parts_of
from circumnav._tables.opening import GIVEN_FARES
from circumnav._web.fields import fare_field
from circumnav._web.questions import TypedFare

_START = re.compile(rf"{GIVEN_FARES}(?:, line ([0-9]+))?")
_LINE = re.compile(rf"(?:{GIVEN_FARES}, )?\bline ([0-9]+)")
_FIRST_LINE = 2  # Under the header.
_ONLY_FOR_FILES = ("columns", "where", "skip_bad", "skip_unknown")


def field_at_fault(message: str, fares: Sequence[TypedFare]) -> str | None:
    """The box that a message begins with. If it is about them all, that is the last one."""
    start = _START.match(message)
    if not (start and fares):
        return None
    fare = _fare_in(start, fares) or fares[-1]
    return fare_field(fare.origin, fare.destination)


def about_boxes(message: str, fares: Sequence[TypedFare]) -> str:
    """A message on typed fares, with legs for lines, and without advice that only fits a file."""
    if not (fares and _START.match(message)):
        return message

    def leg(line: re.Match[str]) -> str:
        fare = _fare_in(line, fares)
        return f"{fare.origin} to {fare.destination}" if fare else line[0]

    parts: list[str | Option] = []
    for part in parts_of(message):
        if isinstance(part, str):
            text = _LINE.sub(leg, part).replace(GIVEN_FARES, "the typed fares")
            parts.append(re.sub(r"\brow(s? in all)", r"leg\1", text))
        elif part.name in _ONLY_FOR_FILES:
            return _without_last_clause(parts)
        else:
            parts.append(part)
    return Message.of(*parts)


def _without_last_clause(parts: Sequence[str | Option]) -> str:
    for position in reversed(range(len(parts))):
        part = parts[position]
        if isinstance(part, str) and "; " in part:
            return Message.of(*parts[:position], part.rpartition("; ")[0])
    return Message.of(*parts)


def _fare_in(line: re.Match[str], fares: Sequence[TypedFare]) -> TypedFare | None:
    position = int(line[1] or 0) - _FIRST_LINE
    return fares[position] if 0 <= position < len(fares) else None

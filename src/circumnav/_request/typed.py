"""From what was typed after a flag or in a field, to the argument that Python would give.

Each function takes the texts of one option, since a flag may repeat. Text that is not understood
is passed on as it is, for the option's check to say what it expected.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from circumnav._errors import mismatch, quoted


class TypedList(str):
    """Places with commas between them. Parting them has to wait for the airports."""


def last(texts: Sequence[str], where: str) -> Any:
    return texts[-1]


def each(texts: Sequence[str], where: str) -> list[str]:
    return list(texts)


def whole_number(texts: Sequence[str], where: str) -> int | str:
    try:
        return int(texts[-1])
    except ValueError:
        return texts[-1]


def hours(texts: Sequence[str], where: str) -> float | str:
    try:
        return float(re.sub(r",(?=[0-9]{1,2}$)", ".", texts[-1]))
    except ValueError:
        return texts[-1]


def names(texts: Sequence[str], where: str) -> list[str]:
    lists = [[name.strip() for name in text.split(",") if name.strip()] for text in texts]
    if not all(lists):
        raise mismatch(where, "nothing", "names with commas between them")
    return [name for one in lists for name in one]


def places(texts: Sequence[str], where: str) -> list[TypedList]:
    names(texts, where)  # Refuses an empty list.
    return [TypedList(text) for text in texts]


def columns(texts: Sequence[str], where: str) -> dict[str, list[str]]:
    headers: dict[str, list[str]] = {}
    for text in texts:
        role, equals, header = map(str.strip, text.partition("="))
        if not equals:
            raise mismatch(where, quoted(text), "ROLE=HEADER, as in fare=Total")
        headers.setdefault(role, []).append(header)
    return headers


def fill(texts: Sequence[str], where: str) -> dict[str, str]:
    """From `from=LHR, date=2027-03-01`. A comma may also be a part of a value."""
    pieces = re.split(r";|,(?= *\w+ *=)", ";".join(texts))
    return _pairs(pieces, where, "ROLE=VALUE, as in from=LHR", "value", "role")


def rates(texts: Sequence[str], where: str) -> dict[str, str]:
    """From `USD=0.79, JPY=0.005`. A comma before a digit is a part of its number."""
    pieces = re.split(r";|,(?![0-9])", ";".join(texts))
    return _pairs(pieces, where, "CODE=RATE, as in USD=0.79", "rate", "currency")


def _pairs(pieces: list[str], where: str, form: str, what: str, of_what: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for piece in filter(str.strip, pieces):
        key, equals, value = map(str.strip, piece.partition("="))
        if not equals:
            raise mismatch(where, quoted(piece.strip()), form)
        if pairs.setdefault(key, value) != value:
            found = f"two {what}s for {quoted(key)}"
            raise mismatch(where, found, f"one {what} for each {of_what}")
    return pairs


def pairs_in(argument: Mapping[str, Any]) -> list[tuple[str, Any]]:
    """One for each time that its flag would be given. A key may have a list of values."""
    lists = {key: one if isinstance(one, list) else [one] for key, one in argument.items()}
    return [(key, one) for key in lists for one in lists[key]]


def texts_for(value: Any) -> list[str]:
    """The other way: from an argument, to what would be typed for it."""
    if isinstance(value, Mapping):
        return [f"{key}={one}" for key, one in pairs_in(value)]
    if isinstance(value, list | tuple):
        return [*map(str, value)]
    return [] if value is None else ["on" if value is True else str(value)]

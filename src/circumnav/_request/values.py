"""Check the value of one option. `where` is the option's name, for the message."""

import re
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal, InvalidOperation
from functools import partial
from math import ceil
from numbers import Real
from typing import Any, NamedTuple

from circumnav._errors import InputError, listed, mismatch, quoted
from circumnav._files import path_name
from circumnav._globe.clocks import MAX_DAYS, SECONDS_AN_HOUR, UNKNOWN, Span, checked_written
from circumnav._messages import option
from circumnav._model.checks import collection, integer
from circumnav._model.graph import MAX_CITIES, MAX_COST
from circumnav._model.trip import TICKET_NAMES
from circumnav._places.directory import Directory
from circumnav._request.arguments import Stop

Check = Callable[[Any, str], Any]

_STAY = re.compile(r"([0-9]{1,9}) *(?:(\+)|(?:[-\u2013]|\.\.) *([0-9]{1,9}))?")
_WITH_STAY = re.compile(r"(?P<place>.+): *(?P<stay>[0-9][^:]*)")
_LEAST_RATE = Decimal("1e-12")


class ListedStop(NamedTuple):
    """A stop of a request."""

    text: str  # As it was typed, or would be.
    place: Any
    stay: Span | None = None  # Its own.


def listed_stop(given: Any, has_name: Callable[[str], bool]) -> ListedStop:
    """Part `SYD:5-7` into a place and its own stay, unless a city really has such a name."""
    if isinstance(given, Stop):
        stop = listed_stop(given.place, has_name)
        if given.stay is None:
            return stop
        if stop.stay:
            raise InputError(f"{stop.place} has two stays; give it only one")
        nights = stay(given.stay, option("via") + f" {stop.place}")
        return ListedStop(f"{stop.place}:{nights}", stop.place, nights)
    match = _WITH_STAY.fullmatch(given) if isinstance(given, str) else None
    if match is None or has_name(given) or has_name(given.rpartition("//")[2]):
        return ListedStop(str(given), given)
    name = match["place"].rstrip(" ")
    return ListedStop(given, name, stay(match["stay"], option("via") + f" {name}"))


def as_it_is(value: Any, where: str) -> Any:
    return value


def switch(value: Any, where: str) -> bool:
    return bool(value)


def between(lowest: int, highest: int) -> Check:
    return partial(integer, lowest=lowest, highest=highest)


def one_of(choices: Sequence[str]) -> Check:
    def check(value: Any, where: str) -> str:
        if not (isinstance(value, str) and value in choices):
            raise mismatch(where, quoted(value), listed([*map(quoted, choices)], last="or"))
        return value

    return check


def ticket(value: Any, where: str) -> Any:
    return one_of(TICKET_NAMES)(value.lower() if isinstance(value, str) else value, where)


def several(value: Any, where: str) -> tuple[Any, ...]:
    return tuple(collection(value, where, MAX_CITIES))


def names(value: Any, where: str) -> tuple[str, ...]:
    given = several(value, where)
    if not all(isinstance(name, str) for name in given):
        raise mismatch(where, quoted(list(given)), "strings")
    return given


def count(value: Any, where: str) -> int:
    return integer(value, where, 0, MAX_DAYS)


def stays(value: Any, where: str) -> Span | dict[Any, Span]:
    if isinstance(value, Mapping):
        return {place: stay(nights, where + f" at {place}") for place, nights in value.items()}
    return stay(value, where)


def stay(value: Any, where: str) -> Span:
    least = most = value
    if isinstance(value, str):
        match = _STAY.fullmatch(value.strip())
        if match is None:
            raise mismatch(where, quoted(value), "nights such as 3, 3-5 or 3+")
        least, most = int(match[1]), None if match[2] else int(match[3] or match[1])
    elif isinstance(value, range) and value.step == 1:
        least, most = value.start, value.stop - 1
    elif isinstance(value, tuple | list) and len(value) == 2:
        least, most = value
    nights = Span(count(least, where), None if most is None else count(most, where))
    if nights.most is not None and nights.most < nights.least:
        raise mismatch(where, quoted(value), "the fewer nights first")
    return nights


def day(value: Any, where: str) -> int:
    written = checked_written(value, where)
    if written.day == UNKNOWN or (isinstance(value, str) and written.clock != UNKNOWN):
        raise mismatch(where, quoted(value), "a date such as 2027-03-01")
    return written.day


def days(value: Any, where: str) -> Span:
    """One date, or a first and a last of which either may be left out."""
    ends = value.split("..") if isinstance(value, str) else value
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        return Span(day(value, where), day(value, where))
    first, last = (None if end in (None, "") else day(end, where) for end in ends)
    if first and last and last < first:
        raise mismatch(where, quoted(value), "the earlier date first")
    return Span(first or 1, last)


def seconds(hours: Any, where: str) -> int:
    is_number = isinstance(hours, Real | Decimal) and not isinstance(hours, bool)
    if not (is_number and hours == hours and 0 <= hours <= MAX_DAYS):
        raise mismatch(where, quoted(hours), f"hours from 0 to {MAX_DAYS:,}")
    return ceil(round(float(hours) * SECONDS_AN_HOUR, 6))


def path(value: Any, where: str) -> str:
    return path_name(value, "the path of a file, for " + where)


def fares(value: Any, where: str) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise mismatch(where, quoted(value), "a mapping from pairs of airports to fares")
    return value


def fare_per_km(value: Any, where: str) -> Decimal:
    try:
        rate = Decimal(str(value))
        if rate == 0 or _LEAST_RATE <= rate <= MAX_COST:
            return abs(rate)
    except (InvalidOperation, ValueError):
        pass
    raise mismatch(where, quoted(value), "the fare of a kilometre, such as 0.05")


# A plan with no table needs no reader, so these load theirs only when they are called.


def currency(value: Any, where: str) -> str:
    from circumnav._tables.values.exchange import checked_currency

    return checked_currency(value, where)


def columns(value: Any, where: str) -> dict[str, list[str]]:
    from circumnav._readers.fares.columns.layout import FLIGHTS

    return FLIGHTS.checked_choices(value)


def filters(value: Any, where: str) -> tuple[Any, ...]:
    from circumnav._tables.filters import filters_of

    return tuple(filters_of(value))


def airports(table: Any, where: str) -> Directory:
    from circumnav._readers.airports.table import read_airports

    return read_airports(table)

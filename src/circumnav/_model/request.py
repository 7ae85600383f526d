"""The options of a search. Each is declared and checked here, for the command and the API."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from decimal import Decimal
from math import ceil
from numbers import Real
from typing import Any, NamedTuple

from circumnav._errors import InputError, counted, listed, mismatch, quoted
from circumnav._globe.clocks import UNKNOWN, checked_written
from circumnav._messages import option
from circumnav._model.checks import collection, heading_of, integer, ticket_name
from circumnav._model.graph import MAX_CITIES
from circumnav._model.verdict import TicketName

MAX_DAYS = 100_000
SECONDS_AN_HOUR = 3600
_MAX_CAP = 10**18
_STAY = re.compile(r"([0-9]{1,9}) *(?:(\+)|(?:[-\u2013]|\.\.) *([0-9]{1,9}))?")
_WITH_STAY = re.compile(r"(?P<place>.+): *(?P<stay>[0-9][^:]*)")


class Span(NamedTuple):
    """Whole nights or days, both ends included. None is no limit."""

    least: int
    most: int | None = None

    def __str__(self) -> str:
        """As a stay is typed."""
        if self.most is None:
            return f"{self.least}+"
        return str(self.least) if self.most == self.least else f"{self.least}-{self.most}"

    def as_nights(self) -> str:
        return counted(self.least, "night") if self.most == self.least else f"{self} nights"


DEFAULT_STAY = Span(1)
DEFAULT_CONNECTION_HOURS = 2


def _places(value: Any, where: str) -> tuple[Any, ...]:
    return tuple(collection(value, where, MAX_CITIES))


def _names(value: Any, where: str) -> tuple[str, ...]:
    names = _places(value, where)
    if not all(isinstance(name, str) for name in names):
        raise mismatch(where, quoted(list(names)), "strings")
    return names


def _count(value: Any, where: str) -> int:
    return integer(value, where, 0, MAX_DAYS)


def _stays(value: Any, where: str) -> Span | dict[Any, Span]:
    if isinstance(value, Mapping):
        return {place: stay_of(stay, where + f" at {place}") for place, stay in value.items()}
    return stay_of(value, where)


def stay_of(value: Any, where: str) -> Span:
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
    stay = Span(_count(least, where), None if most is None else _count(most, where))
    if stay.most is not None and stay.most < stay.least:
        raise mismatch(where, quoted(value), "the fewer nights first")
    return stay


def split_stay(place: Any, has_name: Callable[[str], bool]) -> tuple[Any, Span | None]:
    """Part `SYD:5-7` into a place and its own stay, unless a city really has such a name."""
    match = _WITH_STAY.fullmatch(place) if isinstance(place, str) else None
    if match is None or has_name(place) or has_name(place.rpartition("//")[2]):
        return place, None
    name = match["place"].rstrip(" ")
    return name, stay_of(match["stay"], option("via") + f" {name}")


def _day(value: Any, where: str) -> int:
    written = checked_written(value, where)
    if written.day == UNKNOWN or (isinstance(value, str) and written.clock != UNKNOWN):
        raise mismatch(where, quoted(value), "a date such as 2027-03-01")
    return written.day


def days_of(value: Any, where: str) -> Span:
    """One date, or a first and a last of which either may be left out."""
    ends = value.split("..") if isinstance(value, str) else value
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        return Span(_day(value, where), _day(value, where))
    first, last = (None if end in (None, "") else _day(end, where) for end in ends)
    if first and last and last < first:
        raise mismatch(where, quoted(value), "the earlier date first")
    return Span(first or 1, last)


def _seconds(hours: Any, where: str) -> int:
    is_number = isinstance(hours, Real | Decimal) and not isinstance(hours, bool)
    if not (is_number and hours == hours and 0 <= hours <= MAX_DAYS):
        raise mismatch(where, quoted(hours), f"hours from 0 to {MAX_DAYS:,}")
    return ceil(round(float(hours) * SECONDS_AN_HOUR, 6))


def _option(check: Any, default: Any = None, needs_dates: bool = False) -> Any:
    return field(default=default, metadata={"check": check, "needs_dates": needs_dates})


@dataclass(frozen=True)
class Request:
    """`cheapest_trip` describes the options. Here they are checked, and None is not given."""

    home: Any
    via: tuple[Any, ...] = _option(_places, ())
    in_order: bool = _option(lambda value, _: bool(value), False)
    direction: int = _option(heading_of, 0)  # A heading, or 0 for either way.
    max_flights: int | None = _option(lambda value, where: integer(value, where, 1, _MAX_CAP))
    avoid: tuple[Any, ...] = _option(_places, ())
    airlines: tuple[str, ...] | None = _option(_names)
    ticket: TicketName | None = _option(ticket_name)
    stay: Span | Mapping[Any, Span] | None = _option(_stays, needs_dates=True)
    depart: Span | None = _option(days_of, needs_dates=True)
    return_by: int | None = _option(_day, needs_dates=True)
    max_days: int | None = _option(_count, needs_dates=True)
    max_layover: int | None = _option(_count, needs_dates=True)
    connection: int | None = _option(_seconds, needs_dates=True)  # In seconds.

    def refuse_dated_options(self, has_own_stays: bool, unused_columns: str) -> None:
        if given := self._given(_DATED_OPTIONS, has_own_stays):
            fault = given + " cannot be used, since these flights have no dates"
            advice = "a table needs a date column, read without " + option("ignore_dates", True)
            raise InputError(fault + "; " + advice + unused_columns)

    def check_dates_to_lay(self, has_own_stays: bool) -> None:
        """Check the options for flights of any day, whose dates follow from the first one."""
        if given := self._given(("max_layover", "connection"), has_own_stays=False):
            raise InputError(given + " cannot be used without a table of dated flights")
        has_first_date = self.depart is not None and self.depart.least > 1
        if not has_first_date and (given := self._given(_DATED_OPTIONS, has_own_stays)):
            advice = "give it as in " + option("depart", "2027-03-01")
            raise InputError(given + " cannot be used without a first date of leaving; " + advice)

    def _given(self, names: Sequence[str], has_own_stays: bool) -> str:
        """Those of these options that were given, for a message."""
        given = [option(name) for name in names if getattr(self, name) is not None]
        if has_own_stays:
            given.append("a stay in " + option("via"))
        return listed(given)


_CHECKS = {one.name: one.metadata["check"] for one in fields(Request) if one.metadata}
_DATED_OPTIONS = [one.name for one in fields(Request) if one.metadata.get("needs_dates")]
OPTIONS = tuple(_CHECKS)


def checked_request(home: Any, options: Mapping[str, Any]) -> Request:
    if unknown := [name for name in options if name not in _CHECKS]:
        raise TypeError(f"{unknown[0]!r} is not an option; they are {listed(OPTIONS)}")
    checked = {
        name: _CHECKS[name](value, option(name))
        for name, value in options.items()
        if value is not None
    }
    return Request(home, **checked)

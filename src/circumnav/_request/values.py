"""Check the value of one option. `where` is the option's name, for the message."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal, InvalidOperation
from functools import partial
from math import ceil
from numbers import Real
from typing import Any

from circumnav._errors import listed, mismatch, note, quoted
from circumnav._files import path_name
from circumnav._globe.clocks import MAX_DAYS, SECONDS_AN_HOUR, Span
from circumnav._model.amounts import EXACT, decimal_of
from circumnav._model.checks import collection, integer, near_choice
from circumnav._model.graph import MAX_CITIES, MAX_COST
from circumnav._model.seasons import DECIMALS_OF_A_PRICE
from circumnav._model.trip import TICKET_NAMES
from circumnav._places.directory import Directory
from circumnav._request.times import day, stay

Check = Callable[[Any, str], Any]

_LEAST_RATE = Decimal("1e-12")
_MOST_PERCENT = 999
_FILLED_ROLES = ("from", "to", "date")
_MOST_KM = 20_000
_KILOMETRES = re.compile(r" *([0-9]{1,9}|[0-9]{1,2}[,. ][0-9]{3}) *(km)? *", re.IGNORECASE)
_HIGHEST_PRICE = 10**9
_PRICE = re.compile(
    r" *(?P<whole>[1-9][0-9]{0,2}([, ][0-9]{3}){1,3}|[0-9]{1,12})([.,](?P<decimals>[0-9]{1,30}))? *"
)
_THOUSANDS_OR_DECIMALS = re.compile(r" *[1-9][0-9]{0,2}\.[0-9]00 *")


def as_it_is(value: Any, where: str) -> Any:
    return value


def switch(value: Any, where: str) -> bool:
    return bool(value)


def between(lowest: int, highest: int) -> Check:
    return partial(integer, lowest=lowest, highest=highest)


def one_of(choices: Sequence[str]) -> Check:
    def check(value: Any, where: str) -> str:
        if not (isinstance(value, str) and value in choices):
            expected = listed([*map(quoted, choices)], last="or")
            raise mismatch(where, quoted(value), expected + near_choice(value, choices, where))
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


def stays(value: Any, where: str) -> Span | dict[Any, Span]:
    if isinstance(value, Mapping):
        return {place: stay(nights, where + f" at {place}") for place, nights in value.items()}
    return stay(value, where)


def percent(value: Any, where: str) -> Decimal:
    with suppress(InvalidOperation):
        number = Decimal(str(value).strip().removesuffix("%").replace(",", "."))
        if 0 <= number <= _MOST_PERCENT:
            return abs(number)
    raise mismatch(where, quoted(value), f"a percentage from 0 to {_MOST_PERCENT}, such as 1")


def kilometres(value: Any, where: str) -> int:
    """A whole number, which may be typed as `1,000 km`."""
    typed = _KILOMETRES.fullmatch(value) if isinstance(value, str) else None
    km = int(re.sub("[^0-9]", "", typed[1])) if typed else value
    if isinstance(km, Real) and not isinstance(km, bool) and km in range(_MOST_KM + 1):
        return int(float(km))
    raise mismatch(where, quoted(value), f"whole kilometres from 0 to {_MOST_KM:,}, such as 800")


def night_price(value: Any, where: str) -> Decimal:
    """It may be typed as `1,000` or `12,50`. Its unit depends on the flights, so it has none."""
    text = f"{value:f}" if isinstance(value, Decimal) else str(value)
    if isinstance(value, str) and _THOUSANDS_OR_DECIMALS.fullmatch(text):
        either = f"{text.replace('.', '').strip()} or {float(text):g}, whichever you mean"
        raise mismatch(where, quoted(value), either)
    typed = _PRICE.fullmatch(text)
    whole = re.sub("[^0-9]", "", typed["whole"]) if typed else ""
    if typed is None or int(whole) > _HIGHEST_PRICE:
        expected = f"a number from 0 to {_HIGHEST_PRICE:,} with no unit, such as 300"
        raise mismatch(where, quoted(value), expected)
    decimals = typed["decimals"] or ""
    price = Decimal(f"{whole}.{decimals}")
    if len(decimals) <= DECIMALS_OF_A_PRICE:
        return price
    rounded = EXACT.quantize(price, decimal_of(1, DECIMALS_OF_A_PRICE))
    if rounded != price:
        note(where + f" was rounded to {rounded}")
    return rounded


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


def fill(value: Any, where: str) -> dict[str, str]:
    if not isinstance(value, Mapping):
        raise mismatch(where, quoted(value), "a mapping such as {'from': 'LHR'}")
    cells = {str(role).lower(): cell for role, cell in value.items()}
    for role, cell in cells.items():
        if role not in _FILLED_ROLES:
            raise mismatch(where, f"the role {quoted(role)}", listed(_FILLED_ROLES, last="or"))
        if role == "date":
            cells[role] = str(date.fromordinal(day(cell, where)))
        elif not (isinstance(cell, str) and cell.strip()):
            raise mismatch(where, quoted(cell), "an airport's code or a city")
    return cells


def filters(value: Any, where: str) -> tuple[Any, ...]:
    from circumnav._tables.filters import filters_of

    return tuple(filters_of(value))


def airports(table: Any, where: str) -> Directory:
    from circumnav._readers.airports.table import read_airports

    return read_airports(table)

"""Give a table's columns their roles: most by their headers, and a few by their cells."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from circumnav._errors import InputError, add_to_message, mismatch
from circumnav._messages import option
from circumnav._places import gazetteer
from circumnav._readers.fares.columns.layout import (
    ARRIVES,
    DATE_ROLES,
    MONEY,
    NEVER_THE_FARE,
    english_words,
    says,
)
from circumnav._readers.fares.rows.airlines import flight_numbers
from circumnav._tables.cells import comparable
from circumnav._tables.headers import Layout, column_option
from circumnav._tables.table import Body, Table
from circumnav._tables.values import currency
from circumnav._tables.values.moments import has_time_of_day
from circumnav._tables.values.money import Amount, is_no_price, read_amount

HALF_OF_DAY = re.compile(r"(?i)[ap]\.? ?m\.?")
DAYS_LATER = re.compile(r"(?i)\(?([+-]?[0-4])(?:\.0)? ?(?:d|days?)?\)?")
_TIMES_OF = {"date": "time", "arrival": "arrival-time"}
_OF_DAYS_LATER = (
    rf"(?=.*\b(days?|{ARRIVES})\b).*\b(offset|ahead|later|plus|diff\w*|change|shift)\b.*"
)


@contextmanager
def offering_to_ignore_dates() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        advice = " (or plan without dates: " + option("ignore_dates", True) + ")"
        add_to_message(error, advice)
        raise


def has_dates(table: Table, layout: Layout) -> bool:
    try:
        with offering_to_ignore_dates():
            return "date" in layout.without(DATE_ROLES[1:]).found(table)
    except InputError:
        layout.without(DATE_ROLES).found(table)  # If this fails too, the dates are not at fault.
        raise


def roles_by_header(table: Table, layout: Layout, is_dated: bool) -> dict[str, int]:
    """Each role is sought only if it will be used, so that no other can stop the reading."""
    roles = layout.without(DATE_ROLES).columns(table)
    if not is_dated:
        return roles
    with offering_to_ignore_dates():
        found = layout.without(_TIMES_OF.values()).found(table)
        needless = [
            time
            for role, time in _TIMES_OF.items()
            if role in found
            and time not in layout.chosen
            and any(map(has_time_of_day, table.sample(found[role])))
        ]
        return layout.without(needless).columns(table)


def refuse_times_without_date(table: Table, layout: Layout) -> None:
    if chosen := [role for role in DATE_ROLES if layout.chosen.get(role)]:
        with offering_to_ignore_dates():
            expected = column_option("date") + " too"
            raise mismatch(table.where(), f"a column for {chosen[0]} alone", expected)


def roles_by_cells(
    table: Table, body: Body, layout: Layout, by_header: Mapping[str, int]
) -> dict[str, int]:
    """Add the roles that only a column's cells can show. `via` is found with the airports."""
    roles = dict(by_header)
    free = [index for index in body.columns if index not in roles.values()]

    def holding(holds: Callable[[str], object]) -> list[int]:
        return [index for index in free if _all_hold(body.columns[index].values, holds)]

    def offer(role: str, indices: Sequence[int]) -> None:
        if len(indices) == 1 and role not in roles and role not in layout.chosen:
            roles[role] = indices[0]

    if "fare" in roles and not currency.currency_in(table.header[roles["fare"]]):
        # Fares that name their own currency leave such a column to the doubts.
        fares = body.columns[roles["fare"]].values
        marks = holding(currency.is_known)
        marks = [] if marks and any(map(_names_its_currency, fares)) else marks
        marks = [i for i in marks if is_of_currencies(table.header[i], body.columns[i].values)]
        offer("currency", marks[:1] if marks[1:] and table.agree(marks, comparable) else marks)
    elif "fare" in roles and "currency" not in layout.chosen and _has_other_fare(table, free):
        roles.pop("currency", None)  # As in `price, currency, price_eur`: it is the other's.

    if (numbers := flight_numbers(table, body, free)) is not None:
        offer("airline", [numbers])

    departure, arrival = (roles.get(time, roles.get(role)) for role, time in _TIMES_OF.items())
    halves = holding(HALF_OF_DAY.fullmatch)
    for role, clock in (("am-pm", departure), ("arrival-am-pm", arrival)):
        if clock is not None and not any(map(HALF_OF_DAY.search, body.columns[clock].values)):
            offer(role, [index for index in halves if index == clock + 1])
    if arrival is not None:
        counts = holding(DAYS_LATER.fullmatch)
        offer("days-later", [index for index in counts if _counts_days(table, body, index)])
    return roles


def is_of_currencies(header: str, marks: Sequence[str]) -> bool:
    """Not those of a tax, nor MAD for Madrid, nor a word such as `all` or the booking class R."""
    name = english_words(header).replace("currency", "").replace("code", "")
    return not says(NEVER_THE_FARE, name) and any(
        currency.currency_in(mark) and mark != "R" and not gazetteer.is_served(mark.strip().upper())
        for mark in marks
    )


def _all_hold(cells: Sequence[str], holds: Callable[[str], object]) -> bool:
    """Whether some cell is filled, and every filled cell passes the test."""
    filled = (cell.strip() for cell in cells if not is_no_price(cell))
    first = next(filled, None)
    return first is not None and bool(holds(first)) and all(map(holds, filled))


def _names_its_currency(fare: str) -> bool:
    amount = read_amount(fare)
    return isinstance(amount, Amount) and bool(amount.currency)


def _has_other_fare(table: Table, free: Sequence[int]) -> bool:
    headers = (table.header[index] for index in free)
    return any(
        says(f"{MONEY}|amount|total", english_words(header)) and not currency.currency_in(header)
        for header in headers
    )


def _counts_days(table: Table, body: Body, index: int) -> bool:
    name = english_words(table.header[index])
    if re.fullmatch(_OF_DAYS_LATER, name):
        return True
    is_other = re.search(r"\b(utc|gmt|zone|tz|timezone|offset|delay|bags?)\b", name)
    return not is_other and any("+" in cell for cell in body.columns[index].values)

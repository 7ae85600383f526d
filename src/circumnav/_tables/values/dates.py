"""Read columns of dates and times, deciding day against month once for them all."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import NamedTuple, TypeVar

from circumnav._columns.column import Column, column_of
from circumnav._columns.loops import gather
from circumnav._errors import InputError, listed, mismatch, quoted
from circumnav._globe.clocks import UNKNOWN
from circumnav._messages import cure, option
from circumnav._tables.cells import Uncalculated
from circumnav._tables.headers import words
from circumnav._tables.table import Body, Table
from circumnav._tables.values.calendar_names import MONTHS
from circumnav._tables.values.moments import (
    ORDERS,
    ByOrder,
    Clock,
    Day,
    Order,
    Unreadable,
    Yearless,
    check_beside_date,
    read_clock,
    read_day,
    split_moment,
)

Value = TypeVar("Value")
Read = TypeVar("Read")


class Headed(NamedTuple):
    header: str
    cells: Column[str]


class Dates(NamedTuple):
    """One column's cells, each in two parts."""

    days: Column[Day]
    clocks: Column[Clock]


class _Seen(NamedTuple):
    """A distinct date, where it first stands."""

    line: int
    text: str
    by_order: ByOrder


def read_dates(
    table: Table, body: Body, columns: Mapping[str, Headed], order: Order | None
) -> dict[str, Dates]:
    """Read columns of the body's rows, and return each under the key that it came with."""
    parts = {key: _parts(table, body, *column) for key, column in columns.items()}
    seen = [
        _Seen(body.lines[row], columns[key].cells[row].strip(), by_order)
        for key, (days, _) in parts.items()
        for row, by_order in zip(days.first_rows(), days.values, strict=True)
    ]
    choice = _order(table, seen, order)
    return {
        key: Dates(days.map(lambda by_order: by_order[choice] or UNKNOWN), clocks)
        for key, (days, clocks) in parts.items()
    }


def shown_day(day: Day | None) -> str:
    if isinstance(day, Yearless):
        return f"{day.day} {MONTHS[day.month - 1].title()}"
    return str(date.fromordinal(day or 1))


def _parts(
    table: Table, body: Body, header: str, cells: Column[str]
) -> tuple[Column[ByOrder], Column[Clock]]:
    def read(column: Column[Value], reader: Callable[[Value], Read]) -> Column[Read]:
        results: list[Read] = []
        faults = {}
        for value in column.values:
            try:
                results.append(reader(value))
            except Unreadable as fault:
                faults[value] = str(fault)
        if faults:
            rows = column.rows_where(faults.__contains__)
            cell = cells[rows[0]]
            is_formula = isinstance(cell, Uncalculated)
            found = "a formula that was never calculated" if is_formula else quoted(cell.strip())
            raise table.bad_rows(body, rows, found, faults[column[rows[0]]], header)
        return Column(results, column.codes)

    day_texts, clock_texts = (
        Column(part.values, gather(part.codes, cells.codes))
        for part in map(column_of, zip(*map(split_moment, _padded(cells.values)), strict=True))
    )
    days, clocks = read(day_texts, read_day), read(clock_texts, read_clock)
    if all(clock == Clock() for clock in clocks.values):
        return days, clocks

    beside = day_texts.map(bool).merged().beside(clocks)
    read(beside, lambda pair: check_beside_date(pair[1]) if pair[0] else None)
    # Spreadsheets, databases and DataFrames all store a plain date as its midnight.
    if all(
        has_day and clock.minutes == 0
        for has_day, clock in beside.values
        if clock.minutes != UNKNOWN
    ):
        return days, clocks.map(lambda clock: Clock(days_later=clock.days_later))
    return days, _as_header_says(clocks, words(header).split())


def _padded(cells: Sequence[str]) -> Sequence[str]:
    """Among times such as 2100 and 930, a spreadsheet has made 0045 into 45."""
    if any(len(cell) > 6 for cell in cells) or not any(re.match(r"\d{3}", cell) for cell in cells):
        return cells
    return [re.sub(r"^\d\d?(?=(\.0)?$)", lambda short: short[0].zfill(4), cell) for cell in cells]


def _as_header_says(clocks: Column[Clock], header: Sequence[str]) -> Column[Clock]:
    if {"utc", "gmt"} & {*header}:
        return clocks.map(lambda c: c._replace(offset=0) if c.offset == UNKNOWN else c)
    if "local" in header:  # Some services end their local times in Z.
        return clocks.map(lambda c: c._replace(offset=UNKNOWN) if c.offset == 0 else c)
    return clocks


def _order(table: Table, cells: Sequence[_Seen], given: Order | None) -> int:
    """The index of the order in which every date can be read."""

    def first(holds: Callable[[ByOrder], bool]) -> _Seen | None:
        return min((c for c in cells if holds(c.by_order)), key=lambda c: c.line, default=None)

    not_dmy = first(lambda by_order: not by_order[0])
    not_mdy = first(lambda by_order: not by_order[1])
    if given is not None:
        if against := not_dmy if given == "dmy" else not_mdy:
            expected = "a date in the order of " + option("date_order", given)
            expected += "" if not_dmy and not_mdy else cure(date_order=None)
            raise mismatch(table.where(against.line), quoted(against.text), expected)
        return ORDERS.index(given)
    if not_dmy and not_mdy:
        earlier, later = sorted((not_dmy, not_mdy), key=lambda cell: cell.line)
        found = f"{quoted(later.text)}, but {quoted(earlier.text)} in {table.brief(earlier.line)}"
        raise mismatch(table.where(later.line), found, "one order of day and month throughout")
    doubt = first(lambda by_order: by_order[0] != by_order[1])
    if doubt and not (not_dmy or not_mdy):
        one, other = map(shown_day, doubt.by_order)
        raise InputError(
            f"{table.where(doubt.line)}: {quoted(doubt.text)} could be {one} or {other},"
            " and no other date decides it; say which with "
            + listed([option("date_order", order) for order in ORDERS], last="or")
            + cure(date_order=_likelier_order(cells))
        )
    return 1 if not_dmy else 0


def _likelier_order(cells: Sequence[_Seen]) -> Order:
    """The one that keeps the dates closer together, as those of one trip are."""

    def spread(order: Order) -> int:
        days = [cell.by_order[ORDERS.index(order)] for cell in cells]
        numbers = [31 * day.month + day.day if isinstance(day, Yearless) else day for day in days]
        known = [number for number in numbers if number and number != UNKNOWN]
        return max(known) - min(known)

    return min(ORDERS, key=spread)

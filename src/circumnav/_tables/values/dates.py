"""Read columns of dates and times, deciding day against month once for them all."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from circumnav._columns.column import Column
from circumnav._errors import InputError, listed, mismatch, quoted
from circumnav._globe.clocks import MIDNIGHT, Written
from circumnav._messages import option
from circumnav._tables.cells import Uncalculated
from circumnav._tables.headers import words
from circumnav._tables.table import Body, Table
from circumnav._tables.values.moments import ORDERS, Order, Parsed, Unreadable, parse_moment


class _Seen(NamedTuple):
    """A distinct cell, where it first stands."""

    line: int
    text: str
    parsed: Parsed


def read_dates(
    table: Table, body: Body, indices: Iterable[int], order: Order | None
) -> dict[int, Column[Written]]:
    seen = {index: _parsed(table, body, body.columns[index]) for index in indices}
    cells = [cell for column in seen.values() for cell in column if any(cell.parsed.by_order)]
    choice = _order(table, cells, order)
    return {
        index: Column(_written(column, choice, table.header[index]), body.columns[index].codes)
        for index, column in seen.items()
    }


def _parsed(table: Table, body: Body, column: Column[str]) -> list[_Seen]:
    seen = []
    for row, cell in zip(column.first_rows(), column.values, strict=True):
        line = body.lines[row]
        if isinstance(cell, Uncalculated):
            raise mismatch(table.where(line), "a formula that was never calculated", "a date")
        try:
            seen.append(_Seen(line, cell.strip(), parse_moment(cell)))
        except Unreadable as fault:
            raise mismatch(table.where(line), quoted(cell.strip()), str(fault)) from None
    return seen


def _order(table: Table, cells: Sequence[_Seen], given: Order | None) -> int:
    """The index of the order in which every date can be read."""

    def first(holds: Callable[[Parsed], bool]) -> _Seen | None:
        return min((c for c in cells if holds(c.parsed)), key=lambda c: c.line, default=None)

    not_dmy = first(lambda parsed: not parsed.by_order[0])
    not_mdy = first(lambda parsed: not parsed.by_order[1])
    if given is not None:
        if against := not_dmy if given == "dmy" else not_mdy:
            expected = "a date in the order of " + option("date_order", given)
            raise mismatch(table.where(against.line), quoted(against.text), expected)
        return ORDERS.index(given)
    if not_dmy and not_mdy:
        earlier, later = sorted((not_dmy, not_mdy), key=lambda cell: cell.line)
        found = f"{quoted(later.text)}, but {quoted(earlier.text)} in {table.brief(earlier.line)}"
        raise mismatch(table.where(later.line), found, "one order of day and month throughout")
    doubt = first(lambda parsed: parsed.by_order[0] != parsed.by_order[1])
    if doubt and not (not_dmy or not_mdy):
        one, other = doubt.parsed.by_order
        raise InputError(
            f"{table.where(doubt.line)}: {quoted(doubt.text)} could be {one} or {other},"
            " and no other date decides it; say which with "
            + listed([option("date_order", order) for order in ORDERS], last="or")
        )
    return 1 if not_dmy else 0


def _written(column: Sequence[_Seen], order: int, header: str) -> list[Written]:
    # Spreadsheets, databases and DataFrames all store a plain date as its midnight.
    only_dates = all(
        any(parsed.by_order) and parsed.clock == MIDNIGHT for *_, parsed in column if parsed.clock
    )
    offset = 0 if {"utc", "gmt"} & {*words(header).split()} else None
    return [
        Written(p.by_order[order], days_later=p.days_later)
        if only_dates or p.clock is None
        else Written(
            p.by_order[order], p.clock, offset if p.offset is None else p.offset, p.days_later
        )
        for *_, p in column
    ]

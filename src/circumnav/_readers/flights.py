"""Read a file of flights: a user's table, or OpenFlights' routes.dat."""

import re
import sys

from circumnav._errors import mismatch, quoted
from circumnav._model.timetable import Fares, Timetable
from circumnav._model.trip import Measure
from circumnav._places.directory import Directory
from circumnav._progress import Progress, silent
from circumnav._readers.builder import ROWS_PER_REPORT, Builder
from circumnav._readers.routes import add_routes, is_route
from circumnav._tables.headers import FLIGHTS
from circumnav._tables.money import FareColumn
from circumnav._tables.table import Table, read_table

MEASURES: tuple[Measure, ...] = ("fare", "distance", "flights")

_HEADINGS = {
    "": 0,
    **dict.fromkeys(("east", "e", "eastbound", "eastward", "eastwards", "1", "+1"), 1),
    **dict.fromkeys(("west", "w", "westbound", "westward", "westwards", "-1", "\u22121"), -1),
}
_SPILLED_DECIMALS = re.compile(r"\d{3}\.\d+")


def read_timetable(
    path: str,
    directory: Directory,
    measure: Measure | None,
    two_way: bool,
    progress: Progress = silent,
) -> Timetable[str]:
    table = read_table(path, FLIGHTS, is_route)
    has_fares = "fare" in table.columns
    if measure == "fare" and not has_fares:
        raise mismatch(path, "no fares", "a fare, price or cost column, to minimize fare")
    fares = None
    if table.header:
        builder = Builder(directory, path)
        fares = _add_rows(table, builder, progress)
    else:
        builder = Builder(directory.for_openflights_routes(), path)
        add_routes(table, builder, progress)
    measure = measure or ("fare" if has_fares else "distance")
    return builder.timetable(measure, fares, two_way, progress)


def _add_rows(table: Table, builder: Builder, progress: Progress) -> Fares | None:
    from_column, to_column = table.columns["from"], table.columns["to"]
    fare_column, currency_column, airline_column, direction_column = (
        table.columns.get(role) for role in ("fare", "currency", "airline", "direction")
    )
    fares = None if fare_column is None else FareColumn(table)
    numbers: dict[str, int] = {}

    def number(cell: str, row: int) -> int:
        if cell not in numbers:
            numbers[cell] = builder.number(builder.directory.require(cell, table.where(row)))
        return numbers[cell]

    position = 0
    for position, (row, cells) in enumerate(table.rows(), 1):
        if position % ROWS_PER_REPORT == 0:
            progress("Reading flights", row, table.row_count)
        origin, destination = number(cells[from_column], row), number(cells[to_column], row)
        direction = "" if direction_column is None else cells[direction_column].strip().lower()
        if direction not in _HEADINGS:
            found = f"the direction {quoted(direction)}"
            raise mismatch(table.where(row), found, "east, west or an empty cell")
        airline = "" if airline_column is None else sys.intern(cells[airline_column].strip())
        if "." in airline and _SPILLED_DECIMALS.fullmatch(airline):
            expected = "an airline; put quotes around a fare with a comma"
            raise mismatch(table.where(row), quoted(airline), expected)
        if fault := builder.add(position, origin, destination, _HEADINGS[direction], airline):
            expected = "two airports" if origin == destination else "a direction, east or west"
            raise mismatch(table.where(row), fault, expected)
        if fares and fare_column is not None:
            stated = "" if currency_column is None else cells[currency_column].strip()
            fares.add(row, cells[fare_column], stated)
    if not position:
        raise mismatch(table.where(table.header_row), "only a header", "flights below it")
    return fares.finish() if fares else None

"""The columns of a table of legs: ours, and those of a user's own table that are to be shown."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any

from circumnav._errors import InputError, listed, mismatch, printable, quoted
from circumnav._messages import option
from circumnav._model.trip import Background, Leg, Trip
from circumnav._tables.cells import comparable

Cell = Callable[[Leg[Any]], object]  # What a column holds for a leg. None is nothing.


def leg_columns(trip: Trip[Any], cells: Mapping[str, Cell], numbering: str) -> dict[str, list[str]]:
    """The columns that hold something, by title. The one titled `numbering` counts the legs."""
    columns = {
        title: ["" if value is None else printable(str(value)) for value in map(cell, trip.legs)]
        for title, cell in cells.items()
    }
    columns[numbering] = [str(number) for number in range(1, len(trip.legs) + 1)]
    return {title: column for title, column in columns.items() if any(column)}


def shown_headers(background: Background, wanted: Iterable[Any]) -> list[str]:
    """The headers that were asked for, as the tables spell them."""
    headers = [header for source in background.sources for header in source.headers]
    shown = []
    for name in map(str, wanted):
        if not headers:
            raise InputError(option("show") + " needs a table of flights that has headers")
        alike = [header for header in headers if comparable(header) == comparable(name)]
        if not alike:
            from circumnav._tables.headers import nearest_header

            known = listed([*map(quoted, dict.fromkeys(headers))], 30, "or")
            expected = f"one of the headers {known}" + nearest_header(name, headers)
            raise mismatch(option("show"), quoted(name), expected)
        shown.append(name if name in alike else alike[0])
    return list(dict.fromkeys(shown))


def shown_cell(leg: Leg[Any], header: str) -> str:
    """A leg's cell under a header, which its own table may spell in another letter case."""
    row = leg.row or {}
    alike = (cell for name, cell in row.items() if comparable(name) == comparable(header))
    return printable(row.get(header, next(alike, ""))).strip()


def shown_columns(
    trip: Trip[Any], headers: Iterable[str], taken: Collection[str]
) -> dict[str, list[str]]:
    """Each leg's cells under these headers. A header that is `taken` gets `(table)` after it."""
    columns = {}
    for header in headers:
        is_taken = comparable(header) in map(comparable, taken)
        title = printable(f"{header} (table)" if is_taken else header)
        columns[title] = [shown_cell(leg, header) for leg in trip.legs]
    return columns

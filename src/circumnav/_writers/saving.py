"""Save a trip's legs as a sheet or, by the file's extension, its flights as a calendar."""

import csv
import io
from collections.abc import Mapping, Sequence
from typing import Any

from circumnav._errors import InputError
from circumnav._files import check_extension, check_writable, extension_of, write_whole
from circumnav._messages import option
from circumnav._model.trip import Trip
from circumnav._tables.cells import without_formula
from circumnav._writers.leg_columns import Cell, leg_columns, shown_columns
from circumnav._writers.seasons import weather_of
from circumnav._writers.summary import (
    city_name,
    dates_of,
    day_overland,
    moment_text,
    nights_after,
    search_links,
    word_for_via,
)


def check_itinerary_path(path: str, *, has_dates: bool = True) -> None:
    check_extension(path, (".csv", ".ics"), path, ".csv for a sheet, or .ics for a calendar")
    if extension_of(path) == ".ics" and not has_dates:
        advice = "plan on dated fares, or give " + option("depart", "DATE")
        raise InputError(f"cannot write {path}: a calendar needs a trip with dates; " + advice)
    check_writable(path)


def save_itinerary(trip: Trip[Any], path: str, shown: Sequence[str]) -> None:
    check_itinerary_path(path, has_dates=bool(dates_of(trip)))
    if extension_of(path) == ".csv":
        write_whole(path, sheet_bytes(trip, shown))
    else:
        from circumnav._writers.calendar import calendar_bytes

        write_whole(path, calendar_bytes(trip, shown))


def sheet_bytes(trip: Trip[Any], shown: Sequence[str]) -> bytes:
    """The file, with only the columns that hold something."""
    cells: dict[str, Cell] = {
        "leg": lambda leg: None,
        "from": lambda leg: str(leg.origin),
        "to": lambda leg: str(leg.destination),
        "from city": lambda leg: city_name(leg.origin_place),
        "to city": lambda leg: city_name(leg.destination_place),
        word_for_via(trip._background): lambda leg: " ".join(leg.via),
        "surface": lambda leg: "yes" if leg.surface else None,
        "airline": lambda leg: leg.airline,
        "depart": lambda leg: moment_text(leg.depart or day_overland(leg)),
        "arrive": lambda leg: moment_text(leg.arrive),
        "arrival estimated": lambda leg: "yes" if leg.arrival_estimated else None,
        "nights": nights_after,
        "weather": weather_of(trip),
        "km": lambda leg: None if leg.km is None else f"{leg.km:.1f}",
        "fare": lambda leg: None if leg.surface else leg.fare,
        "currency": lambda leg: None if leg.surface else trip.currency,
        "fare estimated": lambda leg: "yes" if leg.fare_estimated else None,
        "quoted": lambda leg: leg.quoted,
        "cost": lambda leg: leg.cost if trip.measure is None else None,
        "search": lambda leg: search_links(leg) if leg.fare_estimated else None,
    }
    columns = leg_columns(trip, cells, numbering="leg")
    columns |= shown_columns(trip, shown, taken=columns)
    return csv_bytes(columns)


def csv_bytes(columns: Mapping[str, Sequence[str]]) -> bytes:
    """Columns by their titles, as a file in which no cell can become a formula."""
    text = io.StringIO()
    rows = (columns.keys(), *zip(*columns.values(), strict=True))
    csv.writer(text).writerows(map(without_formula, row) for row in rows)
    written = text.getvalue()
    # Without a byte-order mark, Excel reads São Paulo in the system's code page.
    return written.encode("utf-8" if written.isascii() else "utf-8-sig")

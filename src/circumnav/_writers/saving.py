"""Pick a sheet or a calendar by the file's extension."""

import os
from collections.abc import Sequence
from typing import Any

from circumnav._errors import InputError, mismatch, quoted
from circumnav._files import check_writable, write_whole
from circumnav._messages import option
from circumnav._model.trip import Trip


def check_itinerary_path(path: str, *, has_dates: bool = True) -> None:
    extension = _extension(path)
    if extension not in (".csv", ".ics"):
        found = f"the extension {quoted(extension)}" if extension else "no extension"
        raise mismatch(path, found, ".csv for a sheet, or .ics for a calendar")
    if extension == ".ics" and not has_dates:
        advice = "plan on dated fares, or with no table give " + option("depart", "DATE")
        raise InputError(f"cannot write {path}: a calendar needs a trip with dates; " + advice)
    check_writable(path)


def save_itinerary(trip: Trip[Any], path: str, shown: Sequence[str]) -> None:
    check_itinerary_path(path, has_dates=trip.days is not None)
    if _extension(path) == ".csv":
        from circumnav._writers.sheet import sheet_bytes

        write_whole(path, sheet_bytes(trip, shown))
    else:
        from circumnav._writers.calendar import calendar_bytes

        write_whole(path, calendar_bytes(trip, shown))


def _extension(path: str) -> str:
    return os.path.splitext(path)[1].lower()

"""Pick a sheet or a calendar by the file's extension."""

from collections.abc import Sequence
from typing import Any

from circumnav._errors import InputError
from circumnav._files import check_extension, check_writable, extension_of, write_whole
from circumnav._messages import option
from circumnav._model.trip import Trip


def check_itinerary_path(path: str, *, has_dates: bool = True) -> None:
    check_extension(path, (".csv", ".ics"), path, ".csv for a sheet, or .ics for a calendar")
    if not has_dates:
        refuse_calendar(path)
    check_writable(path)


def refuse_calendar(path: str) -> None:
    """Refuse a path if it asks for a calendar, which a trip with no dates cannot have."""
    if extension_of(path) == ".ics":
        advice = "plan on dated fares, or give " + option("depart", "DATE")
        raise InputError(f"cannot write {path}: a calendar needs a trip with dates; " + advice)


def save_itinerary(trip: Trip[Any], path: str, shown: Sequence[str]) -> None:
    check_itinerary_path(path, has_dates=trip.days is not None)
    if extension_of(path) == ".csv":
        from circumnav._writers.sheet import sheet_bytes

        write_whole(path, sheet_bytes(trip, shown))
    else:
        from circumnav._writers.calendar import calendar_bytes

        write_whole(path, calendar_bytes(trip, shown))

"""`--output FILE` for a trip, and the care that no file we write replaces one that we read."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from circumnav._errors import InputError, note
from circumnav._model.trip import Trip

_HELP = "write the legs as a .csv sheet, or the flights as an .ics calendar; it repeats"


def add(parser: ArgumentParser, text: str = _HELP) -> None:
    parser.add_argument("--output", action="append", default=[], metavar="FILE", help=text)


def check(options: Namespace, inputs: Sequence[str | None], *, has_dates: bool = True) -> None:
    """Refuse now what would fail after the search."""
    for path in options.output:
        from circumnav._writers.saving import check_itinerary_path

        check_itinerary_path(path, has_dates=has_dates)
    for path in filter(None, (*options.output, options.map)):
        if any(is_among(path, given) for given in inputs if given):
            raise InputError(f"cannot write {path}: this command reads it; choose another name")


def refuse_calendars(options: Namespace) -> None:
    """Refuse any calendar, once the flights turn out to have no dates."""
    for path in options.output:
        from circumnav._writers.saving import refuse_calendar

        refuse_calendar(path)


def is_among(path: str, given: str) -> bool:
    """Whether a file is the one given, or a table in the folder given, which is read whole."""
    if os.path.isdir(given) and path.lower().endswith((".csv", ".tsv", ".txt")):
        path = os.path.dirname(os.path.abspath(path))
    if os.path.exists(path) and os.path.exists(given):
        return os.path.samefile(path, given)
    return os.path.realpath(path) == os.path.realpath(given)


def write(options: Namespace, trip: Trip[str] | None, shown: Sequence[str] = ()) -> None:
    for path in options.output:
        if trip is None:
            note(f"there is no trip, so {path} was not written")
        else:
            from circumnav._api.writing import write_itinerary

            write_itinerary(trip, path, show=shown)
            note(f"wrote {path}")

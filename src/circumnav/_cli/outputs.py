"""The files that a command writes. Each writer loads only when its flag is given."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from circumnav._cli.messages import report
from circumnav._errors import InputError, note
from circumnav._files import is_among, write_whole

if TYPE_CHECKING:
    from circumnav._model.trip import Trip

_HELP = "write the legs as a .csv sheet, or the flights as an .ics calendar; it repeats"


def add_map(
    parser: ArgumentParser, text: str = "draw the trip in an .svg or .geojson file"
) -> None:
    parser.add_argument("--map", metavar="FILE", help=text)


def check_map(options: Namespace, *, has_latitudes: bool = True) -> None:
    """Refuse now what would fail after the search."""
    if options.map is not None:
        from circumnav._maps.saving import check_map_path

        check_map_path(options.map, has_latitudes=has_latitudes)


def write_map_of(options: Namespace, trip: "Trip[Any] | None") -> None:
    if options.map is None:
        return
    if trip is None:
        report(f"there is no trip to draw, so {options.map} was not written")
    else:
        from circumnav._api.writing import write_map

        write_map(trip, options.map)
        note(f"wrote {options.map}")


def add_output(parser: ArgumentParser, text: str = _HELP) -> None:
    parser.add_argument("--output", action="append", default=[], metavar="FILE", help=text)


def check_outputs(
    options: Namespace, inputs: Sequence[str | None], *, has_dates: bool = True
) -> None:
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


def write_outputs(options: Namespace, trip: "Trip[str] | None", shown: Sequence[str] = ()) -> None:
    for path in options.output:
        if trip is None:
            note(f"there is no trip, so {path} was not written")
        else:
            from circumnav._api.writing import write_itinerary

            write_itinerary(trip, path, show=shown)
            note(f"wrote {path}")


def add_text_output(parser: ArgumentParser) -> None:
    """Windows PowerShell's `>` would write UTF-16."""
    parser.add_argument("--output", metavar="FILE", help="write to FILE; default: standard output")


def write_text(options: Namespace, text: str) -> None:
    if options.output in (None, "-"):
        print(text, end="")
    else:
        write_whole(options.output, text)

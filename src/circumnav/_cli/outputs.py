"""The files that a command writes. Each writer loads only when its flag is given."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from circumnav._errors import InputError, note
from circumnav._files import is_among, write_whole

if TYPE_CHECKING:
    from circumnav._model.trip import Trip

_MAP = "draw the trip in an .svg or .geojson file"
_OUTPUT = "write the legs as a .csv sheet, or the flights as an .ics calendar; it repeats"


def add_flags(parser: ArgumentParser, drawing: str = _MAP, writing: str | None = _OUTPUT) -> None:
    """With no help for `writing`, the command draws a map and no more."""
    parser.add_argument("--map", metavar="FILE", help=drawing)
    parser.set_defaults(output=[])
    if writing:
        parser.add_argument("--output", action="append", metavar="FILE", help=writing)


def check(
    options: Namespace,
    inputs: Sequence[str | None] = (),
    *,
    has_dates: bool = True,
    has_latitudes: bool = True,
) -> None:
    """Refuse now what would fail later."""
    if options.map is not None:
        from circumnav._maps.saving import check_map_path

        check_map_path(options.map, has_latitudes=has_latitudes)
    for path in options.output:
        from circumnav._writers.saving import check_itinerary_path

        check_itinerary_path(path, has_dates=has_dates)
    for path in filter(None, (*options.output, options.map)):
        if any(is_among(path, given) for given in inputs if given):
            raise InputError(f"cannot write {path}: this command reads it; choose another name")


def write(
    options: Namespace, trip: "Trip[Any] | None", sheet: Callable[[str], None] | None = None
) -> None:
    """Draw the trip. `sheet` writes one file of `--output`."""
    for path in filter(None, (options.map, *options.output)):
        if trip is None:
            lack = "no trip to draw" if path == options.map else "no trip"
            note(f"there is {lack}, so {path} was not written")
            continue
        if path == options.map:
            from circumnav._maps.saving import save_map

            save_map(trip, path)
        elif sheet:
            sheet(path)
        note(f"wrote {path}")


def add_text_output(parser: ArgumentParser) -> None:
    """Windows PowerShell's `>` would write UTF-16."""
    parser.add_argument("--output", metavar="FILE", help="write to FILE; default: standard output")


def write_text(options: Namespace, text: str) -> None:
    if options.output in (None, "-"):
        print(text, end="")
    else:
        write_whole(options.output, text)

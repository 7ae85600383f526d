"""What the travellers' commands share: their files, and how they show a trip."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from typing import IO

from circumnav._api.writing import write_itinerary
from circumnav._cli import outputs
from circumnav._cli.messages import as_flag, say, width_of
from circumnav._errors import InputError
from circumnav._messages import Option
from circumnav._model.trip import Reading, Trip
from circumnav._writers.itinerary import itinerary_text, readings_text
from circumnav._writers.summary import dates_of

_HOW_TO_BRING_FARES = "add --worksheet fares.csv, or bring a table of fares with --flights FILE"


def add_arguments(parser: ArgumentParser) -> None:
    outputs.add_flags(parser)
    parser.add_argument("--json", action="store_true", help="print the trip as JSON")


def output_flags(options: Namespace) -> list[str]:
    """As they were given."""
    files = [Option("map", options.map)] if options.map else []
    files += (Option("output", path) for path in options.output)
    return [*map(as_flag, files), *["--json"] * options.json]


def check_one_standard_input(paths: Sequence[str | None]) -> None:
    if paths.count("-") > 1:
        raise InputError("only one file can be standard input")


def opened(path: str) -> str | IO[bytes]:
    """`-` is standard input."""
    if path != "-":
        return path
    if sys.stdin is None:
        raise InputError("cannot read standard input: it is closed")
    return sys.stdin.buffer


def show(trip: Trip[str], heading: str, options: Namespace, shown: Sequence[str] = ()) -> None:
    outputs.check(options, has_dates=bool(dates_of(trip)))  # Before any file is written.
    outputs.write(options, trip, lambda path: write_itinerary(trip, path, show=shown))
    if options.json:
        from circumnav._writers.json_text import trip_json

        print(trip_json(trip))
    else:
        say(heading)
        print()
        print(itinerary_text(trip, _HOW_TO_BRING_FARES, as_flag, width_of(sys.stdout), shown))


def say_no_trip(reason: str, places: Sequence[Reading], advice: str | None = None) -> None:
    say("No trip: " + reason + ".")
    if advice:
        say(advice)
    for line in readings_text(places, width_of(sys.stdout)):
        print(line)

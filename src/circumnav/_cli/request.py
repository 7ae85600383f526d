"""What `plan` and `compare` share: the flags of a request, and the search that they describe."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from circumnav._api.reading import directory_of
from circumnav._api.searching import planner
from circumnav._cli import map_option, saving, travel
from circumnav._cli.messages import say, width_of
from circumnav._cli.networks import network_of
from circumnav._model.request import OPTIONS
from circumnav._model.trip import MEASURES
from circumnav._places.directory import Directory
from circumnav._places.wish_list import places_in
from circumnav._writers.shown import shown_headers

if TYPE_CHECKING:
    from circumnav._readers.fares.worksheet import WorksheetFile
    from circumnav._search.planner import Planner

_LISTS_OF_PLACES = ("via", "avoid", "keep")


class Search(NamedTuple):
    planner: "Planner[str]"
    directory: Directory
    worksheet: "WorksheetFile | None"
    shown: Sequence[str]  # The headers of `--show`.


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("home", metavar="HOME", help="the place or the airport to start and end at")
    add_places(
        parser,
        "--via",
        "countries, cities, sights or codes, visited in the best order;"
        " SYD:5-7 has its own stay, and BKK//SIN is overland",
    )
    add("--in-order", action="store_true", help="visit any number of stops, as listed")
    add("--direction", choices=("east", "west"), help="which way the net laps go")
    add("--max-flights", type=int, metavar="N", help="take at most N flights")
    add_places(parser, "--avoid", "places never to land at")
    add(
        "--airlines",
        type=_names,
        action="extend",
        metavar="A,B",
        help="fly only with these; oneworld and star mean the members",
    )
    add(
        "--minimize",
        choices=MEASURES,
        metavar="WHAT",
        help="fare, distance or flights; default: fare if there are fares, else distance",
    )

    add = parser.add_argument_group("with no fares yet").add_argument
    add(
        "--worksheet",
        metavar="FILE",
        help="a CSV of the legs to price; type in their fares, and run the same command again",
    )
    add(
        "--per-km",
        metavar="RATE",
        help="estimate unpriced legs at this fare per km; default: the known fares' lower quartile",
    )

    add = parser.add_argument_group("the table").add_argument
    add(
        "--flights",
        action="append",
        metavar="FILE",
        help="a CSV, a workbook, JSON or a folder of them; it repeats; - is standard input;"
        " default: straight lines",
    )
    add(
        "--column",
        type=_pair("ROLE=HEADER, as in fare=Total"),
        action="append",
        metavar="ROLE=HEADER",
        help="choose a column: from, to, via, route, fare, currency, airline, direction, date,"
        " time, arrival, arrival-time or duration",
    )
    add("--where", action="append", metavar="HEADER=A,B", help="keep these rows; != drops them")
    add("--show", action="append", default=[], metavar="HEADER", help="add this column to the trip")
    add("--skip-unknown", action="store_true", help="drop the rows with an unknown airport")
    add("--skip-bad", action="store_true", help="drop the rows with a cell that cannot be right")
    add("--currency", metavar="CODE", help="convert every fare to this currency, such as GBP")
    add(
        "--rate",
        type=_pair("CODE=RATE, as in USD=0.79"),
        action="append",
        metavar="CODE=RATE",
        help="what one of another currency costs in it; default: the European Central Bank's",
    )
    add("--two-way", action="store_true", help="each row can also be flown backwards")
    add("--date-order", choices=("dmy", "mdy"), help="how to read 01/03/2027")
    add("--ignore-dates", action="store_true", help="let any flight follow any other")

    add = parser.add_argument_group("dates, on dated fares or from --depart on").add_argument
    add("--stay", metavar="NIGHTS", help="at each stop: 3, 3-5 or 3+; default: 1+")
    add("--depart", metavar="DATE[..DATE]", help="when to leave, as in 2027-03-01")
    add("--return-by", metavar="DATE", help="the last day on which to land at home")
    add("--max-days", type=int, metavar="N", help="from the first departure to the last arrival")
    add("--max-layover", type=int, metavar="NIGHTS", help="at any other landing; default: no limit")
    add("--connection", type=float, metavar="HOURS", help="the least time to change; default: 2")


def add_places(parser: ArgumentParser, flag: str, text: str) -> None:
    parser.add_argument(flag, type=_list, action="append", metavar="A,B", help=text)


def check_files(options: Namespace) -> None:
    """Refuse now what would fail after the search."""
    tables = [options.airports, *(options.flights or ())]
    map_option.check(options)
    saving.check(options, [*tables, options.worksheet])
    travel.check_one_standard_input(tables)


def search_of(options: Namespace) -> Search:
    """Read the tables and find the places. Each list of places in `options` is parted."""
    directory = directory_of(options.airports and travel.opened(options.airports))
    for name in _LISTS_OF_PLACES:
        if name in options:
            setattr(options, name, _places(getattr(options, name), directory))
    network, worksheet = network_of(options, directory)
    contents = network._contents
    if not (contents.schedule or options.depart):
        saving.refuse_calendars(options)
    shown = shown_headers(contents.background, options.show)
    request = {name: getattr(options, name) for name in OPTIONS}
    return Search(planner(network, options.home, **request), directory, worksheet, shown)


def say_no_trip(search: Search, reason: str) -> None:
    from circumnav._writers.itinerary import readings_text

    say("No trip: " + reason + ".")
    for line in readings_text(search.planner.located.readings, width_of(sys.stdout)):
        print(line)


def _places(lists: Sequence[str] | None, directory: Directory) -> list[str]:
    return [place for text in lists or () for place in places_in(text, directory)]


def _list(text: str) -> str:
    _names(text)  # Refuses an empty one.
    return text


def _names(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",") if name.strip()]
    if not names:
        raise ArgumentTypeError("found nothing, expected names with commas between them")
    return names


def _pair(expected: str) -> Callable[[str], tuple[str, str]]:
    def split(text: str) -> tuple[str, str]:
        key, equals, value = text.partition("=")
        if not equals:
            raise ArgumentTypeError(f"expected {expected}")
        return key.strip(), value.strip()

    return split

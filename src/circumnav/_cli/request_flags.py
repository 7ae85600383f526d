"""The flags of a request, which `plan` and `compare` share."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable

from circumnav._cli import travel
from circumnav._cli.travel import Flags
from circumnav._model.trip import MEASURES


def add_arguments(parser: ArgumentParser) -> None:
    """The common flags stand with the command's own, which its help shows first."""
    add = parser.add_argument
    add("home", metavar="HOME", help="the place or the airport to start and end at")
    add_places(
        parser,
        "--via",
        "the stops: countries, cities, sights or codes, visited in the best order;"
        " SYD:5-7 has its own stay, and BKK//SIN is overland",
    )
    add(
        "--flights",
        action="append",
        metavar="FILE",
        help="your fares: a CSV, a workbook, JSON or a folder of them; it repeats;"
        " - is standard input; default: straight lines",
    )
    add(
        "--worksheet",
        metavar="FILE",
        help="with no fares yet: list the legs to price in this CSV;"
        " type in their fares, and run the same command again",
    )
    add("--depart", metavar="DATE[..DATE]", help="when to leave, as in 2027-03-01")
    add("--stay", metavar="NIGHTS", help="nights at each stop: 3, 3-5 or 3+; default: 1+")
    _add_route(parser.add_argument_group("the route"))
    _add_dates(parser.add_argument_group("more on dates, with dated fares or --depart"))
    _add_money(parser.add_argument_group("currencies and estimates"))
    _add_reading(parser.add_argument_group("reading a table"))


def _add_route(group: Flags) -> None:
    add = group.add_argument
    add("--in-order", action="store_true", help="visit the stops as listed, however many")
    add("--direction", choices=("east", "west"), help="which way to go around")
    add("--max-flights", type=int, metavar="N", help="take at most N flights")
    add_places(group, "--avoid", "places never to land at")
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


def _add_dates(group: Flags) -> None:
    add = group.add_argument
    add("--return-by", metavar="DATE", help="the last day on which to land at home")
    add("--max-days", type=int, metavar="N", help="from the first departure to the last arrival")
    add("--max-layover", type=int, metavar="NIGHTS", help="where you only change; default: any")
    add("--connection", type=float, metavar="HOURS", help="the least time to change; default: 2")


def _add_money(group: Flags) -> None:
    add = group.add_argument
    add("--currency", metavar="CODE", help="convert every fare to this currency, such as GBP")
    add(
        "--rate",
        type=_pair("CODE=RATE, as in USD=0.79"),
        action="append",
        metavar="CODE=RATE",
        help="what one of another currency costs in it; default: the European Central Bank's",
    )
    add(
        "--per-km",
        metavar="RATE",
        help="estimate a worksheet's unpriced legs at this fare per km;"
        " default: the known fares' lower quartile",
    )


def _add_reading(group: Flags) -> None:
    add = group.add_argument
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
    add("--two-way", action="store_true", help="each row can also be flown backwards")
    add("--date-order", choices=("dmy", "mdy"), help="how to read 01/03/2027")
    add("--ignore-dates", action="store_true", help="let any flight follow any other")
    travel.add_airports(group)


def add_places(parser: Flags, flag: str, text: str) -> None:
    parser.add_argument(flag, type=_list, action="append", metavar="A,B", help=text)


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

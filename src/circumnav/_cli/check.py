"""Say whether an itinerary goes around the world, or is valid on an alliance's ticket."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from typing import Any

from circumnav._api.reading import check_itinerary
from circumnav._cli import outputs, travel
from circumnav._cli.messages import as_flag, for_shell
from circumnav._errors import InputError
from circumnav._files import STANDARD_INPUT, read_bytes
from circumnav._messages import Option
from circumnav._request.options import OPTIONS
from circumnav._writers.summary import verdict
from circumnav._writers.ticket import ticket_headline

EXAMPLES = """examples:
  circumnav check WAW-SVO-NRT-LAX-JFK-WAW
  circumnav check "London - Bangkok // Singapore - Los Angeles - London"
  circumnav check LHR BA xDOH QR SYD QF LAX AA LHR --map trip.svg
  circumnav check LHR-xDOH-SYD-AKL-xLAX-JFK-LHR --ticket oneworld
  circumnav check < route.txt

Each leg takes the shorter way.

Exit status: 0 if it goes around, 1 if it does not or is not closed, 2 for bad input.
With --ticket: 0 if it is valid, and 1 if it breaks a rule."""


def add_arguments(parser: ArgumentParser) -> None:
    text = "airport codes or cities, in order, with // for overland; default: standard input"
    parser.add_argument("itinerary", metavar="ITINERARY", nargs="*", help=text)
    text = "judge it by this ticket's rules; xDOH is a transfer"
    parser.add_argument("--ticket", metavar=OPTIONS["ticket"].metavar, help=text)
    travel.add_arguments(parser)
    parser.add_argument("--airports", metavar="FILE", help=OPTIONS["airports"].help)


def run(options: Namespace) -> int:
    outputs.check(options, [options.airports], has_dates=False)
    text = " ".join(options.itinerary)
    if not text and (sys.stdin is None or sys.stdin.isatty()):
        raise InputError("found no itinerary, expected one such as WAW-NRT-JFK-WAW")
    travel.check_one_standard_input([options.airports, text or "-"])
    airports = options.airports and travel.opened(options.airports)
    if text in ("", "-"):
        from circumnav._tables.formats.decoding import decode

        text, _ = decode(read_bytes(None), STANDARD_INPUT)
    trip = check_itinerary(text, airports=airports, ticket=options.ticket)
    if trip.ticket:
        travel.show(trip, ticket_headline(trip.ticket), options)
        return 0 if trip.ticket.valid else 1
    travel.show(trip, verdict(trip), options)
    return 0 if trip.laps else 1


def corrected(options: Namespace, arguments: Mapping[str, Any]) -> str | None:
    """The whole command, with these arguments in place of its own."""
    values = {"itinerary": " ".join(options.itinerary), "ticket": options.ticket, **arguments}
    route = values.pop("itinerary").strip()
    flags = {**values, "airports": options.airports}
    given = (as_flag(Option(name, value)) for name, value in flags.items() if value)
    words = ["circumnav check", for_shell(route), *given, *travel.output_flags(options)]
    return " ".join(words) if route[:1] not in ("", "-") else None

"""Say whether an itinerary goes around the world. Each leg takes the shorter way."""

from argparse import ArgumentParser, Namespace

from circumnav._cli import map_option
from circumnav._readers.airports import read_airports
from circumnav._readers.itinerary import read_itinerary
from circumnav._writers.json_text import travel_json
from circumnav._writers.summary import verdict

EXAMPLES = """examples:
  circumnav check WAW-SVO-NRT-LAX-JFK-WAW
  circumnav check lhr sin syd scl lhr --map trip.svg

Exit status: 0 if it goes around, 1 if it does not or is not closed, 2 for bad input."""


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("itinerary", metavar="ITINERARY", nargs="+", help="IATA or ICAO codes, in order")
    add("--airports", metavar="FILE", help="positions that replace or add to the built-in ones")
    add("--json", action="store_true", help="print the result as JSON")
    map_option.add(parser)


def run(options: Namespace) -> int:
    map_option.check(options)
    airports = read_airports(options.airports)
    trip = read_itinerary(" ".join(options.itinerary), airports)
    map_option.write(options, trip)
    if options.json:
        print(travel_json(trip))
    else:
        from circumnav._writers.itinerary import itinerary_text

        print(verdict(trip), itinerary_text(trip, link=airports.are_real(trip.route)), sep="\n\n")
    return 0 if trip.laps else 1

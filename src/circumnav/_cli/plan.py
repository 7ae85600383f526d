"""Plan the best trip around the world from a table of fares or routes."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from circumnav._cli import map_option
from circumnav._cli.progress import terminal_progress
from circumnav._errors import printable
from circumnav._readers.airports import read_airports
from circumnav._readers.flights import MEASURES, read_timetable
from circumnav._search.planner import Planner
from circumnav._writers.json_text import no_trip_json, travel_json
from circumnav._writers.summary import headline

EXAMPLES = """examples:
  circumnav plan WAW --flights fares.csv
  circumnav plan WAW --flights fares.xlsx --via SYD,EZE --direction east --map trip.svg
  circumnav plan LHR --flights routes.dat --airports airports.dat --airlines BA,QF,AA

Exit status: 0 with a trip, 1 with none, 2 for bad input."""


def add_arguments(parser: ArgumentParser) -> None:
    def add_list(flag: str, text: str) -> None:
        parser.add_argument(flag, type=_names, action="extend", metavar="A,B", help=text)

    add = parser.add_argument
    add("home", metavar="HOME", help="the IATA or ICAO code of the first and last airport")
    add("--flights", metavar="FILE", required=True, help="CSV, TSV, .xlsx or routes.dat")
    add("--airports", metavar="FILE", help="positions that replace or add to the built-in ones")
    add("--two-way", action="store_true", help="each row can also be flown backwards")
    add("--minimize", choices=MEASURES, help="default: fare if there are fares, else distance")
    add_list("--via", "stops to visit: up to 12, in the best order")
    add("--in-order", action="store_true", help="visit any number of stops, as listed")
    add("--direction", choices=("east", "west"), help="which way the net laps go")
    add("--max-flights", type=int, metavar="N", help="take at most N flights")
    add_list("--avoid", "airports never to land at")
    add_list("--airlines", "fly only with these")
    add("--json", action="store_true", help="print the trip as JSON")
    map_option.add(parser)


def run(options: Namespace) -> int:
    map_option.check(options)
    with terminal_progress() as progress:
        airports = read_airports(options.airports)
        planner = Planner(
            read_timetable(options.flights, airports, options.minimize, options.two_way, progress),
            options.home,
            via=options.via or (),
            in_order=options.in_order,
            direction=options.direction,
            max_flights=options.max_flights,
            avoid=options.avoid or (),
            airlines=options.airlines,
            progress=progress,
        )
        trip = planner.trip()
        reason = "" if trip else planner.reason()
    map_option.write(options, trip)
    if trip is None:
        print(no_trip_json(reason) if options.json else f"No trip: {printable(reason)}.")
        return 1
    if options.json:
        print(travel_json(trip))
    else:
        from circumnav._writers.itinerary import itinerary_text

        print(headline(trip), itinerary_text(trip, link=airports.are_real(trip.route)), sep="\n\n")
    return 0


def _names(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",") if name.strip()]
    if not names:
        raise ArgumentTypeError("found nothing, expected names with commas between them")
    return names

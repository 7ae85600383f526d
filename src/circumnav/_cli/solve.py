"""Solve a contest input: print the cost of the cheapest trip around the world, or -1."""

from argparse import ArgumentParser, Namespace

from circumnav._cli import outputs
from circumnav._cli.answer import load, print_cost

EXAMPLES = """examples:
  circumnav < input.txt
  circumnav input.txt --route
  circumnav input.txt --json --home 3
  circumnav input.txt --map trip.svg"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?", help="default: standard input")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--route", action="store_true", help="print the itinerary")
    output.add_argument("--json", action="store_true", help="print the trip as JSON")
    parser.add_argument("--home", type=int, default=1, metavar="N", help="start from city N")
    outputs.add_flags(parser, "draw the trip from above the pole, in an .svg file", writing=None)


def run(options: Namespace) -> int:
    path = None if options.file == "-" else options.file
    if not (options.route or options.json or options.map is not None):
        return print_cost(path, options.home)

    from circumnav._api.planning import plan
    from circumnav._api.reading import contest_network
    from circumnav._cli.messages import say
    from circumnav._writers.json_text import no_trip_json, trip_json

    outputs.check(options, has_latitudes=False)
    result = plan(options.home, flights=contest_network(load(path, options.home)))
    trip = result.trip
    outputs.write(options, trip)
    if options.json:
        print(trip_json(trip) if trip else no_trip_json())
    elif not options.route:
        print(trip.cost if trip else -1)
    elif trip:
        print(trip)
    else:
        say(str(result))
    return 0

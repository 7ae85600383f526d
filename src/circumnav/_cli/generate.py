"""Print a valid contest input, or write a suite of inputs with their answers."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from circumnav._cli import outputs
from circumnav._cli.progress import terminal_progress
from circumnav._contest.shapes import SHAPES, generate
from circumnav._contest.suite import write_suite
from circumnav._errors import InputError, printable

_SHAPE_LIST = "\n".join(f"  {name:14}{shape.__doc__}" for name, shape in SHAPES.items())
EXAMPLES = f"""shapes:
{_SHAPE_LIST}

examples:
  circumnav generate ring --cities 100000 --seed 7 --output input.txt
  circumnav generate --suite suite"""

_DEFAULT_CITIES = 10


def add_arguments(parser: ArgumentParser) -> None:
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("shape", metavar="SHAPE", nargs="?", choices=SHAPES, help="see below")
    what.add_argument("--suite", metavar="DIR", help="write .in and .out files into DIR")
    add = parser.add_argument
    add("--cities", type=int, metavar="N", help=f"default: {_DEFAULT_CITIES}")
    add("--flights", type=int, metavar="M", help="default: twice the cities")
    add("--seed", type=int, default=0, metavar="S", help="default: 0")
    add("--force", action="store_true", help="let --suite overwrite files")
    outputs.add_text_output(parser)


def run(options: Namespace) -> int:
    if options.suite is None:
        cities = _DEFAULT_CITIES if options.cities is None else options.cities
        flights = 2 * cities if options.flights is None else options.flights
        outputs.write_text(options, generate(options.shape, cities, flights, options.seed).text)
        return 0
    if (options.cities, options.flights, options.output) != (None, None, None):
        raise InputError("--cities, --flights and --output go with a SHAPE, not with --suite")
    with terminal_progress():
        count = write_suite(Path(options.suite), options.seed, options.force)
    print(f"Wrote {count} tests to {printable(options.suite)}")
    return 0

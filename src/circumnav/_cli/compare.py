"""Compare the best trips: by day of leaving, by order, with each stop left out, or by count."""

import sys
from argparse import SUPPRESS, ArgumentParser, Namespace

from circumnav._cli import outputs, request, request_flags, travel
from circumnav._cli.flags import as_flag, plan_command
from circumnav._cli.messages import width_of
from circumnav._cli.networks import add_to_worksheet
from circumnav._cli.progress import terminal_progress
from circumnav._errors import InputError, note, printable
from circumnav._files import check_extension, write_whole
from circumnav._messages import spelled
from circumnav._model.comparison import BY, Comparison
from circumnav._places.wish_list import lists_of
from circumnav._planning.comparing.comparer import DEFAULT_TOP, Comparer
from circumnav._writers.comparing.text import WIDEST, comparison_text
from circumnav._writers.json_text import comparison_json

EXAMPLES = """what --by compares:
  day    each date on which a flight leaves home, within --depart
  order  the best orders of the stops, east and west
  stop   all the stops, and then each one left out
  count  each number of stops, from none to all

examples:
  circumnav compare London --via "Tokyo,Sydney,Lima,Mexico" --by order
  circumnav compare LHR --flights fares.csv --via NRT,SYD --by day --output days.csv
  circumnav compare LHR --flights fares.csv --via NRT,SYD,AKL --by stop
  circumnav compare LHR --flights fares.csv --via NRT,SYD,AKL --by count --keep SYD

Exit status: 0 if any row has a trip, 1 if none has, 2 for bad input."""

_OWN_OPTIONS = ("help", "by", "top", "keep", "json", "map", "output")  # Not passed on to `plan`.


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s HOME --by WHAT [options]"
    add = parser.add_argument
    add("--by", choices=BY, required=True, metavar="WHAT", help="day, order, stop or count")
    add("--top", type=int, metavar="N", help=f"how many orders to show; default: {DEFAULT_TOP}")
    request_flags.add_places(parser, "--keep", "stops that are never left out")
    request_flags.add_arguments(parser)
    travel.add_ticket(parser, SUPPRESS)
    add("--json", action="store_true", help="print the rows as JSON")
    outputs.add_map(parser, "draw the best row's trip in an .svg or .geojson file")
    outputs.add_output(parser, "write the rows as a .csv sheet")


def run(options: Namespace) -> int:
    if options.ticket:
        advice = f"to compare on its members' flights, use --airlines {options.ticket}"
        raise InputError("--ticket is only for plan and check; " + advice)
    comparer = Comparer[str](options.by, options.top, has_keep=bool(options.keep))
    for path in options.output:
        check_extension(path, (".csv",), path, ".csv for a sheet of the rows")
    request.check_files(options)
    with terminal_progress():
        search = request.search_of(options)
        comparison = comparer.comparison(search.planner, options.keep)
        reason = None if comparison.best else comparer.reason(search.planner, options.keep)

    if search.worksheet:
        add_to_worksheet(search.worksheet, [trip for _, trip in comparison if trip])
    outputs.write_map_of(options, comparison.best and comparison.best.trip)
    _save(comparison, options)
    if options.json:
        print(comparison_json(comparison, reason and spelled(reason, as_flag)))
    elif reason:
        request.say_no_trip(search, reason)
    else:
        _show(comparison)
        # On one line however long it is, so that any shell takes it as it is pasted.
        print(f"\nTo see the best row in full:\n{_plan_of_best(comparison, search, options)}")
    return 0 if comparison.best else 1


def _save(comparison: Comparison[str], options: Namespace) -> None:
    if comparison.best is None:
        outputs.write_outputs(options, None)
        return
    for path in options.output:
        from circumnav._writers.comparing.exports import comparison_bytes

        write_whole(path, comparison_bytes(comparison))
        note(f"wrote {path}")


def _show(comparison: Comparison[str]) -> None:
    width = min(width_of(sys.stdout) or WIDEST, WIDEST)
    is_unicode = (sys.stdout.encoding or "utf").lower().startswith("utf")
    print(comparison_text(comparison, width, block="█" if is_unicode else "#"))


def _plan_of_best(comparison: Comparison[str], search: request.Search, options: Namespace) -> str:
    assert comparison._best is not None
    asked = {name: value for name, value in vars(options).items() if name not in _OWN_OPTIONS}
    asked.update(comparison._changes[comparison._best].options)
    for name in ("via", "avoid"):
        asked[name] = lists_of(asked[name], search.directory)
    return printable(plan_command(asked))

"""Compare the best trips: by day or month, by order, with each stop left out, or by count."""

import sys
from argparse import ArgumentParser, Namespace
from functools import partial

from circumnav._api.planning import compare
from circumnav._cli import outputs, request_flags, travel
from circumnav._cli.messages import as_flag, width_of
from circumnav._cli.progress import terminal_progress
from circumnav._cli.request_flags import add_flags, arguments_of, command_line, texts_of
from circumnav._errors import note, printable
from circumnav._files import check_extension, write_whole
from circumnav._messages import spelled
from circumnav._model.results import Comparison
from circumnav._places.wish_list import lists_of
from circumnav._request.options import OPTIONS
from circumnav._writers.comparing.text import WIDEST, comparison_text
from circumnav._writers.json_text import comparison_json

EXAMPLES = """what --by compares:
  day    each date on which a flight leaves home, within --depart
  month  each of twelve months of leaving
  order  the best orders of the stops, east and west
  stop   all the stops, and then each one left out
  count  each number of stops, from none to all

examples:
  circumnav compare London --via "Tokyo,Sydney,Lima,Mexico" --by order
  circumnav compare London --via "India,Bali,Fiji,Peru" --stay 21 --seasons --by month
  circumnav compare LHR --flights fares.csv --via NRT,SYD --by day --output days.csv
  circumnav compare LHR --flights fares.csv --via NRT,SYD,AKL --by stop
  circumnav compare LHR --flights fares.csv --via NRT,SYD,AKL --by count --keep SYD

Exit status: 0 if any row has a trip, 1 if none has, 2 for bad input."""

corrected = request_flags.corrected


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s HOME --by WHAT [options]"
    add_flags(parser, OPTIONS)
    parser.add_argument("--json", action="store_true", help="print the rows as JSON")
    drawing = "draw the best row's trip in an .svg or .geojson file"
    outputs.add_flags(parser, drawing, "write the rows as a .csv sheet")


def run(options: Namespace) -> int:
    for path in options.output:
        check_extension(path, (".csv",), path, ".csv for a sheet of the rows")
    with terminal_progress():
        comparison = compare(options.home, **arguments_of(options))
    for message in comparison.notes:
        note(message)

    reason = comparison.reason
    outputs.write(options, comparison.best and comparison.best.trip, partial(_save, comparison))
    if options.json:
        print(comparison_json(comparison, reason and spelled(reason, as_flag)))
    elif reason:
        travel.say_no_trip(reason, comparison.places)
    else:
        _show(comparison)
        # On one line however long it is, so that any shell takes it as it is pasted.
        print(f"\nTo see the best row in full:\n{_plan_of_best(comparison, options)}")
    return 1 if reason else 0


def _save(comparison: Comparison[str], path: str) -> None:
    from circumnav._writers.comparing.exports import comparison_bytes

    write_whole(path, comparison_bytes(comparison))


def _show(comparison: Comparison[str]) -> None:
    width = min(width_of(sys.stdout) or WIDEST, WIDEST)
    is_unicode = (sys.stdout.encoding or "utf").lower().startswith("utf")
    print(comparison_text(comparison, width, block="█" if is_unicode else "#"))


def _plan_of_best(comparison: Comparison[str], options: Namespace) -> str:
    assert comparison._best is not None
    change, texts = comparison._changes[comparison._best], texts_of(options)
    texts |= {name: [str(value)] for name, value in change.options.items()}
    return printable(command_line(options.home, texts | {"via": lists_of(change.stops)}))

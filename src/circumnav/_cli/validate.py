"""Check contest inputs strictly: every bound, distinct longitudes and the exact layout."""

from argparse import ArgumentParser, Namespace
from itertools import islice

from circumnav._cli import BAD_INPUT
from circumnav._cli.messages import report
from circumnav._contest.validator import violations
from circumnav._errors import InputError, message_of, printable
from circumnav._files import read_bytes, source_name

EXAMPLES = """examples:
  circumnav validate input.txt
  circumnav validate suite/*.in

Exit status: 0 if every file is valid, else 2."""

_MOST_SHOWN = 10


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", help="- is standard input")


def run(options: Namespace) -> int:
    results = [_validate(None if file == "-" else file) for file in options.files]
    return 0 if all(results) else BAD_INPUT


def _validate(path: str | None) -> bool:
    name = source_name(path)
    try:
        found = list(islice(violations(read_bytes(path)), _MOST_SHOWN + 1))
    except InputError as error:
        report(message_of(error))
        return False
    for line, fault in found[:_MOST_SHOWN]:
        report(f"{name}, line {line}: {fault}")
    if found[_MOST_SHOWN:]:
        report(f"{name}: there are more violations; these are the first {_MOST_SHOWN}")
    if not found:
        print(f"{printable(name)}: valid", flush=True)
    return not found

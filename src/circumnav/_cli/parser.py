"""Parse the command line and give its help, loading only the command that it names.

Each command is a module with `add_arguments(parser)`, `run(options)` and `EXAMPLES`.
Its docstring is its description. One that tries cures also has `corrected(options, arguments)`.
"""

import io
import re
import shutil
import sys
import warnings
from argparse import ArgumentParser, HelpFormatter, Namespace
from importlib import import_module
from types import ModuleType
from typing import NoReturn

from circumnav import __version__
from circumnav._cli import BAD_INPUT, COMMANDS
from circumnav._cli.messages import report, report_correction
from circumnav._errors import InputError, message_of, quoted
from circumnav._faults import correction_in
from circumnav._messages import gathered_notes
from circumnav._writers.columns import wrapped

_OVERVIEW = """\
usage: circumnav [COMMAND] ...

Find the cheapest trip around the world, exactly.

commands:
  solve       solve a contest input (the default command)
  web         plan in your browser, on a page with a map
  plan        plan a trip through cities, or on a table of fares
  compare     compare trips by day, by order, by stop or by number of stops
  check       say whether an itinerary goes around the world
  standalone  print a one-file Python solution to submit to a judge
  validate    check contest inputs strictly against the statement
  generate    make a contest input, or a whole test suite
  stress      look for an input on which a solution fails

options:
  -h, --help  show this help; after a command, show that command's
  --version   show the version, and whether the engine is compiled

examples:
  circumnav < input.txt
  circumnav input.txt --route
  circumnav web
  circumnav plan London --via "Tokyo,Sydney,Lima,Cape Town" --map trip.svg
  circumnav plan WAW --flights fares.csv --via SYD,EZE
  circumnav compare WAW --flights fares.csv --via SYD,EZE --by stop
  circumnav check WAW-SVO-NRT-LAX-JFK-WAW
  circumnav stress -- python3 solution.py"""


_JOINING = '; join places with commas, and quote spaces, as in --via "Tokyo,Cape Town"'


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        stray = message.partition("unrecognized arguments: ")[2]
        if stray[:1].isalnum() and self.prog.endswith(("plan", "compare")):
            is_a_file = re.search(r"\.[a-z]{2,7}$", stray)
            message += "; give --flights once for each file" if is_a_file else _JOINING
        raise InputError(f"{message} (see {self.prog} --help)")


def parse_and_run(arguments: list[str]) -> int:
    name, *rest = arguments
    if name == "help":
        name, rest = rest[0] if rest else "--help", ["--help"]
    if name == "--version":
        from circumnav._cli.progress import engine_name

        print(f"circumnav {__version__} ({engine_name()})")
        return 0
    if name.startswith("-"):
        print(_fitted(_OVERVIEW))
        return 0
    if name not in COMMANDS:
        _refuse_if_mistyped(name)
        name, rest = "solve", [name, *rest]
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Contest files need bare newlines everywhere, and a narrow encoding is no reason to fail.
        sys.stdout.reconfigure(newline="\n", errors="replace")

    command = import_module(f"circumnav._cli.{name}")
    parser = _Parser(
        prog=f"circumnav {name}",
        description=command.__doc__,
        epilog=command.EXAMPLES,
        formatter_class=_Formatter,
        allow_abbrev=False,  # An abbreviation would break when a flag is added.
        add_help=False,  # Its own help would hide a failure to write.
    )
    parser.add_argument("-h", "--help", action="store_true", help="show this help")
    command.add_arguments(parser)
    if {"-h", "--help"} & {*(rest[: rest.index("--")] if "--" in rest else rest)}:
        print(parser.format_help(), end="")
        return 0
    try:
        options = parser.parse_args(rest)
    except InputError as error:
        if name not in ("plan", "compare"):
            raise
        from circumnav._cli.slips import with_cure

        with warnings.catch_warnings(action="ignore"):
            return _refuse(command, *with_cure(parser, rest, message_of(error)))

    # Notes wait for the result, so that bad input gets one message. No library's warning shows.
    try:
        with gathered_notes() as notes, warnings.catch_warnings(action="ignore"):
            status = int(command.run(options))
    except InputError as error:
        return _refuse(command, options, message_of(error))
    sys.stdout.flush()
    for message in notes:
        report(message)
    return status


def _refuse(command: ModuleType, options: Namespace, message: str) -> int:
    report(message)
    correction = correction_in(message)
    if correction and (corrected := command.corrected(options, correction.arguments)):
        report_correction(correction, corrected)
    return BAD_INPUT


class _Formatter(HelpFormatter):
    """Keeps the lines of a description, and breaks no word or flag."""

    def _split_lines(self, text: str, width: int) -> list[str]:
        return wrapped(text, width)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return _fitted(text)


def _fitted(text: str) -> str:
    """A line that is too long goes on under its last column, or indented."""
    lines = []
    for line in text.split("\n"):
        column = re.match(r" +\S+(?: \S+)?  +", line)
        indent = len(column[0]) if column else 6 * line.startswith(" ")
        lines += wrapped(line, shutil.get_terminal_size().columns, later=" " * indent)
    return "\n".join(lines)


def _refuse_if_mistyped(word: str) -> None:
    """For a first word that is neither a command nor a file."""
    from difflib import get_close_matches

    near = get_close_matches(word.lower(), [*COMMANDS, "--version", "--help"], n=1, cutoff=0.7)
    if near:
        advice = f"did you mean circumnav {near[0]}?"
    elif word.count("-") > 1:
        advice = f"for an itinerary, try circumnav check {word}"
    elif word[:1].isupper():
        advice = f"for a trip from there, try circumnav plan {word}"
    else:
        return
    raise InputError(f"{quoted(word)} is not a file, nor is it a command; {advice}")

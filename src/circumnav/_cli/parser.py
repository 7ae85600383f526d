"""Parse the command line, loading only the command that it names.

Each command is a module with `add_arguments(parser)`, `run(options)` and `EXAMPLES`.
Its docstring is its description.
"""

import io
import sys
import warnings
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from importlib import import_module
from typing import Any, NoReturn

from circumnav import __version__
from circumnav._cli.messages import report
from circumnav._errors import InputError, InputWarning

_HELP = """\
usage: circumnav [COMMAND] ...

Find the cheapest trip around the world, exactly.

commands:
  solve       solve a contest input (the default command)
  plan        plan a trip from a table of fares or routes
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
  circumnav plan WAW --flights fares.csv --via SYD,EZE --map trip.svg
  circumnav check WAW-SVO-NRT-LAX-JFK-WAW
  circumnav stress -- python3 solution.py"""


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def parse_and_run(arguments: list[str]) -> int:
    name, *rest = arguments
    if name.startswith("-"):
        print(_version() if name == "--version" else _HELP)
        return 0
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Contest files need bare newlines everywhere, and a narrow encoding is no reason to fail.
        sys.stdout.reconfigure(newline="\n", errors="replace")

    command = import_module(f"circumnav._cli.{name}")
    parser = _Parser(
        prog=f"circumnav {name}",
        description=command.__doc__,
        epilog=command.EXAMPLES,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,  # An abbreviation would break when a flag is added.
    )
    command.add_arguments(parser)
    try:
        options = parser.parse_args(rest)
    except SystemExit:  # After --help.
        return 0
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = _show_warning
        return int(command.run(options))


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    report(str(message))


def _version() -> str:
    from circumnav._search import two_way

    engine = "interpreted" if two_way.__file__.endswith(".py") else "compiled"
    return f"circumnav {__version__} ({engine})"

"""Parse the command line, loading only the command that it names.

Each command is a module with `add_arguments(parser)`, `run(options)` and `EXAMPLES`.
Its docstring is its description.
"""

import io
import sys
import warnings
from argparse import ArgumentParser
from importlib import import_module
from typing import NoReturn

from circumnav import __version__
from circumnav._cli import COMMANDS
from circumnav._cli.helping import OVERVIEW, Formatter, fitted, refuse_if_mistyped
from circumnav._cli.messages import report
from circumnav._errors import InputError
from circumnav._messages import gathered_notes


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        stray = message.partition("unrecognized arguments: ")[2]
        if stray[:1].isalnum() and self.prog.endswith(("plan", "compare")):
            message += '; join places with commas, and quote spaces, as in --via "Tokyo,Cape Town"'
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
        print(fitted(OVERVIEW))
        return 0
    if name not in COMMANDS:
        refuse_if_mistyped(name)
        name, rest = "solve", [name, *rest]
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Contest files need bare newlines everywhere, and a narrow encoding is no reason to fail.
        sys.stdout.reconfigure(newline="\n", errors="replace")

    command = import_module(f"circumnav._cli.{name}")
    parser = _Parser(
        prog=f"circumnav {name}",
        description=command.__doc__,
        epilog=command.EXAMPLES,
        formatter_class=Formatter,
        allow_abbrev=False,  # An abbreviation would break when a flag is added.
        add_help=False,  # Its own help would hide a failure to write.
    )
    parser.add_argument("-h", "--help", action="store_true", help="show this help")
    command.add_arguments(parser)
    if {"-h", "--help"} & {*(rest[: rest.index("--")] if "--" in rest else rest)}:
        print(parser.format_help(), end="")
        return 0
    options = parser.parse_args(rest)

    # Notes wait for the result, so that bad input gets one message. No library's warning shows.
    with gathered_notes() as notes, warnings.catch_warnings(action="ignore"):
        status = int(command.run(options))
    sys.stdout.flush()
    for message in notes:
        report(message)
    return status

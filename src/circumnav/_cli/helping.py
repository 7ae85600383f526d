"""Help that fits the terminal, and advice on a mistyped command."""

import re
import shutil
from argparse import HelpFormatter

from circumnav._cli import COMMANDS
from circumnav._errors import InputError, quoted
from circumnav._writers.columns import wrapped

OVERVIEW = """\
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


class Formatter(HelpFormatter):
    """Keeps the lines of a description, and breaks no word or flag."""

    def _split_lines(self, text: str, width: int) -> list[str]:
        return wrapped(text, width)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return fitted(text)


def fitted(text: str) -> str:
    """A line that is too long goes on under its last column, or indented."""
    lines = []
    for line in text.split("\n"):
        column = re.match(r" +\S+(?: \S+)?  +", line)
        indent = len(column[0]) if column else 6 * line.startswith(" ")
        lines += wrapped(line, shutil.get_terminal_size().columns, later=" " * indent)
    return "\n".join(lines)


def refuse_if_mistyped(word: str) -> None:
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

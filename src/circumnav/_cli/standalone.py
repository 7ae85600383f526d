"""Print one self-contained Python file that solves the contest problem, to submit to a judge."""

from argparse import ArgumentParser, Namespace
from importlib.resources import files

from circumnav._cli import output_option

EXAMPLES = """example:
  circumnav standalone --output solution.py"""


def add_arguments(parser: ArgumentParser) -> None:
    output_option.add(parser)


def run(options: Namespace) -> int:
    source = files("circumnav._contest").joinpath("standalone.py").read_text("ascii")
    output_option.write(options, source)
    return 0

"""Print one self-contained Python file that solves the contest problem, to submit to a judge."""

from argparse import ArgumentParser, Namespace
from importlib.resources import files

from circumnav._cli import outputs

EXAMPLES = """example:
  circumnav standalone --output solution.py"""


def add_arguments(parser: ArgumentParser) -> None:
    outputs.add_text_output(parser)


def run(options: Namespace) -> int:
    source = files("circumnav._contest").joinpath("standalone.py").read_text("ascii")
    outputs.write_text(options, source)
    return 0

"""Print one self-contained Python file that solves the contest problem, to submit to a judge."""

from argparse import ArgumentParser, Namespace
from importlib.resources import files

EXAMPLES = """example:
  circumnav standalone > solution.py"""


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none."""


def run(options: Namespace) -> int:
    print(files("circumnav._contest").joinpath("standalone.py").read_text("ascii"), end="")
    return 0

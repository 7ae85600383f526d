"""`--output FILE`, since Windows PowerShell's `>` writes UTF-16."""

from argparse import ArgumentParser, Namespace

from circumnav._files import write_whole


def add(parser: ArgumentParser) -> None:
    parser.add_argument("--output", metavar="FILE", help="write to FILE; default: standard output")


def write(options: Namespace, text: str) -> None:
    if options.output in (None, "-"):
        print(text, end="")
    else:
        write_whole(options.output, text)

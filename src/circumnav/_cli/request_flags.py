"""The flags that `plan` and `compare` share, from the table of options and back to a command."""

from argparse import ArgumentParser, Namespace, _ActionsContainer
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from circumnav._cli import outputs, travel
from circumnav._cli.messages import as_flag, for_shell
from circumnav._messages import Option
from circumnav._request.options import OPTIONS, PLANNING, arguments_from
from circumnav._request.typed import texts_for

Texts = dict[str, Sequence[str]]  # For each option, what followed its flag each time.

_TITLES = {
    "route": "the route",
    "dates": "more on dates",
    "money": "currencies and estimates",
    "reading": "reading a table",
}


def add_flags(parser: ArgumentParser, names: Iterable[str]) -> None:
    """The common flags stand with the command's own, which its help shows first."""
    parser.add_argument("home", metavar="HOME", help="the place or the airport to start and end at")
    groups: dict[str, _ActionsContainer] = {
        group: parser.add_argument_group(title) for group, title in _TITLES.items()
    }
    for name in names:
        one = OPTIONS[name]
        add, flag = groups.get(one.group, parser).add_argument, as_flag(Option(name))
        if not one.metavar:
            add(flag, dest=name, action="append_const", const="on", help=one.help)
        elif one.help:
            settings: dict[str, Any] = {"metavar": one.metavar, "required": name == "by"}
            add(flag, dest=name, action="append", help=one.help, **settings)


def texts_of(options: Namespace) -> Texts:
    return {name: texts for name in OPTIONS if (texts := getattr(options, name, None))}


def may_be_pinned(options: Namespace) -> bool:
    return any("@" in text for text in options.via or ())


def arguments_of(options: Namespace) -> dict[str, Any]:
    """The keywords of `plan` or `compare`. It refuses now what would fail after the search."""
    arguments = arguments_from(texts_of(options))
    tables, airports = arguments.get("flights", []), arguments.get("airports")
    may_be_dated = tables and not (options.ignore_dates or options.worksheet)
    inputs = [*tables, airports, arguments.get("worksheet")]
    outputs.check(
        options, inputs, has_dates=bool(may_be_dated or options.depart or may_be_pinned(options))
    )
    travel.check_one_standard_input([*tables, airports])
    return arguments | {
        "flights": [travel.opened(path) for path in tables] or None,
        "airports": airports and travel.opened(airports),
    }


def command_line(home: str, texts: Mapping[str, Sequence[str]], verb: str = "plan") -> str:
    flags = (
        as_flag(Option(name, text if OPTIONS[name].metavar else True))
        for name in (PLANNING if verb == "plan" else OPTIONS)
        for text in texts.get(name, ())
    )
    return " ".join([f"circumnav {verb}", for_shell(home), *flags])


def corrected(options: Namespace, arguments: Mapping[str, Any]) -> str | None:
    """The whole command, with these arguments in place of its own."""
    texts = texts_of(options) | {name: texts_for(value) for name, value in arguments.items()}
    if "by" in arguments and options.output and not getattr(options, "by", None):
        return None  # A comparison writes other files than a plan does.
    verb = "compare" if texts.get("by") else "plan"
    command = command_line(arguments.get("home", options.home), texts, verb)
    return " ".join([command, *travel.output_flags(options)])

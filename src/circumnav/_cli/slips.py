"""Mend a request that cannot be parsed: a mistyped flag, or words that lack their quotes."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from circumnav._api.planning import check_request
from circumnav._cli.request_flags import arguments_of
from circumnav._errors import InputError, message_of
from circumnav._faults import correction, correction_in, merged
from circumnav._messages import gathered_notes


class _Mended(NamedTuple):
    words: list[str]
    changes: list[str]


def with_cure(parser: ArgumentParser, words: list[str], fault: str) -> tuple[Namespace, str]:
    """The options that were likely meant, and the fault with its correction if they can be read."""
    mended = _mended(parser, words)
    try:
        options = parser.parse_args(mended.words)
    except InputError:
        return Namespace(), fault
    try:
        with gathered_notes():
            check_request(options.home, arguments_of(options))
    except InputError as error:
        if not correction_in(message_of(error)):
            return options, fault
        flags = [change for change in mended.changes if change.startswith("-")]
        return options, merged([fault + correction({}, flags), message_of(error)])
    return options, fault + correction({}, mended.changes)


def _near_flags(typed: str, flags: Iterable[str]) -> list[str]:
    """`--no-routes` is no slip for `--routes`."""
    alike = [flag for flag in flags if abs(len(flag) - len(typed)) <= 2 and flag != "--help"]
    return get_close_matches(typed, alike, n=1, cutoff=0.75)


def _mended(parser: ArgumentParser, typed: list[str]) -> _Mended:
    actions = parser._option_string_actions
    words: list[str] = []
    changed: dict[int, None] = {}
    awaits_value, has_home = False, False
    for word in typed:
        flag, equals, value = word.partition("=")
        if word.startswith("-") and not awaits_value:
            if flag not in actions and (near := _near_flags(flag, actions)):
                flag, changed[len(words)] = near[0], None
            words += [flag, value] if equals else [flag]
            awaits_value = flag in actions and actions[flag].nargs != 0 and not equals
        elif awaits_value or not has_home:
            words.append(word)
            awaits_value, has_home = False, has_home or not awaits_value
        elif words[-2:-1] == ["--flights"]:  # As a shell expands *.csv.
            words += "--flights", word
            changed[len(words) - 2] = None
        else:
            words[-1] += f" {word}"
            changed[len(words) - 1] = None
    return _Mended(words, [*dict.fromkeys(words[at] for at in changed)])

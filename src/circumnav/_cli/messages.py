"""Text for a person: messages, the width to which they wrap, and the flags that they name."""

import re
import shlex
import shutil
import sys
from collections.abc import Mapping
from typing import TextIO
from unicodedata import category

from circumnav._errors import listed, printable, quoted
from circumnav._faults import faults_in
from circumnav._messages import Correction, Option, spelled
from circumnav._writers.columns import wrapped

_RENAMED = {"columns": "column", "rates": "rate"}


def report(message: str) -> None:
    if sys.stderr is not None:
        first, *others = map(_as_shown, faults_in(message))
        texts = [f"circumnav: {first}", *(f"  Also, {fault}" for fault in others)]
        lines = [line for text in texts for line in wrapped(text, width_of(sys.stderr), later="  ")]
        print(*lines, sep="\n", file=sys.stderr, flush=True)


def report_correction(correction: Correction, command: str) -> None:
    """The command stays on one line however long it is, so that it can be pasted."""
    if sys.stderr is None or any(category(letter)[0] == "C" for letter in command):
        return
    news: list[str] = []
    gone: list[str] = []
    for change in correction.changes:
        if not isinstance(change, Option):
            news.append(quoted(change))
        else:
            (news if change.value is not None else gone).append(as_flag(change))
    how = [f"with {listed(news)}"] * bool(news) + [f"without {listed(gone)}"] * bool(gone)
    lead = printable(f"It can be read {', and '.join(how)}. If that is what you mean, run:")
    print(*wrapped(lead, width_of(sys.stderr)), command, sep="\n", file=sys.stderr, flush=True)


def say(text: str) -> None:
    print(*wrapped(_as_shown(text), width_of(sys.stdout)), sep="\n")


def width_of(stream: TextIO) -> int | None:
    """None for a file or a pipe, whose lines are never wrapped."""
    return shutil.get_terminal_size().columns if stream.isatty() else None


def _as_shown(message: str) -> str:
    return printable(spelled(message, as_flag))


def as_flag(option: Option) -> str:
    if option.name == "home":
        return "home"
    flag = "--" + _RENAMED.get(option.name, option.name).replace("_", "-")
    if option.value is None or option.value is True:
        return flag
    if isinstance(option.value, Mapping):
        values = [f"{for_shell(key)}={for_shell(value)}" for key, value in option.value.items()]
    else:
        values = [for_shell(str(option.value))]
    return " ".join(_with_value(flag, value) for value in values)


def _with_value(flag: str, value: str) -> str:
    looks_like_a_flag = re.match(r"""["']?-.""", value)
    return f"{flag}={value}" if looks_like_a_flag else f"{flag} {value}"


def for_shell(word: str) -> str:
    """A header is the user's text, and the advice may be pasted."""
    if re.fullmatch(r"[\w=.,:/+-]*", word):
        return word
    return shlex.quote(word) if re.search(r'[$`"\\]|!(?!=)', word) else f'"{word}"'

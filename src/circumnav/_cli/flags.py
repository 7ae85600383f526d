"""How the command line spells an option that a message names, or a whole command."""

import re
import shlex
from collections.abc import Iterator, Mapping
from typing import Any

from circumnav._messages import Option

_RENAMED = {"columns": "column", "rates": "rate"}


def as_flag(option: Option) -> str:
    flag = "--" + _RENAMED.get(option.name, option.name).replace("_", "-")
    if option.value is None or option.value is True:
        return flag
    if isinstance(option.value, Mapping):
        values = [f"{_for_shell(key)}={_for_shell(value)}" for key, value in option.value.items()]
    else:
        values = [_for_shell(str(option.value))]
    return " ".join(_with_value(flag, value) for value in values)


def plan_command(options: Mapping[str, Any]) -> str:
    """The `plan` command whose parsed options are these."""
    flags = (as_flag(one) for name in options if name != "home" for one in _given(name, options))
    return " ".join(["circumnav plan", _for_shell(options["home"]), *flags])


def _given(name: str, options: Mapping[str, Any]) -> Iterator[Option]:
    """An option once for each time that its flag must stand."""
    value = options[name]
    if value is None or value is False:
        return
    if not isinstance(value, list | tuple):
        yield Option(name, value if value is True else str(value))
    elif name == "airlines":
        yield Option(name, ",".join(value))
    else:
        for one in value:
            yield Option(name, dict([one]) if isinstance(one, tuple) else one)


def _with_value(flag: str, value: str) -> str:
    looks_like_a_flag = re.match(r"""["']?-.""", value)
    return f"{flag}={value}" if looks_like_a_flag else f"{flag} {value}"


def _for_shell(word: str) -> str:
    """A header is the user's text, and the advice may be pasted."""
    if re.fullmatch(r"[\w=.,:/+-]*", word):
        return word
    return shlex.quote(word) if re.search(r'[$`"\\]|!(?!=)', word) else f'"{word}"'

"""How the command line spells an option."""

import re
import shlex
from collections.abc import Mapping

from circumnav._messages import Option

_RENAMED = {"columns": "column", "rates": "rate"}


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

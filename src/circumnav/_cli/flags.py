"""How the command line spells an option that a message names."""

import re
import shlex
from collections.abc import Mapping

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
    return " ".join(f"{flag} {value}" for value in values)


def _for_shell(word: str) -> str:
    """A header is the user's text, and the advice may be pasted."""
    if re.fullmatch(r"[\w=.,:+-]*", word):
        return word
    return shlex.quote(word) if re.search(r'[$`"\\]|!(?!=)', word) else f'"{word}"'

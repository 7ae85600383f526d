"""How the command line spells an option that a message names."""

import re
from collections.abc import Mapping

from circumnav._messages import Option

_RENAMED = {"columns": "column"}


def as_flag(option: Option) -> str:
    flag = "--" + _RENAMED.get(option.name, option.name).replace("_", "-")
    if option.value is None or option.value is True:
        return flag
    if isinstance(option.value, Mapping):
        values = [f"{key}={value}" for key, value in option.value.items()]
    else:
        values = [str(option.value)]
    return " ".join(f"{flag} {_for_shell(value)}" for value in values)


def _for_shell(word: str) -> str:
    return word if re.fullmatch(r"[\w=.,:+-]+", word) else f'"{word}"'

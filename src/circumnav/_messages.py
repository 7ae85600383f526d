"""Messages that name an option, for each front end to spell in its own way.

Build one with `+`, as in `"use " + option("ignore_dates", True)`. An f-string would keep only
Python's spelling.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple


class Option(NamedTuple):
    """An argument of the public API, and the value to give it if the message advises one."""

    name: str
    value: bool | str | Mapping[str, str] | None = None


class OfferedStop(str):
    """A place that a message advises adding. The page makes it a button."""


Spelling = Callable[[Option], str]


class Message(str):
    """As a string it has Python's spelling. So it can go wherever a message's text does."""

    parts: tuple[str | Option, ...]

    @classmethod
    def of(cls, *parts: str | Option) -> "Message":
        message = cls(_joined(parts, in_python))
        message.parts = parts
        return message

    def __add__(self, other: str) -> "Message":
        return Message.of(*self.parts, *parts_of(other))

    def __radd__(self, other: str) -> "Message":
        return Message.of(other, *self.parts)


def option(name: str, value: bool | str | Mapping[str, str] | None = None) -> str:
    return Message.of(Option(name, value))


def offered_stop(name: str) -> str:
    return Message.of(OfferedStop(name))


def spelled(message: str, spelling: Spelling) -> str:
    return _joined(parts_of(message), spelling)


def in_python(option: Option) -> str:
    """A name that could be taken for an ordinary word is set in backticks."""
    if option.value is not None:
        return f"{option.name}={option.value!r}"
    return option.name if "_" in option.name else f"`{option.name}`"


def parts_of(message: str) -> tuple[str | Option, ...]:
    return message.parts if isinstance(message, Message) else (message,)


def _joined(parts: tuple[str | Option, ...], spelling: Spelling) -> str:
    return "".join(spelling(part) if isinstance(part, Option) else part for part in parts)

"""Messages whose parts say what they are about, for each front end to show in its own way.

Build one with `+`, as in `"use " + option("ignore_dates", True)`. An f-string would keep only
the text, in Python's spelling.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple


class Option(NamedTuple):
    """An argument of the public API, and the value to give it if the message advises one."""

    name: str
    value: int | str | Mapping[str, str] | None = None


class OfferedStop(str):
    """A place that a message advises adding. The page makes it a button."""


class GivenFare(str):
    """Names one of a caller's `fares` by its leg. The page has a box for it."""

    ends: tuple[str, str]


class StartOfAdvice(str):
    """What follows this empty part may be left out, where its options are not to be had."""


class Cure(str):
    """An empty part, with the likeliest way past a fault. It is not shown until it is tried."""

    options: Mapping[str, Any]  # To add. A mapping adds to the one given, and None takes one away.
    respellings: Mapping[str, Sequence[str]]  # From a name as it was typed, to what may be meant.


class NextFault(str):
    """Parts two faults that are told at once."""


class Correction(str):
    """Ends a message with the arguments that were tried in place of those given, and that read."""

    arguments: Mapping[str, Any]  # The whole new value of each. None is one to leave out.
    changes: Sequence[str | Option]  # What is new: names, and options, with no value if left out.


Spelling = Callable[[Option], str]
gatherer: ContextVar[list[str] | None] = ContextVar("gatherer", default=None)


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


def option(name: str, value: int | str | Mapping[str, str] | None = None) -> str:
    return Message.of(Option(name, value))


def offered_stop(name: str) -> str:
    return Message.of(OfferedStop(name))


def given_fare(origin: str, destination: str) -> str:
    part = GivenFare(f"{origin} to {destination}")
    part.ends = origin, destination
    return Message.of(part)


def as_advice(text: str) -> str:
    return Message.of(StartOfAdvice(), *parts_of(text))


def cure(respellings: Mapping[str, Sequence[str]] = {}, /, **options: Any) -> str:
    part = Cure()
    part.options, part.respellings = options, respellings
    return Message.of(part)


@contextmanager
def gathered_notes() -> Iterator[list[str]]:
    """A list that gets each note of this block once. They are then no warnings."""
    notes: list[str] = []
    token = gatherer.set(notes)
    try:
        yield notes
    finally:
        gatherer.reset(token)
    notes[:] = dict.fromkeys(notes)


def spelled(message: str, spelling: Spelling) -> str:
    return _joined(parts_of(message), spelling)


def in_python(option: Option) -> str:
    """A name that could be taken for an ordinary word is set in backticks."""
    if option.value is not None:
        return f"{option.name}={option.value!r}"
    return option.name if "_" in option.name or option.name == "home" else f"`{option.name}`"


def parts_of(message: str) -> tuple[str | Option, ...]:
    return message.parts if isinstance(message, Message) else (message,)


def _joined(parts: tuple[str | Option, ...], spelling: Spelling) -> str:
    return "".join(spelling(part) if isinstance(part, Option) else part for part in parts)

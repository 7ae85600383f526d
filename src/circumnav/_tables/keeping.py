"""Keep what has been opened and loaded, so that advice can be tried quickly.

A stream could not be read twice, and a large file should not be.
"""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from circumnav._errors import InputError, message_of

Kept = TypeVar("Kept")


class Shelf:
    def __init__(self) -> None:
        self.is_trial = False
        self.things: dict[Hashable, Any] = {}


_shelf: ContextVar[Shelf | None] = ContextVar("shelf", default=None)


@contextmanager
def keeping() -> Iterator[Shelf]:
    shelf = Shelf()
    token = _shelf.set(shelf)
    try:
        yield shelf
    finally:
        _shelf.reset(token)


def kept(owner: object, purpose: str, make: Callable[[], Kept]) -> Kept:
    """A trial gets what was made for that owner before, or the same refusal."""
    shelf = _shelf.get()
    if shelf is None:
        return make()
    key = purpose, owner if isinstance(owner, str) else id(owner)
    if not (shelf.is_trial and key in shelf.things):
        try:
            shelf.things[key] = owner, make()  # The owner stays, so that no other gets its id.
        except InputError as error:
            shelf.things[key] = owner, InputError(message_of(error))
    _, thing = shelf.things[key]
    if isinstance(thing, InputError):
        raise InputError(message_of(thing))
    made: Kept = thing
    return made


def is_trial() -> bool:
    shelf = _shelf.get()
    return shelf is not None and shelf.is_trial

"""Several faults in one message, and the cures that they carry."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

from circumnav._errors import InputError, counted, message_of
from circumnav._messages import Correction, Cure, Message, NextFault, Option, parts_of

_MOST_TOLD = 4


class Faults:
    """Lets a loop over files go on past one that is at fault, so that all are told at once."""

    def __init__(self) -> None:
        self._errors: list[InputError] = []

    @contextmanager
    def gathering(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._errors.append(error.with_traceback(None))

    def raise_any(self) -> None:
        if not self._errors:
            return
        messages = [*map(message_of, self._errors)]
        told, untold = messages[:_MOST_TOLD], messages[_MOST_TOLD:]
        if untold:
            cures = [cure for message in untold for cure in cures_in(message)]
            cured = cures if all(map(is_curable, untold)) else []
            told.append(Message.of(f"{counted(len(untold), 'more file')} cannot be read", *cured))
        raise InputError(together(told)) if told[1:] else self._errors[0]


def together(messages: Sequence[str]) -> str:
    parts = list(parts_of(messages[0]))
    for before, message in pairwise(messages):
        parts += NextFault(" Also, " if before.endswith("?") else "; also, "), *parts_of(message)
    return Message.of(*parts)


def faults_in(message: str) -> list[str]:
    """The reverse of `together`. A correction is no part of any."""
    faults: list[list[str | Option]] = [[]]
    for part in parts_of(message):
        if isinstance(part, NextFault):
            faults.append([])
        elif not isinstance(part, Correction):
            faults[-1].append(part)
    return [Message.of(*parts) for parts in faults]


def cures_in(message: str) -> list[Cure]:
    return [part for part in parts_of(message) if isinstance(part, Cure)]


def is_curable(message: str) -> bool:
    return all(map(cures_in, faults_in(message)))


def correction(arguments: Mapping[str, Any], changes: Sequence[str | Option]) -> str:
    keywords = ", ".join(f"{name}={value!r}" for name, value in arguments.items())
    reader = "`compare`" if "by" in arguments else "it"
    part = Correction(f" ({reader} reads with {keywords})")
    part.arguments, part.changes = arguments, changes
    return Message.of(part)


def merged(messages: Sequence[str]) -> str:
    """Of refusals that concern different arguments. It has a correction if each of them has."""
    told = together([*dict.fromkeys(fault for one in messages for fault in faults_in(one))])
    corrections = [*filter(None, map(correction_in, messages))]
    if len(corrections) < len(messages):
        return told
    arguments = {name: value for one in corrections for name, value in one.arguments.items()}
    return told + correction(arguments, [change for one in corrections for change in one.changes])


def correction_in(message: str) -> Correction | None:
    return next((part for part in parts_of(message) if isinstance(part, Correction)), None)

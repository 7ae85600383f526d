"""A stop as it is listed: its place, its own stay and its pins."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from circumnav._errors import InputError, mismatch, quoted
from circumnav._globe.clocks import Span
from circumnav._messages import option
from circumnav._model.pins import End, Night, Pin
from circumnav._request import times
from circumnav._request.arguments import Stop

_WITH_STAY = (
    re.compile(r"(?P<place>.+): *(?P<stay>[0-9][^:]*)"),
    re.compile(r"(?P<place>.+)\( *(?P<stay>[0-9][^()]*)\) *"),
)
_MOST_PINS = 20


class ListedStop(NamedTuple):
    text: str  # As it was typed, or would be.
    place: Any
    stay: Span | None = None  # Its own.
    pins: tuple[Pin, ...] = ()


def listed_stop(given: Any, has_name: Callable[[str], bool]) -> ListedStop:
    """Part `SYD:5-7@Dec` into a place, a stay and pins, unless a city really has such a name."""
    if isinstance(given, Stop):
        return _with_fields(listed_stop(given.place, has_name), given)
    if not isinstance(given, str):
        return ListedStop(str(given), given)

    def is_a_name(text: str) -> bool:
        return has_name(text) or has_name(text.rpartition("//")[2])

    name, pins = given, list[str]()
    while "@" in name[1:] and not is_a_name(name) and len(pins) < _MOST_PINS:
        name, _, pin = name.rpartition("@")
        name, pins = name.rstrip(" "), [pin, *pins]
    name, stays = (name, []) if has_name(name) else _without_stays(name, has_name)
    where = option("via") + f" {name}"
    if any(map(_with_stay, pins)) or any("//" in pin for pin in pins):
        raise mismatch(
            where, quoted(given), "pins after the places and the stay, as in Nepal:14@Oct"
        )
    stay = _total([times.stay(one, where) for one in stays], where) if stays else None
    return ListedStop(given, name, stay, tuple(times.pin(pin, where) for pin in pins))


def _without_stays(text: str, has_name: Callable[[str], bool]) -> tuple[str, list[str]]:
    """A place or a stretch overland, and the stay of each of its places that has one."""
    whole = _with_stay(text)
    places, stays = [], []
    for piece in [text] if whole and has_name(whole["place"]) else text.split("//"):
        match = None if has_name(piece) else _with_stay(piece.rstrip(" "))
        places.append(match["place"].rstrip(" ") if match else piece)
        stays += [match["stay"]] if match else []
    return "//".join(places), stays


def _total(stays: Sequence[Span], where: str) -> Span:
    longest = [stay.most for stay in stays if stay.most is not None]
    most = sum(longest) if len(longest) == len(stays) else None
    return times.stay((sum(stay.least for stay in stays), most), where)


def _with_stay(text: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.fullmatch(text) for pattern in _WITH_STAY)), None)


def _with_fields(stop: ListedStop, given: Stop[Any]) -> ListedStop:
    where = option("via") + f" {stop.place}"
    if given.stay is not None and stop.stay:
        raise InputError(f"{stop.place} has two stays; give it only one")
    stay = stop.stay if given.stay is None else times.stay(given.stay, where)
    pins = (*stop.pins, *_pins_of(given, where))
    if (stay, pins) == (stop.stay, stop.pins):
        return stop
    text = str(stop.place) + (f":{stay}" if stay else "") + "".join(f"@{pin}" for pin in pins)
    return ListedStop(text, stop.place, stay, pins)


def _pins_of(stop: Stop[Any], where: str) -> Iterator[Pin]:
    if stop.on is not None:
        yield Night(times.day(stop.on, where))
    if stop.during is not None:
        yield times.season(stop.during, where)
    if stop.first:
        yield End.FIRST
    if stop.last:
        yield End.LAST

"""Which fields of a nested record may hold each part of an offer.

A name only makes a field a candidate, and ranks it. Its value decides.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from circumnav._readers.fares.columns.layout import (
    MONEY,
    NEVER_THE_FARE,
    OF_CONNECTIONS,
    OF_SEARCH,
    SELDOM_THE_FARE,
    english_words,
    says,
    side_named,
)
from circumnav._readers.fares.sources.leaves import Leaves
from circumnav._tables.cells import cell_of


class Part(NamedTuple):
    """Patterns for the words of a field's name."""

    has: str
    lacks: str = "(?!)"
    better: tuple[str, ...] = ()  # The first counts most.
    worse: tuple[str, ...] = ()  # These count more than any that is better.
    side: str | None = None


def _place(side: str) -> Part:
    other = "country|state|region|terminal|gate|zone|timezone|tz|type|currency|time|date"
    return Part("", other, ("iata", "code", "airport"), ("city", "icao"), side)


def _moment(side: str) -> Part:
    other = f"{OF_SEARCH}|actual|estimated|terminal|gate|zone|timezone|offset|id|code|delay"
    return Part("", other, ("local", "time|at|date"), ("utc|gmt",), side)


ORIGIN, DESTINATION = _place("from"), _place("to")
DEPARTURE, ARRIVAL = _moment("from"), _moment("to")
DAY = Part("date|day", f"{OF_SEARCH}|return|arrival|ticketing|expir\\w+|valid|last|end")
STOP = Part(OF_CONNECTIONS, "country|type|city code")
AIRLINE = Part(
    "airlines?|carriers?", "logo|url|link|number|type", ("code|iata", "name"), ("operat\\w+", "id")
)
FLIGHT_NUMBER = Part("flight( (number|no|code))?$")
CURRENCY = Part("currency|ccy")
CABIN = Part("cabin|travel class|fare category|service class", "bags?|baggage|mixed|marketing")
FARE = Part(
    f"{MONEY}|amount|^total$",
    f"{NEVER_THE_FARE}|{SELDOM_THE_FARE}|base|net|previous|old|id|weight|emissions",
)


def candidates(part: Part, leaves: Leaves) -> Iterator[tuple[str, str]]:
    """Each name and its first value as a cell, the likeliest first."""
    return ((name, cell_of(leaves[name][0])) for name in names_for(part, tuple(leaves)))


def first_that(holds: Callable[[str], object], part: Part, leaves: Leaves) -> str:
    for name in names_for(part, tuple(leaves)):
        if holds(cell := cell_of(leaves[name][0])):
            return cell
    return ""


@lru_cache(maxsize=1 << 12)  # A reply's offers nearly all have the same names.
def names_for(part: Part, names: tuple[str, ...]) -> list[str]:
    ranks = {}
    for name in names:
        words = english_words(name)
        is_its_side = part.side is None or side_named(words) == part.side
        if is_its_side and says(part.has, words) and not says(part.lacks, words):
            worse = [says(pattern, words) for pattern in part.worse]
            ranks[name] = *worse, *(not says(pattern, words) for pattern in part.better)
    return sorted(ranks, key=ranks.__getitem__)


@lru_cache(maxsize=1 << 14)
def key_says(pattern: str, key: object) -> bool:
    return says(pattern, english_words(str(key)))


@lru_cache(maxsize=1 << 12)
def keys_that_say(pattern: str, keys: tuple[Any, ...]) -> list[Any]:
    return [key for key in keys if key_says(pattern, key)]

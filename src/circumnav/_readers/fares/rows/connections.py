"""Read the connections that one cell names or counts, or the route that it holds."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from circumnav._places import gazetteer
from circumnav._places.built_in import Airport
from circumnav._places.interpreter import CODE
from circumnav._places.meaning import Meaning
from circumnav._tables.cells import unaccented
from circumnav._tables.values.durations import without_durations
from circumnav._tables.values.money import is_no_price

_LONGEST_CELL = 1000
_NONSTOP = re.compile(
    r"non[- ]?stop|dire[ck]t\w*( flight)?|diretto|sans escale|sin escalas|no|false|\[\]"
)
_STOPS = r"stops?|stopps?|stopovers?|layovers?|connections?|changes?|transfers?|escal[ae]s?"
_COUNT = re.compile(rf"(?i)\b(\d|one|two|three)\+?[-_ ]?(?:{_STOPS})\b")
_IN_WORDS = {"zero": 0, "one": 1, "two": 2, "three": 3, "two_or_more": 2, "yes": 1, "true": 1}
_FILLER = re.compile(
    rf"(?i)\b({_STOPS}|via|is an?|\d of \d|overnight|transit|long|short)\b|[\[\]'\"]"
)
_SEPARATOR = re.compile(
    r"[,;|/>+&\n•·\u2013\u2014\u2192]|\s(?:-+|(?i:and|then|to|in|at))\s|-(?=[A-Z]{3,4}\b|>)"
)
# What may stand between the places of a route, from the surest.
_ARROWS = (
    r"\s*(?:-+>|=>|[>\u2192\u2708\u279c\u2794]|\s(?:[-/\u2013\u2014]|(?i:to))\s)\s*",
    r"[-\u2013\u2014]",
)
_CODES = r"\w{3,4}([/_:, ]+\w{3,4})+"


class Connections(NamedTuple):
    airports: tuple[Airport, ...] = ()
    unknown: tuple[str, ...] = ()  # Codes.
    stated: int = 0  # How many the cell says that there are.
    is_read: bool = True  # Otherwise it has words that may name more.


def read_connections(cell: str, meaning_of: Callable[[str], Meaning | None]) -> Connections:
    """Read a cell such as `DOH, SIN`, `LHR-DOH-SIN`, `2h 10m in SFO`, `Doha` or `1 stop`."""
    text = cell.strip()
    if (count := count_in(text)) is not None:
        return Connections(stated=count)
    if len(text) <= 4 and (meaning := meaning_of(text)):
        return Connections((_airport(meaning),))

    stated = _COUNT.search(text)
    rest = _FILLER.sub(" ", without_durations(_COUNT.sub(" ", f" {text[:_LONGEST_CELL]}")))
    meanings: list[Meaning] = []
    unknown: list[str] = []
    is_read = len(text) <= _LONGEST_CELL
    for piece in _SEPARATOR.split(rest):
        piece = re.sub(r"\(\s*\)", "", piece).strip(" -:.")
        piece = piece[1:-1].strip() if re.fullmatch(r"\(.*\)", piece) else piece
        if not any(map(str.isalpha, piece)) or says_nothing(piece) or _says_where(piece, meanings):
            continue
        codes = CODE.findall(piece)
        if len(codes) < 2 and (meaning := meaning_of(piece)):
            meanings.append(meaning)
            continue
        is_lower_codes = re.fullmatch(r"[a-z]{3}( [a-z]{3})+", piece)
        found = [meaning_of(word) for word in codes or piece.split(" " if is_lower_codes else "-")]
        meanings += filter(None, found)
        unknown += (code for code in codes if len(code) == 3 and not meaning_of(code))
        is_read &= any(found) if codes else all(found)
    airports = tuple(map(_airport, meanings))
    return Connections(airports, tuple(unknown), _number(stated[1]) if stated else 0, is_read)


def count_in(cell: str) -> int | None:
    """The number in a cell that only counts connections, as `2`, `1 stop` and `nonstop` do."""
    text = unaccented(cell.strip())
    if stated := _COUNT.fullmatch(text) or re.fullmatch(r"(\d)(?:\.0+|\+)?", text):
        return _number(stated[1])
    if _NONSTOP.fullmatch(text) or says_nothing(cell):
        return 0
    return _IN_WORDS.get(text)


def says_nothing(cell: str) -> bool:
    """Whether a cell stands for a blank, as `n/a` and `nan` do. `NAN` is Nadi's code."""
    return is_no_price(cell) and cell.strip() != "NAN"


def is_well_known(airport: Airport) -> bool:
    """Nearly any three letters are the code of some airstrip."""
    return not airport.real or bool(airport.members) or gazetteer.is_served(airport.code)


def points_of_route(route: str) -> list[str]:
    """A route's places, in the order flown. If it has no two places, the last is empty."""
    ends, *via = re.split(r"(?i)[\s(]+via\s+", route[:400].strip(), maxsplit=1)
    points = _split(ends)
    if not points:
        return [route, ""]
    return [*points[:-1], *(places.rstrip(")") for places in via), points[-1]]


def _split(route: str) -> list[str]:
    for arrow in _ARROWS:
        if len(points := re.split(arrow, route)) > 1 and all(points):
            return points
    if re.fullmatch(_CODES, route):
        return re.split("[/_:, ]+", route)
    if re.fullmatch("([A-Z]{3}){2,}", route):
        return re.findall("...", route)
    return []


def between(origin: Airport, destination: Airport, path: Sequence[Airport]) -> tuple[Airport, ...]:
    """A path may list its ends too, and an airport once for landing and once for leaving."""
    inner: list[Airport] = []
    for airport in path:
        if not _is_same(airport, inner[-1] if inner else origin):
            inner.append(airport)
    if inner and _is_same(inner[-1], destination):
        inner.pop()
    return tuple(inner)


def _is_same(one: Airport, other: Airport) -> bool:
    """Whether they are one airport, or a city and one of its airports."""
    return one.code in other.codes or other.code in one.members


def _airport(meaning: Meaning) -> Airport:
    """A city's name stands for its main airport, though any of the others may be meant."""
    whole = meaning.as_one_place()
    is_code = meaning.typed.upper() in ("", whole.code)
    return whole if is_code else replace(meaning.airports[0], members=whole.members)


def _says_where(piece: str, earlier: Sequence[Meaning]) -> bool:
    """Whether a piece only locates the city before it, as in `Doha, Qatar`."""
    city = earlier[-1].city if earlier else None
    return city is not None and city.is_in(piece)


def _number(word: str) -> int:
    return int(word) if word.isdigit() else _IN_WORDS[word.lower()]

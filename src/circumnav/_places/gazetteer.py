"""Our own table of named places, sizes and corrections. tools/derive_places.py makes it.

Indexing its 30,000 rows would take most of a run. So we search its bytes for what is asked, and
parse only the rows that hold it. Names that are not ASCII have a file of their own, which is read
only for such a name.
"""

import os
import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from circumnav._errors import listed
from circumnav._globe.place import Place

# A city has airports of its own, and a town has none. An island or a destination is on our
# list of what travellers name: a region, a sight or a resort.
Kind = Literal["country", "destination", "island", "city", "town"]
KINDS: tuple[Kind, ...] = ("country", "destination", "island", "city", "town")

_LISTED_RENOWN = {"country": 1e9, "destination": 1e7, "island": 1e7}
_RARER_SPELLING_WEIGHT = 0.01
_FIELDS = 11
_MOST_COUNTRIES = 3
_LARGE = "3"
_ANY_AIRPORT = {
    "airport", "international", "intl", "aeroport", "aeropuerto", "aeroporto", "flughafen",
    "internacional", "internazionale",
}  # fmt: skip
# Letters that Unicode does not split, kana that spellings vary in, and marks that are dropped.
_PLAIN = str.maketrans("łøđıðァィゥェォヴ", "lodidアイウエオブ", "'’ʻ‘")
# Other scripts' marks are no accents: without them, Paris and Bali would be one name in Japanese.
_ACCENTS = re.compile("[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]")
_WORD = re.compile(r"(?:[^\W_]|[\u0900-\u097f\u0e00-\u0e7f])+")
_UNSPACED = "\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7af"  # Kana, Chinese characters and Hangul.
_MAIN, _SCRIPTS = "gazetteer.txt", "scripts.txt"
_SHORT_FORMS = {"saint": "st", "mount": "mt", "koh": "ko"}


class Entry(NamedTuple):
    """A named place, and the airports by which it is reached."""

    kind: Kind
    name: str
    country_codes: tuple[str, ...]
    region_code: str
    code: str  # A city's metropolitan code, if it has one.
    renown: float  # Thousands of people, weighted by the size of the airport.
    airports: tuple[str, ...]  # The main one first.
    centre: Place | None  # None where every airport counts as at the place.
    radius: int  # Kilometres.

    @property
    def country(self) -> str:
        """The names of its countries, or "" for a region that spans more than a few."""
        names = [country_name(code) for code in self.country_codes]
        return listed(names) if len(names) <= _MOST_COUNTRIES else ""

    @property
    def region(self) -> str:
        row = _row_of("regions", f"{self.country_codes[0]}-{self.region_code}")
        return row[1] if row else ""

    def is_in(self, area: str) -> bool:
        """Whether it lies in a country or a region, given by name or by code."""
        name = folded(area)
        own = name in map(folded, (self.region, self.region_code))
        return bool(name) and (own or country_code_of(area) in self.country_codes)


class NamedAirport(NamedTuple):
    code: str
    is_whole_name: bool  # Otherwise the words are only a part of its name.


@lru_cache(maxsize=1 << 12)
def entries_named(name: str, kinds: tuple[Kind, ...] = KINDS) -> tuple[Entry, ...]:
    """The places of that name, the best known first.

    A rarer spelling yields to the usual name of any place but a town, against which it counts
    for little: Roma is Rome, and Puno is not Pune.
    """
    key = f"|{folded(name)}|"
    usual, rarer = [], []
    for kind in kinds:
        for row in _rows_with(kind, key):
            if key in row[0]:
                usual.append(_entry(kind, row))
            elif key in row[1]:
                rarer.append(_entry(kind, row))
    if usual and all(entry.kind == "town" for entry in usual):
        usual += (one._replace(renown=one.renown * _RARER_SPELLING_WEIGHT) for one in rarer)
    return tuple(sorted(usual or rarer, key=lambda entry: -entry.renown))


def entries_beginning(start: str) -> Iterator[Entry]:
    """The places that have a usual name with this start, which is folded."""
    key = f"|{start}"
    for kind in KINDS:
        yield from (_entry(kind, row) for row in _rows_with(kind, key) if key in row[0])


@cache
def all_names(kind: Kind, is_ascii: bool = True) -> list[str]:
    """The usual names of all such places, folded. In other scripts, the rarer ones too."""
    file = _MAIN if is_ascii else _SCRIPTS
    start, end = _bounds(kind, file)
    fields = r"\n([^\t]+)" if is_ascii else r"\n([^\t]*\t[^\t]*)"
    names = "|".join(re.findall(fields, _data(file)[start:end].decode()))
    return re.findall(r"[^|\t]+", names)


def metropolitan_area(code: str) -> Entry | None:
    rows = _rows_with("city", f"\t{code}\t") if len(code) == 3 and code.isalpha() else ()
    return next((_entry("city", row) for row in rows if row[5] == code), None)


def metropolitan_areas() -> list[Entry]:
    return [_entry("city", row) for row in _rows("city") if row[5]]


def cities_served_by(code: str) -> list[Entry]:
    cities = (_entry("city", row) for row in _rows_with("city", code))
    return [city for city in cities if code in city.airports]


@cache
def country_name(code: str) -> str:
    rows = _rows_with("country", f"\t{code}\t")
    return next((_entry("country", row).name for row in rows if row[3] == code), code)


def country_code_of(area: str) -> str:
    """The code of a named country. Any other text comes back as it is, in capitals."""
    countries = entries_named(area, ("country",))
    return countries[0].country_codes[0] if countries else area.strip().upper()


def airports_named(name: str) -> list[NamedAirport]:
    """The largest served airports whose names, with their cities', hold all these words."""
    typed = set(folded(name).split())
    wanted = typed - _ANY_AIRPORT
    if not wanted:
        return []
    found = []
    for code, size, _, *names in _rows_with("served", max(wanted, key=len)):
        own, cities = ([{*one.split()} for one in field.split("|")] for field in names)
        in_cities = set[str]().union(*cities)
        if wanted <= in_cities.union(*own):
            # `Heathrow` is all that is left of `London Heathrow Airport`.
            shortest = [words - in_cities - _ANY_AIRPORT for words in own] + cities
            is_whole = wanted != typed or any(words and words <= wanted for words in shortest)
            found.append((size, NamedAirport(code, is_whole)))
    if not found and wanted != typed:
        found = _by_a_longer_name(wanted)
    largest = max((size for size, _ in found), default=None)
    return [airport for size, airport in found if size == largest]


def _by_a_longer_name(wanted: set[str]) -> list[tuple[str, NamedAirport]]:
    """A name grows by a title or a patron. It must still hold all of the old one, beyond a city."""
    rows = {row[0]: row for word in sorted(wanted)[:12] for row in _rows_with("served", word)}
    found = []
    for code, size, _, names, cities in rows.values() if len(wanted) > 2 else ():
        in_cities = {*cities.replace("|", " ").split()}
        for name in names.split("|"):
            own = {*name.split()} - _ANY_AIRPORT - in_cities
            if own and own <= wanted and len(own | (wanted & in_cities)) > max(1, len(wanted) // 2):
                found.append((size, NamedAirport(code, is_whole_name=True)))
                break
    return found


def is_served(code: str) -> bool:
    """Whether an airport has scheduled flights."""
    return code in _keyed("served")


def is_large(code: str) -> bool:
    row = _row_of("served", code)
    return row is not None and row[1] == _LARGE


def country_served_by(code: str) -> str | None:
    """The code of the country of an airport with scheduled flights."""
    row = _keyed("served").get(code)
    return row[1] if row else None


def served_in(country_code: str) -> set[str]:
    """A country's airports with scheduled flights."""
    return {row[0] for row in _rows_with("served", f"\t{country_code}\t") if row[2] == country_code}


def renamed() -> dict[str, list[str]]:
    return _keyed("renamed")


def added() -> dict[str, list[str]]:
    return _keyed("added")


def shown_city(code: str) -> str | None:
    """The city that travellers know an airport by, where `airportsdata` has another."""
    row = _keyed("shown").get(code)
    return row[0] if row else None


def served_names() -> Iterator[tuple[str, str]]:
    """The code of each airport with scheduled flights, and all its names in one text."""
    return ((code, row[2]) for code, row in _keyed("served").items())


def moved() -> dict[str, list[str]]:
    return _keyed("moved")


def _entry(kind: Kind, row: list[str]) -> Entry:
    padded = row + [""] * (_FIELDS - len(row))
    name, countries, region, code, renown, airports, latitude, longitude, radius = padded[2:]
    return Entry(
        kind=kind,
        name=name or row[0].strip("|").title(),
        country_codes=tuple(countries.split("|")),
        region_code=region,
        code=code,
        renown=_LISTED_RENOWN.get(kind) or float(renown),
        airports=tuple(airports.split("|")),
        centre=Place(float(longitude), float(latitude)) if latitude else None,
        radius=int(radius or 0),
    )


@cache
def _keyed(section: str) -> dict[str, list[str]]:
    return {row[0]: row[1:] for row in _rows(section)}


def _rows(section: str) -> list[list[str]]:
    start, end = _bounds(section, _MAIN)
    return [line.split("\t") for line in _data(_MAIN)[start:end].decode().split("\n") if line]


def _row_of(section: str, key: str) -> list[str] | None:
    return next(_rows_with(section, f"\n{key}\t"), None)


def _rows_with(section: str, text: str) -> Iterator[list[str]]:
    file = _MAIN if text.isascii() or section not in KINDS else _SCRIPTS
    data, wanted = _data(file), text.encode(errors="replace")
    start, end = _bounds(section, file)
    while (found := data.find(wanted, start, end)) >= 0:
        start = data.index(b"\n", found + 1)
        yield data[data.rindex(b"\n", 0, found + 1) + 1 : start].decode().split("\t")


@cache
def _bounds(section: str, file: str) -> tuple[int, int]:
    """Where its rows begin and end in the table. Each follows a newline."""
    data = _data(file)
    start = data.index(b"\n", data.index(f"\n[{section}]".encode()) + 1)
    # The last section is most of the table, so it is not searched for a next one.
    return start, len(data) if section == KINDS[-1] else data.index(b"\n[", start)


@cache
def _data(name: str) -> bytes:
    with open(os.path.join(os.path.dirname(__file__), name), "rb") as file:
        return file.read().replace(b"\r", b"")


@lru_cache(maxsize=1 << 15)
def folded(text: str) -> str:
    """A key that compares names whatever their letter case, accents and punctuation."""
    if text.isascii():
        plain = text[:200].lower()
    else:
        letters = unicodedata.normalize("NFKD", text[:200].casefold())
        plain = unicodedata.normalize("NFC", _ACCENTS.sub("", letters))
    words = _WORD.findall(plain.translate(_PLAIN).replace("&", " and "))
    name = " ".join(_SHORT_FORMS.get(word, word) for word in words)
    return name if name.isascii() else re.sub(f" (?=[{_UNSPACED}])|(?<=[{_UNSPACED}]) ", "", name)

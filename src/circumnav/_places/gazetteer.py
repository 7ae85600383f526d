"""Our own table of cities, sizes and corrections. tools/derive_places.py makes it."""

import os
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from circumnav._places.names import folded

_COUNTRY_NICKNAMES = {"US": ("usa", "u s", "u s a"), "GB": ("uk", "u k"), "AE": ("uae",)}


class City(NamedTuple):
    name: str
    country_code: str
    region: str
    region_code: str
    code: str  # Its metropolitan code, if it has one.
    renown: int  # Thousands of people, weighted by the size of its airport.
    airports: tuple[str, ...]  # The main one first.

    @property
    def country(self) -> str:
        return _keyed("countries")[self.country_code][0]

    def is_in(self, area: str) -> bool:
        """A country or a region, by name or by code."""
        names = (self.country, self.country_code, self.region, self.region_code)
        known = (*map(folded, names), *_COUNTRY_NICKNAMES.get(self.country_code, ()))
        return bool(folded(area)) and folded(area) in known


def cities_named(name: str) -> list[City]:
    """By a usual name, or else by a rarer spelling. The best known comes first."""
    usual, rarer = _by_name()
    return usual.get(folded(name)) or rarer.get(folded(name), [])


def metropolitan_area(code: str) -> City | None:
    rows = _rows_with("cities", f"\t{code}\t") if len(code) == 3 and code.isalpha() else []
    return next((city for city in map(_city, rows) if city.code == code), None)


def cities_served_by(code: str) -> list[City]:
    return [city for city in map(_city, _rows_with("cities", code)) if code in city.airports]


def all_cities() -> list[City]:
    """The most populous first."""
    return [_city(row) for row in _rows("cities")]


def airports_named(name: str) -> list[str]:
    """The largest served airports whose names, with their cities', hold all these words."""
    wanted = set(folded(name).split()) - {"airport", "international", "intl"}
    candidates = min((_airports_by_word().get(word, []) for word in wanted), key=len, default=[])
    sizes = {code: size for code, size, words in candidates if wanted <= words}
    return [code for code, size in sizes.items() if size == max(sizes.values())]


def is_served(code: str) -> bool:
    """By scheduled flights."""
    return code in _keyed("served")


def renamed() -> dict[str, list[str]]:
    return _keyed("renamed")


def added() -> dict[str, list[str]]:
    return _keyed("added")


def moved() -> dict[str, list[str]]:
    return _keyed("moved")


def _city(row: list[str]) -> City:
    name, country, region, region_code, code, renown, airports = row[2:]
    return City(name, country, region, region_code, code, int(renown), tuple(airports.split("|")))


@cache
def _by_name() -> tuple[dict[str, list[City]], ...]:
    indexes: tuple[dict[str, list[City]], ...] = defaultdict(list), defaultdict(list)
    for row in sorted(_rows("cities"), key=lambda row: -int(row[7])):
        city = _city(row)
        for index, names in zip(indexes, row, strict=False):
            for name in filter(None, names.split("|")):
                index[name].append(city)
    return indexes


@cache
def _airports_by_word() -> dict[str, list[tuple[str, str, set[str]]]]:
    """Each with its code, its size and all its words."""
    words = {code: set(names.replace("|", " ").split()) for code, _, names in _rows("served")}
    for row in _rows("cities"):
        for code in words.keys() & row[-1].split("|"):
            words[code].update(row[0].replace("|", " ").split())
    by_word = defaultdict(list)
    for code, size, _ in _rows("served"):
        for word in words[code]:
            by_word[word].append((code, size, words[code]))
    return by_word


@cache
def _keyed(section: str) -> dict[str, list[str]]:
    return {row[0]: row[1:] for row in _rows(section)}


def _rows(section: str) -> list[list[str]]:
    return _rows_with(section, "")


def _rows_with(section: str, text: str) -> list[list[str]]:
    return [line.split("\t") for line in _lines(section) if text in line]


@cache
def _lines(section: str) -> list[str]:
    data = _data()
    start = data.index(f"\n[{section}]".encode()) + 1
    return data[start : data.find(b"\n[", start)].decode().split("\n")[1:]


@cache
def _data() -> bytes:
    with open(os.path.join(os.path.dirname(__file__), "gazetteer.txt"), "rb") as file:
        return file.read().replace(b"\r", b"")

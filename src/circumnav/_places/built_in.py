"""The airports of the `airportsdata` package, with our gazetteer's corrections.

Its `load` parses all 28,000 rows, which would take most of a run. So we index its file by code,
and parse only the rows that are asked for.
"""

import csv
import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from importlib.util import find_spec

from circumnav._globe.place import Place
from circumnav._places import gazetteer

_QUOTE = ord('"')
_METRES_A_FOOT = 0.3048


@dataclass(frozen=True, slots=True)
class Airport:
    """Or a whole city, where a table or an itinerary names one."""

    code: str  # The one to show: IATA if there is one.
    place: Place
    real: bool  # As opposed to a place that a user made up.
    icao: str = ""
    members: tuple[str, ...] = ()  # The codes of a city's airports.
    remark: str = ""  # For a note, if it is used.

    @property
    def codes(self) -> tuple[str, ...]:
        """Its own, and those of its airports if it is a whole city."""
        return self.code, *self.members


def built_in_airport(code: str) -> Airport | None:
    if line := _line(code):
        return _listed(line)
    if code in gazetteer.renamed():
        (new,) = gazetteer.renamed()[code]
        if line := _line(new):
            return replace(_listed(line), remark=f"{code} is a retired code, and is now {new}")
    if code not in gazetteer.added():
        return None
    latitude, longitude, zone, _, city, name, successor = gazetteer.added()[code]
    remark = successor and f"{code} is a retired code: {city}'s flights have moved to {successor}"
    place = Place(float(longitude), float(latitude), city, name, zone=zone)
    return Airport(code, place, real=True, remark=remark)


def country_of(code: str) -> str:
    """The code of an airport's country, or "". Puerto Rico and the like are countries here."""
    if served := gazetteer.country_served_by(code):
        return served
    if line := _line(code):
        return _row(line)["country"]
    return gazetteer.added()[code][3] if code in gazetteer.added() else ""


def state_of(code: str) -> str:
    """The name of an airport's state or province, or ""."""
    if line := _line(code):
        return _row(line)["subd"]
    is_alaskan = code in gazetteer.added() and gazetteer.added()[code][2] == "America/Anchorage"
    return "Alaska" if is_alaskan else ""


def height_of(code: str) -> float | None:
    """In metres. The file has 0 for a height that is not known."""
    line = _line(code)
    feet = float(_row(line)["elevation"] or 0) if line else 0
    return feet * _METRES_A_FOOT if feet else None


@cache
def airports_in(country_code: str) -> frozenset[str]:
    """The IATA codes of all of a country's airports."""
    mark = f'"{country_code}"'.encode()
    rows = (_row(line) for line in _lines(3).values() if mark in line)
    listed = {row["iata"] for row in rows if row["country"] == country_code}
    listed |= {code for code, fields in gazetteer.added().items() if fields[3] == country_code}
    unserved = (code for code in listed if not gazetteer.is_served(code))
    return frozenset(gazetteer.served_in(country_code).union(unserved))


def iata_airports() -> Iterator[Airport]:
    return map(_listed, _lines(3).values())


def airports_in_zone(zone: str) -> Iterator[Airport]:
    """Those with IATA codes in a time zone, or all of them for ""."""
    return (_listed(line) for line in _lines(3).values() if zone.encode() in line)


@cache
def _listed(line: bytes) -> Airport:
    row = _row(line)
    latitude, longitude = gazetteer.moved().get(row["iata"], (row["lat"], row["lon"]))
    city = gazetteer.shown_city(row["iata"]) or row["city"]
    place = Place(float(longitude), float(latitude), city, row["name"], zone=row["tz"])
    return Airport(row["iata"] or row["icao"], place, real=True, icao=row["icao"])


@lru_cache(maxsize=1)  # An airport's position, country and state are asked for together.
def _row(line: bytes) -> dict[str, str]:
    header, cells = csv.reader([_file()[0].decode(), line.decode()])
    return dict(zip(header, cells, strict=True))


def _line(code: str) -> bytes | None:
    return _lines(len(code)).get(code.encode(errors="replace")) if len(code) in (3, 4) else None


@cache
def _lines(code_length: int) -> dict[bytes, bytes]:
    """A line begins as in `"EGLL","LHR",` or `"00AA","",`."""
    if code_length == 4:
        return {line[1:5]: line for line in _file()[1:]}
    return {line[8:11]: line for line in _file()[1:] if line[8] != _QUOTE}


@cache
def _file() -> list[bytes]:
    package = find_spec("airportsdata")
    assert package is not None and package.origin is not None
    with open(os.path.join(os.path.dirname(package.origin), "airports.csv"), "rb") as file:
        return file.readlines()

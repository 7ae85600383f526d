"""The airports of the `airportsdata` package, with our gazetteer's corrections.

Its `load` parses all 28,000 rows, which would take most of a run. So we index its file by code,
and parse only the rows that are asked for.
"""

import csv
import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from importlib.util import find_spec

from circumnav._model.geo import Place
from circumnav._places import gazetteer


@dataclass(frozen=True, slots=True)
class Airport:
    """Or a whole city, where a table or an itinerary names one."""

    code: str  # The one to show: IATA if there is one.
    place: Place
    real: bool  # As opposed to a place that a user made up.
    icao: str = ""
    members: tuple[str, ...] = ()  # The codes of a city's airports.
    remark: str = ""  # For a note, if it is used.


def built_in_airport(code: str) -> Airport | None:
    if code in _lines():
        return _listed(code)
    if code in gazetteer.renamed():
        (new,) = gazetteer.renamed()[code]
        if new in _lines():
            return replace(_listed(new), remark=f"{code} is a retired code, and is now {new}")
    if code not in gazetteer.added():
        return None
    latitude, longitude, zone, _, city, name, successor = gazetteer.added()[code]
    remark = successor and f"{code} is a retired code: {city}'s flights have moved to {successor}"
    place = Place(float(longitude), float(latitude), city, name, zone=zone)
    return Airport(code, place, real=True, remark=remark)


def iata_airports() -> Iterator[Airport]:
    return (_listed(code) for code in _lines() if len(code) == 3)


@cache
def _listed(code: str) -> Airport:
    header, cells = csv.reader([_file()[0].decode(), _lines()[code].decode()])
    row = dict(zip(header, cells, strict=True))
    latitude, longitude = gazetteer.moved().get(row["iata"], (row["lat"], row["lon"]))
    place = Place(float(longitude), float(latitude), row["city"], row["name"], zone=row["tz"])
    return Airport(row["iata"] or row["icao"], place, real=True, icao=row["icao"])


@cache
def _lines() -> dict[str, bytes]:
    """A line begins as in `"EGLL","LHR",` or `"00AA","",`."""
    lines = _file()[1:]
    by_icao = {line[1:5].decode(): line for line in lines}
    return by_icao | {line[8:11].decode(): line for line in lines if line[8:9] != b'"'}


@cache
def _file() -> list[bytes]:
    package = find_spec("airportsdata")
    assert package is not None and package.origin is not None
    with open(os.path.join(os.path.dirname(package.origin), "airports.csv"), "rb") as file:
        return file.read().splitlines()

"""Whether one can go between two airports by land. tools/derive_roads.py makes the table."""

import os
from collections.abc import Collection
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from circumnav._globe.place import Place
from circumnav._places.built_in import built_in_airport
from circumnav._places.directory import are_near

_Point = tuple[float, float]  # Latitude and longitude.
# Model-labelled: lines down the middle of seas whose shores are one land, but days apart by road.
_SEAS: dict[str, tuple[_Point, ...]] = {
    "Aegean Sea": ((38.7, 25.5), (35.8, 26)),
    "Baltic Sea": ((57.5, 20), (62, 19.7), (64.3, 22.3)),
    "Bohai Strait": ((38.3, 119.5), (38.2, 123)),
    "Caspian Sea": ((45, 49), (40, 51)),
    "Gulf of California": ((21.5, -108), (25.5, -110), (28.8, -112.7)),
    "Gulf of Mexico": ((23.3, -75), (23.8, -80), (25.5, -94)),
    "Gulf of Suez": ((26.5, 35), (27.6, 33.9), (28.3, 33.3)),
}


class _Land(NamedTuple):
    """A part of one country, within which one can go anywhere by road or rail."""

    name: str
    neighbours: frozenset[str]  # Across an open border.

    def leads_to(self, other: "_Land") -> bool:
        return other is self or other.name in self.neighbours


class Roadhead(NamedTuple):
    """An airport that has a road."""

    place: Place
    land: _Land

    def leads_to(self, other: "Roadhead") -> bool:
        return self.land.leads_to(other.land) and not _crosses_a_sea(self.place, other.place)


def known_code(code: str, place: Place) -> str | None:
    """Our code for an airport. None if we lack it, or if the traveller has it at another place."""
    known = built_in_airport(code.upper())
    return known.code if known and are_near(place, known.place) else None


def roadhead_of(code: str, place: Place) -> Roadhead | None:
    land = _lands().get(known_code(code, place) or "")
    return Roadhead(place, land) if land else None


def reached_from(start: Roadhead, region: Collection[Roadhead]) -> list[Roadhead]:
    """Those of a region's airports to which one can go by land, through any of its countries."""
    lands = [start.land]
    for land in lands:  # The list grows.
        lands += {one.land for one in region if land.leads_to(one.land)}.difference(lands)
    joined = (one for one in region if one.land in lands)
    return [one for one in joined if not _crosses_a_sea(start.place, one.place)]


def _crosses_a_sea(start: Place, end: Place) -> bool:
    way = (start.latitude or 0, start.longitude), (end.latitude or 0, end.longitude)
    lines = (line for points in _SEAS.values() for line in pairwise(points))
    return any(_parts(line, way) and _parts(way, line) for line in lines)


def _parts(line: tuple[_Point, _Point], points: tuple[_Point, _Point]) -> bool:
    """Whether the points lie on different sides of the line."""
    (north, east), (other_north, other_east) = line
    first, second = (
        (other_east - east) * (latitude - north) > (other_north - north) * (longitude - east)
        for latitude, longitude in points
    )
    return first != second


@cache
def _lands() -> dict[str, _Land]:
    """By airport."""
    lands: dict[str, _Land] = {}
    with open(os.path.join(os.path.dirname(__file__), "roads.txt"), encoding="ascii") as file:
        for name, neighbours, codes in (row.split("\t") for row in file if row[0] != "#"):
            lands |= dict.fromkeys(codes.split(), _Land(name, frozenset(neighbours.split())))
    return lands

"""The city, the state and the country of an airport, which the rules of tickets ask for."""

from functools import cache
from typing import NamedTuple

from circumnav._errors import mismatch, quoted
from circumnav._globe.place import Place
from circumnav._globe.sphere import km_apart
from circumnav._places import gazetteer
from circumnav._places.built_in import (
    Airport,
    airports_in_zone,
    built_in_airport,
    country_of,
    state_of,
)
from circumnav._places.directory import are_near

_FARTHEST_STAND_IN_KM = 300


class Whereabouts(NamedTuple):
    place: Place
    city: str  # Its metropolitan code, or else its own.
    state: str  # By name. Empty if unknown.
    country: str  # By code.
    is_whole_city: bool = False
    stand_in: str = ""  # If its code is not one that we know: the airport whose country it got.


def whereabouts_of(code: str, place: Place | None) -> Whereabouts:
    """An airport that we do not know, or not at this place, is put with the nearest that we do."""
    known = built_in_airport(code.upper())
    if known and (place is None or place.latitude is None):
        return _as_at(known, known.place)
    if known and place and are_near(place, known.place):
        return _as_at(known, place)
    nearest = _nearest(place) if place and place.latitude is not None else None
    if place is None or nearest is None:
        expected = f"an airport, or a position within {_FARTHEST_STAND_IN_KM} km of one"
        raise mismatch("the country of a ticket's point", quoted(code), expected)
    if known is None and _is_a_city(code, nearest):
        return _as_at(nearest, place)._replace(is_whole_city=True)
    return _as_at(nearest, place)._replace(city=code, stand_in=nearest.code)


def _as_at(airport: Airport, place: Place) -> Whereabouts:
    code = airport.code
    city = _metropolitan_codes().get(code, code)
    return Whereabouts(place, city, state_of(code), country_of(code))


def _nearest(place: Place) -> Airport | None:
    """The same time zone comes first, which keeps an airport by a border on its own side."""
    for zone in dict.fromkeys((place.zone, "")):
        airports = airports_in_zone(zone)
        nearest = min(airports, key=lambda one: km_apart(one.place, place), default=None)
        if nearest and km_apart(nearest.place, place) <= _FARTHEST_STAND_IN_KM:
            return nearest
    return None


def _is_a_city(code: str, airport: Airport) -> bool:
    return any(code in (city.code, city.name) for city in gazetteer.cities_served_by(airport.code))


@cache
def _metropolitan_codes() -> dict[str, str]:
    return {code: city.code for city in gazetteer.metropolitan_areas() for code in city.airports}

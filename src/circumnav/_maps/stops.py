"""A trip's distinct places, numbered in the order visited."""

from collections.abc import Hashable
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal, NamedTuple

from circumnav._globe.place import Place
from circumnav._model.trip import Trip, segments_of
from circumnav._writers.summary import is_closed

Role = Literal["home", "via", "stop", "connection"]


class Call(NamedTuple):
    """The flights in and out at one visit. The trip's ends and a surface leg have no date."""

    arrive: date | None
    depart: date | None


@dataclass(frozen=True)
class Stop:
    city: Hashable
    place: Place
    role: Role
    visits: list[int]  # Home is 1. The return to it takes no number.
    dates: list[Call]  # The return home included. Empty on an undated trip.


def stops_of(trip: Trip[Any]) -> list[Stop]:
    visited = [(leg.origin, leg.origin_place) for leg in trip.legs]
    if not is_closed(trip):
        visited.append((trip.legs[-1].destination, trip.legs[-1].destination_place))
    requested = set(trip.via)
    stops: dict[Hashable, Stop] = {}
    for number, (city, place) in enumerate(visited, 1):
        assert place is not None
        role: Role = "home" if number == 1 else "via" if city in requested else "stop"
        stops.setdefault(city, Stop(city, place, role, [], [])).visits.append(number)
    arrivals = (None, *(leg.arrive for leg in trip.legs))
    departures = (*(leg.depart for leg in trip.legs), None)
    for city, *times in zip(trip.route, arrivals, departures, strict=True):
        if any(times):
            stops[city].dates.append(Call(*times))
    return list(stops.values())


def connections_of(trip: Trip[Any]) -> list[Stop]:
    """The airports where the trip only connects. They have no numbers and no dates."""
    places = {
        code: segment.end
        for leg in trip.legs
        for code, segment in zip(leg.via, segments_of(leg), strict=False)
    }
    ends = set(trip.route)
    return [
        Stop(code, place, "connection", [], [])
        for code, place in places.items()
        if code not in ends
    ]

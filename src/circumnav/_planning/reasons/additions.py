"""The stop to add to a wish list that makes no trip. One is named only once it has been tried."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise, permutations, product
from math import remainder
from typing import Any

from circumnav._errors import InputError, listed
from circumnav._globe.place import Place
from circumnav._globe.sphere import km_apart, shorter_heading
from circumnav._messages import gathered_notes, offered_stop
from circumnav._places import gazetteer
from circumnav._places.built_in import Airport, built_in_airport
from circumnav._planning.planner import Planner
from circumnav._request.stops import ListedStop
from circumnav._search.problem import LocatedStop

# Model-labelled: cities with many long flights. In each part of the world, the best known lead.
_HUBS = (
    "Los Angeles", "New York", "San Francisco", "Vancouver", "Honolulu", "Toronto", "Chicago",
    "Miami", "Mexico City", "Panama City", "Bogotá", "Lima", "Buenos Aires",
    "São Paulo", "London", "Paris", "Madrid", "Lisbon", "Reykjavik", "Helsinki", "Rome", "Istanbul",
    "Cairo", "Dubai", "Casablanca", "Nairobi", "Johannesburg", "Tokyo", "Singapore", "Hong Kong",
    "Bangkok", "Seoul", "Beijing", "Delhi", "Mumbai", "Sydney", "Perth", "Auckland", "Nadi",
)  # fmt: skip
_MOST_TRIED, _MOST_ENDS = 12, 30
# With more stops each try is slow, so the first that works is named.
_MOST_STOPS_TO_COMPARE, _MOST_TRIED_OF_MANY = 8, 3

Region = Callable[[Airport], bool]


def gap(planner: Planner[Any]) -> str | None:
    """Straight lines make no lap if half the globe has no place in it."""
    meridians = sorted({place.longitude % 360 for place in planner.located.contents.places or ()})
    west, east = max(pairwise([*meridians, meridians[0] + 360]), key=lambda gap: gap[1] - gap[0])
    if east - west < 180:
        return None
    fault = "these places lie on one side of the globe"
    # One more stop will do if it is less than 180° from both sides.
    first, last = east - 180, west + 180
    if _hubs_in(band := _between(first, last), planner):
        fault += f", with none from {_named(west)} east to {_named(east)}"
        stop = f"a stop between {_named(first)} and {_named(last)}"
        return fault + adding_advice(planner, stop, [band])
    thirds = [west + (east - west) * third / 3 for third in (1, 2)]
    near = " and near ".join(map(_named, thirds))
    bands = [_between(meridian - 30, meridian + 30) for meridian in thirds]
    return fault + adding_advice(planner, f"two stops, near {near}", bands)


def lack_of_a_stop(stops: Sequence[LocatedStop]) -> str | None:
    """No likely route leads from a place back to itself."""
    fault = "likely routes lead from one stop to the next, so add a stop"
    twice = [after.name for before, after in pairwise(stops) if not after.may_follow(before)]
    if twice:
        return f"{fault} between the two visits to {twice[0]}"
    return None if stops else fault


def adding_advice(planner: Planner[Any], stops: str, regions: Sequence[Region]) -> str:
    """The end of a reason. `stops` says in words that each region needs one."""
    hubs = [_hubs_in(region, planner) for region in regions]
    names = [list(some)[:3] for some in hubs] if hubs[1:] else [_on_the_way(hubs[0], planner)]
    choices = list(product(*names))
    is_quick = len(planner.located.via) <= _MOST_STOPS_TO_COMPARE
    working = _tried(planner, choices[: _MOST_TRIED if is_quick else _MOST_TRIED_OF_MANY])
    if best := min(islice(working, None if is_quick else 1), default=None):
        return f"; add {stops}, such as " + listed([*map(offered_stop, best[-1])])
    return f"; a trip needs {stops}, but none that we tried fits the rest of the request"


def _tried(
    planner: Planner[Any], choices: Sequence[tuple[str, ...]]
) -> Iterator[tuple[Any, float | None, tuple[str, ...]]]:
    """Those that give a trip, after its cost and its length. They go at the end of the list."""
    for names in choices:
        via, trip = (*planner.located.request.via, *(ListedStop(n, n) for n in names)), None
        with suppress(InputError), gathered_notes():
            trip = planner.changed(via=via).trip()
        if trip:
            yield trip.cost, trip.km, names


def _hubs_in(region: Region, planner: Planner[Any]) -> dict[str, Place]:
    cities = {name: gazetteer.entries_named(name, ("city",))[0] for name in _HUBS}
    airports = {name: built_in_airport(city.airports[0]) for name, city in cities.items()}
    return {
        name: airport.place
        for name, airport in airports.items()
        if airport and region(airport) and airport.code not in planner.located.avoided_codes
    }


def _on_the_way(hubs: dict[str, Place], planner: Planner[Any]) -> list[str]:
    """The hubs that make the least detour between some two places, the least first.

    The shortest trip passes its new stop between two places, so it has one of these.
    """
    places = planner.located.contents.places or ()
    detours: list[tuple[float, str]] = []
    for start, end in permutations(places[:: 1 + len(places) // _MOST_ENDS], 2):
        ways = [
            (km_apart(start, hub) + km_apart(hub, end) - km_apart(start, end), name)
            for name, hub in hubs.items()
            if shorter_heading(start, hub) == shorter_heading(hub, end) == 1
        ]
        detours += sorted(ways)[:1]
    return list(dict.fromkeys([*(name for _, name in sorted(detours)), *list(hubs)[:2]]))


def _between(west: float, east: float) -> Region:
    return lambda airport: 0 < (airport.place.longitude - west) % 360 < east - west


def _named(meridian: float) -> str:
    degrees = round(remainder(meridian, 360))
    return f"{abs(degrees)}°{'' if degrees % 180 == 0 else 'W' if degrees < 0 else 'E'}"

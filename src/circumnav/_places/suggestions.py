"""Near matches for an unknown airport, by code and by name."""

from collections.abc import Mapping
from difflib import get_close_matches
from itertools import chain

from circumnav._globe.place import Place
from circumnav._places import gazetteer
from circumnav._places.built_in import iata_airports
from circumnav._places.directory import Directory
from circumnav._places.names import folded

_MOST = 5


def suggest(text: str, directory: Directory, flights_from: Mapping[str, int]) -> str | None:
    airports = chain(iata_airports() if directory.uses_built_in else (), directory.own.values())
    places = {airport.code: airport.place for airport in airports}
    query, code = folded(text[:100]), text.strip().upper()
    cities = {other: folded(place.city) for other, place in places.items()}
    near_cities = get_close_matches(query, set(cities.values()), cutoff=0.8) if query[3:] else []

    def closeness(other: str) -> int:
        if query and cities[other] == query:
            return 3
        if len(query) > 3 and f" {query}" in f" {cities[other]} {folded(places[other].name)}":
            return 2
        return int(cities[other] in near_cities or _one_slip_apart(code, other))

    scores = {other: closeness(other) for other in places}
    ranked = sorted(
        (other for other, score in scores.items() if score),
        key=lambda other: (
            -scores[other],
            -flights_from.get(other, 0),
            not gazetteer.is_served(other),
            sorted(other) != sorted(code),
            "International" not in places[other].name,
            other,
        ),
    )
    names = [_described(other, places[other]) for other in ranked[:_MOST]]
    return f"did you mean {', '.join(names)}?" if names else None


def _described(code: str, place: Place) -> str:
    return f"{code} ({place.city or place.name})" if place.city or place.name else code


def _one_slip_apart(typed: str, code: str) -> bool:
    """One letter wrong, missing or extra, or the right letters in another order."""
    if len(typed) == len(code):
        return sum(map(str.__ne__, typed, code)) == 1 or sorted(typed) == sorted(code)
    short, long = sorted((typed, code), key=len)
    return len(long) == len(short) + 1 and any(
        long[:cut] + long[cut + 1 :] == short for cut in range(len(long))
    )

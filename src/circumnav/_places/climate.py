"""An airport's normal year, from our model-labelled table or from a neighbour that is in it."""

import os
from functools import cache, lru_cache

from circumnav._globe.place import Place
from circumnav._globe.sphere import km_apart
from circumnav._model.seasons import Climate
from circumnav._places.built_in import built_in_airport, height_of
from circumnav._places.off_season import reasons_at
from circumnav._places.roads import known_code

_NEAR_KM, _LIKE_HEIGHT_METRES = 300, 400
_NEAR_AT_AN_UNKNOWN_HEIGHT_KM = 50
_KM_PER_DEGREE = 111  # Of latitude, at least.


@lru_cache(maxsize=4096)
def climate_at(code: str, place: Place) -> Climate | None:
    """None if it is unknown. The traveller's own airports are known only by their positions."""
    if place.latitude is None:
        return None
    known = known_code(code, place)
    source = known if known in _rows() else _neighbour(place, height_of(known) if known else None)
    if source is None:
        return None
    numbers = tuple(map(int, _rows()[source].split()))
    highs, rains = numbers[:12], numbers[12:]
    return Climate(highs, rains, reasons_at(_place_of(source), highs, rains))


def _neighbour(place: Place, height: float | None) -> str | None:
    """The nearest airport of the table whose weather is likely to be much the same."""
    near = []
    for code, there in _places().items():
        if abs((there.latitude or 0) - (place.latitude or 0)) * _KM_PER_DEGREE <= _NEAR_KM:
            km = km_apart(place, there)
            if km <= _NEAR_KM and _are_alike(km, height, height_of(code)):
                near.append((km, code))
    return min(near)[1] if near else None


def _are_alike(km: float, height: float | None, other: float | None) -> bool:
    if height is None or other is None:
        return km <= _NEAR_AT_AN_UNKNOWN_HEIGHT_KM
    return abs(height - other) <= _LIKE_HEIGHT_METRES


def _place_of(code: str) -> Place:
    airport = built_in_airport(code)
    assert airport is not None
    return airport.place


@cache
def _places() -> dict[str, Place]:
    return {code: _place_of(code) for code in _rows()}


@cache
def _rows() -> dict[str, str]:
    with open(os.path.join(os.path.dirname(__file__), "climate.txt"), encoding="utf-8") as file:
        return {line[:3]: line[3:] for line in file if not line.startswith("#")}

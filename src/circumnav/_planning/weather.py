"""The climates of a problem's stops, and the weather of a trip's stays."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from circumnav._model.contents import Contents
from circumnav._model.pins import has_dates
from circumnav._model.seasons import Climate, Seasons, Weather
from circumnav._places.climate import climate_at
from circumnav._planning.sojourns import LaidStay
from circumnav._search.problem import Problem


def climates_of(contents: Contents[Any], problem: Problem) -> dict[int, Climate]:
    """By each city of a stop, where it is known. The contents must have places."""
    assert contents.places is not None
    cities = (city for stop in problem.stops for one in stop.passages for city in one.cities)
    climates = {}
    for city in dict.fromkeys(cities):
        code = contents.locator.airport_code(contents.cities[city])
        if climate := climate_at(code, contents.places[city]):
            climates[city] = climate
    return climates


def seasons_of(contents: Contents[Any], problem: Problem, stays: Sequence[LaidStay]) -> Seasons:
    """With no price yet."""
    climates = climates_of(contents, problem)
    weather = tuple(
        Weather(
            stop=stay.stop.name,
            leg=stay.leg,
            airport=contents.cities[stay.city],
            first_night=date.fromordinal(stay.first_day),
            nights=stay.last_day - stay.first_day,
            climate=climates.get(stay.city),
            is_pinned=has_dates(stay.stop.pins),
        )
        for stay in stays
    )
    by_airport = {contents.cities[city]: climate for city, climate in climates.items()}
    return Seasons(None, sum(one.nights_out for one in weather), by_airport, weather)

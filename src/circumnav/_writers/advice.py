"""The options that would make a trip a better one: to fly, to go by land, or for the weather."""

from collections.abc import Iterator, Sequence
from typing import Any

from circumnav._errors import listed
from circumnav._messages import option
from circumnav._model.trip import Leg, Trip, follows_seasons
from circumnav._places.nonstops import has_nonstop
from circumnav._places.roads import roadhead_of

USUAL_OVERLAND_KM = 800
_MOST_NAMED = 3


def options_to_try(trip: Trip[Any]) -> Iterator[str]:
    if trip._background.kind == "straight lines":
        yield from _for_straight_lines(trip)
    can_follow = not (trip.ticket or trip.measure == "flights" or follows_seasons(trip))
    if can_follow and trip.seasons and trip.seasons.nights_out:
        yield (
            "To choose the order and the days by the weather, use " + option("seasons", True) + "."
        )


def _for_straight_lines(trip: Trip[Any]) -> Iterator[str]:
    flights = [leg for leg in trip.legs if not leg.surface]
    by_land = [leg for leg in flights[1:-1] if _is_short_and_by_land(leg)]
    if by_land and trip._background.overland is None:
        overland = option("overland", USUAL_OVERLAND_KM)
        yield f"You could go by land for {_named(by_land)}: use " + overland + "."
    if unflown := [leg for leg in flights if not has_nonstop(leg.origin, leg.destination)]:
        routes = option("routes", True)
        yield f"We know of no nonstop for {_named(unflown)}: use " + routes + "."


def _is_short_and_by_land(leg: Leg[str]) -> bool:
    if not (leg.origin_place and leg.destination_place) or (leg.km or 0) > USUAL_OVERLAND_KM:
        return False
    start = roadhead_of(leg.origin, leg.origin_place)
    end = roadhead_of(leg.destination, leg.destination_place)
    return start is not None and end is not None and start.leads_to(end)


def _named(legs: Sequence[Leg[str]]) -> str:
    return listed([f"{leg.origin}-{leg.destination}" for leg in legs], _MOST_NAMED)

"""Share a landing's nights among its stops, where the trip goes on overland."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import reduce
from itertools import groupby

from circumnav._errors import listed
from circumnav._globe.periods import NO_TIME, common, joined, periods
from circumnav._model.graph import Graph
from circumnav._model.pins import stay_periods
from circumnav._model.trip import City, Sojourn, Trip
from circumnav._model.walk import Landing, Times, Walk, grounds_of, stretches_of


def with_sojourns(trip: Trip[City], graph: Graph, walk: Walk, times: Times) -> Trip[City]:
    """Where a landing goes on overland, give each leg to a stop the nights at that stop."""
    legs = list(trip.legs)
    flown = [position for position, leg in enumerate(legs) if not leg.surface]
    grounds = grounds_of(graph, walk)[1:]  # The first is at home.
    for number, stops in enumerate(walk.landings or ()):
        ground, first_leg = grounds[number], flown[number]
        stretches = stretches_of(stops, ground) if stops and ground[1:] else None
        if stretches is None:
            continue
        (_, lands), (leaves, _) = times[number], times[number + 1]
        days = [lands.day, *_last_days(stops, lands.day, leaves.day)]
        # Stops that share an airport follow the same leg.
        for start, group in groupby(range(len(stops)), key=lambda at: stretches[at].start):
            own = list(group)
            first, last = days[own[0]], days[own[-1] + 1]
            night = date.fromordinal(first) if legs[first_leg].depart else None
            sojourn = Sojourn(listed([stops[at].name for at in own]), last - first, night)
            legs[first_leg + start] = replace(legs[first_leg + start], _sojourn=sojourn)
    return replace(trip, legs=tuple(legs))


def _last_days(stops: Landing, day: int, last_day: int) -> Iterator[int]:
    """When each stop is left. The spare nights are spread as evenly as the pins allow."""
    days = range(day, last_day + 1)
    stays = [stay_periods(stop.stay, stop.pins, days) for stop in stops]
    for number, stop in enumerate(stops):
        rest = reduce(joined, stays[number + 1 :], NO_TIME)
        in_time = common(rest, periods(first_end=last_day, last_end=last_day))
        own = common(stays[number], periods(first_begin=day, last_begin=day))
        spare = last_day - day - sum(one.stay.least for one in stops[number:])
        even = day + stop.stay.least + spare // (len(stops) - number)
        ends = [
            (max(stay.first_end, later.first_begin), min(stay.last_end, later.last_begin))
            for stay in own
            for later in in_time
        ]
        nearest = [min(max(even, first), last) for first, last in ends if first <= last]
        _, day = min((abs(end - even), end) for end in nearest)
        yield day

"""Share a landing's nights among its stops, and find where each of those is reached."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import reduce
from itertools import accumulate, groupby, islice
from typing import NamedTuple

from circumnav._errors import listed
from circumnav._globe.periods import NO_TIME, common, joined, periods
from circumnav._model.graph import Graph
from circumnav._model.pins import stay_periods
from circumnav._model.trip import City, Sojourn, Trip
from circumnav._model.walk import Landing, Stopover, Times, Walk, grounds_of, stretches_of


class LaidStay(NamedTuple):
    """A stop with its days, once the trip has those."""

    stop: Stopover
    leg: int  # The position of the one that leads there.
    city: int  # Where that ends.
    first_day: int
    last_day: int  # On which the stop is left.
    is_on_a_way_overland: bool


def laid_stays(
    trip: Trip[City], graph: Graph, walk: Walk, landings: Sequence[Landing], times: Times
) -> Iterator[LaidStay]:
    flown = [position for position, leg in enumerate(trip.legs) if not leg.surface]
    grounds = grounds_of(graph, walk)[1:]  # The first is at home.
    chosen = iter(walk.stays.nights if walk.stays else ())
    for number, (stops, ground) in enumerate(zip(landings, grounds, strict=False)):
        (_, lands), (leaves, _) = times[number], times[number + 1]
        if walk.stays:
            days = list(accumulate(islice(chosen, len(stops)), initial=lands.day))
        else:
            days = [lands.day, *_last_days(stops, lands.day, leaves.day)]
        goes_on = bool(stops and ground[1:] and stretches_of(stops, ground))
        for at, start in enumerate(starts_of(stops, ground)):
            leg = flown[number] + start
            yield LaidStay(stops[at], leg, ground[start], days[at], days[at + 1], goes_on)


def starts_of(stops: Landing, ground: Sequence[int]) -> list[int]:
    """For each of a landing's stops, the position along the ground at which it is reached."""
    if stretches := stops and stretches_of(stops, ground):
        return [stretch.start for stretch in stretches]
    arrivals = ({passage.arrive for passage in stop.passages} for stop in stops)
    return [next((at for at, city in enumerate(ground) if city in own), 0) for own in arrivals]


def with_sojourns(trip: Trip[City], stays: Sequence[LaidStay]) -> Trip[City]:
    """Where a landing goes on overland, give each leg to a stop the nights at that stop."""
    legs, has_dates = list(trip.legs), any(leg.depart for leg in trip.legs)
    overland = (stay for stay in stays if stay.is_on_a_way_overland)
    # Stops that share an airport follow the same leg.
    for position, group in groupby(overland, key=lambda stay: stay.leg):
        own = list(group)
        first, last = own[0].first_day, own[-1].last_day
        night = date.fromordinal(first) if has_dates else None
        sojourn = Sojourn(listed([stay.stop.name for stay in own]), last - first, night)
        legs[position] = replace(legs[position], _sojourn=sojourn)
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

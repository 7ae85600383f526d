"""The part of a timeline in which one search starts, runs and ends."""

from array import array
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from circumnav._columns.loops import flagged_rows, gather
from circumnav._search.dated.timeline import Timeline
from circumnav._search.wish import Stop

# Local dates may fall back by this much over a trip, since UTC only goes forward.
_DATE_LINE_DAYS = 2

Closing = tuple[int, int]  # The cost and the laps of the surface leg at home.


class Exit(NamedTuple):
    """Airports of home that the trip may leave from, all closed alike from where it arrives."""

    cities: tuple[int, ...]
    closings: Mapping[int, Closing]


class Window:
    """The trip leaves on one of `days`, and lands at home by `deadline`."""

    def __init__(self, timeline: Timeline, exit: Exit, days: range, deadline: int) -> None:
        first, last = days.start - _DATE_LINE_DAYS, deadline + _DATE_LINE_DAYS
        self.start_nodes = [
            node
            for city in exit.cities
            for node in timeline.departures_from(city)
            if timeline.days[node] in days and timeline.days[node] <= last
        ]
        self.finishes = {
            node: closing
            for city, closing in exit.closings.items()
            for node in timeline.arrivals_at(city)
            if first <= timeline.days[node] <= deadline
        }
        self.is_inside = bytes(first <= day <= last for day in timeline.days)
        order = timeline.latest_first
        self.latest_first: array[int] = gather(order, flagged_rows(order, self.is_inside))


def exits_of(timeline: Timeline, home: Stop) -> Iterator[Exit]:
    alike: dict[frozenset[tuple[int, Closing]], list[int]] = {}
    for city in home.departures:
        ways = (way for way in home.ways if way.leave == city)
        closings = ((way.arrive, (timeline.cost_of(way), timeline.laps_of(way))) for way in ways)
        alike.setdefault(frozenset(closings), []).append(city)
    return (Exit(tuple(cities), dict(sorted(closings))) for closings, cities in alike.items())

"""What the branches of one heading share, and what each is confined to."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from math import floor, inf
from statistics import fmean, pstdev
from typing import NamedTuple

from circumnav._globe.periods import Period, common, periods
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.problem import Problem
from circumnav._search.undated.tours.links import Links
from circumnav._search.undated.tours.moves import Moves
from circumnav._search.undated.tours.nearness import Nearness
from circumnav._search.undated.tours.prices import Rule
from circumnav._search.undated.tours.timing import Timing

_FEWEST_STOPS_TO_PRICE = 7
_FEWEST_DAYS_TO_SPLIT = 8


class Terms(NamedTuple):
    """What all the branches of a search share."""

    problem: Problem
    calendar: Calendar | None
    either_way: bool  # Whether a trip that went round the other way would do as well.
    orders: int
    spend: Callable[[int], None]


class Scope(NamedTuple):
    """Which trips a branch has."""

    ends: tuple[int, int]  # Their first node and their last.
    trip: Period | None  # When they may leave home and come back.
    layers_of: Sequence[range]  # For each stop, how many moves may be left after it.


class Side:
    """A few stops need no prices, and nor does a fixed order. Such a side has no `nearness`."""

    def __init__(self, terms: Terms, heading: int, moves: Moves) -> None:
        self.terms, self.heading, self.moves = terms, heading, moves
        problem = terms.problem
        self.timing = Timing(problem, terms.calendar, moves) if terms.calendar else None
        is_priced = not problem.in_order and len(problem.stops) >= _FEWEST_STOPS_TO_PRICE
        self.nearness = Nearness(moves) if is_priced else None
        self.links = cache(self._links)
        self.prices: Mapping[Rule, float] = {}  # From other days of leaving, to start with.

    def first_prices(self) -> dict[Rule, float]:
        prices: dict[Rule, float] = dict.fromkeys([*range(self.moves.stop_count), None], 0)
        ranks = self.nearness.cheapest_into if self.nearness else ()
        return prices | {stop: rank for stop, rank in enumerate(ranks) if rank < inf}

    def scopes(self, ends: tuple[int, int], trips: list[Period] | None) -> list[Scope]:
        """One with all the trips or with these, or none if the calendar plainly allows none."""
        whole = Scope(ends, None, [range(1, self.moves.stop_count + 1)] * self.moves.stop_count)
        if self.timing is None:
            return [whole]
        return self._within(whole, common(self.timing.trips, periods() if trips is None else trips))

    def split_by_day(self, scope: Scope) -> list[Scope] | None:
        """Into the trips that leave early and those that leave late. None if it is too narrow."""
        trip = scope.trip
        if trip is None or trip.last_begin - trip.first_begin < _FEWEST_DAYS_TO_SPLIT:
            return None
        middle = (trip.first_begin + trip.last_begin) // 2
        halves = periods(last_begin=middle) + periods(first_begin=middle + 1)
        return self._within(scope, common([trip], halves))

    def split_by_place(self, scope: Scope, routes: Sequence[Sequence[int]]) -> list[Scope] | None:
        """At the stop whose place in the order these relaxed routes most disagree on, if any."""
        seen: dict[int, list[int]] = {}
        for route in routes:
            for layer, stop in enumerate(reversed(self.moves.stops_along(route)), 1):
                seen.setdefault(stop, []).append(layer)
        unsettled = {stop: layers for stop, layers in seen.items() if len(set(layers)) > 1}
        if not unsettled:
            return None

        def disagreement(stop: int) -> float:
            return pstdev(unsettled[stop]) * min(len(unsettled[stop]), len(routes))

        stop = max(unsettled, key=disagreement)
        middle, layers = floor(fmean(unsettled[stop])) + 1, scope.layers_of[stop]
        before, after = scope.layers_of[:stop], scope.layers_of[stop + 1 :]
        halves = range(layers.start, middle), range(middle, layers.stop)
        return [scope._replace(layers_of=[*before, half, *after]) for half in halves]

    def _within(self, scope: Scope, trips: Sequence[Period]) -> list[Scope]:
        assert self.timing is not None
        scopes = (
            Scope(scope.ends, one, self.timing.layers_of(one, scope.layers_of)) for one in trips
        )
        return [one for one in scopes if all(one.layers_of)]

    def _links(self, neighbours: int) -> Links:
        return Links(self.moves, self.nearness.neighbours(neighbours) if self.nearness else [])

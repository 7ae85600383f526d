"""The best trip within one window of a timeline: bounds first, then sweeps under a rising limit."""

from functools import cached_property
from typing import NamedTuple

from circumnav._search.arrivals import rule_for
from circumnav._search.dated.bounds import Bounds
from circumnav._search.dated.minplus import SATURATED
from circumnav._search.dated.sweep import Sweep
from circumnav._search.dated.timeline import Timeline
from circumnav._search.dated.window import Window
from circumnav._search.limits import NO_LIMIT
from circumnav._search.wish import Wish

# A bound on a whole trip should come to about this many units: fine, yet with room above it.
_IDEAL_UNITS = SATURATED // 2
_SAMPLED_COSTS = 101


class Found(NamedTuple):
    cost: int
    flights: int
    last_day: int
    arcs: list[int]  # By their ids in the timeline.


class Solver:
    """Only its speed depends on the unit and the price that it picks."""

    def __init__(self, timeline: Timeline, wish: Wish) -> None:
        self._timeline, self._wish = timeline, wish
        self._costs = self._new_bounds()
        costs = timeline.rides.costs
        sample = sorted(costs[:: 1 + len(costs) // _SAMPLED_COSTS]) or [0]
        self._unit = max(1, sample[len(sample) // 2] * (len(wish.stops) + 3) // SATURATED)

    def cheapest(self, window: Window, cap: int | None) -> Found | None:
        found = self._uncapped(window)
        if found is None or cap is None or found.flights <= cap:
            return found
        if self._fewest_flights(window) > cap:
            return None
        return self._capped(window, cap, found)

    def shortest(self, window: Window, cap: int | None) -> Found | None:
        """The cheapest of those with the fewest flights."""
        found = self._uncapped(window)
        if found is None:
            return None
        for fewer in range(self._fewest_flights(window), min(found.flights, (cap or NO_LIMIT) + 1)):
            if shorter := self._capped(window, fewer, found):
                return shorter
        return found if found.flights <= (cap or NO_LIMIT) else None

    @cached_property
    def _flights(self) -> Bounds:
        bounds = self._new_bounds()
        bounds.weigh(0, 1, 1)
        return bounds

    def _new_bounds(self) -> Bounds:
        wish = self._wish
        return Bounds(self._timeline, len(wish.stops), wish.in_order, bool(wish.heading))

    def _fewest_flights(self, window: Window) -> int:
        return self._flights.fill(window)

    def _uncapped(self, window: Window) -> Found | None:
        bound = self._bound(window, 0)
        return None if bound is None else self._deepen(window, bound, NO_LIMIT)

    def _capped(self, window: Window, cap: int, uncapped: Found) -> Found | None:
        """A price on each flight lifts the bound. Climb to about the price that lifts it most."""
        bounds: dict[int, int] = {}

        def bound_at(price: int) -> int:
            if price not in bounds:
                bounds[price] = (self._bound(window, price) or 0) - price * cap
            return bounds[price]

        price = 1 + uncapped.cost // uncapped.flights
        for factor in (2, 1 / 2, 1.4, 1 / 1.4):
            while price < NO_LIMIT >> 16 and bound_at(round(price * factor)) > bound_at(price):
                price = round(price * factor)
        bound = (self._bound(window, price) or 0) - price * cap
        return self._deepen(window, max(bound, uncapped.cost), cap)

    def _bound(self, window: Window, price: int) -> int | None:
        """Fill the bounds in a fitting unit. Return that of a whole trip, if there can be one."""
        bounds = self._costs
        bounds.weigh(1, price, self._unit)
        units = bounds.fill(window)
        if units == SATURATED:
            bounds.weigh(0, 0, 1)
            if bounds.fill(window) == SATURATED:
                return None
        while units == SATURATED:
            self._unit *= 4
            bounds.weigh(1, price, self._unit)
            units = bounds.fill(window)
        while self._unit > 1 and units < _IDEAL_UNITS // 4:
            finer = max(1, self._unit * (units + 100) // _IDEAL_UNITS)
            bounds.weigh(1, price, finer)
            if (finer_units := bounds.fill(window)) == SATURATED:
                bounds.weigh(1, price, self._unit)
                return bounds.fill(window) * self._unit
            self._unit, units = finer, finer_units
        return units * self._unit

    def _deepen(self, window: Window, bound: int, cap: int) -> Found | None:
        limit = bound
        while True:
            rule = rule_for(self._wish.heading, NO_LIMIT, cap, ("Searching the days", 0, 0))
            fewest = self._flights if cap < NO_LIMIT else None
            sweep = Sweep(self._timeline.incoming, self._costs, fewest, rule, limit)
            days = self._timeline.days
            trips = [
                (cost, sweep.kept[n].ties, days[node], n) for cost, node, n in sweep.run(window)
            ]
            if trips:
                cost, flights, last_day, number = min(trips)
                return Found(cost, flights, last_day, sweep.walk(number))
            if sweep.least_dropped == NO_LIMIT:
                return None
            limit = max(sweep.least_dropped, limit + (limit - bound) // 2 + self._unit)

"""The best trip within one window of a timeline: bounds first, then sweeps under a rising limit."""

from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from circumnav._search.arrivals import Rule
from circumnav._search.dated.bounds import Bounds
from circumnav._search.dated.minplus import SATURATED
from circumnav._search.dated.sweep import Sweep
from circumnav._search.dated.timeline import Timeline
from circumnav._search.dated.window import Window
from circumnav._search.laps import laps_for
from circumnav._search.limits import MAX_ARRIVALS, NO_LIMIT, TooLargeError
from circumnav._search.wish import Wish

# A bound on a whole trip should come to about this many units: fine, yet with room above it.
_IDEAL_UNITS = SATURATED // 2
_SAMPLED_COSTS = 101
_SHORT_SEARCH = 300_000  # Partial trips.


class Found(NamedTuple):
    cost: int
    flights: int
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
        return None if bound is None else self._deepen(window, bound, NO_LIMIT, MAX_ARRIVALS)

    def _capped(self, window: Window, cap: int, uncapped: Found) -> Found | None:
        """A price on each flight lifts the bound. Climb until one lets a short search finish."""
        bounds: dict[int, int] = {}

        def weigh(price: int) -> int:
            self._unit = max(1, (2 * uncapped.cost + price * cap) // SATURATED)
            bounds[price] = (self._bound(window, price) or 0) - price * cap
            return max(bounds[price], uncapped.cost)

        price = 1 + uncapped.cost // uncapped.flights
        for factor in (1, 2, 2, 2, 1 / 2, 1 / 2, 1 / 2, 1.4, 1 / 1.4):
            if (trial := round(price * factor)) not in bounds:
                with suppress(TooLargeError):
                    return self._deepen(window, weigh(trial), cap, _SHORT_SEARCH)
                price = max(bounds, key=bounds.__getitem__)
        return self._deepen(window, weigh(price), cap, MAX_ARRIVALS)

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

    def _deepen(self, window: Window, bound: int, cap: int, most_kept: int) -> Found | None:
        limit = bound
        while True:
            rule = Rule(laps_for(self._wish.heading), cap, ("Searching the days", 0, 0), most_kept)
            fewest = self._flights if cap < NO_LIMIT else None
            sweep = Sweep(self._timeline.incoming, self._costs, fewest, rule, limit)
            days = self._timeline.days
            trips = [
                (cost, sweep.kept[n].ties, days[node], n) for cost, node, n in sweep.run(window)
            ]
            if trips:
                cost, flights, _, number = min(trips)  # Of equals, the one that is back first.
                return Found(cost, flights, sweep.walk(number))
            if sweep.least_dropped == NO_LIMIT:
                return None
            limit = max(sweep.least_dropped, limit + (limit - bound) // 2 + self._unit)

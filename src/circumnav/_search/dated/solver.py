"""The cheapest trip in one window: fill the bounds, then sweep under a rising limit."""

from contextlib import suppress

from circumnav._model.walk import DatedWalk
from circumnav._search.dated.bounds.minplus import SATURATED
from circumnav._search.dated.bounds.prices import FlightPriceSearch, Prices
from circumnav._search.dated.bounds.table import Bounds
from circumnav._search.dated.sweep import Sweep
from circumnav._search.dated.timeline.graph import Timeline
from circumnav._search.dated.timeline.window import Window
from circumnav._search.labels import Dominance
from circumnav._search.laps import lap_rule_for
from circumnav._search.limits import MAX_TOTAL, NO_LIMIT, Budget, TooLargeError
from circumnav._search.wish import Wish

# The bound on a whole trip should come to about this many units: fine, yet with room above it.
_IDEAL_UNITS = SATURATED // 2
_SAMPLED_COSTS = 101
# A short search may take about as long as filling the bounds again, at a better price.
_SHORT_STEPS, _CELLS_PER_STEP = 100_000, 512
_RELAXED_STEPS = 1_000_000
_HIGHEST_DAY_PRICE = MAX_TOTAL // 1_000_000  # No window and limit span so many days.


class Solver:
    """Solves windows of one timeline, in one table of bounds.

    It remembers the prices and the size of unit that served last. They affect only its speed.
    """

    def __init__(self, timeline: Timeline, wish: Wish) -> None:
        self.timeline, self._laps = timeline, lap_rule_for(wish.direction)
        self._bounds = Bounds(timeline, self._laps.eastward)
        self._flight_prices: dict[int, int] = {}  # By cap.
        costs = timeline.flights.costs
        sample = sorted(costs[:: 1 + len(costs) // _SAMPLED_COSTS]) or [0]
        self._likely_cost = sample[len(sample) // 2] * (len(wish.stops) + 3) // 2

    def cheapest(self, window: Window, cap: int, limit: int, budget: Budget) -> DatedWalk | None:
        """The cheapest walk with at most `cap` flights, if it costs at most `limit`."""
        if not window.starts:
            return None
        if cap < self.timeline.arcs.node_count:
            return self._cheapest_capped(window, cap, limit, budget)
        bound = self._fill(window, Prices(), 0, limit)
        return None if bound is None else self._deepen(bound, limit, NO_LIMIT, budget)

    def fewest_flights(self, window: Window) -> int | None:
        """A lower bound on the flights of a trip, or None if there can be none."""
        flights = self._bounds.fill(window, Prices(cost=0, flight=1), unit=1)
        return flights if flights < SATURATED or self._has_a_way_round(window) else None

    def bounds_by_day(self, window: Window, wish: Wish, day_price: int) -> dict[int, int]:
        """For each day of leaving, a lower bound on a trip that keeps to both of the limits."""
        max_days, days = wish.max_days, self.timeline.days
        assert max_days is not None
        leaving = sorted(days[node] for node in window.starts)
        if not leaving:
            return {}
        flight_price = self._flight_prices.get(wish.cap, 0)
        prices = Prices(
            flight=flight_price, day=min(day_price, _HIGHEST_DAY_PRICE), first_day=leaving[0]
        )

        def allowance(day: int) -> int:
            return flight_price * wish.cap + prices.on_days(day + max_days)

        if self._fill(window, prices, allowance(leaving[-1])) is None:
            return {}
        bounds: dict[int, int] = {}
        for node in window.starts:
            bound = self._bounds.to_go(node, 0, 0) * self._bounds.unit - allowance(days[node])
            bounds[days[node]] = min(bound, bounds.get(days[node], NO_LIMIT))
        return bounds

    def _cheapest_capped(
        self, window: Window, cap: int, limit: int, budget: Budget
    ) -> DatedWalk | None:
        """Improve the price of a flight, until the bounds let a short search finish."""
        highest = MAX_TOTAL // self.timeline.arcs.node_count
        search = FlightPriceSearch(cap, self._flight_prices.get(cap, 0), highest)
        fill_steps = window.arc_count * self.timeline.stop_sets.count // _CELLS_PER_STEP
        while True:
            allowance = search.price * cap
            bound = self._fill(window, Prices(flight=search.price), allowance, limit)
            if bound is None:
                return None
            try:  # First the relaxation: no cap, but the price on each flight.
                most = min(limit + allowance, NO_LIMIT)
                relaxed = self._deepen(bound, most, NO_LIMIT, Budget(_RELAXED_STEPS + fill_steps))
            except TooLargeError:
                break
            if relaxed is None or search.is_best(relaxed):
                self._flight_prices[cap] = search.price
                return relaxed
            with suppress(TooLargeError):
                walk = self._deepen(
                    bound - allowance, limit, cap, Budget(_SHORT_STEPS + fill_steps)
                )
                if walk or limit < NO_LIMIT:
                    self._flight_prices[cap] = search.price_to_rule_out(
                        relaxed, walk.cost if walk else limit
                    )
                return walk
            if not search.move_on(relaxed):
                break
            if search.doubts_the_cap and (self.fewest_flights(window) or NO_LIMIT) > cap:
                return None
        return self._deepen(bound - allowance, limit, cap, budget)

    def _fill(
        self, window: Window, prices: Prices, allowance: int, limit: int = NO_LIMIT
    ) -> int | None:
        """Fill the bounds in a fitting unit, and return the bound on a whole trip with its prices.

        The prices add at most `allowance` to a trip that counts. Return None if no such trip can
        cost `limit` or less.
        """
        bounds = self._bounds
        unit = 1 + (min(2 * self._likely_cost, limit) + allowance) // SATURATED
        units = bounds.fill(window, prices, unit)
        if units * unit - allowance > limit:
            return None
        if units == SATURATED and not self._has_a_way_round(window):
            return None
        while units == SATURATED:
            unit *= 4
            units = bounds.fill(window, prices, unit)
        while unit > 1 and units < _IDEAL_UNITS // 4:
            finer = max(1, unit * (units + 100) // _IDEAL_UNITS)
            finer_units = bounds.fill(window, prices, finer)
            if finer_units == SATURATED:
                bounds.fill(window, prices, unit)
                break
            unit, units = finer, finer_units
        if not allowance:
            self._likely_cost = units * unit
        return units * unit if units * unit - allowance <= limit else None

    def _has_a_way_round(self, window: Window) -> bool:
        return self._bounds.fill(window, Prices(cost=0), unit=1) < SATURATED

    def _deepen(self, bound: int, most: int, cap: int, budget: Budget) -> DatedWalk | None:
        """Sweep under a limit that rises from `bound` to `most`, until a trip is found."""
        budget.progress = "Searching the days", 0, 0
        limit = max(0, bound)
        while True:
            dominance = Dominance(self._laps, cap, budget)
            sweep = Sweep(self.timeline, self._bounds, dominance, limit)
            if trip := sweep.run():
                return self.timeline.walk(*trip)
            if sweep.least_dropped > most or sweep.least_dropped == NO_LIMIT:
                return None
            budget.spend(dominance.unpaid_steps, 0)
            wider = limit + (limit - bound) // 2 + self._bounds.unit
            limit = min(max(sweep.least_dropped, wider), most)

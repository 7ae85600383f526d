"""The cheapest trip in one window: fill the bounds, then sweep under a rising limit."""

from contextlib import suppress

from circumnav._model.walk import DatedWalk
from circumnav._search.dated.bounds.prices import FlightPriceSearch, Prices
from circumnav._search.dated.bounds.table import Bounds
from circumnav._search.dated.bounds.units import Filler
from circumnav._search.dated.sweep import Sweep
from circumnav._search.dated.timeline.graph import Timeline
from circumnav._search.dated.timeline.window import Window
from circumnav._search.labels import Dominance
from circumnav._search.laps import lap_rule_for
from circumnav._search.limits import MAX_TOTAL, NO_LIMIT, Budget, TooLargeError
from circumnav._search.wish import Wish

# The steps of a short search, and of one with the cap relaxed. Each also gets about as long as it
# would take to fill the bounds again at a better price.
_SHORT_STEPS, _RELAXED_STEPS = 100_000, 1_000_000
_CELLS_FILLED_PER_STEP = 512
_HIGHEST_DAY_PRICE = MAX_TOTAL // 1_000_000  # No window and limit span so many days.


class Solver:
    """Solves windows of one timeline, in one table of bounds.

    The price of a flight that served one window is tried first in the next.
    """

    def __init__(self, timeline: Timeline, wish: Wish) -> None:
        self.timeline, self._laps = timeline, lap_rule_for(wish.direction)
        self._bounds = Bounds(timeline, self._laps.eastward)
        self._filler = Filler(timeline, self._bounds)
        self._flight_prices: dict[int, int] = {}  # By cap.

    def cheapest(self, window: Window, cap: int, limit: int, budget: Budget) -> DatedWalk | None:
        """The cheapest walk with at most `cap` flights, if it costs at most `limit`."""
        if not window.starts:
            return None
        if cap < self.timeline.arcs.node_count:
            return self._cheapest_capped(window, cap, limit, budget)
        bound = self._filler.fill(window, Prices(), limit=limit)
        return None if bound is None else self._deepen(bound, limit, NO_LIMIT, budget)

    def fewest_flights(self, window: Window) -> int:
        """A lower bound on the flights of a trip, or NO_LIMIT if there can be none."""
        return self._filler.fewest_flights(window)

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

        if self._filler.fill(window, prices, allowance(leaving[-1])) is None:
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
        fill_steps = window.arc_count * self.timeline.stop_sets.count // _CELLS_FILLED_PER_STEP
        while True:
            allowance = search.price * cap
            bound = self._filler.fill(window, Prices(flight=search.price), allowance, limit)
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
                short = Budget(_SHORT_STEPS + fill_steps)
                walk = self._deepen(bound - allowance, limit, cap, short)
                if (known := walk.cost if walk else limit) < NO_LIMIT:
                    self._flight_prices[cap] = search.price_to_rule_out(relaxed, known)
                return walk
            if not search.move_on(relaxed):
                break
            if search.doubts_the_cap and self.fewest_flights(window) > cap:
                return None
        return self._deepen(bound - allowance, limit, cap, budget)

    def _deepen(self, bound: int, most: int, cap: int, budget: Budget) -> DatedWalk | None:
        """Sweep under a limit that rises from `bound` to `most`, until a trip is found.

        A sweep keeps every trip within its limit, so the first to find one finds the best.
        """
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

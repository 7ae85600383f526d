"""The cheapest trips in one window: fill the bounds, then sweep under a rising limit."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from circumnav._model.walk import DatedWalk
from circumnav._search.dated.bounds.prices import FlightPriceSearch, Prices
from circumnav._search.dated.bounds.table import Bounds
from circumnav._search.dated.bounds.units import Filler
from circumnav._search.dated.sweep import Sweep
from circumnav._search.dated.timeline.exits import StartStates
from circumnav._search.dated.timeline.graph import Timeline
from circumnav._search.labels import Dominance
from circumnav._search.limits import MAX_TOTAL, NO_LIMIT, Budget, TooLargeError
from circumnav._search.problem import Problem, lap_rule_for

# The steps of a short search, and of one with the cap relaxed. Each also gets about as long as it
# would take to fill the bounds again at a better price.
_SHORT_STEPS, _RELAXED_STEPS = 100_000, 1_000_000
_CELLS_FILLED_PER_STEP = 512
_HIGHEST_DAY_PRICE = MAX_TOTAL // 1_000_000  # No window and limit span so many days.


class Terms(NamedTuple):
    """Which walks a search is for."""

    cap: int = NO_LIMIT
    limit: int = NO_LIMIT  # On their cost.
    orders: int = 1


class Solver:
    """Solves from any start states of one timeline, in one table of bounds.

    The table that served some is tried first for the next in their window. The price of a
    flight that served one window is tried first in the next.
    """

    def __init__(self, timeline: Timeline, problem: Problem) -> None:
        self.timeline, self._laps = timeline, lap_rule_for(problem.direction)
        self._bounds = Bounds(timeline, self._laps.eastward)
        self._filler = Filler(timeline, self._bounds)
        self._flight_prices: dict[int, int] = {}  # By cap.

    def cheapest(self, starts: StartStates, terms: Terms, budget: Budget) -> list[DatedWalk]:
        """The cheapest walk of each of the best orders, on these terms."""
        if not starts.nodes:
            return []
        if terms.cap < self.timeline.arcs.node_count:
            return self._cheapest_capped(starts, terms, budget)
        bound = self._filler.fill(starts, Prices(), limit=terms.limit)
        if bound is None:
            return []
        return self._deepen(starts, bound, terms._replace(cap=NO_LIMIT), budget)

    def is_ready_for(self, starts: StartStates) -> bool:
        """Whether these starts can be solved without filling their window again."""
        return not starts.nodes or self._filler.serves(starts)

    def fewest_flights(self, starts: StartStates) -> int:
        """A lower bound on the flights of a trip, or NO_LIMIT if there can be none."""
        return self._filler.fewest_flights(starts) if starts.nodes else NO_LIMIT

    def bounds_by_day(
        self, groups: Sequence[tuple[StartStates, int]], max_days: int, day_price: int
    ) -> list[dict[int, int]]:
        """Lower bounds on the trips that keep to both limits, by group and by day of leaving.

        The start states are all in one window, and each group comes with its cap.
        """
        days, (first, first_cap) = self.timeline.days, groups[0]
        leaving = sorted(days[node] for node in first.window.starts)
        if not leaving:
            return [{} for _ in groups]
        flight_price = self._flight_prices.get(first_cap, 0)
        prices = Prices(
            flight=flight_price, day=min(day_price, _HIGHEST_DAY_PRICE), first_day=leaving[0]
        )

        def allowance(day: int, cap: int) -> int:
            return flight_price * cap + prices.on_days(day + max_days)

        def bounds_of(starts: StartStates, cap: int) -> dict[int, int]:
            bounds: dict[int, int] = {}
            for node in starts.nodes:
                units = self._bounds.least_from([node], starts.sets)
                bound = units * self._bounds.unit - allowance(days[node], cap)
                bounds[days[node]] = min(bound, bounds.get(days[node], NO_LIMIT))
            return bounds

        # Any starts that have a way round will do to choose the table's unit.
        for starts, cap in groups:
            if self._filler.fill(starts, prices, allowance(leaving[-1], cap)) is not None:
                return [bounds_of(*one) for one in groups]
        return [{} for _ in groups]

    def _cheapest_capped(
        self, starts: StartStates, terms: Terms, budget: Budget
    ) -> list[DatedWalk]:
        """Improve the price of a flight, until the bounds let a short search finish."""
        cap, limit, orders = terms
        held = self._filler.prices_held(starts.window)
        first = held.flight if held and held.cost else self._flight_prices.get(cap, 0)
        search = FlightPriceSearch(cap, first, MAX_TOTAL // self.timeline.arcs.node_count)
        cells = starts.window.arc_count * self.timeline.stop_sets.count
        fill_steps = cells // _CELLS_FILLED_PER_STEP
        while True:
            allowance = search.price * cap
            bound = self._filler.fill(starts, Prices(flight=search.price), allowance, limit)
            if bound is None:
                return []
            try:  # First the relaxation: no cap, but the price on each flight.
                uncapped = Terms(limit=min(limit + allowance, NO_LIMIT))
                walks = self._deepen(starts, bound, uncapped, Budget(_RELAXED_STEPS + fill_steps))
            except TooLargeError:
                break
            if not walks or search.is_best(relaxed := walks[0]):
                self._flight_prices[cap] = search.price
                if walks and orders > 1:
                    break  # No price does better, but the other orders are still to be found.
                return walks
            with suppress(TooLargeError):
                short = Budget(_SHORT_STEPS * orders + fill_steps)
                walks = self._deepen(starts, bound - allowance, terms, short)
                if (known := walks[0].cost if walks else limit) < NO_LIMIT:
                    self._flight_prices[cap] = search.price_to_rule_out(relaxed, known)
                return walks
            if not search.move_on(relaxed):
                break
            if search.doubts_the_cap and self.fewest_flights(starts) > cap:
                return []
        return self._deepen(starts, bound - allowance, terms, budget)

    def _deepen(
        self, starts: StartStates, bound: int, terms: Terms, budget: Budget
    ) -> list[DatedWalk]:
        """Sweep under a limit that rises from `bound`, until there are enough trips.

        A sweep keeps every trip within its limit, so those that it finds are the best.
        """
        budget.progress = "Searching the days", 0, 0
        limit = max(0, bound)
        while True:
            dominance = Dominance(self._laps, terms.cap, budget, terms.orders)
            sweep = Sweep(self.timeline, starts, self._bounds, dominance, limit)
            trips = sweep.run()
            has_all = sweep.least_dropped > terms.limit or sweep.least_dropped == NO_LIMIT
            if has_all or len(trips) == terms.orders:
                return [self.timeline.walk(*trip) for trip in trips]
            budget.spend(dominance.unpaid_steps, 0)
            wider = limit + (limit - bound) // 2 + self._bounds.unit
            limit = min(max(sweep.least_dropped, wider), terms.limit)

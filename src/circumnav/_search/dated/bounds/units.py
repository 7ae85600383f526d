"""Choose the unit in which the bounds count. A cell has 14 bits, and a fare may have 37."""

from circumnav._search.dated.bounds.minplus import SATURATED
from circumnav._search.dated.bounds.prices import Prices
from circumnav._search.dated.bounds.table import Bounds
from circumnav._search.dated.timeline.graph import Timeline
from circumnav._search.dated.timeline.window import Window
from circumnav._search.limits import NO_LIMIT

# The bound on a whole trip should come to about this many units: fine, yet with room above it.
_IDEAL_UNITS = SATURATED // 2
_SAMPLED_COSTS = 101


class Filler:
    """Fills a table of bounds in a fitting unit. Any unit is correct, but a coarse one is slow."""

    def __init__(self, timeline: Timeline, bounds: Bounds) -> None:
        self._bounds = bounds
        # A first guess: a trip takes three flights more than it has stops, at half the median.
        costs = timeline.flights.costs
        sample = sorted(costs[:: 1 + len(costs) // _SAMPLED_COSTS]) or [0]
        self._likely_cost = sample[len(sample) // 2] * (len(timeline.stop_sets.stays) + 3) // 2

    def fill(
        self, window: Window, prices: Prices, allowance: int = 0, limit: int = NO_LIMIT
    ) -> int | None:
        """Return the bound on a whole trip, prices included, or None if none is within `limit`.

        The `allowance` is the most that the prices can add to a trip which keeps to the wish.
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
        bound = self._refined(window, prices, unit, units)
        if not allowance:
            self._likely_cost = bound
        return bound if bound - allowance <= limit else None

    def fewest_flights(self, window: Window) -> int:
        """A lower bound on the flights of a trip, or NO_LIMIT if there can be none."""
        flights = self._bounds.fill(window, Prices(cost=0, flight=1), unit=1)
        return flights if flights < SATURATED or self._has_a_way_round(window) else NO_LIMIT

    def _refined(self, window: Window, prices: Prices, unit: int, units: int) -> int:
        """Fill again in a finer unit while the bound takes few of them. Return the last bound."""
        while unit > 1 and units < _IDEAL_UNITS // 4:
            # Rounding lost up to one unit on each arc, so allow for a hundred arcs.
            finer = max(1, unit * (units + 100) // _IDEAL_UNITS)
            finer_units = self._bounds.fill(window, prices, finer)
            if finer_units == SATURATED:
                return self._bounds.fill(window, prices, unit) * unit
            unit, units = finer, finer_units
        return units * unit

    def _has_a_way_round(self, window: Window) -> bool:
        """A saturated cell may mean a high cost or no way at all. With no costs, it means none."""
        return self._bounds.fill(window, Prices(cost=0), unit=1) < SATURATED

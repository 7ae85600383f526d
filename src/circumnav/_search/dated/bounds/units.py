"""Choose the unit in which the bounds count. A cell has 14 bits, and a fare may have 37."""

from circumnav._search.dated.bounds.minplus import SATURATED
from circumnav._search.dated.bounds.prices import Prices
from circumnav._search.dated.bounds.table import Bounds
from circumnav._search.dated.timeline.exits import StartStates
from circumnav._search.dated.timeline.graph import Timeline
from circumnav._search.dated.timeline.window import Window
from circumnav._search.limits import NO_LIMIT

# The bound on a whole trip should come to about this many units: fine, yet with room above it.
_IDEAL_UNITS = SATURATED // 2
# A table that was filled for some start states serves others whose bound has this many.
_SERVING_UNITS = range(_IDEAL_UNITS // 8, SATURATED * 7 // 8)
_SAMPLED_COSTS = 101
_NO_COSTS, _ONLY_FLIGHTS = Prices(cost=0), Prices(cost=0, flight=1)


class Filler:
    """Fills a table of bounds in a fitting unit. Any unit is correct, but a coarse one is slow."""

    def __init__(self, timeline: Timeline, bounds: Bounds) -> None:
        self._bounds = bounds
        self._held: tuple[Window, Prices] | None = None  # What the table was last filled for.
        # A first guess: a trip takes three flights more than it has stops, at half the median.
        costs = timeline.flights.costs
        sample = sorted(costs[:: 1 + len(costs) // _SAMPLED_COSTS]) or [0]
        flights = timeline.stop_sets.landings_left[0] + 3
        self._likely_cost = sample[len(sample) // 2] * flights // 2

    def prices_held(self, window: Window) -> Prices | None:
        """Those with which the table is filled, if it is filled for this window."""
        return self._held[1] if self._held and self._held[0] is window else None

    def serves(self, starts: StartStates) -> bool:
        """Whether the table now has a good bound for these starts, or shows they have none."""
        prices = self.prices_held(starts.window)
        if prices is None:
            return False
        units = self._bounds.least_from(starts.nodes, starts.sets)
        if prices == _NO_COSTS:
            return units == SATURATED
        is_exact = self._bounds.unit == 1 and units < _SERVING_UNITS.start
        return prices.cost == 1 and (is_exact or units in _SERVING_UNITS)

    def fill(
        self, starts: StartStates, prices: Prices, allowance: int = 0, limit: int = NO_LIMIT
    ) -> int | None:
        """Return the bound on a whole trip, prices included, or None if none is within `limit`.

        The `allowance` is the most that the prices can add to a trip which keeps to the problem.
        """
        held = self.prices_held(starts.window)
        if held == _NO_COSTS and not self._has_a_way_round(starts):
            return None
        if held == prices:
            bound = self._bounds.least_from(starts.nodes, starts.sets) * self._bounds.unit
            if bound - allowance > limit:
                return None
            if self.serves(starts):
                return bound

        unit = 1 + (min(2 * self._likely_cost, limit) + allowance) // SATURATED
        units = self._units(starts, prices, unit)
        if units * unit - allowance > limit:
            return None
        if units == SATURATED and not self._has_a_way_round(starts):
            return None
        while units == SATURATED:
            unit *= 4
            units = self._units(starts, prices, unit)
        bound = self._refined(starts, prices, unit, units)
        if not allowance:
            self._likely_cost = bound
        return bound if bound - allowance <= limit else None

    def fewest_flights(self, starts: StartStates) -> int:
        """A lower bound on the flights of a trip, or NO_LIMIT if there can be none."""
        flights = self._units(starts, _ONLY_FLIGHTS, unit=1)
        return flights if flights < SATURATED or self._has_a_way_round(starts) else NO_LIMIT

    def _refined(self, starts: StartStates, prices: Prices, unit: int, units: int) -> int:
        """Fill again in a finer unit while the bound takes few of them. Return the last bound."""
        while unit > 1 and units < _IDEAL_UNITS // 4:
            # Rounding lost up to one unit on each arc, so allow for a hundred arcs.
            finer = max(1, unit * (units + 100) // _IDEAL_UNITS)
            finer_units = self._units(starts, prices, finer)
            if finer_units == SATURATED:
                return self._units(starts, prices, unit) * unit
            unit, units = finer, finer_units
        return units * unit

    def _has_a_way_round(self, starts: StartStates) -> bool:
        """A saturated cell may mean a high cost or no way at all. With no costs, it means none."""
        return self._units(starts, _NO_COSTS, unit=1) < SATURATED

    def _units(self, starts: StartStates, prices: Prices, unit: int) -> int:
        """The bound from these starts, in a table that is filled this way unless it already was."""
        if self.prices_held(starts.window) != prices or self._bounds.unit != unit:
            self._held = None
            self._bounds.fill(starts.window, prices, unit)
            self._held = starts.window, prices
        return self._bounds.least_from(starts.nodes, starts.sets)

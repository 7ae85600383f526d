"""Move the prices so that the bound rises, by the volume algorithm of Barahona and Anbil."""

from collections import deque
from collections.abc import Callable, Mapping
from math import inf

from circumnav._search.undated.tours.cuts import Traffic
from circumnav._search.undated.tours.lattice import Lattice
from circumnav._search.undated.tours.moves import Moves
from circumnav._search.undated.tours.prices import Prices, Rule
from circumnav._search.undated.tours.table import Table

_BLEND = 0.2  # The share of the newest subgradient in the direction.
# A stride of 1 would close the gap if the bound rose evenly. It grows while that rises.
_FIRST_STRIDE, _LEAST_FIRST_STRIDE = 0.15, 0.03  # Of the first climb, and of any.
_SHORTEST_STRIDE, _LONGEST_STRIDE = 0.002, 2
_GROWTH, _SHRINKAGE = 1.2, 0.88
# Where many routes tie, no one step raises the bound. So after a few failures the steps wander.
_PATIENCE, _WANDERING_STRIDE = 3, 0.05
_WIDEST_GAP = 0.1  # Of the bound.
_STEPS_BETWEEN_CUTS, _ROUTES_KEPT = 15, 30
_SLOPE_OF_A_NEW_CLUSTER = 0.3


class Ascent:
    """A step goes along an average of recent subgradients, most often from the best prices."""

    def __init__(self, moves: Moves, cap: int, values: Mapping[Rule, float]) -> None:
        self._moves, self._cap = moves, cap
        self.values = dict(values)  # The best.
        self.prices = Prices(moves, list(values), cap)
        self._centre = self.values  # Where the next step starts.
        self._failures = 0  # The steps since the bound last rose.
        self._direction: dict[Rule, float] = {}
        self.routes: deque[list[int]] = deque(maxlen=_ROUTES_KEPT)  # The latest relaxed ones.
        self._traffic = Traffic(moves.stop_count)
        self._stride, self._steps = _FIRST_STRIDE, 0

    def climb(
        self, table: Table | Lattice, steps: int, limit: float, spend: Callable[[int], None]
    ) -> float:
        """Return a bound, and leave the table filled at its prices. Stop once it passes `limit`."""

        def bound_at(values: Mapping[Rule, float]) -> float:
            spend(table.steps)
            self.prices.set([values[rule] for rule in self.prices.rules])
            return table.fill(self.prices) + self.prices.owed_at_first

        self._stride = max(self._stride, _LEAST_FIRST_STRIDE)
        best = bound = bound_at(self.values)
        for _ in range(steps):
            if best > limit or best == inf:
                break
            route = table.route()
            shortfalls = dict(zip(self.prices.rules, self.prices.shortfalls(route), strict=True))
            if bound == best and not any(_unblocked(shortfalls, self.values).values()):
                break  # The route is a trip, and is paid just what it owes.
            for rule, shortfall in shortfalls.items():
                slope = self._direction.get(rule, shortfall)
                self._direction[rule] = slope + _BLEND * (shortfall - slope)
            self._watch(route)
            values = self._stepped(min(limit - best, _WIDEST_GAP * max(abs(best), 1)))
            bound = bound_at(values)
            self._stride *= _GROWTH if bound > best else _SHRINKAGE
            self._stride = max(_SHORTEST_STRIDE, min(self._stride, _LONGEST_STRIDE))
            self._failures = 0 if bound > best else self._failures + 1
            if bound > best:
                best, self.values = bound, values
            if self._failures == 0 or self._failures > _PATIENCE:
                self._centre = values
            if self._failures > _PATIENCE:
                self._stride = max(self._stride, _WANDERING_STRIDE)
        return best if bound == best else bound_at(self.values)

    def _watch(self, route: list[int]) -> None:
        """Now and then, put a price on the clusters that the routes neglect."""
        self._traffic.add(self._moves.stops_along(route))
        self.routes.append(route)
        self._steps += 1
        if self._steps % _STEPS_BETWEEN_CUTS == 0:
            new = [cluster for cluster in self._traffic.neglected() if cluster not in self.values]
            self.values |= dict.fromkeys(new, 0)
            self._centre |= dict.fromkeys(new, 0)
            self._direction |= dict.fromkeys(new, _SLOPE_OF_A_NEW_CLUSTER)
            self.prices = Prices(self._moves, list(self.values), self._cap)

    def _stepped(self, gap: float) -> dict[Rule, float]:
        slopes = _unblocked(self._direction, self._centre)
        step = self._stride * gap / max(sum(slope * slope for slope in slopes.values()), 1e-3)
        values = {rule: value + step * slopes[rule] for rule, value in self._centre.items()}
        return {rule: one if isinstance(rule, int) else max(one, 0) for rule, one in values.items()}


def _unblocked(slopes: Mapping[Rule, float], values: Mapping[Rule, float]) -> dict[Rule, float]:
    """Only a stop's price may fall below 0."""
    return {
        rule: slope if slope > 0 or values[rule] or isinstance(rule, int) else 0
        for rule, slope in slopes.items()
    }

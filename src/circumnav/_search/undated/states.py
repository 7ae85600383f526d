"""The states of a search, and the lower bounds on what is left that make it A*."""

from circumnav._columns import Ints
from circumnav._columns.loops import filled
from circumnav._columns.memory import Arena
from circumnav._progress import report
from circumnav._search import limits
from circumnav._search.arcs import Arcs
from circumnav._search.arrivals import Arrival, Rule

NONE = -1
UNREACHABLE = limits.NO_LIMIT
# A state's bounds: the best way on, its laps, the best with other laps, and the least ties of any.
COST, TIES, LAPS, OTHER_COST, OTHER_TIES, FEWEST = range(6)
WIDTH = 6


class States:
    """A *state* is a node and the set of stops entered so far: `set * nodes + node`.

    Entering a node adds its `stop_bits` to the set, and is allowed once. The bounds start at 0.
    """

    def __init__(self, arcs: Arcs, stop_bits: Ints | None = None) -> None:
        self.arcs, self.nodes = arcs, arcs.node_count
        self.stop_bits = filled(0, self.nodes) if stop_bits is None else stop_bits
        self.all_stops = sum(set(stop_bits or ()))
        self.count = self.nodes * (self.all_stops + 1)
        self.bounds = Arena(8 * WIDTH * self.count).int64s(WIDTH * self.count)

    def after(self, entered: int, node: int) -> int:
        if entered & self.stop_bits[node]:
            return NONE
        return (entered | self.stop_bits[node]) * self.nodes + node

    def fewest_to_go(self, state: int) -> int:
        return self.bounds[WIDTH * state + FEWEST]

    def estimate(self, arrival: Arrival, rule: Rule) -> None:
        """Set its bounds. If the best way on would spoil its laps, it must take another."""
        at = WIDTH * arrival.state
        if rule.will_do(arrival.laps + self.bounds[at + LAPS]):
            arrival.cost_bound = arrival.cost + self.bounds[at + COST]
            arrival.ties_bound = arrival.ties + self.bounds[at + TIES]
        else:
            arrival.cost_bound = arrival.cost + self.bounds[at + OTHER_COST]
            arrival.ties_bound = arrival.ties + self.bounds[at + OTHER_TIES]

    def aim_by(self, settled: list[Arrival], goal: int) -> None:
        """Take the bounds from a search that ignored laps, out of `goal` on arcs turned round."""
        self._reset([goal])
        for arrival in settled:
            self._lower(WIDTH * arrival.state, arrival.cost, arrival.ties, 0)
            at = WIDTH * arrival.state + FEWEST
            self.bounds[at] = min(self.bounds[at], arrival.ties)
        for at in range(0, WIDTH * self.count, WIDTH):
            self.bounds[at + OTHER_COST] = self.bounds[at + COST]
            self.bounds[at + OTHER_TIES] = self.bounds[at + TIES]

    def aim_at(self, goals: list[int]) -> None:
        """Work out the bounds by Held-Karp. An arc must enter a stop or a higher node."""
        self._reset(goals)
        for entered in range(self.all_stops, -1, -1):
            if entered % 1024 == 1023:
                report("Ordering the stops", self.all_stops - entered, self.all_stops)
            for node in range(self.nodes - 1, -1, -1):
                if not self.stop_bits[node] & ~entered:
                    self._look_ahead(entered, node)

    def _look_ahead(self, entered: int, node: int) -> None:
        arcs, at = self.arcs, WIDTH * (entered * self.nodes + node)
        for arc in range(arcs.first[node], arcs.first[node + 1]):
            after = WIDTH * self.after(entered, arcs.heads[arc])
            if after < 0:
                continue
            cost, ties, laps = arcs.costs[arc], arcs.ties[arc], arcs.laps[arc]
            if ties + self.bounds[after + FEWEST] < self.bounds[at + FEWEST]:
                self.bounds[at + FEWEST] = ties + self.bounds[after + FEWEST]
            if cost + self.bounds[after + COST] > self.bounds[at + OTHER_COST]:
                continue
            laps += self.bounds[after + LAPS]
            self._lower(
                at, cost + self.bounds[after + COST], ties + self.bounds[after + TIES], laps
            )
            # The other way on has other laps than this one, so one of the two is not the best's.
            cost += self.bounds[after + OTHER_COST]
            self._lower_other(at, cost, ties + self.bounds[after + OTHER_TIES])

    def _reset(self, goals: list[int]) -> None:
        for at in range(WIDTH * self.count):
            self.bounds[at] = UNREACHABLE if at % WIDTH != LAPS else 0
        for at in [WIDTH * goal for goal in goals]:
            self.bounds[at + COST] = self.bounds[at + TIES] = self.bounds[at + FEWEST] = 0

    def _lower(self, at: int, cost: int, ties: int, laps: int) -> None:
        best_cost, best_ties = self.bounds[at + COST], self.bounds[at + TIES]
        is_other = laps != self.bounds[at + LAPS]
        if cost < best_cost or (cost == best_cost and ties < best_ties):
            self.bounds[at + COST], self.bounds[at + TIES], self.bounds[at + LAPS] = (
                cost,
                ties,
                laps,
            )
            cost, ties = best_cost, best_ties
        if is_other:
            self._lower_other(at, cost, ties)

    def _lower_other(self, at: int, cost: int, ties: int) -> None:
        known = self.bounds[at + OTHER_COST]
        if cost < known or (cost == known and ties < self.bounds[at + OTHER_TIES]):
            self.bounds[at + OTHER_COST], self.bounds[at + OTHER_TIES] = cost, ties

"""One exact pass forward in time, over the partial trips whose bound is within a limit."""

from circumnav._columns.loops import filled
from circumnav._search import limits
from circumnav._search.arcs import Arcs
from circumnav._search.arrivals import Arrival, Rule
from circumnav._search.dated.bounds import Bounds

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circumnav._search.dated.window import Window

NONE = -1
NO_LIMIT = limits.NO_LIMIT


class Sweep:
    """An arrival's state is its number for the stops made, and its ties are its flights.

    Under a cap, `fewest` bounds the flights to go. If `bounds` put a price on each flight, the
    price of all the flights that the cap still allows is taken off again.
    """

    def __init__(
        self, incoming: Arcs, bounds: Bounds, fewest: Bounds | None, rule: Rule, limit: int
    ) -> None:
        self.bounds, self.fewest, self.rule, self.limit = bounds, fewest, rule, limit
        self.arcs = incoming
        self.least_dropped = NO_LIMIT  # The lowest bound that was over the limit.
        self.kept: list[Arrival] = []
        # A node's arrivals are `kept[first[node]:end[node]]`.
        self.first, self.end = filled(0, self.arcs.node_count), filled(0, self.arcs.node_count)
        self.fronts: dict[int, list[Arrival]] = {}  # Of the current node.

    def run(self, window: "Window") -> list[tuple[int, int, int]]:
        """Each whole trip within the limit: its cost, its last node and its last arrival."""
        starts = set(window.start_nodes)
        for node in reversed(window.latest_first):
            if node in starts:
                self._offer(node, NONE, NONE, 0, 0, 0, 0)
            self._gather(node)

        trips = []
        for node, (cost, laps) in window.finishes.items():
            for number in range(self.first[node], self.end[node]):
                arrival = self.kept[number]
                is_whole = arrival.state == self.bounds.all_made
                if (
                    is_whole
                    and self.rule.will_do(arrival.laps + laps)
                    and self._is_within(arrival.cost + cost)
                ):
                    trips.append((arrival.cost + cost, node, number))
        return trips

    def walk(self, number: int) -> list[int]:
        """The ids of an arrival's arcs, in order."""
        ids = []
        arrival = self.kept[number]
        while arrival.previous != NONE:
            ids.append(self.arcs.ids[arrival.arc])
            arrival = self.kept[arrival.previous]
        ids.reverse()
        return ids

    def _gather(self, node: int) -> None:
        arcs = self.arcs
        steps = arcs.first[node + 1] - arcs.first[node]
        for arc in range(arcs.first[node], arcs.first[node + 1]):
            before = arcs.heads[arc]
            for number in range(self.first[before], self.end[before]):
                arrival = self.kept[number]
                stop = self.bounds.stops[arcs.ids[arc]]
                made = arrival.state if stop == NONE else self.bounds.after(arrival.state, stop)
                if made != NONE:
                    cost, laps = arrival.cost + arcs.costs[arc], arrival.laps + arcs.laps[arc]
                    self._offer(node, number, arc, made, cost, arrival.ties + arcs.ties[arc], laps)
                steps += 1
        if self.fronts:
            self.first[node] = len(self.kept)
            for front in self.fronts.values():
                self.kept += front
            self.end[node] = len(self.kept)
            self.fronts.clear()
        self.rule.arrival_count = len(self.kept)  # Those that were beaten are gone.
        self.rule.count_steps(steps)

    def _offer(
        self, node: int, previous: int, arc: int, made: int, cost: int, flights: int, laps: int
    ) -> bool:
        """Return whether it is kept."""
        to_go = self.bounds.to_go(node, made, laps) * self.bounds.unit
        if self.fewest is not None:
            spare = self.rule.max_ties - flights
            if self.fewest.to_go(node, made, laps) > spare:
                return False
            to_go = max(0, to_go - self.bounds.flight_price * spare)
        if not self._is_within(cost + to_go):
            return False
        front = self.fronts.get(made)
        if front is None:
            front = self.fronts[made] = []
        arrival = self.rule.admit(front, cost, flights, laps)
        if arrival is not None:
            arrival.state, arrival.previous, arrival.arc = made, previous, arc
        return arrival is not None

    def _is_within(self, bound: int) -> bool:
        if bound > self.limit:
            self.least_dropped = min(self.least_dropped, bound)
        return bound <= self.limit

"""Dijkstra that keeps a front of arrivals at each state, and the bounds that make it A*."""

from array import array
from heapq import heappop, heappush

from circumnav._model.indexing import filled, filled_wide
from circumnav._progress import report
from circumnav._search import limits
from circumnav._search.arcs import Arcs
from circumnav._search.arrivals import Arrival, Rule

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circumnav._model.columns import Ints

NONE = -1
UNREACHABLE = limits.NO_LIMIT


class States:
    """A *state* is a node and the set of stops entered so far: `set * nodes + node`.

    Entering a node adds its `stop_bits` to the set, and is allowed once. Each state has lower
    bounds on what is left: the least cost, the least ties at that cost, and the least ties at any.
    They start at 0.
    """

    def __init__(self, arcs: Arcs, stop_bits: "Ints | None" = None) -> None:
        self.arcs, self.nodes = arcs, arcs.node_count
        self.stop_bits = filled(0, self.nodes) if stop_bits is None else stop_bits
        self.all_stops = sum(set(stop_bits or ()))
        self.count = self.nodes * (self.all_stops + 1)
        self.cost_to_go, self.ties_to_go = filled_wide(0, self.count), filled_wide(0, self.count)
        self.fewest_to_go = filled_wide(0, self.count)

    def after(self, entered: int, node: int) -> int:
        if entered & self.stop_bits[node]:
            return NONE
        return (entered | self.stop_bits[node]) * self.nodes + node

    def aim_by(self, backward: "Search", goal: int) -> None:
        """Take the bounds from a finished search out of `goal`, over arcs turned round."""
        self._reset([goal])
        for arrival in backward.settled:
            self._lower(arrival.state, arrival.cost, arrival.ties, arrival.ties)

    def aim_at(self, goals: list[int]) -> None:
        """Work out the bounds by Held-Karp. An arc must enter a stop or a higher node."""
        arcs = self.arcs
        self._reset(goals)
        for entered in range(self.all_stops, -1, -1):
            if entered % 1024 == 1023:
                report("Ordering the stops", self.all_stops - entered, self.all_stops)
            for node in range(self.nodes - 1, -1, -1):
                if self.stop_bits[node] & ~entered:
                    continue
                for arc in range(arcs.first[node], arcs.first[node + 1]):
                    after = self.after(entered, arcs.heads[arc])
                    if after != NONE:
                        self._lower(
                            entered * self.nodes + node,
                            arcs.costs[arc] + self.cost_to_go[after],
                            arcs.ties[arc] + self.ties_to_go[after],
                            arcs.ties[arc] + self.fewest_to_go[after],
                        )

    def _reset(self, goals: list[int]) -> None:
        for state in range(self.count):
            self.cost_to_go[state] = self.ties_to_go[state] = self.fewest_to_go[state] = UNREACHABLE
        for state in goals:
            self.cost_to_go[state] = self.ties_to_go[state] = self.fewest_to_go[state] = 0

    def _lower(self, state: int, cost: int, ties: int, fewest: int) -> None:
        known = self.cost_to_go[state]
        if cost < known or (cost == known and ties < self.ties_to_go[state]):
            self.cost_to_go[state], self.ties_to_go[state] = cost, ties
        self.fewest_to_go[state] = min(self.fewest_to_go[state], fewest)


class Search:
    """One search. It is run once."""

    def __init__(self, states: States, rule: Rule) -> None:
        self.states, self.rule = states, rule
        self.arcs = self.states.arcs
        self.fronts: list[list[Arrival] | None] = [None] * states.count
        self.settled: list[Arrival] = []
        self.heap: list[Arrival] = []

    def run(self, source: int, goal: int = -1) -> Arrival | None:
        """Return the best arrival at state `goal` whose laps will do. With no goal, explore all."""
        # The empty walk joins no front, so it cannot beat a walk back to the source.
        start = Arrival()
        start.state, start.cost, start.ties, start.laps, start.length = source, 0, 0, 0, 0
        self._extend(start, NONE)
        while self.heap:
            arrival = heappop(self.heap)
            if arrival.beaten:
                continue
            if arrival.state == goal and self.rule.will_do(arrival.laps):
                return arrival
            self.settled.append(arrival)
            self._extend(arrival, len(self.settled) - 1)
        return None

    def front(self, state: int) -> list[Arrival]:
        """The unbeaten arrivals at a state, cheapest first."""
        return self.fronts[state] or []

    def walk(self, arrival: Arrival) -> "array[int]":
        """The ids of its arcs, in order."""
        ids = array("i", [self.arcs.ids[arrival.arc]])
        while arrival.previous != NONE:
            arrival = self.settled[arrival.previous]
            ids.append(self.arcs.ids[arrival.arc])
        ids.reverse()
        return ids

    def lap_spread(self) -> int:
        """The gap between the most and the fewest laps of any walk kept, or the empty one."""
        fewest = most = 0
        for arrival in self.settled:
            fewest, most = min(fewest, arrival.laps), max(most, arrival.laps)
        return most - fewest

    def _extend(self, walk: Arrival, number: int) -> None:
        states, arcs = self.states, self.arcs
        entered, node = walk.state // states.nodes, walk.state % states.nodes
        for arc in range(arcs.first[node], arcs.first[node + 1]):
            state, ties = states.after(entered, arcs.heads[arc]), walk.ties + arcs.ties[arc]
            if state == NONE or states.fewest_to_go[state] >= UNREACHABLE:
                continue
            if ties + states.fewest_to_go[state] > self.rule.max_ties:
                continue
            front = self.fronts[state]
            if front is None:
                front = self.fronts[state] = []
            cost = walk.cost + arcs.costs[arc]
            arrival = self.rule.admit(front, cost, ties, walk.laps + arcs.laps[arc])
            if arrival is not None:
                arrival.state, arrival.previous, arrival.arc = state, number, arc
                arrival.length = walk.length + 1
                arrival.cost_bound = cost + states.cost_to_go[state]
                arrival.ties_bound = ties + states.ties_to_go[state]
                heappush(self.heap, arrival)
        self.rule.count_steps(arcs.first[node + 1] - arcs.first[node])

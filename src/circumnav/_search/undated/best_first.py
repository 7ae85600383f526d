"""Dijkstra that keeps a front of arrivals at each state. With bounds on the states, it is A*."""

from array import array
from heapq import heappop, heappush

from circumnav._search import limits
from circumnav._search.arrivals import Arrival, Rule
from circumnav._search.undated.states import States

NONE = -1
UNREACHABLE = limits.NO_LIMIT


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
            if state == NONE:
                continue
            fewest = states.fewest_to_go(state)
            if fewest >= UNREACHABLE or ties + fewest > self.rule.max_ties:
                continue
            front = self.fronts[state]
            if front is None:
                front = self.fronts[state] = []
            cost = walk.cost + arcs.costs[arc]
            arrival = self.rule.admit(front, cost, ties, walk.laps + arcs.laps[arc])
            if arrival is not None:
                arrival.state, arrival.previous, arrival.arc = state, number, arc
                arrival.length = walk.length + 1
                states.estimate(arrival, self.rule)
                if arrival.cost_bound < UNREACHABLE:
                    heappush(self.heap, arrival)
        self.rule.count_steps(arcs.first[node + 1] - arcs.first[node])

"""Dijkstra with a Pareto set of labels at each state. With bounds on the states, it is A*."""

from array import array
from collections.abc import Iterable
from heapq import heappop, heappush

from circumnav._search import limits
from circumnav._search.labels import Dominance, Label
from circumnav._search.undated.states import States
from circumnav._search.undated.targets import Target

NONE = -1
UNREACHABLE = limits.NO_LIMIT


class BestFirst:
    """One search, to be run once. Given `targets`, it keeps only labels that might reach one."""

    def __init__(
        self, states: States, dominance: Dominance, targets: list[Target] | None = None
    ) -> None:
        self.states, self.dominance, self.targets = states, dominance, targets
        self.arcs = self.states.arcs
        # Exploring reaches most states, so a list holds their sets. Seeking a goal reaches few.
        self.all_sets: list[list[Label] | None] = []
        self.few_sets: dict[tuple[int, int], list[Label]] = {}  # By state and prefix.
        self.alike: dict[tuple[int, int, int], int] = {}  # Counts for `_is_outranked`.
        self.settled: list[Label] = []  # A label's number is its position here.
        self.heap: list[Label] = []

    def explore(self, source: int) -> None:
        """Find the Pareto set of every state."""
        self.all_sets = [None] * self.states.count
        self._start(source)
        self._next_at(NONE, UNREACHABLE)

    def seek(self, sources: Iterable[int], goal: int, limit: int) -> list[Label]:
        """Return the best label at state `goal` whose laps will do, for each order wanted.

        None of them costs more than `limit`.
        """
        for source in sources:
            self._start(source)
        by_prefix: dict[int, Label] = {}
        while len(by_prefix) < self.dominance.orders and (label := self._next_at(goal, limit)):
            by_prefix.setdefault(label.prefix, label)
        return list(by_prefix.values())

    def labels_at(self, state: int) -> list[Label]:
        """After `explore`, its Pareto set, with the best first."""
        return self.all_sets[state] or []

    def arc_ids(self, label: Label) -> "array[int]":
        """The arcs that lead to a label, in order."""
        ids = array("i", [self.arcs.ids[label.arc]])
        while label.previous != NONE:
            label = self.settled[label.previous]
            ids.append(self.arcs.ids[label.arc])
        ids.reverse()
        return ids

    def lap_spread(self) -> int:
        """The gap between the most and the fewest laps of any label, or of the empty walk."""
        fewest = most = 0
        for label in self.settled:
            fewest, most = min(fewest, label.laps), max(most, label.laps)
        return most - fewest

    def _start(self, source: int) -> None:
        # The empty walk joins no Pareto set, so it cannot dominate a walk back to the source.
        start = Label()
        start.state = source
        start.prefix = start.cost = start.tiebreak = start.flights = start.laps = 0
        self._extend(start, NONE)

    def _next_at(self, goal: int, limit: int) -> Label | None:
        """Go on until a label whose laps will do is the best that is left at this state."""
        while self.heap:
            label = heappop(self.heap)
            if label.cost_bound > limit:
                return None
            if label.is_dominated or (self.dominance.orders > 1 and self._is_outranked(label)):
                continue
            if label.state == goal and self.dominance.accepts(label.laps):
                return label
            self.settled.append(label)
            self._extend(label, len(self.settled) - 1)
        return None

    def _is_outranked(self, label: Label) -> bool:
        """Count this label, and say whether enough better orders have already come this way.

        Labels that differ only in cost and prefix leave the heap in order of cost.
        """
        kind = label.state, label.laps, label.flights if self.dominance.is_capped else 0
        self.alike[kind] = self.alike.get(kind, 0) + 1
        return self.alike[kind] > self.dominance.orders

    def _extend(self, label: Label, number: int) -> None:
        states, arcs = self.states, self.arcs
        made, node = label.state // states.nodes, label.state % states.nodes
        for arc in range(arcs.first[node], arcs.first[node + 1]):
            state = states.after(made, arcs.heads[arc])
            cost, flights = label.cost + arcs.costs[arc], label.flights + arcs.flights[arc]
            if state == NONE or not self._is_hopeful(state, cost, flights):
                continue
            prefix, stop = label.prefix, states.stops[arcs.heads[arc]]
            if stop != NONE:
                prefix = self.dominance.prefix_after(prefix, stop)
            pareto_set = self._pareto_set(state, prefix)
            tiebreak, laps = label.tiebreak + arcs.tiebreaks[arc], label.laps + arcs.windings[arc]
            longer = self.dominance.admit(pareto_set, cost, tiebreak, flights, laps, prefix)
            if longer is not None:
                longer.state, longer.previous, longer.arc = state, number, arc
                states.set_bounds(longer, self.dominance)
                if longer.cost_bound < UNREACHABLE:
                    heappush(self.heap, longer)
        steps = arcs.first[node + 1] - arcs.first[node]
        self.dominance.count_steps(steps, len(self.settled) + len(self.heap))

    def _pareto_set(self, state: int, prefix: int) -> list[Label]:
        if not self.all_sets:
            return self.few_sets.setdefault((state, prefix), [])
        pareto_set = self.all_sets[state]
        if pareto_set is None:
            pareto_set = self.all_sets[state] = []
        return pareto_set

    def _is_hopeful(self, state: int, cost: int, flights: int) -> bool:
        to_go = self.states.flights_to_go(state)
        if to_go >= UNREACHABLE or flights + to_go > self.dominance.max_flights:
            return False
        if self.targets is None:
            return True
        for target in self.targets:  # noqa: SIM110 - Cython cannot compile a generator here
            if target.is_in_reach(state, cost, flights):
                return True
        return False

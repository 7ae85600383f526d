"""One exact pass forward in time, over the labels whose lower bound is within a limit."""

from circumnav._columns import Ints
from circumnav._columns.loops import filled
from circumnav._search import limits
from circumnav._search.dated.bounds.table import Bounds
from circumnav._search.labels import Dominance, Label

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circumnav._search.dated.timeline.exits import StartStates
    from circumnav._search.dated.timeline.graph import Timeline

NONE = -1
NO_LIMIT = limits.NO_LIMIT


class Sweep:
    """Runs in the window for which the bounds were filled. A label's state is its set of stops.

    The bounds may put a price on each flight. Under a cap, the price of the flights that the cap
    still allows is taken off them again. With no cap, the labels pay that price too.
    """

    def __init__(
        self,
        timeline: "Timeline",
        starts: "StartStates",
        bounds: Bounds,
        dominance: Dominance,
        limit: int,
    ) -> None:
        self.incoming, self.landings_left = timeline.incoming, timeline.stop_sets.landings_left
        self.visits = timeline.visits
        self.outgoing, self.start_nodes, self.start_sets = timeline.arcs, starts.nodes, starts.sets
        self.bounds, self.dominance, self.limit = bounds, dominance, limit
        self.window, self.first_departure = self.bounds.window, timeline.first_departure
        self.surcharge = 0 if self.dominance.is_capped else self.bounds.flight_price
        self.least_dropped = NO_LIMIT  # The lowest bound that was over the limit.
        self.labels: list[Label] = []  # A label's number is its position here.
        # A node's labels are `labels[first[node]:end[node]]`.
        self.first = filled(0, self.incoming.node_count)
        self.end = filled(0, self.incoming.node_count)
        self.is_reached = filled(0, self.incoming.node_count)  # Whether a label may lead there.
        self.pareto_sets: dict[int, list[Label]] = {}  # At the current node, by state.

    def run(self) -> list[tuple[int, int, list[int]]]:
        """The cost, laps and arcs' ids of the best trip within the limit, for each order wanted."""
        is_start: Ints = filled(0, self.incoming.node_count)
        for start in self.start_nodes:
            is_start[start] = 1
        nodes: Ints = self.window.latest_first
        for turn in range(len(nodes) - 1, -1, -1):
            if is_start[nodes[turn]]:
                self._start(nodes[turn])
            if self.is_reached[nodes[turn]]:
                self._gather(nodes[turn])
        return self._best_trips()

    def _start(self, node: int) -> None:
        self.is_reached[node] = 1
        for made in self.start_sets:
            if self.window.allows(node, self.bounds.nights[made]):
                self._offer(node, NONE, NONE, made, 0, 0, 0, 0)

    def _gather(self, node: int) -> None:
        """Extend to this node the labels of every node that leads to it."""
        arcs = self.incoming
        steps = 1
        for arc in range(arcs.first[node], arcs.first[node + 1]):
            before = arcs.heads[arc]  # These arcs are turned round.
            for number in range(self.first[before], self.end[before]):
                self._extend(number, arc, node)
                steps += 1
        if self.pareto_sets:
            self.first[node] = len(self.labels)
            for pareto_set in self.pareto_sets.values():
                self.labels += pareto_set
            self.end[node] = len(self.labels)
            self.pareto_sets.clear()
            for arc in range(self.outgoing.first[node], self.outgoing.first[node + 1]):
                self.is_reached[self.outgoing.heads[arc]] = 1
        self.dominance.count_steps(steps, len(self.labels))

    def _extend(self, number: int, arc: int, node: int) -> None:
        arcs, label = self.incoming, self.labels[number]
        visit = NONE if arcs.flights[arc] else self.bounds.stops[arcs.ids[arc]]
        made = label.state if visit == NONE else self.bounds.after(label.state, visit)
        flights = label.flights + arcs.flights[arc]
        if made != NONE and self._can_finish(node, made, flights):
            cost = label.cost + arcs.costs[arc] + self.surcharge * arcs.flights[arc]
            prefix, laps = label.prefix, label.laps + arcs.windings[arc]
            if visit != NONE and self.dominance.orders > 1:
                for stop in self.visits[visit]:
                    prefix = self.dominance.prefix_after(prefix, stop)
            self._offer(node, number, arc, made, prefix, cost, flights, laps)

    def _can_finish(self, node: int, made: int, flights: int) -> bool:
        """The stops left need their nights and landings, and home needs one. An arrival is one."""
        landings_left = self.landings_left[made] + (node >= self.first_departure)
        has_flights = flights + landings_left <= self.dominance.max_flights
        return has_flights and self.window.allows(node, self.bounds.nights[made])

    def _offer(
        self,
        node: int,
        previous: int,
        arc: int,
        made: int,
        prefix: int,
        cost: int,
        flights: int,
        laps: int,
    ) -> None:
        to_go = self.bounds.to_go(node, made, laps) * self.bounds.unit
        if self.dominance.is_capped:
            spare_flights = self.dominance.max_flights - flights
            to_go = max(0, to_go - self.bounds.flight_price * spare_flights)
        if self._is_within(cost + to_go):
            pareto_set = self.pareto_sets.get(made)
            if pareto_set is None:
                pareto_set = self.pareto_sets[made] = []
            label = self.dominance.admit(pareto_set, cost, flights, flights, laps, prefix)
            if label is not None:
                label.state, label.previous, label.arc = made, previous, arc

    def _is_within(self, bound: int) -> bool:
        if bound > self.limit:
            self.least_dropped = min(self.least_dropped, bound)
        return bound <= self.limit

    def _best_trips(self) -> list[tuple[int, int, list[int]]]:
        trips = []
        for node, (last_cost, last_winding) in self.window.finishes.items():
            for number in range(self.first[node], self.end[node]):
                label = self.labels[number]
                cost, laps = label.cost + last_cost, label.laps + last_winding
                is_whole = self.landings_left[label.state] == 0 and self.dominance.accepts(laps)
                if is_whole and self._is_within(cost):
                    # Of equal trips, the one that is back first.
                    trips.append((cost, label.flights, self.window.days[node], number, laps))
        by_order: dict[tuple[int, bool], tuple[int, int, list[int]]] = {}
        for cost, flights, _, number, laps in sorted(trips):
            label = self.labels[number]
            if len(by_order) < self.dominance.orders and (label.prefix, laps > 0) not in by_order:
                trip = cost - self.surcharge * flights, laps, self._arc_ids(label)
                by_order[label.prefix, laps > 0] = trip
        return list(by_order.values())

    def _arc_ids(self, label: Label) -> list[int]:
        ids = []
        while label.previous != NONE:
            ids.append(self.incoming.ids[label.arc])
            label = self.labels[label.previous]
        ids.reverse()
        return ids

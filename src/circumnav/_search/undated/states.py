"""The states of a search, and the lower bounds on what is left that make it A*."""

from circumnav._columns import Ints
from circumnav._columns.loops import filled
from circumnav._columns.memory import Arena
from circumnav._progress import report
from circumnav._search import limits
from circumnav._search.arcs import Arcs
from circumnav._search.labels import Dominance, Label

NONE = -1
UNREACHABLE = limits.NO_LIMIT
# Each state has a row of bounds: the totals of its best way on, those of the best way on whose
# laps are not that one's, the fewest flights of any, and the least cost with a price on flights.
COST, TIEBREAK, LAPS, OTHER_COST, OTHER_TIEBREAK, FLIGHTS, PRICED = range(7)
WIDTH = 7


class States:
    """A *state* is a node and the set of stops made so far. Its number is `made * nodes + node`.

    `stops` has the stop that each node makes, or NONE. Entering the node adds its stop to the set,
    and is allowed once. With no stops a state is just a node. Every bound is 0 until `aim_at`.
    """

    def __init__(self, arcs: Arcs, stops: Ints | None = None) -> None:
        self.arcs, self.nodes = arcs, arcs.node_count
        self.stops = filled(NONE, self.nodes) if stops is None else stops
        self.stop_bits = filled(0, self.nodes)
        for node, stop in enumerate(stops or ()):
            if stop != NONE:
                self.stop_bits[node] = 1 << stop
        self.all_stops = (1 << (max(stops) + 1)) - 1 if stops else 0
        self.count = self.nodes * (self.all_stops + 1)
        self.bounds = Arena(8 * WIDTH * self.count).int64s(WIDTH * self.count)
        self.flight_price = 0

    def after(self, made: int, node: int) -> int:
        """The state on entering a node, or NONE if its stop is already made."""
        if made & self.stop_bits[node]:
            return NONE
        return (made | self.stop_bits[node]) * self.nodes + node

    def flights_to_go(self, state: int) -> int:
        return self.bounds[WIDTH * state + FLIGHTS]

    def set_bounds(self, label: Label, dominance: Dominance) -> None:
        """If the best way on would spoil the label's laps, it must take another."""
        row = WIDTH * label.state
        if dominance.accepts(label.laps + self.bounds[row + LAPS]):
            label.cost_bound = label.cost + self.bounds[row + COST]
            label.tiebreak_bound = label.tiebreak + self.bounds[row + TIEBREAK]
        else:
            label.cost_bound = label.cost + self.bounds[row + OTHER_COST]
            label.tiebreak_bound = label.tiebreak + self.bounds[row + OTHER_TIEBREAK]
        if self.flight_price:
            spare_flights = dominance.max_flights - label.flights
            bound = label.cost + self.bounds[row + PRICED] - self.flight_price * spare_flights
            if bound > label.cost_bound:
                label.cost_bound, label.tiebreak_bound = bound, label.tiebreak

    def best_way_on(self, state: int) -> tuple[int, int]:
        """Its cost and its tiebreak, whatever its laps and flights."""
        return self.bounds[WIDTH * state + COST], self.bounds[WIDTH * state + TIEBREAK]

    def aim_at(self, goals: list[int]) -> None:
        """Work out the bounds by Held-Karp. Each arc must enter a stop or a higher node."""
        for cell in range(WIDTH * self.count):
            self.bounds[cell] = 0 if cell % WIDTH == LAPS else UNREACHABLE
        for goal in goals:
            for column in (COST, TIEBREAK, FLIGHTS):
                self.bounds[WIDTH * goal + column] = 0
        for made in range(self.all_stops, -1, -1):
            if made % 1024 == 1023:
                report("Ordering the stops", self.all_stops - made, self.all_stops)
            for node in range(self.nodes - 1, -1, -1):
                if made & self.stop_bits[node] == self.stop_bits[node]:
                    self._look_ahead(made, node)

    def price_flights(self, price: int) -> None:
        """After `aim_at`, run Held-Karp again with this added to the cost of every flight.

        A way on with at most f flights then costs at least the result, less f times the price.
        """
        arcs, self.flight_price = self.arcs, price
        for state in range(self.count - 1, -1, -1):
            made, node = state // self.nodes, state % self.nodes
            if 0 < self.bounds[WIDTH * state + FLIGHTS] < UNREACHABLE:
                least = UNREACHABLE
                for arc in range(arcs.first[node], arcs.first[node + 1]):
                    onward = self.after(made, arcs.heads[arc])
                    if onward != NONE:
                        cost = arcs.costs[arc] + price * arcs.flights[arc]
                        least = min(least, cost + self.bounds[WIDTH * onward + PRICED])
                self.bounds[WIDTH * state + PRICED] = least
            elif self.bounds[WIDTH * state + FLIGHTS] == 0:
                self.bounds[WIDTH * state + PRICED] = 0

    def priced_way_on(self, state: int) -> int:
        return self.bounds[WIDTH * state + PRICED]

    def _look_ahead(self, made: int, node: int) -> None:
        """Lower a state's bounds by those of the states that it leads to, which are final."""
        arcs, row = self.arcs, WIDTH * (made * self.nodes + node)
        for arc in range(arcs.first[node], arcs.first[node + 1]):
            state = self.after(made, arcs.heads[arc])
            if state == NONE:
                continue
            onward = WIDTH * state
            flights = arcs.flights[arc] + self.bounds[onward + FLIGHTS]
            if flights < self.bounds[row + FLIGHTS]:
                self.bounds[row + FLIGHTS] = flights
            cost = arcs.costs[arc] + self.bounds[onward + COST]
            if cost > self.bounds[row + OTHER_COST]:
                continue
            tiebreak = arcs.tiebreaks[arc] + self.bounds[onward + TIEBREAK]
            self._offer(row, cost, tiebreak, arcs.windings[arc] + self.bounds[onward + LAPS])
            # The two ways on differ in laps, so one of them differs from this state's best.
            cost = arcs.costs[arc] + self.bounds[onward + OTHER_COST]
            self._offer_other(row, cost, arcs.tiebreaks[arc] + self.bounds[onward + OTHER_TIEBREAK])

    def _offer(self, row: int, cost: int, tiebreak: int, laps: int) -> None:
        """The better of this way and the best one stays best. The other may be the runner-up."""
        best_cost, best_tiebreak = self.bounds[row + COST], self.bounds[row + TIEBREAK]
        laps_differ = laps != self.bounds[row + LAPS]
        if cost < best_cost or (cost == best_cost and tiebreak < best_tiebreak):
            self.bounds[row + COST] = cost
            self.bounds[row + TIEBREAK] = tiebreak
            self.bounds[row + LAPS] = laps
            cost, tiebreak = best_cost, best_tiebreak
        if laps_differ:
            self._offer_other(row, cost, tiebreak)

    def _offer_other(self, row: int, cost: int, tiebreak: int) -> None:
        known = self.bounds[row + OTHER_COST]
        if cost < known or (cost == known and tiebreak < self.bounds[row + OTHER_TIEBREAK]):
            self.bounds[row + OTHER_COST] = cost
            self.bounds[row + OTHER_TIEBREAK] = tiebreak

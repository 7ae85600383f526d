"""Dijkstra that keeps, at each state, every arrival that might still start the best trip.

Arrivals are ordered by cost and then by flights. One is *beaten*, and dropped, when earlier
ones at its state make it useless whatever follows. docs/algorithms.md has the proofs.
"""

from collections.abc import Callable
from heapq import heappop, heappush

from circumnav._errors import InputError
from circumnav._search.arcs import Arcs, filled

NONE = -1
NO_LIMIT = UNREACHABLE = 1 << 61
# A walk has at most this many arcs, which keeps its sums inside 63 bits.
MAX_ARRIVALS = 5_000_000
MAX_STEPS = 10_000_000_000
STEPS_PER_PULSE = 1 << 20


class Arrival:
    """A walk from the source: its last `arc`, after the settled arrival number `previous`."""

    state: int
    cost: int
    flights: int
    laps: int
    bound: int  # No trip that starts this way costs less.
    previous: int
    arc: int
    beaten: bool

    def __lt__(self, other: "Arrival") -> bool:
        return is_before(self, other)


def is_before(first: Arrival, second: Arrival) -> bool:
    if first.bound != second.bound:
        return first.bound < second.bound
    return first.flights < second.flights


class Search:
    """One search over `arcs`.

    Args:
        enough_laps: None if laps either way will do. Otherwise laps must be eastward, and more
            are better up to this many. With `-NO_LIMIT`, laps make no difference.
        max_flights: The cap, or NO_LIMIT.
        stop_count: The nodes below this are stops, each entered once. A *state* is a node and
            the set of stops entered so far: `node << stop_count | set`.
        pulse: Called now and then during long work.
    """

    def __init__(
        self,
        arcs: Arcs,
        enough_laps: int | None,
        max_flights: int,
        stop_count: int,
        pulse: Callable[[], None],
    ) -> None:
        self.arcs = arcs
        self.either_way = enough_laps is None
        self.enough_laps = enough_laps or 0
        self.max_flights = max_flights
        self.capped = max_flights < NO_LIMIT
        self.stop_count = stop_count
        self.pulse = pulse
        state_count = arcs.node_count << stop_count
        # Lower bounds on what is left from each state. They turn Dijkstra into A*.
        self.cost_to_go = filled(0, state_count)
        self.flights_to_go = filled(0, state_count)
        self.fronts: list[list[Arrival] | None] = [None] * state_count
        self.settled: list[Arrival] = []
        self.heap: list[Arrival] = []
        self.arrival_count = self.steps = 0

    def run(self, source: int, goal: int = -1) -> Arrival | None:
        """Return the best arrival at state `goal` whose laps will do. With no goal, explore all."""
        # The empty walk joins no front, so it cannot beat a walk back to the source.
        self._extend(NONE, source, 0, 0, 0)
        next_pulse = STEPS_PER_PULSE
        while self.heap:
            arrival = heappop(self.heap)
            if arrival.beaten:
                continue
            if arrival.state == goal and (arrival.laps > 0 or (arrival.laps and self.either_way)):
                return arrival
            self.settled.append(arrival)
            self._extend(
                len(self.settled) - 1, arrival.state, arrival.cost, arrival.flights, arrival.laps
            )
            if self.steps >= next_pulse:
                next_pulse = self.steps + STEPS_PER_PULSE
                self.pulse()
        return None

    def front(self, state: int) -> list[Arrival]:
        """The unbeaten arrivals at a state, cheapest first."""
        return self.fronts[state] or []

    def walk(self, arrival: Arrival) -> list[int]:
        """The ids of its arcs, in order."""
        ids = [self.arcs.ids[arrival.arc]]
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

    def aim_by(self, backward: "Search", goal: int) -> None:
        """Take the lower bounds from a finished search out of `goal`, over arcs turned round."""
        self._reset_bounds(goal)
        for arrival in backward.settled:
            self._lower(arrival.state, arrival.cost, arrival.flights)

    def aim_at(self, goal: int) -> None:
        """Work out the lower bounds by Held-Karp. An arc must enter a stop or a higher node."""
        self._reset_bounds(goal)
        for entered in range(self._all_stops(), -1, -1):
            for node in range(self.arcs.node_count - 1, -1, -1):
                for arc in range(self.arcs.first[node], self.arcs.first[node + 1]):
                    after = self._state_after(entered, self.arcs.heads[arc])
                    if after != NONE:
                        self._lower(
                            (node << self.stop_count) | entered,
                            self.arcs.costs[arc] + self.cost_to_go[after],
                            self.arcs.flights[arc] + self.flights_to_go[after],
                        )

    def _reset_bounds(self, goal: int) -> None:
        for state in range(len(self.fronts)):
            self.cost_to_go[state] = self.flights_to_go[state] = UNREACHABLE
        self.cost_to_go[goal] = self.flights_to_go[goal] = 0

    def _lower(self, state: int, cost: int, flights: int) -> None:
        self.cost_to_go[state] = min(self.cost_to_go[state], cost)
        self.flights_to_go[state] = min(self.flights_to_go[state], flights)

    def _all_stops(self) -> int:
        return (1 << self.stop_count) - 1

    def _state_after(self, entered: int, node: int) -> int:
        stop = 1 << node if node < self.stop_count else 0
        return NONE if entered & stop else (node << self.stop_count) | entered | stop

    def _extend(self, previous: int, state: int, cost: int, flights: int, laps: int) -> None:
        node, entered = state >> self.stop_count, state & self._all_stops()
        for arc in range(self.arcs.first[node], self.arcs.first[node + 1]):
            self.steps += 1
            after = self._state_after(entered, self.arcs.heads[arc])
            new_flights = flights + self.arcs.flights[arc]
            # A state with UNREACHABLE flights to go fails here even with no cap.
            if after != NONE and new_flights + self.flights_to_go[after] <= self.max_flights:
                new_cost, new_laps = cost + self.arcs.costs[arc], laps + self.arcs.laps[arc]
                self._offer(previous, arc, after, new_cost, new_flights, new_laps)
        if self.arrival_count > MAX_ARRIVALS or self.steps > MAX_STEPS:
            raise InputError(
                "this search is too large to finish exactly: the limits are"
                f" {MAX_ARRIVALS:,} partial trips and {MAX_STEPS:,} comparisons;"
                " try fewer stops, no direction or no cap on flights"
            )

    def _offer(
        self, previous: int, arc: int, state: int, cost: int, flights: int, laps: int
    ) -> None:
        front = self.fronts[state]
        if front is None:
            front = self.fronts[state] = []
        rank = len(front)
        while rank:
            rival = front[rank - 1]
            if rival.cost < cost or (rival.cost == cost and rival.flights <= flights):
                break
            rank -= 1
        self.steps += len(front) - rank
        if self._is_beaten(front, rank, flights, laps):
            return

        arrival = Arrival.__new__(Arrival)
        arrival.previous, arrival.arc, arrival.state = previous, arc, state
        arrival.cost, arrival.flights, arrival.laps = cost, flights, laps
        arrival.bound, arrival.beaten = cost + self.cost_to_go[state], False
        self.arrival_count += 1
        front.insert(rank, arrival)
        heappush(self.heap, arrival)

        rank += 1
        while rank < len(front):
            rival = front[rank]
            if self._is_beaten(front, rank, rival.flights, rival.laps):
                rival.beaten = True
                del front[rank]
            else:
                rank += 1

    def _is_beaten(self, front: list[Arrival], rank: int, flights: int, laps: int) -> bool:
        """Whether `front[:rank]`, all of them no dearer, make such an arrival useless."""
        other_laps = laps
        while rank:
            rank -= 1
            self.steps += 1
            rival = front[rank]
            if self.capped and rival.flights > flights:
                continue
            if self.either_way:
                # Of two rivals with different laps, a way home cancels at most one to zero.
                if rival.laps == laps or (other_laps != laps and other_laps != rival.laps):
                    return True
                other_laps = rival.laps
            elif rival.laps >= min(laps, self.enough_laps):
                return True
            elif not self.capped:
                return False  # Cheaper arrivals have fewer laps still.
        return False

"""The cheapest trip on two-way flights: one Dijkstra. docs/algorithms.md has the proof.

This search waits on memory, not on arithmetic. So an arc is a single integer, and the loops
ask for what they will read a little before they need it.
"""

from circumnav._columns.memory import Arena
from circumnav._model.graph import Graph
from circumnav._search.two_way import cost_queue

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# Compiled, this name is a hint to the processor (see the .pxd). Interpreted, it does nothing.
prefetch: "Callable[[memoryview, int], None]"
globals()["prefetch"] = lambda array, index: None
# Likewise, this one lets Ctrl-C stop a compiled loop.
check_signals: "Callable[[], None]"
globals()["check_signals"] = lambda: None

NONE = -1
UNREACHED = 1 << 62

# An arc is its cost, then the city that it reaches, then its winding plus one.
CITY_BITS = 24
CITY_MASK = (1 << CITY_BITS) - 1
WINDING_BITS = 2
WINDING_MASK = (1 << WINDING_BITS) - 1
ARCS_AHEAD = 8
STEPS_BETWEEN_SIGNALS = 1 << 16


class TwoWaySearch:
    """Searches on construction. `best` is the cheapest trip's cost, if one was `found()`.

    Every winding must be -1, 0 or 1.
    """

    def __init__(self, graph: Graph, home: int) -> None:
        cities, flights = graph.city_count, graph.flight_count
        self.origins, self.destinations = graph.origins, graph.destinations
        self.flight_costs, self.flight_windings = graph.costs, graph.windings
        arena = Arena(20 * cities + 16 * flights + 8)
        self.cost = arena.int64s(cities)
        self.arcs = arena.int64s(2 * flights)
        self.first_arc = arena.int32s(cities + 2)
        self.laps = arena.int32s(cities)
        self.parent = arena.int32s(cities)
        # A flight lowers a cost at most once, from whichever end is settled first.
        self.queue = cost_queue.CostQueue(flights + 1)
        self.home = home
        self.best = UNREACHED
        self.turning_city = NONE
        self._group_arcs_by_city()
        self._search()

    def found(self) -> bool:
        return self.turning_city != NONE

    def route(self) -> list[int]:
        """The trip, flown eastward. Arc `2 * f` is flight `f`, and `2 * f + 1` is its reverse."""
        # The search stores no flight numbers, so recognise them by cost and laps.
        arrived_by = [NONE] * len(self.cost)
        closing_arc = NONE
        for arc in range(2 * len(self.origins)):
            if arc & (STEPS_BETWEEN_SIGNALS - 1) == 0:
                check_signals()
            tail, head = self._tail(arc), self._tail(arc ^ 1)
            cost = self.cost[tail] + self.flight_costs[arc >> 1]
            laps = self.laps[tail] + (1 - 2 * (arc & 1)) * self.flight_windings[arc >> 1]
            if laps == self.laps[head]:
                if tail == self.parent[head] and cost == self.cost[head] and arrived_by[head] < 0:
                    arrived_by[head] = arc
            elif (
                tail == self.turning_city
                and closing_arc == NONE
                and self.cost[head] <= self.cost[tail]
                and cost + self.cost[head] == self.best
            ):
                closing_arc = arc if laps > self.laps[head] else arc ^ 1

        out = self._way_home(self._tail(closing_arc), arrived_by)
        back = self._way_home(self._tail(closing_arc ^ 1), arrived_by)
        return [*[step ^ 1 for step in reversed(out)], closing_arc, *back]

    def _way_home(self, city: int, arrived_by: list[int]) -> list[int]:
        arcs = []
        while city != self.home:
            arcs.append(arrived_by[city] ^ 1)
            city = self.parent[city]
        return arcs

    def _tail(self, arc: int) -> int:
        return self.destinations[arc >> 1] if arc & 1 else self.origins[arc >> 1]

    def _group_arcs_by_city(self) -> None:
        """A counting sort. A city's arcs end up at `first_arc[city]:first_arc[city + 1]`."""
        # Locals stay in registers, where an attribute would be read again after every store.
        origins, destinations, first_arc, arcs = (
            self.origins,
            self.destinations,
            self.first_arc,
            self.arcs,
        )
        costs, windings, flight_count = self.flight_costs, self.flight_windings, len(self.origins)
        city_bits, winding_bits = CITY_BITS, WINDING_BITS
        for flight in range(flight_count):
            first_arc[origins[flight] + 2] += 1
            first_arc[destinations[flight] + 2] += 1
        for city in range(len(self.cost)):
            first_arc[city + 2] += first_arc[city + 1]
            self.cost[city] = UNREACHED
        for start in range(0, flight_count, STEPS_BETWEEN_SIGNALS):
            check_signals()
            for flight in range(start, min(start + STEPS_BETWEEN_SIGNALS, flight_count)):
                origin, destination, cost = (
                    origins[flight],
                    destinations[flight],
                    costs[flight] << city_bits,
                )
                out, back = (
                    first_arc[origin + 1],
                    first_arc[destination + 1] + (origin == destination),
                )
                first_arc[origin + 1] = out + 1
                first_arc[destination + 1] = back + 1
                arcs[out] = ((cost | destination) << winding_bits) | (1 + windings[flight])
                arcs[back] = ((cost | origin) << winding_bits) | (1 - windings[flight])

    def _search(self) -> None:
        queue = self.queue
        self.cost[self.home] = 0
        queue.push(0, self.home)
        batches = 0
        while queue.pop() and 2 * queue.cost < self.best:
            batches += 1
            if batches & (STEPS_BETWEEN_SIGNALS - 1) == 0:
                check_signals()
            if queue.end - queue.start > 1:
                self._fetch_batch(queue)
            for turn in range(queue.start, queue.end):
                city = queue.batches[turn]
                if self.cost[city] == queue.cost:
                    self._settle(city, queue.cost, self.laps[city])

    def _fetch_batch(self, queue: cost_queue.CostQueue) -> None:
        """In stages, so that the waits for all its cities overlap."""
        for turn in range(queue.start, queue.end):
            city = queue.batches[turn]
            prefetch(self.cost, city)
            prefetch(self.laps, city)
            prefetch(self.arcs, self.first_arc[city])
        for turn in range(queue.start, queue.end):
            city = queue.batches[turn]
            first = self.first_arc[city]
            for slot in range(first, min(first + ARCS_AHEAD, self.first_arc[city + 1])):
                neighbour = (self.arcs[slot] >> WINDING_BITS) & CITY_MASK
                prefetch(self.cost, neighbour)
                prefetch(self.laps, neighbour)
                prefetch(self.first_arc, neighbour)

    def _settle(self, city: int, cost: int, laps: int) -> None:
        for slot in range(self.first_arc[city], self.first_arc[city + 1]):
            arc = self.arcs[slot]
            neighbour = (arc >> WINDING_BITS) & CITY_MASK
            new_cost = cost + (arc >> WINDING_BITS >> CITY_BITS)
            new_laps = laps + (arc & WINDING_MASK) - 1
            known_cost = self.cost[neighbour]
            if new_cost < known_cost:
                self.cost[neighbour] = new_cost
                self.laps[neighbour] = new_laps
                self.parent[neighbour] = city
                self.queue.push(new_cost, neighbour)
                prefetch(self.arcs, self.first_arc[neighbour])
            # A neighbour no dearer than this city has its final cost and laps.
            elif (
                new_laps != self.laps[neighbour]
                and known_cost <= cost
                and new_cost + known_cost < self.best
            ):
                self.best = new_cost + known_cost
                self.turning_city = city

"""The cheapest trip on two-way flights: one Dijkstra. docs/algorithms.md has the proof.

This search waits on memory, not on arithmetic. So an arc is a single integer, and the loops
ask for what they will read a little before they need it.
"""

from circumnav._graph import Arena, Graph

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# Compiled, this name is a hint to the processor (see the .pxd). Interpreted, it does nothing.
prefetch: "Callable[[memoryview, int], None]"
globals()["prefetch"] = lambda array, index: None

NONE = -1
UNREACHED = 1 << 62

# A heap entry is a cost above a moving base, then a city. An arc is its own cost and the city
# that it reaches, packed the same way, then its label plus one.
CITY_BITS = 24
CITY_MASK = (1 << CITY_BITS) - 1
LABEL_BITS = 2
LABEL_MASK = (1 << LABEL_BITS) - 1
# The base catches up at this gap, which leaves room in 63 bits for one more flight.
REBASE_GAP = 1 << 38
FLIGHTS_AHEAD = 16


class TwoWaySearch:
    """Searches on construction. `best` is the cheapest trip's cost, if one was `found()`.

    Every label must be -1, 0 or 1.
    """

    def __init__(self, graph: Graph, home: int) -> None:
        cities, flights = graph.city_count, graph.flight_count
        self.origins, self.destinations = graph.origins, graph.destinations
        self.flight_costs, self.flight_laps = graph.costs, graph.laps
        arena = Arena(20 * cities + 24 * flights + 16)
        self.cost = arena.int64s(cities)
        self.arcs = arena.int64s(2 * flights)
        # A flight lowers a cost at most once, from whichever end is settled first.
        self.heap = arena.int64s(flights + 1)
        self.first_arc = arena.int32s(cities + 2)
        self.laps = arena.int32s(cities)
        self.parent = arena.int32s(cities)
        self.heap_size = 0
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
            tail, head = self._tail(arc), self._tail(arc ^ 1)
            cost = self.cost[tail] + self.flight_costs[arc >> 1]
            laps = self.laps[tail] + (1 - 2 * (arc & 1)) * self.flight_laps[arc >> 1]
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
        flight_count = len(self.origins)
        for flight in range(flight_count):
            self.first_arc[self.origins[flight] + 2] += 1
            self.first_arc[self.destinations[flight] + 2] += 1
        for city in range(len(self.cost)):
            self.first_arc[city + 2] += self.first_arc[city + 1]
            self.cost[city] = UNREACHED
        for flight in range(flight_count):
            if flight + 2 * FLIGHTS_AHEAD < flight_count:
                prefetch(self.first_arc, self.origins[flight + 2 * FLIGHTS_AHEAD] + 1)
                prefetch(self.first_arc, self.destinations[flight + 2 * FLIGHTS_AHEAD] + 1)
                prefetch(self.arcs, self.first_arc[self.origins[flight + FLIGHTS_AHEAD] + 1])
                prefetch(self.arcs, self.first_arc[self.destinations[flight + FLIGHTS_AHEAD] + 1])
            origin, destination = self.origins[flight], self.destinations[flight]
            self._place(origin, destination, self.flight_costs[flight], self.flight_laps[flight])
            self._place(destination, origin, self.flight_costs[flight], -self.flight_laps[flight])

    def _place(self, tail: int, head: int, cost: int, label: int) -> None:
        slot = self.first_arc[tail + 1]
        self.first_arc[tail + 1] = slot + 1
        self.arcs[slot] = (((cost << CITY_BITS) | head) << LABEL_BITS) | (label + 1)

    def _search(self) -> None:
        base = 0
        self.cost[self.home] = 0
        self._push(self.home)
        while self.heap_size:
            entry = self._pop()
            self._look_ahead()
            city = entry & CITY_MASK
            cost = base + (entry >> CITY_BITS)
            if cost > self.cost[city]:
                continue
            if 2 * cost >= self.best:
                break
            if cost - base > REBASE_GAP:
                for slot in range(self.heap_size):
                    self.heap[slot] -= (cost - base) << CITY_BITS
                base = cost

            for slot in range(self.first_arc[city], self.first_arc[city + 1]):
                arc = self.arcs[slot]
                neighbour = (arc >> LABEL_BITS) & CITY_MASK
                new_cost = cost + (arc >> LABEL_BITS >> CITY_BITS)
                new_laps = self.laps[city] + (arc & LABEL_MASK) - 1
                known_cost = self.cost[neighbour]
                if new_cost < known_cost:
                    self.cost[neighbour] = new_cost
                    self.laps[neighbour] = new_laps
                    self.parent[neighbour] = city
                    self._push(((new_cost - base) << CITY_BITS) | neighbour)
                    prefetch(self.arcs, self.first_arc[neighbour])
                # A neighbour no dearer than this city has its final cost and laps.
                elif (
                    new_laps != self.laps[neighbour]
                    and known_cost <= cost
                    and new_cost + known_cost < self.best
                ):
                    self.best = new_cost + known_cost
                    self.turning_city = city

    def _look_ahead(self) -> None:
        """Fetch for the next few pops, in stages: the nearer the heap's root, the further on."""
        if self.heap_size >= 7:
            for slot in range(3, 7):
                prefetch(self.first_arc, self.heap[slot] & CITY_MASK)
            for slot in range(1, 3):
                city = self.heap[slot] & CITY_MASK
                prefetch(self.arcs, self.first_arc[city])
                prefetch(self.cost, city)
                prefetch(self.laps, city)
        if self.heap_size:
            city = self.heap[0] & CITY_MASK
            first = self.first_arc[city]
            for slot in range(first, min(first + 8, self.first_arc[city + 1])):
                neighbour = (self.arcs[slot] >> LABEL_BITS) & CITY_MASK
                prefetch(self.cost, neighbour)
                prefetch(self.laps, neighbour)
                prefetch(self.first_arc, neighbour)

    def _push(self, entry: int) -> None:
        self.heap_size += 1
        self._sift_up(self.heap_size - 1, entry)

    def _pop(self) -> int:
        """Sink the hole at the root to a leaf, then refill it: no comparison to mispredict."""
        least = self.heap[0]
        self.heap_size -= 1
        size = self.heap_size
        hole = 0
        child = 1
        while child < size:
            prefetch(self.heap, 8 * child + 7)
            prefetch(self.heap, 8 * child + 15)
            child += self.heap[child + 1] < self.heap[child]
            self.heap[hole] = self.heap[child]
            hole = child
            child = 2 * hole + 1
        if hole < size:
            self._sift_up(hole, self.heap[size])
        return least

    def _sift_up(self, hole: int, entry: int) -> None:
        while hole and entry < self.heap[(hole - 1) >> 1]:
            self.heap[hole] = self.heap[(hole - 1) >> 1]
            hole = (hole - 1) >> 1
        self.heap[hole] = entry

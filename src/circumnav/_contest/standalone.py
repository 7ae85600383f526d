"""Around the world (Potyczki Algorytmiczne 2012), solved by circumnav. MIT licence.

A flight's winding is +1, 0 or -1 by how it crosses Greenwich. A closed walk's add up to its
laps. Run Dijkstra from city 1, carrying each city's laps along the tree. The cheapest trip
follows the tree out, takes one flight that disagrees with the tree's laps, and follows the
tree back. O(m log m) time. Runs on CPython 3.8+ and PyPy 3.
"""

from __future__ import annotations

import json
import sys
from array import array
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import chain, islice
from struct import Struct

TURN = 1296000
UNREACHED = 1 << 60
BLOCK_BYTES = 1 << 14
TO_COMMAS = bytes.maketrans(b" \n", b",,")

# A flight is two arcs, one for each way. An arc holds its destination, cost and winding, and the
# offset of the previous arc from the same city. Packed, they are far smaller than tuples.
ARC = Struct("4i")
FLIGHT = Struct("8i")
NO_ARC = 0


def blocks() -> Iterator[list[int]]:
    """The input's numbers, a few at a time, so that memory stays low in any layout."""
    read = sys.stdin.buffer.read
    block = read(BLOCK_BYTES)
    while block:
        while not block[-1:].isspace():  # Finish a number that the block cut in two.
            block += read(1) or b" "
        try:  # The JSON parser is the fastest way to read integers, but needs single separators.
            numbers = json.loads(b"[%b]" % block.strip().translate(TO_COMMAS))
        except ValueError:
            numbers = list(map(int, block.split()))
        yield numbers
        block = read(BLOCK_BYTES)


def read_flights() -> tuple[bytearray, array[int]]:
    """All the arcs, and the offset of each city's last one."""
    numbers = chain.from_iterable(blocks())
    city_count, flight_count = islice(numbers, 2)
    longitude = array("i", [0] + [w % TURN for w in islice(numbers, city_count)])
    last_arc = array("i", [NO_ARC]) * (city_count + 1)
    arcs = bytearray(FLIGHT.size * (flight_count + 1))
    offsets = range(FLIGHT.size, len(arcs), FLIGHT.size)
    store, arc_size = FLIGHT.pack_into, ARC.size
    for offset, a, b, price, heading in zip(offsets, numbers, numbers, numbers, numbers):
        # A flight crosses Greenwich when its longitude moves against its heading.
        winding = heading if (longitude[b] - longitude[a]) * heading < 0 else 0
        store(arcs, offset, b, price, winding, last_arc[a], a, price, -winding, last_arc[b])
        last_arc[a] = offset
        last_arc[b] = offset + arc_size
    return arcs, last_arc


def cheapest_trip(arcs: bytearray, last_arc: array[int]) -> int:
    load = ARC.unpack_from
    cost = array("q", [UNREACHED]) * len(last_arc)
    laps = [0] * len(last_arc)
    cost[1] = 0
    # Cities wait in groups of equal cost, which keeps the heap small.
    waiting = {0: [1]}
    heap = [0]
    best = UNREACHED
    while heap and 2 * heap[0] < best:
        paid = heappop(heap)
        for city in waiting.pop(paid):
            if cost[city] < paid:
                continue
            laps_here = laps[city]
            offset = last_arc[city]
            while offset:
                to, price, winding, offset = load(arcs, offset)
                known = cost[to]
                if known <= paid:  # That city's cost and laps are final.
                    if laps_here + winding != laps[to]:
                        best = min(best, paid + price + known)
                    continue
                new_cost = paid + price
                if new_cost < known:
                    cost[to] = new_cost
                    laps[to] = laps_here + winding
                    if new_cost in waiting:
                        waiting[new_cost].append(to)
                    else:
                        waiting[new_cost] = [to]
                        heappush(heap, new_cost)
    return best if best < UNREACHED else -1


if __name__ == "__main__":
    print(cheapest_trip(*read_flights()))

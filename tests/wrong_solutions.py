"""Solutions that each make one real mistake. Run one as `python wrong_solutions.py NAME`."""

import sys
from collections import deque
from heapq import heappop, heappush

TURN = 1_296_000
INFINITY = 10**18


def read(text):
    """Each city's arcs, as (to, cost, laps, arcseconds east)."""
    n, _, *numbers = map(int, text.split())
    longitude = [0] + [w % TURN for w in numbers[:n]]
    arcs = [[] for _ in longitude]
    for at in range(n, len(numbers), 4):
        a, b, x, k = numbers[at : at + 4]
        shift = k * ((longitude[b] - longitude[a]) * k % TURN)
        laps = (longitude[a] + shift) // TURN
        arcs[a].append((b, x, laps, shift))
        arcs[b].append((a, x, -laps, -shift))
    return arcs


def tree(arcs, sources=(1,), add=lambda laps, arc: laps + arc[2], infinity=INFINITY):
    """Dijkstra. Each city's (cost, laps, parent), in the order settled."""
    settled, heap = {}, [(0, city, 0, None) for city in sources]
    while heap:
        cost, city, laps, parent = heappop(heap)
        if city not in settled:
            settled[city] = cost, laps, parent
            for arc in arcs[city]:
                if arc[0] not in settled and cost + arc[1] < infinity:
                    heappush(heap, (cost + arc[1], arc[0], add(laps, arc), city))
    return settled


def loops(arcs, settled, closes=lambda here, arc, there: here + arc[2] != there):
    for city, (cost, laps, _) in settled.items():
        for arc in arcs[city]:
            if arc[0] in settled and closes(laps, arc, settled[arc[0]][1]):
                yield cost + arc[1] + settled[arc[0]][0], city, arc[0]


def least(found):
    return min(found, default=[-1])[0]


def correct(arcs):
    return least(loops(arcs, tree(arcs)))


def over_states(arcs, fold):
    """Dijkstra over (city, laps), where `fold` squeezes the laps or rejects them with None."""
    seen, heap = set(), [(0, 1, 0)]
    while heap:
        cost, city, laps = heappop(heap)
        if city == 1 and laps:
            return cost
        if (city, laps) not in seen:
            seen.add((city, laps))
            for to, x, label, _ in arcs[city]:
                if (folded := fold(laps + label)) is not None:
                    heappush(heap, (cost + x, to, folded))
    return -1


def sign_only(arcs):
    return over_states(arcs, lambda laps: (laps > 0) - (laps < 0))


def parity_only(arcs):
    return over_states(arcs, lambda laps: laps % 2)


def small_window(arcs):
    return over_states(arcs, lambda laps: laps if abs(laps) <= 10 else None)


def exactly_one_lap(arcs):
    return least(loops(arcs, tree(arcs), lambda here, arc, there: abs(here + arc[2] - there) == 1))


def shorter_way(arcs):
    def shortened(to, x, laps, shift):
        turns = round(shift / TURN)
        return to, x, laps - turns, shift - turns * TURN

    return correct([[shortened(*arc) for arc in leaving] for leaving in arcs])


def merges_parallel_flights(arcs):
    def cheapest(leaving):
        return {arc[0]: arc for arc in sorted(leaving, key=lambda arc: -arc[1])}.values()

    return correct([list(cheapest(leaving)) for leaving in arcs])


def fork(settled, a, b):
    """Where the tree's paths to two cities part."""
    while a != b:
        a, b = (settled[a][2], b) if settled[a][0] > settled[b][0] else (a, settled[b][2])
    return a


def pays_for_the_stem_once(arcs):
    settled = tree(arcs)
    found = loops(arcs, settled)
    return least((cost - settled[fork(settled, a, b)][0],) for cost, a, b in found)


def simple_cycles_only(arcs):
    settled = tree(arcs)
    return least(loop for loop in loops(arcs, settled) if fork(settled, *loop[1:]) == 1)


def counts_unreachable_loops(arcs):
    settled = {}
    for city in range(1, len(arcs)):
        if city not in settled:
            settled |= tree(arcs, [city])
    return least(loops(arcs, settled))


def stops_at_the_first_loop(arcs):
    return next(loops(arcs, tree(arcs)), [-1])[0]


def arcseconds_in_32_bits(arcs):
    settled = tree(arcs, add=lambda flown, arc: (flown + arc[3] + 2**31) % 2**32 - 2**31)
    return least(loops(arcs, settled, lambda here, arc, there: here + arc[3] != there))


def small_infinity(arcs):
    infinity = 500_000_000
    return least(loop for loop in loops(arcs, tree(arcs, infinity=infinity)) if loop[0] < infinity)


def recursive(arcs):
    """Finds the laps by walking down the tree."""
    settled = tree(arcs)
    sys.setrecursionlimit(10_000)

    def descend(city, laps):
        cost, _, parent = settled[city]
        settled[city] = cost, laps, parent
        children = {
            to: label
            for to, x, label, _ in arcs[city]
            if settled[to][2] == city and settled[to][0] == cost + x
        }
        for child, label in children.items():
            descend(child, laps + label)

    descend(1, 0)
    return least(loops(arcs, settled))


def queue_relaxation(arcs):
    """Counts its steps, so that a test can see it run out of time without a clock."""
    best, queue, queued, steps = {1: (0, 0, None)}, deque([1]), {1}, 0
    while queue:
        city = queue.popleft()
        queued.remove(city)
        for to, x, label, _ in arcs[city]:
            if to not in best or best[city][0] + x < best[to][0]:
                best[to] = best[city][0] + x, best[city][1] + label, city
                if to not in queued:
                    queued.add(to)
                    queue.append(to)
        steps += len(arcs[city])
        if steps > 10_000_000:
            raise TimeoutError
    return least(loops(arcs, best))


WRONG_WHEN_SMALL = [
    sign_only,
    parity_only,
    small_window,
    exactly_one_lap,
    shorter_way,
    merges_parallel_flights,
    pays_for_the_stem_once,
    simple_cycles_only,
    counts_unreachable_loops,
    stops_at_the_first_loop,
]
WRONG_ANSWERS = [*WRONG_WHEN_SMALL, arcseconds_in_32_bits, small_infinity]

if __name__ == "__main__":
    print(globals()[sys.argv[1]](read(sys.stdin.read())))

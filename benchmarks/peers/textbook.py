"""The usual Python solution: lists of tuples, heapq, then one pass over the flights."""

import sys
from heapq import heappop, heappush

TURN = 1_296_000
UNREACHED = 1 << 60


def main() -> None:
    readline = sys.stdin.buffer.readline
    n, m = map(int, readline().split())
    longitude = [0] + [int(word) % TURN for word in readline().split()]
    arcs: list[list[tuple[int, int, int]]] = [[] for _ in range(n + 1)]
    for _ in range(m):
        a, b, x, k = map(int, readline().split())
        label = k if (longitude[b] - longitude[a]) * k < 0 else 0
        arcs[a].append((b, x, label))
        arcs[b].append((a, x, -label))

    cost = [UNREACHED] * (n + 1)
    laps = [0] * (n + 1)
    cost[1] = 0
    heap = [(0, 1)]
    while heap:
        paid, city = heappop(heap)
        if paid > cost[city]:
            continue
        for to, x, label in arcs[city]:
            if paid + x < cost[to]:
                cost[to] = paid + x
                laps[to] = laps[city] + label
                heappush(heap, (paid + x, to))

    best = UNREACHED
    for city in range(1, n + 1):
        for to, x, label in arcs[city]:
            if laps[city] + label != laps[to]:
                best = min(best, cost[city] + x + cost[to])
    print(best if best < UNREACHED else -1)


main()

"""The contest problem with NumPy and SciPy's Dijkstra."""

import sys

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

TURN = 1_296_000


def main() -> None:
    numbers = np.fromstring(sys.stdin.read(), dtype=np.int64, sep=" ")
    n = int(numbers[0])
    longitude = numbers[2 : 2 + n] % TURN
    a, b, x, k = numbers[2 + n :].reshape(-1, 4).T
    a, b = a - 1, b - 1
    label = np.where((longitude[b] - longitude[a]) * k < 0, k, 0)

    # A sparse matrix would add parallel flights up, so keep the cheapest of each pair.
    pair = np.minimum(a, b) * n + np.maximum(a, b)
    order = np.lexsort((x, pair))
    kept = order[np.unique(pair[order], return_index=True)[1]]
    graph = csr_matrix((x[kept], (a[kept], b[kept])), shape=(n, n))
    cost, parent = dijkstra(graph, directed=False, indices=0, return_predecessors=True)

    # Add up the labels along the tree by pointer doubling.
    laps = np.zeros(n, dtype=np.int64)
    for tail, head, sign in ((a[kept], b[kept], 1), (b[kept], a[kept], -1)):
        in_tree = parent[head] == tail
        laps[head[in_tree]] = sign * label[kept][in_tree]
    parent = np.maximum(parent, 0)
    while parent.any():
        laps += laps[parent]
        parent = parent[parent]

    best = (cost[a] + x + cost[b])[laps[a] + label != laps[b]].min(initial=np.inf)
    print(int(best) if np.isfinite(best) else -1)


main()

"""The contest problem with NetworkX's Dijkstra."""

import sys

import networkx as nx

TURN = 1_296_000


def main() -> None:
    lines = iter(sys.stdin.buffer)
    next(lines)
    longitude = [0] + [int(word) % TURN for word in next(lines).split()]
    graph = nx.Graph()
    graph.add_node(1)
    flights = []
    for line in lines:
        a, b, x, k = map(int, line.split())
        label = k if (longitude[b] - longitude[a]) * k < 0 else 0
        flights.append((a, b, x, label))
        if not graph.has_edge(a, b) or x < graph[a][b]["weight"]:
            graph.add_edge(a, b, weight=x, label_upward=label if a < b else -label)

    parents, cost = nx.dijkstra_predecessor_and_distance(graph, 1)
    laps = {1: 0}
    for city in sorted(cost, key=cost.get)[1:]:
        parent = parents[city][0]
        label = graph[parent][city]["label_upward"]
        laps[city] = laps[parent] + (label if parent < city else -label)

    trips = (
        cost[a] + x + cost[b]
        for a, b, x, label in flights
        if a in cost and laps[a] + label != laps[b]
    )
    print(min(trips, default=-1))


main()

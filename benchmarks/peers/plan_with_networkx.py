"""The shortest trip on OpenFlights, by Dijkstra over explicit (airport, laps, stops) states.

Usage: plan_with_networkx.py ROUTES AIRPORTS HOME [STOP...]. Laps are held to -3..3.
"""

import csv
import json
import sys
from math import asin, cos, radians, sin, sqrt

import networkx as nx

LAPS = range(-3, 4)
RADIUS_KM = 6371.0088


def rows(path: str) -> list[list[str]]:
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def km(start: tuple[float, float], end: tuple[float, float]) -> float:
    lat1, lon1, lat2, lon2 = map(radians, (*start, *end))
    half_chord = sin((lat2 - lat1) / 2) ** 2 + cos(lat1) * cos(lat2) * sin((lon2 - lon1) / 2) ** 2
    return 2 * RADIUS_KM * asin(sqrt(half_chord))


def main(routes: str, airports: str, home: str, *stops: str) -> None:
    listed = rows(airports)
    position = {row[0]: (float(row[6]), float(row[7])) for row in listed}
    ids = {row[4]: row[0] for row in listed}
    pairs = {(ids.get(row[2], row[3]), ids.get(row[4], row[5])) for row in rows(routes)}
    bits = {ids[stop]: 1 << number for number, stop in enumerate(stops)}
    all_stops = (1 << len(stops)) - 1

    graph = nx.DiGraph()
    for a, b in pairs:
        if a != b and a in position and b in position:
            shift = position[b][1] - position[a][1]
            label, length = (shift < -180) - (shift > 180), km(position[a], position[b])
            graph.add_weighted_edges_from(
                ((a, laps, seen), (b, laps + label, seen | bits.get(b, 0)), length)
                for laps in LAPS
                if laps + label in LAPS
                for seen in range(all_stops + 1)
            )
    graph.add_weighted_edges_from(((ids[home], laps, all_stops), "end", 0) for laps in LAPS if laps)
    print(json.dumps({"cost": nx.dijkstra_path_length(graph, (ids[home], 0, 0), "end")}))


main(*sys.argv[1:])

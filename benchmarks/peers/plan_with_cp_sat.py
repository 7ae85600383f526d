"""The shortest trip on straight lines, by a circuit over the gateways in OR-Tools' CP-SAT.

Usage: plan_with_cp_sat.py FILE. That is JSON: for home and then each stop, its airports' latitudes
and longitudes. A trip goes east, since it is as long backwards, and lands only at its stops.
"""

import json
import sys
from itertools import permutations
from math import asin, cos, radians, sin, sqrt

from ortools.sat.python import cp_model

RADIUS_METRES = 6_371_008.8


def metres(start: list[float], end: list[float]) -> int:
    lat1, lon1, lat2, lon2 = map(radians, (*start, *end))
    half_chord = sin((lat2 - lat1) / 2) ** 2 + cos(lat1) * cos(lat2) * sin((lon2 - lon1) / 2) ** 2
    return round(2 * RADIUS_METRES * asin(sqrt(half_chord)))


def main(path: str) -> None:
    with open(path, encoding="utf-8") as file:
        places = json.load(file)
    gateways = [(place, airport) for place, airports in enumerate(places) for airport in airports]
    model = cp_model.CpModel()
    arcs, lengths, laps = [], [], []
    for (tail, (here, start)), (head, (there, end)) in permutations(enumerate(gateways), 2):
        if here != there:
            is_flown, shift = model.new_bool_var(""), end[1] - start[1]
            arcs.append((tail, head, is_flown))
            lengths.append(metres(start, end) * is_flown)
            laps.append(((shift < -180) - (shift > 180)) * is_flown)
    is_skipped = [model.new_bool_var("") for _ in gateways]
    arcs += ((node, node, skipped) for node, skipped in enumerate(is_skipped))
    for place in range(len(places)):
        own = (node for node, (owner, _) in enumerate(gateways) if owner == place)
        model.add_exactly_one(~is_skipped[node] for node in own)
    model.add_circuit(arcs)
    model.add(sum(laps) >= 1)
    model.minimize(sum(lengths))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 2
    if solver.solve(model) != cp_model.OPTIMAL:
        raise SystemExit("not proved")
    print(json.dumps({"cost": solver.objective_value / 1000}))


if __name__ == "__main__":
    main(*sys.argv[1:])

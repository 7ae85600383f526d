"""The best trip for the seasons, by a circuit with a day at each stop in OR-Tools' CP-SAT.

Usage: seasons_with_cp_sat.py FILE SECONDS. That is JSON: `depart`, `stay`, `price`, and `places`,
which has for home and then each stop its airports' `position`, `zone` and `off_season`. A flight
always takes the days that it would on the day of leaving, and a trip lands only at its stops.
"""

import json
import sys
from datetime import UTC, date, datetime, time, timedelta
from itertools import permutations
from typing import Any
from zoneinfo import ZoneInfo

from ortools.sat.python import cp_model
from plan_with_cp_sat import metres

METRES_AN_HOUR, MOST_DAYS_OF_A_FLIGHT = 800_000, 2


def days_flown(start: dict[str, Any], end: dict[str, Any], day: date) -> int:
    leaves = datetime.combine(day, time(12), ZoneInfo(start["zone"])).astimezone(UTC)
    hours = metres(start["position"], end["position"]) / METRES_AN_HOUR
    return ((leaves + timedelta(hours=hours)).astimezone(ZoneInfo(end["zone"])).date() - day).days


def main(path: str, seconds: str) -> None:
    with open(path, encoding="utf-8") as file:
        asked = json.load(file)
    places, stay, depart = asked["places"], asked["stay"], date.fromisoformat(asked["depart"])
    horizon = (stay + MOST_DAYS_OF_A_FLIGHT) * len(places)
    months = [(depart + timedelta(day)).month for day in range(horizon + stay)]
    gateways = [(place, airport) for place, airports in enumerate(places) for airport in airports]
    model = cp_model.CpModel()
    arrivals = [model.new_int_var(0, horizon - 1, "") for _ in places]
    arcs, costs, laps = [], [], []
    for (tail, (here, start)), (head, (there, end)) in permutations(enumerate(gateways), 2):
        if here != there:
            is_flown, shift = model.new_bool_var(""), end["position"][1] - start["position"][1]
            arcs.append((tail, head, is_flown))
            costs.append(metres(start["position"], end["position"]) * is_flown)
            laps.append(((shift < -180) - (shift > 180)) * is_flown)
            lands = (arrivals[here] + stay if here else 0) + days_flown(start, end, depart)
            if there:
                model.add(arrivals[there] == lands).only_enforce_if(is_flown)
    is_skipped = [model.new_bool_var("") for _ in gateways]
    arcs += ((node, node, skipped) for node, skipped in enumerate(is_skipped))
    for place in range(len(places)):
        own = (node for node, (owner, _) in enumerate(gateways) if owner == place)
        model.add_exactly_one(~is_skipped[node] for node in own)
    for (place, airport), skipped in zip(gateways, is_skipped, strict=True):
        is_out = [month in airport["off_season"] for month in months]
        if place and any(is_out):
            nights, charged = model.new_int_var(0, stay, ""), model.new_int_var(0, stay, "")
            by_day = [sum(is_out[day : day + stay]) for day in range(horizon)]
            model.add_element(arrivals[place], by_day, nights)
            model.add(charged >= nights).only_enforce_if(~skipped)
            costs.append(round(1000 * asked["price"]) * charged)
    model.add_circuit(arcs)
    model.add(sum(laps) != 0)
    model.minimize(sum(costs))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 2
    solver.parameters.max_time_in_seconds = float(seconds)
    status = solver.solve(model)
    total = (
        solver.objective_value / 1000 if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
    )
    print(json.dumps({"total": total, "is_proved": status == cp_model.OPTIMAL}))


main(*sys.argv[1:])

"""Races on Kiwi.com's million dated fares."""

import csv
import gzip
import json
from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from math import acos, cos, radians, sin
from pathlib import Path
from zoneinfo import ZoneInfo

import airportsdata
from timing import CIRCUMNAV, PEERS, PYTHON, Command, Stopwatch, print_race

HOME = "PRG"
STOPS = ["SIN", "AKL", "SCL", "CPT", "KEF", "HAV", "PVG", "YVR", "COK", "LIS", "SJO", "TAS"]
LEAST_STAY, MOST_STAY, MOST_LAYOVER = 2, 5, 2


def reading(stopwatch: Stopwatch, fares: Path) -> None:
    base = "pandas.read_csv"
    commands: dict[str, Command] = {
        base: [PYTHON, "-c", "import sys, pandas; pandas.read_csv(sys.argv[1])", fares],
        "plan --ignore-dates": [CIRCUMNAV, "plan", HOME, "--flights", fares, "--ignore-dates"],
    }
    print_race("A million fares, undated", stopwatch.race(commands), base)


def dated(stopwatch: Stopwatch, fares: Path) -> None:
    peer = stopwatch.compiled(PEERS / "dated.cpp", "-O3")
    numbers, flights = _as_numbers(fares)
    days = 1 + max(flight[2] for flight in flights)
    rows = "".join(" ".join(map(str, flight)) + "\n" for flight in flights)
    plan: Command = [CIRCUMNAV, "plan", HOME, "--flights", fares, "--json"]
    limits = ["--stay", f"{LEAST_STAY}-{MOST_STAY}", "--max-layover", str(MOST_LAYOVER)]
    commands: dict[str, Command] = {"no stops": [*plan, *limits]}
    for count in (8, 12):
        stops = [numbers[stop] for stop in STOPS[:count]]
        head = len(numbers), days, len(flights), numbers[HOME], LEAST_STAY, MOST_STAY, MOST_LAYOVER
        path = stopwatch.folder / f"{count}-stops"
        path.write_text(" ".join(map(str, (*head, count, *stops))) + "\n" + rows)
        commands[f"{count} stops"] = [*plan, *limits, "--via", ",".join(STOPS[:count])]
        commands[f"{count} stops, C++"] = [peer, path]
    race = stopwatch.race(commands)
    for name in ("8 stops", "12 stops"):
        ours, theirs = json.loads(race[name].output)["cost"], int(race[f"{name}, C++"].output)
        if ours != theirs:
            raise SystemExit(f"the answers differ with {name}: {ours} and {theirs}")
    print_race("A million fares, dated", race, "12 stops, C++")


def _as_numbers(fares: Path) -> tuple[dict[str, int], list[tuple[int, ...]]]:
    """The peer's input, by the rules of docs/dates.md and without the package."""
    airports = airportsdata.load("IATA")
    with gzip.open(fares, "rt") as file:
        rows = [row for row in csv.reader(file) if row[0] in airports and row[1] in airports]
    numbers = {code: number for number, code in enumerate(sorted({row[0] for row in rows}))}
    first_day = date.fromisoformat(min(row[2] for row in rows))

    @cache
    def route(origin: str, destination: str) -> tuple[timedelta, int]:
        start, end = airports[origin], airports[destination]
        a, b, across = radians(start["lat"]), radians(end["lat"]), end["lon"] - start["lon"]
        km = 6371.0088 * acos(sin(a) * sin(b) + cos(a) * cos(b) * cos(radians(across)))
        return timedelta(hours=km / 800), (across < -180) - (across > 180)

    flights: list[tuple[int, ...]] = []
    for origin, destination, text, fare in rows:
        flown, label = route(origin, destination)
        leaves = date.fromisoformat(text)
        noon = datetime.combine(leaves, time(12), ZoneInfo(airports[origin]["tz"]))
        lands = (noon.astimezone(UTC) + flown).astimezone(ZoneInfo(airports[destination]["tz"]))
        days = (leaves - first_day).days, (lands.date() - first_day).days
        flights.append((numbers[origin], numbers[destination], *days, int(fare), label))
    return numbers, flights

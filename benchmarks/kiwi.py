"""Races on Kiwi.com's million dated fares."""

import csv
import gzip
import json
from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from math import acos, cos, radians, sin
from pathlib import Path
from random import Random
from zoneinfo import ZoneInfo, reset_tzpath

import airportsdata
from timing import CIRCUMNAV, PEERS, PYTHON, Command, Stopwatch, print_race

reset_tzpath([])  # So that zones come from the tzdata package, as ours do.

AIRPORTS = airportsdata.load("IATA")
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


def timed(stopwatch: Stopwatch, fares: Path) -> None:
    """The same fares with random clock times, written in several ways."""
    forms = {
        "dates only": ("date", "{0:%Y-%m-%d}"),
        "times of departure": ("date,time", "{0:%Y-%m-%d,%H:%M}"),
        "and of arrival": ("date,time,arrival time", "{0:%Y-%m-%d,%H:%M},{1:%H:%M}"),
        "or durations": ("date,time,duration", "{0:%Y-%m-%d,%H:%M},{2} min"),
        "two ISO datetimes": ("departure,arrival", "{0:%Y-%m-%dT%H:%M},{1:%Y-%m-%dT%H:%M}"),
    }
    random, flights = Random(0), []
    for origin, destination, day, fare in known_rows(fares):
        leaves = datetime.fromisoformat(day).replace(tzinfo=_zone(origin))
        leaves += timedelta(minutes=random.randrange(24 * 60))
        minutes = 30 + _route(origin, destination)[0] // timedelta(minutes=1)
        lands = (leaves.astimezone(UTC) + timedelta(minutes=minutes)).astimezone(_zone(destination))
        flights.append((f"{origin},{destination},{fare}", (leaves, lands, minutes)))
    commands: dict[str, Command] = {}
    for name, (header, form) in forms.items():
        path = stopwatch.folder / f"{name}.csv"
        rows = (f"{start},{form.format(*times)}\n" for start, times in flights)
        path.write_text(f"from,to,fare,{header}\n" + "".join(rows))
        options = ["--via", ",".join(STOPS[:3]), "--json"]
        commands[name] = [CIRCUMNAV, "plan", HOME, "--flights", path, *options]
    print_race("A million fares with clock times", stopwatch.race(commands), "dates only")


def _as_numbers(fares: Path) -> tuple[dict[str, int], list[tuple[int, ...]]]:
    """The peer's input, by the rules of docs/dates.md and without the package."""
    rows = known_rows(fares)
    numbers = {code: number for number, code in enumerate(sorted({row[0] for row in rows}))}
    first_day = date.fromisoformat(min(row[2] for row in rows))
    flights: list[tuple[int, ...]] = []
    for origin, destination, text, fare in rows:
        flown, winding = _route(origin, destination)
        leaves = date.fromisoformat(text)
        noon = datetime.combine(leaves, time(12), _zone(origin))
        lands = (noon.astimezone(UTC) + flown).astimezone(_zone(destination))
        days = (leaves - first_day).days, (lands.date() - first_day).days
        flights.append((numbers[origin], numbers[destination], *days, int(fare), winding))
    return numbers, flights


def known_rows(fares: Path) -> list[list[str]]:
    with gzip.open(fares, "rt") as file:
        return [row for row in csv.reader(file) if row[0] in AIRPORTS and row[1] in AIRPORTS]


@cache
def _route(origin: str, destination: str) -> tuple[timedelta, int]:
    """Its time in the air, and its winding."""
    start, end = AIRPORTS[origin], AIRPORTS[destination]
    a, b, across = radians(start["lat"]), radians(end["lat"]), end["lon"] - start["lon"]
    km = 6371.0088 * acos(sin(a) * sin(b) + cos(a) * cos(b) * cos(radians(across)))
    return timedelta(hours=km / 800), (across < -180) - (across > 180)


@cache
def _zone(code: str) -> ZoneInfo:
    return ZoneInfo(AIRPORTS[code]["tz"])

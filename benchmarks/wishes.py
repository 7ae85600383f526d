"""From a wish list to a priced trip: how quickly a plan starts, and what the worksheet asks for."""

import warnings
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date
from math import inf
from pathlib import Path
from random import Random
from statistics import mean

from kiwi import known_rows
from timing import CIRCUMNAV, PYTHON, Command, Stopwatch, print_race, print_table

from circumnav import InputWarning, Trip, cheapest_trip, direct_flights, estimated_flights

Fares = Mapping[tuple[str, str], int]

PLACES, WISH_LISTS = 9, 200


def starting(stopwatch: Stopwatch) -> None:
    stops = {
        "codes": "NRT,SYD,LIM,CPT",
        "cities": "Tokyo,Sydney,Lima,Cape Town",
        "countries, towns and sights": "Japan,Ballarat,Machu Picchu,South Africa",
    }
    commands: dict[str, Command] = {"empty Python": [PYTHON, "-c", "pass"]}
    commands |= {name: [CIRCUMNAV, "plan", "LHR", "--via", via] for name, via in stops.items()}
    print_race("Four stops with no table", stopwatch.race(commands), "codes")


def worksheet(fares: Path) -> None:
    """Random wish lists, each on the cheapest fares of a random week."""
    warnings.simplefilter("ignore", InputWarning)
    weeks, random = _weeks(fares), Random(0)
    ways: dict[str, list[tuple[int, float]]] = defaultdict(list)
    while len(ways["the worksheet"]) < WISH_LISTS:
        week = random.choice(weeks)
        places = random.sample(sorted({origin for origin, _ in week}), PLACES)
        shortest = cheapest_trip(direct_flights(places), places[0], via=places[1:])
        every_leg = {(a, b): week.get((a, b)) for a in places for b in places if a != b}
        best = _plan(places, every_leg)
        if shortest and best:
            flown = [week.get((leg.origin, leg.destination), inf) for leg in shortest.legs]
            ways["the shortest route"].append((len(flown), sum(flown) / float(best.cost) - 1))
            look_ups, trip = _priced(places, week)
            ways["the worksheet"].append((look_ups, float(trip.cost / best.cost) - 1))
    header = ["", "look-ups", "at most", "above the optimum", "at most"]
    print_table("Pricing nine places", header, [_row(*way) for way in ways.items()])


def _row(name: str, results: Sequence[tuple[int, float]]) -> list[str]:
    counts, excesses = zip(*results, strict=True)
    figures = (
        f"{mean(counts):.1f}",
        str(max(counts)),
        f"{mean(excesses):.1%}",
        f"{max(excesses):.0%}",
    )
    return [name, *figures]


def _priced(places: Sequence[str], week: Fares) -> tuple[int, Trip[str]]:
    """Do as a traveller does, and count the look-ups."""
    known: dict[tuple[str, str], int | None] = {}
    while (trip := _plan(places, known)) and trip.to_price:
        for leg in trip.to_price:
            known[leg.origin, leg.destination] = week.get((leg.origin, leg.destination))
    assert trip is not None
    return len(known), trip


def _plan(places: Sequence[str], fares: Mapping[tuple[str, str], int | None]) -> Trip[str] | None:
    return cheapest_trip(estimated_flights(places, fares), places[0], via=places[1:])


def _weeks(fares: Path) -> list[Fares]:
    """For each whole week, the cheapest fare from each airport to each other."""
    rows = known_rows(fares)
    first_day = date.fromisoformat(min(row[2] for row in rows))
    weeks: dict[int, dict[tuple[str, str], int]] = defaultdict(dict)
    for origin, destination, day, fare in rows:
        week = weeks[(date.fromisoformat(day) - first_day).days // 7]
        week[origin, destination] = min(int(fare), week.get((origin, destination), int(fare)))
    return [weeks[number] for number in range(max(weeks))]

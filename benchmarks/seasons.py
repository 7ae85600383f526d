"""Following the seasons: our climate beside weather stations', and our search beside CP-SAT."""

import csv
import json
from collections.abc import Sequence
from pathlib import Path
from statistics import median, quantiles
from typing import Any

from long_lists import LISTS, MOST_STOPS_PROVED, command, place_of
from timing import PEERS, PYTHON, Command, Result, Stopwatch, print_table

from circumnav import direct_flights
from circumnav._places import climate
from circumnav._places.built_in import built_in_airport
from circumnav._places.off_season import reasons_at

STAY, PEER_SECONDS = 7, 40
DAYS = ("2027-01-01", "2027-04-01", "2027-07-01", "2027-10-01")
SEPTEMBER = "2027-09-01"
FLEXIBLE = {
    "5 to 10 nights": ["--depart", SEPTEMBER, "--stay", "5-10"],
    "300 days, from any day of a month": ["--depart", SEPTEMBER[:7], "--length", "300"],
    "1 night or more": ["--depart", SEPTEMBER],
    "7 nights, likely routes, overland": [
        *("--depart", SEPTEMBER, "--stay", str(STAY), "--routes", "--overland", "800")
    ],
}


def measure(stopwatch: Stopwatch, stations: Path) -> None:
    _beside_the_stations(stations)
    wishes = json.loads(LISTS.read_text(encoding="utf-8"))
    wishes = [wish for wish in wishes if len(wish["stops"]) <= MOST_STOPS_PROVED]
    titles = ["stops", *DAYS, "`--by month`"]
    print_table("With fixed stays", titles, (_fixed(stopwatch, wish) for wish in wishes))
    titles = ["stops", *FLEXIBLE]
    print_table("With other stays", titles, (_flexible(stopwatch, wish) for wish in wishes))
    titles = ["stops", "km added", "nights out", "ours", f"CP-SAT, within {PEER_SECONDS} s"]
    print_table(f"Leaving on {DAYS[2]}", titles, (_peer(stopwatch, wish) for wish in wishes))


def _beside_the_stations(path: Path) -> None:
    if not path.exists():
        print(f"\nSkipped the weather stations: there is no {path}")
        return
    with open(path, encoding="utf-8") as file:
        stations = list(csv.DictReader(file))
    months: dict[str, list[tuple[float, float, bool]]] = {"in our table": [], "a neighbour's": []}
    for station in stations:
        airport = built_in_airport(station["airport"])
        if airport and (own := climate.climate_at(airport.code, airport.place)):
            highs, rains = ([*map(float, station[key].split())] for key in ("high", "rain"))
            reasons = reasons_at(airport.place, highs, rains)
            kind = "in our table" if airport.code in climate._rows() else "a neighbour's"
            months[kind] += (
                (abs(high - highs[at]), abs(rain - rains[at]), bool(why) == bool(reasons[at]))
                for at, (high, rain, why) in enumerate(zip(*own, strict=True))
            )
    rows = []
    for kind, errors in months.items():
        highs, rains, agree = map(list, zip(*errors, strict=True))
        usual = f"{median(highs):.1f} °C, {median(rains):.0f} mm"
        worse = f"{quantiles(highs, n=10)[-1]:.1f} °C, {quantiles(rains, n=10)[-1]:.0f} mm"
        rows.append([kind, str(len(errors) // 12), usual, worse, f"{sum(agree) / len(agree):.0%}"])
    titles = ["figures", "airports", "median error", "nine in ten within", "same verdict"]
    print_table(f"The climate, beside {len(stations)} weather stations", titles, rows)


def _fixed(stopwatch: Stopwatch, wish: dict[str, Any]) -> list[str]:
    """The comparison is set beside the mean of the plans."""
    races = [_race(stopwatch, wish, ["--depart", day, "--stay", str(STAY)]) for day in DAYS]
    flags = ["--stay", str(STAY), "--seasons", "--by", "month", "--depart", DAYS[0]]
    (months,) = stopwatch.race(
        {"": command("compare", wish["home"], wish["stops"], flags)}
    ).values()
    one_plan = sum(ours.seconds for ours, _ in races) / len(races)
    by_month = f"{months.seconds:.1f} s, {months.seconds / one_plan:.1f}x"
    return [_name(wish), *(_time(*race) for race in races), by_month]


def _flexible(stopwatch: Stopwatch, wish: dict[str, Any]) -> list[str]:
    return [_name(wish), *(_time(*_race(stopwatch, wish, flags)) for flags in FLEXIBLE.values())]


def _peer(stopwatch: Stopwatch, wish: dict[str, Any]) -> list[str]:
    results = _race(stopwatch, wish, ["--depart", DAYS[2], "--stay", str(STAY)])
    ours, plain = (json.loads(result.output) for result in results)
    seasons, path = ours["seasons"], stopwatch.folder / "seasons.json"
    places = [_airports(place, seasons["climate"]) for place in (wish["home"], *wish["stops"])]
    asked = {"depart": DAYS[2], "stay": STAY, "price": seasons["price"], "places": places}
    path.write_text(json.dumps(asked), encoding="utf-8")
    peer: Command = [PYTHON, PEERS / "seasons_with_cp_sat.py", path, str(PEER_SECONDS)]
    result = stopwatch.once(peer)
    theirs, total = (
        json.loads(result.output),
        ours["cost"] + seasons["price"] * seasons["nights_out"],
    )
    verdict = "no trip"
    if theirs["total"] is not None:
        proof = f"proved in {result.seconds:.0f} s" if theirs["is_proved"] else "not proved"
        verdict = f"{theirs['total'] / total - 1:+.1%}, {proof}"
    nights = f"{plain['seasons']['nights_out']} → {seasons['nights_out']}"
    added = f"{ours['cost'] - plain['cost']:,.0f}"
    return [_name(wish), added, nights, f"{results[0].seconds:.1f} s", verdict]


def _airports(place: str, climates: dict[str, Any]) -> list[dict[str, Any]]:
    return [
        {
            "position": (airport.latitude, airport.longitude),
            "zone": airport.zone,
            "off_season": climates[code]["off_season"] if code in climates else [],
        }
        for code in direct_flights([place]).cities
        for airport in [place_of(code)]
    ]


def _race(stopwatch: Stopwatch, wish: dict[str, Any], flags: Sequence[str]) -> list[Result]:
    """With seasons, and without."""
    both = {"seasons": [*flags, "--seasons"], "plain": flags}
    commands = {name: command("plan", wish["home"], wish["stops"], both[name]) for name in both}
    return list(stopwatch.race(commands).values())


def _time(ours: Result, plain: Result) -> str:
    return f"{ours.seconds:.1f} s, {ours.seconds / plain.seconds:.1f}x"


def _name(wish: dict[str, Any]) -> str:
    return f"{len(wish['stops'])} from {wish['home']}"

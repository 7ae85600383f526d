"""Travellers' whole lists beside CP-SAT, and what a calendar adds to each."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from timing import CIRCUMNAV, HERE, PEERS, PYTHON, Command, Result, Stopwatch, print_table

from circumnav import Place, check_itinerary, direct_flights

LISTS = HERE.parent / "tests/inputs/calendar/lists.json"
MOST_STOPS_PROVED = 40
ELSEWHERE = "GKA"  # An airport that is on no list.
PEER = "CP-SAT"


def beside_cp_sat(stopwatch: Stopwatch) -> None:
    plain, with_calendar, compared = [], [], []
    for wish in json.loads(LISTS.read_text(encoding="utf-8")):
        home, stops = wish["home"], wish["stops"]
        near = ["--within", "1"] if len(stops) > MOST_STOPS_PROVED else []
        name = f"{len(stops)} from {home}" + (", `--within 1`" if near else "")
        commands: dict[str, Command] = {
            "plain": command("plan", home, stops, near),
            PEER: [PYTHON, PEERS / "plan_with_cp_sat.py", _gateways(home, stops, stopwatch.folder)],
        }
        calendars = {} if near else _calendars(home, stops)
        comparisons = {
            by: command("compare", home, stops, ["--by", by])
            for by in ("order", "stop")
            if not near
        }
        race = stopwatch.race(commands | calendars | comparisons)
        ours, peer = race["plain"], race[PEER]
        costs = [json.loads(result.output)["cost"] for result in (ours, peer)]
        if not costs[1] - 1 <= costs[0] <= costs[1] * (1.01 if near else 1) + 1:
            raise SystemExit(f"{name}: the costs {costs} differ")
        figures = f"{ours.seconds:.2f} s", f"{peer.seconds:.2f} s", _ratio(ours, peer)
        plain.append([name, *figures, f"{ours.megabytes:.0f} MB"])
        if not near:
            with_calendar.append([name, *(_beside(race[one], ours) for one in calendars)])
            compared.append([name, *(_ratio(race[by], ours) for by in comparisons)])
            titles = list(calendars)
    print_table("Long lists", ["stops", "ours", PEER, "ratio", "our memory"], plain)
    print_table("With a calendar: time, and distance added", ["stops", *titles], with_calendar)
    print_table("Comparing, beside one plan", ["stops", "by order", "by stop"], compared)


def _calendars(home: str, stops: Sequence[str]) -> dict[str, Command]:
    """The pinned stops are those a third and two thirds of the way down the list."""
    early, late = len(stops) // 3, 2 * len(stops) // 3

    def pinned(pins: Mapping[int, str], *flags: str) -> Command:
        return command("plan", home, [s + pins.get(at, "") for at, s in enumerate(stops)], flags)

    a_year = "--depart", "2028-01", "--length", "1 year"
    fixed = "--depart", "2028-01-01", "--stay", "7"
    return {
        "a length": pinned({}, *a_year),
        "first and last": pinned({early: "@first", late: "@last"}),
        "a night": pinned({late: "@2028-02-14"}, *fixed),
        "two seasons and a length": pinned({early: "@Sep..Nov", late: "@Mar..May"}, *a_year),
    }


def command(verb: str, home: str, stops: Sequence[str], flags: Sequence[str]) -> Command:
    return [CIRCUMNAV, verb, home, *(f"--via={stop}" for stop in stops), *flags, "--json"]


def _gateways(home: str, stops: Sequence[str], folder: Path) -> Path:
    """The peer is given the airports, so it spends no time on names."""
    places = [[*map(_position, direct_flights([place]).cities)] for place in (home, *stops)]
    path = folder / "gateways.json"
    path.write_text(json.dumps(places), encoding="utf-8")
    return path


def place_of(code: str) -> Place:
    place = check_itinerary([code, ELSEWHERE]).legs[0].origin_place
    assert place is not None
    return place


def _position(code: str) -> tuple[float | None, float]:
    place = place_of(code)
    return place.latitude, place.longitude


def _ratio(result: Result, base: Result) -> str:
    return f"{result.seconds / base.seconds:.2f}x"


def _beside(result: Result, plain: Result) -> str:
    cost, plain_cost = (json.loads(one.output)["cost"] for one in (result, plain))
    return f"{result.seconds / plain.seconds:.1f}x, +{cost / plain_cost - 1:.0%}"

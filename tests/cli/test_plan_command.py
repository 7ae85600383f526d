import json
import os
import re
import shlex
import sys
from itertools import pairwise

import pytest
from oracles import ROOT

from circumnav._cli import progress
from circumnav._progress import report

OPENFLIGHTS = ROOT.parent / "shared" / "openflights"
EIGHT = "LIM,CPT,CAI,DEL,BKK,SYD,NRT,HNL"
RING = (
    "from,to,airline,fare\nWAW,NRT,LO,1\nNRT,LAX,JL,1\nLAX,WAW,LO,1\nSYD,WAW,QF,1\nWAW,LIM,LO,1\n"
)


@pytest.fixture
def plan(cli, file):
    return lambda table, words="WAW": cli("plan", *words.split(), "--flights", file(table))


@pytest.mark.slow
@pytest.mark.skipif(not OPENFLIGHTS.exists(), reason="OpenFlights is not in ../shared/openflights")
@pytest.mark.parametrize(
    ("words", "cost"),
    [
        ("WAW", 23971.3),
        ("WAW --minimize flights", 3),
        ("WAW --avoid HEL,KEF", 24244.6),
        ("WAW --via SYD,EZE", 40478.9),
        ("WAW --via SYD,EZE --max-flights 6", 40737.5),
        ("WAW --via SYD,EZE --max-flights 5", None),
        ("LHR --via NAN,CPT,LIM --direction west", 49955.3),
        ("LHR --via NAN,CPT,LIM --direction east", 49986.5),
        ("LHR --via SYD,JFK,SIN --in-order", 59826.0),
        ("LHR --via SYD --airlines BA,QF,AA", 37845.5),
        (f"JFK --via {EIGHT}", 61611.6),
        (f"JFK --via {EIGHT},KEF,IST,AKL,GIG", 70977.4),
    ],
)
def test_openflights_reference_answers(cli, words, cost):
    files = ["--flights", OPENFLIGHTS / "routes.dat", "--airports", OPENFLIGHTS / "airports.dat"]
    run = cli("plan", *words.split(), *files, "--json")
    trip = json.loads(run.out)
    if cost is None:
        assert (run.status, trip["cost"], trip["reason"]) == (
            1,
            None,
            "it needs at least 6 flights",
        )
        return
    assert trip["cost"] == pytest.approx(cost, abs=0.2)
    legs, routes = trip["legs"], (OPENFLIGHTS / "routes.dat").read_text().splitlines()
    assert sum(leg["cost"] for leg in legs) == pytest.approx(trip["cost"])
    assert trip["degrees_east"] - trip["degrees_west"] == pytest.approx(360 * trip["laps"])
    assert all(a["to"] == b["from"] for a, b in pairwise([*legs, legs[0]]))
    for leg in legs:
        row = routes[leg["flight"] - 1].split(",")
        assert row[:5:2] == [leg["airline"], leg["from"], leg["to"]]


def test_itinerary(plan):
    assert plan(RING.replace("fare", "qqz")).out.startswith("The shortest trip")
    run = plan(RING, "waw")
    assert run.out.startswith("The cheapest trip around the world from WAW:")
    assert re.search(r"1 +WAW +NRT +Warsaw - \w+ +LO +east +86\d\d\.\d +1\n", run.out)
    assert re.search(r"fare 3, \d+\.\d km, 3 flights, 1 lap east", run.out)
    assert run.out.endswith("https://www.gcmap.com/mapui?P=WAW-NRT-LAX-WAW\n")


def test_readme_shows_what_its_commands_make(cli, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    readme = (ROOT / "README.md").read_text()
    _, wished, pinned, dated, converted = (
        cli(*shlex.split(words)) for words in re.findall(r"^circumnav (plan .*)", readme, re.M)
    )
    assert re.search(r"```text\n([^`]*)```", readme)[1] in dated.out
    assert "150 days" in pinned.out
    assert "wrote 4 legs to fares.csv" in wished.err
    assert "fare 1440.50 GBP" in converted.out
    title = re.search("<title>.*</title>", (tmp_path / "trip.svg").read_text())[0]
    assert title in (ROOT / "docs" / "trip.svg").read_text()


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("WAW --via SYD", "SYD cannot be reached from WAW"),
        ("WAW --via LIM", "LIM cannot be left"),
        ("WAW --via CPT", "no flight serves it"),
        ("CPT", "no flight serves it"),
        ("LIM", "no flight leaves it"),
        ("SYD", "no way back to SYD"),
        ("WAW --direction west", "no way round westward from WAW, only eastward"),
        ("WAW --max-flights 2", "at least 3 flights"),
        ("WAW --avoid NRT,CPT", "on the flights allowed"),
        ("WAW --airlines lo", "on the flights allowed"),
    ],
)
def test_no_trip_says_why(plan, words, reason):
    run = plan(RING, words)
    assert (run.status, run.err) == (1, "")
    assert reason in run.out


def test_two_way(plan):
    assert "WAW-LAX-NRT-WAW" in plan(RING, "WAW --direction west --two-way").out


@pytest.mark.parametrize("words", ["WAW", "WAW --two-way --direction east"])
def test_ties_go_to_fewer_flights(plan, words):
    table = "from,to,fare\nWAW,SVO,0\nSVO,NRT,0\nNRT,HNL,0\nHNL,LAX,0\nLAX,WAW,2\n"
    assert "WAW-NRT-LAX-WAW" in plan(table + "WAW,NRT,0\nNRT,LAX,0\n", words).out


def test_the_long_way_round_completes_the_great_circle(plan):
    trip = json.loads(plan("from,to,direction\nWAW,JFK,E\nJFK,WAW,\n", "WAW --json").out)
    assert (trip["laps"], trip["cost"]) == (1, pytest.approx(40030.2, abs=0.1))


def test_exactly_180_degrees_needs_a_direction(cli, file):
    places = ["--airports", file("code,lat,lon\nA,10,10.1\nB,20,-169.9\n", "places.csv")]
    assert "180°" in cli("plan", "A", "--flights", file("from,to\nA,B\n"), *places).refusal()
    assert "180°" in cli("check", "A-B-A", *places).refusal()
    run = cli("plan", "A", "--flights", file("from,to,direction\nA,B,west\nB,A,west\n"), *places)
    assert "1 lap west" in run.out
    assert "gcmap" not in run.out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("Warsw", "WAW (Warsaw, Poland)"),
        ("WAW9", "WAW (Warsaw, Poland)"),
        ("WAW --avoid WAW", "both visited and avoided"),
        ("WAW --max-flights 0", "--max-flights"),
        ("WAW --via ,", "--via"),
    ],
)
def test_bad_requests(plan, words, cause):
    assert cause in plan(RING, words).refusal()


def test_missing_columns_are_named(plan):
    assert "no fares" in plan("from,to\nWAW,NRT\n", "WAW --minimize fare").refusal()
    assert "name none" in plan("from,to\nWAW,NRT\n", "WAW --airlines LO").refusal()
    assert "no flight is by 'XX'" in plan(RING, "WAW --airlines LO,JL,XX").err


def test_names_stay_text_on_a_terminal(plan):
    out = plan(RING.replace("JL", "[red]:smile:\x1b[2J\u202e")).out
    assert "[red]:smile:\ufffd[2J\ufffd" in out


def test_progress_appears_on_a_terminal_only_after_a_wait(monkeypatch):
    screen, terminal = os.openpty()
    monkeypatch.setenv("TERM", "xterm")
    with os.fdopen(terminal, "w") as stderr, os.fdopen(screen, "rb", buffering=0) as shown:
        monkeypatch.setattr(sys, "stderr", stderr)
        for patience, stage in ((3600, "Quick"), (0, "Lengthy")):
            monkeypatch.setattr(progress, "_PATIENCE_SECONDS", patience)
            with progress.terminal_progress():
                report(stage, 1, 2)
        print("over", file=stderr, flush=True)
        text = b""
        while b"over" not in text:
            text += shown.read(4096)
    assert b"Lengthy" in text
    assert b"Quick" not in text


@pytest.mark.parametrize(
    ("itinerary", "laps"),
    [
        ("WAW-SVO-NRT-LAX-JFK-WAW", 1),
        ("WAW-SVO-NRT-LAX-MIA-CAI-DUB-WAW", 1),
        ("WAW-SVO-SIN-LAX-MIA-CAI-DEL-SYD-EZE-JNB-WAW", 2),
        ("WAW-SVO-SIN-LAX-MIA-CAI-JNB-EZE-SYD-DEL-KBP-WAW", 0),
        ("waw \u2192 kjfk \u2013 lax nrt/EPWA", -1),
    ],
)
def test_check(cli, itinerary, laps):
    run = cli("check", itinerary, "--json")
    trip = json.loads(run.out)
    assert (run.status, trip["laps"], trip["around_the_world"]) == (int(not laps), laps, laps != 0)
    assert trip["degrees_east"] - trip["degrees_west"] == pytest.approx(360 * laps)
    assert cli("check", itinerary).out.startswith("Yes" if laps else "No")


def test_check_open_or_bad_itineraries(cli):
    run = cli("check", "WAW-NRT-LAX-JFK-SVO")
    assert run.status == 1
    assert "not closed" in run.out
    assert "at least two" in cli("check", "WAW").refusal()
    assert "leg 2" in cli("check", "WAW-NRT-NRT-WAW").refusal()
    assert "SYD (Sydney, Australia)" in cli("check", "WAW-Sydny").refusal()

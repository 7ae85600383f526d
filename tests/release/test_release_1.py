"""The public face of release b113855. Later releases may add to it, and must keep all of it."""

import hashlib
import inspect
import json
import subprocess
import sys
from decimal import Decimal

import pytest
from oracles import ROOT, SAMPLE

import circumnav
from circumnav import Flight, InputError, InputWarning, Leg, Network, Place, Trip

TABLE = "from,to,airline,fare (EUR)\nWAW,NRT,LO,400.10\nNRT,LAX,JL,500\nLAX,WAW,LO,300\n"
PLACES = "code,lat,lon,city\nWAW,0,0,A\nNRT,0,120,B\nLAX,0,-120,C\n"
NEEDED = inspect.Parameter.empty
# Each callable's positional arguments and its keyword-only ones, with their defaults.
SIGNATURES = {
    "read_contest": ({"path": NEEDED}, {}),
    "read_flights": ({"path": NEEDED}, {"airports": None, "minimize": None, "two_way": False}),
    "Network": ({"flights": NEEDED}, {"places": None, "cities": (), "one_way": False}),
    "Flight": (
        {"origin": NEEDED, "destination": NEEDED, "cost": NEEDED},
        {"direction": None, "laps": None, "airline": None},
    ),
    "Place": ({"longitude": NEEDED, "latitude": None, "city": "", "name": ""}, {}),
    "cheapest_trip": (
        {"network": NEEDED, "home": NEEDED},
        {"via": (), "in_order": False, "direction": None, "max_flights": None, "avoid": (),
         "airlines": None},
    ),
    "check_itinerary": ({"itinerary": NEEDED}, {"airports": None}),
    "write_map": ({"trip": NEEDED, "path": NEEDED}, {}),
}  # fmt: skip
FLAGS = {
    "solve": "--route --json --home --map",
    "plan": "--flights --airports --two-way --minimize --via --in-order --direction"
    " --max-flights --avoid --airlines --json --map",
    "check": "--airports --json --map",
    "standalone": "--help",
    "validate": "FILE",
    "generate": "--suite --cities --flights --seed --force",
    "stress": "--cases --seed --timeout --save",
}
FIRST_LEG = {
    "from": "WAW", "to": "NRT", "flight": 1, "cost": 400.1, "direction": "east", "degrees": 120,
    "km": 13343.409628, "fare": 400.1, "airline": "LO", "from_city": "A", "to_city": "B",
}  # fmt: skip


@pytest.fixture
def run(tmp_path):
    (tmp_path / "fares.csv").write_text(TABLE)
    (tmp_path / "places.csv").write_text(PLACES)

    def run(words, *more):
        command = [sys.executable, "-m", "circumnav", *words.split(), *more]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        return done.returncode, done.stdout

    return run


@pytest.mark.parametrize("name", SIGNATURES)
def test_signatures(name):
    positional, keywords = SIGNATURES[name]
    parameters = inspect.signature(getattr(circumnav, name)).parameters
    defaults = {key: parameter.default for key, parameter in parameters.items()}
    assert name in circumnav.__all__
    assert list(parameters)[: len(positional)] == list(positional)
    assert defaults.items() >= (positional | keywords).items()
    assert NEEDED not in [defaults[key] for key in defaults.keys() - positional.keys()]


def test_exceptions():
    assert issubclass(InputError, ValueError)
    assert issubclass(InputWarning, UserWarning)


def test_results_built_by_hand_equal_those_of_a_search(tmp_path):
    places = {"A": Place(0, 0, "a", "aa"), "B": Place(90, 0)}
    out, back = (
        Leg(
            origin=a, destination=b, flight=flight, cost=flight, laps=flight - 1, direction="east",
            degrees=degrees, km=km, airline=None, fare=None, origin_place=places[a],
            destination_place=places[b],
        )
        for a, b, flight, degrees, km in [
            ("A", "B", 1, 90.0, 10007.557221), ("B", "A", 2, 270.0, 30022.671663)
        ]
    )  # fmt: skip
    trip = Trip(cost=3, laps=1, legs=(out, back), via=(), measure=None, currency=None)
    flights = [Flight("A", "B", 1), Flight("B", "A", 2, direction="east")]
    network = Network(flights, places=places, one_way=True)
    assert {circumnav.cheapest_trip(network, "A")} == {trip}
    assert (trip.route, trip.km, trip.fare) == (("A", "B", "A"), 40030.228884, None)
    assert list(network.cities) == ["A", "B"]
    circumnav.write_map(trip, tmp_path / "trip.svg")
    assert (tmp_path / "trip.svg").read_text() == trip._repr_svg_()


@pytest.mark.filterwarnings("ignore::circumnav.InputWarning")  # Of the made-up positions.
def test_values_from_files(file):
    network = circumnav.read_flights(file(TABLE), airports=file(PLACES, "places.csv"))
    trip = circumnav.cheapest_trip(network, "waw", via=["RJAA"], airlines=["lo", "jl"])
    assert (str(trip.cost), trip.fare, trip.currency) == ("1200.10", Decimal("1200.1"), "EUR")
    assert (trip.measure, trip.via) == ("fare", ("NRT",))
    assert tuple(network.cities) == ("WAW", "NRT", "LAX")
    assert trip.legs[0].origin_place == Place(0, 0, "A")
    assert circumnav.cheapest_trip(circumnav.read_contest(SAMPLE), 1).cost == 23
    assert circumnav.check_itinerary(["WAW", "JFK", "NRT", "WAW"]).laps == -1


@pytest.mark.parametrize("command", FLAGS)
def test_flags(run, command):
    status, text = run(f"{command} --help")
    assert status == 0
    assert set(FLAGS[command].split()) <= set(text.split())


def test_plan_json_and_geojson(run, tmp_path):
    status, text = run(
        "plan WAW --flights fares.csv --airports places.csv --two-way --minimize fare --via NRT,LAX"
        " --in-order --direction east --max-flights 3 --avoid SYD --airlines LO,JL --json"
        " --map trip.geojson"
    )
    trip = json.loads(text)
    assert status == 0
    assert trip["legs"][0].items() >= FIRST_LEG.items()
    assert trip.items() >= {
        "cost": 1200.1, "laps": 1, "route": "WAW-NRT-LAX-WAW", "measure": "fare",
        "km": 40030.228884, "fare": 1200.1, "currency": "EUR", "degrees_east": 360,
        "degrees_west": 0, "closed": True, "around_the_world": True,
    }.items()  # fmt: skip
    features = json.loads((tmp_path / "trip.geojson").read_text())["features"]
    stop = {"kind": "stop", "code": "NRT", "city": "B", "name": None, "role": "via", "visits": [2]}
    assert features[1]["properties"].items() >= stop.items()
    assert features[3]["properties"].items() >= {"kind": "leg", "leg": 1, **FIRST_LEG}.items()


def test_other_json(run):
    leg = {"from": 1, "to": 2, "flight": 6, "cost": 2, "direction": "east"}
    assert json.loads(run("solve --json", SAMPLE)[1])["legs"][0] == leg
    assert json.loads(run("plan WAW --flights fares.csv --max-flights 2 --json")[1]) == {
        "cost": None, "laps": 0, "legs": [], "reason": "it needs at least 3 flights",
    }  # fmt: skip
    trip = json.loads(run("check WAW NRT --airports places.csv --json")[1])
    expected = {"cost": 13343.409628, "measure": "distance", "closed": False, "fare": None}
    assert trip.items() >= expected.items()


@pytest.mark.parametrize(
    ("words", "status"),
    [
        (f"solve {ROOT}/tests/cases/one-flight.in", 0),
        (f"validate {SAMPLE}", 0),
        ("--version", 0),
        ("standalone", 0),
        ("check WAW-NRT-JFK-WAW", 0),
        ("check WAW-NRT-WAW", 1),
        ("plan WAW --flights fares.csv --direction west", 1),
        ("stress --cases 1 --seed 1 --timeout 60 --save failed.in -- echo 0", 1),
        ("solve fares.csv", 2),
        ("validate fares.csv", 2),
        ("plan WAW --flights absent.csv", 2),
    ],
    ids=lambda value: str(value).replace(str(ROOT), ""),
)
def test_exit_statuses(run, words, status):
    assert run(words)[0] == status


def test_generated_bytes(run):
    shapes = ["random", "no-trip", "hidden", "ring", "star", "stem", "coil", "detours"]
    text = "".join(run(f"generate {s} --cities 50 --flights 120 --seed 3")[1] for s in shapes)
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "5fdfb4628317cb63"

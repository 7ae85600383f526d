"""The public face of release d953395. Later releases may add to it, and must keep all of it.

`format_2` holds tables as that release read them, and the JSON and GeoJSON that it wrote.
"""

import inspect
import io
import json
import shlex
from dataclasses import fields
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import pytest

import circumnav
from circumnav import Flight, InputError, Leg, Network, Place, Trip

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")

STORED = Path(__file__).with_name("format_2")
SEARCH_OPTIONS = {
    "via": (), "in_order": False, "direction": None, "max_flights": None, "avoid": (),
    "airlines": None, "stay": None, "depart": None, "return_by": None, "max_days": None,
    "max_layover": None, "connection": None,
}  # fmt: skip
# Each callable's positional arguments, and the keywords that this release added.
SIGNATURES = {
    "cheapest_trip": (["network", "home"], SEARCH_OPTIONS),
    "why_no_trip": (["network", "home"], {}),
    "direct_flights": (["places"], {"airports": None, "minimize": None}),
    "read_flights": (
        ["path"],
        {"columns": None, "where": None, "skip_unknown": False, "ignore_dates": False,
         "date_order": None},
    ),
    "Flight": (["origin", "destination", "cost"], {"depart": None, "arrive": None}),
    "Place": (["longitude", "latitude", "city", "name"], {"zone": ""}),
}  # fmt: skip
FLAGS = {
    "plan": "--column --where --skip-unknown --date-order --ignore-dates --stay --depart"
    " --return-by --max-days --max-layover --connection",
    "standalone": "--output",
    "generate": "--output",
}
DATED = (
    "plan London --flights dated.csv --via BKK//SIN:4-6,Tokyo --stay 3+ --where cabin=economy"
    " --column 'fare=Price (EUR)' --skip-unknown --date-order dmy --depart 2027-03-01..2027-03-05"
    " --return-by 2027-03-20 --max-days 20 --max-layover 2 --connection 1.5"
)
COMMANDS = {
    "dated": DATED,
    "dates-ignored": "plan London --flights dated.csv --via BKK//SIN --skip-unknown --ignore-dates",
    "cities": "plan LHR --flights cities.csv --minimize flights",
    "straight-lines": "plan DOH --via SYD,LIM",
    "checked": "check LHR-BKK//SIN-LAX-LGW",
}


def assert_keeps(now, then):
    """New keys are allowed, at any depth."""
    if isinstance(then, dict):
        assert now.keys() >= then.keys()
        for key in then:
            assert_keeps(now[key], then[key])
    elif isinstance(then, list):
        for pair in zip(now, then, strict=True):
            assert_keeps(*pair)
    else:
        assert now == then


@pytest.fixture(autouse=True)
def among_the_stored_files(monkeypatch):
    monkeypatch.chdir(STORED)


@pytest.fixture
def dated():
    return circumnav.read_flights(
        "dated.csv",
        columns={"fare": "Price (EUR)"},
        where={"cabin": "economy"},
        skip_unknown=True,
        date_order="dmy",
    )


@pytest.mark.parametrize("name", SIGNATURES)
def test_signatures(name):
    positional, keywords = SIGNATURES[name]
    parameters = inspect.signature(getattr(circumnav, name)).parameters
    assert name in circumnav.__all__
    assert list(parameters)[: len(positional)] == positional
    assert {key: parameters[key].default for key in keywords} == keywords


def test_fields_of_a_leg():
    defaults = {field.name: field.default for field in fields(Leg)}
    assert defaults.items() >= {
        "surface": False, "line": None, "depart": None, "arrive": None,
        "arrival_estimated": False, "nights": None,
    }.items()  # fmt: skip


@pytest.mark.parametrize("command", FLAGS)
def test_flags(cli, command):
    assert set(FLAGS[command].split()) <= set(cli(command, "--help").out.split())


@pytest.mark.parametrize("name", COMMANDS)
def test_json(cli, name):
    run = cli(*shlex.split(COMMANDS[name]), "--json")
    assert run.status == 0
    assert_keeps(json.loads(run.out), json.loads(Path(f"{name}.json").read_text()))


def test_geojson(cli, tmp_path):
    assert cli(*shlex.split(DATED), "--map", tmp_path / "trip.geojson").status == 0
    now = json.loads((tmp_path / "trip.geojson").read_text())["features"]
    then = json.loads(Path("dated-properties.json").read_text())
    assert_keeps([feature["properties"] for feature in now], then)


def test_no_trip_on_dated_fares(cli):
    run = cli(*shlex.split(DATED), "--max-days", 5, "--json")
    reason = "the stays need 7 nights, and --max-days is 5"
    assert run.status == 1
    assert_keeps(json.loads(run.out), {"cost": None, "laps": 0, "legs": [], "reason": reason})


@pytest.mark.parametrize(
    "options",
    [
        {"stay": "3+", "depart": "2027-03-01..2027-03-05", "return_by": "2027-03-14"},
        {"stay": (3, None), "depart": (None, date(2027, 3, 1)), "return_by": date(2027, 3, 14)},
        {"stay": range(3, 6), "depart": date(2027, 3, 1), "max_days": 13},
        {"stay": {"Tokyo": 3, "BKK//SIN": "4-6"}, "max_layover": 2, "connection": 1.5},
        SEARCH_OPTIONS,
    ],
    ids=str,
)
def test_each_form_of_the_dated_options(dated, options):
    options = options | {"via": ["BKK//SIN", "Tokyo"]}
    trip = circumnav.cheapest_trip(dated, "London", **options)
    assert isinstance(trip, Trip)
    assert (trip.cost, trip.flights, trip.days) == (Decimal("1560.50"), 5, 13)
    assert trip.legs[0].depart == datetime(2027, 3, 1, 21)
    assert trip.to_dict()["route"] in str(trip)
    assert circumnav.why_no_trip(dated, "London", **options) is None


def test_refusals_keep_their_types(dated):
    assert type(circumnav.why_no_trip(dated, "LHR", max_flights=1)) is str
    with pytest.raises(TypeError):
        circumnav.why_no_trip(dated, "LHR", no_such_option=1)
    with pytest.raises(InputError) as caught:
        circumnav.cheapest_trip(dated, "LHR", max_days=-1)
    assert caught.value.args == (str(caught.value),)


def test_dated_flights_built_by_hand():
    places = {"A": Place(0, 51, zone="Europe/London"), "B": Place(120, 0), "C": Place(-120, 0)}
    flights = [
        Flight("A", "B", 1, depart=datetime(2027, 7, 1, 9), arrive="2027-07-02T06:00"),
        Flight("B", "C", 2, depart=date(2027, 7, 4)),
        Flight("C", "A", 4, depart="2027-07-09"),
    ]
    trip = circumnav.cheapest_trip(Network(flights, places=places, one_way=True), "A")
    assert (trip.cost, [leg.nights for leg in trip.legs]) == (7, [2, 5, None])


def test_open_files_and_straight_lines():
    table = Path("cities.csv").read_bytes()
    for source in (io.BytesIO(table), io.StringIO(table.decode())):
        network = circumnav.read_flights(source, where=["total!=0"], ignore_dates=True)
        assert circumnav.cheapest_trip(network, "London").cost == 1200
    lines = circumnav.direct_flights(["DOH", "SYD", "LIM"], minimize="flights")
    assert circumnav.cheapest_trip(lines, "DOH").cost == 3

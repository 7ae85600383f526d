"""The public face of release e40612b. Later releases may add to it, and must keep all of it.

`format_3` holds a worksheet, saved replies and addresses of the page, with what that release made
of them. Their fares are made up. `tests/web/test_page.py` opens the addresses in a browser.
"""

import inspect
import json
import shlex
import shutil
from dataclasses import fields
from decimal import Decimal
from pathlib import Path

import pytest
from test_release_2 import SEARCH_OPTIONS, assert_keeps

import circumnav
from circumnav import Comparison, Finding, InputWarning, Leg, Row, Trip, Verdict

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")

STORED = Path(__file__).with_name("format_3")
# Each callable's positional arguments, and the keywords that this release added.
SIGNATURES = {
    "cheapest_trip": (["network", "home"], {"ticket": None}),
    "check_itinerary": (["itinerary"], {"ticket": None}),
    "compare_trips": (
        ["network", "home"],
        {"by": inspect.Parameter.empty, "top": None, "keep": (), **SEARCH_OPTIONS},
    ),
    "direct_flights": (["places"], {"avoid": ()}),
    "estimated_flights": (
        ["places", "fares"],
        {"per_km": None, "flights": None, "airports": None, "avoid": (), "currency": None,
         "rates": None},
    ),
    "read_flights": (
        ["path"], {"skip_bad": False, "depart": None, "currency": None, "rates": None}
    ),
    "write_itinerary": (["trip", "path"], {"show": ()}),
    "Finding": (["clause", "text", "legs"], {}),
    "Row": (["label", "trip"], {}),
}  # fmt: skip
FIELDS = {
    Comparison: "by rows",
    Leg: "via file quoted fare_estimated row",
    Trip: "ticket",
    Verdict: "name title edition route broken doubts unchecked segments max_segments stopovers"
    " miles flights_within max_flights_within tier tier_name",
}
REQUEST_FLAGS = (
    "--via --flights --worksheet --depart --stay --json --map --output --in-order --direction"
    " --max-flights --avoid --airlines --minimize --return-by --max-days --max-layover --connection"
    " --currency --rate --per-km --column --where --show --skip-unknown --skip-bad --two-way"
    " --date-order --ignore-dates --airports"
)
FLAGS = {
    "plan": f"{REQUEST_FLAGS} --ticket",
    "compare": f"{REQUEST_FLAGS} --by --top --keep",
    "check": "--ticket --output",
    "web": "--port --no-open",
}
WORKSHEET = "plan London --via Japan:10,Sydney,Peru --worksheet worksheet.csv --depart 2027-03-01"
REPLIES = "LHR --flights replies --currency GBP --rate USD=0.79 --rate EUR=0.85 --via SYD:5-7,SIN"
COMMANDS = {
    "worksheet": f"{WORKSHEET} --stay 4 --per-km 0.06",
    "replies": f"plan {REPLIES} --skip-bad --airlines QR,SQ --airlines 'QF,British Airways'",
    "names": "plan 'Sydney, Australia' --via 'Machu Picchu,Bangkok//Hanoi//Singapore' --avoid LIM",
    "ticket": "plan London --via Tokyo,Sydney,Lima --ticket OneWorld",
    "checked": "check LHR-xDOH-SYD-AKL-xLAX-JFK-LHR --ticket star",
    "by-day": f"compare {REPLIES} --by day",
    "by-order": "compare DOH --via SYD,LIM --by order --top 2",
    "by-stop": "compare DOH --via SYD,LIM,NRT --by stop --keep SYD",
    "by-count": "compare DOH --via SYD,LIM --by count",
}


@pytest.fixture(autouse=True)
def among_copies_of_the_stored_files(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(STORED, tmp_path / "stored"))


@pytest.mark.parametrize("name", SIGNATURES)
def test_signatures(name):
    positional, keywords = SIGNATURES[name]
    parameters = inspect.signature(getattr(circumnav, name)).parameters
    assert name in circumnav.__all__
    assert list(parameters)[: len(positional)] == positional
    assert {key: parameters[key].default for key in keywords} == keywords


@pytest.mark.parametrize("kind", FIELDS)
def test_fields(kind):
    assert kind.__name__ in circumnav.__all__
    assert {field.name for field in fields(kind)} >= set(FIELDS[kind].split())


@pytest.mark.parametrize("command", FLAGS)
def test_flags(cli, command):
    assert set(FLAGS[command].split()) <= set(cli(command, "--help").out.split())


@pytest.mark.parametrize("name", COMMANDS)
def test_json(cli, name):
    run = cli(*shlex.split(COMMANDS[name]), "--json")
    assert_keeps(run.trip, json.loads(Path(f"{name}.json").read_text()))


def test_a_worksheet_is_only_added_to(cli):
    assert cli(*shlex.split(WORKSHEET)).status == 0
    assert Path("worksheet.csv").read_bytes() == Path("worksheet-after.csv").read_bytes()


def test_a_sheet(cli):
    assert cli("plan", *shlex.split(REPLIES), "--output", "new.csv").status == 0
    assert Path("new.csv").read_bytes() == Path("sheet.csv").read_bytes()


def test_a_program_that_prices_and_compares(tmp_path):
    stops, fares = ["Japan:10", "Sydney", "Peru"], {("LHR", "NRT"): "520 GBP", ("NRT", "SYD"): None}
    network = circumnav.estimated_flights(["London", *stops], fares, per_km=0.06)
    trip = circumnav.cheapest_trip(network, "London", via=stops, depart="2027-03-01")
    assert trip.to_price
    assert all(leg.fare_estimated for leg in trip.to_price)
    circumnav.write_itinerary(trip, tmp_path / "trip.ics")
    assert (tmp_path / "trip.ics").read_text().count("BEGIN:VEVENT") == trip.flights

    rows = circumnav.compare_trips(network, "London", by="stop", via=stops, depart="2027-03-01")
    assert rows[0] == Row("all", trip)
    assert [label for label, _ in rows] == ["all", *stops]
    assert rows.best in rows
    assert rows.to_dict()["rows"][0] == {"label": "all", "trip": trip.to_dict()}


def test_notes_are_warnings():
    with pytest.warns(InputWarning, match="European Central Bank"):
        network = circumnav.read_flights("replies", currency="GBP")
    with pytest.warns(InputWarning, match="no flight is by 'XX'"):
        assert circumnav.cheapest_trip(network, "LHR", airlines=["XX"]) is None


def test_replies_and_verdicts():
    network = circumnav.read_flights("replies", currency="GBP", rates={"USD": 0.79, "EUR": "0.85"})
    trip = circumnav.cheapest_trip(network, "LHR")
    assert trip.cost == Decimal("1466.40")
    assert (trip.legs[0].via, trip.legs[0].quoted) == (("DOH",), "480 EUR")
    verdict = circumnav.check_itinerary("LHR-xDOH-SYD-xLAX-LHR", ticket="oneworld").ticket
    assert not verdict.valid
    assert verdict.broken == (Finding("8", "1 stopover, and at least 2 are needed", (2,)),)

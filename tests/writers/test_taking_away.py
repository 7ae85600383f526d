"""A trip as a sheet and as a calendar, and a table's own columns beside its legs."""

import csv
import io
import pickle
import re
from datetime import UTC, date, datetime
from pathlib import Path

import pytest
from icalendar import Calendar

from circumnav import (
    Flight,
    InputError,
    Network,
    cheapest_trip,
    read_flights,
    write_itinerary,
)

TIMED = """from,to,depart,arrive,airline,fare,Site
LHR,SIN,2027-03-27 21:00,2027-03-28 18:00,SQ,500,a.example
SIN,AKL,2027-04-03 08:00,2027-04-03 23:00,NZ,400,"b.example, São Paulo"
AKL,HNL,2027-04-10 10:00,2027-04-09 21:00,HA,300,
HNL,LHR,2027-04-15 07:00,2027-04-16 12:00,UA,600,d.example
"""


@pytest.fixture
def plan(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(table, *words):
        Path("t.csv").write_text(table, "utf-8")
        return cli("plan", "LHR", "--flights", "t.csv", *words)

    return run


def sheet():
    return list(csv.DictReader(io.StringIO(Path("trip.csv").read_text("utf-8-sig"))))


def calendar():
    return Calendar.from_ical(Path("trip.ics").read_bytes())


def test_a_sheet_has_a_row_for_each_leg(plan):
    run = plan(TIMED, "--output", "trip.csv", "--show", "site", "--map", "trip.svg")
    assert "wrote trip.csv" in run.err
    assert "wrote trip.svg" in run.err
    first, second, *_ = sheet()
    assert first.items() >= {
        "leg": "1", "from": "LHR", "to": "SIN", "depart": "2027-03-27 21:00", "fare": "500",
    }.items()  # fmt: skip
    assert (len(sheet()), second["Site"]) == (4, "b.example, São Paulo")


@pytest.mark.parametrize(
    "text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t=1", "a;=1", "＝1", "a\n=1"]
)
def test_no_text_becomes_a_formula(plan, text):
    table = TIMED.replace("SQ", f'"{text}"').replace("a.example", f'"{text}"')
    plan(table.replace("Site", "=Site"), "--output", "trip.csv", "--show", "=Site")
    written = Path("trip.csv").read_text("utf-8-sig")
    for delimiter in ",;\t":
        cells = [
            cell for row in csv.reader(io.StringIO(written), delimiter=delimiter) for cell in row
        ]
        assert not any(cell.lstrip().startswith(tuple("=+-@＝")) for cell in cells)
    assert sheet()[0]["'=Site"].replace("'", "") == " ".join(text.split())


def test_events_are_in_their_airports_zones(plan):
    plan(TIMED.replace("SQ", '"SQ\nEND:VEVENT"'), "--output", "trip.ics", "--show", "Site")
    events = calendar().walk("VEVENT")
    instants = [(event.start.astimezone(UTC), event.end.astimezone(UTC)) for event in events]
    assert instants[0] == (
        datetime(2027, 3, 27, 21, tzinfo=UTC),
        datetime(2027, 3, 28, 10, tzinfo=UTC),
    )
    assert instants[2] == (
        datetime(2027, 4, 9, 22, tzinfo=UTC),
        datetime(2027, 4, 10, 7, tzinfo=UTC),
    )
    assert len({event["uid"] for event in events}) == len(events) == 4
    assert "Site: a.example" in events[0]["description"]
    zones = {zone.tz_name: zone.to_tz(lookup_tzid=False) for zone in calendar().timezones}
    assert not calendar().get_missing_tzids()
    assert datetime(2027, 4, 16, 12, tzinfo=zones["Europe/London"]).astimezone(UTC).hour == 11


def test_dates_alone_make_whole_days(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    words = "--via BKK//SIN,AKL,HNL --depart 2027-03-01 --stay 4 --direction east"
    assert cli("plan", "LHR", *words.split(), "--output", "trip.ics").status == 0
    events = calendar().walk("VEVENT")
    assert (events[0].start, events[0].end) == (date(2027, 3, 1), date(2027, 3, 3))
    assert "overland to Singapore" in events[0]["description"]
    assert len(events) == 4
    assert all(event.end > event.start for event in events)  # Even across the date line.


def test_places_with_no_zone_are_in_utc(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    flights = [
        Flight("A", "B", 1, depart="2027-03-01T10:00", arrive="2027-03-02T06:00"),
        Flight("B", "A", 1, depart="2027-03-05T10:00", direction="east"),
    ]
    network = Network(flights, places={"A": 0, "B": 120}, one_way=True)
    write_itinerary(cheapest_trip(network, "A"), "trip.ics")
    assert calendar().walk("VEVENT")[0].end == datetime(2027, 3, 1, 22, tzinfo=UTC)


def test_a_backslash_stays_in_a_calendar(plan):
    plan(TIMED.replace("a.example", r"C:\New\nix"), "--show", "Site", "--output", "trip.ics")
    assert rb"C:\\New\\nix" in Path("trip.ics").read_bytes().replace(b"\r\n ", b"")


def test_shown_columns_and_rows(plan):
    text = plan(TIMED.replace("a.example", "a\x1b[2J"), "--show", "SITE", "--show", "fare").out
    assert re.search(r"Fare +Site +fare \(table\)\n", text)
    assert "d.example" in text
    assert "\x1b" not in text
    row = plan(
        TIMED.replace("Site", "Site,,Site").replace(".example\n", ".example,x,y\n"), "--json"
    )
    assert row.trip["legs"][0]["row"] == {
        "from": "LHR", "to": "SIN", "depart": "2027-03-27 21:00", "arrive": "2027-03-28 18:00",
        "airline": "SQ", "fare": "500", "Site": "a.example", "column 8": "x",
        "Site (column 9)": "y",
    }  # fmt: skip


def test_each_leg_has_the_row_of_its_own_table():
    first = io.StringIO("from,to,fare,site\nLHR,LHR,1,x\nLHR,SIN,,y\nLHR,SIN,5,a\n")
    second = io.StringIO("from,to,fare,seat\nLAX,LHR,3,c\nSIN,LAX,4,b\n")
    with pytest.warns(UserWarning, match="skipped"):
        network = pickle.loads(pickle.dumps(read_flights([first, second])))
    rows = [leg.row for leg in cheapest_trip(network, "LHR").legs]
    assert [row.get("site") or row["seat"] for row in rows] == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--output trip.pdf", ".csv for a sheet"),
        ("--output t.csv", "this command reads it"),
        ("--output absent/trip.csv", "cannot write"),
        ("--output trip.ics --ignore-dates", "needs a trip with dates"),
        ("--show seat", "one of the headers"),
    ],
)
def test_refusals(plan, words, cause):
    assert cause in plan(TIMED, *words.split()).refusal()
    assert [path.name for path in Path().iterdir()] == ["t.csv"]
    assert Path("t.csv").read_text("utf-8") == TIMED


def test_no_trip_writes_nothing(plan):
    run = plan(TIMED, "--output", "trip.csv", "--direction", "west")
    assert (run.status, Path("trip.csv").exists()) == (1, False)
    assert "trip.csv was not written" in run.err
    with pytest.raises(InputError, match="a Trip"):
        write_itinerary(None, "trip.csv")


def test_a_label_names_a_city_once_and_starts_at_its_left(plan):
    plan("from,to\nLHR,Bangkok\nBangkok,LAX\nLAX,LHR\n", "--map", "trip.svg")
    labels = re.findall(r"<text[^>]*><tspan.*?</text>", Path("trip.svg").read_text("utf-8"))
    assert "2 Bangkok" in [re.sub("<.*?>", "", label) for label in labels]
    assert not any("text-anchor" in label for label in labels)  # CairoSVG would overprint.

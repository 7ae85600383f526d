"""Dates and times as tables write them."""

import json
from datetime import date

import airportsdata
import pytest
from babel.dates import format_date

from circumnav import InputError, Network, Place
from circumnav._tables.values.calendar_names import LANGUAGES
from circumnav._tables.values.durations import read_duration
from circumnav._tables.values.moments import read_clock, read_day

REST = "SIN;LAX;2027-03-20;;1\nLAX;LHR;2027-03-25;;1\n"


@pytest.fixture
def plan(cli, file):
    return lambda text, *words: cli("plan", "LHR", "--flights", file(text), "--json", *words)


def first_row(departure, arrival=""):
    return f"from;to;departure;arrival;fare\nLHR;SIN;{departure};{arrival};1\n{REST}"


@pytest.mark.parametrize(
    ("cell", "depart"),
    [
        *((cell, "2027-03-14") for cell in [
            "2027-03-14", "2027/3/14", "20270314", "14 Mar 2027", "Sun, Mar 14, 2027", "14.03.2027",
            "3/14/27", "14-MAR-27", "14MAR27", "March 14th, 2027", "Sunday 14 March 2027",
            "2027-03-14 00:00:00", "2027年3月14日", "14. 3. 2027",
            "14. März 2027", "dim. 14 mars 2027", "14 de marzo de 2027", "14 marca 2027",
            "14 maart 2027", "14 марта 2027 г.", "domingo, 14 de março de 2027",
        ]),
        *((cell, "2027-03-14T21:05") for cell in [
            "2027-03-14T21:05", "2027-03-14 21:05:30.000", "2027-03-14T21:05:00Z",
            "2027-03-15T05:05+08:00", "2027-03-14 16:05 -0500", "3/14/2027 9:05\u202fPM",
            "14 Mar 2027, 9.05 p.m.", "14.03.2027 21h05", "Mar 14, 2027 at 9:05pm",
            "2027-03-14 22:05 UTC+1", "9:05 PM on Sun, Mar 14, 2027", "14.03.2027, 21:05 Uhr",
        ]),
        ("Mon 01/03/2027", "2027-03-01"),
        ("mar, 2 mar 2027", "2027-03-02"),
        ("2027-03-14 24:00", "2027-03-15T00:00"),
        ("03/03/2027", "2027-03-03"),
        ("2027-03-14 12:00 AM", "2027-03-14"),
    ],
)  # fmt: skip
def test_departures(plan, cell, depart):
    assert json.loads(plan(first_row(cell)).out)["legs"][0]["depart"] == depart


@pytest.mark.parametrize(
    ("cell", "arrive", "estimated"),
    [
        ("", "2027-03-15", True),
        ("18:00", "2027-03-15T18:00", False),
        ("06:30+1", "2027-03-15T06:30", False),
        ("6:30 AM (+2)", "2027-03-16T06:30", False),
        ("18:00⁺¹", "2027-03-15T18:00", False),
        ("10:00Z", "2027-03-15T18:00", False),
        ("+1", "2027-03-15", False),
        ("06:30", "2027-03-16T06:30", False),  # The day before, it would have flown for 90 minutes.
        ("42:00", "2027-03-15T18:00", False),
        ("18:00 15 Mar", "2027-03-15T18:00", False),
        ("2027-03-16", "2027-03-16", False),
    ],
)
def test_arrivals(plan, cell, arrive, estimated):
    leg = json.loads(plan(first_row("2027-03-14 21:00", cell)).out)["legs"][0]
    assert (leg["arrive"], leg["arrival_estimated"]) == (arrive, estimated)


def test_a_day_gained():
    assert read_clock("22:00-1").days_later == read_clock("10:00 PM -1").days_later == -1


@pytest.mark.parametrize(
    ("departure", "arrival", "words", "cause"),
    [
        ("14 Mar", "", [], "a date with its year, or --depart"),
        ("Mon 14 Mar", "", ["--depart", "2027-01-01.."], "the weekday of 2027-03-14"),
        ("2027-03-14", "12 Mar", [], "after the departure"),
        ("14/03", "", [], "a date with its year"),
        ("31/02/2027", "", [], "a date that exists"),
        ("Mon 14 Mar 2027", "", [], "weekday"),
        ("2027-03-14 25:00", "", [], "00:00 to 23:59"),
        ("soon", "", [], "a date such as"),
        ("01.03.2027", "", [], "--date-order"),
        ("14/03/2027", "03/15/2027", [], "one order of day and month"),
        ("14/03/2027", "", ["--date-order", "mdy"], "--date-order mdy"),
        ("2027-03-14 21:00", "2027-03-14 23:00", [], "after the departure"),
        ("2027-03-14", "2027-03-12", [], "after the departure"),
        ("", "2027-03-12", [], "a date of departure too"),
        ("2027-03-14", "", ["--two-way"], "backwards"),
    ],
)
def test_refusals_name_ignore_dates(plan, departure, arrival, words, cause):
    message = plan(first_row(departure, arrival), *words).refusal()
    assert cause in message
    assert "--ignore-dates" in message
    words = [] if "--depart" in words else words
    assert plan(first_row(departure, arrival), *words, "--ignore-dates").status == 0


@pytest.mark.parametrize(
    ("header", "cells", "roles"),
    [
        ("Date;Time", "{};9:00", {"date": "Date", "time": "Time"}),
        ("searchDate;flightDate", "2027-01-01;{}", {"date": "flightDate"}),
        ("Date;Departure date;Return date", "2027-01-01;{};", {"date": "Departure date"}),
        ("FL_DATE;CRS_DEP_TIME", "{};900", {"date": "FL_DATE", "time": "CRS_DEP_TIME"}),
        ("utc_departure;local_departure", "{0}T09:00Z;{0}T09:00", {"date": "local_departure"}),
        ("Date;Flight time;Duration", "{};13:05;13:05", {"date": "Date", "duration": "Duration"}),
        ("Departure Date;Departure Time;Arrival Time", "{};9:00;23:59+1",
         {"date": "Departure Date", "time": "Departure Time", "arrival-time": "Arrival Time"}),
        ("Booking date;Departs", "{};9:00", {}),
        ("Date of search", "{}", {}),
    ],
)  # fmt: skip
def test_which_columns_are_the_dates(plan, header, cells, roles):
    days = {"LHR;SIN": "2027-03-01", "SIN;LAX": "2027-03-09", "LAX;LHR": "2027-03-19"}
    rows = "".join(f"{ends};{cells.format(day)}\n" for ends, day in days.items())
    trip = json.loads(plan(f"from;to;{header}\n{rows}").out)
    assert trip["source"]["columns"] == {"from": "from", "to": "to", **roles}
    assert (trip["days"] is not None) == bool(roles)


def test_zones_come_from_tzdata_where_the_system_has_none(file):
    import os
    import subprocess
    import sys

    command = [sys.executable, "-m", "circumnav", "plan", "LHR", "--json", "--flights"]
    settings = os.environ | {"PYTHONTZPATH": ""}
    out = subprocess.check_output(
        [*command, file(first_row("2027-03-01T00:30+01:00"))], env=settings
    )
    assert json.loads(out)["legs"][0]["depart"] == "2027-02-28T23:30"


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_month_of_every_language(language):
    for day in (date(2027, month, 14) for month in range(1, 13)):
        for form in ("d MMMM y", "d MMM y", "EEE d MMM y", "EEEE, d LLLL y"):
            text = format_date(day, form, language)
            assert read_day(text) == (day.toordinal(),) * 2, text


def test_years_count_from_the_first_day_of_leaving(plan):
    rows = ["LHR;SIN;31 Dec 21:00;1 Jan 18:00", "SIN;LAX;5 Jan;", "LAX;LHR;29 Feb;"]
    text = "from;to;departure;arrival\n" + "\n".join(rows)
    legs = plan(text, "--depart", "2027-12-01..2027-12-31").trip["legs"]
    assert [leg["depart"][:10] for leg in legs] == ["2027-12-31", "2028-01-05", "2028-02-29"]
    assert legs[0]["arrive"] == "2028-01-01T18:00"


@pytest.mark.parametrize(
    "cell",
    ["26h 5m", "26 hr 5 min", "26h05", "26:05", "26:05:00", "PT26H5M", "P1DT2H5M", "1d 2h 5m",
     "1 day, 2:05:00", "26 Std. 5 Min.", "26 hours and 5 minutes", "1565 min", "02:05:00+1"],
)  # fmt: skip
def test_durations(cell):
    assert read_duration(cell) == 26 * 60 + 5


@pytest.mark.parametrize(
    ("header", "cells", "arrive", "estimated"),
    [
        ("time;duration", "21:00;13h", "2027-03-15T18:00", False),
        ("time;duration", "21:00;780", "2027-03-15T18:00", False),
        ("time;duration", "21:00;46800", "2027-03-15T18:00", False),
        ("time;duration", "21:00;13.5", "2027-03-15T18:30", False),
        ("time;duration (hours)", "21:00;37", "2027-03-16T18:00", False),
        ("time;arrives;duration", "21:00;18:00;37h", "2027-03-16T18:00", False),
        ("time;arrives;duration", "21:00;18:00;10h", "2027-03-15T18:00", True),
        ("time;arrives;duration", "21:00;18:00+1;37h", "2027-03-15T18:00", False),
        ("arrives;duration", "18:00;37h", "2027-03-16T18:00", False),
        ("duration", "37h", "2027-03-16", True),
        ("time;arrives;ahead", "21:00;18:00;+2", "2027-03-16T18:00", False),
        ("time;arrives;day offset", "21:00;18:00;2", "2027-03-16T18:00", False),
        ("time;arrives", "27:30;18:00", "2027-03-16T18:00", False),
    ],
)
def test_what_gives_the_arrival(plan, header, cells, arrive, estimated):
    text = (
        f"from;to;date;{header}\nLHR;SIN;2027-03-14;{cells}\nSIN;LAX;2027-03-20\nLAX;LHR;2027-03-25"
    )
    leg = plan(text).trip["legs"][0]
    assert (leg["arrive"], leg["arrival_estimated"]) == (arrive, estimated)


@pytest.mark.parametrize("cell", ["2h", "overnight", "999d"])
def test_an_impossible_duration_stops_the_reading_only_if_its_column_was_chosen(plan, cell):
    rows = f"LHR;SIN;2027-03-14;{cell}\nSIN;LAX;2027-03-20;15h\nLAX;LHR;2027-03-25;10h"
    text = f"from;to;date;duration\n{rows}"
    run = plan(text)
    assert run.trip["legs"][0]["arrive"] == "2027-03-15"
    assert f"line 2: 'duration' has '{cell}' for 10,883 km" in run.err
    assert "--skip-bad" in plan(text, "--column", "duration=duration").refusal()
    assert plan(text, "--skip-bad").status == 1


def test_a_weekday_shows_a_flight_that_has_already_left(plan):
    rows = ["LHR;SIN;Mon 1 Mar;1", "LHR;SIN;Wed 3 Mar;2", "SIN;LAX;Fri 5 Mar;2", "LAX;LHR;9 Mar;2"]
    assert (
        plan("\n".join(["from;to;date;fare", *rows]), "--depart", "2027-03-02..").trip["cost"] == 6
    )


def test_every_airport_has_a_zone_that_tzdata_knows():
    for name in {airport["tz"] for airport in airportsdata.load().values()}:
        Network([], places={"A": Place(0, zone=name)})
    with pytest.raises(InputError, match="time zone"):
        Network([], places={"A": Place(0, zone="../zones")})


@pytest.mark.parametrize(
    ("header", "cells", "words"),
    [
        ("segmentsDepartureTime;segmentsArrivalTime", "21:00||08:00;06:00||18:00", []),
        ("times", "9:00 PM – 6:00 PM+1", ["--column=time=times", "--column=arrival-time=times"]),
        ("departs;half;arrives;half", "9;pm;6:00;pm", ["--column=time=departs"]),
    ],
)
def test_times_in_parts(plan, header, cells, words):
    rows = f"LHR;SIN;2027-03-14;{cells}\nSIN;LAX;2027-03-20\nLAX;LHR;2027-03-25"
    leg = plan(f"from;to;date;{header}\n{rows}", *words).trip["legs"][0]
    assert (leg["depart"], leg["arrive"]) == ("2027-03-14T21:00", "2027-03-15T18:00")

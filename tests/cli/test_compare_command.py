"""`compare` as a person runs it, and its rows as a program takes them."""

import csv
import json
import pickle
import re
import shlex
from xml.etree import ElementTree

import pytest
from oracles import ROOT

from circumnav import Flight, InputError, Network, compare_trips, read_flights
from circumnav._progress import listener

FARES = ROOT / "examples" / "dated-fares.csv"
DATED = ("LHR", "--flights", FARES, "--via", "Tokyo,SYD:5-7")
LONG_LIST = "Buenos Aires,Johannesburg,Christchurch,Kuala Lumpur,Reykjavik,Vancouver,Mexico,Fiji"


def command_in(text):
    words = shlex.split(text.splitlines()[-1])
    assert words[:2] == ["circumnav", "plan"]
    return words[1:]


def test_each_day_is_what_plan_prints_for_it(cli):
    result = cli("compare", *DATED, "--by", "day", "--json").trip
    assert list(result) == ["by", "rows"]
    assert [row["label"][5:] for row in result["rows"]] == [
        *("03-01", "03-02", "03-03", "03-04", "03-06", "03-24")
    ]
    for row in result["rows"]:
        plan = cli("plan", *DATED, "--depart", row["label"], "--json")
        assert row == {"label": row["label"], "trip": None if plan.status else plan.trip}


def test_each_stop_is_what_plan_prints_without_it(cli):
    rows = cli("compare", *DATED, "--by", "stop", "--json").trip["rows"]
    assert [row["label"] for row in rows] == ["all", "Tokyo", "SYD:5-7"]
    for row, via in zip(rows, ["Tokyo,SYD:5-7", "SYD:5-7", "Tokyo"], strict=True):
        assert row["trip"] == cli("plan", *DATED[:-1], via, "--json").trip


@pytest.mark.parametrize("keep", ["SYD", "Sydney", "syd:5-7"])
def test_a_kept_stop_is_in_every_row(cli, keep):
    rows = cli("compare", *DATED, "--by", "stop", "--keep", keep, "--json").trip["rows"]
    assert [row["label"] for row in rows] == ["all", "Tokyo"]
    rows = cli("compare", *DATED, "--by", "count", "--keep", keep, "--json").trip["rows"]
    assert [(row["label"], row["stops"], row["left_out"]) for row in rows] == [
        ("1", ["SYD:5-7"], ["Tokyo"]),
        ("2", ["Tokyo", "SYD:5-7"], []),
    ]


def test_a_stop_typed_twice_is_one_row(cli):
    rows = cli("compare", *DATED[:-1], "NRT,SYD,NRT", "--by", "stop", "--json").trip["rows"]
    assert [row["label"] for row in rows] == ["all", "NRT", "SYD"]


@pytest.mark.parametrize("page", ["README.md", "docs/comparing.md"])
def test_the_docs_show_what_is_printed(cli, monkeypatch, page):
    monkeypatch.chdir(ROOT)
    pattern = r"circumnav (compare .*)\n```\n\n```text\n([^`]*)```"
    examples = re.findall(pattern, (ROOT / page).read_text("utf-8"))
    assert examples
    for words, shown in examples:
        printed = cli(*shlex.split(words)).out
        assert all(paragraph in printed for paragraph in shown.split("\n\n"))


def test_of_as_many_flights_only_the_shortest_is_marked(cli):
    words = ("LHR", "--via", "NRT,SYD,LAX", "--minimize", "flights", "--direction", "east")
    _, _, header, _, *rows = cli("compare", *words, "--by", "order", "--top=2").out.splitlines()[1:]
    assert header.split()[2:5] == ["Flights", "Extra", "km"]
    assert [row.split()[2:4] for row in rows[:2]] == [["4", "best"], ["4", "+0"]]


@pytest.mark.parametrize(
    ("by", "words"),
    [
        *((by, DATED) for by in ("day", "order", "stop", "count")),
        ("day", (*DATED, "--minimize", "flights", "--where", "from!=AKL", "--connection", "1.5")),
        ("stop", (*DATED, "--column", "fare=fare (EUR)", "--currency=GBP", "--rate", "EUR=0.9")),
        *((by, ("London", "--via", LONG_LIST)) for by in ("order", "stop", "count")),
        ("order", ("Cape Town", "--via", "Melbourne, USA", "--via", "Cusco,Machu Picchu,Tokyo")),
        ("count", ("Doha", "--via", "Lima:9,BKK//SIN,USA", "--depart", "2027-03-01", "--in-order")),
    ],
)
def test_it_fits_80_columns_and_ends_with_the_best_rows_plan(cli, by, words):
    *lines, _ = (text := cli("compare", *words, "--by", by).out).splitlines()
    assert [line for line in lines if len(line) > 80] == []
    rows = cli("compare", *words, "--by", by, "--json").trip["rows"]
    trips = [row["trip"] for row in rows if row["trip"]]
    best = min(trips, key=lambda trip: (trip["cost"], trip["flights"], trip["fare"]))
    planned = cli(*command_in(text), "--json").trip
    assert [planned[key] for key in ("cost", "route", "days")] == [
        best[key] for key in ("cost", "route", "days")
    ]
    unbroken = "".join(line.strip() for line in lines)
    assert all(trip["route"] in unbroken for trip in trips)


@pytest.mark.parametrize("by", ["day", "order", "stop", "count"])
def test_a_narrow_terminal(cli, monkeypatch, by):
    monkeypatch.chdir(FARES.parent)
    monkeypatch.setattr("circumnav._cli.compare.width_of", lambda _: 56)
    words = ("LHR", "--flights", FARES.name, "--via", "Tokyo,Sydney,Auckland", "--by", by)
    *lines, _ = cli("compare", *words).out.splitlines()
    assert max(map(len, lines)) <= 56
    assert "LHR-NRT-SYD-AKL-LAX-LHR" in "".join(line.strip() for line in lines)


def test_the_plan_for_a_later_day_cannot_slip_into_next_year(cli, file):
    """With no years, `--depart 2027-03-05` alone would date the cheap way home in 2028."""
    table = "from,to,date,fare\n" + "\n".join(
        ["LHR,SIN,5 Mar,1", "SIN,LAX,8 Mar,1", "LAX,LHR,11 Mar,50", "LAX,LHR,2 Mar,1"]
    )
    text = cli("compare", "LHR", "--flights", file(table), "--depart=2027-03-01..", "--by=day").out
    assert cli(*command_in(text), "--json").trip["cost"] == 52


def test_the_plan_keeps_apart_two_stops_that_would_read_as_one(cli):
    stops = (
        "--via=Perth",
        "--via=Scotland",
        "--via=Tokyo,Lima",
        "--keep=Perth,Tokyo,Scotland,Lima",
    )
    words = command_in(cli("compare", "Doha", *stops, "--by=stop").out)
    assert words[2:] == ["--via", "Perth", "--via", "Scotland,Tokyo,Lima"]


def test_a_long_path_fits_too(cli, file):
    table = file(FARES.read_text(), "fares-" * 15 + ".csv")
    *lines, command = cli("compare", "LHR", "--flights", table, "--by=day").out.splitlines()
    assert max(map(len, lines)) <= 80
    assert str(table) in command


def test_the_sheet_and_the_map(cli, tmp_path):
    sheet, picture = tmp_path / "rows.csv", tmp_path / "best.svg"
    run = cli("compare", *DATED, "--by", "day", "--output", sheet, "--map", picture, "--json")
    with open(sheet, newline="") as file:
        saved = list(csv.DictReader(file))
    best = min(row["trip"]["cost"] for row in run.trip["rows"] if row["trip"])
    for line, row in zip(saved, run.trip["rows"], strict=True):
        trip = row["trip"]
        assert line["label"] == row["label"]
        cells = [line[title] for title in ("cost", "difference", "days", "route")]
        shown = trip and [trip["cost"], trip["cost"] - best, trip["days"], trip["route"]]
        assert cells == ([*map(str, shown)] if trip else ["", "", "", ""])
    assert f"fare {best} EUR" in picture.read_text()


def test_a_worksheet_gets_the_legs_of_every_row(cli, tmp_path):
    sheet = tmp_path / "fares.csv"
    words = ("LHR", "--via", "NRT,SYD,LAX", "--worksheet", sheet, "--per-km", "0.05", "--by=stop")
    assert "~" in cli("compare", *words).out
    with open(sheet, newline="") as file:
        listed = [(row["from"], row["to"]) for row in csv.DictReader(file)]
    trips = [row["trip"] for row in cli("compare", *words, "--json").trip["rows"] if row["trip"]]
    assert sorted(listed) == sorted({(x["from"], x["to"]) for trip in trips for x in trip["legs"]})


@pytest.mark.parametrize(
    ("by", "words", "reason"),
    [
        ("day", (*DATED, "--depart", "2027-03-24"), "the nearest date that has a trip"),
        ("day", (*DATED, "--depart", "2027-05-01.."), "no flight leaves LHR within --depart"),
        ("order", (*DATED, "--max-flights", "3"), "it needs at least 4 flights"),
        ("stop", (*DATED, "--max-flights", "2"), "it needs at least 4 flights"),
        ("count", (*DATED, "--max-flights", "2"), "it needs at least 3 flights"),
        ("count", ("LHR", "--via", "SYD,LAX", "--max-flights=2"), "it needs at least 3 flights"),
        ("count", ("LHR", "--via", "CDG,FRA"), "these places lie on one side of the globe"),
    ],
)
def test_no_row_has_a_trip(cli, tmp_path, by, words, reason):
    run = cli("compare", *words, "--by", by, "--output", tmp_path / "rows.csv")
    assert (run.status, reason in run.out) == (1, True)
    assert not (tmp_path / "rows.csv").exists()
    run = cli("compare", *words, "--by", by, "--json")
    result = json.loads(run.out)
    assert (run.status, reason in result["reason"]) == (1, True)
    assert all(row["trip"] is None for row in result["rows"])


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((*DATED,), "required: --by"),
        ((*DATED, "--by", "week"), "expected 'day', 'month', 'order', 'stop' or 'count'"),
        ((*DATED[:-1], "SYD", "--by", "day", "--ignore-dates"), "these flights have no dates"),
        (("LHR", "--via", "SYD,LAX", "--by", "day"), "--by day needs a table of dated fares"),
        ((*DATED, "--by", "order", "--in-order"), "--in-order, which fixes the order"),
        *(((*DATED[:3], "--by", by), "needs stops") for by in ("order", "stop", "count")),
        ((*DATED, "--by", "day", "--top", "3"), "--top is only for --by order"),
        ((*DATED, "--by", "order", "--top", "0"), "--top: found 0, expected an integer from 1"),
        ((*DATED, "--by", "order", "--keep", "SYD"), "only for --by stop and --by count"),
        ((*DATED, "--by", "stop", "--keep", "AKL"), "expected one of the stops: Tokyo or SYD:5-7"),
        ((*DATED, "--by", "stop", "--output", "rows.ics"), "expected .csv for a sheet"),
        ((*DATED, "--by", "stop", "--output", FARES), "this command reads it"),
    ],
)
def test_a_comparison_that_makes_no_sense(cli, words, message):
    assert message in cli("compare", *words).refusal()


def test_too_many_days_are_refused(cli, file):
    table = file("from,to,date,fare\nLHR,SIN,,1\nSIN,LAX,2027-01-01,1\nLAX,LHR,2031-01-01,1\n")
    message = cli("compare", "LHR", "--flights", table, "--by", "day").refusal()
    assert "days of leaving, expected at most 1,000; choose some with --depart" in message


@pytest.mark.filterwarnings("ignore::circumnav.InputWarning")
def test_the_function_gives_the_commands_rows(cli):
    rows = compare_trips(read_flights(FARES), "LHR", by="count", via=["Tokyo", "SYD:5-7"])
    assert rows.to_dict() == cli("compare", *DATED, "--by", "count", "--json").trip
    assert dict(rows)["2"] == rows[-1].trip == rows[1:][1][1]
    assert rows.best == rows[0]
    assert pickle.loads(pickle.dumps(rows)) == rows
    assert "Count  Fare EUR  Extra  Days" in str(rows)
    with pytest.raises(InputError, match="`by`: found 'days', expected 'day', 'month'"):
        compare_trips(read_flights(FARES), "LHR", by="days")


def test_a_notebook_and_a_terminal_keep_names_as_text():
    names = ["<b>home", "a & b\x1b[2J", "=x"]
    flights = [Flight(a, b, 2, laps=1) for a in names for b in names if a != b]
    rows = compare_trips(Network(flights, one_way=True), names[0], by="stop", via=names[1:])
    table = ElementTree.fromstring(rows._repr_html_())
    assert [cell.text for cell in table.iter("th")] == ["Stops", "Cost", "Extra", "Saves", "Route"]
    assert [cell.text for cell in table.findall("tbody/tr")[1]] == [
        *("all but a & b\ufffd[2J", "4", "best", "2", "<b>home-=x-<b>home")
    ]
    assert "\x1b" not in str(rows)


def test_progress_counts_the_rows():
    reports, network = [], read_flights(FARES)
    token = listener.set(lambda *report: reports.append(report))
    try:
        compare_trips(network, "LHR", by="day", via=["SYD"])
    finally:
        listener.reset(token)
    assert {one[1:] for one in reports if one[0] == "Comparing"} == {(n, 6) for n in range(6)}

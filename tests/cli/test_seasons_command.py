"""What the commands say of the weather."""

import csv
import re
import shlex
from pathlib import Path

from oracles import ROOT

JULY = "--via=Delhi,Bali,Lima", "--depart=2027-07-01", "--stay=30"


def test_the_page_on_the_seasons(cli):
    blocks = re.findall(r"```(?:sh|text)\n(.*?)```", (ROOT / "docs/seasons.md").read_text(), re.S)
    for command, shown in zip(blocks[::2], blocks[1::2], strict=True):
        out = cli(*shlex.split(command.replace("\\\n", ""))[1:]).out
        assert " ".join(shown.split()) in " ".join(out.split())
        assert out.count("not a forecast") == 1


def test_any_dated_trip_with_no_fares_shows_its_weather(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    out = cli("plan", "London", *JULY, "--output=trip.csv").out
    assert "36°, monsoon" in out
    assert "30 of your 90 nights are out of season" in out
    assert "use --seasons" in out
    first, *_ = csv.DictReader(Path("trip.csv").read_text(encoding="utf-8-sig").splitlines())
    assert first["weather"] == "36°, monsoon"
    assert "Weather" in cli("plan", "London", *JULY, "--ticket=star").out
    assert "seasons" not in cli("plan", "London", JULY[0], "--json").trip


def test_the_nights_that_are_left_are_named(cli):
    out = cli("plan", "London", *JULY, "--seasons", "--in-order").out
    assert "Delhi, 30 nights from 2027-07-02 to 2027-07-31: monsoon." in out


def test_json_has_the_climate_of_each_airport_of_each_stop(cli):
    trip = cli("plan", "London", *JULY, "--via=Thailand", "--season-price=1,000", "--json").trip
    seasons = trip["seasons"]
    assert (seasons["price"], trip["cost"]) == (1000, trip["km"])
    assert set(seasons["climate"]) == {"DEL", "DPS", "LIM", "BKK", "HKT"}
    assert [len(seasons["climate"]["DPS"][key]) for key in ("high", "rain")] == [12, 12]
    assert seasons["climate"]["DPS"]["off_season"] == [1, 2, 3, 12]


def test_a_worksheet_prices_a_night_in_its_currency(cli, tmp_path):
    sheet = tmp_path / "fares.csv"
    sheet.write_text("from,to,fare\nLHR,DEL,400 GBP\n")
    out = cli("plan", "London", *JULY, f"--worksheet={sheet}", "--season-price=12.50").out
    assert "was counted as 12.50 GBP" in out


def test_the_best_months_command_gives_its_trip(cli):
    words = "London", JULY[0], "--stay=40", "--seasons"
    *_, command = cli("compare", *words, "--by=month").out.splitlines()
    trip = cli(*shlex.split(command)[1:], "--json").trip
    assert trip in [
        row["trip"] for row in cli("compare", *words, "--by=month", "--json").trip["rows"]
    ]


def test_dated_fares_are_compared_by_month_but_cannot_follow_the_seasons(cli):
    words = "LHR", "--via=SYD", f"--flights={ROOT / 'examples/dated-fares.csv'}"
    march, *others = cli("compare", *words, "--by=month", "--json").trip["rows"]
    assert march == {"label": "2027-03", "trip": cli("plan", *words, "--json").trip}
    assert [row["trip"] for row in others] == [None] * 11
    assert "with dated fares" in cli("plan", *words, "--seasons").refusal()

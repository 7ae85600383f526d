"""The climate table, its neighbours, and the rules for a month that is out of season."""

import csv
import io
from statistics import median

import pytest
from oracles import ROOT, SHARED

from circumnav import Place, direct_flights, plan
from circumnav._places import climate, gazetteer
from circumnav._places.built_in import built_in_airport
from circumnav._places.off_season import reasons_at

with open(ROOT / "tests/inputs/seasons/months.tsv", encoding="utf-8") as file:
    MONTHS = list(csv.reader(file, delimiter="\t"))[1:]
STATIONS = SHARED / "reference/climate.csv"


def climate_of(code):
    return climate.climate_at(code, built_in_airport(code).place)


@pytest.mark.parametrize(("typed", "out", "within"), MONTHS)
def test_months_that_are_plainly_out_or_in(typed, out, within):
    for code in direct_flights([typed]).cities:
        assert not out or int(out) in climate_of(code).off_season
        assert int(within) not in climate_of(code).off_season


@pytest.mark.parametrize(
    ("code", "month", "reason"),
    [
        ("DEL", 7, "monsoon"), ("CUZ", 1, "very wet"), ("CAI", 7, "very hot"),
        ("DXB", 6, "very hot"), ("KEF", 1, "very cold"), ("HAV", 9, "hurricanes"),
        ("MNL", 8, "typhoons"), ("VLI", 2, "cyclones"),
        # Hot all year, in its dry season. Wet but mild. Out of the hurricanes' way.
        ("LIR", 3, ""), ("HND", 10, ""), ("AUA", 9, ""),
    ],
)  # fmt: skip
def test_reasons(code, month, reason):
    assert climate_of(code).reasons[month - 1] == reason


def test_a_place_that_is_wet_all_year_is_out_only_in_its_wettest_months():
    assert reasons_at(Place(110, 1), [31] * 12, [300] * 12) == ("",) * 12
    assert reasons_at(Place(110, 1), [31] * 12, [600] + [300] * 11) == ("monsoon",) + ("",) * 11


def test_each_row_is_whole_and_has_a_good_month():
    for code in climate._rows():
        high, rain, reasons = climate_of(code)
        assert len(high) == len(rain) == 12, code
        assert not all(reasons), code
        assert all(abs(high[month] - high[month - 1]) <= 14 for month in range(12)), code


def test_every_gateway_of_a_country_is_known():
    countries = (gazetteer._entry("country", row) for row in gazetteer._rows("country"))
    assert [code for one in countries for code in one.airports if not climate_of(code)] == []


def test_a_near_airport_lends_its_figures_only_at_a_like_height():
    assert climate_of("LGW") == climate_of("LHR")
    assert climate_of("BAG") is None  # Baguio is 1,300 m above Manila and Laoag.


def test_an_unknown_place_is_never_out_of_season_and_the_trip_says_so():
    airports = io.StringIO("code,lat,lon\nPOLE,-85,100\nFARM,19.1,72.9\n")
    via = ["POLE", "FARM", "HNL", "Lima"]
    trip = plan("LHR", via=via, airports=airports, depart="2027-07-01", stay=3).trip
    assert set(trip.seasons.climate) == {"FARM", "HNL", "LIM"}
    assert trip.seasons.nights_out == 3
    assert "The weather of POLE is unknown" in str(trip)


@pytest.mark.skipif(not STATIONS.exists(), reason="needs ../shared/reference")
def test_it_is_near_the_weather_stations():
    highs, rains = [], []
    with open(STATIONS, encoding="utf-8") as stations:
        for row in csv.DictReader(stations):
            if built_in_airport(row["airport"]) and (own := climate_of(row["airport"])):
                for errors, ours, theirs in ((highs, own.high, "high"), (rains, own.rain, "rain")):
                    pairs = zip(ours, row[theirs].split(), strict=True)
                    errors += (abs(one - float(other)) for one, other in pairs)
    assert len(highs) > 12 * 700
    assert median(highs) <= 1
    assert median(rains) <= 15

"""What names and codes mean."""

import io
import json

import airportsdata
import pytest
from place_helpers import all_entries

from circumnav import (
    InputError,
    InputWarning,
    cheapest_trip,
    check_itinerary,
    direct_flights,
    read_flights,
    why_no_trip,
)
from circumnav._places import gazetteer
from circumnav._places.built_in import built_in_airport
from circumnav._places.gazetteer import folded


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("Sydney", "SYD"), ("sydney, ca", "YQY"), ("Sydney (Nova Scotia)", "YQY"),
        ("London, Ontario", "YXU"), ("Portland (ME)", "PWM"), ("Santiago, Chile", "SCL"),
        ("BALI", "DPS"), ("Buenos Aires", "EZE"), ("sao paulo", "GRU"), ("São Paulo", "GRU"),
        ("Zürich", "ZRH"), ("München", "MUC"), ("Warszawa", "WAW"), ("Bombay", "BOM"),
        ("Krakow", "KRK"), ("St. Petersburg", "LED"), ("Panama City", "PTY"), ("Barcelona", "BCN"),
        ("Gatwick", "LGW"), ("Tokyo Haneda", "HND"), ("lima", "LIM"), ("nyc", "NYC"),
        ("BKK", "BKK"), ("EGLL", "LHR"), ("New York (EWR)", "EWR"),
    ],
)  # fmt: skip
def test_meanings(name, code):
    assert check_itinerary([name, "AKL"]).route[0] == code


def test_new_york_includes_newark():
    network = read_flights(io.StringIO("from,to\nLHR,NRT\nNRT,EWR\nEWR,LHR\n"))
    assert cheapest_trip(network, "LHR", via=["New York"]).via == ("EWR",)


@pytest.mark.parametrize(
    ("name", "codes"), [("Santiago", ("SCL", "SCQ")), ("Portland", ("PDX", "PWM"))]
)
def test_no_favourite_unless_the_table_serves_one(name, codes):
    def plan(*served):
        rows = "".join(f"LHR,SIN\nSIN,AKL\nAKL,{code}\n{code},LHR\n" for code in served)
        return cheapest_trip(read_flights(io.StringIO("from,to\n" + rows)), "LHR", via=[name])

    with pytest.raises(InputError, match=".*".join(codes)):
        plan(*codes)
    assert plan(codes[0]).via == codes[:1]


def test_one_message_lists_every_unknown_place(cli):
    message = cli("plan", "Xyzzy", "--via", "QQX,Sydny,QQY//QQZ").refusal()
    assert all(name in message for name in ("Xyzzy", "QQX", "Sydny", "QQY", "QQZ"))


def test_a_code_in_a_table_keeps_its_meaning():
    assert "LIMA" in read_flights(io.StringIO("from,to\nLHR,LIMA\n")).cities
    assert "LIM" in read_flights(io.StringIO("from,to\nSydney,Lima\n")).cities
    with pytest.warns(InputWarning, match="'Lima' as the code"):
        assert "LIMA" in read_flights(io.StringIO("from,to\nLHR,Lima\n")).cities


@pytest.mark.parametrize(
    ("old", "shown"),
    [
        ("SXF", "BER"),
        ("TSE", "NQZ"),
        ("KIV", "RMO"),
        ("FRU", "BSZ"),
        ("REP", "REP"),
        ("PNH", "PNH"),
    ],
)
def test_retired_codes(old, shown):
    with pytest.warns(InputWarning, match=f"{old} is a retired code"):
        assert check_itinerary(f"{old}-AKL").route[0] == shown


def test_our_index_reads_what_airportsdata_loads():
    for icao, row in list(airportsdata.load("ICAO").items())[::7]:
        airport = built_in_airport(row["iata"] or icao)
        assert airport == built_in_airport(icao)
        assert (airport.place.name, airport.place.zone) == (row["name"], row["tz"])
        assert airport.place.latitude == row["lat"] or row["iata"] in gazetteer.moved()


def test_every_city_can_be_found_by_its_name():
    for city in all_entries("city"):
        assert city in gazetteer.entries_named(city.name)
        assert folded(city.country)


def test_planning_with_no_file(cli):
    run = cli("plan", "London", "--via", "Tokyo,Sydney, AU,Lima,Cape Town")
    assert run.out.startswith("The shortest trip around the world from London, in straight lines")
    assert all(text in run.out for text in ("not known flights", "--flights", "Lima, Peru (LIM)"))
    trip = json.loads(cli("plan", "LHR", "--via", "SIN//BKK,LAX", "--in-order", "--json").out)
    assert (trip["route"], trip["flights"], trip["straight_lines"]) == (
        "LHR-SIN//BKK-LAX-LHR",
        3,
        True,
    )


def test_stops_that_allow_no_lap():
    reason = why_no_trip(direct_flights(["LHR", "JFK", "DEL"]), "LHR", via=["JFK", "DEL"])
    assert "none from 77°E east to 74°W; add a stop between 106°E and 103°W" in reason
    assert "near 120°E and near 120°W" in why_no_trip(direct_flights(["London"]), "London")


@pytest.mark.parametrize("words", ["--where a=b", "--minimize fare", "--airlines BA"])
def test_options_that_need_a_table(cli, words):
    assert cli("plan", "LHR", "--via", "SIN,LAX", *words.split()).refusal()


def test_an_unknown_code_gets_at_most_five_suggestions(cli):
    assert cli("plan", "LHR", "--via", "LHJ").refusal().count("(") == 5

"""`--routes` and `--overland`, as a traveller meets them."""

import csv
import json
import re
import shlex
from itertools import pairwise

import pytest
from oracles import INPUTS, ROOT
from real_oracle import along, km

from circumnav import Flight, InputError, Network, Place, plan

with (INPUTS / "overland/pairs.tsv").open() as file:
    PAIRS = [
        (row[0], row[1], row[2] == "yes") for row in list(csv.reader(file, delimiter="\t"))[1:]
    ]
# Model-labelled.
BY_LAND = """
CPH-HAM CPH-GOT DUB-BFS HND-CTS KIX-FUK PEN-SIN HKT-BKK MFM-CAN BAH-DMM IST-SOF SAW-ESB GIB-AGP
BKI-BWN DIL-KOE ANC-SEA YHZ-YUL IGR-IGU UIO-BOG GYE-LIM NBO-JRO LVI-BBK TLV-AMM DXB-MCT DBV-SPU
PNH-SGN PER-SYD JFK-BOS
"""
NOT_BY_LAND = """
AGP-TNG MAD-CMN DPS-SUB WLG-CHC MEL-HBA LHR-DUB BCN-PMI NAP-PMO BKK-USM KUL-LGK CEB-DGT HEL-TLL
HEL-ARN ICN-CJU DAR-ZNZ YVR-YYJ CAN-HAK CUN-CZM MIA-CUN LAP-MZT ATH-ADB FIH-BZV NCE-AJA CDG-CAY
JNU-ANC MAO-BEL BOG-LET KTM-LUA POM-LAE YWG-YYQ ANC-OME GEO-PBM GOH-JAV BVB-BSB ICN-FNJ BEY-TLV
EVN-IST ATQ-LHE ASM-ADD HEL-LED RGN-BKK KGD-SVO DEL-LXA
"""
PAIRS += [(*pair.split("-"), True) for pair in BY_LAND.split()]
PAIRS += [(*pair.split("-"), False) for pair in NOT_BY_LAND.split()]
GAP_YEAR = "Thailand,Vietnam,Bali,Australia"


@pytest.mark.parametrize(("start", "end", "is_by_land"), PAIRS)
def test_who_can_go_by_land(start, end, is_by_land):
    via = ["KEF", start, end, "MLE", "NAN", "IPC"]
    trip = plan("RUN", via=via, in_order=True, overland=9000, minimize="flights").trip
    assert any(leg.surface for leg in trip.legs) == is_by_land


def test_the_limit_is_on_the_distance_between_the_airports():
    def flights(most_km):
        return plan("LHR", via=["KUL", "SIN", "SYD", "LAX"], overland=most_km).trip.flights

    assert 297 < km("KUL", "SIN") < 298
    assert (flights(297), flights(298), flights("1,000 km")) == (5, 4, 4)


@pytest.mark.parametrize("typed", ["far", "-1", "0.5", "500 miles", "20001"])
def test_a_bad_limit_is_refused(cli, typed):
    assert "whole kilometres" in cli("plan", "LHR", f"--overland={typed}").refusal()


def test_a_kilometre_overland_counts_half(cli):
    words = "plan", "LHR", "--via=SIN,Australia:60,LAX", "--overland=0"
    trip, text = cli(*words, "--json").trip, cli(*words).out
    flown = along(km, ("LHR", "SIN", "PER")) + along(km, ("BNE", "LAX", "LHR"))
    assert trip["route"] == "LHR-SIN-PER//BNE-LAX-LHR"
    assert trip["km_flown"] == pytest.approx(flown)
    assert trip["km"] == pytest.approx(flown + km("PER", "BNE"))
    assert trip["cost"] == pytest.approx(flown + km("PER", "BNE") / 2)
    assert f"{flown:.1f} km flown" in text
    assert "counts half" in text


def test_a_country_is_crossed_at_100_km_a_night():
    def route(nights):
        return plan("LHR", via=["SIN", f"Australia:{nights}", "LAX"], overland=0).trip.route

    assert 3600 < km("PER", "BNE") < 3700
    assert route("37+")[2:4] == ("PER", "BNE") != route("36-90")[2:4]


def test_home_is_left_by_air():
    trip = plan("Paris", via=["Brussels", "Tokyo", "Los Angeles"], overland=800).trip
    assert trip.flights == len(trip.legs)


def test_each_stop_along_the_ground_has_its_nights(cli, tmp_path):
    sheet, calendar = tmp_path / "trip.csv", tmp_path / "trip.ics"
    via = "--via=Bangkok:2-9,Vientiane:3@2027-03-10,Hanoi:4,Sydney:1,Lima:1"
    words = "plan", "LHR", via, "--in-order", "--overland=800", "--depart=2027-03-01", "--json"
    legs = cli(*words, "--output", sheet, "--output", calendar).trip["legs"]
    assert [leg["nights"] for leg in legs[:3]] == [13, None, None]
    assert [tuple(leg["stay"].values()) for leg in legs[:3]] == [
        ("Bangkok", 6, "2027-03-02"),
        ("Vientiane", 3, "2027-03-08"),
        ("Hanoi", 4, "2027-03-11"),
    ]
    rows = list(csv.DictReader(sheet.read_text("utf-8-sig").splitlines()))
    assert (rows[1]["depart"], rows[1]["nights"]) == ("2027-03-08", "3")
    assert "Vientiane (VTE) on 2027-03-08" in calendar.read_text().replace("\n ", "")


def test_a_stop_with_no_flights_may_lie_between_two_others(plan_on):
    table = "from,to,fare\nLHR,BKK,1\nHAN,LAX,1\nLAX,LHR,1\n"
    run = plan_on(table, "--via=Bangkok,Laos,Hanoi", "--overland=800")
    assert run.trip["route"] == "LHR-BKK//VTE//HAN-LAX-LHR"
    run = plan_on(table, "--via=Bangkok,Laos,Hanoi", "--overland=500")
    assert "Laos cannot be reached or left" in json.loads(run.out)["reason"]
    run = plan_on(table, "--via=Bangkok,Laos,Hanoi", "--overland=800", "--avoid=VTE")
    assert "Laos cannot be reached or left" in json.loads(run.out)["reason"]


def test_a_free_way_overland_does_not_zigzag():
    line = ["SIN", "KUL", "PEN", "HDY", "URT", "BKK", "CNX"]
    rows = [
        {"from": a, "to": b, "fare": 1} for a, b in (("LHR", "SIN"), ("CNX", "LAX"), ("LAX", "LHR"))
    ]
    trip = plan("LHR", via=sorted(line), flights=rows, overland=2000).trip
    assert list(trip.route[1:-2]) == line


def test_a_place_that_we_do_not_know_is_never_joined():
    places = {"H": Place(0, 50), "BKK": Place(100.75, 13.68), "VTE": Place(102, 9), "L": -118}
    flights = [Flight(*ends, 1) for ends in pairwise(["H", "BKK", "VTE", "L", "H"])]
    result = plan("H", via=["BKK", "VTE"], flights=Network(flights, places=places), overland=800)
    assert result.trip.flights == 4
    assert any("VTE is not an airport that we know" in note for note in result.notes)
    with pytest.raises(InputError, match="no places"):
        plan("H", flights=Network([Flight("H", "H", 1, laps=1)]), overland=800)


@pytest.mark.parametrize(
    ("stretch", "nights"),
    [
        ("Hanoi:10//Bangkok:4", 14),
        ("Hanoi (1 week) // Vientiane:3 // Bangkok (4)", 14),
        ("Hanoi:10-12//Vientiane//Bangkok:4+@2027-03-30", 29),
        ("Hanoi:10//Bangkok", 10),
        ("Hanoi//Bangkok:4", 4),
    ],
)
def test_the_nights_of_a_stretch_add_up(cli, stretch, nights):
    words = f"--via={stretch},Sydney,Lima", "--in-order", "--depart=2027-03-01", "--json"
    assert cli("plan", "Paris", *words).trip["legs"][0]["nights"] == nights


def test_connections_are_called_likely_wherever_they_show(cli, tmp_path):
    files = [tmp_path / f"trip.{kind}" for kind in ("csv", "ics", "svg", "geojson")]
    words = "London", "--via=Sydney,Cusco", "--routes", "--depart=2027-03-01"
    text = cli("plan", *words, f"--output={files[0]}", f"--map={files[2]}").out
    cli("plan", *words, f"--output={files[1]}", f"--map={files[3]}")
    compared = cli("compare", *words, "--by=order").out
    assert all("likely" in one.lower() for one in (text, *(path.read_text() for path in files)))
    assert "August 2021" in text
    assert "August 2021" in compared
    trip = cli("plan", *words, "--json").trip
    assert (trip["likely_routes"], trip["straight_lines"]) == ("2021-08", False)


def test_a_ticket_counts_each_connection_and_checks_no_airline(cli):
    words = "plan", "London", "--via=Tokyo,Sydney,Cusco", "--routes", "--ticket=oneworld"
    trip = cli(*words, "--json").trip
    assert trip["ticket"]["segments"] == sum(1 + len(leg["via"]) for leg in trip["legs"]) > 4
    assert "Airlines were not checked" in cli(*words).out


@pytest.mark.parametrize(("stop", "avoid"), [("KBP", []), ("IPC", ["SCL"]), ("EGLF", [])])
def test_no_place_is_forbidden(stop, avoid):
    result = plan("Tokyo", via=[stop], routes=True, avoid=avoid)
    assert {code for leg in result.trip.legs for code in leg.via}.isdisjoint(avoid)
    assert any("nearest hubs" in note for note in result.notes)


def test_war_has_closed_some_routes():
    assert plan("London", via=["Moscow", "Tokyo"], in_order=True, routes=True).trip.legs[0].via


def test_no_connection_is_in_a_country_to_avoid():
    trip = plan("London", via=GAP_YEAR.split(","), routes=True, avoid=["USA", "Canada"]).trip
    longitudes = [one.end.longitude for leg in trip.legs for one in leg._segments]
    latitudes = [one.end.latitude for leg in trip.legs for one in leg._segments]
    assert trip.laps
    assert not any(
        -160 < east < -60 and north > 26 for east, north in zip(longitudes, latitudes, strict=True)
    )


@pytest.mark.parametrize(
    ("words", "says"),
    [(["--flights=t.csv"], "with --flights"), (["--airlines=BA"], "knows no airlines")],
)
def test_what_routes_cannot_go_with(cli, words, says):
    assert says in cli("plan", "LHR", "--via=SYD", "--routes", *words).refusal()


def test_the_note_says_which_option_would_help(cli):
    def tried(via):
        lines = cli("plan", "London", f"--via={via}").out.partition("Try:")[2]
        return "--routes" in lines, "--overland 800" in lines

    assert tried("Singapore,Sydney,Los Angeles") == (False, False)
    assert tried("Singapore,Sydney,Cusco") == (True, False)
    assert tried("Singapore,Kuala Lumpur,Sydney,Los Angeles") == (False, True)
    assert "With --routes there is a trip" in cli("plan", "London", f"--via={GAP_YEAR}").out


@pytest.mark.slow
def test_a_worksheet_prices_the_long_way_round_in_pieces_and_no_way_overland():
    fares, via = {}, ["Thailand:20", "Laos", "Bali", "Australia:60"]
    first = trip = plan("London", via=via, routes=True, overland=800, fares=fares).trip
    assert first.route == plan("London", via=via, routes=True, overland=800).trip.route
    assert len(first.to_price) == first.flights + 1
    while trip.to_price:
        for leg in trip.to_price:
            assert leg.degrees < 180
            assert not leg.surface
            assert (leg.origin, leg.destination) not in fares
            fares[leg.origin, leg.destination] = 50 + round(leg.km / 20)
        trip = plan("London", via=via, routes=True, overland=800, fares=fares).trip
    flown = [leg for leg in trip.legs if not leg.surface]
    assert trip.laps
    assert trip.cost == sum(fares[leg.origin, leg.destination] for leg in flown)
    assert all(fares[leg.origin, leg.destination] == 50 + round(leg.km / 20) for leg in flown)


def test_the_docs_show_what_is_printed(cli):
    command, shown = re.findall(r"```\w+\n(.*?)```", (ROOT / "docs/routes.md").read_text(), re.S)
    assert shown in cli(*shlex.split(command.replace("\\\n", ""))[1:]).out


@pytest.mark.slow
def test_a_long_list_has_its_fewest_flights():
    wish = json.loads((INPUTS / "calendar/lists.json").read_text(encoding="utf-8"))[3]
    asked = {"via": wish["stops"], "overland": 800}
    fewest = plan(wish["home"], minimize="flights", **asked).trip
    assert fewest.flights <= plan(wish["home"], **asked).trip.flights < len(wish["stops"]) - 5

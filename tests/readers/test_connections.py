"""Rows with connections, as tables write them and as a trip shows them."""

import json
import re
from itertools import pairwise

import pytest

from circumnav import check_itinerary

REST = "SIN,LAX,,{0},500\nLAX,LHR,Nonstop,{0},350\n"


def table(cell, header="via", airline="BA"):
    return f'from,to,{header},airline,fare\nLHR,SIN,"{cell}","{airline}",400\n' + REST.format("BA")


@pytest.mark.parametrize(
    ("cell", "via"),
    [
        *((cell, ["DOH"]) for cell in [
            "DOH", "doh", "OTHH", "LHR-DOH-SIN", "LHR → DOH → SIN", "2h 10m in DOH", "Doha",
            "Doha, Qatar", "Hamad International Airport (DOH)", "1 stop DOH", "DOH (2h 10m)",
            "1 stop in Doha (2h10)", "2H 10M IN DOH", "LHR-DOH||DOH-SIN", "London, Doha",
            "Layover (1 of 1) is a 2 hr layover at Hamad International Airport in Doha.",
        ]),
        *((cell, ["DXB", "BKK"]) for cell in [
            "DXB, BKK", "DXB-BKK", "DXB BKK", "DXB/BKK", "dxb-bkk", "['DXB', 'BKK']",
            "1 hr 5 min DXB; 2 hr BKK", "via Dubai and Bangkok",
        ]),
        *((cell, []) for cell in ["", "-", "0", "direct", "None", "[]", "LHR-SIN"]),
    ],
)  # fmt: skip
def test_cells(plan_on, cell, via):
    run = plan_on(table(cell))
    assert (run.trip["legs"][0]["via"], run.err) == (via, "")


@pytest.mark.parametrize("header", ["Layovers", "stops", "connection_airports", "route", "Escalas"])
def test_headers(plan_on, header):
    assert plan_on(table("DOH", header)).trip["legs"][0]["via"] == ["DOH"]


def test_a_column_for_each_connection(plan_on):
    text = "from,to,stop 1,stop 2,fare\nLHR,AKL,DOH,SIN,1\nAKL,LHR,LAX,nan,1\n"
    assert [leg["via"] for leg in plan_on(text).trip["legs"]] == [["DOH", "SIN"], ["LAX"]]


@pytest.mark.parametrize(
    "route", ["LHR-DOH-SIN", "LHR - DOH - SIN", "LHR/DOH/SIN", "LHR-SIN via DOH"]
)
def test_routes(plan_on, route):
    trip = plan_on(f"route,fare\n{route},1\nSIN-LAX,1\nLAX-LHR,1\n").trip
    assert trip["legs"][0]["via"] == ["DOH"]


@pytest.mark.parametrize("cell", ["1 stop", "2", "2 stops: DOH", "Expedia", "DOH, then a bus"])
def test_connections_that_are_not_named(plan_on, cell):
    assert re.search("'via'.*path is assumed", plan_on(table(cell)).err)


def test_a_route_and_a_column_that_both_name_them(plan_on):
    text = "route,via,fare\nLHR-DOH-SIN-AKL,DOH SIN,1\nAKL-LHR,LAX,1\n"
    assert [leg["via"] for leg in plan_on(text).trip["legs"]] == [["DOH", "SIN"], ["LAX"]]


def test_an_unknown_connection(plan_on):
    text = table("DOH, QQQ") + "LHR,SIN,DOH,BA,450\n"
    assert "line 2: unknown airport 'QQQ'" in plan_on(text).refusal()
    assert plan_on(text, "--skip-unknown").trip["cost"] == 1300
    assert plan_on(text, "--column", "via=").trip["cost"] == 1250


def test_the_geometry_is_that_of_the_segments(plan_on, tmp_path):
    text = 'from,to,via,fare\nLHR,AKL,"HEL,LAX",1\nAKL,LHR,SIN,1\n'
    trip = plan_on(text, "--map", "trip.geojson").trip
    flown = check_itinerary("LHR-HEL-LAX-AKL-SIN-LHR").to_dict()
    for key in ("km", "laps", "degrees_east", "degrees_west"):
        assert trip[key] == pytest.approx(flown[key])
    assert (trip["flights"], trip["legs"][0]["direction"]) == (2, "west")
    lines = json.loads((tmp_path / "trip.geojson").read_text())["features"][2]["geometry"]
    points = [point for line in lines["coordinates"] for point in line]
    assert any(point == pytest.approx([-118.4, 33.9], abs=0.1) for point in points)
    assert all(abs(a[1] - b[1]) < 2 for a, b in pairwise(points))
    plan_on(text, "--map", "trip.svg")
    assert (tmp_path / "trip.svg").read_text().count("marker connection") == 3


def test_the_itinerary_shows_them(cli, file):
    out = cli("plan", "LHR", "--flights", file(table("DOH"))).out
    assert re.search("LHR +SIN +DOH", out)
    assert out.rstrip().endswith("P=LHR-DOH-SIN-LAX-LHR")


def test_an_estimated_arrival_follows_them(plan_on):
    text = "from,to,via,date,fare\nLHR,JFK,{},2027-03-01,1\nJFK,LHR,NRT,2027-03-09,1\n"
    arrivals = [plan_on(text.format(via)).trip["legs"][0]["arrive"] for via in ("", "JNB")]
    assert arrivals == ["2027-03-01", "2027-03-02"]


def test_a_connection_is_no_stop_but_can_be_avoided(plan_on):
    assert plan_on(table("DOH"), "--via", "DOH").status == 1
    assert plan_on(table("DOH"), "--avoid", "Doha").status == 1
    assert plan_on(table("Bangkok"), "--avoid", "DMK").status == 1
    assert plan_on(table("BKK"), "--avoid", "DMK").status == 0


def test_a_row_is_one_flight(plan_on):
    assert "takes off 4 times" in plan_on(table("DOH"), "--max-flights", "3").err
    assert not plan_on(table(""), "--max-flights", "3").err


@pytest.mark.parametrize(
    "cell", ["QR, BA", "QR/BA", "QR + BA", "['QR', 'BA']", "QR BA", "Qatar (QR), BA"]
)
def test_a_row_needs_all_its_airlines(plan_on, cell):
    assert plan_on(table("DOH", airline=cell), "--airlines", "BA,QR").status == 0
    assert plan_on(table("DOH", airline=cell), "--airlines", "BA").status == 1

"""Itineraries as people post them."""

import json
import subprocess
import sys

import pytest

from circumnav import InputError, check_itinerary


@pytest.mark.parametrize(
    ("text", "route"),
    [
        ("LHR xDOH SYD oLAX LHR", "LHR-DOH-SYD-LAX-LHR"),
        ("London (start) - Tokyo (3 nights) - LAX (Transit) - London", "LHR-NRT-LAX-LHR"),
        ("LHR-AKL (via DOH, SIN)-LHR (via Los Angeles)", "LHR-DOH-SIN-AKL-LAX-LHR"),
        ("LHR (via SIN) AKL (via LAX) - LHR", "LHR-SIN-AKL-LAX-LHR"),
        ("LHR, AKL (via SIN), HNL, LHR (via LAX)", "LHR-SIN-AKL-HNL-LAX-LHR"),
        ("LHR-DEL-surface-BOM-SYD", "LHR-DEL//BOM-SYD"),
        ("London to Delhi, overland to Mumbai", "LHR-DEL//BOM"),
        ("LHR-DEL, DEL-BOM (surface), BOM-SYD", "LHR-DEL//BOM-SYD"),
        ("LHR-NRT/HND-SIN", "LHR-NRT//HND-SIN"),
        ("LHR/NRT/SIN", "LHR-NRT-SIN"),
        ("LHR DOH transit SYD X LAX", "LHR-DOH-SYD-LAX"),
        ("LHR-SIN [see Anna, two days]-SYD (by train to the hills)-LAX", "LHR-SIN-SYD-LAX"),
        ("LHR-(DEL-BOM by train)-SYD", "LHR-DEL//BOM-SYD"),
        ("lhr-x/doh-syd", "LHR-DOH-SYD"),
        ("LHR BA X/DOH QR SYD /- MEL QF93 LAX", "LHR-DOH-SYD//MEL-LAX"),
        ("LHR-(SQ)-SIN (UA 38) LAX", "LHR-SIN-LAX"),
        ("LHR to SIN, SIN to LAX", "LHR-SIN-LAX"),
        ("1. LHR - SIN\n2. SIN - BKK\n3. HKG - LAX", "LHR-SIN-BKK//HKG-LAX"),
        ("- LHR → SIN\n- SIN → LAX", "LHR-SIN-LAX"),
        ("LHR-SIN; SIN-LAX", "LHR-SIN-LAX"),
        ("LHR, SIN, LAX", "LHR-SIN-LAX"),
        ("LHR-SIN BKK-LAX", "LHR-SIN-BKK-LAX"),
        ("LHR-SIN,SYD,LAX-JFK", "LHR-SIN-SYD-LAX-JFK"),
        ("LHR to SYD via SIN", "LHR-SIN-SYD"),
        ("GRU-via-LIM", "GRU-VIA-LIM"),
        ("London Hong Kong Los Angeles Rio de Janeiro", "LHR-HKG-LAX-GIG"),
        ("LONDON-LOS ANGELES-PORT-AU-PRINCE", "LHR-LAX-PAP"),
        ("Seattle, Washington, Sydney, CA", "SEA-IAD-YQY"),
        ("Warsaw (WAW) > Tokyo (HND) > Lima.", "WAW-HND-LIM"),
        ("Warsaw-London (LGW)", "WAW-LGW"),
        ("LHR-SIN-LAX-LGW", "LHR-SIN-LAX-LGW//LHR"),
        ("http://www.gcmap.com/mapui?DU=mi&P=lhr-sin%2C+bkk-lax&MS=wls", "LHR-SIN//BKK-LAX"),
        (["London", "BKK//SIN", "LAX"], "LHR-BKK//SIN-LAX"),
    ],
    ids=str,
)
def test_forms(text, route):
    assert check_itinerary(text).to_dict()["route"] == route


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("LHR-SYD via SIN-LAX", "the order flown"),
        ("LHR-DEL (overland)-BOM", "the way there or on"),
        ("LHR-QQX-SIN-QQZ", "QQX.*QQZ"),
        ("LHR-SIN-BA", "'BA'"),
        ("LHR LHR", "at least two"),
        ("", "at least two"),
        ("LHR-Santiago", "could be"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        check_itinerary(text)


@pytest.mark.parametrize(
    ("cities", "laps"),
    [
        ("Warsaw, Moscow, Tokyo, Los Angeles, New York, Warsaw", 1),
        ("Warsaw, Moscow, Tokyo, Los Angeles, Miami, Cairo, Dublin, Warsaw", 1),
        ("Warsaw, Moscow, Singapore, Los Angeles, Miami, Cairo, Delhi, Sydney, Buenos Aires,"
         " Johannesburg, Warsaw", 2),
        ("Warsaw, Moscow, Singapore, Los Angeles, Miami, Cairo, Johannesburg, Buenos Aires,"
         " Sydney, Delhi, Kiev, Warsaw", 0),
    ],
)  # fmt: skip
@pytest.mark.parametrize("joint", [", ", "-", " "])
def test_the_itineraries_of_the_statement(cities, laps, joint):
    trip = check_itinerary(cities.replace(", ", joint))
    assert (trip.laps, len(trip.legs), trip.to_dict()["closed"]) == (laps, cities.count(","), True)


@pytest.mark.parametrize("route", ["LHR-BKK//SIN-LAX-LGW", "LHR//CDG-SIN//KUL//BKK-LAX-LHR"])
def test_our_own_link_reads_back(cli, route):
    link = cli("check", route).out.split()[-1]
    assert check_itinerary(link) == check_itinerary(route)


def test_miles(cli):
    trip = json.loads(cli("check", "LHR-JFK", "--json").out)
    assert trip["miles"] == pytest.approx(trip["km"] / 1.609344)
    assert f"{trip['miles']:.0f} miles" in cli("check", "LHR-JFK").out


@pytest.mark.parametrize("words", [[], ["-"]])
def test_standard_input(words):
    command = [sys.executable, "-m", "circumnav", "check", *words]
    done = subprocess.run(
        command, input="LHR\r\nSIN\r\nLAX\r\nLHR\r\n".encode("utf-16"), capture_output=True
    )
    assert done.stdout.startswith(b"Yes")

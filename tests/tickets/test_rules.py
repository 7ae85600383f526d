"""What each ticket's rules say of a route. README.md describes routes.tsv."""

import csv
import pickle
from pathlib import Path

import pytest

from circumnav import InputError, InputWarning, check_itinerary, read_flights
from circumnav._places import gazetteer
from circumnav._places.built_in import iata_airports
from circumnav._tickets.geography import point_of

OPENFLIGHTS = Path(__file__).parents[3] / "shared" / "openflights"

with Path(__file__).with_name("routes.tsv").open() as routes_file:
    ROUTES = list(csv.DictReader(routes_file, delimiter="\t"))


def verdict_on(route, ticket="oneworld", **options):
    return check_itinerary(route, ticket=ticket, **options).ticket


def clauses(findings):
    return " ".join(sorted({finding.clause for finding in findings}))


@pytest.mark.parametrize("row", ROUTES, ids=lambda row: row["route"])
def test_it_agrees_with_airlines_forums_and_validators(row):
    verdict = verdict_on(row["route"], row["ticket"])
    assert verdict.valid == (row["verdict"] == "valid")
    for alternatives in filter(None, row["clauses"].split(",")):
        assert {*clauses(verdict.broken).split()} & {*alternatives.split("|")}
    assert verdict.route == row["route"]


@pytest.mark.parametrize(
    ("route", "broken", "doubts"),
    [
        ("SIN-EWR-LHR-SIN", "", ""),
        ("LHR-JFK-NRT-DOH-SIN-LHR", "4(b) 4(e)", ""),
        ("LHR-JFK-NRT-MAD", "4(c)", ""),
        ("LHR-JFK-NRT-MAD//LHR", "4(c)", ""),
        ("JFK-LHR-NRT-SFO//JFK", "", ""),
        ("HKG-LHR-JFK-PEK", "", ""),
        ("SIN-LHR-JFK-KUL", "", ""),
        ("DEL-LHR-JFK-MLE", "", ""),
        ("DEL-LHR-JFK-CMB", "4(c)", ""),
        ("CMN-JFK-NRT-NBO", "4(c)", ""),
        ("LHR-JFK-NRT-xLGW-EDI-LHR", "4(d)", ""),
        ("JFK-LHR-NBO-MAD-NRT-JFK", "", ""),
        ("JFK-LHR-NBO-JNB-MAD-NRT-JFK", "4(e)", ""),
        ("JFK-LHR-JNB-DOH-NRT-JFK", "", ""),
        ("JFK-MEX-xDFW-xMIA-LHR-NRT-JFK", "", ""),
        ("JFK-MEX-xDFW-MIA-LHR-NRT-JFK", "4(f)", ""),
        ("JFK-xYYZ-LHR-NRT-LAX-MEX-JFK", "4(f)", ""),
        ("JFK-YYZ-ORD-LHR-NRT-xYVR-JFK", "", ""),
        ("JFK-MEX-xDFW-SJO-xMIA-LHR-NRT-JFK", "4(f)", ""),
        ("LHR-JFK-xHKG-PEK-xHKG-SYD-xHKG-BKK-xHKG-DEL-xHKG-LHR", "4(f) 4(h)", ""),
        ("SYD-HKG-LHR//JFK-LAX-SYD", "", ""),
        ("SYD-HKG-LHR//JFK-LAX//AKL-SYD", "4(g)", ""),
        ("LHR-JFK//BOS-JFK//BOS-NRT-LHR", "", ""),
        ("LHR-JFK-BOS-EWR-BOS-NRT-LHR", "4(i)", ""),
        ("LHR BA JFK EK NRT JL LHR", "4(j)", ""),
        ("LHR BA JFK QF SYD JQ SIN BA LHR", "", "4(j)"),
        ("LHR-MIA-HAV-MEX-NRT-LHR", "", ""),
        ("LHR BA MIA AA HAV IB MEX JL NRT JL LHR", "15", ""),
        ("LHR-NRT-ANC-SEA-FAI-LHR", "", "4(k)"),
        ("LHR-SIN-PER-SYD-DRW-BNE-LAX-LHR", "", "4(l)"),
        ("LHR-NRT-GUM-SYD-LAX-LHR", "", ""),
        ("LHR-NRT-GUM-LAX-LHR", "", "0"),
        ("LHR-NRT-SYD-GUM-AKL-LAX-LHR", "4(e)", "4(e)"),
        ("JFK-SJU-MIA-LHR-NRT-JFK", "4(f)", "4(f)"),
        ("LHR-JFK-NRT-FCO//MXP-MAD-LHR", "", "8"),
        ("LHR-JFK-NRT-CDG//ORY-MAD-LHR", "", ""),
        ("LHR-xJFK-HKG//BKK-LHR", "8", "8"),
    ],
)
def test_oneworld(route, broken, doubts):
    verdict = verdict_on(route)
    assert (clauses(verdict.broken), clauses(verdict.doubts)) == (broken, doubts)


@pytest.mark.parametrize(
    ("route", "broken", "doubts"),
    [
        ("FRA LH SIN QF LAX UA FRA", "1.1", ""),
        ("JFK-YYZ-HAV-FRA-SIN-JFK", "1.3", ""),
        ("FRA LH HAV UA IAH UA NRT NH FRA", "1.3", ""),
        ("FRA-xSIN-LAX-FRA", "3.2.2", ""),
        ("FRA-IST//CAI-SIN-LAX-FRA", "3.1.5", ""),
        ("FRA-CAI//DEL-NRT-LAX-FRA", "", "3.1.5"),
        ("FRA-NRT-LAX-SFO-DEN-ORD-IAD-FRA", "", ""),
        ("FRA-NRT-LAX-SFO-DEN-ORD-IAD-BOS-FRA", "3.2.4", ""),
        ("JFK-FRA-NRT-LAX-SFO-DEN-ORD-JFK", "3.2.5", ""),
        ("JFK-FRA-NRT-ANC-SFO-DEN-ORD-JFK", "", "3.2.5"),
        ("JFK-xBOS-xIAD-xORD-xDEN-xIAH-xSFO-NRT-FRA-JFK", "3.2.6", ""),
        ("FRA-NRT//KIX-ICN//PUS-PEK//PVG-BKK//SIN-LAX//YVR-YYZ//YUL-FRA", "3.3.1", ""),
    ],
)
def test_star(route, broken, doubts):
    verdict = verdict_on(route, "star")
    assert (clauses(verdict.broken), clauses(verdict.doubts)) == (broken, doubts)


def test_a_broken_rule_has_its_clause_its_legs_and_a_sentence():
    verdict = verdict_on("LHR-DEL-BKK-SIN-HKG-PEK//PVG-NRT-LAX-LHR")
    (broken,) = verdict.broken
    assert str(broken) == "4(h): 5 flights within Asia, and 4 are allowed"
    assert broken.legs == (2, 3, 4, 5, 7)
    assert (verdict.segments, verdict.stopovers) == (9, 7)
    assert verdict.flights_within == {"Europe/Middle East": 0, "Asia": 5, "North America": 0}


@pytest.mark.parametrize(
    ("route", "ticket", "tier"),
    [
        ("LHR-NRT-JFK-LHR", "oneworld", 3),
        ("LHR-SYD-LAX-LHR", "oneworld", 4),  # The flight to Sydney counts as passing Asia.
        ("LHR-JNB-SIN-SYD-SCL-JFK-LHR", "oneworld", 6),
        ("FRA-SIN-NRT-JFK-FRA", "star", 26_000),
        ("NRT-SIN-FRA-JFK-NRT", "star", 29_000),  # Special fares are not sold in Japan.
        ("FRA-NRT-JFK-FRA", "star", 29_000),  # They need three stopovers.
        ("FRA-JNB-SIN-SYD-LAX-GRU-FRA", "star", 39_000),
        ("FRA-JNB-NRT-SYD-YVR-EZE-JFK-FRA", "star", None),
    ],
)
def test_the_tier(route, ticket, tier):
    assert verdict_on(route, ticket).tier == tier


def test_miles_near_the_edge_of_a_band_raise_a_doubt():
    verdict = verdict_on("JFK-xGVA-CMN//GVA-FCO//MXP-ZRH-DXB-xSIN-KCH//KUL-SIN-SFO-JFK", "star")
    assert verdict.valid
    assert [doubt.clause for doubt in verdict.doubts] == ["2.1"]
    assert 25_740 <= verdict.miles <= 26_000


@pytest.mark.parametrize(
    ("route", "unchecked", "lacking"),
    [
        ("LHR-NRT-JFK-LHR", "4(j) 7", "airlines"),
        ("JFK-LHR-NRT-JFK", "4(j) 6 7", "airlines"),
        ("LHR-NRT-HAV-LHR", "15 4(j) 7", "airlines"),
        ("LHR BA NRT JL JFK BA LHR", "4(j) 7", "codeshare"),
    ],
)
def test_it_says_what_it_could_not_check(route, unchecked, lacking):
    verdict = verdict_on(route)
    assert clauses(verdict.unchecked) == unchecked
    assert lacking in verdict.unchecked[0].text


@pytest.mark.parametrize(
    "route",
    [
        "LHR-xDOH-SYD-LAX-LHR",
        "LHR X/DOH SYD O/LAX LHR",
        "lhr-xdoh-syd-lax-lhr",
        "LHR-XDOH-SYD-oLAX-LHR",
        "LHR QR X/DOH QR SYD QF LAX BA LHR",
        "LHR,xDOH,SYD,LAX,LHR",
        "LHR-xDOH DOH-SYD SYD-LAX LAX-LHR",
        "LHR-DOH (transit)-SYD (3 nights)-LAX (stopover)-LHR",
        "LHR-DOH (3 hours)-SYD (30 hours)-LAX (2 days layover)-LHR",
        "LHR via DOH SYD LAX LHR",
        "LHR-SYD (via DOH), SYD-LAX, LAX-LHR",
        "London - X/Doha - Sydney - Los Angeles - London",
        "xLHR-xDOH-SYD-LAX-xLHR",
        ["LHR", "xDOH", "SYD", "LAX", "LHR"],
        ["London", "X/Doha", "Sydney", "LAX", "LHR"],
    ],
)
def test_every_way_to_mark_a_transfer(route):
    assert verdict_on(route).route == "LHR-xDOH-SYD-LAX-LHR"


def test_a_code_that_starts_with_x_is_no_mark():
    assert verdict_on("LHR-XMN-xXIY-NRT-LAX-LHR").route == "LHR-XMN-xXIY-NRT-LAX-LHR"


def test_a_whole_city_and_its_airport_are_one_point():
    assert verdict_on("LON-NRT-NYC//JFK-LHR").segments == 3
    assert clauses(verdict_on("LON-NRT-JFK-xLHR-EDI-LON").broken) == "4(d)"


@pytest.mark.parametrize(
    ("zone", "codes"),
    [
        ("Europe", "LHR CMN ALG TUN IST KEF PDL TBS SVO UFA PEE VKT LPA"),
        ("Middle East", "DOH CAI KRT MJI TLV IKA"),
        ("Africa", "JNB MRU SEZ DSS RUN"),
        ("Asia", "SVX VVO DYR ALA TAS MLE GUM KHI"),
        ("South West Pacific", "SYD NAN PPT POM PPG"),
        ("North America", "HNL PTY BGI BDA GOH SJU"),
        ("South America", "IPC BOG CAY"),
    ],
)
def test_the_zone_of_an_airport(zone, codes):
    assert {point_of(code, None).zone for code in codes.split()} == {zone}


def test_every_airport_with_scheduled_flights_has_a_continent():
    codes = {airport.code for airport in iata_airports()} | {*gazetteer.added()}
    served = [code for code in codes if gazetteer.is_served(code)]
    assert len(served) > 3800
    assert all(point_of(code, None).zone for code in served)


@pytest.mark.skipif(not OPENFLIGHTS.exists(), reason="there is no ../shared/openflights")
def test_so_has_every_airport_of_openflights():
    with pytest.warns(InputWarning):
        network = read_flights(OPENFLIGHTS / "routes.dat", airports=OPENFLIGHTS / "airports.dat")
    contents = network._contents
    countries = {p.code: p.country for p in map(point_of, contents.cities, contents.places)}
    assert (countries["ETH"], countries["RYG"]) == ("IL", "NO")  # Closed, and each by a border.


def test_an_airport_of_ones_own_takes_the_country_of_the_nearest(file):
    airports = file("code,lat,lon\nMYFARM,48.5,2.0\nRAFT,-45,-130\n", "airports.csv")
    with pytest.warns(InputWarning, match="MYFARM; took France"):
        assert verdict_on("MYFARM-NRT-JFK-CDG", airports=airports).valid
    with pytest.raises(InputError, match="found 'RAFT', expected an airport, or a position"):
        verdict_on("RAFT-NRT-LHR-RAFT", airports=airports)


@pytest.mark.parametrize(
    ("route", "ticket", "message"),
    [
        ("LHR-NRT-JFK-LHR", "skyteam", "found 'skyteam', expected 'oneworld' or 'star'"),
        ("LHR-NRT-JFK-LHR", True, "expected 'oneworld' or 'star'"),
        ("LHR//CDG", "star", "found no flight"),
        (["LHR", "CDG"] * 501, "star", "found 1,001 legs"),
    ],
)
def test_refusals(route, ticket, message):
    with pytest.raises(InputError, match=message):
        verdict_on(route, ticket)


def test_the_trip_is_the_same_but_for_its_verdict():
    plain, judged = (check_itinerary("LHR-xDOH-SYD-LAX-LHR", ticket=t) for t in (None, "star"))
    assert (plain.legs, plain.ticket) == (judged.legs, None)
    assert "ticket" not in plain.to_dict()
    assert plain.to_dict()["route"] == "LHR-DOH-SYD-LAX-LHR"
    assert {pickle.loads(pickle.dumps(judged))} == {judged}

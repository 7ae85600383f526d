"""How a stay is given, and what is advised when no trip has it or leaves on the date."""

import re
import warnings
from datetime import date, timedelta
from random import Random

import pytest
from dated_oracle import FIRST_DAY, best_dated_trip
from test_dated_search import RING, network_of, random_table

from circumnav import Flight, InputError, InputWarning, Network, cheapest_trip, why_no_trip

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")

HOME = {("LHR", "LHR")}
TWO_WAYS_ON = RING + "SIN,LAX,2027-03-04,900\n"


@pytest.mark.parametrize("stop", ["SIN:2", "SIN : 2", "Singapore:1-3", "sin:2..4"])
def test_a_stay_after_a_name(stop):
    assert cheapest_trip(network_of(TWO_WAYS_ON), "LHR", via=[stop], stay="5+").cost == 1750


def test_a_city_with_such_a_name_keeps_it():
    flights = [
        Flight("home", "gate", 1, laps=1, depart="2027-03-01"),
        Flight("gate", "home", 1, laps=0, depart="2027-03-03"),
        Flight("home", "gate:2", 5, laps=1, depart="2027-03-01"),
        Flight("gate:2", "home", 5, laps=0, depart="2027-03-06"),
    ]
    network = Network(flights, one_way=True)
    assert cheapest_trip(network, "home", via=["gate:2"]).cost == 10
    assert cheapest_trip(network, "home", via=["gate:2:5"]).cost == 10
    assert cheapest_trip(network, "home", via=["gate:1-2"]).cost == 2


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"via": ["SIN:5-3"]}, "`via` SIN: found '5-3', expected the fewer nights first"),
        ({"via": ["SIN:2"], "stay": {"SIN": 8}}, "SIN has two stays"),
        ({"via": ["SIN:2", "SIN:8"]}, "use in_order=True"),
    ],
)
def test_bad_stays(options, cause):
    with pytest.raises(InputError, match=cause):
        cheapest_trip(network_of(RING), "LHR", **options)


@pytest.mark.parametrize("order", [[], ["--in-order"]])
def test_a_stop_at_home_is_dropped_with_a_note(cli, file, order):
    run = cli("plan", "LHR", "--flights", file(RING), "--via", "LHR", "--stay", 5, *order)
    assert run.status == 0
    assert re.search("the stop LHR was dropped.* as in LHR:5\n", run.err)


def test_a_stop_at_home_with_its_own_stay_is_made():
    table = RING + "LHR,LGW,2027-03-21,1\nLGW,LHR,2027-03-23,1\n"
    network = network_of(table)
    with warnings.catch_warnings(action="error", category=InputWarning):
        assert cheapest_trip(network, "LHR", via=["LHR:5"]).cost == 1252


def test_overland_across_the_date_line_needs_two_nights():
    table = """from,to,date,fare
LHR,AKL,2027-03-01,1
AKL,HNL,2027-03-06,1
HNL,LHR,2027-03-08,1
"""
    network = network_of(table)
    with pytest.raises(InputError, match=r"at AKL//HNL would cross .* stay='2\+'"):
        cheapest_trip(network, "LHR", via=["AKL//HNL"])
    assert cheapest_trip(network, "LHR", via=["AKL//HNL"], stay="2+").cost == 2


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({"depart": "2027-03-02..2027-03-05"}, "the nearest date that has a trip is 2027-03-01"),
        ({"depart": "..2026-01-01"}, "the nearest date that has a trip is 2027-03-01"),
        ({"depart": "2030-01-01.."}, "the nearest date that has a trip is 2027-03-01"),
        ({"via": ["SIN:3"]}, "the nearest stay there that has a trip is 8 nights"),
        ({"via": ["SIN:20+"]}, "the nearest stay there that has a trip is 8 nights"),
        ({"via": ["SIN", "LAX"], "stay": 3}, "the nearest stays that have a trip are 3-8 nights"),
        ({"via": ["SIN:7", "LAX:4"]}, "the nearest stays that have a trip are SIN:7-8 and LAX:4-5"),
    ],
)
def test_advice_names_what_would_do(options, advice):
    assert why_no_trip(network_of(RING), "LHR", **options).endswith("; " + advice)


@pytest.mark.parametrize("seed", range(10))
def test_the_nearest_date_agrees_with_brute_force(seed):
    random = Random(seed)
    text, rides = random_table(random, rows=120, days=20)
    days = [FIRST_DAY + timedelta(number) for number in range(-1, 22)]
    good = [day for day in days if best_dated_trip(rides, HOME, [], {"depart": (day, day)})]
    asked = random.choice([day for day in days if day not in good])
    named = date.fromisoformat(why_no_trip(network_of(text), "LHR", depart=asked)[-10:])
    assert named == min(reversed(good), key=lambda day: abs(day - asked))


@pytest.mark.parametrize("seed", range(10))
def test_the_nearest_stay_agrees_with_brute_force(seed):
    random, good = Random(seed), []
    while not good:
        text, rides = random_table(random, rows=70, days=20)
        stops = {nights: [({("SIN", "SIN")}, (nights, nights))] for nights in range(22)}
        good = [nights for nights in stops if best_dated_trip(rides, HOME, stops[nights], {})]
    asked = random.choice([nights for nights in stops if nights not in good])
    reason = why_no_trip(network_of(text), "LHR", via=["SIN"], stay=asked)
    named = int(re.search(r"has a trip is (\d+) night", reason)[1])
    assert named == min(good, key=lambda nights: abs(nights - asked))

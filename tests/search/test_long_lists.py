"""Lists too long for a table of every set of stops."""

import json
import re
from itertools import pairwise, permutations
from random import Random

import pytest
from oracles import INPUTS, best_walk
from test_calendar import effort  # noqa: F401
from test_comparisons import SIGNS, totals
from test_wish_lists import degrees, km

from circumnav import Flight, InputError, Network, Stop, compare, plan

LISTS = {
    len(one["stops"]): one for one in json.loads((INPUTS / "calendar/lists.json").read_bytes())
}


def planned(size, **options):
    return plan(LISTS[size]["home"], via=LISTS[size]["stops"], **options)


def walk(result):
    trip = result.trip
    assert trip.route[0] == trip.route[-1]
    assert all(set(place.airports) & set(trip.route) for place in result.places)
    assert sum(degrees(*ends) for ends in pairwise(trip.route)) == pytest.approx(360 * trip.laps)
    assert trip.laps
    return sum(km(*ends) for ends in pairwise(trip.route))


@pytest.mark.parametrize("seed", range(12))
def test_it_agrees_with_brute_force_on_any_graph(seed, effort, monkeypatch):  # noqa: F811
    monkeypatch.setattr("circumnav._search.undated.search.MAX_HELD_KARP_STOPS", 0)
    random, found = Random(seed), 0
    for _ in range(6):
        pairs = random.sample(list(permutations(range(7), 2)), 20)
        arcs = [(*ends, random.randint(1, 9), random.choice([-1, 0, 0, 0, 1])) for ends in pairs]
        flights = [Flight(start, end, cost, laps=laps) for start, end, cost, laps in arcs]
        network = Network(flights, cities=range(7), one_way=True)
        via, cap = random.sample(range(1, 7), random.randint(2, 5)), random.choice([None, 7, 9])
        direction = random.choice([None, "east", "west"])
        trip = plan(0, flights=network, via=via, direction=direction, max_flights=cap).trip
        assert totals(trip) == best_walk(arcs, 0, 9, via, False, SIGNS[direction], cap)
        found += trip is not None
    assert found


@pytest.mark.slow
@pytest.mark.parametrize("size", [14, 16, 17, 39])
def test_real_lists_are_as_short_as_cp_sat_proved(size):
    assert walk(planned(size)) == pytest.approx(LISTS[size]["km"], abs=1)


@pytest.mark.slow
def test_within_gives_a_trip_and_its_proof():
    result, best = planned(65, within=3), LISTS[65]["km"]
    trip = result.trip
    assert trip.lower_bound <= best <= walk(result) + 1 <= 1.03 * float(trip.lower_bound) + 1
    assert result.to_dict()["lower_bound"] == float(trip.lower_bound)
    assert re.search(r"Proof: +No trip is shorter than \d+ km, so this one is within", str(result))


def test_an_exact_trip_is_its_own_lower_bound(cli):
    run = cli("plan", "London", "--via=Tokyo,Sydney,Lima", "--within=1%", "--json")
    assert run.trip["lower_bound"] == run.trip["cost"]
    assert "lower_bound" not in cli("plan", "London", "--via=Tokyo,Sydney,Lima", "--json").trip


@pytest.mark.slow
def test_a_refusal_names_a_value_that_does(monkeypatch):
    monkeypatch.setattr("circumnav._search.undated.tours.solver.MAX_STEPS", 400_000_000)
    with pytest.raises(InputError, match="try within=") as refusal:
        planned(65)
    assert planned(65, within=str(refusal.value).split("'")[-2]).trip


@pytest.mark.slow
def test_a_long_list_keeps_its_pins_and_its_length():
    home, stops = LISTS[39]["home"], LISTS[39]["stops"]
    pins = {"Sydney": "@2027-12-31", "Patagonia": "@Feb..Apr"}
    result = plan(home, via=[stop + pins.get(stop, "") for stop in stops], length="1 year")
    stays = {a.destination: (a.arrive, b.depart) for a, b in pairwise(result.trip.legs)}
    assert walk(result) >= LISTS[39]["km"] - 1
    assert result.trip.days == 365
    assert str(stays["SYD"][0]) <= "2027-12-31" < str(stays["SYD"][1])
    assert {day.month for day in stays["FTE"]} <= {2, 3, 4, 5}


@pytest.mark.slow
def test_comparing_a_long_list():
    home, stops = LISTS[17]["home"], LISTS[17]["stops"]
    rows = compare(home, via=stops, by="stop")
    assert rows[0].trip.km == pytest.approx(LISTS[17]["km"], abs=1)
    assert rows[5].trip.cost == plan(home, via=stops[:4] + stops[5:]).trip.cost
    rows = compare(home, via=stops, by="order", top=4)
    assert rows[0].trip.km == rows[1].trip.km == pytest.approx(LISTS[17]["km"], abs=1)
    assert rows[1].trip.cost < rows[2].trip.cost == rows[3].trip.cost
    with pytest.raises(InputError, match="at most 16 that may be left out"):
        compare(home, via=stops, by="count")


@pytest.mark.slow
def test_a_way_of_many_flights():
    size = 120_000
    flights = [Flight(city, (city + 1) % size, 1, laps=int(city == 0)) for city in range(size)]
    via = [Stop(1, first=True), size - 1]
    assert plan(0, flights=Network(flights, one_way=True), via=via).trip.cost == size

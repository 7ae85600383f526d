"""Limits that rule out the cheapest trip, so that the prices on flights and days come into play."""

from datetime import timedelta
from itertools import product
from random import Random

import pytest
from dated_oracle import AIRPORTS, FIRST_DAY, Ride, best_dated_trip, landing
from oracles import best_walk
from test_dated_search import LONDON, assert_best, network_of, random_stops, walk

from circumnav import Flight, Network, cheapest_trip
from circumnav._search.dated import solver
from circumnav._search.undated import hops

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")


def mostly_dear_fares(random, rows=130, days=26):
    """With a few bargains, the cheapest trip is long and has many flights."""
    lines, rides = ["from,to,date,fare"], []
    for line in range(2, rows + 2):
        origin, destination = random.sample(list(AIRPORTS), 2)
        depart = FIRST_DAY + timedelta(random.randrange(days))
        fare = random.randrange(random.choice([20, 1000]))
        lines.append(f"{origin},{destination},{depart},{fare}")
        arrive = landing(origin, destination, depart).date()
        rides.append(Ride(origin, destination, depart, arrive, fare, None, line))
    return "\n".join(lines), rides


@pytest.mark.parametrize(("seed", "minimize"), list(product(range(12), ["fare", "flights"])))
def test_dated_limits_agree_with_brute_force(seed, minimize, monkeypatch):
    if seed % 2:  # No short search finishes, as on a large table, so the price has to be found.
        monkeypatch.setattr(solver, "_SHORT_STEPS", 0)
    random = Random(seed)
    unlimited = None
    while unlimited is None:
        text, rides = mostly_dear_fares(random)
        network = network_of(text, minimize)
        stops = random_stops(random, random.randint(0, 2), in_order=False)
        home, passages = random.choice([("LHR", {("LHR", "LHR")}), ("London", LONDON)])
        options = {"via": list(stops), "stay": {place: stop[1] for place, stop in stops.items()}}
        unlimited = cheapest_trip(network, home, **options)
    cap = {"max_flights": unlimited.flights - random.randint(1, 2)}
    days = {"max_days": unlimited.days * random.randint(5, 9) // 10}
    for rules in [days] if minimize == "flights" else [cap, days, cap | days]:
        rules = {**rules, "direction": random.choice([None, "east", "west"])}
        expected = best_dated_trip(
            rides, passages, list(stops.values()), {**rules, "minimize": minimize}
        )
        trip = cheapest_trip(network, home, **options, **rules)
        assert (trip is None) == (expected is None)
        if trip:
            assert_best(trip, expected, minimize)
            walk(trip, rides, rules)


def test_the_date_line_can_make_a_trip_shorter_than_its_stays():
    table = """from,to,date,arrival,fare
LHR,SIN,2027-03-09,2027-03-09,1
SIN,AKL,2027-03-12,2027-03-12,1
AKL,HNL,2027-03-15,2027-03-14,1
HNL,LHR,2027-03-17,2027-03-17,1
"""
    trip = cheapest_trip(network_of(table), "LHR", via=["SIN", "AKL", "HNL"], stay=3, max_days=8)
    assert trip.days == 8


@pytest.mark.parametrize("seed", range(30))
def test_undated_limits_agree_with_brute_force(seed, monkeypatch):
    if seed % 2:  # As on a huge network, distances are worked out again for each hop.
        monkeypatch.setattr(hops, "_MOST_DISTANCES_KEPT", 0)
    random = Random(seed)
    cities = 12
    ends = [(city, (city + 1) % cities) for city in range(cities)]
    ends += [random.sample(range(cities), 2) for _ in range(4 * cities)]
    arcs = [
        (a, b, random.randrange(random.choice([20, 300])), random.choice([0, 0, 0, 1, -1]))
        for a, b in ends
    ]
    network = Network([Flight(a, b, cost, laps=laps) for a, b, cost, laps in arcs], one_way=True)
    options = {"via": random.sample(range(1, cities), random.randint(0, 4))}
    options["in_order"] = seed % 4 == 1
    unlimited = cheapest_trip(network, 0, **options)
    cap = max(1, unlimited.flights - random.randint(1, 3))
    for direction, sign in ((None, 0), ("east", 1), ("west", -1)):
        expected = best_walk(arcs, 0, cap, **options, sign=sign, max_flights=cap)
        trip = cheapest_trip(network, 0, **options, direction=direction, max_flights=cap)
        assert (trip and (trip.cost, trip.flights)) == expected
        if trip:
            assert trip.cost == sum(arcs[leg.flight - 1][2] for leg in trip.legs)
            assert trip.laps == sum(arcs[leg.flight - 1][3] for leg in trip.legs)

"""One-way networks and every combination of options, against a search over explicit states."""

import re
from itertools import pairwise, product
from random import Random

import pytest
from oracles import best_walk

from circumnav import Flight, InputError, Network, cheapest_trip, why_no_trip

SIGNS = {None: 0, "east": 1, "west": -1}


def random_flights(random, cities):
    costs = random.choice([(0,), (0, 0, 1, 5), (1, 2, 3), range(40)])
    windings = random.choice(
        [(0, 0, 0, 1, -1), (0, 0, -1), (0, 1), (0, 0, -3, -2, 1), (-1, -1, -1, 1)]
    )
    ends = [(city, (city + 1) % cities) for city in range(cities) if random.random() < 0.85]
    ends += [(random.randrange(cities), random.randrange(cities)) for _ in range(2 * cities)]
    ends = ends[: random.randint(cities, len(ends))]
    return [
        Flight(a, b, random.choice(costs), laps=random.choice(windings), airline=airline)
        for (a, b), airline in zip(ends, "XY" + "".join(random.choices("XXXY", k=99)), strict=False)
    ]


@pytest.mark.parametrize(
    ("one_way", "stops", "direction", "capped", "avoiding", "choosing"),
    list(product([True, False], ["none", "any", "in order"], SIGNS, *[[False, True]] * 3)),
)
def test_agrees_with_brute_force(one_way, stops, direction, capped, avoiding, choosing):
    random = Random(str((one_way, stops, direction, capped, avoiding, choosing)))
    found = 0
    for _ in range(40):
        cities = random.randint(3, 6)
        flights = random_flights(random, cities)
        avoid = [cities - 1] if avoiding else []
        count = 0 if stops == "none" else random.randint(1, 4)
        via = random.choices(range(cities - avoiding), k=count)
        cap = random.randint(2, 12) if capped else None
        in_order = stops == "in order"
        allowed = [
            f
            for f in flights
            if not {f.origin, f.destination} & set(avoid) and (f.airline == "X" or not choosing)
        ]
        arcs = [(f.origin, f.destination, f.cost, f.laps) for f in allowed]
        arcs += [] if one_way else [(b, a, cost, -laps) for a, b, cost, laps in arcs]
        rules = {"via": via, "in_order": in_order, "sign": SIGNS[direction], "window": 100}
        expected = best_walk(arcs, 0, **rules, max_flights=cap)

        network = Network(flights, cities=range(cities), one_way=one_way)
        options = {"via": via, "in_order": in_order, "direction": direction, "max_flights": cap}
        options |= {"avoid": avoid, "airlines": ["x"] if choosing else None}
        trip = cheapest_trip(network, 0, **options)
        if expected is None:
            assert trip is None
            reason = why_no_trip(network, 0, **options)
            fewest = best_walk([(a, b, 1, laps) for a, b, _, laps in arcs], 0, **rules)
            assert re.findall(r"at least (\d+)", reason) == ([str(fewest[1])] if fewest else [])
            continue
        found += 1
        assert trip.cost == expected[0] == sum(leg.cost for leg in trip.legs)
        if one_way or direction or cap or avoid or choosing:
            assert len(trip.legs) == expected[1]
        assert trip.laps == sum(leg.laps for leg in trip.legs) != 0
        assert trip.laps * SIGNS[direction] >= 0
        assert trip.route[0] == trip.route[-1] == 0
        assert all(a.destination == b.origin for a, b in pairwise(trip.legs))
        for leg in trip.legs:
            flight = flights[leg.flight - 1]
            assert flight in allowed
            ways = [(flight.origin, flight.destination, flight.cost, flight.laps)]
            ways += (
                [] if one_way else [(flight.destination, flight.origin, flight.cost, -flight.laps)]
            )
            assert (leg.origin, leg.destination, leg.cost, leg.laps) in ways
        remaining = iter(trip.route)
        assert all(stop in (remaining if in_order else trip.route) for stop in via)
    assert found


def one_way(*edges):
    return Network([Flight(a, b, cost, laps=laps) for a, b, cost, laps in edges], one_way=True)


@pytest.mark.parametrize("via", [[], ["far"], ["far", "loop"]])
def test_a_free_loop_is_flown_just_often_enough(via):
    network = one_way(("home", "loop", 1, 0), ("loop", "loop", 0, 1), ("loop", "far", 9, -50),
                      ("far", "home", 1, -50))  # fmt: skip
    trip = cheapest_trip(network, "home", direction="east", via=via)
    assert (trip.cost, trip.laps, len(trip.legs)) == (11, 1, 104)


def test_a_free_loop_with_no_way_back_ends():
    network = one_way((0, 1, 1, -1), (1, 0, 1, 0), (1, 2, 0, 0), (2, 2, 0, 1))
    assert cheapest_trip(network, 0, direction="east") is None


def test_a_hundred_stops_in_any_order_and_more_in_a_fixed_one():
    ring = one_way(*((city, (city + 1) % 110, 1, int(city == 0)) for city in range(110)))
    assert cheapest_trip(ring, 0, via=range(16, 0, -1)).cost == 110
    assert cheapest_trip(ring, 0, via=range(109, 0, -1), in_order=True).laps == 109
    with pytest.raises(InputError, match="101 stops, expected at most 100"):
        cheapest_trip(ring, 0, via=range(1, 102))


@pytest.mark.slow
def test_a_search_past_the_limit_is_refused():
    network = one_way((0, 1, 1, 0), (1, 1, 0, 1), (1, 0, 1, -(10**9)))
    with pytest.raises(InputError, match="too large to finish exactly"):
        cheapest_trip(network, 0, direction="east")


@pytest.mark.parametrize("loops", [[1], [-1, 1]])
def test_huge_windings_that_cancel(loops):
    network = one_way((0, 1, 5, 10**9), (1, 0, 5, -(10**9)), *((0, 0, 0, laps) for laps in loops))
    assert cheapest_trip(network, 0, via=[1], direction="east").cost == 10


def test_a_cap_that_cannot_bind_needs_no_search_of_its_own(monkeypatch):
    monkeypatch.setattr(
        "circumnav._search.undated.search.best_walks", lambda *_: pytest.fail("slow")
    )
    ring = Network([Flight(city, (city + 1) % 50, 1, laps=int(city == 0)) for city in range(50)])
    assert (
        cheapest_trip(ring, 0, max_flights=10**6, direction="west", via=[9, 3], in_order=True).laps
        == -1
    )


def test_via_home_keeps_the_rule_for_ties():
    long_way = [
        Flight(city, (city + 1) % 6, 0 if city < 5 else 2, laps=int(city == 5)) for city in range(6)
    ]
    network = Network([*long_way, Flight(0, 6, 1, laps=0), Flight(6, 0, 1, laps=1)])
    assert cheapest_trip(network, 0, via=[0]).route == (0, 6, 0)


def test_long_hops_are_found_again_and_too_many_are_refused(monkeypatch):
    ring = one_way(*((city, (city + 1) % 300, 1, int(city == 0)) for city in range(300)))
    assert cheapest_trip(ring, 0, via=[3, 2, 1], in_order=True).route == (*range(300),) * 3 + (0,)
    monkeypatch.setattr("circumnav._search.undated.hops.MAX_LEGS", 1000)
    with pytest.raises(InputError, match="too long"):
        cheapest_trip(ring, 0, via=range(200, 0, -1), in_order=True)

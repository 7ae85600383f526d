"""Cities and stretches overland on undated tables, against Dijkstra over explicit states."""

import io
from heapq import heappop, heappush
from itertools import count, pairwise, permutations, product
from random import Random

import pytest
from dated_oracle import AIRPORTS, PLACES_TABLE, degrees, km

from circumnav import cheapest_trip, read_flights

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")

PLACES = ["London", "LHR", "LGW", "BKK", "SIN", "AKL", "LAX", "BKK//SIN", "SIN//AKL", "HNL//LAX"]


def passages(place, in_order):
    if place == "London":
        return set(product(["LHR", "LGW"], repeat=2))
    ends = place.split("//")
    return {(ends[0], ends[-1])} | (set() if in_order else {(ends[-1], ends[0])})


def brute_force(rows, home, stops, in_order, sign, cap, measure):
    def step(start, end, fare=None):
        flights = int(fare is not None)
        length, fare = round(km(start, end) * 1000), fare or 0
        return {"fare": (fare, flights), "distance": (length, flights), "flights": (flights, fare)}[
            measure
        ]

    serial, seen = count(), set()
    heap = [(0, 0, next(serial), leave, leave, frozenset(), 0, 0, False) for _, leave in home]
    while heap:
        cost, tie, _, *state = heappop(heap)
        start, here, made, flown, flights, is_over = state
        if is_over:
            return cost, tie
        if tuple(state) in seen or abs(flown) > 360 * 6:
            continue
        seen.add(tuple(state))
        moves = [(b, made, fare, False) for a, b, fare in rows if a == here and flights != cap]
        for number, stop in enumerate(stops):
            if number == len(made) if in_order else number not in made:
                moves += ((b, made | {number}, None, False) for a, b in stop if a == here)
        laps = round((flown + degrees(here, start)) / 360)
        if len(made) == len(stops) and (here, start) in home and laps and laps * sign >= 0:
            moves.append((start, made, None, True))
        for there, now_made, fare, ends in moves:
            more, more_tie = step(here, there, fare)
            counted = flights + (cap is not None and fare is not None)
            position = start, there, now_made, round(flown + degrees(here, there), 2), counted, ends
            heappush(heap, (cost + more, tie + more_tie, next(serial), *position))
    return None


@pytest.mark.parametrize(
    ("in_order", "direction", "capped", "measure", "two_way"),
    list(
        product(
            [False, True],
            [None, "east", "west"],
            [False, True],
            ["fare", "distance", "flights"],
            [False, True],
        )
    ),
)
def test_agrees_with_brute_force(in_order, direction, capped, measure, two_way):
    random = Random(str((in_order, direction, capped, measure, two_way)))
    found = tries = 0
    while found < 3:
        tries += 1
        assert tries < 300
        ends = random.sample(list(permutations(AIRPORTS, 2)), 9 if two_way else 15)
        rows = [(a, b, random.randrange(6)) for a, b in ends]
        if {code for pair in ends for code in pair} != set(AIRPORTS):
            continue
        table = "from,to,fare\n" + "".join(f"{a},{b},{fare}\n" for a, b, fare in rows)
        rows += [(b, a, fare) for a, b, fare in rows] * two_way
        home, *via = random.sample(PLACES, random.randint(1, 4))
        cap = random.randint(3, 7) if capped else None
        stops = [passages(place, in_order) for place in via]
        sign = {None: 0, "east": 1, "west": -1}[direction]
        expected = brute_force(rows, passages(home, in_order), stops, in_order, sign, cap, measure)

        network = read_flights(
            io.StringIO(table),
            airports=io.StringIO(PLACES_TABLE),
            minimize=measure,
            two_way=two_way,
        )
        trip = cheapest_trip(
            network, home, via=via, in_order=in_order, direction=direction, max_flights=cap
        )
        if expected is None:
            assert trip is None
            continue
        found += 1
        if measure == "distance":
            assert float(trip.cost) * 1000 == pytest.approx(expected[0], abs=20)
        else:
            assert (trip.cost, trip.fare if measure == "flights" else trip.flights) == expected
        assert trip.cost == sum(leg.cost for leg in trip.legs)
        assert trip.route[0] == trip.route[-1] in {leave for _, leave in passages(home, in_order)}
        assert sum(degrees(a, b) for a, b in pairwise(trip.route)) == pytest.approx(360 * trip.laps)
        assert trip.laps * sign >= 0
        allowed = set().union(passages(home, in_order), *stops)
        for leg in trip.legs:
            ends = leg.origin, leg.destination
            assert ends in allowed if leg.surface else (*ends, leg.fare) in rows


def plan(table, home, **options):
    network = read_flights(io.StringIO("from,to,fare\n" + table.replace(" ", "\n")))
    trip = cheapest_trip(network, home, **options)
    return trip and (trip.cost, trip.to_dict()["route"])


def test_a_row_of_a_whole_city_joins_each_of_its_airports():
    assert plan("LHR,TYO,5 NRT,LAX,4 LAX,LON,3", "LHR") == (12, "LHR-TYO//NRT-LAX-LON//LHR")
    assert plan("LHR,HND,5 Tokyo,LAX,4 LAX,LHR,3", "LHR") == (12, "LHR-HND//TYO-LAX-LHR")


def test_such_a_row_does_not_join_the_airports_to_each_other():
    assert plan("LHR,HND,5 NRT,LAX,4 LAX,LHR,3 TYO,SYD,1 SYD,TYO,1", "LHR")[0] == 14


def test_avoiding_one_airport_leaves_the_rest_of_its_city():
    table = "LHR,NRT,1 LGW,NRT,2 NRT,LAX,1 LAX,LHR,1 LAX,LGW,3"
    assert plan(table, "London", avoid=["LHR"]) == (6, "LGW-NRT-LAX-LGW")
    assert plan(table, "LHR", avoid=["Tokyo"]) is None

"""Countries, chains overland and estimated fares, against Dijkstra over explicit states."""

import io
from datetime import date, timedelta
from heapq import heappop, heappush
from itertools import count, pairwise, permutations, product
from math import asin, ceil, cos, radians, remainder, sin, sqrt
from random import Random

import airportsdata
import pytest

from circumnav import (
    InputError,
    InputWarning,
    cheapest_trip,
    direct_flights,
    estimated_flights,
    read_flights,
    why_no_trip,
)

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")

AIRPORTS = airportsdata.load("IATA")
COUNTRIES = {"Japan": ["NRT", "KIX", "CTS"], "USA": ["LAX", "JFK", "DEN"]}
SERVED = ["LHR", "BKK", "SIN", *COUNTRIES["Japan"], *COUNTRIES["USA"]]
# No flight serves HAN, and the way through ANC crosses the date line.
STOPS = [*COUNTRIES, "KIX", "DEN", "BKK", "BKK//HAN//SIN", "CTS//ANC//DEN", "SIN//BKK//HAN//SIN"]


def degrees(start, end):
    return remainder(AIRPORTS[end]["lon"] - AIRPORTS[start]["lon"], 360)


def km(start, end):
    a, b = (radians(AIRPORTS[code]["lat"]) for code in (start, end))
    half = sin((b - a) / 2) ** 2 + cos(a) * cos(b) * sin(radians(degrees(start, end)) / 2) ** 2
    return 2 * 6371.0088 * asin(sqrt(half))


def paths(stop, in_order):
    if stop in COUNTRIES:
        return [(code,) for code in COUNTRIES[stop]]
    path = tuple(stop.split("//"))
    return [path] if in_order else [path, path[::-1]]


def brute_force(fares, home, via, in_order=False, sign=0):
    """The least fare, and then the fewest flights."""
    stops, serial, seen = [paths(stop, in_order) for stop in via], count(), set()
    heap = [(0, 0, next(serial), start, start, frozenset(), 0) for (start,) in paths(home, True)]
    while heap:
        cost, flights, _, start, here, made, flown = heappop(heap)
        state = start, here, made, round(flown)
        if state in seen or abs(flown) > 360 * 5:
            continue
        seen.add(state)
        laps = round(flown / 360)
        if here == start and len(made) == len(stops) and laps and laps * sign >= 0:
            return cost, flights
        moves = [(ends, made, fare, 1) for ends, fare in fares.items() if ends[0] == here]
        for number, stop in enumerate(stops):
            if number == len(made) if in_order else number not in made:
                moves += ((path, made | {number}, 0, 0) for path in stop if path[0] == here)
        for path, now_made, fare, flight in moves:
            turned = flown + sum(degrees(*ends) for ends in pairwise(path))
            totals = cost + fare, flights + flight, next(serial)
            heappush(heap, (*totals, start, path[-1], now_made, turned))
    return None


def walk(trip, fares):
    flown = [leg for leg in trip.legs if not leg.surface]
    assert trip.route[0] == trip.route[-1]
    assert all(one.destination == after.origin for one, after in pairwise(trip.legs))
    assert sum(degrees(*ends) for ends in pairwise(trip.route)) == pytest.approx(360 * trip.laps)
    return sum(fares[leg.origin, leg.destination] for leg in flown), len(flown)


def random_fares(random):
    while True:
        ends = random.sample(list(permutations(SERVED, 2)), 24)
        if {code for pair in ends for code in pair} == set(SERVED):
            return {pair: random.randrange(1, 9) for pair in ends}


def table_of(fares):
    return read_flights([{"from": a, "to": b, "fare": fare} for (a, b), fare in fares.items()])


@pytest.mark.parametrize(("in_order", "sign"), list(product([False, True], [0, 1, -1])))
def test_countries_and_chains(in_order, sign):
    random, found = Random(str((in_order, sign))), 0
    for _ in range(40):
        fares, home = random_fares(random), random.choice(["LHR", "LHR", "JFK", "Japan"])
        via = random.sample([stop for stop in STOPS if stop != home], random.randint(1, 3))
        direction = {0: None, 1: "east", -1: "west"}[sign]
        trip = cheapest_trip(table_of(fares), home, via=via, in_order=in_order, direction=direction)
        assert (trip and walk(trip, fares)) == brute_force(fares, home, via, in_order, sign)
        if trip:
            found += 1
            assert (trip.cost, trip.flights) == walk(trip, fares)
            for stop in via:
                assert any("//".join(p) in trip.to_dict()["route"] for p in paths(stop, in_order))
    assert found > 15


@pytest.mark.parametrize("seed", range(6))
def test_chains_and_countries_on_fares_of_every_day(seed):
    random = Random(seed)
    fares, via = random_fares(random), [random.choice(STOPS[-3:]), "Japan" if seed % 2 else "USA"]
    days = [date(2027, 3, 1) + timedelta(days=day) for day in range(60)]
    rows = "".join(f"{a},{b},{day},{fare}\n" for (a, b), fare in fares.items() for day in days)
    network = read_flights(io.StringIO("from,to,date,fare\n" + rows))
    trip = cheapest_trip(network, "LHR", via=via[:1] if "ANC" in via[0] else via, stay="2+")
    expected = brute_force(fares, "LHR", via[:1] if "ANC" in via[0] else via)
    assert (trip and walk(trip, fares)) == expected


@pytest.mark.parametrize("seed", range(30))
def test_estimates_give_the_best_trip_for_their_numbers(seed):
    random = Random(seed)
    places = ["LHR", *random.sample(["BKK", "NRT", "SYD", "LIM", "JFK", "CPT", "HNL"], 4)]
    legs = list(permutations(places, 2))
    known = {
        leg: random.choice([None, *range(50, 900, 90)])
        for leg in random.sample(legs, random.randint(0, 14))
    }
    fares = {leg: known.get(leg, ceil(0.05 * km(*leg))) for leg in legs}
    fares = {leg: fare for leg, fare in fares.items() if fare is not None}
    trip = cheapest_trip(estimated_flights(places, known, per_km=0.05), "LHR", via=places[1:])
    assert (trip and walk(trip, fares)) == brute_force(fares, "LHR", places[1:])
    for leg in trip.legs if trip else ():
        ends = leg.origin, leg.destination
        assert (leg.fare, leg.fare_estimated) == (fares[ends], ends not in known)


@pytest.mark.parametrize("seed", range(5))
def test_a_rate_of_zero_ends_at_the_true_optimum(seed):
    random, places, known = Random(seed), ["LHR", "BKK", "SYD", "LIM", "JFK"], {}
    fares = {leg: random.randrange(100, 900) for leg in permutations(places, 2)}
    while (trip := plan_for_nothing(places, known)).to_price:
        known |= {(a.origin, a.destination): fares[a.origin, a.destination] for a in trip.to_price}
    assert trip.cost == brute_force(fares, "LHR", places[1:])[0]
    assert "No leg that is left unpriced" in str(trip)


def plan_for_nothing(places, known):
    return cheapest_trip(estimated_flights(places, known, per_km=0), "LHR", via=places[1:])


def lines(*via, home="LHR", **options):
    return cheapest_trip(direct_flights([home, *via]), home, via=via, **options)


@pytest.mark.parametrize("seed", range(8))
def test_laid_dates_are_those_of_a_table_with_a_flight_every_day(seed):
    random = Random(seed)
    stops = random.sample(["BKK", "DEL", "NRT"], 2) + random.sample(["AKL", "HNL", "SYD"], 1)
    via = [f"{stop}:{random.randint(1, 5)}" for stop in (*stops, "LAX")][:: random.choice([1, -1])]
    options = {"in_order": True, "depart": f"2027-03-{random.randint(10, 28)}"}
    laid = lines(*via, **options)
    days = [date(2027, 3, 1) + timedelta(days=day) for day in range(70)]
    rows = "".join(f"{a},{b},{day}\n" for a, b in pairwise(laid.route) for day in days)
    dated = cheapest_trip(
        read_flights(io.StringIO("from,to,date\n" + rows)), "LHR", via=via, **options
    )
    assert [(leg.depart, leg.arrive, leg.nights, leg.arrival_estimated) for leg in laid.legs] == [
        (leg.depart, leg.arrive, leg.nights, True) for leg in dated.legs
    ]


def test_sixteen_stops_have_their_own_shortest_stays():
    codes = [
        "CAI",
        "DEL",
        "BKK",
        "SIN",
        "HKG",
        "NRT",
        "SYD",
        "AKL",
        "HNL",
        "LAX",
        "MEX",
        "LIM",
        "EZE",
        "JFK",
        "CPT",
        "IST",
    ]
    nights = {code: number for number, code in enumerate(codes)}
    trip = lines(*(f"{code}:{n}-30" for code, n in nights.items()), depart="2027-03-01..2027-04-01")
    assert trip.legs[0].depart == date(2027, 3, 1)
    assert {leg.destination: leg.nights for leg in trip.legs[:-1]} == nights


@pytest.mark.parametrize(
    ("name", "limits"),
    [("max_days", (17, 16, 15)), ("return_by", ("2027-03-18", "2027-03-17", "2027-03-16"))],
)
def test_a_limit_on_time_turns_the_trip_round(name, limits):
    via, options = ["SIN", "SYD", "LIM"], {"depart": "2027-03-01", "stay": "5+"}
    loose, tight, too_tight = ({**options, name: limit} for limit in limits)
    assert (lines(*via, **loose).days, lines(*via, **loose).laps) == (17, 1)
    assert (lines(*via, **tight).days, lines(*via, **tight).laps) == (16, -1)
    reason = why_no_trip(direct_flights(["LHR", *via]), "LHR", via=via, **too_tight)
    assert reason == f"{name} is {limits[2]}, and the least that allows a trip is {limits[1]}"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"return_by": "2027-03-01"}, "first date of leaving"),
        ({"depart": "..2027-03-01"}, "first date of leaving"),
        ({"depart": "2027-03-01", "connection": 2}, "dated flights"),
        ({"depart": "2027-03-01", "stay": 99_999}, "too long"),
    ],
)
def test_dates_that_cannot_be_laid(options, cause):
    with pytest.raises(InputError, match=cause):
        lines("SIN", "SYD", "LAX", **options)


@pytest.mark.parametrize("in_order", [False, True])
def test_stops_with_one_airport_add_their_nights(in_order):
    stay = {"Cusco": 3, "Machu Picchu": 2}
    with pytest.warns(InputWarning, match="one stop of 5 nights"):
        trip = lines("Sydney", *stay, stay=stay, depart="2027-03-01", in_order=in_order)
    assert (trip.route, trip.legs[1].nights) == (("LHR", "SYD", "CUZ", "LHR"), 5)


def test_a_stop_beside_home_makes_no_detour():
    with pytest.warns(InputWarning, match="Oxford is reached from home"):
        trip = lines("Oxford:3", "SIN", "LAX", stay=3, depart="2027-03-01")
    assert trip.route == ("LHR", "SIN", "LAX", "LHR")


def test_a_chain_keeps_its_places_in_any_direction():
    trip = lines("Singapore//Hanoi//Bangkok:9", "LAX", depart="2027-03-01", direction="east")
    assert trip.to_dict()["route"] == "LHR-BKK//HAN//SIN-LAX-LHR"
    assert (trip.legs[0].nights, trip.flights, set(trip.via)) == (
        9,
        3,
        {"BKK", "HAN", "SIN", "LAX"},
    )
    with pytest.raises(InputError, match="HAN cannot be both visited and avoided"):
        lines("BKK//HAN//SIN", "LAX", avoid=["Hanoi"])


def test_a_country_with_one_airport_shares_it_too():
    trip = lines("SIN", "Peru:10", "Lima:3", depart="2027-03-01", stay={"Singapore": 4})
    assert [leg.nights for leg in trip.legs] == [4, 13, None]

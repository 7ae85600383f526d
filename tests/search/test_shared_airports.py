"""A stop may follow another with no flight, from the airport where that ends. Nights add up.

The brute forces know only that rule. `test_ticket_search.py` has the same for tickets.
"""

import io
from datetime import date, timedelta
from itertools import permutations
from random import Random
from unittest.mock import ANY

import pytest
from dated_oracle import AIRPORTS, PLACES_TABLE, best_dated_trip
from test_comparisons import SIGNS, compared, sometimes, totals
from test_dated_search import LONDON, network_of, random_table, walk
from test_stops_with_several_airports import brute_force

from circumnav import Stop, compare, plan, read_flights

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")

HOME = {("LAX", "LAX")}
# Among the oracle's airports, each of these shares one with another.
WAYS = {
    "London": LONDON,
    "LHR": {("LHR", "LHR")},
    "UK": {("LHR", "LHR"), ("LGW", "LGW")},
    "Windsor": {("LHR", "LHR")},
    "Thailand": {("BKK", "BKK")},
    "BKK": {("BKK", "BKK")},
    "SIN": {("SIN", "SIN")},
    "BKK//SIN": {("BKK", "SIN"), ("SIN", "BKK")},
}
TWELVE = ["CAI", "DEL", "BKK", "SIN", "HKG", "NRT", "SYD", "AKL", "HNL", "LAX", "MEX", "CUZ"]
STAYS = [(1, None), (0, None), (0, 1), (1, 2), (2, 2), (1, 1)]


def ways(place, in_order):
    return {("BKK", "SIN")} if in_order and place == "BKK//SIN" else WAYS[place]


def random_via(random):
    first, second = random.sample([list(WAYS)[:4], list(WAYS)[4:]], 2)
    via = random.sample(first, random.randint(2, 3)) + random.sample(second, random.randint(0, 1))
    return random.sample(via, len(via))


def dated_case(random, by=None):
    text, rides = random_table(random, ("LHR", "LGW", "BKK", "SIN", "LAX"), rows=60, days=12)
    minimize, via = random.choice(["fare", "fare", "distance", "flights"]), random_via(random)
    stays = {place: random.choice(STAYS) for place in via}
    rules = sometimes(
        random,
        direction=random.choice(["east", "west"]),
        max_flights=random.randint(3, 5),
        max_days=random.randint(6, 11),
        max_layover=random.randint(0, 3),
        in_order=by != "order",
    )

    def best_of(some, **changes):
        asked = {**rules, **changes, "minimize": minimize}
        stops = [(ways(place, asked.get("in_order")), stays[place]) for place in some]
        best = best_dated_trip(rides, HOME, stops, asked)
        # The oracle rounds each leg to a metre, so it cannot say which of two distances tie.
        return (best[0], ANY) if best and minimize == "distance" else best

    return network_of(text, minimize), rides, via, rules | {"stay": stays}, best_of


@pytest.mark.parametrize("seed", range(40))
def test_on_dated_fares(seed):
    network, rides, via, options, best_of = dated_case(Random(seed))
    expected = best_of(via)
    for listed in [via] if options.get("in_order") else [via, via[::-1]]:
        trip = plan("LAX", flights=network, via=listed, **options).trip
        assert totals(trip) == expected
        if trip:
            walk(trip, rides, options)


@pytest.mark.parametrize("by", ["order", "stop", "count"])
@pytest.mark.parametrize("seed", range(8))
def test_comparisons_on_dated_fares(by, seed):
    random = Random(f"{by} {seed}")
    network, _, via, options, best_of = dated_case(random, by)
    compared(random, network, "LAX", via, by, options, best_of)


@pytest.mark.parametrize("by", [None, "order", "stop", "count"])
@pytest.mark.parametrize("seed", range(12))
def test_on_undated_fares(by, seed):
    random, ends = Random(f"{by} {seed}"), []
    while {code for pair in ends for code in pair} != set(AIRPORTS):
        ends = random.sample(list(permutations(AIRPORTS, 2)), 19)
    fares = [(a, b, random.randrange(1000)) for a, b in ends]
    rows = [{"from": a, "to": b, "fare": fare} for a, b, fare in fares]
    network, via = read_flights(rows, airports=io.StringIO(PLACES_TABLE)), random_via(random)
    options = sometimes(random, max_flights=random.randint(3, 6), in_order=by != "order")

    def best_of(some, **changes):
        asked = {"in_order": False, "direction": None, "max_flights": None, **options, **changes}
        stops = [ways(place, asked["in_order"]) for place in some]
        rules = asked["in_order"], SIGNS[asked["direction"]], asked["max_flights"], "fare"
        return brute_force(fares, HOME, stops, *rules)

    if by:
        compared(random, network, "LAX", via, by, options, best_of)
    else:
        assert totals(plan("LAX", flights=network, via=via, **options).trip) == best_of(via)


@pytest.mark.parametrize("ticket", [None, "oneworld"])
@pytest.mark.parametrize("order", list(permutations(["Bali:2", "Indonesia:3", "Ubud:4"])))
def test_nights_add_up_in_any_order(order, ticket):
    result = plan("London", via=[*order, "Los Angeles:5"], depart="2027-03-01", ticket=ticket)
    assert result.trip.route == ("LHR", "DPS", "LAX", "LHR")
    assert [leg.nights for leg in result.trip.legs] == [9, 5, None]
    (note,) = result.notes
    assert note.endswith("share an airport, so they are one stop of 9 nights")


def test_a_ticket_parts_them_if_it_needs_the_stopovers():
    legs = ["LHR NRT 1", "NRT LAX 1", "LAX LHR 1", "NRT KIX 5", "KIX LAX 1"]
    rows = [dict(zip(("from", "to", "fare"), leg.split(), strict=True)) for leg in legs]
    trip = plan("LHR", flights=rows, via=["Japan", "Tokyo"], ticket="oneworld").trip
    assert (trip.ticket.route, trip.ticket.valid) == ("LHR-NRT-KIX-xLAX-LHR", True)


def test_only_the_same_place_twice_running_needs_a_flight():
    def flights(*via):
        return plan("London", via=["Sydney", *via], in_order=True).trip.flights

    assert flights("Cusco", "Machu Picchu", "Cusco") == 3
    assert flights("Cusco", "Cusco") == 5


@pytest.mark.parametrize(
    ("stops", "nights"),
    [
        (["BKK//HKT//BKK:4", "Phuket:7"], {"BKK": 4, "HKT": 7}),
        (["BKK//SIN:4", "Thailand:7"], {"BKK": 4, "HKT": 7}),
        (["BKK//SIN:4", "Singapore:7"], {"BKK": 11}),
        (["Thailand:7", "BKK//SIN:4"], {"BKK": 11}),
    ],
)
def test_in_order_a_stop_shares_only_the_airport_where_the_last_one_ends(stops, nights):
    trip = plan("LHR", via=[*stops, "SYD:2", "LAX:1"], in_order=True, depart="2027-03-01").trip
    stays = {leg.destination: leg.nights for leg in trip.legs if leg.nights}
    assert stays == {**nights, "SYD": 2, "LAX": 1}


def test_they_need_no_flight_in_a_long_list():
    codes = [*TWELVE, "DPS"]
    sights = ["Machu Picchu", "Ubud", "Indonesia", "Japan", "Thailand", "Egypt", "Singapore"]
    result = plan("LHR", via=[*codes, *sights])
    assert result.trip.flights == len(codes) + 1
    (row,) = compare("LHR", via=[*codes, *sights], by="order", top=1)
    assert sorted(row.label.split(",")) == sorted([*codes, *sights])


@pytest.mark.slow
def test_thirteen_names_at_twelve_airports_on_dated_fares():
    codes = ["LHR", *TWELVE, "LHR"]
    days = (date(2027, 3, 1) + timedelta(days=4 * number) for number in range(13))
    rows = [
        {"from": a, "to": b, "date": d} for a, b, d in zip(codes, codes[1:], days, strict=False)
    ]
    trip = plan("LHR", flights=rows, via=[*codes[1:-1], Stop("Machu Picchu", stay=2)]).trip
    assert trip.route == tuple(codes)

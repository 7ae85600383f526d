"""Each kind of comparison against a loop over a brute force, which knows nothing of sharing."""

import io
from datetime import date, timedelta
from itertools import combinations, pairwise, permutations
from random import Random

import pytest
from dated_oracle import AIRPORTS, FIRST_DAY, PLACES_TABLE, best_dated_trip, day, degrees, km
from oracles import SHARED, best_walk
from test_dated_search import EIGHT, LONDON, network_of, random_stops, random_table, walk
from test_stops_with_several_airports import PLACES, brute_force, passages

from circumnav import (
    Flight,
    InputError,
    Network,
    cheapest_trip,
    compare_trips,
    direct_flights,
    estimated_flights,
    read_flights,
)
from circumnav._writers.summary import way_of

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")

SIGNS = {None: 0, "east": 1, "west": -1}
TWINS = ("Sydney", "SYD")  # To keep one of these is to keep both.
BY_STOPS = ("order", "stop", "count")


def totals(trip):
    """As the oracles count them. They round each leg to a metre."""
    if trip is None:
        return None
    if trip.measure == "distance":
        return pytest.approx(float(trip.cost) * 1000, abs=20), trip.flights
    if trip.measure == "flights":
        return trip.cost, pytest.approx(trip.km * 1000, abs=20) if trip.fare is None else trip.fare
    return trip.cost, trip.flights


def check_subsets(rows, via, keep, best_of):
    """`best_of` gives the totals of the best trip through some of the stops, or None."""
    optional = [at for at, stop in enumerate(via) if stop not in keep]

    def without(positions):
        return best_of([stop for at, stop in enumerate(via) if at not in positions])

    if rows.by == "stop":
        expected = [("all", without([])), *((str(via[at]), without([at])) for at in optional)]
    else:
        expected = []
        for count in range(len(optional), -1, -1):
            found = [without(some) for some in combinations(optional, count)]
            expected.append((str(len(via) - count), min(filter(None, found), default=None)))
        names = {str(stop): stop for stop in via}
        for row, (_, trip) in zip(rows.to_dict()["rows"], rows, strict=True):
            if trip:
                assert len(row["stops"]) == int(row["label"])
                assert sorted(row["stops"] + row["left_out"]) == sorted(map(str, via))
                assert totals(trip) == best_of([names[name] for name in row["stops"]])
    assert [(label, totals(trip)) for label, trip in rows] == expected


def check_orders(rows, via, top, direction, best_of):
    """`best_of` gives the totals of the best trip in one order and direction, or None."""
    everything = {
        (",".join(map(str, order)), way): found
        for order in permutations(via)
        for way in ([direction] if direction else ["east", "west"])
        if (found := best_of(list(order), way))
    }
    shown = {(label, way_of(trip)): trip for label, trip in rows}
    assert len(shown) == len(rows) <= top
    assert all(totals(trip) == everything[key] for key, trip in shown.items())
    assert all(a.trip.cost <= b.trip.cost for a, b in pairwise(rows))
    assert len({trip.legs for trip in shown.values()}) == len(rows)
    for (label, way), found in everything.items():
        is_due = len(rows) < top or found < everything[list(shown)[-1]]
        if is_due and (label, way) not in shown:  # Then a row's flights must serve for it too.
            twins = [trip for trip in shown.values() if totals(trip) == found]
            assert twins or totals(rows[-1].trip)[0] == found[0]
            assert len(rows) == top or any(way_of(trip) == way for trip in twins)


def compared(random, network, home, via, by, options, best_of):
    """Run one comparison and check it. `best_of(stops, **changes)` is the oracle."""
    if by == "order":
        top = random.choice([1, 2, 5, 50])
        rows = compare_trips(network, home, by=by, via=via, top=top, **options)
        check_orders(
            rows,
            via,
            top,
            options.get("direction"),
            lambda order, way: best_of(order, in_order=True, direction=way),
        )
    else:
        keep = random.sample([stop for stop in via if stop not in TWINS], random.choice([0, 0, 1]))
        rows = compare_trips(network, home, by=by, via=via, keep=keep, **options)
        check_subsets(rows, via, keep, best_of)
    return rows


def sometimes(random, **options):
    return {name: value for name, value in options.items() if random.random() < 0.3}


@pytest.mark.parametrize("by", ["day", *BY_STOPS])
@pytest.mark.parametrize("seed", range(25))
def test_dated_fares(by, seed):
    random = Random(f"{by} {seed}")
    text, rides = random_table(random, rows=random.choice([60, 110]))
    minimize = random.choice(["fare", "fare", "distance", "flights"])
    leaving = FIRST_DAY + timedelta(random.randrange(3))
    rules = sometimes(
        random,
        direction=random.choice(["east", "west"]),
        max_flights=random.randint(3, 6),
        depart=(leaving, leaving + timedelta(random.randrange(5))),
        return_by=FIRST_DAY + timedelta(random.randint(9, 14)),
        max_days=random.randint(5, 11),
        max_layover=random.randint(0, 3),
        in_order=by != "order",
    )
    stops = random_stops(random, random.randint(1, 3), by == "order" or rules.get("in_order"))
    home, home_passages = random.choice([("LHR", {("LHR", "LHR")}), ("London", LONDON)])
    options = {**rules, "stay": {place: stay for place, (_, stay) in stops.items()}}
    network = network_of(text, minimize)
    if random.random() < 0.2:
        options["airlines"] = ["X"]
        rides = [ride for ride in rides if ride.airline == "X"]

    def best_of(via, **changes):
        wish = {**rules, **changes, "minimize": minimize}
        return best_dated_trip(rides, home_passages, [stops[place] for place in via], wish)

    if by == "day":
        rows = compare_trips(network, home, by=by, via=list(stops), **options)
        first, last = rules.get("depart", (date.min, date.max))
        days = {day(ride.depart) for ride in rides if (ride.origin, ride.origin) in home_passages}
        assert [(label, totals(trip)) for label, trip in rows] == [
            (str(one), best_of(stops, depart=(one, one)))
            for one in sorted(days)
            if first <= one <= last
        ]
    else:
        rows = compared(random, network, home, list(stops), by, options, best_of)
    for _, trip in rows:
        if trip:
            walk(trip, rides, rules)


@pytest.mark.parametrize("by", BY_STOPS)
@pytest.mark.parametrize("seed", range(25))
def test_undated_fares_with_cities_and_stretches_overland(by, seed):
    random = Random(f"{by} {seed}")
    two_way, measure = random.random() < 0.5, random.choice(["fare", "distance", "flights"])
    ends = []
    while {code for pair in ends for code in pair} != set(AIRPORTS):
        ends = random.sample(list(permutations(AIRPORTS, 2)), 9 if two_way else 17)
    fares = [(a, b, random.randrange(random.choice([3, 1000]))) for a, b in ends]
    table = "from,to,fare\n" + "".join(f"{a},{b},{fare}\n" for a, b, fare in fares)
    airports = io.StringIO(PLACES_TABLE)
    network = read_flights(io.StringIO(table), airports=airports, minimize=measure, two_way=two_way)
    if two_way:
        fares += [(b, a, fare) for a, b, fare in fares]
    home = random.choice(["LHR", "London"])
    via = random.sample([place for place in PLACES if place[0] != "L" or place == "LAX"], 3)
    options = sometimes(
        random,
        direction=random.choice(["east", "west"]),
        max_flights=random.randint(3, 6),
        in_order=by != "order",
    )

    def best_of(stops, **changes):
        wish = {"in_order": False, "direction": None, "max_flights": None, **options, **changes}
        ways = [passages(place, wish["in_order"]) for place in stops]
        rules = wish["in_order"], SIGNS[wish["direction"]], wish["max_flights"], measure
        return brute_force(fares, passages(home, False), ways, *rules)

    for _, trip in compared(random, network, home, via, by, options, best_of):
        if trip:
            assert all(a.destination == b.origin for a, b in pairwise([*trip.legs, trip.legs[0]]))
            flown = sum(degrees(leg.origin, leg.destination) for leg in trip.legs)
            assert flown == pytest.approx(360 * trip.laps)


@pytest.mark.parametrize("by", BY_STOPS)
@pytest.mark.parametrize("seed", [*range(40), 292])
def test_any_graph(by, seed):
    """With free flights, loops, windings beyond 1, and cities that cannot be reached."""
    random = Random(f"{by} {seed}")
    cities, one_way = range(random.randint(3, 6)), random.random() < 0.7
    highest = random.choice([2, 9, 1000])
    arcs = [
        (*random.choices(cities, k=2), random.randrange(highest), random.choice([-2, -1, 0, 0, 1]))
        for _ in range(random.randint(4, 14))
    ]
    flights = [Flight(a, b, cost, laps=laps) for a, b, cost, laps in arcs]
    network = Network(flights, cities=cities, one_way=one_way)
    if not one_way:
        arcs += [(b, a, cost, -laps) for a, b, cost, laps in arcs]
    via = random.sample(cities[1:], random.randint(1, min(4, len(cities) - 1)))
    options = sometimes(
        random,
        direction=random.choice(["east", "west"]),
        max_flights=random.randint(2, 8),
        in_order=by != "order",
    )

    def best_of(stops, **changes):
        wish = {"in_order": False, "direction": None, "max_flights": None, **options, **changes}
        sign = SIGNS[wish["direction"]]
        return best_walk(arcs, 0, 40, stops, wish["in_order"], sign, wish["max_flights"])

    for _, trip in compared(random, network, 0, via, by, options, best_of):
        if trip:
            assert sum(leg.cost for leg in trip.legs) == trip.cost
            assert sum(leg.laps for leg in trip.legs) == trip.laps != 0


@pytest.mark.parametrize("by", BY_STOPS)
@pytest.mark.parametrize("seed", range(8))
def test_straight_lines_never_touch_a_stop_that_is_left_out(by, seed):
    random = Random(f"{by} {seed}")
    via = random.sample(["BKK", "SIN", "AKL", "HNL", "LAX"], 4)
    options = sometimes(random, direction=random.choice(["east", "west"]), in_order=by != "order")

    def best_of(stops, **changes):
        wish = {"in_order": False, "direction": None, **options, **changes}
        lines = [
            (a, b, round(km(a, b) * 1000), round(degrees(a, b) * 100))
            for a, b in permutations(["LHR", *stops], 2)
        ]
        return best_walk(lines, "LHR", 72_000, stops, wish["in_order"], SIGNS[wish["direction"]])

    network = direct_flights(["LHR", *via], airports=io.StringIO(PLACES_TABLE))
    compared(random, network, "LHR", via, by, options, best_of)


WISHES = [
    *("Tokyo", "Japan", "Sydney:9", "SYD", "Cusco:3", "Machu Picchu:2", "Cape Town", "Mexico"),
    *("Bangkok//Singapore", "Fiji:1", "Paris", "London", "Los Angeles:6"),
]


@pytest.mark.parametrize("by", ["stop", "count"])
@pytest.mark.parametrize("seed", [*range(15), 194])
def test_each_row_of_a_wish_list_is_what_its_own_plan_gives(by, seed):
    """With stops at home or that share an airport, dates that run late, and some known fares."""
    random = Random(f"{by} {seed}")
    via = random.sample(WISHES, 5)
    if {"Sydney:9", "SYD"} <= set(via):
        via[via.index("Sydney:9")] = "Sydney"
    options = {"depart": "2027-03-01", "stay": 4}
    options |= sometimes(random, in_order=True, max_days=random.randint(10, 25), direction="west")
    codes = ["LHR", "NRT", "SYD", "CPT", "LAX", "MEX"]
    fares = {
        pair: random.randrange(100, 900) for pair in random.sample([*permutations(codes, 2)], 6)
    }

    def network_for(stops):
        places = ["London", *stops]
        return (
            direct_flights(places) if seed % 2 else estimated_flights(places, fares, per_km="0.07")
        )

    def best_of(stops):
        trip = cheapest_trip(network_for(stops), "London", via=stops, **options)
        if trip and trip.measure == "distance":
            return float(trip.cost) * 1000, trip.flights
        return totals(trip)

    compared(random, network_for(via), "London", via, by, options, best_of)


def test_a_dearer_choice_is_made_where_the_cheapest_is_home_too_late():
    via = ["Tokyo:20", "Sydney:2", "Los Angeles:2"]
    lines = direct_flights(["London", *via])
    options = {"by": "count", "via": via, "depart": "2027-03-01"}
    assert compare_trips(lines, "London", **options)[2].trip.route[1] == "NRT"
    rows = compare_trips(lines, "London", max_days=10, **options)
    assert [trip and trip.route for _, trip in rows] == [
        None,
        None,
        ("LHR", "SYD", "LAX", "LHR"),
        None,
    ]


def test_of_two_equal_estimates_a_row_has_the_one_that_its_plan_takes():
    """Both ways round cost the same, and only one is home in time."""
    via, fares = ["Fiji:1", "SYD:1", "Los Angeles:6"], {("LAX", "SYD"): 641}
    options = {"depart": "2027-03-01", "max_days": 8}

    def network_for(stops):
        return estimated_flights(["London", *stops], fares, per_km="0.07")

    def best_of(stops):
        return totals(cheapest_trip(network_for(stops), "London", via=stops, **options))

    for by in ("stop", "count"):
        rows = compare_trips(network_for(via), "London", by=by, via=via, **options)
        check_subsets(rows, via, [], best_of)


def test_a_row_never_shows_the_late_one_of_two_equal_estimates():
    via, fares = ["SYD:3", "BKK:2", "HNL:2"], {("SYD", "BKK"): 1300, ("HNL", "BKK"): 858}
    network = estimated_flights(["LHR", *via], fares, per_km="0.07")
    rows = compare_trips(network, "LHR", by="stop", via=via, depart="2027-03-01", max_days=6)
    trip = dict(rows)["BKK:2"]
    assert trip.route == ("LHR", "HNL", "SYD", "LHR")
    assert trip.days <= 6


def test_orders_that_are_home_too_late_are_passed_over():
    via = ["NRT", "SYD", "LIM", "CPT"]
    lines, options = direct_flights(["LHR", *via]), {"depart": "2027-03-01", "stay": 3}
    every = compare_trips(lines, "LHR", by="order", via=via, top=48, **options)
    fewest = min(trip.days for _, trip in every)
    in_time = [row for row in every if row.trip.days == fewest]
    assert in_time[0] != every[0] or in_time[1] != every[1]
    rows = compare_trips(lines, "LHR", by="order", via=via, top=2, max_days=fewest, **options)
    assert list(rows) == in_time[:2]


@pytest.mark.slow
def test_stays_that_cannot_fit_are_known_without_trying_every_order():
    via = ["NRT", "SYD", "LIM", "CPT", "MEX", "BKK", "DEL", "AKL"]
    options = {"by": "order", "via": via, "depart": "2027-03-01", "stay": 4}
    lines = direct_flights(["LHR", *via])
    assert len(compare_trips(lines, "LHR", max_days=31, **options)) == 0
    rows = compare_trips(lines, "LHR", max_days=33, **options)
    assert len(rows) == 5
    assert all(trip.days <= 33 for _, trip in rows)


def test_the_date_line_can_make_stays_fit_that_add_up_to_more():
    via = ["DXB", "BKK", "GUM", "HNL", "LAX", "JFK", "KEF"]
    options = {"via": via, "depart": "2027-03-01", "stay": 1}
    lines = direct_flights(["LHR", *via])
    trip = cheapest_trip(lines, "LHR", **options)
    assert trip.days == len(via) - 1
    for by, top in [("order", 1), ("stop", None), ("count", None)]:
        rows = compare_trips(lines, "LHR", by=by, top=top, max_days=trip.days, **options)
        assert trip.legs in [one.legs for _, one in rows if one]


@pytest.mark.parametrize("top", [1, 2])
def test_every_order_goes_overland_as_typed(top):
    via = ["SIN//BKK", "SYD", "LIM"]
    lines = direct_flights(["LHR", *via])
    first = compare_trips(lines, "LHR", by="order", via=via, top=top)[0]
    assert (first.label, first.trip.to_dict()["route"]) == (
        "LIM,SYD,SIN//BKK",
        "LHR-LIM-SYD-SIN//BKK-LHR",
    )


def test_orders_with_the_same_flights_are_one_row():
    """Every order of the hub among the other stops is the same walk."""
    flights = [Flight("home", "hub", 1, laps=1), Flight("hub", "home", 1, laps=0)]
    for spoke in "AB":
        flights += [Flight("hub", spoke, 5, laps=0), Flight(spoke, "hub", 5, laps=0)]
    rows = compare_trips(Network(flights, one_way=True), "home", by="order", via=["hub", "A", "B"])
    assert sorted("".join(trip.route[2:5:2]) for _, trip in rows) == ["AB", "BA"]


def test_thousands_of_orders_may_be_the_same_laps_of_a_ring():
    ring = [Flight(city, (city + 1) % 8, 1, laps=int(city == 0)) for city in range(8)]
    rows = compare_trips(Network(ring, one_way=True), 0, by="order", via=range(1, 8), top=9)
    assert [trip.laps for _, trip in rows] == [1, 2, 3, 4, 5, 6, 7]


@pytest.mark.parametrize("cheap_way", [1, -1])
def test_the_dearer_direction_is_searched_only_as_far_as_it_matters(cheap_way, monkeypatch):
    monkeypatch.setattr("circumnav._search.limits.MAX_LABELS", 20_000)
    random, places = Random(1), {city: 27 * city - 170 for city in range(13)}
    flights = []
    for a, b in permutations(places, 2):
        eastward = (places[b] - places[a] + 180) % 360 - 180
        fare = (50 + 3 * abs(eastward)) * (1 if eastward * cheap_way > 0 else 3)
        flights.append(Flight(a, b, fare + random.randrange(50)))
    network = Network(flights, places=places, one_way=True)
    rows = compare_trips(network, 0, by="order", via=range(1, 13))
    assert [trip.laps for _, trip in rows] == [cheap_way] * 5


@pytest.mark.slow
def test_sixteen_stops_whose_orders_all_tie():
    flights = [Flight(a, b, 1, laps=int(b == 0)) for a, b in permutations(range(17), 2)]
    rows = compare_trips(Network(flights, one_way=True), 0, by="order", via=range(1, 17), top=20)
    assert len({label for label, _ in rows}) == 20
    assert {trip.cost for _, trip in rows} == {17}


def test_more_stops_in_order_than_can_be_put_in_the_best_one():
    cities = range(21)
    ring = [Flight(city, (city + 1) % 21, 10, laps=int(city == 0)) for city in cities]
    shortcuts = [Flight(city - 1, city + 1, 20 - city % 7, laps=0) for city in cities[2:20]]
    network = Network(ring + shortcuts, one_way=True)
    rows = compare_trips(network, 0, by="stop", via=cities[1:], in_order=True)
    savings = [rows[0].trip.cost - trip.cost for _, trip in rows[1:]]
    assert savings == [0, *(city % 7 for city in cities[2:20]), 0]
    with pytest.raises(InputError, match="20 stops, expected at most 16 that may be left out"):
        compare_trips(network, 0, by="count", via=cities[1:], in_order=True)


def test_a_stop_that_no_flight_serves_costs_only_its_own_rows():
    fares = read_flights("examples/dated-fares.csv")
    rows = compare_trips(fares, "LHR", by="stop", via=["SYD", "Lima"])
    assert [trip and trip.cost for _, trip in rows] == [None, None, 1500]
    rows = compare_trips(fares, "LHR", by="count", via=["SYD", "Lima"])
    assert [trip and trip.cost for _, trip in rows] == [1365, 1500, None]
    unserved = ["LIM", "CPT", "GIG", "NBO", "DEL", "KEF", "MEX", "IST", "CAI", "YVR"]
    assert compare_trips(fares, "LHR", by="count", via=["SYD", *unserved])[:2] == rows[:2]


def test_rows_with_no_date_give_every_day_its_trip():
    table = "from,to,date,fare\nLHR,SIN,,5\nSIN,LAX,,5\nLAX,LHR,,5\nLHR,SIN,2027-03-10,1\n"
    network = read_flights(io.StringIO(table))
    rows = compare_trips(network, "LHR", by="day", via=["SIN"], depart="2027-03-09..")
    assert [trip.cost for _, trip in rows[:3]] == [15, 11, 15]
    for label, trip in rows:
        assert trip == cheapest_trip(network, "LHR", via=["SIN"], depart=label)


@pytest.mark.slow
def test_the_kiwi_fares():
    path = SHARED / "kiwi" / "fares.csv.gz"
    if not path.exists():
        pytest.skip("the Kiwi fares are not in ../shared")
    fares, via = read_flights(path, skip_unknown=True), EIGHT.split(",")
    options = {"stay": "2-5", "max_layover": 2}

    def cost(stops, **changes):
        return cheapest_trip(fares, "PRG", via=stops, **options, **changes).cost

    days = compare_trips(fares, "PRG", by="day", via=via, **options)
    assert (len(days), days.best.trip.cost) == (100, 3712)
    assert all(trip.cost == cost(via, depart=label) for label, trip in days[:83:27])
    orders = compare_trips(fares, "PRG", by="order", via=via, **options)
    assert orders[0].trip.cost == 3712
    assert orders[-1].trip.cost == cost(orders[-1].label.split(","), in_order=True)
    stops = compare_trips(fares, "PRG", by="stop", via=via, **options)
    assert [trip.cost for _, trip in stops[:2]] == [3712, cost(via[1:])]
    counts = compare_trips(fares, "PRG", by="count", via=via, **options)
    assert [counts[n].trip.cost for n in (0, 7, 8)] == [cost([]), stops.best.trip.cost, 3712]

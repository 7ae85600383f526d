"""The search for a ticket's best trip, beside a brute force that has `check_itinerary` judge."""

import csv
import random
import re
import warnings
from functools import cache
from heapq import heappop, heappush
from itertools import groupby, pairwise, permutations, product
from pathlib import Path

import pytest

from circumnav import cheapest_trip, check_itinerary, direct_flights, read_flights, why_no_trip
from circumnav._tickets.geography import Area, point_of

# Each world has a few airports of each area, chosen so that different rules bind.
WORLDS = [
    ("JFK LAX MIA SEA", "LHR MAD DOH", "HKG NRT SYD"),
    ("LAX HNL ANC FAI SEA", "LHR DOH", "NRT SYD"),
    ("JFK SCL", "LHR MAD DOH JNB NBO", "HKG SYD"),
    ("LAX SCL", "LHR DOH", "SYD MEL PER DRW SIN"),
    ("LAX YVR", "LHR", "NRT HKG SIN BKK GUM SYD"),
    ("JFK MIA HAV MEX SJU YYZ", "LHR MAD", "NRT"),
    ("JFK EWR LAX", "LHR LGW FRA MUC", "NRT HND SIN"),
    ("GRU LIM MIA", "FRA IST CAI JNB", "SIN AKL PER"),
]
CITIES = {"London": ("LHR", "LGW"), "Tokyo": ("NRT", "HND"), "New York": ("JFK", "EWR")}
COUNTRIES = {
    "Germany": ("FRA", "MUC"),
    "Japan": ("NRT", "HND"),
    "Australia": ("SYD", "MEL", "PER", "DRW"),
}
AIRLINES = {"oneworld": ("AA", "BA", "QF"), "star": ("UA", "LH", "SQ")}
HUBS = (("ORD", "DFW", "YVR"), ("HEL", "AMM", "ADD"), ("KUL", "ICN", "ADL"))
MOST_JUDGED, MOST_STEPS = 100, 10_000

with (Path(__file__).parents[1] / "tickets" / "routes.tsv").open() as routes_file:
    INVALID = [row for row in csv.DictReader(routes_file, delimiter="\t") if row["clauses"]]


@cache
def area_of(code):
    return list(Area).index(point_of(code, None).area)


def random_lap(rng, areas):
    """It wanders in each area with no thought for the rules."""
    first, step = rng.randrange(3), rng.choice((1, -1))
    home = rng.choice(areas[first])
    lap = [home]
    for turn, landings in enumerate((3, 6, 6, 3)):
        area = areas[(first + step * turn) % 3]
        lap += rng.choices(area, k=rng.randint(landings - 3, landings))
    return [code for code, _ in groupby([*lap, home])]


def random_rows(rng, areas, lap, ticket):
    """The lap's flights are the cheapest, so that the rules have something to forbid."""
    airports = [code for area in areas for code in area]
    pairs = [pair for pair in permutations(airports, 2) if rng.random() < 0.25]
    rows = [(*pair, rng.choice(AIRLINES[ticket]), rng.randint(0, 2)) for pair in pairwise(lap)]
    rows += ((*pair, rng.choice(AIRLINES[ticket]), rng.randint(12, 30)) for pair in pairs)
    rows += ((*rng.sample(airports, 2), "EK", 0) for _ in range(3))
    return [
        {"from": start, "to": end, "via": via, "airline": airline, "fare": fare}
        for start, end, airline, fare in rows
        for via in [rng.choice(sorted({*airports} - {start, end})) if rng.random() < 0.04 else ""]
    ]


def ways_to_make(place, served):
    """Each as the airport to land at, and the one to leave from."""
    if "//" in place:
        start, end = place.split("//")
        return [(start, end), (end, start)]
    if place in CITIES:
        return list(product(served.intersection(CITIES[place]), repeat=2))
    return [(code, code) for code in served.intersection(COUNTRIES.get(place, [place]))]


def random_places(rng, lap, served):
    """Home, and stops in the order of the lap. No two share an airport."""
    places, taken = [], set()
    chosen = sorted(rng.sample(range(1, len(lap) - 1), min(rng.randint(3, 5), len(lap) - 2)))
    for at in (0, *chosen):
        wider = [name for name, codes in (CITIES | COUNTRIES).items() if lap[at] in codes]
        place = wider[0] if wider and rng.random() < 0.5 else lap[at]
        if places and rng.random() < 0.1:
            place = f"{lap[at]}//{lap[at + 1]}"
        own = {code for way in ways_to_make(place, served) for code in way}
        if taken.isdisjoint(own):
            places.append(place)
            taken |= own
    return places


def routes_in_order(rows, home, stops, options, flights_first):
    """Every way through the stops and once round the areas, with its totals. The best is first.

    If there are too many to list, the last has no text, and totals that no other way beats.
    """
    names_airlines = any(row["to"] == "HAV" for row in rows)  # Only Cuba's rule asks who flies.

    airports = [code for ways in stops for code in {code for way in ways for code in way}]
    is_each_alone = len(airports) == len(set(airports))

    def crossings(*codes):
        steps = ((area_of(b) - area_of(a)) % 3 for a, b in pairwise(filter(None, codes)))
        return tuple("east" if step == 1 else "west" for step in steps if step)

    def push(totals, text, here, waiting, crossed, origin):
        flights = totals[0] if flights_first else totals[1]
        is_onward = len(crossed) <= 3 and len({*crossed, options["direction"]} - {None}) <= 1
        landings = len(waiting) if is_each_alone else bool(waiting)
        if is_onward and flights + landings <= options["max_flights"]:
            heappush(heap, (totals, text, here, waiting, crossed, origin))

    def stopovers(path, waiting):
        """Each way to make one stop or more with no flight: its path, and the stops left."""
        for at, ways in enumerate(waiting[:1] if options["in_order"] else waiting):
            for leave in (leave for land, leave in ways if land == path[-1]):
                longer = path if leave == path[-1] else (*path, leave)
                others = waiting[:at] + waiting[at + 1 :]
                yield longer, others
                yield from stopovers(longer, others)

    heap = []
    for origin in {leave for _, leave in home}:
        push((0, 0), origin, origin, stops, (), origin)
    listed = steps = 0
    while heap:
        (one, two), text, here, waiting, crossed, origin = heappop(heap)
        listed, steps = listed + (not here), steps + 1
        if listed > MOST_JUDGED or steps > MOST_STEPS:
            yield (one, two), None
            return
        if not here:
            yield (one, two), text
        for row in (row for row in rows if row["from"] == here and row["airline"] != "EK"):
            totals = (one + 1, two + row["fare"]) if flights_first else (one + row["fare"], two + 1)
            link = f" {row['airline']} " if names_airlines else "-"
            start = f"{text}{link}x{row['via']}{link}" if row["via"] else text + link
            to, now = row["to"], crossed + crossings(here, row["via"], row["to"])
            if not waiting and (to, origin) in home and len(now) == 3:
                push(totals, start + to, "", waiting, now, origin)
            push(totals, f"{start}x{to}", to, waiting, now, origin)
            ways = list(stopovers((to,), waiting))
            for path, others in (way for at, way in enumerate(ways) if way not in ways[:at]):
                push(
                    totals,
                    start + "//".join(path),
                    path[-1],
                    others,
                    now + crossings(*path),
                    origin,
                )


def is_surely_valid(route, ticket):
    verdict = check_itinerary(route, ticket=ticket).ticket
    return verdict.valid and not any(", it has " in doubt.text for doubt in verdict.doubts)


def compare_with_brute_force(rows, home, ticket, flights_first, **options):
    served, via = {row[end] for row in rows for end in ("from", "to")}, options["via"]
    stops = [ways_to_make(place, served) for place in via]
    if options["in_order"]:
        stops = [ways[:1] if "//" in name else ways for name, ways in zip(via, stops, strict=True)]

    routes = routes_in_order(rows, ways_to_make(home, served), stops, options, flights_first)
    with warnings.catch_warnings(action="ignore"):
        accepted = (one for one in routes if one[1] is None or is_surely_valid(one[1], ticket))
        best, best_route = next(accepted, (None, None))
        network = read_flights(rows, minimize="flights" if flights_first else "fare")
        trip = cheapest_trip(network, home, ticket=ticket, **options)
        reason = why_no_trip(network, home, ticket=ticket, **options)

    if trip is None:
        assert best_route is None
        assert re.search(r"rules? \d|max_flights", reason)
        return
    fare = sum(rows[leg.flight - 1]["fare"] for leg in trip.legs if not leg.surface)
    totals = (trip.flights, fare) if flights_first else (fare, trip.flights)
    assert totals == best if best_route else totals >= best
    assert trip.cost == totals[0]
    assert trip.route[0] == trip.route[-1]
    assert trip.ticket.valid
    assert is_surely_valid(trip.ticket.route, ticket)


@pytest.mark.parametrize("seed", range(64))
def test_on_random_networks_it_finds_the_best_route_that_the_check_accepts(seed):
    rng = random.Random(seed)
    areas = [area.split() for area in WORLDS[seed % len(WORLDS)]]
    ticket = rng.choice(["oneworld", "oneworld", "star"])
    lap = random_lap(rng, areas)
    rows = random_rows(rng, areas, lap, ticket)
    home, *via = random_places(rng, lap, {row[end] for row in rows for end in ("from", "to")})
    compare_with_brute_force(
        rows,
        home,
        ticket,
        flights_first=rng.random() < 0.15,
        via=via,
        in_order=rng.random() < 0.3,
        direction=rng.choice([None] * 8 + ["east", "west"]),
        max_flights=rng.choice([6, 7, 8, 9]),
    )


@pytest.mark.parametrize("seed", range(24))
def test_stops_that_share_an_airport(seed):
    rng = random.Random(seed)
    areas = [area.split() for area in ("JFK LAX", "LHR FRA MUC", "NRT HND SIN")]
    ticket = rng.choice(["oneworld", "star"])
    rows = random_rows(rng, areas, ["LHR", *random_lap(rng, areas), "LHR"], ticket)
    rows = [row for row in rows if len({row["from"], row["to"], row["via"]}) == 3]
    via = rng.sample(["Japan", "Tokyo", "NRT", "HND//SIN", "SIN"], rng.randint(2, 3))
    via += rng.sample(["Germany", "MUC", "LAX"], rng.randint(0, 2))
    options = {"via": via, "in_order": rng.random() < 0.3, "direction": None, "max_flights": 7}
    compare_with_brute_force(rows, "LHR", ticket, flights_first=rng.random() < 0.2, **options)


@pytest.mark.parametrize("seed", range(2 * len(INVALID)))
def test_it_finds_the_best_way_round_a_rule_that_the_cheapest_flights_break(seed):
    """The network is an invalid route, with dearer short cuts and detours."""
    rng = random.Random(seed)
    ticket, route = (INVALID[seed % len(INVALID)][key] for key in ("ticket", "route"))
    codes = re.findall("[A-Z]{3}", route)
    lap = [code for code, _ in groupby([*codes, codes[0]])]
    fares = {pair: rng.randint(1, 3) for pair in pairwise(lap)}
    for at, start in enumerate(lap[:-1]):
        end = rng.choice(lap[at + 1 : at + 4])
        hub = rng.choice(HUBS[area_of(rng.choice((start, end)))])
        for pair in rng.choice(([(start, end)], [(start, hub), (hub, end)])):
            fares.setdefault(pair, rng.randint(8, 16))
    airline = AIRLINES[ticket][0]
    rows = [
        {"from": start, "to": end, "via": "", "airline": airline, "fare": fare}
        for (start, end), fare in fares.items()
        if start != end
    ]
    stopovers = dict.fromkeys(re.findall("(?<!x)[A-Z]{3}", route))
    via = [code for code in stopovers if code != lap[0] and rng.random() < 0.75]
    options = {"via": via, "in_order": len(via) > 5, "direction": None, "max_flights": 16}
    compare_with_brute_force(rows, lap[0], ticket, flights_first=False, **options)


@pytest.mark.parametrize("seed", range(40))
def test_on_straight_lines_it_is_no_longer_than_any_valid_order(seed):
    rng = random.Random(seed)
    areas = [area.split() for area in WORLDS[seed % 6]]
    places = [rng.choice(area) for area in areas]
    places += rng.sample(sorted({code for area in areas for code in area} - {*places}), 2)
    home, *via = rng.sample(places, len(places))
    ticket = rng.choice(["oneworld", "star"])
    routes = ("-".join((home, *order, home)) for order in permutations(via))
    lengths = [check_itinerary(route).km for route in routes if is_surely_valid(route, ticket)]

    trip = cheapest_trip(direct_flights(places), home, via=via, ticket=ticket)

    if trip is None or "x" in trip.ticket.route:  # A transfer may mend what no order can.
        assert all(trip and trip.km < km for km in lengths)
    else:
        assert trip.km == pytest.approx(min(lengths))
        assert is_surely_valid(trip.ticket.route, ticket)

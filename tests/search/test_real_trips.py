"""Likely routes and overland, in every engine, against brute force."""

from datetime import date, timedelta
from functools import cache
from itertools import pairwise, permutations
from random import Random

import pytest
from real_oracle import (
    CITIES,
    COUNTRIES,
    Way,
    Wish,
    airports_of,
    along,
    days_of_leaving,
    degrees,
    is_by_land,
    km,
    landing_day,
    likeliest_paths,
    totals,
    trips,
    ways_across,
    weight,
)

from circumnav import check_itinerary, compare, plan

pytestmark = pytest.mark.slow

HOME, FIRST_DAY = "JFK", date(2027, 3, 9)
CLUSTERS = (("Thailand", "Vietnam", *CITIES[:5]), ("Bolivia", *CITIES[5:8]), ("Spain", "BOD"))
SEEDS = range(12)


@pytest.fixture(params=["Held-Karp", "tours"])
def engine(request, monkeypatch):
    if request.param == "tours":
        search = "circumnav._search.undated.search.UndatedSearch"
        monkeypatch.setattr(search + "._suits_held_karp", lambda *_: False)


def some_wishes(random, count=4):
    near = random.sample(random.choice(CLUSTERS), 2) + random.sample(CLUSTERS[0], 1)
    names = list(dict.fromkeys([*near, *random.sample([*COUNTRIES, *CITIES], count)]))[:count]
    random.shuffle(names)
    stays = (random.choice((1, 2, 7, 12)) for _ in names)
    return [Wish(name, least, least + 1) for name, least in zip(names, stays, strict=True)]


def some_rules(random):
    choices = {
        "direction": random.choice(("east", "west")),
        "in_order": True,
        "max_flights": random.randint(3, 5),
        "minimize": "flights",
    }
    rules = {name: value for name, value in choices.items() if random.random() < 0.25}
    return rules | {"overland": random.choice((0, 600, 1200, 2500))}


def on_routes(start, end):
    return [Way(path, 1) for path in likeliest_paths(start, end)] if start != end else []


def by_layovers(fares, most_flights):
    """From the fare of each nonstop, the useful ways between two airports."""

    @cache
    def ways_from(start):
        ways = latest = [Way((start,), 0)]
        for _ in range(most_flights):
            latest = [
                Way((*way.path, end), way.flights + 1, way.fare + fare)
                for way in latest
                for (origin, end), fare in fares.items()
                if origin == way.path[-1]
            ]
            ways = ways + latest
        return ways[1:]

    @cache
    def flown(start, end):
        kept = []
        for way in sorted(ways_from(start), key=lambda way: (way.flights, way.fare)):
            turn = round(along(degrees, way.path))
            if way.path[-1] == end and not any(t == turn and f <= way.fare for t, f, _ in kept):
                kept.append((turn, way.fare, way))
        return [way for _, _, way in kept]

    return flown


def walked(trip, wishes, rules, has_fares=False):
    """The totals of a trip, from its legs alone."""
    ways = [
        Way((leg.origin, *leg.via, leg.destination), int(not leg.surface), int(leg.fare or 0))
        for leg in trip.legs
    ]
    assert trip.route[0] == trip.route[-1] == HOME
    assert all(before.path[-1] == after.path[0] for before, after in pairwise(ways))
    assert round(sum(along(degrees, way.path) for way in ways) / 360) == trip.laps != 0
    for way in (way for way in ways if not way.flights):
        reaches = [100 * w.least for w in wishes if all(is_in(code, w.name) for code in way.path)]
        assert is_by_land(*way.path, max([rules["overland"], *reaches]))
    assert all(any(is_in(code, wish.name) for code in trip.route) for wish in wishes)
    assert trip.km == pytest.approx(sum(along(km, way.path) for way in ways), abs=50)
    found = totals(ways, rules.get("minimize"), has_fares)
    assert float(trip.cost) == pytest.approx(found[0], rel=1e-3)
    return found


def check(trip, candidates, wishes, rules, has_fares=False):
    best = min(
        (totals(ways, rules.get("minimize"), has_fares) for ways in candidates), default=None
    )
    assert (trip is None) == (best is None)
    if trip:
        assert walked(trip, wishes, rules, has_fares) == pytest.approx(best, abs=0.01)


def asked(wishes, rules, **more):
    return plan(HOME, via=[*map(str, wishes)], **rules, **more).trip


@pytest.mark.parametrize("avoided", [(), ("SCL", "LAX", "HKG", "SIN")])
def test_each_way_round_has_its_lightest_path(avoided):
    for end in ("SYD", "CUZ", "BOD", "VTE", "NAN", "YUL", "CPT"):
        for direction in ("east", "west"):
            trip = plan(HOME, via=[end], routes=True, avoid=avoided, direction=direction).trip
            there, back = ((leg.origin, *leg.via, leg.destination) for leg in trip.legs)
            weights = sorted(along(weight, path) for path in (there, back))
            expected = sorted(along(weight, one) for one in likeliest_paths(HOME, end, avoided))
            assert weights == pytest.approx(expected, abs=3)
            assert {*there, *back}.isdisjoint(avoided)


@pytest.mark.parametrize("seed", SEEDS)
def test_likely_routes(engine, seed):
    random = Random(seed)
    wishes, rules = some_wishes(random), some_rules(random)
    if seed % 3 == 0:
        del rules["overland"]
    found = trips(HOME, wishes, airports_of(wishes), on_routes, rules)
    trip = asked(wishes, rules, routes=True)
    check(trip, (ways for _, ways in found), wishes, {"overland": 0} | rules)


@pytest.mark.parametrize("seed", SEEDS)
def test_straight_lines(engine, seed):
    random = Random(seed)
    wishes, rules = some_wishes(random, 3), some_rules(random)
    airports = airports_of(wishes)
    places = [[HOME], *airports.values()]
    lines = {
        (a, b): km(a, b) for one, two in permutations(places, 2) for a in one for b in two if a != b
    }
    found = trips(HOME, wishes, airports, by_layovers(lines, 4), rules)
    check(asked(wishes, rules), (ways for _, ways in found), wishes, rules)


def some_fares(random, wishes):
    """A stop that is one airport may get no flight at all."""
    codes = sorted(
        {HOME, "DXB", "YVR", *(c for w in wishes for c in COUNTRIES.get(w.name, [w.name]))}
    )
    fares = {ends: random.randint(1, 9) for ends in permutations(codes, 2) if random.random() < 0.3}
    ring = [HOME, "DXB", *(code for wish in wishes for code in COUNTRIES.get(wish.name, ()))]
    return fares | dict.fromkeys(pairwise([*ring, "YVR", HOME]), 30)


def in_a_table(wishes):
    """There, a country is any of its airports."""
    codes = {code for wish in wishes for code in COUNTRIES.get(wish.name, [wish.name])}
    return {wish: [code for code in sorted(codes) if is_in(code, wish.name)] for wish in wishes}


def is_in(code, place):
    return code in COUNTRIES.get(place, [place]) or (code, place) == ("CNX", "Thailand")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_table(engine, seed):
    random = Random(seed)
    wishes, rules = some_wishes(random, 3), some_rules(random) | {"max_flights": 5}
    fares = some_fares(random, wishes)
    rows = [{"from": start, "to": end, "fare": fare} for (start, end), fare in fares.items()]
    found = trips(HOME, wishes, in_a_table(wishes), by_layovers(fares, 5), rules)
    check(asked(wishes, rules, flights=rows), (ways for _, ways in found), wishes, rules, True)


def dated_trips(rides, wishes, airports, rules):
    """The ways of each trip that can be flown."""
    sign = {None: 0, "east": 1, "west": -1}[rules.get("direction")]

    def flying(ways, days, left):
        for (start, end, day), fare in rides.items():
            if start == ways[-1].path[-1] and day in days:
                yield from landed([*ways, Way((start, end), 1, fare)], day + timedelta(1), left)

    def landed(ways, day, left):
        laps = round(sum(along(degrees, way.path) for way in ways) / 360)
        if sum(way.flights for way in ways) > rules["max_flights"]:
            return
        if ways[-1].path[-1] == HOME and not left and laps and laps * sign >= 0:
            yield ways
        yield from flying(ways, [day + timedelta(1)], left)
        yield from staying(ways, day, left, may_go_by_land=False)

    def staying(ways, day, left, may_go_by_land):
        here = ways[-1].path[-1]
        for wish in left[:1] if rules.get("in_order") else left:
            rest = [other for other in left if other != wish]
            for across in ways_across(wish, airports[wish], rules["overland"]):
                there = across.path[0]
                if there == here or (may_go_by_land and is_by_land(here, there, rules["overland"])):
                    longer = [*ways, Way((here, there), 0), across]
                    for last in days_of_leaving(wish, day):
                        yield from flying(longer, [last], rest)
                        yield from staying(longer, last, rest, may_go_by_land=True)

    return flying([Way((HOME,), 0)], [FIRST_DAY], wishes)


@pytest.mark.parametrize("seed", SEEDS)
def test_dated_fares(seed):
    random = Random(seed)
    wishes, rules = some_wishes(random, 3), some_rules(random) | {"max_flights": 5}
    if seed % 2:
        wishes[0] = wishes[0]._replace(night=FIRST_DAY + timedelta(random.randint(2, 12)))
    rides = {
        (*ends, FIRST_DAY + timedelta(day)): fare + random.randint(0, 3)
        for ends, fare in some_fares(random, wishes).items()
        for day in range(45)
        if day == 0 or random.random() < 0.7
    }
    rows = [
        {"from": start, "to": end, "date": day, "arrival": day + timedelta(1), "fare": fare}
        for (start, end, day), fare in rides.items()
    ]
    trip = asked(wishes, rules, flights=rows, depart=FIRST_DAY, max_layover=1)
    check(trip, dated_trips(rides, wishes, in_a_table(wishes), rules), wishes, rules, True)
    if trip:
        check_stays(trip)


def check_stays(trip):
    """The stays along the ground follow each other, from one flight to the next."""
    day = None
    for leg in trip.to_dict()["legs"]:
        if not leg["surface"]:
            assert day is None or leg["depart"] == str(day)
            day = date.fromisoformat(leg["arrive"]) if "stay" in leg else None
        if "stay" in leg:
            assert leg["stay"]["first_night"] == str(day)
            day += timedelta(leg["stay"]["nights"])


def keeps_the_calendar(order, ways, length):
    days = {FIRST_DAY}
    for way, wish in zip(ways[::2], [*order, None], strict=True):
        days = {landing_day(way.path, day) for day in days} if way.flights else days
        days = {last for day in days for last in days_of_leaving(wish, day)} if wish else days
    return FIRST_DAY + timedelta(length) in days if length else bool(days)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_calendar(seed):
    random = Random(seed)
    wishes, rules = some_wishes(random, 3), some_rules(random)
    length = sum(wish.most for wish in wishes) + random.randint(-1, 2) if seed % 2 else None
    if not length:
        night = FIRST_DAY + timedelta(2 + random.choice([0, *(wish.most for wish in wishes)]))
        wishes[0] = wishes[0]._replace(night=night)
    found = trips(HOME, wishes, airports_of(wishes), on_routes, rules)
    trip = asked(wishes, rules, routes=True, depart=FIRST_DAY, length=length)
    check(
        trip,
        (ways for order, ways in found if keeps_the_calendar(order, ways, length)),
        wishes,
        rules,
    )
    if trip:
        check_stays(trip)


def is_valid(ways, ticket):
    line = HOME
    for way in ways:
        if way.flights:
            line += "".join(f"-x{code}" for code in way.path[1:-1]) + f"-{way.path[-1]}"
        elif way.path[0] != way.path[-1]:
            line += f"//{way.path[-1]}"
    verdict = check_itinerary(line, ticket=ticket).ticket
    return verdict.valid and not any(" it has " in doubt.text for doubt in verdict.doubts)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_ticket(seed):
    random = Random(seed)
    wishes, rules = some_wishes(random), some_rules(random)
    ticket = random.choice(("oneworld", "star"))
    found = [ways for _, ways in trips(HOME, wishes, airports_of(wishes), on_routes, rules)]
    found.sort(key=lambda ways: totals(ways, rules.get("minimize")))
    best = next(([ways] for ways in found if is_valid(ways, ticket)), [])
    trip = asked(wishes, rules, routes=True, ticket=ticket)
    check(trip, best, wishes, rules)
    assert trip is None or trip.ticket.valid


@pytest.mark.parametrize("seed", SEEDS[:6])
@pytest.mark.parametrize("by", ["stop", "count", "order"])
def test_each_row_of_a_comparison_is_its_own_plan(by, seed):
    random = Random(seed)
    wishes = [wish for wish in some_wishes(random, 5) if wish.name != "HAN"]
    rules = {"overland": 1200, "routes": seed % 2 == 1}
    comparison = compare(HOME, by=by, via=[*map(str, wishes)], **rules)
    for row, (_, trip) in zip(comparison.to_dict()["rows"], comparison, strict=True):
        own = [str(wish) for wish in wishes if str(wish) != row["label"]]
        options = {"via": row.get("stops", own) or []}
        if by == "order":
            direction = "east" if trip.laps > 0 else "west"
            options = {"via": row["label"].split(","), "in_order": True, "direction": direction}
        if trip or by == "stop":
            alone = plan(HOME, **options, **rules).trip
            assert (trip and trip.cost) == (alone and alone.cost)

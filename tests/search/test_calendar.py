"""Pins, lengths and deadlines on every kind of flights, against every order and every stay."""

import io
import re
from datetime import date, timedelta
from itertools import pairwise, permutations, product
from math import ceil
from random import Random

import pytest
from calendar_oracle import (
    MOST_FLIGHTS_BETWEEN_STOPS,
    Planner,
    Wish,
    arrival,
    best_on_dated_flights,
    best_schedule,
    keeps_the_ends,
    schedules,
    unevenness,
)
from dated_oracle import AIRPORTS, FIRST_DAY, PLACES_TABLE, along, degrees, km
from test_comparisons import check_orders, check_subsets
from test_dated_search import network_of, random_table, walk
from test_ticket_search import is_surely_valid

from circumnav import compare, plan, read_flights
from circumnav._search.undated.tours import ascent, branch, side, sweeper

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")

CODES = [code for code in AIRPORTS if code != "LGW"]
DAYS = [FIRST_DAY + timedelta(days) for days in range(-4, 50, 3)]  # Both sides of each change.


@pytest.fixture(params=["as shipped", "the hard way"])
def effort(request, monkeypatch):
    """Small problems are settled by their first sweep, unless it is made too narrow for that."""
    if request.param == "the hard way":
        narrow = [branch._Round(2, width) for width in (1, 1, 2, 1000)]
        monkeypatch.setattr(branch, "_ROUNDS", narrow)
        monkeypatch.setattr(branch, "_ROUND_OF_A_PART", narrow[2])
        monkeypatch.setattr(branch, "_ROUNDS_BEFORE_SPLITTING", 2)
        monkeypatch.setattr(branch, "_FILLS_OF_AN_ASCENT", 4)
        monkeypatch.setattr(branch, "_FEW_ROUTES", 1)
        monkeypatch.setattr(branch, "_ROUNDS_BEFORE_DAYS", 1)
        monkeypatch.setattr(branch, "_WIDTHS_WITH_DAYS", (1, 1, 2, 1000))
        monkeypatch.setattr(sweeper, "_GUIDED_WIDTH", 1)
        monkeypatch.setattr(ascent, "_STEPS_BETWEEN_CUTS", 2)
        monkeypatch.setattr(side, "_FEWEST_STOPS_TO_PRICE", 2)
        monkeypatch.setattr(side, "_FEWEST_DAYS_TO_SPLIT", 1)


def day(number):
    return FIRST_DAY + timedelta(number)


def random_request(random, count, codes=CODES):
    home, *stops = random.sample(codes, count + 1)
    wishes, span = [], 4 * count + 4
    for code in stops:
        least, first = random.randint(0, 4), random.randrange(span)
        pins = random.choice(
            [
                {},
                {},
                {},
                {"night": day(first)},
                {"within": (day(first), day(first + 7))},
                {"month": 3},
            ]
        )
        wishes.append(Wish(code, least, least + random.choice([0, 0, 1, 3]), **pins))
    for end, at in (("first", 0), ("last", -1)):
        if random.random() < 0.2 and not wishes[at].end:
            wishes[at] = wishes[at]._replace(end=end)
    nights, leaves = sum(wish.least for wish in wishes), random.choice([0, 0, 3, 14])
    rules = {"depart": (day(leaves), day(leaves + random.choice([0, 2, 6])))}
    for name, value, chance in [
        ("max_days", nights + random.randint(0, 6), 0.3),
        ("length", nights + random.randint(1, 8), 0.25),
        ("return_by", day(leaves + nights + random.randint(1, 8)), 0.2),
        ("direction", random.choice(["east", "west"]), 0.25),
        ("max_flights", count + random.randint(1, 3), 0.15),
        ("in_order", True, 0.15),
    ]:
        if random.random() < chance:
            rules[name] = value
    return home, wishes, rules


def random_fares(random):
    pairs = list(permutations(CODES, 2))
    while True:
        fares = {pair: random.randrange(1, 2000) for pair in random.sample(pairs, 17)}
        if {start for start, _ in fares} == {end for _, end in fares} == set(CODES):
            return fares


def table_of(fares):
    rows = [{"from": start, "to": end, "fare": fare} for (start, end), fare in fares.items()]
    return read_flights(rows, airports=io.StringIO(PLACES_TABLE))


def lines_between(codes):
    return {ends: round(km(*sorted(ends)) * 10**6) for ends in permutations(codes, 2)}


def readings(trip, wishes):
    """Each way to see the trip as stops with ways between them. A layover is one night."""
    route, legs = trip.route, trip.legs
    for order in filter(keeps_the_ends, permutations(wishes)):
        choices = [()]
        for wish in order:
            own = [n for n, leg in enumerate(legs[:-1]) if leg.destination == wish.code]
            fitting = [n for n in own if wish.allows(legs[n].arrive, legs[n].nights)]
            choices = [(*some, n) for some in choices for n in fitting if not some or n > some[-1]]
        for stays in choices:
            if all(leg.nights == 1 for n, leg in enumerate(legs[:-1]) if n not in stays):
                ends = pairwise([-1, *stays, len(legs) - 1])
                yield (
                    [route[a + 1 : b + 2] for a, b in ends],
                    order,
                    [legs[n].nights for n in stays],
                )


def check(trip, expected, planner, wishes, rules):
    """Walk the trip: its flights, its laps, its dates, and how it spends its nights."""
    if trip is None:
        assert expected is None
        return
    assert trip.route[0] == trip.route[-1]
    assert round(along(degrees, trip.route) / 360) == trip.laps != 0
    assert all(
        leg.arrive == arrival((leg.origin, leg.destination), leg.depart) for leg in trip.legs
    )
    assert all(a.arrive + timedelta(a.nights) == b.depart for a, b in pairwise(trip.legs))
    leaves, seen = trip.legs[0].depart, []
    for ways, order, nights in readings(trip, wishes):
        own = sum(nights), leaves, unevenness(order, nights)
        if (leaves, tuple(nights)) in schedules(ways, order, rules):
            seen.append((own == best_schedule(ways, order, rules), max(map(len, ways)) - 1))
    is_best_schedule, longest_way = max(seen)
    assert is_best_schedule
    totals = planner.totals(trip.route)
    if longest_way <= MOST_FLIGHTS_BETWEEN_STOPS:
        assert totals == pytest.approx(expected, abs=10 if totals[0] > 10**6 else 0)
    else:
        assert expected is None or totals <= expected


def asked(wishes, rules):
    return {"via": [str(wish) for wish in wishes], **rules}


@pytest.mark.parametrize("seed", range(3, 7))
def test_on_a_table(seed, effort):
    random, found = Random(seed), 0
    fares = random_fares(random)
    network, planner = table_of(fares), Planner(fares, DAYS)
    for _ in range(14):
        home, wishes, rules = random_request(random, random.randint(1, 3))
        trip = plan(home, flights=network, **asked(wishes, rules)).trip
        check(trip, planner.best(home, wishes, rules), planner, wishes, rules)
        found += trip is not None
    assert found


def on_lines(home, wishes, rules):
    return plan(home, airports=io.StringIO(PLACES_TABLE), **asked(wishes, rules))


def planner_on_lines(home, wishes):
    return Planner(lines_between([home, *(wish.code for wish in wishes)]), DAYS, is_on_lines=True)


@pytest.mark.parametrize("seed", range(3))
def test_on_straight_lines(seed, effort):
    random = Random(seed)
    for _ in range(6):
        home, wishes, rules = random_request(random, 3)
        planner = planner_on_lines(home, wishes)
        check(
            on_lines(home, wishes, rules).trip,
            planner.best(home, wishes, rules),
            planner,
            wishes,
            rules,
        )


@pytest.mark.parametrize("seed", range(4))
def test_on_dated_fares(seed):
    random, found = Random(seed), 0
    text, rides = random_table(random, CODES, rows=70, days=13)
    network = network_of(text)
    for _ in range(8):
        home, wishes, rules = random_request(
            random, random.randint(1, 2), ["LHR", "BKK", "AKL", "LAX"]
        )
        if any(wish.code == "BKK" for wish in wishes):
            wishes.append(Wish("BKK", 1, 2, night=random.choice([None, day(5)]), name="Thailand"))
        rules = {name: rules[name] + 4 for name in ("max_days", "length") if name in rules}
        trip = plan(home, flights=network, **asked(wishes, rules)).trip
        assert (trip and (trip.cost, trip.flights)) == best_on_dated_flights(
            rides, home, wishes, rules
        )
        if trip:
            found += 1
            walk(trip, rides, rules)
    assert found


def best_on_a_ticket(planner, ticket, wishes, rules):
    """From Los Angeles, both tickets want 10 days from the first flight abroad to the last."""

    def fits(paths, order):
        for day, nights in schedules(paths, order, rules):
            abroad = []
            for path, count in zip(paths, (*nights, 0), strict=True):
                for at, ends in enumerate(pairwise(path), 1):
                    leaves = arrival(path[:at], day) + timedelta(1)
                    abroad += [] if set(ends) == {"LAX", "HNL"} else [leaves]
                day = arrival(path, day) + timedelta(count)
            if (abroad[-1] - abroad[0]).days >= 10:
                return True
        return False

    trips = []
    for order in filter(keeps_the_ends, permutations(wishes)):
        codes = ["LAX", *(wish.code for wish in order), "LAX"]
        for ways in product(*(planner.ways(*ends) for ends in pairwise(codes))):
            paths = [path for path, _, _ in ways]
            route = "LAX" + "".join("-x".join(["", *path[1:-1]]) + f"-{path[-1]}" for path in paths)
            trips.append((sum(planner.totals(path)[0] for path in paths), route, paths, order))
    for cost, route, paths, order in sorted(trips, key=lambda trip: trip[0]):
        if fits(paths, order) and is_surely_valid(route, ticket):
            return cost
    return None


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.slow
def test_on_a_ticket(seed):
    random = Random(seed)
    _, wishes, rules = random_request(random, 3, [code for code in CODES if code != "LAX"])
    wishes = [wish._replace(least=wish.least + 1, most=wish.most + 1) for wish in wishes]
    if all(wish.code != "LHR" for wish in wishes):
        wishes[1] = wishes[1]._replace(code="LHR")
    limits = {name: rules[name] + 3 for name in ("max_days", "length") if name in rules}
    ticket, rules = random.choice(["oneworld", "star"]), {"depart": rules["depart"], **limits}
    expected = best_on_a_ticket(planner_on_lines("LAX", wishes), ticket, wishes, rules)
    trip = on_lines("LAX", wishes, {**rules, "ticket": ticket}).trip
    assert (trip and float(trip.cost)) == (expected and pytest.approx(expected / 10**6, abs=0.1))
    if trip:
        assert trip.ticket.valid
        assert list(readings(trip, wishes))
        assert trip.days == rules.get("length", min(trip.days, rules.get("max_days", 99)))


@pytest.mark.parametrize("by", ["order", "stop", "count"])
@pytest.mark.parametrize("seed", range(3))
def test_each_row_of_a_comparison(seed, by, effort):
    random = Random(seed + 3)
    codes = ["LHR", "SIN", "AKL", "LAX"]
    fares = {ends: random.randrange(100, 900) for ends in permutations(codes, 2)}
    network, planner = table_of(fares), Planner(fares, DAYS)
    for _ in range(3):
        home, wishes, rules = random_request(random, 3, codes)
        rules.pop("in_order", None)

        def best_of(stops, **changes):
            return planner.best(home, stops, rules | changes)  # noqa: B023

        top = {"top": 4} if by == "order" else {}
        rows = compare(home, by=by, flights=network, **top, **asked(wishes, rules))
        if by == "order":
            in_order = lambda order, way: best_of(order, in_order=True, direction=way)  # noqa: E731
            check_orders(rows, wishes, 4, rules.get("direction"), in_order)
        else:
            check_subsets(rows, wishes, [], best_of)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.slow
def test_the_change_that_a_reason_names_is_the_nearest(seed):
    random = Random(seed)
    while True:
        home, wishes, _ = random_request(random, 3)
        nights = [day(random.randrange(8, 12)) for _ in range(2)]
        wishes = [
            Wish(wish.code, 3, 4, night)
            for wish, night in zip(wishes, [*nights, None], strict=True)
        ]
        planner, rules = planner_on_lines(home, wishes), {"depart": (day(-4), day(12))}
        unpinned = [wish._replace(night=None) for wish in wishes]
        if planner.best(home, unpinned, rules) and not planner.best(home, wishes, rules):
            break

    def works(at, days):
        moved = wishes[at]._replace(night=wishes[at].night + timedelta(days))
        return planner.best(home, [*wishes[:at], moved, *wishes[at + 1 :]], rules)

    reason = on_lines(home, wishes, rules).reason
    assert all(f"{wish.code}@{wish.night}" in reason for wish in wishes[:2])
    code, night = re.search(r"that works is (\w+)@(\S+)$", reason).groups()
    at = [wish.code for wish in wishes].index(code)
    days = (date.fromisoformat(night) - wishes[at].night).days
    assert works(at, days)
    assert not any(works(at, nearer) for at in (0, 1) for nearer in range(1 - abs(days), abs(days)))


@pytest.mark.parametrize("by", ["stop", "count"])
@pytest.mark.parametrize("seed", range(3))
def test_each_row_on_dated_fares_shares_the_length_afresh(seed, by):
    random = Random(seed)
    text, rides = random_table(random, CODES, rows=80, days=13)
    ends = {"SIN": "first", "LAX": random.choice([None, "last"]), "AKL": None}
    via = [code + (f"@{end}" if end else "") for code, end in ends.items()]

    def best_of(stops):
        share = 10 / max(len(stops), 1)
        stay = ceil(share / 2), int(2 * share)
        wishes = [Wish(stop[:3], *stay, end=ends[stop[:3]]) for stop in stops]
        return best_on_dated_flights(rides, "LHR", wishes, {"length": 10})

    rows = compare("LHR", by=by, flights=network_of(text), via=via, length=10)
    check_subsets(rows, via, [], best_of)

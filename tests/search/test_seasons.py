"""Following the seasons, against every order, way, day of leaving and stay. See docs/seasons.md."""

import io
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from itertools import permutations
from math import inf
from random import Random

import calendar_oracle
import pytest
import real_oracle
from dated_oracle import PLACES_TABLE
from real_oracle import along, degrees, km
from test_calendar import CODES, effort, lines_between, random_fares, table_of  # noqa: F401
from test_real_trips import HOME, on_routes

from circumnav import InputError, compare, plan
from circumnav._places.built_in import built_in_airport
from circumnav._places.climate import climate_at
from circumnav._search.undated.tours import refining, stages

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")

# Their seasons change in every month of the year.
PLACES = ("Thailand", "Vietnam", "Bolivia", "VTE", "CNX", "KUL", "SIN", "CUZ", "DXB", "NAN", "FTE")
LONGER_LIST = (*PLACES[3:], "DEL", "DPS", "DRW", "HAV", "UBN", "ZNZ", "MNL")
DAYS = [date(2027, 1, 1) + timedelta(days) for days in range(0, 500, 9)]


@cache
def off_season(code):
    """The table is the search's input. tests/places/test_climate.py judges it."""
    return climate_at(code, built_in_airport(code).place).off_season


@cache
def nights_out(code, first_night, nights):
    months = ((first_night + timedelta(night)).month for night in range(nights))
    return sum(month in off_season(code) for month in months)


def walked(trip, pinned=()):
    """A trip's nights out of season, from its legs and the stays that they lead to."""
    stays = trip.to_dict()["seasons"]["stays"]
    for stay in stays:
        first = date.fromisoformat(stay["first_night"])
        flight = [leg for leg in trip.legs if leg.arrive and leg.arrive <= first][-1]
        assert first + timedelta(stay["nights"]) <= flight.arrive + timedelta(flight.nights or 0)
        assert stay["airport"] in trip.route
        own = nights_out(stay["airport"], first, stay["nights"])
        assert stay["nights_out"] == (0 if stay["stop"] in pinned else own)
    assert sum(stay["nights_out"] for stay in stays) == trip.seasons.nights_out
    return trip.seasons.nights_out


def total(trip, pinned=()):
    return float(trip.cost + trip.seasons.price * walked(trip, pinned))


def some_limits(random, nights):
    leaves = date(2027, random.randint(1, 12), 1) - timedelta(random.randrange(12))
    rules = {"depart": (leaves, leaves + timedelta(random.choice([0, 0, 2, 5])))}
    for name, value, chance in [
        ("max_days", nights + random.randint(2, 8), 0.25),
        ("length", nights + random.randint(2, 8), 0.3),
        ("return_by", leaves + timedelta(nights + random.randint(3, 9)), 0.15),
        ("direction", random.choice(["east", "west"]), 0.2),
        ("in_order", True, 0.1),
    ]:
        if random.random() < chance:
            rules[name] = value
    return rules


def least_on_routes(wishes, rules, price):
    def charges(order, ways, first, day):
        """The fewest nights out from this day on. The ways lead to a stop, across it, and so on."""
        day = real_oracle.landing_day(ways[0].path, day) if ways[0].flights else day
        if not order:
            days = (day - first).days
            fits = days <= rules.get("max_days", days) and day <= rules.get("return_by", day)
            return 0 if fits and days == rules.get("length", days) else inf
        wish, airport = order[0], ways[0].path[-1]
        return min(
            (
                (0 if wish.night else nights_out(airport, day, (later - day).days))
                + charges(order[1:], ways[2:], first, later)
                for later in real_oracle.days_of_leaving(wish, day)
            ),
            default=inf,
        )

    first, last = rules["depart"]
    days = [first + timedelta(number) for number in range((last - first).days + 1)]
    trips = real_oracle.trips(HOME, wishes, real_oracle.airports_of(wishes), on_routes, rules)
    best = inf
    for order, ways in sorted(trips, key=lambda trip: real_oracle.totals(trip[1], None)):
        cost, _ = real_oracle.totals(ways, None)
        if cost < best:
            best = min(best, cost + price * min(charges(order, ways, day, day) for day in days))
    return best


def request_on_routes(random, count):
    stays = [random.choice((3, 8, 14, 25)) for _ in range(count)]
    wishes = [
        real_oracle.Wish(name, least, least + random.choice((0, 0, 1, 4)))
        for name, least in zip(random.sample(PLACES, count), stays, strict=True)
    ]
    rules = some_limits(random, sum(stays))
    if random.random() < 0.5:
        rules["overland"] = random.choice((0, 800))
    if random.random() < 0.25:
        night = rules["depart"][0] + timedelta(random.randint(2, sum(stays)))
        wishes[0] = wishes[0]._replace(night=night)
    return wishes, rules


def check_on_routes(random, count):
    wishes, rules = request_on_routes(random, count)
    price = random.choice((40, 300, 5000))
    trip = plan(HOME, via=[*map(str, wishes)], routes=True, season_price=price, **rules).trip
    pinned = [wish.name for wish in wishes if wish.night]
    expected = least_on_routes(wishes, rules, price)
    assert (total(trip, pinned) if trip else inf) == pytest.approx(expected, abs=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_on_likely_routes_and_overland(seed, effort):  # noqa: F811
    check_on_routes(Random(seed), 4 if seed % 2 else 3)


@pytest.mark.slow
@pytest.mark.parametrize("most_arcs", [0, 300])
def test_with_no_room_for_a_whole_lattice(most_arcs, effort, monkeypatch):  # noqa: F811
    monkeypatch.setattr(refining, "MOST_ARCS", most_arcs)
    monkeypatch.setattr(stages, "_LOWER_CEILINGS", (1.3, 1.01))
    for seed in range(20, 23):
        check_on_routes(Random(seed), 4)


def check_a_longer_list(random, count):
    """Long enough for prices and growing memories. Held-Karp, with the day and the laps."""
    codes = random.sample(LONGER_LIST, count)
    stays = {code: random.choice((5, 10, 20)) for code in codes}
    leaves, price = date(2027, random.randint(1, 12), 1), random.choice((300, 1500))
    landing_day = cache(real_oracle.landing_day)

    @cache
    def ways(start, end):
        paths = real_oracle.likeliest_paths(start, end)
        return [(one, along(km, one), along(degrees, one)) for one in paths]

    @cache
    def to_go(here, left, day, turned):
        totals = [inf]
        for there in left or [HOME]:
            for path, length, turn in ways(here, there):
                now = round(turned + turn, 3)
                if not left:
                    totals += [length] * (abs(now) > 1)
                elif abs(now) < 600:
                    lands = landing_day(path, day)
                    charged = price * nights_out(there, lands, stays[there])
                    rest = to_go(there, left - {there}, lands + timedelta(stays[there]), now)
                    totals.append(length + charged + rest)
        return min(totals)

    trip = plan(HOME, via=codes, stay=stays, depart=leaves, routes=True, season_price=price).trip
    assert total(trip) == pytest.approx(to_go(HOME, frozenset(codes), leaves, 0), abs=0.01)


@pytest.mark.slow
def test_a_longer_list():
    check_a_longer_list(Random(1), 7)


def outcomes(planner, home, wishes, rules, price):
    """The total of each trip, with each of its schedules."""
    sign = {None: 0, "east": 1, "west": -1}[rules.get("direction")]
    for order in [wishes] if rules.get("in_order") else permutations(wishes):
        for (cost, _), ways in planner.trips(home, order, sign):
            for first, nights in calendar_oracle.schedules(ways, order, rules):
                day, out = first, 0
                for way, wish, count in zip(ways, order, nights, strict=False):
                    day = calendar_oracle.arrival(way, day)
                    out += 0 if wish.month else nights_out(wish.code, day, count)
                    day += timedelta(count)
                days = (calendar_oracle.arrival(ways[-1], day) - first).days
                yield cost + price * out, days, first, calendar_oracle.unevenness(order, nights)


def request_with_layovers(random):
    others = random.sample([code for code in CODES if code not in ("BKK", "SIN")], 2)
    home, codes = others.pop(), ["BKK", "SIN", *others]  # Those two have a monsoon.
    stays = [random.randint(1, 12) for _ in codes]
    wishes = [
        calendar_oracle.Wish(code, least, least + random.choice((0, 1, 3)))
        for code, least in zip(codes, stays, strict=True)
    ]
    rules = some_limits(random, sum(stays))
    rules.pop("return_by", None)
    leaves = random.choice([date(2027, 8, 20), date(2027, 10, 18), date(2027, 12, 18)])
    if random.random() < 0.2:
        wishes[0] = wishes[0]._replace(month=leaves.month)
    return home, wishes, rules | {"depart": (leaves, leaves + timedelta(random.choice((0, 4))))}


@pytest.mark.parametrize("seed", range(3))
def test_on_straight_lines(seed, effort):  # noqa: F811
    random = Random(seed)
    for _ in range(3):
        home, wishes, rules = request_with_layovers(random)
        lines = lines_between([home, *(wish.code for wish in wishes)])
        planner = calendar_oracle.Planner(lines, DAYS, is_on_lines=True)
        best = min(outcomes(planner, home, wishes, rules, 900 * 10**6), default=(inf,))
        airports = io.StringIO(PLACES_TABLE)
        trip = plan(
            home, via=[*map(str, wishes)], airports=airports, season_price=900, **rules
        ).trip
        pinned = [wish.code for wish in wishes if wish.month]
        assert (total(trip, pinned) if trip else inf) == pytest.approx(best[0] / 10**6, abs=0.01)


@pytest.mark.parametrize("seed", range(3, 6))
def test_on_fares_with_a_price_finer_than_they_are(seed, effort):  # noqa: F811
    random, price = Random(seed), Decimal("60.25")
    fares = random_fares(random)
    network, planner = table_of(fares), calendar_oracle.Planner(fares, DAYS)
    for _ in range(4):
        home, wishes, rules = request_with_layovers(random)
        trip = plan(
            home, flights=network, via=[*map(str, wishes)], season_price=price, **rules
        ).trip
        best = min(outcomes(planner, home, wishes, rules, price), default=(inf,))
        pinned = [wish.code for wish in wishes if wish.month]
        assert (total(trip, pinned) if trip else inf) == best[0]


@pytest.mark.parametrize("seed", range(6))
def test_a_route_gets_its_best_days_and_the_evenest_stays(seed):
    random = Random(seed)
    codes = ["BKK", "SIN", "AKL", "LAX"]
    wishes = [calendar_oracle.Wish(code, 4, 4 + random.randint(2, 6)) for code in codes]
    leaves = date(2027, random.choice((8, 10, 12)), random.randint(15, 25))
    rules = {"depart": (leaves, leaves + timedelta(3)), "in_order": True, "direction": "east"}
    rules |= {"length": random.randint(20, 24)} if seed % 2 else {}
    fares = dict.fromkeys(zip(["LHR", *codes], [*codes, "LHR"], strict=True), 1)
    trip = plan(
        "LHR", flights=table_of(fares), via=[*map(str, wishes)], season_price=1, **rules
    ).trip
    nights = [leg.nights for leg in trip.legs[:-1]]
    own = total(trip), trip.days, trip.legs[0].depart, calendar_oracle.unevenness(wishes, nights)
    assert own == min(outcomes(calendar_oracle.Planner(fares, DAYS), "LHR", wishes, rules, 1))


ASKED = {"via": ["Delhi", "Bali", "Fiji", "Patagonia", "Dubai"], "stay": 21, "depart": "2027-07-01"}


def test_the_default_price_is_the_cost_of_a_night_without_seasons():
    plain, trip = plan("London", **ASKED).trip, plan("London", seasons=True, **ASKED).trip
    assert plain.seasons.price is None
    assert trip.seasons.price == round(plain.cost / 105, 2)
    assert trip == plan("London", season_price=trip.seasons.price, **ASKED).trip
    assert walked(trip) < walked(plain)
    assert trip.cost >= plain.cost
    assert plan("London", season_price=0, **ASKED).trip == plain


def test_a_stop_that_is_pinned_to_its_months_is_never_charged():
    via = ["Ulaanbaatar:10@Jan", "Bali:10@Jan..Feb", "Lima:10"]
    trip = plan("London", via=via, seasons=True).trip
    assert trip.cost == plan("London", via=via).trip.cost
    assert trip.seasons.nights_out == 0
    assert "very cold" in str(trip)


def test_a_stay_with_no_end_waits_for_the_season():
    result = plan("London", via=["DXB", "BOM", "SYD", "LAX"], in_order=True, seasons=True,
                  depart="2027-05-01", stay={"DXB": 1, "BOM": 60})  # fmt: skip
    assert walked(result.trip) == 1 + 30
    result = plan("London", via=["LIS", "BOM:60", "SYD", "LAX"], in_order=True, seasons=True,
                  depart="2027-05-01")  # fmt: skip
    assert walked(result.trip) == 0
    assert result.trip.legs[1].arrive == date(2027, 10, 1)
    assert "to follow the seasons, the trip spends 152 nights in LIS" in result.notes[0]


@pytest.mark.parametrize("seasons", [True, False])
def test_each_month_has_the_trip_of_its_own_request(seasons):
    asked = {"via": ["Mumbai:20-25", "Bali:30", "Fiji:14", "Patagonia:20"], "seasons": seasons}
    rows = compare("London", by="month", **asked)
    assert [row.label for row in rows] == [f"2027-{month:02}" for month in range(1, 13)]
    price = rows[0].trip.seasons.price
    for label, trip in rows:
        own = plan("London", depart=label, season_price=price, **asked).trip
        assert (trip.cost, walked(trip), trip.seasons.price) == (own.cost, walked(own), price)
        assert f"{trip.legs[0].depart:%Y-%m}" == label
    totals = [(trip.cost + (price or 0) * walked(trip), walked(trip)) for _, trip in rows]
    assert totals[rows.index(rows.best)][0] == min(totals)[0]
    assert seasons or walked(rows.best.trip) == min(totals)[1]


@pytest.mark.parametrize(
    ("asked", "first", "last", "count"),
    [
        ({"depart": "2028-05"}, "2028-05", "2029-04", 12),
        ({"depart": "2027-05-20.."}, "2027-05", "2028-04", 12),
        ({"depart": "2027-05-20..2027-07-03"}, "2027-05", "2027-07", 3),
        ({"depart": "2027-01..2029-01"}, "2027-01", "2027-12", 12),
        ({"return_by": "2029-06-30"}, "2028-07", "2029-06", 12),
    ],
)
def test_which_months_are_compared(asked, first, last, count):
    rows = compare("London", via=["Tokyo", "Lima"], by="month", **asked)
    assert (rows[0].label, rows[-1].label, len(rows)) == (first, last, count)


@pytest.mark.slow
@pytest.mark.parametrize("by", ["order", "stop", "count"])
def test_the_rows_of_any_comparison_share_one_price(by):
    asked = ASKED | {"via": ["Mumbai", "Bali", "Fiji", "Patagonia"], "season_price": 700}
    rows, via = compare("London", by=by, routes=True, **asked), asked.pop("via")

    def own(stops, **more):
        trip = plan("London", via=stops, routes=True, **asked, **more).trip
        return total(trip) if trip else inf

    if by == "order":
        ways = ("east", "west")
        every = (
            own(one, in_order=True, direction=way) for one in permutations(via) for way in ways
        )
        expected = sorted(every)[:5]
    elif by == "stop":
        expected = [own(via), *(own([one for one in via if one != out]) for out in via)]
    else:
        sets = [{frozenset(some) for some in permutations(via, count)} for count in range(5)]
        expected = [min(own(sorted(some)) for some in one) for one in sets]
    assert [total(trip) if trip else inf for _, trip in rows] == pytest.approx(expected)


def test_a_bound_counts_the_nights_out_of_season():
    trip = plan("London", seasons=True, within=50, **ASKED).trip
    best = plan("London", season_price=trip.seasons.price, **ASKED).trip
    assert trip.lower_bound <= total(best) + 1e-6 <= total(trip) + 2e-6 <= 1.5 * total(best)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"depart": None}, "by='month'"),
        ({"ticket": "star"}, "cannot price a night"),
        ({"minimize": "flights"}, "in km or in money"),
        ({"season_price": "5 GBP"}, "with no unit"),
        ({"season_price": "2.500"}, "2500 or 2.5"),
        ({"season_price": -1}, "from 0 to"),
        ({"stay": 1000}, "a trip of 5,0.. days"),
        ({"season_price": 10**9}, "a lower season_price"),
    ],
)
def test_what_is_refused(more, words):
    with pytest.raises(InputError, match=words):
        plan("London", seasons=True, **ASKED | more)


@pytest.mark.parametrize(
    ("given", "price"), [("1,000", "1000"), ("12,5", "12.5"), (0.1, "0.1"), ("485.2755", "485.28")]
)
def test_a_price_as_people_write_it(given, price):
    result = plan("London", season_price=given, **ASKED)
    assert result.trip.seasons.price == Decimal(price)
    assert any("rounded" in note for note in result.notes) == (price == "485.28")


def test_a_row_that_loses_the_pinned_stop_needs_a_date():
    with pytest.raises(InputError, match="needs `depart` to follow the seasons"):
        compare("London", via=["Nepal@Oct", "Fiji", "Lima"], seasons=True, by="stop")


def test_a_region_that_holds_home_may_still_open_a_better_way():
    asked = {"via": ["Auckland", "Southeast Asia"], "routes": True, "depart": "2027-03-01"}
    ((_, row), *_) = compare("Bangkok", by="stop", season_price=1, **asked)
    assert row.cost == plan("Bangkok", **asked).trip.cost

"""Small dated tables and every combination of options, against a walk over all the trips."""

import io
import json
from datetime import UTC, date, datetime, time, timedelta
from itertools import pairwise, permutations, product
from random import Random

import pytest
from dated_oracle import (
    AIRPORTS,
    FIRST_DAY,
    PLACES_TABLE,
    Ride,
    along,
    best_dated_trip,
    can_follow,
    day,
    degrees,
    landing,
    zone,
)
from oracles import SHARED

from circumnav import Flight, InputError, Network, Place, cheapest_trip, read_flights, why_no_trip
from circumnav._search.dated.timeline import flights as flights_module

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")

KIWI = SHARED / "kiwi" / "fares.csv.gz"
EIGHT = "SIN,AKL,SCL,CPT,KEF,HAV,PVG,YVR"
TWELVE = f"{EIGHT},COK,LIS,SJO,TAS"
SHORT_STAYS = "--stay 2-5 --max-layover 2"
LONDON = {(a, b) for a in ("LHR", "LGW") for b in ("LHR", "LGW")}
LIMITS = ("direction", "max_flights", "depart", "return_by", "max_days", "max_layover")


def written(moment, random):
    if not isinstance(moment, datetime):
        return moment.isoformat()
    # An offset tells apart the hours around a change of the clocks.
    return random.choice([moment, moment.astimezone(UTC)]).isoformat(timespec="minutes")


def random_table(random, codes=tuple(AIRPORTS), rows=90, days=14, clock_shares=(0, 0.6, 1)):
    """Its text, and the same as rides."""
    clock_share, fares = (
        random.choice(clock_shares),
        random.choice([(0, 1), range(1, 9), range(10**8)]),
    )
    lines, rides = ["from,to,via,departure,arrival,duration,fare,airline"], []
    for line in range(2, rows + 2):
        origin, destination = random.sample(codes, 2)
        depart = FIRST_DAY + timedelta(random.randrange(days))
        if random.random() < clock_share:
            noon = datetime.combine(depart, time(12), zone(origin)).astimezone(UTC)
            depart = (noon + timedelta(minutes=random.randrange(-700, 700))).astimezone(
                zone(origin)
            )
        others = [code for code in codes if code not in (origin, destination)]
        via = tuple(random.sample(others, random.choice([0, 0, 0, 1, 2])))
        lands = landing(origin, destination, depart, via).replace(second=0, microsecond=0)
        kinds = ["date", "none", *["time"] * (3 if clock_share else 0)]
        if isinstance(depart, datetime):
            kinds += ["clock", "duration"]
        kind = random.choice(kinds)
        arrive = lands.date() if kind in ("date", "none") else lands
        fare, airline = random.choice(fares), random.choice("XXXXY")
        arrival = {"none": "", "duration": "", "clock": f"{lands:%H:%M}"}.get(kind)
        duration = ""
        if kind in ("clock", "duration"):
            duration = f"{(lands.timestamp() - depart.timestamp()) // 60:.0f} min"
        cells = (
            *(origin, destination, " ".join(via), written(depart, random)),
            written(arrive, random) if arrival is None else arrival,
            *(duration, str(fare), airline),
        )
        lines.append(",".join(cells))
        rides.append(Ride(origin, destination, depart, arrive, fare, airline, line, via))
    return "\n".join(lines), rides


def random_stops(random, count, in_order):
    stops = {}
    for place in random.sample(["BKK", "SIN", "AKL", "HNL", "LAX", "BKK//SIN"], count):
        ends = place.split("//")
        passages = {(ends[0], ends[-1])} | (set() if in_order else {(ends[-1], ends[0])})
        stops[place] = (
            passages,
            random.choice([(1, None), (0, None), (0, 1), (1, 3), (2, 2), (2, 9)]),
        )
    return stops


def network_of(text, minimize=None):
    return read_flights(io.StringIO(text), airports=io.StringIO(PLACES_TABLE), minimize=minimize)


def walk(trip, rides, rules):
    """Fly the legs again, by the oracle's own rides."""
    by_line = {(ride.line, day(ride.depart)): ride for ride in rides}
    legs = [leg for leg in trip.legs if not leg.surface]
    flown = [by_line[leg.line, day(leg.depart)] for leg in legs]
    for leg, ride in zip(legs, flown, strict=True):
        local = [m.replace(tzinfo=None) if isinstance(m, datetime) else m for m in ride[2:4]]
        assert (leg.origin, leg.destination, leg.depart, leg.arrive) == (*ride[:2], *local)
    assert all(can_follow(a, b, rules.get("connection", 2)) for a, b in pairwise(flown))
    nights = [(day(b.depart) - day(a.arrive)).days for a, b in pairwise(flown)]
    assert [leg.nights for leg in legs] == [*nights, None]
    assert trip.days == (day(flown[-1].arrive) - day(flown[0].depart)).days
    assert trip.days <= rules.get("max_days", trip.days)
    assert trip.flights <= rules.get("max_flights", trip.flights)
    assert all(a.destination == b.origin for a, b in pairwise([*trip.legs, trip.legs[0]]))
    assert [leg.via for leg in legs] == [ride.via for ride in flown]
    paths = ((leg.origin, *leg.via, leg.destination) for leg in trip.legs)
    assert sum(along(degrees, path) for path in paths) == pytest.approx(360 * trip.laps)
    assert trip.fare == sum(ride.fare for ride in flown)


def assert_best(trip, expected, minimize):
    if minimize == "distance":
        assert float(trip.cost) * 1000 == pytest.approx(expected[0], abs=20)
    else:
        assert (trip.cost, trip.fare if minimize == "flights" else trip.flights) == expected


@pytest.mark.parametrize("order", ["no stops", "any order", "in order"])
@pytest.mark.parametrize("chosen", list(product([False, True], repeat=len(LIMITS))), ids=str)
def test_agrees_with_brute_force(order, chosen):
    random = Random(str((order, chosen)))
    found, tries = False, 0
    while not found:
        tries += 1
        assert tries < 100
        if tries % 5 == 1:  # Reading a table takes longer than searching it.
            text, all_rides = random_table(random)
            minimize = random.choice(["fare", "fare", "distance", "flights"])
            network = network_of(text, minimize)
        rides = all_rides
        leaving = FIRST_DAY + timedelta(random.randrange(4))
        values = (
            random.choice(["east", "west"]),
            random.randint(3, 6),
            (leaving, leaving + timedelta(random.randrange(4))),
            FIRST_DAY + timedelta(random.randint(8, 14)),
            random.randint(4, 11),
            random.randint(0, 3),
        )
        rules = {name: value for name, value, on in zip(LIMITS, values, chosen, strict=True) if on}
        rules |= {"in_order": order == "in order", "connection": random.choice([0, 2, 7.5, 30])}
        stops = random_stops(
            random, 0 if order == "no stops" else random.randint(1, 3), rules["in_order"]
        )
        home, passages = random.choice([("LHR", {("LHR", "LHR")}), ("London", LONDON)])
        options = {
            **rules,
            "via": list(stops),
            "stay": {place: stop[1] for place, stop in stops.items()},
        }
        if random.random() < 0.2 and "HNL" not in stops:
            options |= {"avoid": ["HNL"], "airlines": ["X"]}
            rides = [ride for ride in rides if "HNL" not in ride.path and ride.airline == "X"]

        expected = best_dated_trip(
            rides, passages, list(stops.values()), {**rules, "minimize": minimize}
        )
        trip = cheapest_trip(network, home, **options)
        if expected is None:
            assert trip is None
            assert tries > 1 or why_no_trip(network, home, **options)
        else:
            found = True
            assert_best(trip, expected, minimize)
            walk(trip, rides, rules)


@pytest.mark.parametrize("seed", range(30))
def test_many_flights_a_day(seed):
    """Then arrivals and departures share nodes, and lead on to later ones of their day."""
    random = Random(seed)
    codes = ("LHR", "BKK", "SIN", "LAX", "HNL")
    text, rides = random_table(random, codes, rows=70, days=5, clock_shares=(0.9, 1))
    network = network_of(text)
    for cap in (None, 3, 4):
        place = random.choice(["SIN", "LAX", "BKK//SIN"])
        passages = {(a, b) for a, b in permutations(place.split("//"), 2)} or {(place, place)}
        stay = random.choice([(0, 0), (0, None), (1, 1)])
        rules = {"max_flights": cap, "connection": random.choice([0, 2, 7.5, 30])}
        rules["max_layover"] = random.choice([None, 0, 1])
        trip = cheapest_trip(network, "LHR", via=[place], stay=stay, **rules)
        expected = best_dated_trip(rides, {("LHR", "LHR")}, [(passages, stay)], rules)
        assert (trip and (trip.cost, trip.flights)) == expected
        if trip:
            walk(trip, rides, {name: value for name, value in rules.items() if value is not None})


@pytest.mark.parametrize("seed", range(12))
def test_flights_with_no_date_go_on_any_day(seed, monkeypatch):
    monkeypatch.setattr(flights_module, "ANY_DAY_MARGIN", 5)
    random = Random(seed)
    text, rides = random_table(random, rows=25, days=6)
    stops = random_stops(random, seed % 3, in_order=False)
    margin = 5 + sum(stay[0] for _, stay in stops.values())
    days = [day(ride.depart) for ride in rides]
    for line in range(27, 32):
        origin, destination = random.sample(list(AIRPORTS), 2)
        text += f"\n{origin},{destination},,,,,3,X"
        for number in range(-margin, (max(days) - min(days)).days + margin + 1):
            depart = min(days) + timedelta(number)
            arrive = landing(origin, destination, depart).date()
            rides.append(Ride(origin, destination, depart, arrive, 3, "X", line))
    stay = {place: stop[1] for place, stop in stops.items()}
    trip = cheapest_trip(network_of(text), "LHR", via=list(stops), stay=stay)
    assert (trip and (trip.cost, trip.flights)) == best_dated_trip(
        rides, {("LHR", "LHR")}, list(stops.values()), {}
    )
    if trip:
        walk(trip, rides, {})


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.slow), *range(2, 30)])
def test_any_windings_and_more_stops_than_one_block_holds(seed):
    """Laps far from 0 defeat the bounds, and nine stops need several blocks of them."""
    random = Random(seed)
    cities, via = (10, range(1, 10)) if seed < 2 else (4, range(1, 1 + seed % 4))
    flights = [
        Flight(
            *random.sample(range(cities), 2),
            random.randrange(50),
            laps=random.choice([0, 0, 1, -1, 2, -3]),
            depart=FIRST_DAY + timedelta(n),
        )
        for n in range(cities + 4)
        for _ in range(3 * cities)
    ]
    sign = random.choice([0, 1, -1])
    best = {(0, frozenset(), 0): 0}
    for number in range(cities + 4):
        today = [f for f in flights if f.depart == FIRST_DAY + timedelta(number)]
        leaving = {city: [f for f in today if f.origin == city] for city in range(cities)}
        for (city, made, laps), cost in list(best.items()):
            now_made = made | {city} if city in via else made
            for flight in leaving[city]:
                state = flight.destination, now_made, laps + flight.laps
                best[state] = min(best.get(state, 10**9), cost + flight.cost)
    whole = [
        c
        for (city, made, laps), c in best.items()
        if (city, made) == (0, {*via}) and laps and laps * sign >= 0
    ]
    direction = {0: None, 1: "east", -1: "west"}[sign]
    trip = cheapest_trip(Network(flights, one_way=True), 0, via=via, direction=direction)
    assert trip.cost == min(whole) == sum(leg.cost for leg in trip.legs)


RING = """from,to,date,fare
LHR,SIN,2027-03-01,500
SIN,LAX,2027-03-10,400
LAX,LHR,2027-03-15,350
"""


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (
            {"via": ["SIN", "LAX"], "stay": 15, "max_days": 25},
            "the stays need 30 nights, and max_days is 25",
        ),
        ({"max_days": 10}, "max_days is 10, and the least that allows a trip is 15"),
        ({"return_by": "2027-03-12"}, "the least that allows a trip is 2027-03-16"),
        ({"max_layover": 2}, "the least that allows a trip is 8"),
        ({"depart": "2027-03-02..2027-03-05"}, "no flight leaves LHR within `depart`"),
        ({"via": ["SIN"], "stay": 3}, "no flight leaves SIN 3 nights after one lands there"),
        ({"max_flights": 2}, "it needs at least 3 flights"),
        ({"direction": "west"}, "only eastward"),
        ({"max_days": 10, "max_layover": 2}, "max_days and max_layover"),
    ],
)
def test_no_trip_says_which_condition_fails(options, reason):
    assert reason in why_no_trip(network_of(RING), "LHR", **options)


def test_dates_that_do_not_join_up():
    assert "ignore_dates=True" in why_no_trip(network_of(RING.replace("03-15", "03-09")), "LHR")


@pytest.mark.parametrize(
    "options",
    [
        {"depart": (None, date(2027, 3, 1))},
        {"return_by": "2027-03-01"},
        {"max_layover": 0},
        {"connection": 2},
    ],
    ids=str,
)
def test_each_dated_option_needs_dates(options):
    with pytest.raises(InputError, match="have no dates"):
        cheapest_trip(read_flights(io.StringIO(RING), ignore_dates=True), "LHR", **options)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"stay": "5-3"}, "fewer nights first"),
        ({"stay": "long"}, "3, 3-5 or 3+"),
        ({"stay": -1}, "an integer from 0"),
        ({"stay": {"LAX": 3}}, "not one of the stops"),
        ({"depart": "01/03/2027"}, "2027-03-01"),
        ({"depart": "2027-03-09..2027-03-01"}, "earlier date first"),
        ({"connection": float("nan")}, "hours"),
    ],
)
def test_bad_dated_options(options, cause):
    with pytest.raises(InputError, match=cause):
        cheapest_trip(network_of(RING), "LHR", **options)


def test_flights_built_by_hand():
    places = {"A": Place(0, 51, zone="Europe/London"), "B": Place(120, 0), "C": Place(-120, 0)}
    flights = [
        Flight(
            "A", "B", 1, depart=datetime(2027, 7, 1, 23, 30, tzinfo=UTC), arrive="2027-07-02T21:00"
        ),
        Flight("B", "C", 1, depart=date(2027, 7, 2)),
        Flight("B", "C", 5, depart=datetime(2027, 7, 2, 23)),
        Flight("C", "A", 1),
    ]
    trip = cheapest_trip(Network(flights, places=places, one_way=True), "A")
    assert trip.cost == 7
    assert [leg.depart for leg in trip.legs] == [
        datetime(2027, 7, 2, 0, 30),
        datetime(2027, 7, 2, 23),
        date(2027, 7, 3),
    ]
    assert [leg.arrival_estimated for leg in trip.legs] == [False, True, True]
    with pytest.raises(InputError, match="one_way=True"):
        Network(flights, places=places)
    with pytest.raises(InputError, match="flight 1: found the arrival"):
        Network(
            [Flight("A", "B", 1, depart="2027-07-02", arrive="2027-06-30")],
            places=places,
            one_way=True,
        )


def test_a_first_leg_on_any_day_leaves_as_late_as_it_can():
    table = RING.replace("LHR,SIN,2027-03-01", "LHR,LGW,,5\nLGW,SIN,2027-03-01")
    assert cheapest_trip(network_of(table), "LHR").legs[0].depart == date(2027, 2, 28)


@pytest.mark.slow
@pytest.mark.skipif(not KIWI.exists(), reason="Kiwi's fares are not in ../shared/kiwi")
@pytest.mark.parametrize(
    ("words", "fare"),
    [
        ("PRG", 1115),
        ("PRG --via SIN,AKL,SCL", 2390),
        ("PRG --via SIN,AKL,SCL --ignore-dates", 2280),
        (f"PRG --via SIN,AKL,SCL {SHORT_STAYS}", 2447),
        (f"PRG --via SIN,AKL,SCL {SHORT_STAYS} --direction west", 2556),
        (
            "SEA --via CPT:7,PVG:3-4,LIS:10+ --in-order --max-layover 1"
            " --depart 2027-03-10..2027-03-20",
            2856,
        ),
        ("AKL --via KEF,HAV --stay 4-6 --max-days 21", 2030),
        ("EDI --via DMK,CHC,YVR,SJO --stay 5 --depart 2027-04-01 --return-by 2027-05-05", 2646),
        ("PRG --via SIN,AKL,SCL --stay 10 --max-days 25", None),
        (f"PRG --via {EIGHT} {SHORT_STAYS}", 3712),
        (f"PRG --via {TWELVE} {SHORT_STAYS}", 4892),
        (
            "EDI --via CPT,MRU,COK,SIN,CHC,SCL,HAV,ORD --stay 3-7 --max-layover 1 --max-days 35"
            " --max-flights 12 --direction east",
            4025,
        ),
        (f"PRG --via {TWELVE} --stay 3-7 --max-flights 16 --direction east", 4839),
        (f"PRG --via {TWELVE} --stay 3-7 --max-days 50 --max-flights 16", 4958),
        (f"PRG --via {TWELVE} --stay 4-7 --max-days 35", None),
    ],
)
def test_kiwi_reference_answers(cli, words, fare):
    trip = json.loads(
        cli("plan", *words.split(), "--flights", KIWI, "--skip-unknown", "--json").out
    )
    assert trip["cost"] == fare
    if fare and "--ignore-dates" not in words:
        assert sum(leg["fare"] for leg in trip["legs"]) == fare
        assert trip["degrees_east"] - trip["degrees_west"] == pytest.approx(360 * trip["laps"])
        assert all(
            a["to"] == b["from"] and a["arrive"] < b["depart"] for a, b in pairwise(trip["legs"])
        )

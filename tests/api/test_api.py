import dataclasses
import doctest
import pickle
from decimal import Decimal

import pytest
from oracles import FARES, ROOT, SAMPLE

import circumnav
from circumnav import Flight, InputError, Network, Place, cheapest_trip

PLACES = {"A": 0, "B": 120, "C": Place(-120, 10), "opposite": 180}
RING = [Flight("A", "B", 3), Flight("B", "C", 4), Flight("C", "A", 5)]


def test_public_names():
    for name in circumnav.__all__:
        assert getattr(circumnav, name).__doc__
    assert not hasattr(circumnav, "absent")


def test_trip_is_an_immutable_value():
    trip = cheapest_trip(circumnav.read_contest(SAMPLE), 1)
    assert (trip.cost, trip.laps, trip.km, trip.fare) == (23, 1, None, None)
    assert {trip} == {pickle.loads(pickle.dumps(trip))}
    for value in (trip, trip.legs[0]):
        with pytest.raises(dataclasses.FrozenInstanceError):
            value.cost = 0


def test_any_hashable_is_a_city():
    names = [None, (1, 2), frozenset()]
    flights = [Flight(a, b, 2, laps=1) for a, b in zip(names, names[1:] + names, strict=False)]
    trip = cheapest_trip(Network(flights, cities=["alone"]), None)
    assert (trip.cost, trip.laps, trip.route) == (6, 3, (*names, None))
    assert cheapest_trip(Network(flights, cities=["alone"]), "alone") is None


@pytest.mark.parametrize("winding", [1, 10**9])
def test_extreme_values_do_not_overflow(winding):
    size = 3000
    flights = [Flight(city, (city + 1) % size, 10**11, laps=winding) for city in range(size)]
    trip = cheapest_trip(Network(flights), 0)
    assert (trip.cost, abs(trip.laps)) == (size * 10**11, size * winding)


def test_direction_overrides_the_shorter_way():
    flights = [Flight("A", "B", 1), Flight("A", "B", 2, direction="west")]
    trip = cheapest_trip(Network(flights, places=PLACES), "A")
    assert [(leg.direction, leg.degrees) for leg in trip.legs] == [("east", 120), ("east", 240)]


@pytest.mark.parametrize(
    ("flights", "places", "cause"),
    [
        ([Flight("A", "B", -1)], PLACES, "flight 1, cost"),
        ([Flight("A", "B", float("nan"))], PLACES, "a number"),
        ([Flight("A", "B", True)], PLACES, "an integer"),
        ([Flight("A", "B", 10**11 + 1)], PLACES, "100,000,000,000"),
        ([Flight("A", "B", 10**9000)], PLACES, "a huge number"),
        ([Flight("A", "Z", 1)], PLACES, "'Z'"),
        ([Flight("A", "A", 1)], PLACES, "to itself"),
        ([Flight("A", "opposite", 1)], PLACES, "180°"),
        ([Flight("A", "B", 1, direction="up")], PLACES, "'east' or 'west'"),
        ([Flight("A", "B", 1, laps=1)], PLACES, "a value for `laps`"),
        ([Flight("A", "B", 1, airline=7)], PLACES, "airline"),
        ([Flight("A", "B", 1)], None, "no `laps`"),
        ([Flight("A", "B", 1, laps=2**31)], None, "flight 1, laps"),
        ([Flight([], "B", 1, laps=0)], None, "hashable"),
        ([("A", "B", 1)], PLACES, "a Flight"),
        (None, PLACES, "collection"),
        ([], [0, 1], "a mapping"),
        ([], {"A": float("nan")}, "a longitude"),
        ([], {"A": "10"}, "a longitude"),
        ([], {"A": Place(0, 91)}, "a latitude"),
    ],
)
def test_bad_networks(flights, places, cause):
    with pytest.raises(InputError, match=cause):
        Network(flights, places=places)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"home": "Z"}, "not a city"),
        ({"home": []}, "not a city"),
        ({"via": "BC"}, "a list"),
        ({"via": ["B"], "avoid": ["B"]}, "both visited and avoided"),
        ({"direction": "north"}, "direction"),
        ({"max_flights": 0}, "max_flights"),
        ({"max_flights": 2**64}, "max_flights"),
        ({"airlines": ["BA"]}, "name none"),
        ({"network": {}}, "a Network"),
    ],
)
def test_bad_requests(options, cause):
    with pytest.raises(InputError, match=cause):
        cheapest_trip(**{"network": Network(RING, places=PLACES), "home": "A", **options})


@pytest.mark.parametrize("path", [None, 0, "absent", "nul\0"])
def test_bad_paths(path):
    with pytest.raises(InputError):
        circumnav.read_contest(path)


def test_costs_are_in_the_unit_minimised():
    fare, distance, flights = (
        cheapest_trip(circumnav.read_flights(FARES, minimize=measure), "epwa")
        for measure in (None, "distance", "flights")
    )
    assert isinstance(fare.cost, Decimal)
    assert (fare.cost, fare.currency) == (fare.fare, "EUR")
    assert float(distance.cost) == distance.km <= fare.km
    assert flights.cost == len(flights.legs)


@pytest.mark.parametrize(
    "name",
    [
        "cheapest_trip",
        "compare_trips",
        "why_no_trip",
        "read_flights",
        "plan",
        "compare",
        "direct_flights",
        "estimated_flights",
        "check_itinerary",
        "Network",
    ],
)
def test_docstring_examples(name):
    (test, *_) = doctest.DocTestFinder().find(getattr(circumnav, name))
    assert doctest.DocTestRunner().run(test) == (0, len(test.examples))
    assert test.examples


@pytest.mark.parametrize("page", ["README.md", "docs/api.md", "docs/seasons.md"])
def test_documented_examples(page, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    text = (ROOT / page).read_text().replace("```", "")
    test = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    assert doctest.DocTestRunner().run(test) == (0, len(test.examples))
    assert test.examples

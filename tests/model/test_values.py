"""Costs of any kind, and networks and trips as values."""

import copy
import decimal
import json
import pickle
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest
from oracles import FARES, INPUTS, SAMPLE

import circumnav
from circumnav import Flight, InputError, InputWarning, Network, cheapest_trip, why_no_trip


def ring(*costs):
    return Network(
        [Flight(n, (n + 1) % len(costs), cost, laps=int(n == 0)) for n, cost in enumerate(costs)]
    )


@pytest.mark.parametrize(
    ("costs", "total"),
    [
        ((0.1, 0.2, 1), Decimal("1.3")),
        ((Decimal("404.00"), 1, 2), Decimal("407.00")),
        ((numpy.float32(0.1), numpy.int64(1), Fraction(1, 4)), Decimal("1.35")),
        ((1e-20, 2e-20, 0), Decimal("3e-20")),
        ((1, numpy.int32(2), 3), 6),
    ],
)
def test_costs_add_up_exactly(costs, total):
    assert repr(cheapest_trip(ring(*costs), 0).cost) == repr(total)


def test_decimals_past_the_limit_are_rounded_with_a_warning():
    with pytest.warns(InputWarning, match="rounded 1 cost to 4 decimals") as warned:
        assert cheapest_trip(ring(1 / 3, 10**7, 0), 0).cost == Decimal("10000000.3333")
    assert warned[0].filename == __file__


@pytest.mark.parametrize(
    "cost", [-0.5, float("inf"), Decimal("NaN"), 1e12, "5", None, 1j, Fraction(10**400)], ids=type
)
def test_bad_costs(cost):
    with pytest.raises(InputError, match="flight 2, cost"):
        ring(1, cost)


def test_sums_ignore_the_precision_of_the_caller():
    with decimal.localcontext(prec=2):
        trip = cheapest_trip(circumnav.read_flights(FARES), "WAW", via=["CPT", "SYD", "LIM", "NRT"])
        assert str(trip.fare) == str(trip.cost) == "3333.30"
        assert str(cheapest_trip(ring(100.25, 0.5, 1), 0).cost) == "101.75"


def test_networks_can_be_copied_and_sent_to_a_pool():
    cases = [
        (ring(1, 2.5, 3), 0),
        (circumnav.read_contest(SAMPLE), 1),
        (circumnav.read_flights(FARES, minimize="flights"), "Warsaw"),
        (circumnav.read_flights(INPUTS / "clock-times.csv"), "LHR"),
        (circumnav.direct_flights(["Lima", "Doha", "Sydney"]), "Lima"),
    ]
    trips = [cheapest_trip(*case) for case in cases]
    assert all(trips)
    assert [cheapest_trip(*case) for case in copy.deepcopy(cases)] == trips
    assert [cheapest_trip(*case) for case in pickle.loads(pickle.dumps(cases))] == trips
    with ProcessPoolExecutor(1) as pool:
        assert list(pool.map(cheapest_trip, *zip(*cases, strict=True))) == trips


def test_a_trip_shows_what_the_command_prints(cli):
    trip = cheapest_trip(circumnav.read_flights(FARES), "WAW")
    assert trip.to_dict() == json.loads(cli("plan", "WAW", "--flights", FARES, "--json").out)
    assert cli("plan", "WAW", "--flights", FARES).out.endswith(f"\n{trip}\n")
    assert list(pandas.DataFrame(trip.to_dict()["legs"])["to"]) == list(trip.route[1:])
    contest = cheapest_trip(circumnav.read_contest(SAMPLE), 1)
    assert contest.to_dict() == json.loads(cli(SAMPLE, "--json").out)
    assert f"{contest}\n" == cli(SAMPLE, "--route").out
    assert str(cheapest_trip(ring(1, 2, 3), 0)).splitlines()[0].split() == [
        "Leg",
        "From",
        "To",
        "Cost",
    ]


def test_why_no_trip_is_what_plan_prints(cli):
    network = circumnav.read_flights(FARES)
    reason = why_no_trip(network, "WAW", max_flights=2)
    assert cli("plan", "WAW", "--flights", FARES, "--max-flights", 2).out == f"No trip: {reason}.\n"
    assert why_no_trip(network, "WAW") is None
    with pytest.raises(TypeError, match="max_flight"):
        why_no_trip(network, "WAW", max_flight=2)

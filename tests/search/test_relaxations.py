"""A looser search may spare the real one, and must never cost far more than it."""

import pytest

from circumnav import Flight, Network, cheapest_trip
from circumnav._search.limits import Budget


def one_way(*edges):
    return Network([Flight(a, b, cost, laps=laps) for a, b, cost, laps in edges], one_way=True)


@pytest.fixture
def steps(monkeypatch):
    """Each payment that any search makes."""
    payments, spend = [], Budget.spend

    def counting(budget, count, labels_held):
        payments.append(count)
        spend(budget, count, labels_held)

    monkeypatch.setattr(Budget, "spend", counting)
    return payments


def test_a_free_loop_that_only_the_cap_ends(steps):
    network = one_way(
        (0, 1, 1, -(10**9)), (1, 0, 2, 0), (0, 1, 3, 1), (0, 1, 1, 0), (0, 0, 0, 1),
        (0, 1, 2, -999_999_999),
    )  # fmt: skip
    trip = cheapest_trip(network, 1, via=[1, 0, 1], direction="east", max_flights=7)
    assert (trip.cost, trip.route) == (3, (1, 0, 0, 1))
    assert sum(steps) < 200_000


def test_relaxations_are_tried_even_if_the_first_budget_is_the_largest():
    """Searching from each of these stops is past the limit, but the trip with none makes them."""
    cities = 40_000
    ring = one_way(*((city, (city + 1) % cities, 1, int(city == 0)) for city in range(cities)))
    assert cheapest_trip(ring, 0, via=range(1, 30_000), in_order=True).cost == cities


def test_a_relaxation_that_runs_out_gets_more_if_the_real_search_is_harder_still(steps):
    """Under the cap, each of the 1,000 labels on the loop would be compared with all the rest."""
    network = one_way((0, 1, 1, 0), (1, 1, 0, 1), (1, 0, 1, -1000))
    trip = cheapest_trip(network, 0, direction="east", max_flights=10**6)
    assert (trip.cost, trip.laps, trip.flights) == (2, 1, 1003)
    assert 0 < sum(steps) < 2_000_000

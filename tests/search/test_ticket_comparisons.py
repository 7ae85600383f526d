"""Each row of a comparison on a ticket, beside the plan for that row's own request.

`test_ticket_search.py` holds those plans to a brute force.
"""

import random

import pytest
from test_comparisons import compared, sometimes, totals
from test_ticket_search import WORLDS, is_surely_valid, random_lap, random_places, random_rows

from circumnav import direct_flights, plan, read_flights

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")

WISHES = ["Tokyo", "Japan", "Singapore", "Sydney", "Lima", "Miami", "Cape Town", "Delhi//Kathmandu"]


def check(rng, network_for, home, via, by, options):
    def best_of(stops, **changes):
        trip = plan(home, flights=network_for(stops), via=stops, **options | changes).trip
        if trip and trip.measure == "distance":
            return float(trip.cost) * 1000, trip.flights
        return totals(trip)

    for _, trip in compared(rng, network_for(via), home, via, by, options, best_of):
        assert trip is None or is_surely_valid(trip.ticket.route, options["ticket"])


@pytest.mark.parametrize("by", ["order", "stop", "count"])
@pytest.mark.parametrize("seed", range(8))
def test_on_a_table(by, seed):
    rng = random.Random(f"{by} {seed}")
    areas = [area.split() for area in WORLDS[seed % len(WORLDS)]]
    ticket, lap = rng.choice(["oneworld", "star"]), random_lap(rng, areas)
    rows = random_rows(rng, areas, lap, ticket)
    home, *via = random_places(rng, lap, {row[end] for row in rows for end in ("from", "to")})
    network = read_flights(rows, minimize=rng.choice(["fare", "fare", "flights"]))
    options = sometimes(rng, direction="east", max_flights=7, in_order=by != "order")
    check(rng, lambda _: network, home, via[:3], by, options | {"ticket": ticket})


@pytest.mark.parametrize("by", ["order", "stop", "count"])
@pytest.mark.parametrize("seed", range(6))
def test_on_straight_lines(by, seed):
    rng = random.Random(f"{by} {seed}")
    options = sometimes(rng, direction="west", in_order=by != "order")
    options |= {"ticket": rng.choice(["oneworld", "star"]), "depart": "2027-03-01", "stay": 6}
    via = [*rng.sample(WISHES, 3), "Los Angeles"]
    check(rng, lambda stops: direct_flights(["London", *stops]), "London", via, by, options)

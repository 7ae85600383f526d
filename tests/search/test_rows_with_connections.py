"""Undated rows with connections, against a search over the degrees that are really flown."""

import io
from itertools import pairwise, product
from random import Random

import pytest
from dated_oracle import AIRPORTS, PLACES_TABLE, degrees, km
from oracles import best_walk

from circumnav import cheapest_trip, read_flights

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")
SIGNS = {None: 0, "east": 1, "west": -1}
CODES = [code for code in AIRPORTS if code != "LGW"]


def random_path(random):
    """Some go round more than once."""
    while True:
        path = random.choices(CODES, k=random.choice([2, 2, 3, 4, 7]))
        if random.random() < 0.1:
            path = (2 * CODES + CODES[:2])[random.randrange(4) :][:: random.choice([1, -1])]
        if path[0] != path[-1] and all(a != b for a, b in pairwise(path)):
            return path


def hundredths(path):
    return round(100 * sum(degrees(a, b) for a, b in pairwise(path)))


@pytest.mark.parametrize(
    ("minimize", "two_way", "direction", "capped"),
    list(product(["fare", "distance"], [False, True], SIGNS, [False, True])),
)
def test_agrees_with_brute_force(minimize, two_way, direction, capped):
    random = Random(str((minimize, two_way, direction, capped)))
    found = 0
    for _ in range(15):
        rows = [
            (random_path(random), random.randrange(30), random.choice(["X", "X", "X, Z", "X, Y"]))
            for _ in range(22)
        ]
        text = "from,to,via,fare,airline\n" + "".join(
            f'{path[0]},{path[-1]},{" ".join(path[1:-1])},{fare},"{airlines}"\n'
            for path, fare, airlines in rows
        )
        via = random.sample(["BKK", "AKL", "LAX"], random.randint(0, 2))
        avoid, in_order = random.choice([[], ["HNL"]]), random.random() < 0.5
        cap = random.randint(2, 5) if capped else None
        arcs = []
        for path, fare, airlines in rows:
            cost = fare if minimize == "fare" else sum(km(a, b) for a, b in pairwise(path))
            if "Y" not in airlines and not {*avoid} & {*path}:
                ways = [path, path[::-1]] if two_way else [path]
                arcs += [(way[0], way[-1], cost, hundredths(way)) for way in ways]
        expected = best_walk(arcs, "LHR", 20 * 36000, via, in_order, SIGNS[direction], cap)

        network = read_flights(
            io.StringIO(text),
            airports=io.StringIO(PLACES_TABLE),
            minimize=minimize,
            two_way=two_way,
        )
        options = {"via": via, "in_order": in_order, "direction": direction, "max_flights": cap}
        trip = cheapest_trip(network, "LHR", avoid=avoid, airlines=["X", "Z"], **options)
        assert (trip is None) == (expected is None)
        if trip:
            found += 1
            paths = [[leg.origin, *leg.via, leg.destination] for leg in trip.legs]
            listed = [rows[leg.flight - 1] for leg in trip.legs]
            assert all(
                path in (row[0], row[0][::-1]) for path, row in zip(paths, listed, strict=True)
            )
            assert float(trip.cost) == pytest.approx(expected[0], abs=0.01)
            assert trip.fare == sum(fare for _, fare, _ in listed)
            assert sum(map(hundredths, paths)) == 36000 * trip.laps != 0
            assert trip.km == pytest.approx(sum(km(*ends) for p in paths for ends in pairwise(p)))
    assert found

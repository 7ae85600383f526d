"""The package and the standalone file go through the same tests."""

import io
import shutil
import subprocess
import sys
from itertools import combinations, combinations_with_replacement, permutations, product
from random import Random
from unittest.mock import patch

import pytest
import wrong_solutions
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import ROOT, TURN, contest_brute_force, contest_text, parse, walk_contest_trip

from circumnav import cheapest_trip
from circumnav._api.reading import contest_network
from circumnav._contest import standalone
from circumnav._contest.shapes import SHAPES, generate
from circumnav._readers.contest.text import parse_contest
from circumnav._search.two_way.search import TwoWaySearch

CASES = sorted((ROOT / "tests" / "cases").glob("*.in"))


def with_package(text, home=1):
    contest = parse_contest(text.encode(), "test")
    trip = cheapest_trip(contest_network(contest), home)
    if trip is None:
        return -1
    assert trip.cost == TwoWaySearch(contest.graph, home - 1).best
    return walk_contest_trip(trip, *parse(text), home)


def with_standalone(text):
    with patch("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode()))):
        return standalone.cheapest_trip(*standalone.read_flights())


@pytest.fixture(params=[with_package, with_standalone], scope="module")
def solve(request):
    return request.param


@st.composite
def networks(draw):
    n = draw(st.integers(2, 9))
    longitude = st.integers(0, TURN) | st.sampled_from([0, TURN // 2, TURN])
    cost = st.integers(0, 6) | st.integers(0, 10**9)
    ends = st.sampled_from(list(permutations(range(1, n + 1), 2)))
    rows = draw(st.lists(st.tuples(ends, cost, st.sampled_from([1, -1])), max_size=16))
    return draw(st.lists(longitude, min_size=n, max_size=n)), [(*e, x, k) for e, x, k in rows]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_known_cases(solve, case):
    assert solve(case.read_text()) == int(case.with_suffix(".out").read_text())


@pytest.mark.parametrize(("cities", "most_flights"), [(2, 4), (3, 4), (4, 2)])
def test_every_tiny_network(solve, cities, most_flights):
    pairs = combinations(range(1, cities + 1), 2)
    kinds = [(*pair, x, k) for pair, x, k in product(pairs, (1, 3), (1, -1))]
    for longitudes in permutations(range(0, TURN, TURN // cities)):
        for count in range(most_flights + 1):
            for flights in combinations_with_replacement(kinds, count):
                expected = contest_brute_force(longitudes, flights)
                assert solve(contest_text(longitudes, flights)) == expected


@settings(max_examples=300)
@given(networks())
def test_agrees_with_brute_force(solve, network):
    assert solve(contest_text(*network)) == contest_brute_force(*network)


@given(networks(), st.data())
def test_any_home(network, data):
    home = data.draw(st.integers(1, len(network[0])))
    assert with_package(contest_text(*network), home) == contest_brute_force(*network, home)


@given(networks(), st.integers(0, TURN), st.sampled_from([1, -1]), st.data())
def test_turning_mirroring_and_renumbering_change_nothing(solve, network, turn, mirror, data):
    longitudes, flights = network
    old_ids = [1, *data.draw(st.permutations(range(2, len(longitudes) + 1)))]
    new_id = {old: new for new, old in enumerate(old_ids, 1)}
    moved = [(mirror * longitudes[old - 1] + turn) % TURN for old in old_ids]
    renamed = [(new_id[a], new_id[b], x, mirror * k) for a, b, x, k in flights]
    assert solve(contest_text(moved, renamed)) == solve(contest_text(*network))


@pytest.mark.parametrize("shape", SHAPES)
def test_generated_shapes(solve, shape):
    for seed in range(3):
        case = generate(shape, 40, 70, seed)
        assert solve(case.text) == contest_brute_force(case.longitudes, case.flights)


@pytest.mark.parametrize("costs", [(0, 1), (1,), (0, 8192, 16384, 3), (10**9, 10**9 - 8192)])
@pytest.mark.parametrize("shape", ["hidden", "star", "ring"])
def test_costs_that_crowd_the_queue(solve, shape, costs):
    for seed in range(3):
        case, random = generate(shape, 1500, 3000, seed), Random(seed)
        flights = [(a, b, random.choice(costs), k) for a, b, _, k in case.flights]
        text = contest_text(case.longitudes, flights)
        assert solve(text) == wrong_solutions.correct(wrong_solutions.read(text))


@pytest.mark.slow
def test_largest_answer(solve):
    assert solve(generate("stem", 100_000, 100_000, 1).text) == 2 * 5000 * 99_999


def test_costs_too_large_to_pack_into_a_heap_entry(solve):
    """Two arms keep entries in the heap while its base moves."""
    n = 4001
    flights = [(max(1, city - 2), city, 10**9 - city % 2, 1) for city in range(2, n + 1)]
    flights.append((n - 1, n, 7, -1))
    assert solve(contest_text(range(n), flights)) == 4000 * 10**9 - 2000 + 7


@pytest.mark.parametrize("python", [sys.executable, "pypy3", "python3.8"])
def test_printed_standalone_runs_alone(cli, file, python):
    if not shutil.which(python) or subprocess.run([python, "-V"], capture_output=True).returncode:
        pytest.skip(f"{python} is not installed")
    solution = file(cli("standalone").out, "solution.py")
    big = generate("hidden", 5000, 10_000, 1).text  # Several blocks long.
    texts = [case.read_text() for case in CASES]
    for text in [*texts, " ".join(big.split()), big.replace(" ", "\t \r\n")]:
        done = subprocess.run([python, "-IS", solution], input=text.encode(), capture_output=True)
        assert int(done.stdout) == with_package(text)

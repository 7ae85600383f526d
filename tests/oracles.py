"""Brute forces and route checks. They share no code, and no idea of a cut, with the product."""

from heapq import heappop, heappush
from pathlib import Path

TURN = 1_296_000
ROOT = Path(__file__).parents[1]
SAMPLE = ROOT / "examples" / "sample.in"
FARES = ROOT / "examples" / "fares.csv"
INPUTS = ROOT / "tests" / "inputs"
SHARED = ROOT.parent / "shared"


def contest_text(longitudes, flights):
    rows = [(len(longitudes), len(flights)), longitudes, *flights]
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def parse(text):
    n, _, *rest = map(int, text.split())
    return rest[:n], [tuple(rest[at : at + 4]) for at in range(n, len(rest), 4)]


def arcseconds(longitudes, a, b, heading):
    """Signed, east positive."""
    return heading * ((longitudes[b - 1] - longitudes[a - 1]) * heading % TURN)


def contest_brute_force(longitudes, flights, home=1):
    """Dijkstra over (city, arcseconds flown). Some best trip has under 2n flights."""
    arcs = [(a, b, x, arcseconds(longitudes, a, b, k)) for a, b, x, k in flights]
    arcs += [(b, a, x, -shift) for a, b, x, shift in arcs]
    best = best_walk(arcs, home, window=2 * len(longitudes) * TURN)
    return -1 if best is None else best[0]


def best_walk(arcs, home, window, via=(), in_order=False, sign=0, max_flights=None):
    """(cost, flights) by Dijkstra over (city, laps, stops made), and flights if capped."""

    def visit(made, city):
        if in_order:
            return made + (made < len(via) and via[made] == city)
        return made | {city} & set(via)

    leaving = {}
    for tail, *rest in arcs:
        leaving.setdefault(tail, []).append(rest)
    everything = len(via) if in_order else frozenset(via)
    heap, seen = [(0, 0, home, 0, visit(0 if in_order else frozenset(), home))], set()
    while heap:
        cost, flights, city, laps, made = heappop(heap)
        state = (city, laps, made, max_flights and flights)
        if state in seen or abs(laps) > window:
            continue
        seen.add(state)
        if city == home and made == everything and laps and laps * sign >= 0:
            return cost, flights
        if flights != max_flights:
            for head, price, label in leaving.get(city, ()):
                heappush(heap, (cost + price, flights + 1, head, laps + label, visit(made, head)))
    return None


def walk_contest_trip(trip, longitudes, flights, home=1):
    """Fly the legs by the statement's rules, and return what they cost."""
    city, cost, flown = home, 0, 0
    for leg in trip.legs:
        a, b, x, k = flights[leg.flight - 1]
        if a != city:
            a, b, k = b, a, -k
        assert (leg.origin, leg.destination, leg.cost) == (city, b, x)
        assert a == city
        assert leg.direction == ("east" if k == 1 else "west")
        shift = arcseconds(longitudes, a, b, k)
        assert round(leg.degrees * 3600) == abs(shift)
        city, cost, flown = b, cost + x, flown + shift
    assert city == home
    assert flown == trip.laps * TURN != 0
    assert cost == trip.cost
    return cost

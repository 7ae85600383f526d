"""Generators of valid contest inputs: one set for users, the tests and the benchmark.

A shape first puts its cities on an *unrolled* globe, where going east adds arcseconds without
end. A flight that agrees with those positions is *flat*: no walk on flat flights makes a lap.
The shape then adds exactly the lap-making flights that it wants.
"""

from collections.abc import Callable
from random import Random

from circumnav._contest.case import MAX_CITIES, MAX_COST, MAX_FLIGHTS, TURN, Case, FlightLine
from circumnav._errors import mismatch
from circumnav._messages import option

_HUB_SPACING = MAX_COST // 2


class _Draft:
    """A case under construction. Cities count from 0, and city 0 is home."""

    def __init__(self, cities: int, flights: int, random: Random) -> None:
        self.cities, self.flights, self.random = cities, flights, random
        self.positions = random.sample(range(TURN), cities)
        self.rows: list[FlightLine] = []
        self.highest_cost = MAX_COST

    @property
    def room(self) -> int:
        return self.flights - len(self.rows)

    def add(self, a: int, b: int, heading: int, cost: int | None = None) -> None:
        if self.room:
            self.rows.append((a, b, cost or self.random.randint(1, self.highest_cost), heading))

    def flat(self, a: int, b: int, cost: int | None = None) -> None:
        self.add(a, b, 1 if self.positions[a] < self.positions[b] else -1, cost)

    def other_way(self, a: int, b: int, cost: int | None = None) -> None:
        self.add(a, b, -1 if self.positions[a] < self.positions[b] else 1, cost)

    def coin(self) -> int:
        return 1 if self.random.getrandbits(1) else -1

    def pair(self, first: int, end: int) -> tuple[int, int]:
        """Two different cities in `range(first, end)`."""
        a, b = self.random.randrange(first, end), self.random.randrange(first, end - 1)
        return a, b + (b >= a)

    def flat_network(self, end: int, spare: int) -> None:
        """Connect the cities below `end`, then add flat flights until `spare` are left."""
        for city in range(1, min(end, self.room - spare + 1)):
            self.flat(self.random.randrange(city), city)
        while end > 1 and self.room > spare:
            self.flat(*self.pair(0, end))

    def unroll_eastward(self) -> None:
        """Make each city lie east of the one before, by less than a turn."""
        for city in range(1, self.cities):
            step = (self.positions[city] - self.positions[city - 1]) % TURN
            self.positions[city] = self.positions[city - 1] + step

    def chain(self, length: int, cost: int | None = None) -> None:
        for city in range(length - 1):
            self.flat(city, city + 1, cost)

    def double_links(self, length: int, spare: int, cost: int | None = None) -> None:
        """Repeat links of the chain until `spare` flights are left."""
        while length > 1 and self.room > spare:
            city = self.random.randrange(length - 1)
            self.flat(city, city + 1, cost)

    def finish(self) -> Case:
        """Hide the construction: turn and mirror the globe, and shuffle ids, ends and lines."""
        random = self.random
        ids = [1, *random.sample(range(2, self.cities + 1), self.cities - 1)]
        mirror, turn = self.coin(), random.randrange(TURN)
        if random.random() < 0.25:  # Put a city on Greenwich, under either of its names.
            turn = -mirror * random.choice(self.positions)
        longitudes = [0] * self.cities
        for city, position in zip(ids, self.positions, strict=True):
            longitudes[city - 1] = (mirror * position + turn) % TURN or random.choice((0, TURN))
        rows = [
            (ids[a], ids[b], cost, mirror * heading)
            if random.getrandbits(1)
            else (ids[b], ids[a], cost, -mirror * heading)
            for a, b, cost, heading in self.rows
        ]
        random.shuffle(rows)
        return Case(longitudes, rows)


def _random(draft: _Draft) -> None:
    """random flights over a random spanning tree"""
    for city in range(1, draft.cities):
        draft.add(draft.random.randrange(city), city, draft.coin())
    while draft.room:
        draft.add(*draft.pair(0, draft.cities), draft.coin())


def _no_trip(draft: _Draft) -> None:
    """connected, but with no way around the world"""
    draft.flat_network(draft.cities, spare=0)


def _hidden(draft: _Draft) -> None:
    """no-trip, plus a single flight that makes a lap"""
    draft.flat_network(draft.cities, spare=1)
    draft.other_way(*draft.pair(0, min(draft.cities, draft.flights + 1)))


def _ring(draft: _Draft) -> None:
    """one long ring around the globe; spare flights skip a city or a few"""
    draft.positions.sort()
    for city in range(draft.cities):
        draft.add(city, (city + 1) % draft.cities, 1)
    while draft.room:
        city = draft.random.randrange(draft.cities)
        step = draft.random.randint(1, min(4, draft.cities - 1))
        draft.add(city, (city + step) % draft.cities, 1)


def _star(draft: _Draft) -> None:
    """every flight touches home, and one makes a lap at the highest cost"""
    draft.other_way(0, 1, MAX_COST)
    for city in range(1, draft.cities):
        draft.flat(0, city)
    while draft.room:
        draft.flat(0, draft.random.randrange(1, draft.cities))


def _equal_costs(draft: _Draft) -> None:
    """hidden, with every cost 1"""
    draft.highest_cost = 1
    _hidden(draft)


def _parallel(draft: _Draft) -> None:
    """a tree with repeated flights, a few of them the other way round"""
    draft.flat_network(draft.cities, spare=max(0, draft.flights - draft.cities + 1))
    tree = draft.rows.copy()
    while draft.room:
        a, b, _, heading = draft.random.choice(tree)
        draft.add(a, b, -heading if draft.random.randrange(draft.room) < 2 else heading)


def _out_of_reach(draft: _Draft) -> None:
    """laps can be made, but not from home"""
    if draft.cities < 4:
        return _no_trip(draft)
    mainland = draft.cities // 2
    draft.flat_network(mainland, spare=draft.flights // 2)
    while draft.room:
        a, b = draft.pair(mainland, draft.cities)
        draft.flat(a, b)
        draft.other_way(a, b)
    return None


def _stem(draft: _Draft) -> None:
    """the largest answer: a path at the highest cost, with a loop at its far end"""
    length = max(2, min(draft.cities, draft.flights))
    draft.unroll_eastward()
    draft.chain(length, MAX_COST)
    draft.double_links(length, spare=1, cost=MAX_COST)
    draft.other_way(length - 2, length - 1, MAX_COST)


def _spiral(draft: _Draft) -> None:
    """no trip, on a path that makes almost a lap with every flight"""
    draft.positions.sort(reverse=True)
    draft.unroll_eastward()
    draft.chain(draft.cities)
    draft.double_links(draft.cities, spare=0)


def _coil(draft: _Draft, laps: int | None = None) -> None:
    """a ring that winds many times, so that no trip makes just one lap"""
    length = max(2, min(draft.cities, draft.flights))
    if laps is None:
        # The most laps that are a power of two: zero in any integer too narrow for them.
        laps = 1 << (length - 1).bit_length() - 1
    laps = min(laps, length - 1)
    # Flying east, a step to a lower longitude crosses Greenwich. So does the step home.
    ascending = sorted(draft.positions[:length])
    draft.positions[:length] = ascending[:laps][::-1] + ascending[laps:]
    draft.unroll_eastward()
    draft.chain(length)
    draft.double_links(length, spare=1)
    draft.add(length - 1, 0, 1)


def _two_laps(draft: _Draft) -> None:
    """a ring that goes around exactly twice"""
    _coil(draft, laps=2)


def _decoy(draft: _Draft) -> None:
    """a dear loop beside home, and a cheaper one further away"""
    length = max(2, min(draft.cities, draft.flights - 1, MAX_COST // 4))
    draft.chain(length, 1)
    draft.other_way(0, 1, MAX_COST)
    draft.other_way(length - 2, length - 1, 1)
    draft.flat_network(draft.cities, spare=0)


def _detours(draft: _Draft) -> None:
    """fewer flights always cost more, which makes queue-based relaxation quadratic"""
    draft.positions.sort()
    draft.other_way(draft.cities - 2, draft.cities - 1)
    draft.chain(draft.cities, 1)
    # Each shortcut to the next hub arrives later and cheaper than the last, and so sends one more
    # wave down the path. Three cities apart, the waves never catch each other up.
    for city in range(0, draft.cities - 1, 3):
        hub = min(city - city % _HUB_SPACING + _HUB_SPACING, draft.cities - 1)
        draft.flat(city, hub, 2 * (hub - city))
    draft.double_links(draft.cities, spare=0)


SHAPES: dict[str, Callable[[_Draft], None]] = {
    "random": _random,
    "no-trip": _no_trip,
    "hidden": _hidden,
    "ring": _ring,
    "star": _star,
    "equal-costs": _equal_costs,
    "parallel": _parallel,
    "out-of-reach": _out_of_reach,
    "stem": _stem,
    "spiral": _spiral,
    "coil": _coil,
    "two-laps": _two_laps,
    "decoy": _decoy,
    "detours": _detours,
}


def generate(shape: str, cities: int, flights: int, seed: int) -> Case:
    """An input within the contest's limits, the same for the same arguments."""
    if not 2 <= cities <= MAX_CITIES:
        raise mismatch(option("cities"), str(cities), f"2 to {MAX_CITIES}, as in the contest")
    if not 1 <= flights <= MAX_FLIGHTS:
        raise mismatch(option("flights"), str(flights), f"1 to {MAX_FLIGHTS}, as in the contest")
    return generate_any_size(shape, cities, flights, seed)


def generate_any_size(shape: str, cities: int, flights: int, seed: int) -> Case:
    draft = _Draft(cities, flights, Random(f"{shape} {seed}"))
    SHAPES[shape](draft)
    return draft.finish()

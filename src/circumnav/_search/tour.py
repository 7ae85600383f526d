"""The cheapest trip on one-way arcs, with stops, a direction and a cap on flights.

First find the *hops*: the unbeaten walks between each pair of stops. Then search again, over
hops in place of flights. docs/algorithms.md has the proofs.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise, permutations
from typing import NamedTuple

from circumnav._errors import InputError
from circumnav._progress import Progress
from circumnav._search.arcs import Arcs, column
from circumnav._search.arrivals import NO_LIMIT, Search

MAX_UNORDERED_STOPS = 12
MAX_TOTAL = 10**18


@dataclass(frozen=True)
class Wish:
    """What the trip must do. Stops in any order are distinct, and none of them is home."""

    home: int
    stops: Sequence[int]
    in_order: bool
    heading: int  # 0 for either way
    max_flights: int | None


def cheapest_tour(arcs: Arcs, wish: Wish, progress: Progress) -> list[int] | None:
    """The ids of the best trip's arcs: least cost, then fewest flights."""
    return _Tour(arcs.mirrored() if wish.heading < 0 else arcs, wish, progress).solve()


class _Hop(NamedTuple):
    tail: int
    head: int
    cost: int
    laps: int
    walk: list[int]


class _Tour:
    """Nodes of the second search are positions in `cities`, and `pairs` are its possible hops."""

    def __init__(self, arcs: Arcs, wish: Wish, progress: Progress) -> None:
        self.arcs, self.progress, self.eastward = arcs, progress, wish.heading != 0
        count = len(wish.stops)
        if wish.in_order or count < 2:
            self.cities = [wish.home, *wish.stops, wish.home]
            self.start, self.stop_count = 0, 0
            self.pairs = list(pairwise(range(count + 2)))
        else:
            self.cities = [*wish.stops, wish.home, wish.home]
            self.start, self.stop_count = count, count
            self.pairs = [
                *((self.start, stop) for stop in range(count)),
                *permutations(range(count), 2),
                *((stop, count + 1) for stop in range(count)),
            ]
        self.cap = self.hop_cap = NO_LIMIT
        if wish.max_flights is not None:
            # Each of the other hops takes at least one flight.
            self.cap, self.hop_cap = wish.max_flights, wish.max_flights - count

    def solve(self) -> list[int] | None:
        return self._direct() if len(self.pairs) == 1 else self._through_stops()

    def _direct(self) -> list[int] | None:
        home = self.cities[0]
        backward = self._search(self.arcs.turned_round(), -NO_LIMIT, "Searching", 0, 0)
        backward.run(home)
        enough_laps = 1 + backward.lap_spread() if self.eastward else None
        search = self._search(self.arcs, enough_laps, "Searching", 0, 0)
        search.aim_by(backward, home)
        best = search.run(home, home)
        return None if best is None else search.walk(best)

    def _through_stops(self) -> list[int] | None:
        hops = self._hops(self._enough_laps() if self.eastward else None)
        largest = max((max(hop.cost, abs(hop.laps)) for hop in hops), default=0)
        if largest * (len(self.cities) - 1) > MAX_TOTAL:
            raise InputError(f"a trip through these stops could pass the limit of {MAX_TOTAL:,}")
        arcs = Arcs(
            len(self.cities),
            tails=column(hop.tail for hop in hops),
            heads=column(hop.head for hop in hops),
            costs=column(hop.cost for hop in hops),
            laps=column(hop.laps for hop in hops),
            flights=column(len(hop.walk) for hop in hops),
            ids=column(range(len(hops))),
        )
        pulse = partial(self.progress, "Joining the stops", 0, 0)
        search = Search(arcs, NO_LIMIT if self.eastward else None, self.cap, self.stop_count, pulse)
        # The last state is the last node, with every stop entered.
        goal = (len(self.cities) << self.stop_count) - 1
        search.aim_at(goal)
        best = search.run(self.start << self.stop_count, goal)
        if best is None:
            return None
        return [arc for hop in search.walk(best) for arc in hops[hop].walk]

    def _hops(self, enough_laps: int | None) -> list[_Hop]:
        hops: list[_Hop] = []
        by_origin = self._pairs_by_city(end=0)
        for done, (city, pairs) in enumerate(by_origin.items()):
            search = self._search(self.arcs, enough_laps, "Searching", done, len(by_origin))
            search.run(city)
            hops += (
                _Hop(tail, head, arrival.cost, arrival.laps, search.walk(arrival))
                for tail, head in pairs
                for arrival in search.front(self.cities[head])
            )
        return hops

    def _enough_laps(self) -> int:
        """So many laps that the trip ends up eastward even if all the rest is flown cheaply.

        More are of no use, and that is what ends the search where a loop is free.
        """
        turned_round = self.arcs.turned_round()
        spread = 0
        laps_into: dict[int, list[int]] = defaultdict(list)
        by_destination = self._pairs_by_city(end=1)
        for done, (city, pairs) in enumerate(by_destination.items()):
            search = self._search(
                turned_round, -NO_LIMIT, "Counting laps", done, len(by_destination)
            )
            search.run(city)
            spread = max(spread, search.lap_spread())
            for tail, head in pairs:
                laps_into[head] += (arrival.laps for arrival in search.front(self.cities[tail]))
        fewest_laps = sum(min(laps, default=0) for laps in laps_into.values())
        return min(1 + spread + max(0, -fewest_laps), NO_LIMIT)

    def _pairs_by_city(self, end: int) -> dict[int, list[tuple[int, int]]]:
        grouped = defaultdict(list)
        for pair in self.pairs:
            grouped[self.cities[pair[end]]].append(pair)
        return grouped

    def _search(
        self, arcs: Arcs, enough_laps: int | None, stage: str, done: int, total: int
    ) -> Search:
        pulse = partial(self.progress, stage, done, total)
        pulse()
        return Search(arcs, enough_laps, self.hop_cap, 0, pulse)

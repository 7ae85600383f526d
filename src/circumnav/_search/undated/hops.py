"""The *hops*: the unbeaten walks from where one stop is left to where another is reached."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from circumnav._model.graph import MAX_LEGS
from circumnav._model.journey import too_long
from circumnav._search.arcs import Arcs
from circumnav._search.arrivals import Rule
from circumnav._search.laps import ANY_LAPS, Laps
from circumnav._search.limits import NO_LIMIT, too_large
from circumnav._search.undated.best_first import Search
from circumnav._search.undated.states import States
from circumnav._search.wish import Stop

_MAX_WORK = 10**9  # Searches times arcs.
# A longer walk is found again if the trip takes it, so that memory does not grow with them all.
_LONGEST_KEPT = 200


class Hop(NamedTuple):
    cost: int
    ties: int
    laps: int
    start: int
    end: int
    rank: int  # In the front at its end.
    length: int
    walk: Sequence[int] | None


class Plan:
    """`follows` says which stops may come straight after each one, by their indices."""

    def __init__(
        self, arcs: Arcs, stops: Sequence[Stop], follows: Mapping[int, Collection[int]], cap: int
    ) -> None:
        self.arcs, self.stops, self.follows, self.cap = arcs, stops, follows, cap
        self.ends: dict[int, set[int]] = {}  # For each city at which a hop may start.
        for stop, later in follows.items():
            for city in stops[stop].departures:
                self.ends.setdefault(city, set()).update(*(stops[n].arrivals for n in later))
        if len(self.ends) * arcs.size > _MAX_WORK:
            limit = f"the stops times the routes may be at most {_MAX_WORK:,}"
            raise too_large(limit, "fewer stops")

    def enough_laps(self) -> int:
        """So many laps that the trip ends up eastward even if all the rest is flown cheaply.

        More are of no use, and that is what ends the search where a loop is free.
        """
        starts: dict[int, list[int]] = {}
        for start, ends in self.ends.items():
            for end in ends:
                starts.setdefault(end, []).append(start)
        turned_round = States(self.arcs.turned_round())
        spread, fewest_into = 0, {}
        for done, end in enumerate(starts):
            search = Search(
                turned_round, Rule(ANY_LAPS, self.cap, ("Counting laps", done, len(starts)))
            )
            search.run(end)
            spread = max(spread, search.lap_spread())
            laps = [arrival.laps for start in starts[end] for arrival in search.front(start)]
            fewest_into[end] = min(laps + [0] * (end in starts[end]), default=0)
        reached = (self.stops[n] for n in set().union(*self.follows.values()))
        fewest = sum(min(fewest_into[w.arrive] + w.laps for w in stop.ways) for stop in reached)
        return min(1 + spread + max(0, -fewest), NO_LIMIT)


class Hops:
    def __init__(self, plan: Plan, laps: Laps) -> None:
        self._plan, self._laps, self._states = plan, laps, States(plan.arcs)
        self._found: dict[int, dict[int, list[Hop]]] = {}
        stops = plan.stops
        fewest_flights = 0
        for stop, later in plan.follows.items():
            hops = (hop for n in later for hop in self._all_between(stops[stop], stops[n]))
            fewest_flights += min((hop.length for hop in hops), default=0)
            if fewest_flights > MAX_LEGS:
                raise too_long()

    def between(self, before: Stop, start: int, after: Stop, end: int) -> list[Hop]:
        """Two stops that share a city need no flight between them. A stop listed twice does."""
        if start not in self._found:
            self._found[start] = self._hops_from(start)
        stays_put = start == end and before != after
        return [Hop(0, 0, 0, start, end, 0, 0, ())] * stays_put + self._found[start][end]

    def walk(self, hop: Hop) -> Sequence[int]:
        if hop.walk is not None:
            return hop.walk
        search = self._search_from(hop.start)
        return search.walk(search.front(hop.end)[hop.rank])

    def _all_between(self, before: Stop, after: Stop) -> list[Hop]:
        pairs = ((start, end) for start in before.departures for end in after.arrivals)
        return [hop for start, end in pairs for hop in self.between(before, start, after, end)]

    def _hops_from(self, start: int) -> dict[int, list[Hop]]:
        search = self._search_from(start)
        return {
            end: [
                Hop(
                    *(arrival.cost, arrival.ties, arrival.laps, start, end, rank, arrival.length),
                    search.walk(arrival) if arrival.length <= _LONGEST_KEPT else None,
                )
                for rank, arrival in enumerate(search.front(end))
            ]
            for end in self._plan.ends[start]
        }

    def _search_from(self, start: int) -> Search:
        progress = "Searching", len(self._found), len(self._plan.ends)
        search = Search(self._states, Rule(self._laps, self._plan.cap, progress))
        search.run(start)
        return search

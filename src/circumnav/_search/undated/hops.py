"""The first stage: a *hop* is a walk from where one stop is left to where another is reached."""

from collections.abc import Sequence
from typing import NamedTuple

from circumnav._model.contents import Objective
from circumnav._model.graph import MAX_LEGS
from circumnav._model.legs import too_long
from circumnav._search.arcs import Arcs
from circumnav._search.labels import Dominance, Label
from circumnav._search.limits import NO_LIMIT, Budget, too_large
from circumnav._search.problem import ANY_LAPS, AS_ASKED, LapRule, LocatedStop, Problem, Variant
from circumnav._search.undated.best_first import BestFirst
from circumnav._search.undated.states import States
from circumnav._search.undated.targets import Distances, Target

_MAX_WORK = 10**9  # Searches times arcs.
# What passes these sizes is worked out again when it is needed, to save memory.
_MOST_FLIGHTS_KEPT = 200  # Of one hop.
_MOST_DISTANCES_KEPT = 10_000_000


class Hop(NamedTuple):
    start: int
    end: int
    cost: int = 0
    tiebreak: int = 0
    flights: int = 0
    laps: int = 0
    rank: int = 0  # Among the hops between these two cities.
    arcs: Sequence[int] | None = ()  # None if they are not kept.


class Course:
    """Which stop may follow which, and so which hops are needed.

    LocatedStop 0 is home as it is left, and stop `last` is home as it is reached.
    """

    def __init__(
        self,
        arcs: Arcs,
        objective: Objective,
        problem: Problem,
        variants: Sequence[Variant],
        budget: Budget,
    ) -> None:
        self.arcs, self.objective, self.problem = arcs, objective, problem
        self.budget, self.cap = budget, problem.cap
        self.stops = [problem.home, *problem.stops, problem.home]
        self.last = len(self.stops) - 1
        self.most_left_out = max(variant.stops_left_out for variant in variants)
        has_one_order = problem.in_order or len(problem.stops) < 2
        # Whether every trip makes the same stops in the same order, so that no sets are needed.
        self.is_fixed = has_one_order and all(variant == AS_ASKED for variant in variants)
        self.followers = self._followers(problem.in_order)
        self.ends: dict[int, set[int]] = {}  # For each city at which a hop may start.
        for before, followers in self.followers.items():
            ends = {city for after in followers for city in self.stops[after].arrivals}
            for start in self.stops[before].departures:
                self.ends.setdefault(start, set()).update(ends)
        if len(self.ends) * arcs.size > _MAX_WORK:
            limit = f"the stops times the routes may be at most {_MAX_WORK:,}"
            raise too_large(limit, "fewer stops")

        # Unless stops share a city or a link, each of the other hops takes at least one flight.
        cities = [city for stop in {*self.stops} for city in {*stop.arrivals, *stop.departures}]
        self.hop_cap = self.cap
        if not problem.has_layovers:
            self.hop_cap = 1
        elif problem.max_flights and len(cities) == len(set(cities)) and not problem.links:
            self.hop_cap -= len(problem.stops) - self.most_left_out

    def _followers(self, in_order: bool) -> dict[int, list[int]]:
        stops = range(self.last + 1)
        if in_order or self.is_fixed:
            reach = 1 + self.most_left_out
            return {stop: list(stops[stop + 1 : stop + 1 + reach]) for stop in stops[:-1]}
        between = range(1, self.last)
        followers = {
            stop: [other for other in between if other != stop] + [self.last] for stop in between
        }
        return followers | {0: list(stops[1:] if self.most_left_out else between)}


class Hops:
    """The undominated hops of a course, under one rule for laps."""

    def __init__(self, course: Course, laps: LapRule) -> None:
        self._course, self.laps = course, laps
        self._found: dict[tuple[int, int], list[Hop]] = {}  # By start and end.

    def between(self, before: LocatedStop, start: int, after: LocatedStop, end: int) -> list[Hop]:
        """Two stops that share a city need no flight between them. A stop listed twice does."""
        flown = self._found[start, end]
        if link := self._course.problem.link(before, start, after, end):
            cost, tiebreak = self._course.objective.ranked(link.cost, 0)
            return [Hop(start, end, cost, tiebreak, laps=link.winding), *flown]
        return [Hop(start, end), *flown] if start == end and after.may_follow(before) else flown

    def _dominance(self) -> Dominance:
        return Dominance(self.laps, self._course.hop_cap, self._course.budget)


class CheapestHops(Hops):
    """The hops with laps ignored: one for each useful number of flights, if there is a cap.

    They are found backwards from each end, which also gives every city's distance to that end.
    """

    def __init__(self, course: Course) -> None:
        super().__init__(course, ANY_LAPS)
        self._backward = States(course.arcs.turned_round())
        self._distances: dict[int, Distances] = {}
        starts_to: dict[int, list[int]] = {}
        for start, ends in course.ends.items():
            for end in ends:
                starts_to.setdefault(end, []).append(start)
        room = max(_MOST_DISTANCES_KEPT // course.arcs.node_count, *map(len, course.ends.values()))

        lap_spread = 0
        for done, (end, starts) in enumerate(starts_to.items()):
            course.budget.progress = "Bounding the hops", done, len(starts_to)
            search = self._search_to(end)
            lap_spread = max(lap_spread, search.lap_spread())
            if done < room:
                self._distances[end] = Distances(course.arcs.node_count, end, search.settled)
            for start in starts:
                labels = search.labels_at(start)
                self._found[start, end] = [_hop(start, end, label) for label in labels]

        # With so many laps, a trip ends up eastward even if all the rest is cheapest hops. More
        # are of no use, which is what ends a search where a loop is free.
        self.enough_laps = min(1 + lap_spread + max(0, -self._fewest_laps(starts_to)), NO_LIMIT)

    def targets(self, start: int, slack: int) -> list[Target]:
        """Each end of a hop from here, to be reached within `slack` of the cheapest hop's cost."""
        targets = []
        for end in self._course.ends[start]:
            if hops := self._found[start, end]:
                is_capped = self._course.hop_cap < NO_LIMIT
                limits = [(hop.flights if is_capped else 0, hop.cost + slack) for hop in hops]
                targets.append(Target(self._distances_to(end), limits, self._course.hop_cap))
        return targets

    def _search_to(self, end: int) -> BestFirst:
        search = BestFirst(self._backward, self._dominance())
        search.explore(end)
        return search

    def _distances_to(self, end: int) -> Distances:
        if end in self._distances:
            return self._distances[end]
        return Distances(self._course.arcs.node_count, end, self._search_to(end).settled)

    def _fewest_laps(self, starts_to: dict[int, list[int]]) -> int:
        """A lower bound on the laps of any trip that is made of these hops."""
        fewest_into = {}
        for end, starts in starts_to.items():
            laps = [hop.laps for start in starts for hop in self._found[start, end]]
            if end in starts:
                laps.append(0)  # The trip may stay put.
            fewest_into[end] = min(laps, default=0)
        for link in self._course.problem.links:
            fewest_into[link.leave] = min(fewest_into.get(link.leave, 0), link.winding)
        *at_stops, at_home = (
            min(fewest_into[passage.arrive] + passage.winding for passage in stop.passages)
            for stop in self._course.stops[1:]
        )
        if self._course.most_left_out:
            at_stops = [min(0, laps) for laps in at_stops]
        return sum(at_stops) + at_home


class LappedHops(Hops):
    """The hops that differ in laps too, found forwards from each start.

    Given the `cheapest` hops, it finds only those that cost at most `slack` more.
    """

    def __init__(
        self, course: Course, laps: LapRule, cheapest: CheapestHops | None = None, slack: int = 0
    ) -> None:
        super().__init__(course, laps)
        self._cheapest, self._slack = cheapest, slack
        self._forward = States(course.arcs)
        self._searched: set[int] = set()
        # Counting as we go refuses a trip that is too long before all its hops are found.
        fewest_flights = 0
        for before in course.followers:
            for start in course.stops[before].departures:
                self._add_hops_from(start)
            fewest_flights += self._fewest_flights_after(before)
            if fewest_flights > MAX_LEGS:
                raise too_long()

    def arcs_of(self, hop: Hop) -> Sequence[int]:
        if hop.arcs is not None:
            return hop.arcs
        search = self._search_from(hop.start)
        return search.arc_ids(search.labels_at(hop.end)[hop.rank])

    def _add_hops_from(self, start: int) -> None:
        if start in self._searched:
            return
        self._course.budget.progress = "Searching", len(self._searched), len(self._course.ends)
        self._searched.add(start)
        search = self._search_from(start)
        for end in self._course.ends[start]:
            self._found[start, end] = hops = []
            for rank, label in enumerate(search.labels_at(end)):
                arcs = search.arc_ids(label) if label.flights <= _MOST_FLIGHTS_KEPT else None
                hops.append(_hop(start, end, label, rank, arcs))

    def _search_from(self, start: int) -> BestFirst:
        targets = self._cheapest.targets(start, self._slack) if self._cheapest else None
        search = BestFirst(self._forward, self._dominance(), targets)
        search.explore(start)
        return search

    def _fewest_flights_after(self, before: int) -> int:
        stops = self._course.stops
        flights = (
            hop.flights
            for after in self._course.followers[before]
            for start in stops[before].departures
            for end in stops[after].arrivals
            for hop in self.between(stops[before], start, stops[after], end)
        )
        return min(flights, default=0)


def _hop(
    start: int, end: int, label: Label, rank: int = 0, arcs: Sequence[int] | None = None
) -> Hop:
    return Hop(start, end, label.cost, label.tiebreak, label.flights, label.laps, rank, arcs)

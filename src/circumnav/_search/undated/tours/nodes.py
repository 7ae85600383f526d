"""The nodes of the search for an order, and the moves between them."""

from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from circumnav._model.contents import Objective
from circumnav._model.pins import End, has_dates
from circumnav._model.sites import Passage
from circumnav._search.calendar.durations import Duration
from circumnav._search.problem import HOME, LocatedStop, Problem
from circumnav._search.undated.tours.ways import Way, overland, staying


class Part(Enum):
    """Of a trip. A stop that is reached from home with no flight has no stay in the dates."""

    BEFORE_LEAVING = auto()
    AWAY = auto()
    AFTER_RETURNING = auto()


class Node(NamedTuple):
    """A stop that has been made, and the city from which it is left."""

    stop: int
    city: int
    part: Part
    off_season: tuple[int, ...] = ()  # The months that are charged, where it was reached.


class Move(NamedTuple):
    """A way to a stop, and a passage through it."""

    tail: int
    head: int
    cost: int
    tiebreak: int
    laps: int  # Towards the heading.
    gain: int  # On a detour, the fewest laps that it gains on a way that beats it. Else 0.
    way: Way
    passage: Passage


class Nodes:
    def __init__(self, problem: Problem, is_on_lines: bool) -> None:
        self._problem, self._is_on_lines, self._may_wait = problem, is_on_lines, problem.may_wait
        self.numbers: dict[Node, int] = {}
        self._first_stops: set[int] = set()  # Those that are pinned, and are not made at home.
        self._last_stops: set[int] = set()
        self._entries: dict[int, list[tuple[int, Part, Passage]]] = {}  # The heads of each stop.
        for city in problem.home.departures:
            self.numbers[Node(HOME, city, Part.BEFORE_LEAVING)] = len(self.numbers)
        at_home = _PassagesAtHome(problem)
        for number in range(len(problem.stops)):
            self._add_stop(number, at_home)
        for passage in problem.home.passages:
            self._add(HOME, Part.AFTER_RETURNING, passage)
        self.all = list(self.numbers)

    def ends_at(self, city: int) -> tuple[int, int]:
        """The first node and the last of a trip from this airport of home."""
        start, goal = Node(HOME, city, Part.BEFORE_LEAVING), Node(HOME, city, Part.AFTER_RETURNING)
        return self.numbers[start], self.numbers[goal]

    def stop_at(self, number: int) -> LocatedStop:
        return self._problem.home if number == HOME else self._problem.stops[number]

    def moves(
        self,
        ways_between: Mapping[tuple[int, int], Sequence[Way]],
        no_time: Duration,
        objective: Objective,
        heading: int,
        either_way: bool,
    ) -> Iterator[Move]:
        """Those of a trip with this heading, in the order of their tails."""
        is_capped = self._problem.max_flights is not None
        for tail, node in enumerate(self.all):
            before = self.stop_at(node.stop)
            for stop, (head, part, passage) in self._onward_from(node):
                after = self.stop_at(stop)
                ways = ways_between.get((node.city, passage.arrive), ())
                if node.part is part:
                    ways = ways if part is Part.AWAY else ()
                    if node.city == passage.arrive and after.may_follow(before):
                        ways = [staying(node.city, no_time), *ways]
                    elif link := self._problem.link(before, node.city, after, passage.arrive):
                        totals = objective.ranked(link.cost, 0)
                        by_land = overland(link.leave, no_time, *totals, link.winding)
                        # A way beats only later ones, and a flight may be needed for its day.
                        ways = [*ways, by_land] if self._may_wait else sorted([by_land, *ways])
                elif self._is_on_lines and (
                    stop in self._first_stops or node.stop in self._last_stops
                ):
                    # The only places to change at are the other stops, which would then come first.
                    fewest = min((way.flights for way in ways), default=0)
                    ways = [way for way in ways if way.flights == fewest]
                cost, tiebreak = objective.ranked(passage.cost, 0)
                for way, gain in _with_gains(ways, heading, either_way, is_capped):
                    laps = heading * (way.laps + passage.winding)
                    totals = way.cost + cost, way.tiebreak + tiebreak
                    yield Move(tail, head, *totals, laps, gain, way, passage)

    def _onward_from(self, node: Node) -> Iterator[tuple[int, tuple[int, Part, Passage]]]:
        count = len(self._problem.stops)
        if node.stop == HOME and node.part is Part.AFTER_RETURNING:
            return
        if self._problem.in_order:
            stops = [node.stop + 1 if node.stop + 1 < count else HOME]
        else:
            stops = [stop for stop in range(count) if stop != node.stop] + [HOME]
        for stop in stops:
            for entry in self._entries.get(stop, ()):
                if self._may_follow(node, stop, entry[1]):
                    yield stop, entry

    def _may_follow(self, node: Node, stop: int, part: Part) -> bool:
        if part.value < node.part.value:
            return False
        is_leaving = node.part is Part.BEFORE_LEAVING and part is not Part.BEFORE_LEAVING
        is_returning = node.part is not Part.AFTER_RETURNING and part is Part.AFTER_RETURNING
        keeps_first = not self._first_stops or is_leaving == (stop in self._first_stops)
        keeps_last = not self._last_stops or is_returning == (node.stop in self._last_stops)
        return keeps_first and keeps_last

    def _add_stop(self, number: int, at_home: "_PassagesAtHome") -> None:
        stop = self._problem.stops[number]
        before, after = at_home.before[number], at_home.after[number]
        is_surely_at_home = at_home.is_always(number) and not self._problem.stops_matter
        if End.FIRST in stop.pins:
            after, is_surely_at_home = [], bool(before)
            if not before:
                self._first_stops.add(number)
        if End.LAST in stop.pins:
            before, is_surely_at_home = [], bool(after)
            if not after:
                self._last_stops.add(number)
        away = () if is_surely_at_home else stop.passages
        for part, passages in zip(Part, (before, away, after), strict=True):
            for passage in passages:
                self._add(number, part, passage)

    def _add(self, stop: int, part: Part, passage: Passage) -> None:
        months: tuple[int, ...] = ()
        if part is Part.AWAY:
            months = self._problem.months_charged(self.stop_at(stop), passage.arrive)
        head = self.numbers.setdefault(Node(stop, passage.leave, part, months), len(self.numbers))
        self._entries.setdefault(stop, []).append((head, part, passage))


class _PassagesAtHome:
    """For each stop, those that a trip can take before its first flight, and after its last."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        free = [() if has_dates(stop.pins) else stop.passages for stop in problem.stops]
        passages = [passage for some in free for passage in some] + [*problem.links]
        reached = _spread(problem.home.departures, [(p.arrive, p.leave) for p in passages])
        returning = _spread(problem.home.arrivals, [(p.leave, p.arrive) for p in passages])
        self.before = [[one for one in some if one.arrive in reached] for some in free]
        self.after = [[one for one in some if one.leave in returning] for some in free]

    def is_always(self, number: int) -> bool:
        """Whether any trip makes the stop there, and so need not come back for it."""
        problem = self._problem
        if problem.in_order and 0 < number < len(problem.stops) - 1:
            return False
        is_last = problem.in_order and number > 0
        passages = self.after[number] if is_last else self.before[number]
        cities = problem.home.arrivals if is_last else problem.home.departures
        return {one.arrive for one in passages if one.is_one_city}.issuperset(cities)


def _spread(cities: Sequence[int], links: Sequence[tuple[int, int]]) -> set[int]:
    reached = set(cities)
    while new := {end for start, end in links if start in reached} - reached:
        reached |= new
    return reached


def _with_gains(
    ways: Sequence[Way], heading: int, either_way: bool, is_capped: bool
) -> Iterator[tuple[Way, int]]:
    """A way that another beats is a *detour*. It is of use only if it gains laps."""
    for at, way in enumerate(ways):
        rivals = (one for one in ways[:at] if one.is_cheaper(way) and one.beats(way, is_capped))
        gains = {heading * (way.laps - rival.laps) for rival in rivals} if at else ()
        if not gains:
            yield way, 0
        elif min(gains) > 0 and not (either_way and len(gains) > 1):
            yield way, min(gains)

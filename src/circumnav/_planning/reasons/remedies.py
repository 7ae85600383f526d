"""A change to a wish list that lets a ticket allow it. Each is searched before it is named.

The changes are guesses from the legs at fault, so a smaller one may exist.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from circumnav._errors import listed
from circumnav._globe.place import DIRECTIONS
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.sites import Passage
from circumnav._search.limits import Budget, TooLargeError
from circumnav._search.problem import LocatedStop, Problem
from circumnav._search.ticketed.moves import Move
from circumnav._search.ticketed.search import TicketSearch
from circumnav._tickets.sectors import Route, Stay, miles_between

# Advice should cost about as much as the search did, and each stop makes that harder.
_FEWEST_STEPS, _MOST_STEPS, _STEPS_PER_SET_OF_STOPS = 100_000_000, 2_000_000_000, 400_000
_MOST_STRETCHES_TRIED = 3
_FARTHEST_OVERLAND_MILES = 2500
_BLAME_PER_SECTOR = 5000  # To which its miles are added.


class _Visit(NamedTuple):
    """Where a trip makes a stop."""

    stop: LocatedStop
    passage: Passage
    blame: int  # For the sectors at fault since the stop before it, and on to the next.


class Remedies:
    def __init__(self, contents: Contents[Any], search: TicketSearch, problem: Problem) -> None:
        self._contents, self._search, self._problem = contents, search, problem
        steps = _STEPS_PER_SET_OF_STOPS << len(problem.stops)
        self._budget = Budget(min(max(steps, _FEWEST_STEPS), _MOST_STEPS))

    def advice(self, moves: Sequence[Move], at_fault: Route) -> str:
        """What would help, guessed from an invalid trip and its sectors that break a rule."""
        visits = _visits(self._problem, moves, at_fault)
        with suppress(TooLargeError):
            for change, problem in (*self._looser_options(), *self._going_overland(visits)):
                attempt = self._search.best_attempt(problem, self._budget)
                if attempt and attempt.is_valid:
                    return "there is a valid trip if you " + change
            if names := self._stops_to_leave_out(visits):
                return f"there is a valid trip if you leave out {listed(names)}"
        return "try fewer stops, or going overland between two, as in BKK//SIN"

    def _looser_options(self) -> Iterator[tuple[str, Problem]]:
        problem = self._problem
        if problem.direction:
            yield (
                f"go {DIRECTIONS[-problem.direction]}ward",
                replace(problem, direction=-problem.direction),
            )
        if problem.in_order and len(set(problem.stops)) == len(problem.stops):
            yield "drop " + option("in_order", True), problem.without("in_order")

    def _going_overland(self, visits: Sequence[_Visit]) -> Iterator[tuple[str, Problem]]:
        """Between two stops in one zone, the nearest first."""
        point, pairs = self._search.moves.point, []
        for first, second in (
            pairwise(visits) if self._problem.in_order else combinations(visits, 2)
        ):
            start, end = point(first.passage.leave), point(second.passage.arrive)
            miles = miles_between(start, end)
            is_near = start.zone is end.zone and 0 < miles <= _FARTHEST_OVERLAND_MILES
            is_plain = not (first.stop.overland or second.stop.overland)
            if is_near and is_plain and first.blame and second.blame:
                pairs.append((miles, first, second))
        for _, first, second in sorted(pairs, key=lambda pair: pair[0])[:_MOST_STRETCHES_TRIED]:
            yield self._overland_between(first, second)

    def _overland_between(self, first: _Visit, second: _Visit) -> tuple[str, Problem]:
        start, end = first.passage.leave, second.passage.arrive
        cost = self._contents.surface(start, end).cost
        ways = Passage(start, end, cost), Passage(end, start, cost)
        name = f"{self._contents.cities[start]}//{self._contents.cities[end]}"
        joined = LocatedStop(name, ways[:1] if self._problem.in_order else ways, overland=True)
        others = (stop for stop in self._problem.stops if stop is not second.stop)
        stops = tuple(joined if stop is first.stop else stop for stop in others)
        change = f"go overland between {first.stop.name} and {second.stop.name}, as in {name}"
        return change, replace(self._problem, stops=stops)

    def _stops_to_leave_out(self, visits: Sequence[_Visit]) -> list[str] | None:
        """Drop the stop that is most to blame, until a trip is valid."""
        search, problem, names = self._search, self._problem, []
        while visits:
            worst = max(visits, key=lambda visit: visit.blame).stop
            names.append(worst.name)
            problem = replace(
                problem, stops=tuple(stop for stop in problem.stops if stop is not worst)
            )
            attempt = search.best_attempt(problem, self._budget)
            if attempt and attempt.is_valid:
                return names
            if attempt:
                visits = _visits(problem, attempt.moves, attempt.objections[0].fault.sectors)
            else:  # Still too many segments.
                visits = [visit for visit in visits if visit.stop is not worst]
        return None


def _visits(problem: Problem, moves: Sequence[Move], at_fault: Route) -> list[_Visit]:
    """In the order of the trip."""
    faulty = {(sector.start, sector.end, sector.stay) for sector in at_fault}
    waiting, visits, blame = list(problem.stops), list[_Visit](), 0
    for move in moves:
        sectors = move.sectors(move.stretches[0].path[0])
        guilty = (one for one in sectors if (one.start, one.end, one.stay) in faulty)
        own = sum(_BLAME_PER_SECTOR + sector.miles for sector in guilty)
        blame += own
        if move.passage is None:
            continue
        if visits:
            visits[-1] = visits[-1]._replace(blame=visits[-1].blame + blame)
        stop = next((stop for stop in waiting if move.passage in stop.passages), None)
        if stop and sectors[-1].stay is not Stay.END:
            waiting.remove(stop)
            visits.append(_Visit(stop, move.passage, blame + own))  # Its own landing counts twice.
        blame = 0
    return visits

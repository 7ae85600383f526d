"""The best trip that a ticket allows, by every reading of its rules.

Most rules never bind. So the search starts with none but the oceans and the segments. It has the
judge look at its best trip, follows the counters that were passed, and searches again.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from circumnav._model.sites import Passage
from circumnav._model.walk import Step, TicketWalk, Waypoint
from circumnav._search.limits import Budget
from circumnav._search.problem import Problem
from circumnav._search.ticketed.best_first import BestFirst
from circumnav._search.ticketed.bounds import Bounds
from circumnav._search.ticketed.lowering import UNREACHABLE
from circumnav._search.ticketed.moves import MOST_SEGMENTS_SEARCHED, Move, Moves
from circumnav._search.ticketed.phases import Phases
from circumnav._search.ticketed.resources import Counters, Resource
from circumnav._tickets.geography import Area
from circumnav._tickets.judge import Objection, objections_to
from circumnav._tickets.rules import Limit, Ticket
from circumnav._tickets.sectors import Route

_ORIGINS_REMEMBERED = 8


class Start(NamedTuple):
    """The trips that leave one airport of home, and come back to one country."""

    origin: int
    search: BestFirst
    spare: int  # The segments allowed, beyond one for each stop and one for the way home.


class Attempt(NamedTuple):
    """A trip that the judge has seen."""

    start: Start
    moves: Sequence[Move]
    route: Route
    objections: Sequence[Objection]
    resources: Sequence[Resource]  # Those that it was made to keep.

    @property
    def is_valid(self) -> bool:
        return not self.objections

    @property
    def rank(self) -> int:
        return sum(move.rank for move in self.moves)

    @property
    def walk(self) -> TicketWalk:
        *outward, last = self.moves
        assert last.passage is not None
        steps: list[Step] = [Waypoint(self.start.origin)]
        for move in outward:
            steps += move.arc, *map(Waypoint, move.passage.cities if move.passage else ())
        steps += last.arc, Waypoint(last.passage.arrive)
        heading = next(sector.crossing.heading for sector in self.route if sector.crossing)
        transfers = (number for number, move in enumerate(outward, 1) if move.passage is None)
        return TicketWalk(steps, heading, frozenset(transfers))


class TicketSearch:
    """Searches some flights, for a problem and for others like it."""

    def __init__(self, moves: Moves, ticket: Ticket) -> None:
        self.moves, self.ticket = moves, ticket
        self._counters = lru_cache(_ORIGINS_REMEMBERED)(Counters)

    def best_attempt(self, problem: Problem, budget: Budget) -> Attempt | None:
        """The best valid trip, or else an invalid one that goes around within the segments."""
        best = failure = None
        resources: list[Resource] = []
        for start in self._starts(problem, self.ticket.segment_limit.most, budget):
            rank_to_beat = best.rank if best else UNREACHABLE
            attempt = self._last_attempt(start, resources, problem.cap, rank_to_beat, budget)
            if attempt and attempt.is_valid:
                best = attempt
            else:
                failure = failure or attempt
        return best or failure

    def with_fewest_segments(self, problem: Problem, budget: Budget) -> Attempt | None:
        """From home's busiest airport that has a trip, whatever else the rules say."""
        for start in self._starts(problem, MOST_SEGMENTS_SEARCHED, budget):
            for spare in range(start.spare + 1):
                if moves := start.search.best((), spare, problem.cap, UNREACHABLE, budget):
                    return self._judged(start, moves, ())
        return None

    def _starts(self, problem: Problem, segments: int, budget: Budget) -> Iterator[Start]:
        moves, spare = self.moves, segments - len(problem.stops) - 1
        if spare < 0:
            return
        stops = [moves.of_stop(stop) for stop in problem.stops]
        for passages in self._homes(problem):
            origin = passages[0].leave
            start, point = moves.number(origin), moves.point(origin)
            homeward = moves.homeward(passages)
            phases = Phases(problem, point.area, moves.transfers, stops, homeward, budget)
            if phases.start is not None:
                bounds = Bounds(phases.all, {area: moves.width(area) for area in Area}, spare)
                yield Start(origin, BestFirst(bounds, self._counters(point), start, budget), spare)

    def _homes(self, problem: Problem) -> list[list[Passage]]:
        """Home's passages, parted by what the rules see of them. The busiest airport is first."""
        parted = defaultdict(list)
        for passage in problem.home.passages:
            if self.moves.count_into(passage.arrive):
                parted[passage.leave, self.moves.point(passage.arrive).country].append(passage)
        return sorted(parted.values(), key=lambda home: -self.moves.count_into(home[0].leave))

    def _last_attempt(
        self, start: Start, resources: list[Resource], cap: int, rank_to_beat: int, budget: Budget
    ) -> Attempt | None:
        """Search until a trip is valid, or none left beats the rank. Adds to `resources`."""
        if start.search.least_rank(start.spare) >= rank_to_beat:
            return None
        attempt = None
        while moves := start.search.best(resources, start.spare, cap, rank_to_beat, budget):
            attempt = self._judged(start, moves, tuple(resources))
            passed = [resource_for(objection) for objection in attempt.objections]
            if attempt.is_valid or None in passed:  # No flights can meet a failed requirement.
                break
            resources += filter(None, passed)
        return attempt

    def _judged(
        self, start: Start, moves: Sequence[Move], resources: Sequence[Resource]
    ) -> Attempt:
        origin = self.moves.point(start.origin)
        route = [sector for move in moves for sector in move.sectors(origin)]
        return Attempt(start, moves, route, objections_to(route, self.ticket), resources)


def resource_for(objection: Objection) -> Resource | None:
    """None for a requirement, which counts nothing."""
    rule, key = objection.fault.rule, objection.fault.key
    return Resource(rule, key, objection.interpretation) if isinstance(rule, Limit) else None

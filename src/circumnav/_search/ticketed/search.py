"""The best trip that a ticket allows, by every reading of its rules.

Most rules never bind. So the search starts with none but the oceans and the segments. It has the
judge look at its best trip, watches the counters that were passed, and searches again.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from circumnav._model.contents import Contents
from circumnav._model.sites import Passage
from circumnav._model.walk import Step, TicketWalk, Waypoint
from circumnav._search.limits import Budget
from circumnav._search.ticketed.best_first import BestFirst
from circumnav._search.ticketed.bounds import Bounds
from circumnav._search.ticketed.lowering import UNREACHABLE
from circumnav._search.ticketed.moves import MOST_SEGMENTS_SEARCHED, Move, Moves
from circumnav._search.ticketed.phases import Phases
from circumnav._search.ticketed.watches import Counters, Watch
from circumnav._search.usable import Usable
from circumnav._search.wish import Wish
from circumnav._tickets.geography import Area
from circumnav._tickets.judge import Objection, objections_to
from circumnav._tickets.rules import Limit, Ticket
from circumnav._tickets.sectors import Route, Stay

_ORIGINS_REMEMBERED = 8


class Attempt(NamedTuple):
    """A trip that the judge has seen. With no objections, it is valid."""

    moves: Sequence[Move]
    route: Route
    objections: Sequence[Objection]
    watches: Sequence[Watch]  # Those that it was made to keep.
    home: Sequence[Passage]

    @property
    def rank(self) -> int:
        return sum(move.rank for move in self.moves)

    @property
    def walk(self) -> TicketWalk:
        steps: list[Step] = [Waypoint(self.home[0].leave)]
        for move in self.moves[:-1]:
            steps += move.arc, *map(Waypoint, move.passage.cities if move.passage else ())
        last = self.moves[-1]
        assert last.passage is not None
        steps += last.arc, Waypoint(last.passage.arrive)
        heading = next(sector.crossing.heading for sector in self.route if sector.crossing)
        landings = enumerate(self.moves, 1)
        transfers = frozenset(number for number, move in landings if move.passage is None)
        return TicketWalk(steps, heading, transfers)


class TicketSearch:
    """Searches some flights, for a wish and for others like it."""

    def __init__(self, contents: Contents[Any], usable: Usable, ticket: Ticket) -> None:
        self.ticket, self._contents, self._usable = ticket, contents, usable
        self._counters = lru_cache(_ORIGINS_REMEMBERED)(self._counters_from)

    @cached_property
    def moves(self) -> Moves:
        return Moves(self._contents, self._usable, self.ticket)

    def best_attempt(self, wish: Wish, budget: Budget) -> Attempt | None:
        """The best valid trip. If there is none, the last invalid one from home's main airport."""
        best = failure = None
        watches: list[Watch] = []
        for home in self.homes(wish):
            attempt = self._last_attempt(wish, home, watches, best, budget)
            if attempt and attempt.objections:
                failure = failure or attempt
            elif attempt:
                best = attempt
        return best or failure

    def homes(self, wish: Wish) -> list[list[Passage]]:
        """Home's passages, parted by what the rules see of them. The busiest airport is first."""
        parted = defaultdict(list)
        for passage in wish.home.passages:
            if self.moves.count_into(passage.arrive):
                parted[passage.leave, self.moves.point(passage.arrive).country].append(passage)
        return sorted(parted.values(), key=lambda home: -self.moves.count_into(home[0].leave))

    def spare_segments(self, wish: Wish, segments: int) -> int:
        return segments - len(wish.stops) - 1

    def best_first(
        self, wish: Wish, home: Sequence[Passage], spare: int, budget: Budget
    ) -> BestFirst | None:
        """None if no trip could cross the areas in order, or has a segment for each stop."""
        if spare < 0:
            return None
        moves, origin = self.moves, home[0].leave
        start, area = moves.number(origin), moves.point(origin).area
        stops = [moves.of_stop(stop) for stop in wish.stops]
        phases = Phases(wish, area, moves.transfers, stops, moves.homeward(home), budget)
        if phases.start is None:
            return None
        bounds = Bounds(phases.all, {area: moves.width(area) for area in Area}, spare, budget)
        return BestFirst(phases.all, bounds, self._counters(origin), start, budget)

    def with_fewest_segments(self, wish: Wish, budget: Budget) -> Attempt | None:
        """From home's main airport, whatever else the rules say."""
        most = self.spare_segments(wish, MOST_SEGMENTS_SEARCHED)
        for home in self.homes(wish):
            search = self.best_first(wish, home, most, budget)
            for spare in range(most + 1):
                if search and (moves := search.best((), spare, wish.cap, UNREACHABLE)):
                    return self._judged(moves, (), home)
        return None

    def _last_attempt(
        self,
        wish: Wish,
        home: Sequence[Passage],
        watches: list[Watch],
        rival: Attempt | None,
        budget: Budget,
    ) -> Attempt | None:
        """Search until a trip is valid, or none is left that beats the rival. Adds to `watches`."""
        spare = self.spare_segments(wish, self.ticket.segment_limit.most)
        search = self.best_first(wish, home, spare, budget)
        rank_to_beat = rival.rank if rival else UNREACHABLE
        if search is None or search.least_rank(spare) >= rank_to_beat:
            return None
        attempt = None
        while moves := search.best(watches, spare, wish.cap, rank_to_beat):
            attempt = self._judged(moves, tuple(watches), home)
            passed = [watch_for(objection) for objection in attempt.objections]
            if not passed or None in passed:  # No flights can supply what a requirement lacks.
                break
            watches += filter(None, passed)
        return attempt

    def _judged(
        self, moves: Sequence[Move], watches: Sequence[Watch], home: Sequence[Passage]
    ) -> Attempt:
        origin = self.moves.point(home[0].leave)
        route = [sector for move in moves for sector in move.sectors(origin)]
        assert route[-1].stay is Stay.END
        return Attempt(moves, route, objections_to(route, self.ticket), watches, home)

    def _counters_from(self, origin: int) -> Counters:
        return Counters(self.moves.point(origin))


def watch_for(objection: Objection) -> Watch | None:
    """None for a requirement, which counts nothing."""
    rule, key = objection.fault.rule, objection.fault.key
    return Watch(rule, key, objection.question) if isinstance(rule, Limit) else None

"""The best trip that a ticket allows, by every reading of its rules.

Most rules never bind. So the search starts with none but the oceans and the segments. It has the
judge look at its best trip, follows the counters that were passed, and searches again.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from circumnav._model.contents import Contents
from circumnav._model.sites import Passage
from circumnav._model.walk import Step, Walk, Waypoint
from circumnav._progress import holding
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.calendar.schedules import Schedules
from circumnav._search.limits import Budget
from circumnav._search.problem import AS_ASKED, Answer, Order, Problem, Variant
from circumnav._search.ticketed.best_first import BestFirst, Terms
from circumnav._search.ticketed.clock import Clock
from circumnav._search.ticketed.lowering import UNREACHABLE
from circumnav._search.ticketed.moves import MOST_SEGMENTS_SEARCHED, Move, Moves
from circumnav._search.ticketed.phases import Bounds, Phases
from circumnav._search.ticketed.resources import Counters, Resource
from circumnav._search.visits import Visits, mask_of
from circumnav._tickets.geography import Area
from circumnav._tickets.judge import Objection, objections_to
from circumnav._tickets.rules import Limit, Requirement, Ticket
from circumnav._tickets.sectors import Route

_ORIGINS_REMEMBERED = 8


class Start(NamedTuple):
    """Trips that leave one airport of home, and come back to one country."""

    problem: Problem
    origin: int
    search: BestFirst
    terms: Terms


class Attempt(NamedTuple):
    """A trip that the judge has seen."""

    start: Start
    moves: Sequence[Move]
    route: Route
    objections: Sequence[Objection]
    resources: Sequence[Resource]  # Those that it was made to keep.
    walk: Walk

    @property
    def is_valid(self) -> bool:
        return not self.objections

    @property
    def rank(self) -> int:
        return sum(move.rank for move in self.moves)

    @property
    def order(self) -> Order:
        return tuple(stop for move in self.moves for stop in move.stops)


class _Best:
    """The best valid trips so far for a variant, one for each order and heading."""

    def __init__(self, variant: Variant) -> None:
        self.variant = variant
        self.attempts: list[Attempt] = []  # The best first.
        self.failure: Attempt | None = None

    @property
    def rank_to_beat(self) -> int:
        return self.attempts[-1].rank if len(self.attempts) == self.variant.orders else UNREACHABLE

    def offer(self, attempt: Attempt) -> None:
        by_order: dict[tuple[Order, int], Attempt] = {}
        for one in sorted([*self.attempts, attempt], key=lambda one: one.rank):
            by_order.setdefault((one.order, one.walk.heading), one)
        self.attempts = list(by_order.values())[: self.variant.orders]


class TicketSearch:
    """Searches some flights, for a problem and for others like it."""

    def __init__(self, contents: Contents[Any], moves: Moves, ticket: Ticket) -> None:
        self.moves, self.ticket = moves, ticket
        self._contents = contents
        self._counters = lru_cache(_ORIGINS_REMEMBERED)(Counters)

    def best_attempt(self, problem: Problem, budget: Budget) -> Attempt | None:
        """The best valid trip, or else an invalid one that goes around within the segments."""
        best = _Best(AS_ASKED)
        self._improve(problem, [best], budget)
        return best.attempts[0] if best.attempts else best.failure

    def best_of_each(
        self, problem: Problem, variants: Sequence[Variant]
    ) -> list[list[Answer[Walk]]]:
        """The answers of each variant, the best first."""
        bests, budget = [_Best(variant) for variant in variants], Budget()
        # An order counts once each way, so each way is searched by itself.
        is_both_ways = not problem.direction and any(variant.orders > 1 for variant in variants)
        for direction in (1, -1) if is_both_ways else (problem.direction,):
            self._improve(replace(problem, direction=direction), bests, budget)
        return [
            [Answer(self.moves.totals_of(a.rank), a.order, a.walk) for a in best.attempts]
            for best in bests
        ]

    def with_fewest_segments(self, problem: Problem, budget: Budget) -> Attempt | None:
        """From home's busiest airport that has a trip, whatever else the rules say."""
        for starts in self._starts(problem, [AS_ASKED], MOST_SEGMENTS_SEARCHED, budget):
            for start in starts.values():
                for spare in range(start.terms.spare + 1):
                    if moves := start.search.best((), start.terms._replace(spare=spare), budget):
                        return self._judged(start, moves, ())
        return None

    def _improve(self, problem: Problem, bests: Sequence[_Best], budget: Budget) -> None:
        resources: list[Resource] = []
        variants = [best.variant for best in bests]
        for starts in self._starts(problem, variants, self.ticket.segment_limit.most, budget):
            for done, best in enumerate(bests):
                own = (starts[mask] for mask in best.variant.left_out if mask in starts)
                with holding("Comparing", done, len(bests)):
                    for start in sorted(own, key=lambda one: one.search.least_rank(one.terms)):
                        self._offer_orders(start, best, resources, budget)

    def _offer_orders(
        self, start: Start, best: _Best, resources: list[Resource], budget: Budget
    ) -> None:
        """Each search finds the best trip in an order that those before it did not."""
        known: set[Order] = set()
        for _ in range(best.variant.orders):
            terms = start.terms._replace(rank_to_beat=best.rank_to_beat, known=known)
            attempt = self._last_attempt(start, terms, resources, budget)
            if not (attempt and attempt.is_valid):
                best.failure = best.failure or attempt
                return
            best.offer(attempt)
            known.update(attempt.order[:count] for count in range(len(attempt.order) + 1))

    def _starts(
        self, problem: Problem, variants: Sequence[Variant], segments: int, budget: Budget
    ) -> Iterator[dict[int, Start]]:
        """For each part of home, by the stops left out. Those of one part share their bounds."""
        moves, visits = self.moves, Visits(problem, variants, sees_paths=True)
        spares = {
            mask: segments - 1 - (visits.alone & ~mask).bit_count()
            for variant in variants
            for mask in variant.left_out
            if visits.fewest_landings(mask) < segments
        }
        if not spares:
            return
        groups = {
            visit: moves.of_visit(tuple(passages), bool(visits.alone & mask_of(visit)))
            for visit, passages in visits.passages.items()
        }
        for passages in self._homes(problem):
            origin = passages[0].leave
            city, point = moves.number(origin), moves.point(origin)
            homeward = moves.homeward(passages)
            phases = Phases(problem, point.area, moves.transfers, groups, homeward, budget)
            if firsts := {mask: phase for mask in spares if (phase := phases.first(mask))}:
                widths = {area: moves.width(area) for area in Area}
                bounds = Bounds(phases.all, widths, max(spares.values()))
                search = BestFirst(bounds, self._counters(point), city, budget)
                yield {
                    mask: Start(problem, origin, search, Terms(phase, spares[mask], problem.cap))
                    for mask, phase in firsts.items()
                }

    def _homes(self, problem: Problem) -> list[list[Passage]]:
        """Home's passages, parted by what the rules see of them. The busiest airport is first."""
        parted = defaultdict(list)
        for passage in problem.home.passages:
            if self.moves.count_into(passage.arrive):
                parted[passage.leave, self.moves.point(passage.arrive).country].append(passage)
        return sorted(parted.values(), key=lambda home: -self.moves.count_into(home[0].leave))

    def _last_attempt(
        self, start: Start, terms: Terms, resources: list[Resource], budget: Budget
    ) -> Attempt | None:
        """Search until a trip is valid, or none left beats the rank. Adds to `resources`."""
        if start.search.least_rank(terms) >= terms.rank_to_beat:
            return None
        attempt = None
        while moves := self._best_moves(start, resources, terms, budget):
            attempt = self._judged(start._replace(terms=terms), moves, tuple(resources))
            passed = [resource_for(objection) for objection in attempt.objections]
            stopovers = sum(bool(move.stops) for move in moves)
            if None in passed and stopovers < len(attempt.order):
                # A requirement may want more stopovers, which stops that shared one can give.
                terms = terms._replace(stopovers=stopovers + 1)
            elif attempt.is_valid or None in passed:  # Nothing else can meet a requirement.
                break
            resources += filter(None, passed)
        return attempt

    def _best_moves(
        self, start: Start, resources: Sequence[Resource], terms: Terms, budget: Budget
    ) -> Sequence[Move] | None:
        """The search keeps the calendar, but it learns the rules on dates only from whole trips.

        If its best trip cannot keep those, it tries again with every history kept apart.
        """
        problem, search = start.problem, start.search
        if not (problem.binds_days or problem.has_dates):
            return search.best(resources, terms, budget)
        calendar = Calendar(self._contents, problem)

        def fits(moves: Sequence[Move]) -> bool:
            walk = _walk_of(start, moves, self._route_of(start, moves), self.ticket)
            assert walk.landings is not None
            return Schedules(calendar, walk, walk.landings).quickest is not None

        clock = Clock(problem, calendar, problem.may_wait)
        moves = search.best(resources, terms._replace(clock=clock), budget)
        if moves is None or fits(moves):
            return moves
        clock = Clock(problem, calendar, may_wait=True)
        trips = search.all_trips(
            resources, terms._replace(clock=clock, keeps_histories=True), budget
        )
        return next(filter(fits, trips), None)

    def _judged(
        self, start: Start, moves: Sequence[Move], resources: Sequence[Resource]
    ) -> Attempt:
        route = self._route_of(start, moves)
        walk = _walk_of(start, moves, route, self.ticket)
        return Attempt(start, moves, route, objections_to(route, self.ticket), resources, walk)

    def _route_of(self, start: Start, moves: Sequence[Move]) -> Route:
        """Each sector's `leg` is the position of its flight, from 0."""
        origin = self.moves.point(start.origin)
        return [
            sector._replace(leg=flight)
            for flight, move in enumerate(moves)
            for sector in move.sectors(origin)
        ]


def _walk_of(start: Start, moves: Sequence[Move], route: Route, ticket: Ticket) -> Walk:
    *outward, last = moves
    assert last.passage is not None
    steps: list[Step] = [Waypoint(start.origin)]
    for move in outward:
        steps += move.arc, *map(Waypoint, move.passage.cities if move.passage else ())
    steps += last.arc, Waypoint(last.passage.arrive)
    heading = next(sector.crossing.heading for sector in route if sector.crossing)
    landings = [start.problem.landing(move.stops) for move in outward]
    spacings = (rule.spacing_in(route) for rule in ticket.rules if isinstance(rule, Requirement))
    return Walk(steps, heading, landings=landings, spacings=list(filter(None, spacings)))


def resource_for(objection: Objection) -> Resource | None:
    """None for a requirement, which counts nothing."""
    rule, key = objection.fault.rule, objection.fault.key
    return Resource(rule, key, objection.interpretation) if isinstance(rule, Limit) else None

"""The best walks through the stops: find the ways between them, and then the best order."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from circumnav._model.contents import Contents, Objective
from circumnav._model.graph import MAX_LEGS
from circumnav._model.legs import too_long
from circumnav._model.pins import has_dates
from circumnav._model.walk import Walk
from circumnav._search.arcs import Arcs
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.calendar.clashes import pins_clash
from circumnav._search.calendar.durations import Duration, duration_of
from circumnav._search.calendar.flights import LAYOVER_NIGHTS
from circumnav._search.calendar.schedules import Schedules
from circumnav._search.limits import NO_LIMIT, Budget, too_large
from circumnav._search.problem import ANY_TRIP, AS_ASKED, Answer, Problem, Variant
from circumnav._search.undated.hops import Course
from circumnav._search.undated.tours.moves import Moves
from circumnav._search.undated.tours.nodes import Nodes
from circumnav._search.undated.tours.side import Side, Terms
from circumnav._search.undated.tours.solver import Effort, Solver
from circumnav._search.undated.tours.sweeper import Tour
from circumnav._search.undated.tours.ways import Way, WaySearch, staying
from circumnav._search.undated.walks import walk_through

_MAX_PAIRS = 250_000  # Of airports between which a trip may move.
# In one direction, each more kind of way between two cities can add one more lap.
_KINDS_OF_WAY = (2, 4, 8, 16)
# A calendar allows fewer, since proving that none of many long ways fits it would take too long.
_KINDS_WITH_A_DEADLINE, _KINDS_THAT_MAY_WAIT = 4, 2

_Ways = dict[tuple[int, int], list[Way]]  # By their two ends.
_Outcome = tuple[list[Tour], int | None]  # With a lower bound, unless the tours are the best.


class TourSearch:
    """For variants that leave out no stop. The objective has ranked the arcs' totals."""

    def __init__(
        self,
        contents: Contents[Any],
        arcs: Arcs,
        objective: Objective,
        problem: Problem,
        budget: Budget,
    ) -> None:
        self._arcs, self._objective, self._problem, self._budget = arcs, objective, problem, budget
        self._calendar = Calendar(contents, problem) if problem.binds_days else None
        # With no calendar, no way takes any time.
        self._flights = self._calendar.flights if self._calendar else None
        self._no_time = self._flights.always(0) if self._flights else duration_of([(0, 0)], {})
        self._course = Course(arcs, objective, problem, [AS_ASKED], budget)
        ends = self._course.ends
        if sum(map(len, ends.values())) > _MAX_PAIRS:
            raise too_large(f"its stops have {len(ends):,} airports", "fewer countries")
        self._nodes = Nodes(problem, is_on_lines=contents.background.kind == "straight lines")
        self._contents, self._effort = contents, Effort(problem)
        self._sides_either_way: list[Side] = []  # Every variant has the same.

    def answers(self, variant: Variant, is_reversible: bool) -> list[Answer[Walk]]:
        """The best first. A trip that `is_reversible` has the same totals the other way round."""
        if self._calendar and pins_clash(self._problem, self._calendar):
            return []
        direction = self._problem.direction
        headings = [direction] if direction else [1, -1]
        if variant.orders == 1 and (is_reversible or not direction):
            searched = headings[:1] if is_reversible else headings
            tours, lower_bound = self._either_way(searched, variant)
        else:
            tours, lower_bound = self._each_way(headings, variant)
        answers = [self._answer(tour, lower_bound) for tour in tours]
        if self._calendar and has_dates(self._problem.pins) and variant.orders == 1:
            answers.sort(key=lambda answer: (answer.totals, self._quickest(answer.walk)))
        return answers[: variant.orders]

    def _either_way(self, headings: Sequence[int], variant: Variant) -> _Outcome:
        if not self._sides_either_way:
            ways = self._ways(self._way_search(heading=0, kinds=2))
            self._sides_either_way = [self._side(ways, one, either_way=True) for one in headings]
        solver = self._solver(variant)
        lower_bound = solver.solve(self._nodes, self._sides_either_way)
        return solver.found, lower_bound

    def _each_way(self, headings: Sequence[int], variant: Variant) -> _Outcome:
        """Allow more laps between two stops, until a way that is left out would cost too much."""
        solver = self._solver(variant)
        most_kinds = _KINDS_THAT_MAY_WAIT if self._problem.may_wait else _KINDS_WITH_A_DEADLINE
        for kinds in _KINDS_OF_WAY:
            searches = {heading: self._way_search(heading, kinds) for heading in headings}
            sides = [
                self._side(self._ways(search), heading, either_way=False, orders=variant.orders)
                for heading, search in searches.items()
            ]
            lower_bound = solver.solve(self._nodes, sides)
            found, moves = solver.found, [side.moves for side in sides]
            least_lost = min(search.least_lost for search in searches.values())
            if least_lost == NO_LIMIT or (self._calendar and kinds == most_kinds):
                return found, lower_bound
            has_all = len(found) >= variant.orders
            if has_all and self._problem.within == ANY_TRIP:
                return found, lower_bound
            # Once one way can undo all the laps that a trip may lose, no more orders will appear.
            if has_all or all(kinds > 1 - self._least_laps(own) for own in moves):
                highest = max((tour.totals[0] for tour in found[: variant.orders]), default=0)
                least_missed = least_lost + min(map(self._least_of_the_rest, moves))
                if least_missed > (highest if lower_bound is None else lower_bound):
                    return found, lower_bound
        raise too_large("its best trip may need too many laps", "no direction")

    def _solver(self, variant: Variant) -> Solver:
        """Each variant may take as many steps as a search of its own."""
        trips = None
        if variant.depart:
            trips = Calendar(self._contents, replace(self._problem, depart=variant.depart)).trip
        self._effort.steps = 0
        return Solver(self._problem, variant, trips, self._effort)

    def _least_of_the_rest(self, moves: Moves) -> int:
        """A lower bound on the cost of all the moves of a trip but one."""
        costs = moves.least_into_each_stop([move.cost for move in moves.all])
        return sum(costs) - max(costs, default=0)

    def _least_laps(self, moves: Moves) -> int:
        laps = moves.least_into_each_stop([move.laps for move in moves.all])
        return sum(min(0, one) for one in laps)

    def _way_search(self, heading: int, kinds: int) -> WaySearch:
        cap = self._course.hop_cap
        return WaySearch(self._arcs, self._days_after_layover, heading, kinds, cap, self._budget)

    def _days_after_layover(self, arc: int) -> Duration:
        if self._flights is None:
            return self._no_time
        return self._flights.always(LAYOVER_NIGHTS).then(self._flights.of(arc))

    def _ways(self, search: WaySearch) -> _Ways:
        # The first flight of a way follows no layover.
        head_start = self._flights.always(-LAYOVER_NIGHTS) if self._flights else self._no_time
        ways: _Ways = {}
        for done, (start, ends) in enumerate(self._course.ends.items()):
            self._budget.progress = "Searching", done, len(self._course.ends)
            found = search.from_city(staying(start, head_start))
            ways |= {(start, end): found[end] for end in ends}
        return ways

    def _side(self, ways: _Ways, heading: int, either_way: bool, orders: int = 1) -> Side:
        problem, nodes = self._problem, self._nodes
        moves = list(nodes.moves(ways, self._no_time, self._objective, heading, either_way))
        nights = len(self._calendar.days) if self._calendar else 0
        most_charged = nights * problem.night_price.numerator
        terms = Terms(problem, self._calendar, either_way, orders, self._effort.spend)
        return Side(terms, heading, Moves(nodes.all, moves, len(problem.stops), most_charged))

    def _quickest(self, walk: Walk) -> tuple[int, int]:
        assert self._calendar is not None and walk.landings is not None
        quickest = Schedules(self._calendar, walk, walk.landings).quickest
        assert quickest is not None
        return quickest

    def _answer(self, tour: Tour, lower_bound: int | None) -> Answer[Walk]:
        if sum(move.way.flights for move in tour.moves) > MAX_LEGS:
            raise too_long()
        moves = [
            (one.way.arcs(), self._nodes.all[one.head].stop, one.passage) for one in tour.moves
        ]
        laps = tour.heading * sum(move.laps for move in tour.moves)
        walk = replace(walk_through(self._problem, moves, laps), lower_bound=lower_bound)
        return Answer(tour.totals, tour.order, walk)

"""The best trip on flights with no dates."""

from array import array
from collections.abc import Collection, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from circumnav._columns.loops import filled, filled_wide, widened
from circumnav._model.contents import Contents, Objective
from circumnav._model.walk import Walk, ends_of_arc
from circumnav._progress import holding
from circumnav._search.arcs import Arcs
from circumnav._search.limits import Budget
from circumnav._search.problem import ANY_TRIP, AS_ASKED, Answer, Problem, Variant
from circumnav._search.relaxations import Relaxation, loosest_first
from circumnav._search.two_way.walks import can_break_ties, suits_two_way_search, tie_breaking_walk
from circumnav._search.undated.narrowing import Reach, at_borders, without_guests
from circumnav._search.undated.ordering import MAX_STATES, best_walks
from circumnav._search.undated.walks import shortened
from circumnav._search.usable import Usable, one_way

MAX_HELD_KARP_STOPS = 16
# Past this the other search is quicker. Fares often tie, and keep the trip that they always had.
_MOST_HELD_KARP_STOPS_ON_LINES = 12
_RELAXATIONS: tuple[Relaxation, ...] = (
    ("stops", "direction", "max_flights"),
    ("direction", "max_flights"),
    ("max_flights",),
)


class UndatedSearch:
    """Searches for one problem, and for that problem with some of its options dropped."""

    def __init__(
        self, contents: Contents[Any], listed: Usable, avoided: Collection[int], problem: Problem
    ) -> None:
        self._contents, self._listed, self._avoided, self._problem = (
            contents,
            listed,
            avoided,
            problem,
        )
        self.flight_count = listed.graph.flight_count

    def best(self, problem: Problem) -> Walk | None:
        if not self._contents.objective.flights_first:
            return loosest_first(self, problem)
        # The best trip has the fewest flights, so a cap can only rule it out.
        uncapped = problem.without("max_flights")
        is_long = not (self._suits_held_karp(problem) or problem.binds_days)
        walk = self._flights_then_cost(uncapped) if is_long else loosest_first(self, uncapped)
        return walk if walk and walk.flights <= problem.cap else None

    def best_of_each(
        self, problem: Problem, variants: Sequence[Variant]
    ) -> list[list[Answer[Walk]]]:
        """The answers of each variant, the best first."""
        has_orders = any(variant.orders > 1 for variant in variants)
        if has_orders and not problem.direction and self._suits_held_karp(problem):
            return [self._best_both_ways(problem, variant) for variant in variants]
        objective = self._contents.objective
        searched = problem.without("max_flights") if objective.flights_first else problem
        return [
            [answer for answer in answers if answer.walk.flights <= problem.cap]
            for answers in self._answers(self.reach, objective, searched, variants, Budget())
        ]

    def fewest_flights(self, problem: Problem) -> int | None:
        walk = self._best_by(problem.without("max_flights"), flights_first=True)
        return walk.flights if walk else None

    @cached_property
    def reach(self) -> Reach:
        return Reach(self._arcs(self._contents.objective), self._problem)

    def relaxations(self, problem: Problem) -> Sequence[Relaxation]:
        if not self._suits_held_karp(without_guests(problem)[0]):
            return ()  # Its prices relax it.
        if _has_plain_stops(problem):
            return _RELAXATIONS
        return [options for options in _RELAXATIONS if "stops" not in options]

    def search(self, problem: Problem, budget: Budget) -> Walk | None:
        contents = self._contents
        is_plain = suits_two_way_search(contents, problem) and not problem.binds_days
        if is_plain and can_break_ties(self._listed.graph):
            return tie_breaking_walk(
                self._listed.avoiding(self._avoided), problem.home.departures[0]
            )
        return self._search_within(self.reach, contents.objective, problem, budget)

    def fitted(self, walk: Walk, problem: Problem) -> Walk | None:
        if self._meets(walk, problem):
            return walk
        can_turn = not self._contents.one_way and (
            _is_symmetric(problem) or _has_plain_stops(problem)
        )
        if can_turn and self._meets(reverse := walk.reversed(), problem):
            return reverse
        return None

    def _flights_then_cost(self, problem: Problem) -> Walk | None:
        """First the fewest flights, and then the best trip under that cap.

        Prices that are large enough to count flights are too coarse to break their ties.
        """
        fewest = loosest_first(self, replace(problem, within=problem.within or Decimal(0)))
        if fewest is None or problem.within == ANY_TRIP:
            return fewest
        capped = replace(problem, max_flights=fewest.flights)
        best = self._best_by(capped, flights_first=False) or fewest
        if problem.within is None:
            return best
        return replace(best, lower_bound=fewest.lower_bound or fewest.flights)

    def _best_by(self, problem: Problem, flights_first: bool) -> Walk | None:
        """With the two totals in this order, whatever the request minimises."""
        objective = self._contents.objective._replace(flights_first=flights_first)
        reach = Reach(self._arcs(objective), self._problem)
        return self._search_within(reach, objective, problem, Budget())

    def _best_both_ways(self, problem: Problem, variant: Variant) -> list[Answer[Walk]]:
        """The best orders east and west, which need a search each.

        The direction of the best trip goes first, since its last order limits the other search.
        """
        (best,) = self.best_of_each(problem, [variant._replace(orders=1)])
        if not best:
            return []
        heading = best[0].walk.heading
        (answers,) = self.best_of_each(replace(problem, direction=heading), [variant])
        if len(answers) == variant.orders:
            limit, _ = answers[-1].totals
            variant = variant._replace(limit=limit)
        (others,) = self.best_of_each(replace(problem, direction=-heading), [variant])
        return sorted(answers + others, key=lambda answer: answer.totals)[: variant.orders]

    def _meets(self, walk: Walk, problem: Problem) -> bool:
        if walk.flights > problem.cap or walk.laps * problem.direction < 0:
            return False
        if not (problem.stops and _has_plain_stops(problem)):
            return True  # Then no relaxation has dropped a stop.
        landings = [ends_of_arc(self._contents.graph, arc)[1] for arc in walk.arcs]
        cities = [stop.arrivals[0] for stop in problem.stops]
        if not problem.in_order:
            return set(cities) <= set(landings)
        later_landings = iter(landings[:-1])  # Each `in` goes on from the last match.
        return all(city in later_landings for city in cities)

    def _search_within(
        self, reach: Reach, objective: Objective, problem: Problem, budget: Budget
    ) -> Walk | None:
        if reach.obstacle():
            return None
        (answers,) = self._answers(reach, objective, problem, [AS_ASKED], budget)
        return answers[0].walk if answers else None

    def _answers(
        self,
        reach: Reach,
        objective: Objective,
        problem: Problem,
        variants: Sequence[Variant],
        budget: Budget,
    ) -> list[list[Answer[Walk]]]:
        if list(variants) == [AS_ASKED]:
            fewer, with_guests = without_guests(problem)
            if fewer != problem:
                (answers,) = self._answers(reach, objective, fewer, variants, budget)
                return [[answer._replace(order=with_guests(answer.order)) for answer in answers]]
        narrowed = at_borders(problem, self._usable.graph)
        # Straight lines cost the same both ways, and are flown eastward unless asked otherwise.
        is_reversible = self._is_lines and _is_symmetric(problem)
        leaves_out = any(variant.stops_left_out for variant in variants)
        if not (leaves_out or (self._suits_held_karp(narrowed) and _fits_held_karp(narrowed))):
            from circumnav._search.undated.tours.search import TourSearch

            search = TourSearch(self._contents, reach.arcs, objective, narrowed, budget)
            found = []
            for done, variant in enumerate(variants):
                with holding("Comparing", done, len(variants)):
                    found.append(search.answers(variant, is_reversible))
        else:
            unit_windings = self._listed.graph.unit_windings
            found = best_walks(reach.arcs, objective, narrowed, variants, unit_windings, budget)
            if is_reversible and not problem.direction:
                found = [[_eastward(answer) for answer in answers] for answers in found]
        if objective.cost == "distance" or self._contents.background.overland is None:
            return found
        if any(variant.orders > 1 for variant in variants):
            problem = replace(problem, in_order=True)
        return [
            [one._replace(walk=shortened(one.walk, problem, self._contents)) for one in answers]
            for answers in found
        ]

    def _suits_held_karp(self, problem: Problem) -> bool:
        """It knows nothing of time, and has a state for every set of stops."""
        most = _MOST_HELD_KARP_STOPS_ON_LINES if self._is_lines else MAX_HELD_KARP_STOPS
        is_short = problem.in_order or len(problem.stops) <= most
        return is_short and not problem.binds_days and not problem.pins

    @property
    def _is_lines(self) -> bool:
        """Not once a worksheet says that a leg has no flight, which makes them one-way."""
        return self._contents.background.is_all_supposed and not self._contents.one_way

    @cached_property
    def _usable(self) -> Usable:
        return one_way(self._contents, self._listed, self._avoided).without_twins()

    def _arcs(self, objective: Objective) -> Arcs:
        graph = self._usable.graph
        costs, tiebreaks = objective.ranked(graph.costs, filled_wide(1, graph.flight_count))
        if (finer := self._problem.night_price.denominator) > 1:
            costs = array("q", [cost * finer for cost in costs])
        return Arcs(
            graph.city_count,
            tails=graph.origins,
            heads=graph.destinations,
            costs=costs,
            tiebreaks=tiebreaks,
            flights=filled(1, graph.flight_count),
            windings=widened(graph.windings),
            ids=self._usable.ids,
        )


def _fits_held_karp(problem: Problem) -> bool:
    airports = sum(len(stop.departures) for stop in (problem.home, *problem.stops, problem.home))
    return problem.in_order or airports << len(problem.stops) <= MAX_STATES


def _has_plain_stops(problem: Problem) -> bool:
    """Whether home and each stop are one city, so that landing there is all that it takes."""
    stops = problem.home, *problem.stops
    return all(stop.is_one_city for stop in stops) and not problem.stops_matter


def _is_symmetric(problem: Problem) -> bool:
    """Whether a walk that makes its stops also makes them backwards."""
    if problem.binds_days or problem.pins:
        return False
    if problem.in_order and (problem.stops or problem.home.overland):
        return False
    return all(stop.goes_both_ways for stop in (problem.home, *problem.stops))


def _eastward(answer: Answer[Walk]) -> Answer[Walk]:
    if answer.walk.laps > 0:
        return answer
    return Answer(answer.totals, answer.order[::-1], answer.walk.reversed())

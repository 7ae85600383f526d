"""The best walks through the stops, in two stages. docs/algorithms.md has the proofs.

The first finds the hops between the stops. The second puts hops in order, by A* over the states
of Held-Karp.
"""

from array import array
from collections.abc import Callable, Sequence
from typing import NamedTuple

from circumnav._model.contents import Objective
from circumnav._model.graph import MAX_LEGS
from circumnav._model.legs import too_long
from circumnav._model.sites import Passage
from circumnav._model.walk import Walk
from circumnav._progress import holding
from circumnav._search.arcs import Arcs
from circumnav._search.labels import Dominance, Label
from circumnav._search.limits import MAX_TOTAL, NO_LIMIT, Budget, check_total, too_large
from circumnav._search.problem import (
    ANY_LAPS,
    EASTWARD,
    EITHER_WAY,
    HOME,
    Answer,
    LapRule,
    Order,
    Problem,
    Variant,
    lap_rule_for,
)
from circumnav._search.undated.best_first import BestFirst
from circumnav._search.undated.hops import CheapestHops, Course, Hop, Hops, LappedHops
from circumnav._search.undated.states import States
from circumnav._search.undated.walks import walk_through

NONE = -1
MAX_STATES = 8_000_000
_MOST_PRICES_TRIED = 6


class _Move(NamedTuple):
    """An arc of the second stage: a hop to a stop, and a passage through that stop."""

    tail: int
    head: int
    stop: int
    hop: Hop
    passage: Passage
    totals: Label


class _Tour(NamedTuple):
    """Moves from home to home."""

    totals: Label
    moves: list[_Move]
    hops: Hops

    @property
    def order(self) -> Order:
        return tuple(move.stop - 1 for move in self.moves[:-1])


_Tours = dict[Variant, list[_Tour]]  # The best of each variant first.


def best_walks(
    arcs: Arcs,
    objective: Objective,
    problem: Problem,
    variants: Sequence[Variant],
    unit_windings: bool,
    budget: Budget,
) -> list[list[Answer[Walk]]]:
    """The answers of each variant. The objective has ranked the costs and tiebreaks of `arcs`."""
    mirrored = problem
    if problem.direction < 0:
        arcs, mirrored = arcs.mirrored(), problem.mirrored()
    is_all_flown = all(stop.is_one_city for stop in (problem.home, *problem.stops))
    if problem.direction and not unit_windings and is_all_flown and not problem.links:
        arcs = _levelled(arcs, problem.home.departures[0], budget)
    tours = _Ordering(Course(arcs, objective, mirrored, variants, budget)).best(mirrored, variants)
    return [[_answer(tour, problem) for tour in tours.get(variant, ())] for variant in variants]


class _Ordering:
    """The second stage. A node is a stop, with the city from which it is left."""

    def __init__(self, course: Course) -> None:
        self._course = course
        stops = course.stops
        exits = [(number, city) for number, stop in enumerate(stops) for city in stop.departures]
        self._nodes = {place: node for node, place in enumerate(exits)}
        if not course.is_fixed and len(exits) << (course.last - 1) > MAX_STATES:
            raise too_large(f"its stops have {len(exits):,} airports", "fewer stops or cities")

    def best(self, problem: Problem, variants: Sequence[Variant]) -> _Tours:
        course = self._course
        if not problem.direction and problem.max_flights is None:
            # A city keeps at most two labels, so it is quickest to search everywhere.
            return self._best_tours(LappedHops(course, EITHER_WAY), variants)

        # Here a city may keep many labels, so narrow the search. Ignoring laps gives a lower bound.
        # If some trip costs `slack` more than that, only hops within `slack` of the cheapest count.
        cheapest = CheapestHops(course)
        relaxed = self._best_tours(cheapest, variants)
        if not relaxed:
            return {}
        laps = lap_rule_for(problem.direction)._replace(enough=cheapest.enough_laps)
        accepts = Dominance(laps, course.cap, course.budget).accepts
        lacking_laps = {
            variant: tours
            for variant, tours in relaxed.items()
            if not all(accepts(tour.totals.laps) for tour in tours)
        }
        slack = self._slack(cheapest, lacking_laps, laps) if lacking_laps else 0
        return self._best_tours(LappedHops(course, laps, cheapest, slack), list(relaxed))

    def _slack(self, cheapest: CheapestHops, relaxed: _Tours, laps: LapRule) -> int:
        """How much dearer than its lower bound any answer may be, if a quick search can tell."""
        lower_bounds = {variant: tours[0].totals.cost for variant, tours in relaxed.items()}
        if all(variant.limit < NO_LIMIT for variant in relaxed):
            return max(variant.limit - bound for variant, bound in lower_bounds.items())
        # Laps seldom add more than half an average hop, so first look within that.
        slacks = [max(lower_bounds.values()) // (2 * self._course.last)]
        if laps.eastward:
            laps = EASTWARD._replace(enough=1)
            slacks.append(NO_LIMIT)
        for slack in slacks:
            known = self._best_tours(LappedHops(self._course, laps, cheapest, slack), list(relaxed))
            if all(len(known.get(variant, ())) == len(relaxed[variant]) for variant in relaxed):
                return max(known[one][-1].totals.cost - lower_bounds[one] for one in relaxed)
        return NO_LIMIT

    def _best_tours(self, hops: Hops, variants: Sequence[Variant]) -> _Tours:
        """The best on these hops, for each variant that has any. They all share one Held-Karp."""
        course = self._course
        # Moves make no loop that could be flown for ever, so no number of laps is "enough".
        laps = hops.laps._replace(enough=NO_LIMIT)
        moves = [
            move
            for before, start in self._nodes
            for after in course.followers.get(before, ())
            for move in self._moves(hops, laps, before, start, after)
        ]
        if laps.eastward and all(move.totals.laps <= 0 for move in moves):
            return {}  # The bounds know no direction, so A* would have to try every state.
        states = self._states(moves)
        goals = {
            city: states.after(states.all_stops, self._nodes[course.last, city])
            for city in course.stops[0].departures
        }
        states.aim_at(list(goals.values()))
        self._price_flights(states, variants)
        course.budget.progress = "Joining the stops", 0, 0

        def best(variant: Variant, orders: int) -> list[_Tour]:
            found = []
            for city in course.stops[0].departures:  # A trip ends at the airport that it left.
                search = BestFirst(states, Dominance(laps, course.cap, course.budget, orders))
                sources = self._sources(states, variant, city)
                for label in search.seek(sources, goals[city], variant.limit):
                    found.append(_Tour(label, [moves[n] for n in search.arc_ids(label)], hops))
            return _best_of(found, orders)

        tours: _Tours = {}
        for done, variant in enumerate(variants):
            with holding("Comparing", done, len(variants)):
                # Finding that there is no trip would take far longer with every order kept apart.
                if first := best(variant, 1):
                    tours[variant] = best(variant, variant.orders) if variant.orders > 1 else first
        return tours

    def _sources(self, states: States, variant: Variant, city: int) -> list[int]:
        """A trip that leaves out some stops starts as if it had made them."""
        return [states.after(made, self._nodes[0, city]) for made in variant.left_out]

    def _price_flights(self, states: States, variants: Sequence[Variant]) -> None:
        """If the cap rules out a cheapest order, a price on flights makes the bounds see it."""
        cap, cities = self._course.cap, self._course.stops[0].departures
        if cap == NO_LIMIT:
            return
        for variant in variants:
            starts = [state for city in cities for state in self._sources(states, variant, city)]
            cost, flights = min(map(states.best_way_on, starts))  # Under a cap, flights break ties.
            if min(map(states.flights_to_go, starts)) <= cap < flights:
                break
        else:
            return

        def bound_at(price: int) -> int:
            if price * self._course.last * cap > MAX_TOTAL:
                return 0
            states.price_flights(price)
            return min(map(states.priced_way_on, starts)) - price * cap

        bound_at(_best_price(bound_at, 1 + cost // flights))

    def _moves(self, hops: Hops, laps: LapRule, before: int, start: int, after: int) -> list[_Move]:
        """The undominated moves from stop `before`, left at city `start`, to stop `after`."""
        course = self._course
        stop, tail = course.stops[after], self._nodes[before, start]
        dominance = Dominance(laps, course.cap, course.budget)
        pareto_sets: dict[int, list[Label]] = {city: [] for city in stop.departures}
        moves = []
        for passage in stop.passages:
            cost, tiebreak = course.objective.ranked(passage.cost, 0)
            for hop in hops.between(course.stops[before], start, stop, passage.arrive):
                totals = dominance.admit(
                    pareto_sets[passage.leave],
                    hop.cost + cost,
                    hop.tiebreak + tiebreak,
                    hop.flights,
                    hop.laps + passage.winding,
                    prefix=0,
                )
                if totals:
                    head = self._nodes[after, passage.leave]
                    moves.append(_Move(tail, head, after, hop, passage, totals))
        return [move for move in moves if not move.totals.is_dominated]

    def _states(self, moves: list[_Move]) -> States:
        course = self._course
        costs = array("q", (move.totals.cost for move in moves))
        tiebreaks = array("q", (move.totals.tiebreak for move in moves))
        windings = array("q", (move.totals.laps for move in moves))
        check_total(max((0, *costs, *tiebreaks, *map(abs, windings))) * course.last)
        arcs = Arcs(
            len(self._nodes),
            tails=array("i", (move.tail for move in moves)),
            heads=array("i", (move.head for move in moves)),
            costs=costs,
            tiebreaks=tiebreaks,
            flights=array("i", (move.totals.flights for move in moves)),
            windings=windings,
            ids=array("i", range(len(moves))),
        )
        if course.is_fixed:
            return States(arcs)
        stops = (stop - 1 if 0 < stop < course.last else NONE for stop, _ in self._nodes)
        return States(arcs, array("i", stops))


def _best_of(tours: Sequence[_Tour], orders: int) -> list[_Tour]:
    """The best tour of each order, for so many of the best orders."""
    by_order: dict[Order, _Tour] = {}
    for tour in sorted(tours, key=lambda tour: tour.totals):
        by_order.setdefault(tour.order, tour)
    return list(by_order.values())[:orders]


def _levelled(arcs: Arcs, home: int, budget: Budget) -> Arcs:
    """Shift the windings so that each city's cheapest way home has 0 laps.

    No trip's laps change, and huge windings that cancel each other drop out.
    """
    backward = BestFirst(States(arcs.turned_round()), Dominance(ANY_LAPS, NO_LIMIT, budget))
    backward.explore(home)
    heights = array("q", [0]) * arcs.node_count
    for city in range(arcs.node_count):
        if city != home and (labels := backward.labels_at(city)):
            heights[city] = labels[0].laps
    return arcs.levelled(heights)


def _answer(tour: _Tour, problem: Problem) -> Answer[Walk]:
    """Going west, the tour is of the problem's mirror image."""
    totals = tour.totals
    if totals.flights > MAX_LEGS:
        raise too_long()
    assert isinstance(tour.hops, LappedHops)
    moves = [
        (tour.hops.arcs_of(move.hop), stop, move.passage)
        for move, stop in zip(tour.moves, (*tour.order, HOME), strict=True)
    ]
    walk = walk_through(problem, moves, -totals.laps if problem.direction < 0 else totals.laps)
    return Answer((totals.cost, totals.tiebreak), tour.order, walk)


def _best_price(bound_at: Callable[[int], int], first: int) -> int:
    """Double the price while that raises the bound. If it does not at once, halve it instead."""
    best, highest_bound = first, bound_at(first)
    for is_rising in (True, False):
        for _ in range(_MOST_PRICES_TRIED):
            price = best * 2 if is_rising else best // 2
            bound = bound_at(price) if price else highest_bound
            if bound <= highest_bound:
                break
            best, highest_bound = price, bound
        if best != first:
            break
    return best

"""The best walk through the stops, in two stages. docs/algorithms.md has the proofs.

The first finds the hops between the stops. The second puts hops in order, by A* over the states
of Held-Karp.
"""

from array import array
from typing import NamedTuple

from circumnav._errors import InputError
from circumnav._model.graph import MAX_LEGS
from circumnav._model.legs import too_long
from circumnav._model.objective import Objective
from circumnav._model.sites import Passage
from circumnav._model.walk import Step, Walk, Waypoint
from circumnav._search.arcs import Arcs
from circumnav._search.labels import Dominance, Label
from circumnav._search.laps import ANY_LAPS, EASTWARD, EITHER_WAY, LapRule, lap_rule_for
from circumnav._search.limits import MAX_TOTAL, NO_LIMIT, Budget, too_large
from circumnav._search.undated.best_first import BestFirst
from circumnav._search.undated.climbing import best_price
from circumnav._search.undated.hops import CheapestHops, Course, Hop, Hops, LappedHops
from circumnav._search.undated.states import States
from circumnav._search.wish import Wish

_MAX_STATES = 8_000_000


class _Move(NamedTuple):
    """An arc of the second stage: a hop to a stop, and a passage through that stop."""

    tail: int
    head: int
    hop: Hop
    passage: Passage
    overland: bool
    totals: Label


class _Order(NamedTuple):
    """The best moves on some hops."""

    totals: Label
    moves: list[_Move]
    hops: Hops


def best_walk(
    arcs: Arcs, objective: Objective, wish: Wish, unit_windings: bool, budget: Budget
) -> Walk | None:
    """The costs and tiebreaks of `arcs` are as the objective ranks them."""
    if wish.direction < 0:
        walk = best_walk(arcs.mirrored(), objective, wish.mirrored(), unit_windings, budget)
        return walk and Walk(walk.steps, -walk.laps)
    if wish.direction and not unit_windings and wish.home.is_one_city:
        arcs = _levelled(arcs, wish.home.departures[0], budget)
    order = _Ordering(Course(arcs, wish, budget), objective).best(wish)
    return order and Walk(_steps(order), order.totals.laps)


class _Ordering:
    """The second stage. A node is a stop, with the city from which it is left."""

    def __init__(self, course: Course, objective: Objective) -> None:
        self._course, self._objective = course, objective
        stops = course.stops
        exits = [(number, city) for number, stop in enumerate(stops) for city in stop.departures]
        self._nodes = {place: node for node, place in enumerate(exits)}
        if not course.in_order and len(exits) << (course.last - 1) > _MAX_STATES:
            raise too_large(f"its stops have {len(exits):,} airports", "fewer stops or cities")

    def best(self, wish: Wish) -> _Order | None:
        course = self._course
        if not wish.direction and wish.max_flights is None:
            # A city keeps at most two labels, so it is quickest to search everywhere.
            return self._best_order(LappedHops(course, EITHER_WAY))

        # Here a city may keep many labels, so narrow the search. Ignoring laps gives a lower bound.
        # If some trip costs `slack` more than that, only hops within `slack` of the cheapest count.
        cheapest = CheapestHops(course)
        relaxed = self._best_order(cheapest)
        if relaxed is None:
            return None
        laps = lap_rule_for(wish.direction)._replace(enough=cheapest.enough_laps)
        has_laps = Dominance(laps, course.cap, course.budget).accepts(relaxed.totals.laps)
        slack = 0 if has_laps else self._slack(cheapest, relaxed, laps)
        return self._best_order(LappedHops(course, laps, cheapest, slack))

    def _slack(self, cheapest: CheapestHops, relaxed: _Order, laps: LapRule) -> int:
        """How much dearer than the lower bound some trip is, if a quick search finds one."""
        lower_bound = relaxed.totals.cost
        # Laps seldom add more than half an average hop, so first look within that.
        slacks = [lower_bound // (2 * self._course.last)]
        if laps.eastward:
            laps = EASTWARD._replace(enough=1)
            slacks.append(NO_LIMIT)
        for slack in slacks:
            if known := self._best_order(LappedHops(self._course, laps, cheapest, slack)):
                return known.totals.cost - lower_bound
        return NO_LIMIT

    def _best_order(self, hops: Hops) -> _Order | None:
        course = self._course
        # Moves make no loop that could be flown for ever, so no number of laps is "enough".
        laps = hops.laps._replace(enough=NO_LIMIT)
        moves = [
            move
            for before, start in self._nodes
            for after in course.followers.get(before, ())
            for move in self._moves(hops, laps, before, start, after)
        ]
        states = self._states(moves)
        goals = {
            city: states.after(states.all_stops, self._nodes[course.last, city])
            for city in course.stops[0].departures
        }
        states.aim_at(list(goals.values()))
        self._price_flights(states)
        course.budget.progress = "Joining the stops", 0, 0
        best = None
        for city, goal in goals.items():  # A trip ends at the airport from which it left.
            search = BestFirst(states, Dominance(laps, course.cap, course.budget))
            label = search.run(self._nodes[0, city], goal)
            if label and (best is None or label < best.totals):
                best = _Order(label, [moves[number] for number in search.arc_ids(label)], hops)
        return best

    def _price_flights(self, states: States) -> None:
        """If the cap rules out the cheapest order, a price on flights makes the bounds see it."""
        cap = self._course.cap
        starts = [self._nodes[0, city] for city in self._course.stops[0].departures]
        cost, flights = min(map(states.best_way_on, starts))  # Under a cap, flights break ties.
        if cap == NO_LIMIT or cost == NO_LIMIT or flights <= cap:
            return

        def bound_at(price: int) -> int:
            if price * self._course.last * cap > MAX_TOTAL:
                return 0
            states.price_flights(price)
            return min(map(states.priced_way_on, starts)) - price * cap

        bound_at(best_price(bound_at, 1 + cost // flights))

    def _moves(self, hops: Hops, laps: LapRule, before: int, start: int, after: int) -> list[_Move]:
        """The undominated moves from stop `before`, left at city `start`, to stop `after`."""
        course = self._course
        stop, tail = course.stops[after], self._nodes[before, start]
        overland = stop.overland and after != course.last
        dominance = Dominance(laps, course.cap, course.budget)
        pareto_sets: dict[int, list[Label]] = {city: [] for city in stop.departures}
        moves = []
        for passage in stop.passages:
            cost, tiebreak = self._objective.ranked(passage.cost, 0)
            for hop in hops.between(course.stops[before], start, stop, passage.arrive):
                totals = dominance.admit(
                    pareto_sets[passage.leave],
                    hop.cost + cost,
                    hop.tiebreak + tiebreak,
                    hop.flights,
                    hop.laps + passage.winding,
                )
                if totals:
                    head = self._nodes[after, passage.leave]
                    moves.append(_Move(tail, head, hop, passage, overland, totals))
        return [move for move in moves if not move.totals.is_dominated]

    def _states(self, moves: list[_Move]) -> States:
        course = self._course
        costs = array("q", (move.totals.cost for move in moves))
        tiebreaks = array("q", (move.totals.tiebreak for move in moves))
        windings = array("q", (move.totals.laps for move in moves))
        if max((0, *costs, *tiebreaks, *map(abs, windings))) * course.last > MAX_TOTAL:
            raise InputError(f"a trip through these stops could pass the limit of {MAX_TOTAL:,}")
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
        if course.in_order:
            return States(arcs)
        bits = (1 << (stop - 1) if 0 < stop < course.last else 0 for stop, _ in self._nodes)
        return States(arcs, array("i", bits))


def _levelled(arcs: Arcs, home: int, budget: Budget) -> Arcs:
    """Shift the windings so that each city's cheapest way home has 0 laps.

    No trip's laps change, and huge windings that cancel each other drop out.
    """
    backward = BestFirst(States(arcs.turned_round()), Dominance(ANY_LAPS, NO_LIMIT, budget))
    backward.run(home)
    heights = array("q", [0]) * arcs.node_count
    for city in range(arcs.node_count):
        if city != home and (labels := backward.labels_at(city)):
            heights[city] = labels[0].laps
    return arcs.levelled(heights)


def _steps(order: _Order) -> list[Step]:
    if order.totals.flights > MAX_LEGS:
        raise too_long()
    assert isinstance(order.hops, LappedHops)
    steps: list[Step] = []
    for move in order.moves:
        steps += order.hops.arcs_of(move.hop) or [Waypoint(move.hop.start)]
        if move.overland:
            steps += map(Waypoint, move.passage.cities)
    return steps

"""Dated flights as a graph with no cycle, in which each path from home to home can be flown."""

from array import array
from bisect import bisect_left
from collections.abc import Sequence
from math import ceil
from typing import Any, NamedTuple

from circumnav._columns import Ints
from circumnav._columns.column import concatenated
from circumnav._columns.loops import (
    added,
    counting,
    filled,
    gather,
    gather_wide,
    number_pairs,
    scaled,
    widened,
)
from circumnav._errors import InputError, listed
from circumnav._globe.clocks import Span
from circumnav._globe.periods import Period
from circumnav._globe.sphere import shorter_heading, winding_of
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.pins import stay_periods
from circumnav._model.sites import Passage
from circumnav._model.walk import DatedWalk, Step, Waypoint
from circumnav._search.arcs import Arcs
from circumnav._search.dated.timeline.boards import Boards
from circumnav._search.dated.timeline.flights import DatedFlights
from circumnav._search.dated.timeline.stop_sets import StopSets
from circumnav._search.dated.timeline.waits import PLAIN, Onward, Waits
from circumnav._search.problem import Order, Problem, Variant
from circumnav._search.usable import Usable
from circumnav._search.visits import Visits

NO_STOP = -1
# With so many nights, a stretch overland across the date line cannot go back in time.
SAFE_NIGHTS_OVERLAND = 2


class _Kind(NamedTuple):
    """A kind of wait: the number of the visit that it makes, if any, and how."""

    visit: int = NO_STOP
    passage: Passage = Passage(0, 0)


class Timeline:
    """An arc is a flight or a wait. Its id is its position among the `flights`, then the waits.

    Windings are negated if the problem heads west. They are counted at the meridian opposite home,
    so that a usual trip has only -1, 0 or 1 laps to go at any point.
    """

    def __init__(
        self, contents: Contents[Any], usable: Usable, problem: Problem, variants: Sequence[Variant]
    ) -> None:
        self._problem, self._visits = problem, Visits(problem, variants)
        self.visits = list(self._visits.passages)  # The stops of each.
        left_out = {mask for variant in variants for mask in variant.left_out}
        self.stop_sets = StopSets(problem, self._visits, left_out)
        self._sign = -1 if problem.direction < 0 else 1
        self._heights = _heights(contents, problem.home.departures[0])
        self.flights = DatedFlights(contents, usable, problem)
        self._kinds = [_Kind()] + [
            _Kind(number, passage)
            for number, passages in enumerate(self._visits.passages.values())
            for passage in passages
        ]
        tails, heads = self._join(contents.graph.city_count)

        self.last_day = max(self.days[: self._first_day_node], default=0)
        self.groups, self.group_count = self._groups(contents.graph.city_count)
        # The visit that each arc makes, by its id.
        stops = gather(array("i", (kind.visit for kind in self._kinds)), self._wait_kinds)
        self.stops = filled(NO_STOP, len(self.flights.ids)) + stops
        self.incoming = self._incoming(tails, heads)
        del tails, heads  # The arcs take the most memory, and these are in them now.
        self.arcs = self.incoming.turned_round()
        self.latest_first = self.incoming.tails_first()
        if len(self.latest_first) < len(self.days):
            raise _back_in_time(problem)

    def departures_from(self, city: int) -> range:
        return self._nodes_at(city, self.first_departure, self._first_day_node)

    def arrivals_at(self, city: int) -> range:
        return self._nodes_at(city, 0, self.first_departure)

    def winding_of(self, passage: Passage) -> int:
        shift = self._heights[passage.arrive] - self._heights[passage.leave]
        return self._sign * (passage.winding + shift)

    def walk(self, cost: int, laps: int, arc_ids: list[int]) -> DatedWalk:
        """From what a sweep found."""
        flights = self.flights
        steps: list[Step] = []
        times, visits = [], list[Order]()
        for arc in arc_ids:
            if arc < len(flights.ids):
                steps.append(flights.ids[arc])
                times.append(flights.times_of(arc))
                visits.append(())
                continue
            visit, passage = self._kinds[self._wait_kinds[arc - len(flights.ids)]]
            if visit == NO_STOP:
                continue
            visits[-1] = self.visits[visit]
            if passage.through or any(self._problem.stops[stop].overland for stop in visits[-1]):
                steps += map(Waypoint, passage.cities)
        order = tuple(stop for made in visits for stop in made)
        landings = [self._problem.landing(made) for made in visits[:-1]]
        return DatedWalk(steps, self._sign * laps, cost, times, order, landings=landings)

    def _nodes_at(self, city: int, start: int, end: int) -> range:
        return range(*(bisect_left(self._cities, one, start, end) for one in (city, city + 1)))

    def _join(self, city_count: int) -> tuple[Ints, Ints]:
        """Make the nodes and the waits. Return the tails and the heads of all the arcs."""
        flights = self.flights
        waits = Waits(
            Boards(city_count, flights.origins, *flights.departures()),
            Boards(city_count, flights.destinations, *flights.arrivals()),
            self._onwards(city_count),
            connection=ceil(self._problem.connection / 60),
        )
        self._cities, self.days = waits.nodes()
        self.first_departure, self._first_day_node = waits.first_departure, waits.first_day_node
        tails, heads, self._wait_kinds = waits.columns()
        flight_tails, flight_heads = waits.flight_ends
        return flight_tails + tails, flight_heads + heads

    def _onwards(self, city_count: int) -> list[list[Onward]]:
        """For each city, what may follow an arrival there: a layover, or a visit."""

        def to_both_boards(kind: int, city: int, stays: Sequence[Period]) -> list[Onward]:
            return [
                Onward(kind, board, stay) for stay in stays for board in (2 * city, 2 * city + 1)
            ]

        layover = stay_periods(Span(0, self._problem.max_layover), pins=(), days=range(0))
        onwards = [to_both_boards(PLAIN, city, layover) for city in range(city_count)]
        days = self.flights.days() if self._problem.pins else range(0)
        for kind, (visit, passage) in enumerate(self._kinds):
            if visit != NO_STOP:
                stays = self._visits.stay(self.visits[visit], days)
                onwards[passage.arrive] += to_both_boards(kind, passage.leave, stays)
        return onwards

    def _groups(self, city_count: int) -> tuple["array[int]", int]:
        """Nodes that share a lower bound, to save memory. Any grouping would be correct.

        An arrival goes with the next day's departures, whose bound it usually has. Departures
        from home or a stop stand alone, since their bounds decide the most.
        """
        keys = counting(0, 1, city_count)
        for stop in (self._problem.home, *self._problem.stops):
            for city in stop.departures:
                keys[city] = city_count + city
        start, end = self.first_departure, self._first_day_node
        cities, days = self._cities, self.days
        groups, firsts = number_pairs(
            concatenated([cities[:start], gather(keys, cities[start:end]), cities[end:]]),
            added(days, filled(1, start) + filled(0, len(days) - start)),
        )
        return groups, len(firsts)

    def _incoming(self, tails: Ints, heads: Ints) -> Arcs:
        """Every arc, turned round, so that they are grouped by the node that they reach."""
        flights, kinds = self.flights, self._wait_kinds
        passages = [kind.passage for kind in self._kinds]
        counts = filled(1, len(flights.ids)) + filled(0, len(kinds))
        windings = flights.windings + gather(array("i", (p.winding for p in passages)), kinds)
        arcs = Arcs(
            len(self.days),
            tails=heads,
            heads=tails,
            costs=flights.costs + gather_wide(array("q", (p.cost for p in passages)), kinds),
            tiebreaks=widened(counts),
            flights=counts,
            windings=scaled(widened(windings), self._sign, 0),
            ids=counting(0, 1, len(counts)),
        )
        heights = array("q", (self._sign * height for height in self._heights))
        return arcs.levelled(gather_wide(heights, self._cities))


def _heights(contents: Contents[Any], home: int) -> list[int]:
    """The winding of the shorter way from home to each city."""
    if contents.places is None:
        return [0] * contents.graph.city_count
    start = contents.places[home]
    return [winding_of(start, end, shorter_heading(start, end) or 1) for end in contents.places]


def _back_in_time(problem: Problem) -> InputError:
    """Only a stop that is left from another airport can make a cycle."""
    hasty = [
        stop.name
        for stop in problem.stops
        if not stop.is_one_city and stop.stay.least < SAFE_NIGHTS_OVERLAND
    ]
    return InputError(
        f"going overland at {listed(hasty, last='or') or 'a stop'} would cross the date line and"
        " let the trip go back in time; give it a longer stay, as with "
        + option("stay", f"{SAFE_NIGHTS_OVERLAND}+")
    )

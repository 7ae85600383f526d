"""Dated flights as a graph with no cycle, in which each path from home to home can be flown.

A node is an arrival or a departure, at one airport and time. A departure also leads on to the
next of its day, and a *day node* leads to every departure from its day on. So an arrival needs
only a few arcs to reach all the flights that may follow it.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from circumnav._columns.column import as_array, column_of
from circumnav._columns.loops import counting, filled, scaled, widened
from circumnav._errors import InputError, listed
from circumnav._globe.clocks import Moment
from circumnav._globe.sphere import shorter_heading, winding_of
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.request import Span
from circumnav._model.sites import Passage
from circumnav._model.walk import DatedWalk, Step, Waypoint
from circumnav._progress import report
from circumnav._search.arcs import Arcs
from circumnav._search.dated.timeline.boards import Board
from circumnav._search.dated.timeline.flights import DatedFlights
from circumnav._search.dated.timeline.stop_sets import StopSets
from circumnav._search.usable import Usable
from circumnav._search.wish import Wish

NO_STOP = -1
# With so many nights, a stretch overland across the date line cannot go back in time.
SAFE_NIGHTS_OVERLAND = 2
_MOST_DAYS_JOINED_SINGLY = 4


class Wait(NamedTuple):
    """An arc that is no flight: time on the ground, which may make a stop."""

    tail: int
    head: int
    stop: int = NO_STOP
    passage: Passage = Passage(0, 0)


class Timeline:
    """An arc's id is its position among the `flights`, and after them among the `waits`.

    Windings are negated if the wish heads west. They are counted at the meridian opposite home,
    so that a usual trip has only -1, 0 or 1 laps to go at any point.
    """

    def __init__(self, contents: Contents[Any], usable: Usable, wish: Wish) -> None:
        self._wish, self.stop_sets = wish, StopSets(wish)
        self._sign = -1 if wish.direction < 0 else 1
        self._heights = _heights(contents, wish.home.departures[0])
        self.flights = flights = DatedFlights(contents, usable, wish)
        self._cities, self._moments = list(flights.cities), list(flights.moments)  # Of the nodes.
        self.waits: list[Wait] = []
        self._day_nodes: dict[Board, dict[int, int]] = {}  # By the day's first position.

        departures = defaultdict(list)
        for (city, moment), node in flights.departures.items():
            departures[city, moment.clock is None].append((moment, node))
        self._boards = defaultdict(list)
        for (city, _), entries in departures.items():
            self._boards[city].append(Board(entries))
        self._arrivals_by_city: dict[int, list[int]] = {}
        for (city, _), node in flights.arrivals.items():
            self._arrivals_by_city.setdefault(city, []).append(node)
        self._join_arrivals()
        self._join_departures()

        self.days = array("i", (moment.day for moment in self._moments))
        self.last_day = max(self.days, default=0)
        self.groups, self.group_count = self._groups()
        # The stop that each arc makes, by its id.
        self.stops = filled(NO_STOP, len(flights.ids)) + array("i", (w.stop for w in self.waits))
        self.incoming = self._incoming()
        self.arcs = self.incoming.turned_round()
        self.latest_first = self.incoming.tails_first()
        if len(self.latest_first) < len(self._moments):
            raise _back_in_time(wish)

    def departures_from(self, city: int) -> list[int]:
        return [node for board in self._boards.get(city, ()) for node in board.nodes]

    def arrivals_at(self, city: int) -> list[int]:
        return self._arrivals_by_city.get(city, [])

    def winding_of(self, passage: Passage) -> int:
        shift = self._heights[passage.arrive] - self._heights[passage.leave]
        return self._sign * (passage.winding + shift)

    def walk(self, cost: int, laps: int, arc_ids: list[int]) -> DatedWalk:
        """From what a sweep found."""
        flights = self.flights
        steps: list[Step] = []
        times = []
        for arc in arc_ids:
            if arc < len(flights.ids):
                steps.append(flights.ids[arc])
                times.append((self._moments[flights.tails[arc]], self._moments[flights.heads[arc]]))
                continue
            wait = self.waits[arc - len(flights.ids)]
            if wait.stop != NO_STOP and self._wish.stops[wait.stop].overland:
                steps += Waypoint(wait.passage.arrive), Waypoint(wait.passage.leave)
        return DatedWalk(steps, self._sign * laps, cost, times)

    def _join_arrivals(self) -> None:
        """Join each arrival to what may follow it: after a layover, or after making a stop."""
        stops_at = defaultdict(list)
        for number, stop in enumerate(self._wish.stops):
            for passage in stop.passages:
                stops_at[passage.arrive].append((number, passage, stop.stay))
        layover = Span(0, self._wish.max_layover)
        # The first of equal trips wins. So one that may start on any day starts late.
        arrivals = sorted(self.flights.arrivals.values(), key=lambda n: -self._moments[n].day)
        for done, node in enumerate(arrivals):
            if done % 4096 == 0:
                report("Joining the flights", done, len(arrivals))
            city, moment = self._cities[node], self._moments[node]
            self.waits += (Wait(node, head) for head in self._next_nodes(city, moment, layover))
            for number, passage, stay in stops_at.get(city, ()):
                heads = self._next_nodes(passage.leave, moment, stay)
                self.waits += (Wait(node, head, number, passage) for head in heads)

    def _next_nodes(self, city: int, arrival: Moment, nights: Span) -> Iterator[int]:
        """Nodes that lead to just the departures that may follow: the first of each day."""
        for board in self._boards.get(city, ()):
            allowed = board.after(arrival, nights, self._wish.connection)
            position = allowed.start
            while position < allowed.stop:
                is_long = board.days[-1] - board.days[position] > _MOST_DAYS_JOINED_SINGLY
                if is_long and allowed.stop == len(board.days) and board.starts_a_day(position):
                    yield self._day_node(board, city, position)
                    break
                yield board.nodes[position]
                position = board.next_day(position)

    def _day_node(self, board: Board, city: int, position: int) -> int:
        if board not in self._day_nodes:
            nodes = self._day_nodes[board] = {}
            for start in filter(board.starts_a_day, range(len(board.days))):
                nodes[start] = len(self._moments)
                self._cities.append(city)
                self._moments.append(Moment(board.days[start]))
        return self._day_nodes[board][position]

    def _join_departures(self) -> None:
        for board, nodes in self._day_nodes.items():
            self.waits += (Wait(node, board.nodes[position]) for position, node in nodes.items())
            self.waits += (Wait(earlier, later) for earlier, later in pairwise(nodes.values()))
        for boards in self._boards.values():
            self.waits += (
                Wait(board.nodes[position - 1], board.nodes[position])
                for board in boards
                for position in range(len(board.nodes))
                if not board.starts_a_day(position)
            )

    def _groups(self) -> tuple["array[int]", int]:
        """Nodes that share a lower bound, to save memory. Any grouping would be correct.

        An arrival goes with the next day's departures, whose bound it usually has. Departures
        from home or a stop stand alone, since their bounds decide the most.
        """
        left = {city for stop in (self._wish.home, *self._wish.stops) for city in stop.departures}
        keys = [(city, day, False) for city, day in zip(self._cities, self.days, strict=True)]
        for (city, moment), node in self.flights.arrivals.items():
            keys[node] = city, moment.day + 1, False
        for (city, moment), node in self.flights.departures.items():
            keys[node] = city, moment.day, city in left
        groups = column_of(keys)
        return as_array(groups.codes), len(groups.values)

    def _incoming(self) -> Arcs:
        """Every arc, turned round, so that they are grouped by the node that they reach."""
        flights, waits = self.flights, self.waits
        counts = filled(1, len(flights.ids)) + filled(0, len(waits))
        windings = widened(flights.windings) + array("q", (w.passage.winding for w in waits))
        arcs = Arcs(
            len(self._moments),
            tails=flights.heads + array("i", (wait.head for wait in waits)),
            heads=flights.tails + array("i", (wait.tail for wait in waits)),
            costs=flights.costs + array("q", (wait.passage.cost for wait in waits)),
            tiebreaks=widened(counts),
            flights=counts,
            windings=scaled(windings, self._sign, 0),
            ids=counting(0, 1, len(counts)),
        )
        return arcs.levelled(array("q", (self._sign * self._heights[c] for c in self._cities)))


def _heights(contents: Contents[Any], home: int) -> list[int]:
    """The winding of the shorter way from home to each city."""
    if contents.places is None:
        return [0] * contents.graph.city_count
    start = contents.places[home]
    return [winding_of(start, end, shorter_heading(start, end) or 1) for end in contents.places]


def _back_in_time(wish: Wish) -> InputError:
    """Only a stop that is left from another airport can make a cycle."""
    hasty = [
        stop.name
        for stop in wish.stops
        if not stop.is_one_city and stop.stay.least < SAFE_NIGHTS_OVERLAND
    ]
    return InputError(
        f"going overland at {listed(hasty, last='or') or 'a stop'} would cross the date line and"
        " let the trip go back in time; give it a longer stay, as with "
        + option("stay", f"{SAFE_NIGHTS_OVERLAND}+")
    )

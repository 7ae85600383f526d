"""Dated flights as a graph with no cycle.

A node is a departure or an arrival at one airport and time, or a *wait* for any departure from
some day on. Arcs are flights, and the time between them: at a layover, or making a stop.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from circumnav._columns.column import as_array, column_of
from circumnav._columns.loops import counting, filled, filled_wide, scaled, widened
from circumnav._errors import InputError
from circumnav._globe.clocks import Moment
from circumnav._globe.sphere import shorter_heading, winding_of
from circumnav._model.contents import Contents
from circumnav._model.request import Span
from circumnav._progress import report
from circumnav._search.arcs import Arcs
from circumnav._search.dated.boards import Board
from circumnav._search.dated.rides import Rides
from circumnav._search.usable import Usable
from circumnav._search.wish import Way, Wish

NO_STOP = -1
_DAYS_LINKED_SINGLY = 4


class Link(NamedTuple):
    """An arc that is no flight."""

    tail: int
    head: int
    stop: int = NO_STOP
    way: Way = Way(0, 0, 0, 0, 0)


class Timeline:
    """The ties of its `arcs` count flights.

    An arc's id is its position among the rides, and after them among the links. Laps are
    mirrored if the wish heads west, and then counted at the meridian opposite home.
    """

    def __init__(self, contents: Contents[Any], usable: Usable, wish: Wish) -> None:
        self._contents, self._connection = contents, wish.connection
        self._sign = -1 if wish.heading < 0 else 1
        self._heights = _heights(contents, wish.home.ways[0].leave)
        self.rides = rides = Rides(contents, usable, wish)
        self.cities, self.moments = list(rides.cities), list(rides.moments)
        self.links: list[Link] = []
        self._waits: dict[Board, dict[int, int]] = {}

        departures = defaultdict(list)
        for (city, moment), node in rides.departures.items():
            departures[city, moment.clock is None].append((moment, node))
        self._boards = defaultdict(list)
        for (city, _), entries in departures.items():
            self._boards[city].append(Board(entries))
        self._arrivals_by_city: dict[int, list[int]] = {}
        for (city, _), node in rides.arrivals.items():
            self._arrivals_by_city.setdefault(city, []).append(node)
        self._link_arrivals(wish)
        self._link_waits()

        self.days = array("i", (moment.day for moment in self.moments))
        self.groups, self.group_count = self._groups(wish)
        self.stops = filled(NO_STOP, len(rides.ids)) + array(
            "i", (link.stop for link in self.links)
        )
        self.incoming = self._incoming()
        self.arcs = self.incoming.turned_round()
        self.latest_first = self.incoming.tails_first()
        if len(self.latest_first) < len(self.moments):
            raise InputError(
                "a stretch overland would cross the date line and let the trip go back in time;"
                " give it a longer stay"
            )

    def departures_from(self, city: int) -> list[int]:
        return [node for board in self._boards.get(city, ()) for node in board.nodes]

    def arrivals_at(self, city: int) -> list[int]:
        return self._arrivals_by_city.get(city, [])

    def cost_of(self, way: Way) -> int:
        """Where flights are the measure, this search caps them and minimises their ties."""
        return way.tie if self._contents.measure == "flights" else way.cost

    def laps_of(self, way: Way) -> int:
        return self._sign * (way.laps + self._heights[way.arrive] - self._heights[way.leave])

    def _link_arrivals(self, wish: Wish) -> None:
        exits = defaultdict(list)
        for number, stop in enumerate(wish.stops):
            for way in stop.ways:
                exits[way.arrive].append((number, way, stop.stay))
        layover = Span(0, wish.max_layover)
        # The first of equal trips wins. So one that may start on any day starts late.
        arrivals = sorted(self.rides.arrivals.items(), key=lambda item: -item[0][1].day)
        for done, ((city, moment), node) in enumerate(arrivals):
            if done % 4096 == 0:
                report("Joining the flights", done, len(arrivals))
            self.links += (Link(node, head) for head in self._next(city, moment, layover))
            for number, way, stay in exits.get(city, ()):
                self.links += (
                    Link(node, h, number, way) for h in self._next(way.leave, moment, stay)
                )

    def _next(self, city: int, arrival: Moment, nights: Span) -> Iterator[int]:
        """Nodes that lead to just the departures that may follow. One leads on through its day."""
        for board in self._boards.get(city, ()):
            allowed = board.after(arrival, nights, self._connection)
            position = allowed.start
            while position < allowed.stop:
                is_long = board.days[-1] - board.days[position] > _DAYS_LINKED_SINGLY
                if is_long and allowed.stop == len(board.days) and board.starts_a_day(position):
                    yield self._wait(board, city, position)
                    break
                yield board.nodes[position]
                position = board.next_day(position)

    def _wait(self, board: Board, city: int, position: int) -> int:
        if board not in self._waits:
            waits = self._waits[board] = {}
            for start in filter(board.starts_a_day, range(len(board.days))):
                waits[start] = len(self.moments)
                self.cities.append(city)
                self.moments.append(Moment(board.days[start]))
        return self._waits[board][position]

    def _link_waits(self) -> None:
        for board, waits in self._waits.items():
            self.links += (Link(node, board.nodes[position]) for position, node in waits.items())
            self.links += (Link(*pair) for pair in pairwise(waits.values()))
        for board in (board for boards in self._boards.values() for board in boards):
            self.links += (
                Link(board.nodes[position - 1], board.nodes[position])
                for position in range(len(board.nodes))
                if not board.starts_a_day(position)
            )

    def _groups(self, wish: Wish) -> tuple["array[int]", int]:
        """Nodes that share a lower bound, to save memory. Any grouping would be correct."""
        left = {city for stop in (wish.home, *wish.stops) for city in stop.departures}
        keys = [
            (city, moment.day, False)
            for city, moment in zip(self.cities, self.moments, strict=True)
        ]
        for (city, moment), node in self.rides.arrivals.items():
            keys[node] = city, moment.day + 1, False
        for (city, moment), node in self.rides.departures.items():
            keys[node] = city, moment.day, city in left
        groups = column_of(keys)
        return as_array(groups.codes), len(groups.values)

    def _incoming(self) -> Arcs:
        rides, links = self.rides, self.links
        tails = rides.tails + array("i", (link.tail for link in links))
        heads = rides.heads + array("i", (link.head for link in links))
        costs = rides.costs + array("q", (self.cost_of(link.way) for link in links))
        ties = filled_wide(1, len(rides.ids)) + filled_wide(0, len(links))
        laps = scaled(widened(rides.laps), self._sign, 0)
        laps += array("q", (self._sign * link.way.laps for link in links))
        arcs = Arcs(len(self.moments), heads, tails, costs, ties, laps, counting(0, 1, len(tails)))
        return arcs.levelled(array("q", (self._sign * self._heights[city] for city in self.cities)))


def _heights(contents: Contents[Any], home: int) -> list[int]:
    """The laps of the shorter way from home to each city."""
    if contents.places is None:
        return [0] * contents.graph.city_count
    start = contents.places[home]
    return [winding_of(start, end, shorter_heading(start, end) or 1) for end in contents.places]

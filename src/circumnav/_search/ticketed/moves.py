"""The moves of a trip on a ticket: one flight each, to a transfer, to a visit or home."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from circumnav._model.contents import Contents
from circumnav._model.legs import connections_of
from circumnav._model.sites import Passage
from circumnav._model.walk import ends_of_arc, flight_of
from circumnav._search.problem import Order
from circumnav._search.usable import Usable
from circumnav._tickets.geography import Area, Point, crossing_between, point_of
from circumnav._tickets.rules import Ticket
from circumnav._tickets.sectors import Sector, Stay, Stretch, sectors_of

# A rank holds a trip's totals in one number: its cost and its flights, in the objective's order,
# and then a preference for going east. No trip here has more flights or crossings than this.
MOST_SEGMENTS_SEARCHED = 31
_ROOM_FOR_COUNT = MOST_SEGMENTS_SEARCHED + 1
_ROOM_FOR_COST = 1 << 48


class Move(NamedTuple):
    tail: int  # The cities, by their numbers within their areas.
    head: int
    arc: int
    passage: Passage | None  # Of the visit that it makes, or of home.
    stretches: tuple[Stretch, ...]
    rank: int
    # Its segments, less the one that is set aside for the way home, or for a stop that is alone.
    extra: int
    stops: Order = ()  # Those that it makes. A search fills these in.

    def sectors(self, origin: Point) -> tuple[Sector, ...]:
        return tuple(sectors_of(self.stretches, origin))


class Course(NamedTuple):
    """How a move goes through the areas."""

    start: Area
    end: Area
    borders: int  # Those that it crosses, as a mask.
    heading: int  # 0 if it crosses none.


class Group:
    """The moves that share a course and a purpose, also as columns."""

    def __init__(self, course: Course, moves: list[Move]) -> None:
        self.course, self.moves = course, moves
        self.tails = array("i", [move.tail for move in moves])
        self.heads = array("i", [move.head for move in moves])
        self.extras = array("i", [move.extra for move in moves])
        self.ranks = array("q", [move.rank for move in moves])

    @cached_property
    def rows_from(self) -> dict[int, list[int]]:
        rows = defaultdict(list)
        for row, tail in enumerate(self.tails):
            rows[tail].append(row)
        return dict(rows)


class _Flight(NamedTuple):
    start: int
    arc: int
    cost: int
    path: tuple[Point, ...]
    airlines: tuple[str, ...]


class Moves:
    """Makes the moves on some flights. It leaves out any move that crosses a border twice."""

    def __init__(self, contents: Contents[Any], usable: Usable, ticket: Ticket) -> None:
        self._contents, self._ticket = contents, ticket
        self.point = cache(self._point)
        self.of_visit = cache(self._of_visit)
        self._airlines_of = cache(ticket.alliance.airlines_of)
        self._numbers: dict[Area, dict[int, int]] = {area: {} for area in Area}
        self._flights_into: dict[int, list[_Flight]] = defaultdict(list)
        graph = usable.graph
        flights = zip(graph.origins, graph.destinations, usable.ids, graph.costs, strict=True)
        for start, end, arc, cost in flights:
            self._flights_into[end].append(self._flight(start, arc, cost))
        self.transfers = self._grouped(
            self._move(flight, end, None, Stay.TRANSFER, set_aside=0)
            for end, flights_in in self._flights_into.items()
            for flight in flights_in
            if contents.has_layovers
        )

    def number(self, city: int) -> int:
        numbers = self._numbers[self.point(city).area]
        return numbers.setdefault(city, len(numbers))

    def width(self, area: Area) -> int:
        """How many of an area's cities have a number so far."""
        return len(self._numbers[area])

    def count_into(self, city: int) -> int:
        return len(self._flights_into.get(city, ()))

    def homeward(self, passages: Iterable[Passage]) -> list[Group]:
        return self._grouped(self._moves_into(passages, Stay.END, set_aside=1))

    def totals_of(self, rank: int) -> tuple[int, int]:
        """A trip's cost and flights, as the objective ranks them."""
        room = _ROOM_FOR_COST if self._contents.objective.flights_first else _ROOM_FOR_COUNT
        return divmod(rank // _ROOM_FOR_COUNT, room)

    def _of_visit(self, passages: tuple[Passage, ...], is_alone: bool) -> list[Group]:
        return self._grouped(self._moves_into(passages, Stay.STOPOVER, set_aside=int(is_alone)))

    def _moves_into(
        self, passages: Iterable[Passage], stay: Stay, set_aside: int
    ) -> Iterator[tuple[Course | None, Move]]:
        for passage in passages:
            for flight in self._flights_into.get(passage.arrive, ()):
                end = passage.arrive if stay is Stay.END else passage.leave
                yield self._move(flight, end, passage, stay, set_aside)

    def _move(
        self, flight: _Flight, end: int, passage: Passage | None, stay: Stay, set_aside: int
    ) -> tuple[Course | None, Move]:
        stretches = [Stretch(flight.path, True, stay, flight.airlines)]
        cost, segments, path = flight.cost, len(flight.path) - 1, flight.path
        if passage:
            cost += passage.cost
        if passage and stay is Stay.STOPOVER and not passage.is_one_city:
            ground = tuple(map(self.point, passage.cities))
            pairs = (ends for ends in pairwise(ground) if ends[0] != ends[1])
            stretches += (Stretch(ends, False, stay) for ends in pairs)
            segments, path = len([*sectors_of(stretches, path[0])]), path + ground
        course = _course_through(tuple(point.area for point in path))
        rank = self._rank(cost, is_westward=course is not None and course.heading < 0)
        tail, head = self.number(flight.start), self.number(end)
        extra = segments - set_aside
        return course, Move(tail, head, flight.arc, passage, tuple(stretches), rank, extra)

    def _rank(self, cost: int, is_westward: bool) -> int:
        """Of one flight."""
        if self._contents.objective.flights_first:
            totals = _ROOM_FOR_COST + cost
        else:
            totals = cost * _ROOM_FOR_COUNT + 1
        return totals * _ROOM_FOR_COUNT + int(is_westward)

    def _grouped(self, moves: Iterable[tuple[Course | None, Move]]) -> list[Group]:
        by_course = defaultdict(list)
        for course, move in moves:
            if course:
                by_course[course].append(move)
        return [Group(course, alike) for course, alike in by_course.items()]

    def _flight(self, start: int, arc: int, cost: int) -> _Flight:
        """Its path is that of the row, which may name a whole city where `start` is one airport."""
        contents = self._contents
        first, last = map(self.point, ends_of_arc(contents.graph, arc))
        via = (point_of(one.code, one.place) for one in connections_of(contents, arc))
        cell = contents.airlines[flight_of(arc)] if contents.airlines else None
        return _Flight(start, arc, cost, (first, *via, last), self._airlines_of(cell))

    def _point(self, city: int) -> Point:
        places = self._contents.places
        return point_of(str(self._contents.cities[city]), places[city] if places else None)


@cache
def _course_through(areas: tuple[Area, ...]) -> Course | None:
    borders = heading = 0
    for crossing in filter(None, map(crossing_between, areas, areas[1:])):
        if borders & crossing.border:
            return None
        borders, heading = borders | int(crossing.border), crossing.heading
    return Course(areas[0], areas[-1], borders, heading)

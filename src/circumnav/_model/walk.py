"""What a search returns: a trip, still in the network's own numbers.

An *arc* is a flight in one direction. Arc `2 * f` is flight `f`, and `2 * f + 1` is its reverse.
"""

from collections.abc import Hashable, Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import pairwise, product
from typing import NamedTuple, Protocol

from circumnav._globe.clocks import Moment, Span
from circumnav._model.graph import Graph
from circumnav._model.pins import Pin
from circumnav._model.sites import Passage, without_repeats


class Waypoint(NamedTuple):
    """A city that the trip must touch, such as an end of a stretch overland."""

    city: int


# Wherever a step starts somewhere other than the last one ended, a surface leg joins them.
Step = int | Waypoint
Times = Sequence[tuple[Moment, Moment]]  # The departure and the arrival of each arc.


class Stopover(Protocol):
    """What a stop asks of the calendar."""

    @property
    def name(self) -> str: ...

    @property
    def stay(self) -> Span: ...

    @property
    def pins(self) -> tuple[Pin, ...]: ...

    @property
    def passages(self) -> tuple[Passage, ...]: ...


Landing = Sequence[Stopover]  # The stops made between two flights, in turn. A layover makes none.


class Spacing(NamedTuple):
    """A ticket's rule on the days between two flights, by their positions from 0."""

    first: int
    last: int
    least_days: int | None  # None asks instead for at most a year.


class Stays(NamedTuple):
    """The days of a walk on flights of any day."""

    first_day: int
    nights: Sequence[int]  # At each stop of its landings, in turn.
    nights_out: int = 0  # Of season, where those have a price.


@dataclass(frozen=True)
class Walk:
    steps: Sequence[Step]
    laps: int  # On a ticket, its heading through the airlines' areas.
    _: KW_ONLY
    # One after each flight but the last. None if each stop is made where it is first touched.
    landings: Sequence[Landing] | None = None
    spacings: Sequence[Spacing] = ()
    lower_bound: int | None = None  # On any trip's first total, unless this is proved the best.
    stays: Stays | None = None  # If its cost depends on them. Otherwise they are chosen later.

    @property
    def arcs(self) -> list[int]:
        return [step for step in self.steps if isinstance(step, int)]

    @property
    def flights(self) -> int:
        return len(self.arcs)

    @property
    def heading(self) -> int:
        """1 if it goes around eastward, and -1 if westward."""
        return 1 if self.laps > 0 else -1

    @property
    def identity(self) -> Hashable:
        """A key that two walks share if they take the same flights in the same order."""
        return tuple(self.arcs)

    def reversed(self) -> "Walk":
        """For flights that go both ways."""
        steps = [reverse_of(step) if isinstance(step, int) else step for step in self.steps[::-1]]
        landings = self.landings and [stops[::-1] for stops in self.landings[::-1]]
        return Walk(steps, -self.laps, landings=landings, lower_bound=self.lower_bound)


@dataclass(frozen=True)
class DatedWalk(Walk):
    cost: int
    times: Times
    order: tuple[int, ...]  # The stops as it makes them, by their positions in the wish.

    @property
    def identity(self) -> Hashable:
        """A row with no date is another flight on each day."""
        return tuple(self.arcs), tuple(departure.day for departure, _ in self.times)

    @property
    def first_day(self) -> int:
        departure, _ = self.times[0]
        return departure.day

    @property
    def last_day(self) -> int:
        _, arrival = self.times[-1]
        return arrival.day

    @property
    def days(self) -> int:
        return days_of(self.times)


def grounds_of(graph: Graph, walk: Walk) -> list[list[int]]:
    """The cities that a trip touches before its first flight, between each two, and after."""
    grounds: list[list[int]] = [[]]
    for step in walk.steps:
        if isinstance(step, Waypoint):
            grounds[-1].append(step.city)
        else:
            origin, destination = ends_of_arc(graph, step)
            grounds[-1].append(origin)
            grounds.append([destination])
    return [without_repeats(ground) for ground in grounds]


def stretches_of(stops: Landing, ground: Sequence[int]) -> list[range] | None:
    """For each of a landing's stops, the positions of its cities along the ground.

    A row that names a whole city adds that at an end of the ground. None if they do not fit.
    """
    ends = product((len(ground), len(ground) - 1), (0, 1))
    return next(filter(None, (_stretches(stops, ground[:end], at) for end, at in ends)), None)


def _stretches(stops: Landing, ground: Sequence[int], first: int) -> list[range] | None:
    """Each begins where the last ended, or else a surface leg further on."""
    for passage in stops[0].passages:
        cities = without_repeats(passage.cities)
        own = range(first, first + len(cities))
        if list(ground[own.start : own.stop]) != cities:
            continue
        if not stops[1:] and own.stop == len(ground):
            return [own]
        for start in (own[-1], own.stop) if stops[1:] else ():
            if rest := _stretches(stops[1:], ground, start):
                return [own, *rest]
    return None


def days_of(times: Times) -> int:
    """From the first departure to the last arrival."""
    (leaves, _), (_, lands) = times[0], times[-1]
    return lands.day - leaves.day


def nights_between(times: Times) -> list[int]:
    """From each arrival to the next departure."""
    return [leaves.day - lands.day for (_, lands), (leaves, _) in pairwise(times)]


def arc_of(flight: int) -> int:
    return 2 * flight


def flight_of(arc: int) -> int:
    return arc >> 1


def reverse_of(arc: int) -> int:
    return arc ^ 1


def is_reversed(arc: int) -> bool:
    return arc & 1 == 1


def ends_of_arc(graph: Graph, arc: int) -> tuple[int, int]:
    origin, destination = graph.origins[flight_of(arc)], graph.destinations[flight_of(arc)]
    return (destination, origin) if is_reversed(arc) else (origin, destination)


def winding_of_arc(graph: Graph, arc: int) -> int:
    winding = graph.windings[flight_of(arc)]
    return -winding if is_reversed(arc) else winding

"""The stops that a trip can make between two flights.

A stop may follow another with no flight, if it can be made from the airport where the other ends,
or a link leads there. Their nights add up. A place listed twice running needs a flight in between.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import reduce

from circumnav._errors import InputError
from circumnav._globe.periods import Period, joined
from circumnav._messages import option
from circumnav._model.pins import End, stay_periods
from circumnav._model.sites import Passage, without_repeats
from circumnav._search.limits import too_large
from circumnav._search.problem import LocatedStop, Order, Problem, Variant

_MOST_WAYS = 5000


class Visits:
    """A *visit* is one stop, or several that follow each other with no flight.

    `passages` has the ways to make each, by its stops. Stop n alone is the nth visit.
    """

    def __init__(
        self, problem: Problem, variants: Sequence[Variant], sees_paths: bool = False
    ) -> None:
        """A search that `sees_paths` cares which cities a way overland passes."""
        self._problem, self._sees_paths = problem, sees_paths or not problem.stops_matter
        self._arrivals = [_by_arrival(stop.passages) for stop in problem.stops]
        self._reach = 1 + max(variant.stops_left_out for variant in variants)
        # Unless orders are compared or pinned, one order of the same stops is as good as another.
        has_orders = problem.pins or any(variant.orders > 1 for variant in variants)
        self._key = tuple if has_orders else frozenset
        self.passages: dict[Order, list[Passage]] = {
            (number,): list(stop.passages) for number, stop in enumerate(problem.stops)
        }
        self._add_longer()

        self._circles: list[int] = []  # Masks of the stops that some visits link together.
        for mask in (mask_of(visit) for visit in self.passages if visit[1:]):
            linked = sum(circle for circle in self._circles if circle & mask)
            self._circles = [*(one for one in self._circles if not one & mask), linked | mask]
        # The stops that are in no visit but their own.
        self.alone = (1 << len(problem.stops)) - 1 - sum(self._circles)

    def least_nights(self, visit: Order) -> int:
        return sum(self._problem.stops[stop].stay.least for stop in visit)

    def stay(self, visit: Order, days: range) -> list[Period]:
        """When it may begin and end, on a trip within these days. Its stops take turns."""
        stops = self._problem.landing(visit)
        return reduce(joined, (stay_periods(stop.stay, stop.pins, days) for stop in stops))

    def fewest_landings(self, made: int = 0) -> int:
        """A lower bound, for the stops that are not in this mask. It is 0 only if none is left."""
        return (self.alone & ~made).bit_count() + sum(one & ~made != 0 for one in self._circles)

    def _add_longer(self) -> None:
        stops, count = self._problem.stops, 0
        ways = [(visit, one) for visit, passages in self.passages.items() for one in passages]
        while ways:  # Each round makes one more stop.
            longer: dict[Hashable, tuple[Order, Passage]] = {}
            for visit, passage in ways:
                for follower in self._followers(visit):
                    for onward in self._onward(stops[visit[-1]], passage.leave, follower):
                        self._offer(longer, (*visit, follower), _joined(passage, onward))
                if count + len(longer) > _MOST_WAYS:
                    raise self._refusal()
            ways, count = list(longer.values()), count + len(longer)
            for visit, passage in ways:
                self.passages.setdefault(visit, []).append(passage)

    def _onward(self, before: LocatedStop, city: int, number: int) -> Iterator[Passage]:
        """The ways to make a stop from where another is left, with no flight."""
        after = self._problem.stops[number]
        for start, passages in self._arrivals[number].items():
            if start == city:
                yield from passages
            elif link := self._problem.link(before, city, after, start):
                yield from (_joined(link, passage) for passage in passages)

    def _offer(
        self, ways: dict[Hashable, tuple[Order, Passage]], visit: Order, way: Passage
    ) -> None:
        """Of the ways that a search could not tell apart, keep the shortest."""
        key = self._key(visit), way if self._sees_paths else way.effect
        if key not in ways or way.metres < ways[key][1].metres:
            ways[key] = visit, way

    def _refusal(self) -> InputError:
        limit = f"its stops may share a landing in at most {_MOST_WAYS:,} ways"
        if self._problem.links:
            return too_large(limit, "fewer stops, or a lower " + option("overland"))
        return too_large(limit, "fewer stops at one airport")

    def _followers(self, visit: Order) -> Iterator[int]:
        stops, last = self._problem.stops, visit[-1]
        numbers = range(len(stops))
        for number in numbers[last + 1 :][: self._reach] if self._problem.in_order else numbers:
            is_an_end = End.LAST in stops[last].pins or End.FIRST in stops[number].pins
            if number not in visit and stops[number].may_follow(stops[last]) and not is_an_end:
                yield number


def mask_of(stops: Iterable[int]) -> int:
    return sum(1 << stop for stop in stops)


def _by_arrival(passages: Iterable[Passage]) -> dict[int, list[Passage]]:
    by_city = defaultdict(list)
    for passage in passages:
        by_city[passage.arrive].append(passage)
    return by_city


def _joined(first: Passage, second: Passage) -> Passage:
    path = without_repeats((*first.cities, *second.cities))
    cost, winding = first.cost + second.cost, first.winding + second.winding
    metres = first.metres + second.metres
    return Passage(path[0], path[-1], cost, winding, tuple(path[1:-1]), metres)

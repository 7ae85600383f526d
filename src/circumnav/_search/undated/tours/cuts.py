"""Find clusters of stops that the relaxed routes enter too seldom."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from circumnav._search.problem import HOME

_TOO_SELDOM = 1.9  # A trip crosses the edge of any cluster at least twice.


class Traffic:
    """How often the recent routes went between each two stops, on average."""

    def __init__(self, stop_count: int) -> None:
        self._stop_count, self._routes = stop_count, list[Sequence[int]]()

    def add(self, route: Sequence[int]) -> None:
        self._routes.append(route)

    def neglected(self) -> Iterator[frozenset[int]]:
        """The small cuts that the phases of Stoer and Wagner's algorithm meet. It then forgets."""
        routes, self._routes = self._routes, []
        between = {stop: defaultdict[int, int](int) for stop in range(HOME, self._stop_count)}
        for route in routes:
            for one, other in pairwise((HOME, *route, HOME)):
                between[one][other] += 1
                between[other][one] += 1
        members = {stop: frozenset([stop]) for stop in between}
        while len(between) > 2:
            before, last, crossings = _last_two(between)
            if crossings < _TOO_SELDOM * len(routes) and len(members[last]) > 1:
                yield members[last]
            members[before] |= members.pop(last)
            for other, count in between.pop(last).items():
                del between[other][last]
                if other != before:
                    between[before][other] += count
                    between[other][before] += count


def _last_two(between: dict[int, defaultdict[int, int]]) -> tuple[int, int, int]:
    """Grow a set from home, always by the most tightly joined. Also the crossings to the last."""
    joined = dict.fromkeys(between, 0)
    before = last = HOME
    while True:
        crossings = joined.pop(last)
        if not joined:
            return before, last, crossings
        for other, count in between[last].items():
            if other in joined:
                joined[other] += count
        before, last = last, max(joined, key=joined.__getitem__)

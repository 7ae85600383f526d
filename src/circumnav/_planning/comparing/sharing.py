"""Search many subsets of the stops at once, on the flights of the whole request.

A *subset* is a mask of positions in the request's list. To an engine, a stop that is left out is
one that the trip starts with, so one table of bounds serves every subset.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import groupby
from operator import or_
from typing import Any, NamedTuple

from circumnav._messages import option
from circumnav._model.walk import Walk
from circumnav._planning.locating import MAX_UNORDERED_STOPS
from circumnav._planning.planner import Planner
from circumnav._progress import holding
from circumnav._search.limits import too_large
from circumnav._search.problem import Answer, LocatedStop, Variant

_MOST_SEARCHES = 256
FEWER_SUBSETS = "fewer stops, or name some in " + option("keep")


class Chosen(NamedTuple):
    subset: int
    answer: Answer[Walk]


class SharedSearch:
    """Finds the best trips for many subsets of the stops, in as few searches as it can.

    Most places become one stop each, and an engine can leave those out. A place that is at home or
    repeats another is *tangled*: what becomes of it depends on the others. So each choice of the
    tangled places gets a search of its own.
    """

    def __init__(self, planner: Planner[Any]) -> None:
        self._planner = planner
        home, self.places = planner.located.places(as_typed=planner.problem.in_order)
        self.tangled = _tangled(home, self.places)
        self._tangled_subset = subset_of(self.tangled)
        self._unserved = subset_of(at for at, stop in enumerate(self.places) if not stop.passages)

    def best_of_each(self, rows: Sequence[Sequence[int]]) -> list[Chosen | None]:
        """The best trip of each row, which is a choice of subsets. No dates are laid yet."""
        groups: dict[Hashable, dict[int, list[int]]] = {}  # By kind, and then by row.
        for number, row in enumerate(rows):
            for subset in row:
                if not subset & self._unserved:
                    group = groups.setdefault(self._kind_of(subset), {})
                    group.setdefault(number, []).append(subset)
        if len(groups) > _MOST_SEARCHES:
            limit = f"these stops need {len(groups):,} searches, and may have {_MOST_SEARCHES}"
            raise too_large(limit, FEWER_SUBSETS)

        best: list[Chosen | None] = [None for _ in rows]
        for done, group in enumerate(groups.values()):
            with holding("Comparing", done, len(groups)):
                for number, chosen in self._searched_together(group):
                    rival = best[number]
                    if rival is None or chosen.answer.totals < rival.answer.totals:
                        best[number] = chosen
        return best

    def _kind_of(self, subset: int) -> Hashable:
        """Subsets of one kind make the same stops of their tangled places, so they share a search.

        In a fixed order that also depends on which of those have another place between them.
        """
        if not (self.tangled and self._planner.problem.in_order):
            return subset & self._tangled_subset
        marks = (at if at in self.tangled else None for at in positions_in(subset))
        return tuple(mark for mark, _ in groupby(marks))

    def _searched_together(self, group: dict[int, list[int]]) -> Iterator[tuple[int, Chosen]]:
        """Takes some subsets of one kind, by their row's number. Yields the rows with a trip."""
        whole = reduce(or_, (subset for subsets in group.values() for subset in subsets))
        positions = positions_in(whole)
        planner = self._planner.with_stops(positions)
        # For each of the problem's stops, the first of its places in the request's list.
        places = [1 << positions[stop.position] for stop in planner.problem.stops]

        def left_out(subset: int) -> int:
            return sum(1 << stop for stop, place in enumerate(places) if not subset & place)

        variants = [Variant(tuple(map(left_out, subsets))) for subsets in group.values()]
        found = planner.best_of_each(planner.problem, variants)
        for number, answers in zip(group, found, strict=True):
            if answers:
                made = sum(places[stop] for stop in answers[0].order)
                yield number, Chosen(made | (whole & self._tangled_subset), answers[0])


def positions_in(subset: int) -> list[int]:
    return [position for position in range(subset.bit_length()) if subset >> position & 1]


def subset_of(positions: Iterable[int]) -> int:
    return sum(1 << position for position in positions)


def _tangled(home: LocatedStop, places: Sequence[LocatedStop]) -> set[int]:
    """Their positions. Of more places than an engine can leave out, all count as tangled."""
    if len(places) > MAX_UNORDERED_STOPS:
        return set(range(len(places)))
    listings = Counter(stop.place for stop in places)
    return {
        position
        for position, stop in enumerate(places)
        if stop.passages == home.passages or listings[stop.place] > 1
    }

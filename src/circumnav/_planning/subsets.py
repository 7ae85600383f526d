"""The best trips that make only some of the stops, each as its own request would give it.

A *subset* is a mask of positions in the request's list. To an engine, a stop that is left out is
one that the trip starts with, so one table of bounds serves every subset.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import reduce
from itertools import groupby
from operator import or_
from typing import Any, NamedTuple

from circumnav._globe.clocks import Span
from circumnav._messages import option
from circumnav._model.walk import Walk
from circumnav._planning.planner import Planner
from circumnav._planning.time_allowed import TimeAllowed
from circumnav._progress import holding
from circumnav._search.limits import NO_LIMIT, too_large
from circumnav._search.problem import AS_ASKED, Answer, LocatedStop, Variant
from circumnav._search.undated.search import MAX_HELD_KARP_STOPS
from circumnav._search.visits import mask_of

_MOST_SEARCHES = 256
FEWER_SUBSETS = "fewer stops, or name some in " + option("keep")
_MOST_OWN_SEARCHES = 2000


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
        self._tangled_subset = mask_of(self.tangled)
        self._unserved = mask_of(at for at, stop in enumerate(self.places) if not stop.passages)

    def best_of_each(self, rows: Sequence[Sequence[int]]) -> list[Chosen | None]:
        """The best trip of each row, which is a choice of subsets.

        On flights of any day it ignores the calendar, so it is only a bound.
        """
        groups: dict[tuple[Hashable, Span], dict[int, list[int]]] = {}  # Each is by row.
        for number, row in enumerate(rows):
            for subset in row:
                if not subset & self._unserved:
                    group = groups.setdefault((self._kind_of(subset), self._stay_of(subset)), {})
                    group.setdefault(number, []).append(subset)
        if len(groups) > _MOST_SEARCHES:
            limit = f"these stops need {len(groups):,} searches, and may have {_MOST_SEARCHES}"
            raise too_large(limit, FEWER_SUBSETS)

        best: list[Chosen | None] = [None for _ in rows]
        for done, ((_, stay), group) in enumerate(groups.items()):
            with holding("Comparing", done, len(groups)):
                for number, chosen in self._searched_together(group, stay):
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

    def _stay_of(self, subset: int) -> Span:
        """The usual one, which depends on how many stops share a length."""
        located = self._planner.located
        if located.request.length is not None:
            located = located.with_stops(positions_in(subset))
        return located.usual_stay

    def _searched_together(
        self, group: dict[int, list[int]], stay: Span
    ) -> Iterator[tuple[int, Chosen]]:
        """Takes some subsets of one kind, by their row's number. Yields the rows with a trip."""
        whole = reduce(or_, (subset for subsets in group.values() for subset in subsets))
        positions = positions_in(whole)
        planner = self._planner.with_stops(positions, stay=stay)
        is_dated = planner.located.contents.schedule is not None
        problem = planner.problem if is_dated else planner.problem.without_calendar()
        # For each of the problem's stops, the first of its places in the request's list.
        places = [1 << positions[stop.position] for stop in planner.problem.stops]

        def left_out(subset: int) -> int:
            return sum(1 << stop for stop, place in enumerate(places) if not subset & place)

        variants = [Variant(tuple(map(left_out, subsets))) for subsets in group.values()]
        found = planner.best_of_each(problem, variants)
        for number, answers in zip(group, found, strict=True):
            if answers:
                made = sum(places[stop] for stop in answers[0].order)
                yield number, Chosen(made | (whole & self._tangled_subset), answers[0])


def positions_in(subset: int) -> list[int]:
    return [position for position in range(subset.bit_length()) if subset >> position & 1]


def _tangled(home: LocatedStop, places: Sequence[LocatedStop]) -> set[int]:
    """Their positions. Of more places than an engine can leave out, all count as tangled."""
    if len(places) > MAX_HELD_KARP_STOPS:
        return set(range(len(places)))
    listings = Counter(stop.place for stop in places)
    return {
        position
        for position, stop in enumerate(places)
        if stop.passages == home.passages or listings[stop.place] > 1
    }


class Subsets:
    """Finds the best trip for each of several rows. A row is a choice of subsets of one size."""

    def __init__(self, planner: Planner[Any]) -> None:
        self._planner = planner
        self._shared = SharedSearch(planner)
        self._allowed = TimeAllowed(planner.located.contents, planner.problem)
        self._own_searches = 0

    def planner_of(self, subset: int) -> Planner[Any]:
        return self._planner.with_stops(positions_in(subset))

    def best_of_each(self, rows: Sequence[Sequence[int]]) -> list[Chosen | None]:
        """A row's best trip on the shared flights is its best, if it suits its own subset.

        It may not: it may break the calendar, or fly a straight line to a stop that it leaves out.
        Then every subset of that row gets a lower bound, and is searched alone if need be.
        """
        rows, planner = self._not_surely_late(rows), self._planner
        is_undated = planner.located.contents.schedule is None
        if is_undated and planner.problem.pins and not any(row[1:] for row in rows):
            return list(self._each_alone(rows))  # No bound would spare a search.
        shared = self._shared.best_of_each(rows)
        best = [chosen if chosen and self._suits(chosen) else None for chosen in shared]
        doubtful = [number for number, chosen in enumerate(shared) if chosen and not best[number]]
        singles = [[subset] for n in doubtful if rows[n][1:] for subset in rows[n]]
        bounds = iter(self._shared.best_of_each(singles))
        for done, number in enumerate(doubtful):
            row = rows[number]
            own_bounds = [next(bounds) for _ in row] if row[1:] else [shared[number]]
            with holding("Comparing", done, len(doubtful)):
                best[number] = self._best_that_suits(filter(None, own_bounds))
        return best

    def _each_alone(self, rows: Sequence[Sequence[int]]) -> Iterator[Chosen | None]:
        for done, row in enumerate(rows):
            with holding("Comparing", done, len(rows)):
                answer = self._own_answer(row[0]) if row else None
            yield answer and Chosen(row[0], answer)

    def _suits(self, shared: Chosen) -> bool:
        planner, walk = self.planner_of(shared.subset), shared.answer.walk
        return planner.can_fly(walk) and planner.fits(walk)

    def _not_surely_late(self, rows: Sequence[Sequence[int]]) -> Sequence[Sequence[int]]:
        shared, allowed = self._shared, self._allowed
        if allowed.days == NO_LIMIT:
            return rows
        # A tangled place may only repeat another, and then has no stay of its own.
        needs = [
            allowed.needed_by(stop, has_its_stay=position not in shared.tangled)
            for position, stop in enumerate(shared.places)
        ]

        def may_fit(subset: int) -> bool:
            return sum(needs[position] for position in positions_in(subset)) <= allowed.days

        return [list(filter(may_fit, row)) for row in rows]

    def _best_that_suits(self, bounds: Iterator[Chosen]) -> Chosen | None:
        """Takes subsets, each with its best trip on the shared flights, which none can beat."""
        best = None
        for bound in sorted(bounds, key=lambda bound: bound.answer.totals):
            if best and best.answer.totals <= bound.answer.totals:
                break
            answer = bound.answer if self._suits(bound) else self._own_answer(bound.subset)
            if answer and (best is None or answer.totals < best.answer.totals):
                best = Chosen(bound.subset, answer)
        return best

    def _own_answer(self, subset: int) -> Answer[Walk] | None:
        """What the request with only this subset gives."""
        self._own_searches += 1
        if self._own_searches > _MOST_OWN_SEARCHES:
            limit = f"over {_MOST_OWN_SEARCHES:,} sets of these stops need a search of their own"
            raise too_large(limit, FEWER_SUBSETS)
        planner = self.planner_of(subset)
        (answers,) = planner.best_of_each(planner.problem, [AS_ASKED])
        return answers[0] if answers else None

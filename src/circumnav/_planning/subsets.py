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

from circumnav._messages import option
from circumnav._model.walk import Walk
from circumnav._planning.laying_dates import TimeAllowed
from circumnav._planning.locating import MAX_UNORDERED_STOPS
from circumnav._planning.planner import Planner
from circumnav._progress import holding
from circumnav._search.limits import NO_LIMIT, too_large
from circumnav._search.problem import AS_ASKED, Answer, LocatedStop, Variant
from circumnav._search.visits import mask_of

_MOST_SEARCHES = 256
FEWER_SUBSETS = "fewer stops, or name some in " + option("keep")
_MOST_OWN_SEARCHES = 500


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

        It may not: it may come home too late, or fly a straight line to a stop that it leaves out.
        Then every subset of that row gets a lower bound, and is searched alone if need be.
        """
        rows = self._not_surely_late(rows)
        shared = self._shared.best_of_each(rows)
        best = [self._if_it_suits(chosen) if chosen else None for chosen in shared]
        doubtful = [number for number, chosen in enumerate(shared) if chosen and not best[number]]
        singles = [[subset] for number in doubtful for subset in rows[number]]
        bounds = iter(self._shared.best_of_each(singles))
        for done, number in enumerate(doubtful):
            own_bounds = [next(bounds) for _ in rows[number]]
            with holding("Comparing", done, len(doubtful)):
                best[number] = self._best_that_suits(filter(None, own_bounds))
        return best

    def _if_it_suits(self, shared: Chosen) -> Chosen | None:
        """The subset's own trip, if that is as good as its trip on the shared flights."""
        if not self.planner_of(shared.subset).can_fly(shared.answer.walk):
            return None
        answer = self._own_answer(shared)
        return Chosen(shared.subset, answer) if answer else None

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
            answer = self._own_answer(bound)
            if answer and (best is None or answer.totals < best.answer.totals):
                best = Chosen(bound.subset, answer)
        return best

    def _own_answer(self, shared: Chosen) -> Answer[Walk] | None:
        """What the request with only this subset gives, starting from its shared answer."""
        planner, answer = self.planner_of(shared.subset), shared.answer
        if not planner.can_fly(answer.walk):
            self._count_own_search()
            (answers,) = planner.best_of_each(planner.problem, [AS_ASKED])
            if not answers:
                return None
            answer = answers[0]
        # Estimates are often the same both ways round, and only one way may be home in time.
        if self._allowed.days < NO_LIMIT and planner.located.contents.fares:
            self._count_own_search()
            answer = answer._replace(walk=planner.walk or answer.walk)
        return None if planner.lateness(answer.walk) else answer

    def _count_own_search(self) -> None:
        self._own_searches += 1
        if self._own_searches > _MOST_OWN_SEARCHES:
            limit = f"over {_MOST_OWN_SEARCHES:,} sets of these stops need a search of their own"
            raise too_large(limit, FEWER_SUBSETS)

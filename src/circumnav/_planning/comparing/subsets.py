"""The best trips that make only some of the stops, each as its own request would give it."""

from collections.abc import Iterator, Sequence
from typing import Any

from circumnav._model.walk import Walk
from circumnav._planning.comparing.sharing import FEWER_SUBSETS, Chosen, SharedSearch, positions_in
from circumnav._planning.laying_dates import TimeAllowed
from circumnav._planning.planner import Planner
from circumnav._progress import holding
from circumnav._search.limits import NO_LIMIT, too_large
from circumnav._search.problem import AS_ASKED, Answer

_MOST_OWN_SEARCHES = 500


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

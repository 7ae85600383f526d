"""The best trips that make only some of the stops.

A *subset* is a mask of positions in the request's list. To an engine, a stop that is left out is
one that the trip starts with, so one table of bounds serves every subset.
"""

from collections.abc import Collection, Hashable, Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from circumnav._messages import option
from circumnav._model.walk import Walk
from circumnav._progress import holding
from circumnav._search.comparing.time_allowed import TimeAllowed
from circumnav._search.gateways import share_a_gateway
from circumnav._search.limits import NO_LIMIT, too_large
from circumnav._search.locating import MAX_UNORDERED_STOPS
from circumnav._search.planner import Planner
from circumnav._search.variants import AS_WISHED, Answer, Variant

_MOST_SHARED_SEARCHES = 256
_MOST_OWN_SEARCHES = 500
_ADVICE = "fewer stops, or name some in " + option("keep")


class Chosen(NamedTuple):
    subset: int
    answer: Answer[Walk]


class Subsets:
    """Finds the best trip for each of several rows. A row is a choice of subsets of one size."""

    def __init__(self, planner: Planner[Any]) -> None:
        self._planner = planner
        self._tangled = _tangled_places(planner)
        self._allowed = TimeAllowed(planner.located.contents, planner.wish)
        self._own_searches = 0

    def planner_of(self, subset: int) -> Planner[Any]:
        return self._planner.with_stops(positions_in(subset))

    def best_of_each(self, rows: Sequence[Sequence[int]]) -> list[Chosen | None]:
        """A row's best trip on the shared flights is its best, if it suits its own subset.

        It may not: it may come home too late, or fly a straight line to a stop that it leaves out.
        Then every subset of that row gets a lower bound, and is searched alone if need be.
        """
        rows = self._not_surely_late(rows)
        best = self._shared(rows)
        doubtful = [number for number, one in enumerate(best) if one and not self._suits(one)]
        bounds = iter(self._shared([[one] for number in doubtful for one in rows[number]]))
        for done, number in enumerate(doubtful):
            own_bounds = [next(bounds) for _ in rows[number]]
            with holding("Comparing", done, len(doubtful)):
                best[number] = self._best_that_suits(filter(None, own_bounds))
        return best

    def _shared(self, rows: Sequence[Sequence[int]]) -> list[Chosen | None]:
        """Each row's best on the flights of the whole request, with no regard to laid dates."""
        groups: dict[Hashable, dict[int, list[int]]] = {}
        for number, row in enumerate(rows):
            for subset in row:
                groups.setdefault(self._kind_of(subset), {}).setdefault(number, []).append(subset)
        if len(groups) > _MOST_SHARED_SEARCHES:
            limit = (
                f"these stops need {len(groups):,} searches, and may have {_MOST_SHARED_SEARCHES}"
            )
            raise too_large(limit, _ADVICE)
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
        if not (self._tangled and self._planner.wish.in_order):
            return subset & self._tangled
        marks = (at if self._is_tangled(at) else None for at in positions_in(subset))
        return tuple(mark for mark, _ in groupby(marks))

    def _searched_together(self, group: dict[int, list[int]]) -> Iterator[tuple[int, Chosen]]:
        """Takes some subsets of one kind, by their row's number. Yields the rows with a trip."""
        whole = 0
        for subsets in group.values():
            for subset in subsets:
                whole |= subset
        planner, positions = self.planner_of(whole), positions_in(whole)
        # For each of the wish's stops, the first of its places in the request's list.
        places = [1 << positions[stop.places[0]] for stop in planner.wish.stops]

        def left_out(subset: int) -> int:
            return sum(1 << stop for stop, place in enumerate(places) if not subset & place)

        variants = [Variant(tuple(map(left_out, subsets))) for subsets in group.values()]
        found = planner.best_of_each(planner.wish, variants)
        for number, answers in zip(group, found, strict=True):
            if answers:
                made = sum(places[stop] for stop in answers[0].order)
                yield number, Chosen(made | whole & self._tangled, answers[0])

    def _suits(self, chosen: Chosen) -> bool:
        planner = self.planner_of(chosen.subset)
        return planner.can_fly(chosen.answer.walk) and self._own_answer(chosen) is not None

    def _not_surely_late(self, rows: Sequence[Sequence[int]]) -> Sequence[Sequence[int]]:
        planner, allowed = self._planner, self._allowed
        if allowed.days == NO_LIMIT:
            return rows
        _, stops = planner.located.places(as_typed=planner.wish.in_order)
        # A tangled place may only repeat another, and then has no stay of its own.
        needs = [allowed.needed_by(stop, not self._is_tangled(at)) for at, stop in enumerate(stops)]

        def may_fit(subset: int) -> bool:
            return sum(needs[position] for position in positions_in(subset)) <= allowed.days

        return [list(filter(may_fit, row)) for row in rows]

    def _is_tangled(self, position: int) -> bool:
        return self._tangled >> position & 1 == 1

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
            (answers,) = planner.best_of_each(planner.wish, [AS_WISHED])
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
            raise too_large(limit, _ADVICE)


def positions_in(subset: int) -> list[int]:
    return [position for position in range(subset.bit_length()) if subset >> position & 1]


def subset_of(positions: Collection[int]) -> int:
    return sum(1 << position for position in positions)


def _tangled_places(planner: Planner[Any]) -> int:
    """The subset of the places that do not simply become one stop each, whatever the others are.

    Such a place is at home, repeats another, shares its gateway or has no flights. Of more places
    than an engine can leave out, all count as tangled.
    """
    home, stops = planner.located.places(as_typed=planner.wish.in_order)
    if len(stops) > MAX_UNORDERED_STOPS:
        return subset_of(range(len(stops)))
    tangled = []
    for position, stop in enumerate(stops):
        others = [home, *stops[:position], *stops[position + 1 :]]
        if not stop.passages or any(
            stop.passages == other.passages or share_a_gateway(stop, other) for other in others
        ):
            tangled.append(position)
    return subset_of(tangled)

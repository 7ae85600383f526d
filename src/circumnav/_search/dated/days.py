"""The cheapest dated trip. A limit on its days makes each day of leaving a search of its own."""

from collections.abc import Sequence
from typing import NamedTuple

from circumnav._model.walk import DatedWalk
from circumnav._search.dated.exits import Exit, days_of_leaving, exits_of, window_of
from circumnav._search.dated.prices import climb
from circumnav._search.dated.solver import Solver
from circumnav._search.limits import NO_LIMIT, Budget
from circumnav._search.relaxations import Relaxation
from circumnav._search.wish import Wish

# The solver relaxes the cap on flights too, by putting a price on them.
_RELAXATIONS: tuple[Relaxation, ...] = (("max_days",),)
# Finding a price for days fills the bounds about this many times, over all the days.
_FILLS_TO_PRICE_DAYS = 3
_FIRST_DAY_PRICE = 4  # It is this part of what a day of the cheapest trip costs.


class _Case(NamedTuple):
    """The trips that leave by one exit on some days."""

    bound: int  # None of them is cheaper.
    days: Sequence[int]
    exit: Exit


class DatedEngine:
    """With `takes_any`, it returns the first walk that it finds, which may not be the cheapest."""

    def __init__(self, solver: Solver, takes_any: bool) -> None:
        self._solver, self._timeline, self._takes_any = solver, solver.timeline, takes_any
        self.flight_count = len(self._timeline.flights.ids)
        self._of_any_length: DatedWalk | None = None  # What the relaxation found.

    def relaxations(self, wish: Wish) -> Sequence[Relaxation]:
        # If the stays alone need more days, nearly every window is empty and none needs sparing.
        return _RELAXATIONS if _spare_days(wish) >= 0 else ()

    def fitted(self, walk: DatedWalk, wish: Wish) -> DatedWalk | None:
        return walk if wish.max_days is None or walk.days <= wish.max_days else None

    def search(self, wish: Wish, budget: Budget) -> DatedWalk | None:
        best = None
        for case in sorted(self._cases(wish)):
            limit = NO_LIMIT if best is None else best.cost
            if case.bound > limit or (best and self._is_good_enough(best)):
                break
            window = window_of(self._timeline, wish, case.exit, case.days)
            walk = self._solver.cheapest(window, wish.cap, limit, budget)
            if walk and (best is None or _totals(walk) < _totals(best)):
                best = walk
        if wish.max_days is None:
            self._of_any_length = best
        return best

    def _is_good_enough(self, walk: DatedWalk) -> bool:
        unbeatable = self._of_any_length
        return self._takes_any or (unbeatable is not None and _totals(walk) == _totals(unbeatable))

    def _cases(self, wish: Wish) -> list[_Case]:
        cases = []
        for exit in exits_of(self._timeline, wish):
            days = days_of_leaving(self._timeline, wish, exit.cities)
            if wish.max_days is not None:
                bounds = self._bounds_by_day(wish, exit, days)
                cases += [_Case(bound, [day], exit) for day, bound in bounds.items()]
            elif days:
                cases.append(_Case(0, days, exit))
        return cases

    def _bounds_by_day(self, wish: Wish, exit: Exit, days: Sequence[int]) -> dict[int, int]:
        """Put a price on days, if that is quicker than searching every one of them."""
        bounds = dict.fromkeys(days, 0)
        relaxed, spare_days = self._of_any_length, _spare_days(wish)
        if relaxed is None or not days or self._takes_any:
            return bounds
        # The work in a window grows with its days, less those that the stays take.
        if len(days) * spare_days <= _FILLS_TO_PRICE_DAYS * (days[-1] - days[0] + spare_days):
            return bounds
        window = window_of(self._timeline, wish, exit, days)
        if not window.starts:
            return {}

        def raise_bounds(day_price: int) -> int:
            found = self._solver.bounds_by_day(window, wish, day_price)
            for day in days:
                bounds[day] = max(bounds[day], found.get(day, NO_LIMIT))
            return min(found.values(), default=NO_LIMIT)

        climb(raise_bounds, 1 + relaxed.cost // (_FIRST_DAY_PRICE * max(1, relaxed.days)))
        return {day: bound for day, bound in bounds.items() if bound < NO_LIMIT}


def _spare_days(wish: Wish) -> int:
    """The days allowed, less the nights that the stays need."""
    if wish.max_days is None:
        return NO_LIMIT
    return wish.max_days - wish.least_nights


def _totals(walk: DatedWalk) -> tuple[int, int]:
    return walk.cost, walk.flights

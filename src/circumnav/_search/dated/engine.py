"""The cheapest dated trip. A limit on its days makes each day of leaving a search of its own."""

from collections.abc import Sequence
from typing import NamedTuple

from circumnav._model.walk import DatedWalk
from circumnav._search.dated.solver import Solver
from circumnav._search.dated.timeline.exits import Exit, days_of_leaving, exits_of, window_of
from circumnav._search.limits import NO_LIMIT, Budget
from circumnav._search.relaxations import Relaxation
from circumnav._search.wish import Wish

# The solver relaxes the cap on flights too, by putting a price on them.
_RELAXATIONS: tuple[Relaxation, ...] = (("max_days",),)
# A price on days gives every day of leaving a lower bound, and different prices suit different
# days. So while many are left, it tries the likely price, then a higher and then a lower one.
_DAY_PRICE_PERCENTS = (100, 250, 40)


class _Case(NamedTuple):
    """The trips that leave by one exit on some days."""

    bound: int  # None of them is cheaper.
    days: Sequence[int]
    exit: Exit


class DatedEngine:
    """Splits the trips into cases, and gives each case's window to the solver.

    With `takes_any` it returns the first walk that it finds, which may not be the cheapest.
    """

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
        """Branch and bound: solve the case with the lowest bound, and drop those it rules out."""
        cases = self._cases(wish)
        percents = list(_DAY_PRICE_PERCENTS)
        best = None
        while cases:
            case = cases.pop()
            limit = NO_LIMIT if best is None else best.cost
            if case.bound > limit:
                break
            window = window_of(self._timeline, wish, case.exit, case.days)
            walk = self._solver.cheapest(window, wish.cap, limit, budget)
            if walk and (best is None or _totals(walk) < _totals(best)):
                best = walk
                if self._is_good_enough(best):
                    break
            if best and percents and (price := self._likely_day_price(wish, best, cases)):
                cases = self._bounded(wish, cases, price * percents.pop(0) // 100, best.cost)
        if wish.max_days is None:
            self._of_any_length = best
        return best

    def _cases(self, wish: Wish) -> list[_Case]:
        """The one to solve first stands last."""
        cases = []
        for exit in exits_of(self._timeline, wish):
            days = days_of_leaving(self._timeline, wish, exit.cities)
            if wish.max_days is not None:
                cases += [_Case(0, [day], exit) for day in days]
            elif days:
                cases.append(_Case(0, days, exit))
        return cases[::-1]

    def _is_good_enough(self, walk: DatedWalk) -> bool:
        unbeatable = self._of_any_length
        return self._takes_any or (unbeatable is not None and _totals(walk) == _totals(unbeatable))

    def _likely_day_price(self, wish: Wish, best: DatedWalk, cases: list[_Case]) -> int | None:
        """Guess a price for a day: what the trip of any length saves for each day over the limit.

        Return None if too few cases are left for pricing to repay its time.
        """
        relaxed = self._of_any_length
        if relaxed is None or wish.max_days is None:
            return None
        # A window's work grows with its spare days. Pricing fills one window for all the cases,
        # which is worth it only if their own windows would take twice as long.
        days = [case.days[0] for case in cases if case.bound <= best.cost]
        spare_days = _spare_days(wish)
        if not days or len(days) * spare_days < 2 * (max(days) - min(days) + spare_days):
            return None
        saving = (best.cost - relaxed.cost) // (relaxed.days - wish.max_days)
        # A poor first case overstates that, so allow at most a quarter of what a day costs.
        return 1 + min(saving, relaxed.cost // (4 * relaxed.days))

    def _bounded(self, wish: Wish, cases: list[_Case], day_price: int, limit: int) -> list[_Case]:
        """Raise the cases' bounds with this price on days, and keep those within the limit."""
        raised = []
        for exit in {case.exit for case in cases}:
            alike = [case for case in cases if case.exit == exit and case.bound <= limit]
            if alike:
                days = sorted(case.days[0] for case in alike)
                window = window_of(self._timeline, wish, exit, days)
                bounds = self._solver.bounds_by_day(window, wish, day_price)
                for case in alike:
                    bound = max(case.bound, bounds.get(case.days[0], NO_LIMIT))
                    raised.append(case._replace(bound=bound))
        return sorted((case for case in raised if case.bound <= limit), reverse=True)


def _spare_days(wish: Wish) -> int:
    """The days allowed, less the nights that the stays need."""
    if wish.max_days is None:
        return NO_LIMIT
    return wish.max_days - wish.least_nights


def _totals(walk: DatedWalk) -> tuple[int, int]:
    return walk.cost, walk.flights

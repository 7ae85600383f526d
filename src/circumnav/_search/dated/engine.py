"""The cheapest dated trips. A limit on their days makes each day of leaving a search of its own."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from circumnav._model.walk import DatedWalk
from circumnav._progress import holding
from circumnav._search.dated.outset import Outset
from circumnav._search.dated.podium import Podium, Question, totals_of
from circumnav._search.dated.solver import Solver, Terms
from circumnav._search.dated.timeline.exits import Exit, days_of_leaving, exits_of, window_of
from circumnav._search.dated.timeline.window import Window
from circumnav._search.limits import NO_LIMIT, Budget
from circumnav._search.relaxations import Relaxation
from circumnav._search.wish import Wish

# The solver relaxes the cap on flights too, by putting a price on them.
_RELAXATIONS: tuple[Relaxation, ...] = (("max_days",),)
# A price on days gives every day of leaving a lower bound, and different prices suit different
# days. So while many are left, it tries the likely price, then a higher and then a lower one.
_DAY_PRICE_PERCENTS = (100, 250, 40)

Walks = list[list[DatedWalk]]  # For each question, the best first.


class _Case(NamedTuple):
    """The trips that leave by one exit on some days."""

    days: Sequence[int]
    exit: Exit
    bounds: dict[int, int]  # For each question that may use them, by number: none is cheaper.


class DatedEngine:
    """Splits the trips into cases, and has the solver answer every question in each case's window.

    With `takes_any` it keeps the first walks that it finds, which may not be the cheapest.
    """

    def __init__(self, solver: Solver, questions: Sequence[Question], takes_any: bool) -> None:
        self._solver, self._timeline, self._takes_any = solver, solver.timeline, takes_any
        self._questions = questions
        numbers = self._timeline.stop_sets.numbers
        self._sets = [[numbers[mask] for mask in one.variant.left_out] for one in questions]
        self.flight_count = len(self._timeline.flights.ids)
        self._podiums: list[Podium] = []
        self._of_any_length: Walks | None = None  # What the relaxation found.

    def relaxations(self, wish: Wish) -> Sequence[Relaxation]:
        # If the stays alone need more days, nearly every window is empty and none needs sparing.
        has_time = any(self._spare_days(wish, number) >= 0 for number in range(len(self._sets)))
        return _RELAXATIONS if has_time else ()

    def fitted(self, walks: Walks, wish: Wish) -> Walks | None:
        return walks if all(_is_in_time(walk, wish) for some in walks for walk in some) else None

    def search(self, wish: Wish, budget: Budget) -> Walks | None:
        """Branch and bound: solve the case with the lowest bound, and drop those it rules out."""
        self._podiums = [Podium(question.variant.orders) for question in self._questions]
        for podium, walks in zip(self._podiums, self._of_any_length or (), strict=False):
            for walk in walks:
                if _is_in_time(walk, wish):
                    podium.offer(walk)
        cases = self._cases(wish)
        percents, total = list(_DAY_PRICE_PERCENTS), len(cases)
        is_comparing = len(self._questions) > 1
        while cases:
            case = cases.pop()
            if not (numbers := self._still_open(case)):
                continue
            with holding("Comparing", total - len(cases) - 1, total if is_comparing else 0):
                self._solve(wish, case, numbers, budget)
                if percents and (price := self._likely_day_price(wish, numbers, cases)):
                    cases = self._bounded(wish, cases, price * percents.pop(0) // 100)
        found = [podium.walks for podium in self._podiums]
        if wish.max_days is None:
            self._of_any_length = found
        return found if any(found) else None

    def bounds_on_flights(self, wish: Wish) -> list[int]:
        """For each question, a lower bound on a trip's flights, or NO_LIMIT if it has no trip."""
        bounds = [NO_LIMIT for _ in self._questions]
        for exit in exits_of(self._timeline, wish):
            if days := days_of_leaving(self._timeline, wish, exit.cities):
                window = self._window(wish, exit, days, range(len(bounds)))
                for number, bound in enumerate(bounds):
                    flights = self._solver.fewest_flights(self._outset(window, number))
                    bounds[number] = min(bound, flights)
        return bounds

    def _cases(self, wish: Wish) -> list[_Case]:
        """The one to solve first stands last."""
        by_day: dict[int | None, list[int]] = {}
        for number, (variant, cap) in enumerate(self._questions):
            # Each stop needs a landing of its own, and so does home.
            if cap > len(wish.stops) - variant.stops_left_out:
                by_day.setdefault(variant.day, []).append(number)

        def case_of(days: Sequence[int], exit: Exit) -> _Case:
            numbers = (number for day in (None, *days) for number in by_day.get(day, ()))
            return _Case(days, exit, dict.fromkeys(numbers, 0))

        cases = []
        for exit in exits_of(self._timeline, wish):
            days = days_of_leaving(self._timeline, wish, exit.cities)
            if wish.max_days is not None:
                cases += [case_of([day], exit) for day in days]
            elif days:
                cases.append(case_of(days, exit))
        return cases[::-1]

    def _still_open(self, case: _Case) -> list[int]:
        """The questions to which the case may have a better answer."""
        return [
            number
            for number, bound in case.bounds.items()
            if bound <= self._podiums[number].limit and not self._is_settled(number)
        ]

    def _is_settled(self, number: int) -> bool:
        walks = self._podiums[number].walks
        if self._takes_any and self._podiums[number].is_full:
            return True
        if self._of_any_length is None:
            return False
        return [*map(totals_of, walks)] == [*map(totals_of, self._of_any_length[number])]

    def _solve(self, wish: Wish, case: _Case, numbers: Sequence[int], budget: Budget) -> None:
        """Offer each of these questions' podiums the best walks of the case."""
        window = None
        for position, number in enumerate(numbers):
            # If the table must be filled again, the questions that are left may need less of it.
            if window is None or not self._solver.is_ready_for(self._outset(window, number)):
                window = self._window(wish, case.exit, case.days, numbers[position:])
            outset, podium = self._outset(window, number), self._podiums[number]
            variant, cap = self._questions[number]
            with holding("Comparing", position, len(numbers)):
                terms = Terms(cap, podium.limit, variant.orders)
                for walk in self._solver.cheapest(outset, terms, budget):
                    podium.offer(walk)

    def _window(
        self, wish: Wish, exit: Exit, days: Sequence[int], numbers: Sequence[int]
    ) -> Window:
        """The smallest that holds the trips of these questions, among those on these days."""
        asked = [self._questions[number].variant.day for number in numbers]
        if None not in asked:
            days = sorted(filter(None, asked))
        sets = {made for number in numbers for made in self._sets[number]}
        return window_of(self._timeline, wish, exit, days, sets)

    def _outset(self, window: Window, number: int) -> Outset:
        variant = self._questions[number].variant
        days = self._timeline.days
        nodes = [node for node in window.starts if variant.day in (None, days[node])]
        return Outset(window, nodes, self._sets[number])

    def _likely_day_price(
        self, wish: Wish, numbers: Sequence[int], cases: Sequence[_Case]
    ) -> int | None:
        """Guess a price for a day: what a trip of any length saves for each day over the limit.

        Return None if too few cases are left for pricing to repay its time.
        """
        for number, relaxed in self._too_long(wish, numbers):
            limit, spare_days = self._podiums[number].limit, self._spare_days(wish, number)
            if limit == NO_LIMIT or self._is_settled(number):
                continue
            # A window's work grows with its spare days. Pricing fills one window for all the cases,
            # which is worth it only if their own windows would take twice as long.
            days = [case.days[0] for case in cases if case.bounds.get(number, NO_LIMIT) <= limit]
            if days and len(days) * spare_days >= 2 * (max(days) - min(days) + spare_days):
                assert wish.max_days is not None
                saving = (limit - relaxed.cost) // (relaxed.days - wish.max_days)
                # A poor first case overstates that, so allow at most a quarter of what a day costs.
                return 1 + min(saving, relaxed.cost // (4 * relaxed.days))
        return None

    def _too_long(self, wish: Wish, numbers: Sequence[int]) -> Iterator[tuple[int, DatedWalk]]:
        """These questions, each with its best walk of any length that takes too many days."""
        if self._of_any_length is not None:
            for number in numbers:
                walks = [one for one in self._of_any_length[number] if not _is_in_time(one, wish)]
                if walks:
                    yield number, walks[0]

    def _bounded(self, wish: Wish, cases: Sequence[_Case], day_price: int) -> list[_Case]:
        """Raise the cases' bounds with this price on days, and keep those that are still open."""
        assert wish.max_days is not None
        cases = [case for case in cases if self._still_open(case)]
        for exit in dict.fromkeys(case.exit for case in cases):
            alike = [case for case in cases if case.exit == exit]
            numbers = sorted({number for case in alike for number in self._still_open(case)})
            window = self._window(wish, exit, sorted(case.days[0] for case in alike), numbers)
            outsets = [(self._outset(window, n), self._questions[n].cap) for n in numbers]
            by_day = self._solver.bounds_by_day(outsets, wish.max_days, day_price)
            for number, bounds in zip(numbers, by_day, strict=True):
                for case in alike:
                    if number in case.bounds:
                        raised = bounds.get(case.days[0], NO_LIMIT + 1)
                        case.bounds[number] = max(case.bounds[number], raised)
        return sorted(filter(self._still_open, cases), key=self._urgency, reverse=True)

    def _urgency(self, case: _Case) -> tuple[int, Sequence[int], Exit]:
        """The lowest is for the case whose bound is furthest below some question's limit."""
        gaps = (case.bounds[n] - self._podiums[n].limit for n in self._still_open(case))
        return min(gaps), case.days, case.exit

    def _spare_days(self, wish: Wish, number: int) -> int:
        """The days allowed, less the nights that a question's stays need."""
        if wish.max_days is None:
            return NO_LIMIT
        left_out = max(self._timeline.stop_sets.nights[made] for made in self._sets[number])
        return wish.max_days - wish.least_nights + left_out


def _is_in_time(walk: DatedWalk, wish: Wish) -> bool:
    return wish.max_days is None or walk.days <= wish.max_days

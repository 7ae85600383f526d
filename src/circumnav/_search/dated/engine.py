"""The cheapest dated trips for several questions at once, by branch and bound over cases."""

from collections.abc import Sequence

from circumnav._model.walk import DatedWalk
from circumnav._progress import holding
from circumnav._search.dated.cases.case import Case, cases_of
from circumnav._search.dated.cases.day_prices import bounded, likely_day_price
from circumnav._search.dated.cases.question import Question, is_in_time
from circumnav._search.dated.solver import Solver, Terms
from circumnav._search.limits import NO_LIMIT, Budget
from circumnav._search.relaxations import Relaxation
from circumnav._search.wish import Wish

# The solver relaxes the cap on flights too, by putting a price on them.
_RELAXATIONS: tuple[Relaxation, ...] = (("max_days",),)
# A price on days gives every day of leaving a lower bound, and different prices suit different
# days. So while many are left, it tries the likely price, then a higher and then a lower one.
_DAY_PRICE_PERCENTS = (100, 250, 40)

Walks = list[list[DatedWalk]]  # For each question, the best first.


class DatedEngine:
    """Gives each case's window to the solver, which answers every open question in it."""

    def __init__(self, solver: Solver, questions: Sequence[Question]) -> None:
        self._solver, self._timeline, self._questions = solver, solver.timeline, questions
        self.flight_count = len(self._timeline.flights.ids)

    def relaxations(self, wish: Wish) -> Sequence[Relaxation]:
        # If the stays alone need more days, nearly every window is empty and none needs sparing.
        has_time = any(question.spare_days(wish) >= 0 for question in self._questions)
        return _RELAXATIONS if has_time else ()

    def fitted(self, walks: Walks, wish: Wish) -> Walks | None:
        return walks if all(is_in_time(walk, wish) for some in walks for walk in some) else None

    def search(self, wish: Wish, budget: Budget) -> Walks | None:
        """Solve the case with the lowest bound, and drop those that it rules out."""
        questions = self._questions
        for question in questions:
            question.begin(wish)
        cases = cases_of(self._timeline, wish, questions, by_day=wish.max_days is not None)[::-1]
        percents = list(_DAY_PRICE_PERCENTS)
        steps = len(cases) if len(questions) > 1 else 1  # One question reports its own stages.
        while cases:
            case = cases.pop()
            with holding("Comparing", steps - len(cases) - 1, steps):
                asked = self._solve(wish, case, budget)
                prices = (likely_day_price(question, wish, cases) for question in asked)
                if percents and (price := next(filter(None, prices), None)):
                    cases = bounded(self._solver, wish, cases, price * percents.pop(0) // 100)
        if wish.max_days is None:
            for question in questions:
                question.of_any_length = question.walks
        found = [question.walks for question in questions]
        return found if any(found) else None

    def bounds_on_flights(self, wish: Wish) -> list[int]:
        """For each question, a lower bound on a trip's flights, or NO_LIMIT if it has no trip."""
        bounds = dict.fromkeys(self._questions, NO_LIMIT)
        for case in cases_of(self._timeline, wish, self._questions, by_day=False):
            window = case.window(self._timeline, wish, case.bounds)
            for question in case.bounds:
                flights = self._solver.fewest_flights(question.outset_in(window))
                bounds[question] = min(bounds[question], flights)
        return list(bounds.values())

    def _solve(self, wish: Wish, case: Case, budget: Budget) -> list[Question]:
        """Offer the case's best walks to each of its open questions, and return those."""
        questions, outset = case.open_questions(), None
        for done, question in enumerate(questions):
            if outset is not None:
                outset = question.outset_in(outset.window)
            # If the table must be filled again, the questions that are left may need less of it.
            if outset is None or not self._solver.is_ready_for(outset):
                outset = question.outset_in(case.window(self._timeline, wish, questions[done:]))
            terms = Terms(question.cap, question.limit, question.variant.orders)
            with holding("Comparing", done, len(questions)):
                question.offer(self._solver.cheapest(outset, terms, budget))
        return questions

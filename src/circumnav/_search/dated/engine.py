"""The cheapest dated trips for several questions at once, by branch and bound over branches."""

from collections.abc import Sequence

from circumnav._model.walk import DatedWalk
from circumnav._progress import holding
from circumnav._search.dated.branches import (
    Branch,
    Question,
    bounded,
    branches_of,
    is_in_time,
    likely_day_price,
)
from circumnav._search.dated.solver import Solver, Terms
from circumnav._search.limits import NO_LIMIT, Budget
from circumnav._search.problem import Problem
from circumnav._search.relaxations import Relaxation

# The solver relaxes the cap on flights too, by putting a price on them.
_RELAXATIONS: tuple[Relaxation, ...] = (("max_days",),)
# A price on days gives every day of leaving a lower bound, and different prices suit different
# days. So while many are left, it tries the likely price, then a higher and then a lower one.
_DAY_PRICE_PERCENTS = (100, 250, 40)

Walks = list[list[DatedWalk]]  # For each question, the best first.


class DatedEngine:
    """Gives each branch's window to the solver, which answers every open question in it."""

    def __init__(self, solver: Solver, questions: Sequence[Question]) -> None:
        self._solver, self._timeline, self._questions = solver, solver.timeline, questions
        self.flight_count = len(self._timeline.flights.ids)

    def relaxations(self, problem: Problem) -> Sequence[Relaxation]:
        # If the stays alone need more days, nearly every window is empty and none needs sparing.
        has_time = any(question.spare_days(problem) >= 0 for question in self._questions)
        return _RELAXATIONS if has_time else ()

    def fitted(self, walks: Walks, problem: Problem) -> Walks | None:
        return walks if all(is_in_time(walk, problem) for some in walks for walk in some) else None

    def search(self, problem: Problem, budget: Budget) -> Walks | None:
        """Solve the branch with the lowest bound, and drop those that it rules out."""
        questions = self._questions
        for question in questions:
            question.begin(problem)
        branches = branches_of(
            self._timeline, problem, questions, by_day=problem.max_days is not None
        )[::-1]
        percents = list(_DAY_PRICE_PERCENTS)
        steps = len(branches) if len(questions) > 1 else 1  # One question reports its own stages.
        while branches:
            branch = branches.pop()
            with holding("Comparing", steps - len(branches) - 1, steps):
                asked = self._solve(problem, branch, budget)
                prices = (likely_day_price(question, problem, branches) for question in asked)
                if percents and (price := next(filter(None, prices), None)):
                    branches = bounded(
                        self._solver, problem, branches, price * percents.pop(0) // 100
                    )
        if problem.max_days is None:
            for question in questions:
                question.of_any_length = question.walks
        found = [question.walks for question in questions]
        return found if any(found) else None

    def bounds_on_flights(self, problem: Problem) -> list[int]:
        """For each question, a lower bound on a trip's flights, or NO_LIMIT if it has no trip."""
        bounds = dict.fromkeys(self._questions, NO_LIMIT)
        for branch in branches_of(self._timeline, problem, self._questions, by_day=False):
            window = branch.window(self._timeline, problem, branch.bounds)
            for question in branch.bounds:
                flights = self._solver.fewest_flights(question.starts_in(window))
                bounds[question] = min(bounds[question], flights)
        return list(bounds.values())

    def _solve(self, problem: Problem, branch: Branch, budget: Budget) -> list[Question]:
        """Offer the branch's best walks to each of its open questions, and return those."""
        questions, starts = branch.open_questions(), None
        for done, question in enumerate(questions):
            if starts is not None:
                starts = question.starts_in(starts.window)
            # If the table must be filled again, the questions that are left may need less of it.
            if starts is None or not self._solver.is_ready_for(starts):
                starts = question.starts_in(
                    branch.window(self._timeline, problem, questions[done:])
                )
            terms = Terms(question.cap, question.limit, question.variant.orders)
            with holding("Comparing", done, len(questions)):
                question.offer(self._solver.cheapest(starts, terms, budget))
        return questions

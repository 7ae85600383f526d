"""The best trips on dated flights, for several questions at once, by branch and bound."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from circumnav._globe.clocks import Span
from circumnav._model.contents import Contents
from circumnav._model.walk import DatedWalk
from circumnav._progress import holding
from circumnav._search.dated.branches import (
    Branch,
    Question,
    bounded,
    branches_of,
    is_in_time,
    likely_day_price,
    order_of,
)
from circumnav._search.dated.solver import Solver, Terms
from circumnav._search.dated.timeline.exits import days_of_leaving
from circumnav._search.dated.timeline.graph import Timeline
from circumnav._search.limits import NO_LIMIT, Budget
from circumnav._search.problem import AS_ASKED, Answer, Problem, Variant
from circumnav._search.relaxations import Relaxation, loosest_first
from circumnav._search.usable import Usable

# The solver relaxes the cap on flights too, by putting a price on them.
_RELAXATIONS: tuple[Relaxation, ...] = (("max_days", "length"),)
# A price on days gives every day of leaving a lower bound, and different prices suit different
# days. So while many are left, it tries the likely price, then a higher and then a lower one.
_DAY_PRICE_PERCENTS = (100, 250, 40)

Walks = list[list[DatedWalk]]  # For each question, the best first.


class DatedSearch:
    """Solves any problem on some flights. It keeps the last timeline, to serve the next too."""

    def __init__(self, contents: Contents[Any], usable: Usable) -> None:
        self._contents, self._usable = contents, usable
        self._last: tuple[object, Solver] | None = None

    def best(self, problem: Problem) -> DatedWalk | None:
        (answers,) = self.best_of_each(problem, [AS_ASKED])
        return answers[0].walk if answers else None

    def best_of_each(
        self, problem: Problem, variants: Sequence[Variant]
    ) -> list[list[Answer[DatedWalk]]]:
        """The answers of each variant, the best first."""
        if days := [variant.day for variant in variants if variant.day is not None]:
            # Flights with no date then go for long enough after the last of these.
            problem = replace(problem, depart=Span(min(days), max(days)))
        objective = self._contents.objective
        solver = self._solver(problem, variants)
        if objective.flights_first:
            found = _with_fewest_flights(solver, problem, variants, takes_any=False)
        else:
            asked = [(variant, problem.cap) for variant in variants]
            found = _cheapest(solver, problem, asked, takes_any=False)
        return [
            [Answer(objective.ranked(walk.cost, walk.flights), walk.order, walk) for walk in walks]
            for walks in found
        ]

    def any_walk(self, problem: Problem) -> DatedWalk | None:
        asked = [(AS_ASKED, problem.cap)]
        (walks,) = _cheapest(self._solver(problem), problem, asked, takes_any=True)
        return walks[0] if walks else None

    def fewest_flights(self, problem: Problem) -> int | None:
        problem = problem.without("max_flights")
        (walks,) = _with_fewest_flights(self._solver(problem), problem, [AS_ASKED], takes_any=True)
        return walks[0].flights if walks else None

    def timeline(self, problem: Problem) -> Timeline:
        return self._solver(problem).timeline

    def days_of_leaving(self, problem: Problem) -> list[int]:
        return days_of_leaving(self.timeline(problem), problem, problem.home.departures)

    def _solver(self, problem: Problem, variants: Sequence[Variant] = (AS_ASKED,)) -> Solver:
        """Problems that differ only in these limits share a timeline."""
        assert self._contents.schedule is not None
        shape = problem.without("max_flights", "max_days", "within")
        if not self._contents.schedule.daily:  # Else the dates decide on which days those go.
            shape = shape.without("depart", "return_by", "length")
        left_out = {mask for variant in variants for mask in variant.left_out}
        key = shape, left_out, any(variant.orders > 1 for variant in variants)
        if self._last is None or self._last[0] != key:
            self._last = None  # Free the old one first.
            timeline = Timeline(self._contents, self._usable, problem, variants)
            self._last = key, Solver(timeline, problem)
        return self._last[1]


def _cheapest(
    solver: Solver, problem: Problem, asked: Sequence[tuple[Variant, int]], takes_any: bool
) -> Walks:
    """The cheapest walks of each variant, under a cap of its own."""
    questions = [Question(solver.timeline, variant, cap, takes_any) for variant, cap in asked]
    return loosest_first(_Engine(solver, questions), problem) or [[] for _ in questions]


def _with_fewest_flights(
    solver: Solver, problem: Problem, variants: Sequence[Variant], takes_any: bool
) -> Walks:
    """Raise each variant's cap from its lower bound, until it has its trips."""
    found: Walks = [[] for _ in variants]

    def new_walks(
        asked: dict[int, tuple[Variant, int]], takes_any: bool
    ) -> dict[int, list[DatedWalk]]:
        """For these variants by number, the walks in orders that no lower cap has allowed."""
        answers = _cheapest(solver, problem, list(asked.values()), takes_any)
        known = {number: {order_of(walk) for walk in found[number]} for number in asked}
        return {
            number: [walk for walk in walks if order_of(walk) not in known[number]]
            for number, walks in zip(asked, answers, strict=True)
        }

    questions = [Question(solver.timeline, one, problem.cap, takes_any) for one in variants]
    bounds = _Engine(solver, questions).bounds_on_flights(problem)
    caps = {n: bound for n, bound in enumerate(bounds) if bound < NO_LIMIT and bound <= problem.cap}
    enough = dict.fromkeys(caps, 0)  # A cap that is known to allow one more order.
    while caps:
        capped = {number: (variants[number], cap) for number, cap in caps.items()}
        for number, walks in new_walks(capped, takes_any).items():
            found[number] = (found[number] + walks)[: variants[number].orders]
        lacking = [n for n in caps if len(found[n]) < variants[n].orders and caps[n] < problem.cap]
        # Any trip in one more order shows that a higher cap will help.
        one_more = {
            number: (variants[number]._replace(orders=len(found[number]) + 1), problem.cap)
            for number in lacking
            if enough[number] <= caps[number]
        }
        for number, walks in new_walks(one_more, takes_any=True).items():
            enough[number] = min((walk.flights for walk in walks), default=0)
        caps = {number: caps[number] + 1 for number in lacking if enough[number] > caps[number]}
    return found


class _Engine:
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
        by_day = problem.most_days is not None
        branches = branches_of(self._timeline, problem, questions, by_day)[::-1]
        percents = list(_DAY_PRICE_PERCENTS)
        steps = len(branches) if len(questions) > 1 else 1  # One question reports its own stages.
        while branches:
            branch = branches.pop()
            with holding("Comparing", steps - len(branches) - 1, steps):
                asked = self._solve(problem, branch, budget)
                prices = (likely_day_price(question, problem, branches) for question in asked)
                if percents and (price := next(filter(None, prices), None)):
                    day_price = price * percents.pop(0) // 100
                    branches = bounded(self._solver, problem, branches, day_price)
        if problem.most_days is None:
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
                window = branch.window(self._timeline, problem, questions[done:])
                starts = question.starts_in(window)
            terms = Terms(question.cap, question.limit, question.variant.orders)
            with holding("Comparing", done, len(questions)):
                question.offer(self._solver.cheapest(starts, terms, budget))
        return questions

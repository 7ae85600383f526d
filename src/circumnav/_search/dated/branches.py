"""Split a search into branches, and say which of them each of its questions needs.

A limit on days makes each day of leaving a branch. Lower bounds that put a price on each day then
spare most of them their own search.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from circumnav._model.walk import DatedWalk
from circumnav._search.dated.solver import Solver
from circumnav._search.dated.timeline.exits import (
    Exit,
    StartStates,
    days_of_leaving,
    exits_of,
    window_of,
)
from circumnav._search.dated.timeline.graph import Timeline
from circumnav._search.dated.timeline.window import Window
from circumnav._search.limits import NO_LIMIT
from circumnav._search.problem import Order, Problem, Variant


class Question:
    """Keeps the best walk of each order, for as many of the best orders as the variant wants.

    With `takes_any`, the first walks that are found will do.
    """

    def __init__(self, timeline: Timeline, variant: Variant, cap: int, takes_any: bool) -> None:
        self._timeline, self._takes_any = timeline, takes_any
        self.variant, self.cap = variant, cap
        self.sets = [timeline.stop_sets.numbers[mask] for mask in variant.left_out]
        self.walks: list[DatedWalk] = []  # The best first.
        self.of_any_length: list[DatedWalk] | None = None  # Its walks with no limit on days.

    @property
    def limit(self) -> int:
        """No dearer walk is of use."""
        return self.walks[-1].cost if self._has_enough else NO_LIMIT

    @property
    def is_settled(self) -> bool:
        if self._takes_any and self._has_enough:
            return True
        if self.of_any_length is None:
            return False
        return [*map(_totals, self.walks)] == [*map(_totals, self.of_any_length)]

    def begin(self, problem: Problem) -> None:
        """Start a search, from those walks of any length that are short enough."""
        self.walks = [walk for walk in self.of_any_length or () if is_in_time(walk, problem)]

    def offer(self, walks: list[DatedWalk]) -> None:
        by_order: dict[tuple[Order, int], DatedWalk] = {}
        for walk in sorted(self.walks + walks, key=_totals):
            by_order.setdefault(order_of(walk), walk)
        self.walks = list(by_order.values())[: self.variant.orders]

    def starts_in(self, window: Window) -> StartStates:
        days = self._timeline.days
        nodes = [node for node in window.starts if self.variant.day in (None, days[node])]
        return StartStates(window, nodes, self.sets)

    def spare_days(self, problem: Problem) -> int:
        """The days allowed, less the nights that its stays need."""
        if problem.most_days is None:
            return NO_LIMIT
        left_out = max(self._timeline.stop_sets.nights[made] for made in self.sets)
        return problem.most_days - problem.least_nights + left_out

    @property
    def _has_enough(self) -> bool:
        return len(self.walks) == self.variant.orders


def is_in_time(walk: DatedWalk, problem: Problem) -> bool:
    has_its_length = problem.length in (None, walk.days)
    return has_its_length and (problem.most_days is None or walk.days <= problem.most_days)


def order_of(walk: DatedWalk) -> tuple[Order, int]:
    """Its order of the stops, and its heading."""
    return walk.order, walk.heading


def _totals(walk: DatedWalk) -> tuple[int, int]:
    return walk.cost, walk.flights


class Branch(NamedTuple):
    """The trips that leave by one exit on some days."""

    days: Sequence[int]
    exit: Exit
    bounds: dict[Question, int]  # For each question that may use them: none is cheaper.

    def open_questions(self) -> list[Question]:
        """Those to which it may have a better answer."""
        return [
            question
            for question, bound in self.bounds.items()
            if bound <= question.limit and not question.is_settled
        ]

    def window(
        self, timeline: Timeline, problem: Problem, questions: Collection[Question]
    ) -> Window:
        """The smallest that holds its trips for these questions."""
        asked = [question.variant.day for question in questions]
        days = self.days if None in asked else sorted(filter(None, asked))
        sets = {made for question in questions for made in question.sets}
        return window_of(timeline, problem, self.exit, days, sets)


def branches_of(
    timeline: Timeline, problem: Problem, questions: Sequence[Question], by_day: bool
) -> list[Branch]:
    """One for each exit, or for each exit and day."""
    asking: dict[int | None, list[Question]] = {}  # By the day that they ask about.
    for question in questions:
        # Home needs a landing too.
        if question.cap > min(timeline.stop_sets.landings_left[made] for made in question.sets):
            asking.setdefault(question.variant.day, []).append(question)

    branches = []
    for exit in exits_of(timeline, problem):
        all_days = days_of_leaving(timeline, problem, exit.cities)
        for days in [[day] for day in all_days] if by_day else [all_days]:
            users = [question for day in (None, *days) for question in asking.get(day, ())]
            if days and users:
                branches.append(Branch(days, exit, dict.fromkeys(users, 0)))
    return branches


def likely_day_price(
    question: Question, problem: Problem, branches: Sequence[Branch]
) -> int | None:
    """Guess a price for a day: what the trip of any length saves for each day over the limit.

    Return None if too few branches are left for pricing to repay its time.
    """
    if problem.most_days is None or question.limit == NO_LIMIT or question.is_settled:
        return None
    too_long = [walk for walk in question.of_any_length or () if walk.days > problem.most_days]
    if not too_long:
        return None
    # A window's work grows with its spare days. Pricing fills one window for all the branches,
    # which is worth it only if their own windows would take twice as long.
    limit, spare_days = question.limit, question.spare_days(problem)
    days = [branch.days[0] for branch in branches if branch.bounds.get(question, NO_LIMIT) <= limit]
    if not days or len(days) * spare_days < 2 * (max(days) - min(days) + spare_days):
        return None
    relaxed = too_long[0]
    saving = (limit - relaxed.cost) // (relaxed.days - problem.most_days)
    # A poor first branch overstates that, so allow at most a quarter of what a day costs.
    return 1 + min(saving, relaxed.cost // (4 * relaxed.days))


def bounded(
    solver: Solver, problem: Problem, branches: Sequence[Branch], day_price: int
) -> list[Branch]:
    """Raise the branches' bounds with this price. Return those still open, the likeliest last."""
    branches = [branch for branch in branches if branch.open_questions()]
    for exit in dict.fromkeys(branch.exit for branch in branches):
        _raise_bounds(solver, problem, [one for one in branches if one.exit == exit], day_price)
    return sorted(filter(Branch.open_questions, branches), key=_promise, reverse=True)


def _raise_bounds(
    solver: Solver, problem: Problem, branches: Sequence[Branch], day_price: int
) -> None:
    """Fill one window for these branches, which have one exit and a day each."""
    assert problem.most_days is not None
    questions = dict.fromkeys(question for one in branches for question in one.open_questions())
    together = branches[0]._replace(days=sorted(branch.days[0] for branch in branches))
    window = together.window(solver.timeline, problem, questions)
    groups = [(question.starts_in(window), question.cap) for question in questions]
    by_day = solver.bounds_by_day(groups, problem.most_days, day_price)
    by_question = dict(zip(questions, by_day, strict=True))
    for branch in branches:
        for question in branch.open_questions():
            bound = by_question[question].get(branch.days[0])
            if bound is None:
                del branch.bounds[question]  # No trip leaves on that day.
            else:
                branch.bounds[question] = max(branch.bounds[question], bound)


def _promise(branch: Branch) -> tuple[object, ...]:
    """A key that is lowest for the branch whose bound is furthest below some question's limit."""
    gaps = (branch.bounds[question] - question.limit for question in branch.open_questions())
    return min(gaps), branch.days, branch.exit

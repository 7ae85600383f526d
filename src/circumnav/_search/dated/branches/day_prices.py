"""Spare most days of leaving their own search, by lower bounds that put a price on each day."""

from collections.abc import Sequence

from circumnav._search.dated.branches.branch import Branch
from circumnav._search.dated.branches.question import Question, is_in_time
from circumnav._search.dated.solver import Solver
from circumnav._search.limits import NO_LIMIT
from circumnav._search.problem import Problem


def likely_day_price(
    question: Question, problem: Problem, branches: Sequence[Branch]
) -> int | None:
    """Guess a price for a day: what the trip of any length saves for each day over the limit.

    Return None if too few branches are left for pricing to repay its time.
    """
    too_long = [walk for walk in question.of_any_length or () if not is_in_time(walk, problem)]
    if (
        problem.max_days is None
        or not too_long
        or question.limit == NO_LIMIT
        or question.is_settled
    ):
        return None
    # A window's work grows with its spare days. Pricing fills one window for all the branches,
    # which is worth it only if their own windows would take twice as long.
    limit, spare_days = question.limit, question.spare_days(problem)
    days = [branch.days[0] for branch in branches if branch.bounds.get(question, NO_LIMIT) <= limit]
    if not days or len(days) * spare_days < 2 * (max(days) - min(days) + spare_days):
        return None
    relaxed = too_long[0]
    saving = (limit - relaxed.cost) // (relaxed.days - problem.max_days)
    # A poor first branch overstates that, so allow at most a quarter of what a day costs.
    return 1 + min(saving, relaxed.cost // (4 * relaxed.days))


def bounded(
    solver: Solver, problem: Problem, branches: Sequence[Branch], day_price: int
) -> list[Branch]:
    """Raise the branches' bounds with this price. Return those still open, the likeliest last."""
    branches = [branch for branch in branches if branch.open_questions()]
    for exit in dict.fromkeys(branch.exit for branch in branches):
        _raise_bounds(
            solver, problem, [branch for branch in branches if branch.exit == exit], day_price
        )
    return sorted(
        (branch for branch in branches if branch.open_questions()), key=_promise, reverse=True
    )


def _raise_bounds(
    solver: Solver, problem: Problem, branches: Sequence[Branch], day_price: int
) -> None:
    """Fill one window for these branches, which have one exit and a day each."""
    assert problem.max_days is not None
    questions = dict.fromkeys(
        question for branch in branches for question in branch.open_questions()
    )
    together = branches[0]._replace(days=sorted(branch.days[0] for branch in branches))
    window = together.window(solver.timeline, problem, questions)
    groups = [(question.starts_in(window), question.cap) for question in questions]
    by_question = dict(
        zip(questions, solver.bounds_by_day(groups, problem.max_days, day_price), strict=True)
    )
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

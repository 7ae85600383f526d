"""Spare most days of leaving their own search, by lower bounds that put a price on each day."""

from collections.abc import Sequence

from circumnav._search.dated.cases.case import Case
from circumnav._search.dated.cases.question import Question, is_in_time
from circumnav._search.dated.solver import Solver
from circumnav._search.limits import NO_LIMIT
from circumnav._search.wish import Wish


def likely_day_price(question: Question, wish: Wish, cases: Sequence[Case]) -> int | None:
    """Guess a price for a day: what the trip of any length saves for each day over the limit.

    Return None if too few cases are left for pricing to repay its time.
    """
    too_long = [walk for walk in question.of_any_length or () if not is_in_time(walk, wish)]
    if wish.max_days is None or not too_long or question.limit == NO_LIMIT or question.is_settled:
        return None
    # A window's work grows with its spare days. Pricing fills one window for all the cases,
    # which is worth it only if their own windows would take twice as long.
    limit, spare_days = question.limit, question.spare_days(wish)
    days = [case.days[0] for case in cases if case.bounds.get(question, NO_LIMIT) <= limit]
    if not days or len(days) * spare_days < 2 * (max(days) - min(days) + spare_days):
        return None
    relaxed = too_long[0]
    saving = (limit - relaxed.cost) // (relaxed.days - wish.max_days)
    # A poor first case overstates that, so allow at most a quarter of what a day costs.
    return 1 + min(saving, relaxed.cost // (4 * relaxed.days))


def bounded(solver: Solver, wish: Wish, cases: Sequence[Case], day_price: int) -> list[Case]:
    """Raise the cases' bounds with this price. Return those still open, the likeliest last."""
    cases = [case for case in cases if case.open_questions()]
    for exit in dict.fromkeys(case.exit for case in cases):
        _raise_bounds(solver, wish, [case for case in cases if case.exit == exit], day_price)
    return sorted((case for case in cases if case.open_questions()), key=_promise, reverse=True)


def _raise_bounds(solver: Solver, wish: Wish, cases: Sequence[Case], day_price: int) -> None:
    """Fill one window for these cases, which have one exit and a day each."""
    assert wish.max_days is not None
    questions = dict.fromkeys(question for case in cases for question in case.open_questions())
    together = cases[0]._replace(days=sorted(case.days[0] for case in cases))
    window = together.window(solver.timeline, wish, questions)
    outsets = [(question.outset_in(window), question.cap) for question in questions]
    by_question = dict(
        zip(questions, solver.bounds_by_day(outsets, wish.max_days, day_price), strict=True)
    )
    for case in cases:
        for question in case.open_questions():
            bound = by_question[question].get(case.days[0])
            if bound is None:
                del case.bounds[question]  # No trip leaves on that day.
            else:
                case.bounds[question] = max(case.bounds[question], bound)


def _promise(case: Case) -> tuple[object, ...]:
    """A key that is lowest for the case whose bound is furthest below some question's limit."""
    gaps = (case.bounds[question] - question.limit for question in case.open_questions())
    return min(gaps), case.days, case.exit

"""Split the trips into branches. A limit on their days makes each day of leaving one of its own."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from circumnav._search.dated.branches.question import Question
from circumnav._search.dated.timeline.exits import Exit, days_of_leaving, exits_of, window_of
from circumnav._search.dated.timeline.graph import Timeline
from circumnav._search.dated.timeline.window import Window
from circumnav._search.problem import Problem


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
        # Each stop needs a landing of its own, and so does home.
        if question.cap > len(problem.stops) - question.variant.stops_left_out:
            asking.setdefault(question.variant.day, []).append(question)

    branches = []
    for exit in exits_of(timeline, problem):
        all_days = days_of_leaving(timeline, problem, exit.cities)
        for days in [[day] for day in all_days] if by_day else [all_days]:
            users = [question for day in (None, *days) for question in asking.get(day, ())]
            if days and users:
                branches.append(Branch(days, exit, dict.fromkeys(users, 0)))
    return branches

"""Try looser problems first. The best trip for a looser one, if it meets ours, is best for ours.

A *relaxation* names the options to drop. Each engine lists its own, the loosest first.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import Protocol, TypeVar

from circumnav._search.limits import Budget, OverBudgetError, TooLargeError
from circumnav._search.problem import Problem

Relaxation = tuple[str, ...]  # Fields of a `Problem`.
Found = TypeVar("Found")  # A walk, or the walks of several variants.

# An ordinary search tries each flight a few times for each stop, so it fits the first budget.
_STEPS_PER_FLIGHT_AND_STOP = 50
_STEPS_PER_SET_OF_STOPS = 1000
_BUDGET_GROWTH = 4


class Engine(Protocol[Found]):
    @property
    def flight_count(self) -> int: ...

    def relaxations(self, problem: Problem) -> Sequence[Relaxation]: ...

    def search(self, problem: Problem, budget: Budget) -> Found | None:
        """The best walk for exactly this problem."""

    def fitted(self, walk: Found, problem: Problem) -> Found | None:
        """A looser problem's walk, or one just as good, if that meets this problem."""


def loosest_first(engine: Engine[Found], problem: Problem) -> Found | None:
    """The best walk for the problem, from the first search that settles it.

    A looser search can be the harder one: with no cap, it may fly a free loop a billion times.
    So each gets a budget. If any runs out, the problem itself gets the same budget, and then all
    start again with a larger one. No relaxation can thus cost far more than it hopes to spare.
    """
    looser = dict.fromkeys(problem.without(*options) for options in engine.relaxations(problem))
    unfinished = [relaxed for relaxed in looser if relaxed != problem]
    unfit: list[Found] = []
    steps = _first_budget(engine, problem)
    while unfinished:
        attempts, unfinished = unfinished, []
        for relaxed in attempts:
            if any(engine.fitted(walk, relaxed) for walk in unfit):
                continue  # It would only find that walk again.
            try:
                walk = engine.search(relaxed, Budget(steps))
            except OverBudgetError:
                unfinished.append(relaxed)
                continue
            except TooLargeError:
                continue
            if walk is None:
                return None
            if fitting := engine.fitted(walk, problem):
                return fitting
            unfit.append(walk)
        if unfinished:
            with suppress(TooLargeError):
                return engine.search(problem, Budget(steps))
        steps *= _BUDGET_GROWTH
    return engine.search(problem, Budget())


def _first_budget(engine: Engine[Found], problem: Problem) -> int:
    stops = len(problem.stops)
    sets_of_stops = stops + 1 if problem.in_order else 1 << stops
    flying = _STEPS_PER_FLIGHT_AND_STOP * engine.flight_count * (stops + 1)
    return flying + _STEPS_PER_SET_OF_STOPS * sets_of_stops

"""Run a solution on generated inputs until it fails, then shrink the input."""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import cycle
from random import Random
from typing import NamedTuple

from circumnav._contest.case import MAX_CITIES, MAX_FLIGHTS, Case, answer
from circumnav._contest.process import Outcome
from circumnav._contest.shapes import SHAPES, generate
from circumnav._contest.shrink import shrink
from circumnav._progress import report

SHRINK_RUNS = 400
SHRINK_SECONDS = 30
_FULL_SIZE_SHAPES = ("stem", "spiral", "hidden", "coil", "detours")
_LARGEST_SMALL_CASE = 1000

Solution = Callable[[str], Outcome]


class Recipe(NamedTuple):
    shape: str
    cities: int
    flights: int
    seed: int


@dataclass(frozen=True)
class Failure:
    case: Case
    expected: int
    outcome: Outcome

    @property
    def kind(self) -> str:
        return self.outcome.fault or "wrong answer"


class Finding(NamedTuple):
    number: int
    recipe: Recipe
    first: Failure
    smallest: Failure


def stress(solution: Solution, cases: int, seed: int) -> Finding | None:
    for done, recipe in enumerate(recipes(cases, seed)):
        report("Testing", done, cases)
        if failure := _failure(solution, generate(*recipe)):
            smallest = _Shrinker(solution, failure).run(recipe)
            return Finding(done + 1, recipe, failure, smallest)
    return None


def recipes(cases: int, seed: int) -> Iterator[Recipe]:
    """Every shape in turn, at sizes that start tiny and mostly stay small."""
    random = Random(f"stress {seed}")
    full_size = _FULL_SIZE_SHAPES[: cases // 10]
    small = cases - len(full_size)
    for number, shape in zip(range(small), cycle(SHAPES)):
        ceiling = round(4 * (_LARGEST_SMALL_CASE / 4) ** ((number / small) ** 2))
        cities = random.randint(ceiling // 2, ceiling)
        yield Recipe(shape, cities, random.randint(cities, 2 * cities), random.randrange(10**6))
    for shape in full_size:
        yield Recipe(shape, MAX_CITIES, MAX_FLIGHTS, random.randrange(10**6))


def _failure(solution: Solution, case: Case) -> Failure | None:
    expected, outcome = answer(case), solution(case.text)
    passed = outcome.fault is None and outcome.output.split() == [str(expected)]
    return None if passed else Failure(case, expected, outcome)


class _OutOfBudgetError(Exception):
    pass


class _Shrinker:
    def __init__(self, solution: Solution, failure: Failure) -> None:
        self._solution, self._smallest = solution, failure
        self._runs = 0
        self._deadline = time.monotonic() + SHRINK_SECONDS

    def run(self, recipe: Recipe) -> Failure:
        with suppress(_OutOfBudgetError):
            # The same shape at half the size keeps structure that cutting flights would break.
            while recipe.cities >= 8:
                recipe = recipe._replace(cities=recipe.cities // 2, flights=recipe.flights // 2)
                if not self._fails(generate(*recipe)):
                    break
            shrink(self._smallest.case, self._fails)
        return self._smallest

    def _fails(self, case: Case) -> bool:
        if self._runs >= SHRINK_RUNS or time.monotonic() > self._deadline:
            raise _OutOfBudgetError
        report("Shrinking", self._runs, SHRINK_RUNS)
        self._runs += 1
        failure = _failure(self._solution, case)
        self._smallest = failure or self._smallest
        return failure is not None

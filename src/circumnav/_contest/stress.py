"""Run a solution on generated inputs until it fails, then shrink the input."""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import cycle
from random import Random
from typing import NamedTuple

from circumnav._contest.case import MAX_CITIES, MAX_FLIGHTS, TURN, Case, FlightLine, answer
from circumnav._contest.process import Outcome
from circumnav._contest.shapes import SHAPES, generate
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


def shrink(case: Case, fails: Callable[[Case], bool]) -> None:
    """Call `fails` on ever smaller cases. It keeps the results, and may raise to stop early."""
    while smaller := next(filter(fails, _smaller(case)), None):
        case = smaller
    for simplify in (_spread_evenly, _unit_costs):
        if (simpler := simplify(case)) != case and fails(simpler):
            case = simpler


def _smaller(case: Case) -> Iterator[Case]:
    """Big cuts first. Dropping flights cannot shorten a path, so merging cities is tried too."""
    flights = case.flights
    compact = _with_flights(case, flights)
    if len(compact.longitudes) < len(case.longitudes):
        yield compact
    size = len(flights) // 2
    while size:
        for start in range(0, len(flights), size):
            yield _with_flights(case, flights[:start] + flights[start + size :])
        size //= 2
    for a, b, _, _ in flights:
        for kept, gone in ((a, b), (b, a)):
            merged = [
                (kept if u == gone else u, kept if v == gone else v, cost, heading)
                for u, v, cost, heading in flights
                if {u, v} != {a, b}
            ]
            if merged:
                yield _with_flights(case, merged, home=kept if gone == 1 else 1)


def _with_flights(case: Case, flights: list[FlightLine], home: int = 1) -> Case:
    """Keep only the cities that these flights use, and home."""
    cities = [home, *sorted({city for flight in flights for city in flight[:2]} - {home})]
    ids = {city: number for number, city in enumerate(cities, 1)}
    return Case(
        [case.longitudes[city - 1] for city in cities],
        [(ids[a], ids[b], cost, heading) for a, b, cost, heading in flights],
    )


def _spread_evenly(case: Case) -> Case:
    """Round longitudes in the same order, which keeps every lap."""
    ranks = {w: rank for rank, w in enumerate(sorted(w % TURN for w in case.longitudes))}
    step = TURN // len(ranks)
    return Case([ranks[w % TURN] * step for w in case.longitudes], case.flights)


def _unit_costs(case: Case) -> Case:
    return Case(case.longitudes, [(a, b, 1, heading) for a, b, _, heading in case.flights])

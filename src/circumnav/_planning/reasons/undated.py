"""Why there is no trip, whatever the dates."""

from circumnav._errors import counted
from circumnav._globe.place import DIRECTIONS
from circumnav._messages import option
from circumnav._search.problem import Problem
from circumnav._search.undated.search import UndatedSearch


def reason(search: UndatedSearch, problem: Problem, allowed: str) -> str:
    if problem.max_flights is not None and (fewest := search.fewest_flights(problem)):
        return too_few_flights(fewest, allowed)
    if problem.direction and search.best(problem.without("direction", "max_flights")):
        is_too_long = problem.max_flights and not search.best(problem.without("direction"))
        more = ", and that takes more flights than " + option("max_flights") + " allows"
        return wrong_way(problem, allowed) + (more if is_too_long else "")
    if any(not stop.is_one_city for stop in problem.stops):
        return f"no way out of {problem.home.name} and back{allowed} makes every stop and a lap"
    return f"every way out of {problem.home.name} and back{allowed} flies as far east as west"


def too_few_flights(fewest: int, allowed: str) -> str:
    return f"it needs at least {counted(fewest, 'flight')}{allowed}"


def wrong_way(problem: Problem, allowed: str) -> str:
    wanted, other = DIRECTIONS[problem.direction], DIRECTIONS[-problem.direction]
    return f"there is no way round {wanted}ward from {problem.home.name}{allowed}, only {other}ward"

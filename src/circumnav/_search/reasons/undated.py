"""Why there is no trip, whatever the dates."""

from circumnav._errors import counted
from circumnav._globe.place import DIRECTIONS
from circumnav._search.undated.search import UndatedSearch
from circumnav._search.wish import Wish


def reason(search: UndatedSearch, wish: Wish, allowed: str) -> str:
    if wish.max_flights is not None and (fewest := search.fewest_flights(wish)):
        return too_few_flights(fewest, allowed)
    if wish.direction and search.best(wish.without("direction", "max_flights")):
        return wrong_way(wish, allowed)
    if any(not stop.is_one_city for stop in wish.stops):
        return f"no way out of {wish.home.name} and back{allowed} makes every stop and a lap"
    return f"every way out of {wish.home.name} and back{allowed} flies as far east as west"


def too_few_flights(fewest: int, allowed: str) -> str:
    return f"it needs at least {counted(fewest, 'flight')}{allowed}"


def wrong_way(wish: Wish, allowed: str) -> str:
    wanted, other = DIRECTIONS[wish.direction], DIRECTIONS[-wish.direction]
    return f"there is no way round {wanted}ward from {wish.home.name}{allowed}, only {other}ward"

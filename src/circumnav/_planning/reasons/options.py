"""The option that rules out every trip, and on dated flights its nearest value that has one.

Each option is dropped in turn. `allowed` is " on the flights allowed" if the request rules some
flights out, and else empty.
"""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from datetime import date
from typing import Any

from circumnav._errors import counted, listed
from circumnav._globe.clocks import DEFAULT_STAY, MAX_DAYS, SECONDS_AN_HOUR, Span
from circumnav._globe.place import DIRECTIONS
from circumnav._messages import option
from circumnav._model.walk import DatedWalk, nights_between
from circumnav._planning.planner import Planner
from circumnav._planning.reasons.calendar import least_change
from circumnav._search.dated.search import DatedSearch
from circumnav._search.dated.timeline.exits import days_of_leaving
from circumnav._search.dated.timeline.graph import NO_STOP, SAFE_NIGHTS_OVERLAND
from circumnav._search.problem import LocatedStop, Problem
from circumnav._search.undated.search import UndatedSearch

_LIMITS = ("max_days", "return_by", "depart", "max_layover", "max_flights")
_DATED_OPTIONS = {*_LIMITS, "stay", "connection"} - {"max_flights"}


def stranded_stop(planner: Planner[Any]) -> str | None:
    """A stop that no flight serves needs another on each side of it, by land."""
    problem = planner.problem
    for stop in (one for one in problem.stops if planner.located.via[one.position].by_land):
        (city,) = stop.arrivals
        near = {city, *problem.links_from.get(city, ())}
        others = (other for other in problem.stops if other is not stop)
        if sum(not near.isdisjoint(other.departures) for other in others) < 2:
            fault = f"{stop.name} cannot be reached or left: no flight serves it, and "
            return fault + option("overland") + " does not join it to two other stops"
    return None


def undated_reason(search: UndatedSearch, problem: Problem, allowed: str) -> str:
    if problem.max_flights is not None and (fewest := search.fewest_flights(problem)):
        return _too_few_flights(fewest, allowed)
    if problem.direction and search.best(problem.without("direction", "max_flights")):
        is_too_long = problem.max_flights and not search.best(problem.without("direction"))
        more = ", and that takes more flights than " + option("max_flights") + " allows"
        return _wrong_way(problem, allowed) + (more if is_too_long else "")
    if problem.stops_matter or any(not stop.is_one_city for stop in problem.stops):
        return f"no way out of {problem.home.name} and back{allowed} makes every stop and a lap"
    return f"every way out of {problem.home.name} and back{allowed} flies as far east as west"


def _too_few_flights(fewest: int, allowed: str) -> str:
    return f"it needs at least {counted(fewest, 'flight')}{allowed}"


def _wrong_way(problem: Problem, allowed: str) -> str:
    wanted, other = DIRECTIONS[problem.direction], DIRECTIONS[-problem.direction]
    return f"there is no way round {wanted}ward from {problem.home.name}{allowed}, only {other}ward"


def dated_reason(planner: Planner[Any], problem: Problem, allowed: str) -> str:
    search, without_dates, undated = planner.dated, planner.undated, problem.without_calendar()
    if plain := _too_little_time(problem):
        return plain
    if not without_dates.best(undated.without("max_flights")):
        return undated_reason(without_dates, undated.without("max_flights"), allowed)
    has_stays = any(stop.stay != DEFAULT_STAY for stop in problem.stops)
    is_timeless = planner.located.request.given.isdisjoint(_DATED_OPTIONS) and not has_stays
    can_ignore = is_timeless and (problem.max_flights is None or without_dates.best(undated))
    advice = "; " + option("ignore_dates", True) + " shows one" if can_ignore else ""
    return _Inquiry(search, problem, allowed).reason(advice)


class _Inquiry:
    def __init__(self, search: DatedSearch, problem: Problem, allowed: str) -> None:
        self._search, self._problem, self._allowed = search, problem, allowed
        self._all_stops = range(len(problem.stops))

    def reason(self, ignoring_dates: str) -> str:
        problem = self._problem
        if obstacle := self._obstacle():
            return obstacle
        if cause := next(self._single_causes(), None):
            return cause
        loosest = _widened(problem.without(*_LIMITS, "direction", "connection"), self._all_stops)
        if not self._search.any_walk(loosest):
            return (
                f"the dates do not join up: every way round{self._allowed} would need a flight"
                " that has already left" + ignoring_dates
            )
        names = [option(name) for name in _LIMITS if getattr(problem, name) is not None]
        if problem.direction:
            names.append(option("direction"))
        if problem.stops:
            names.append("the stays")
        strict = listed(names or [option("connection")])
        return f"the dates allow no way round{self._allowed} with " + strict

    def _obstacle(self) -> str | None:
        """What the timeline shows with no search, and what would help."""
        problem, timeline = self._problem, self._search.timeline(self._problem)
        visits_made = set(timeline.stops) - {NO_STOP}
        stops_made = {stop for visit in visits_made for stop in timeline.visits[visit]}
        can_leave = bool(days_of_leaving(timeline, problem, problem.home.departures))
        del timeline  # The searches below may need its memory.
        if not can_leave:
            fault = f"no flight{self._allowed} leaves {problem.home.name} within "
            return _with_remedy(fault + option("depart"), self._nearest_date())
        for number, stop in enumerate(problem.stops):
            if number not in stops_made:
                when = f"{stop.stay.as_nights()} after one lands there"
                fault = f"no flight{self._allowed} leaves {stop.name} {when}"
                return _with_remedy(fault, self._nearest_stay(number) or self._nearest_stays())
        return None

    def _single_causes(self) -> Iterator[str]:
        """Each option without which there would be a trip."""
        problem, allowed = self._problem, self._allowed
        if problem.max_flights is not None and (fewest := self._search.fewest_flights(problem)):
            yield _too_few_flights(fewest, allowed)
        if self._without("direction"):
            yield _wrong_way(problem, allowed)
        if walk := self._without("max_days"):
            yield self._least("max_days", walk.days)
        if walk := self._without("return_by"):
            yield self._least("return_by", walk.last_day, date.fromordinal)
        if remedy := self._nearest_date():
            yield _with_remedy(f"none{allowed} leaves within " + option("depart"), remedy)
        if walk := self._without("max_layover"):
            yield self._least("max_layover", _longest_wait(walk))
        if self._without("connection"):
            hours = f" {problem.connection / SECONDS_AN_HOUR:g}"
            yield f"a connection{allowed} is too short for " + option("connection") + hours
        if not (problem.stops and self._search.any_walk(_widened(problem, self._all_stops))):
            return
        for number, stop in enumerate(problem.stops):
            if remedy := self._nearest_stay(number):
                stay = f"a stay of {stop.stay.as_nights()} at {stop.name}"
                yield _with_remedy(f"no way round{allowed} allows {stay}", remedy)
        yield _with_remedy(f"no way round{allowed} allows these stays", self._nearest_stays())

    def _without(self, name: str) -> DatedWalk | None:
        looser = self._problem.without(name)
        return None if looser == self._problem else self._search.any_walk(looser)

    def _least(self, name: str, enough: int, shown: Callable[[int], object] = str) -> str:
        """`enough` is a value of the option with which there is a trip."""
        given = getattr(self._problem, name)
        more = self._least_change(
            lambda more: replace(self._problem, **{name: given + more}), enough - given
        )
        least = f"the least that allows a trip{self._allowed} is {shown(given + more)}"
        return option(name) + f" is {shown(given)}, and {least}"

    def _nearest_date(self) -> str | None:
        problem = self._problem
        walk = self._without("depart")
        if walk is None or problem.depart is None:
            return None
        first, last = problem.depart

        def leaving_within(days: int) -> Problem:
            return replace(problem, depart=Span(first - days, last and last + days))

        is_earlier = walk.first_day < first
        enough = first - walk.first_day if is_earlier else walk.first_day - (last or first)
        days = self._least_change(leaving_within, enough)
        # If an earlier date and a later one are as near, the later is less likely to be past.
        later = replace(problem, depart=Span(first, last and last + days))
        has_later = last and self._search.any_walk(later)
        day = last + days if last and has_later else first - days
        return f"the nearest date that has a trip is {date.fromordinal(day)}"

    def _nearest_stay(self, number: int) -> str | None:
        """What would do, if only this stop's stay changes."""
        wider = self._least_widened([number])
        if wider is None:
            return None
        given, stay = self._problem.stops[number].stay, wider.stops[number].stay
        nights = stay.least if stay.least < given.least or stay.most is None else stay.most
        return f"the nearest stay there that has a trip is {counted(nights, 'night')}"

    def _nearest_stays(self) -> str | None:
        """What would do, if every stay may change by as many nights."""
        wider = self._least_widened(self._all_stops)
        if wider is None:
            return None
        if len({stop.stay for stop in wider.stops}) == 1:
            stays = wider.stops[0].stay.as_nights()
        else:
            stays = listed([f"{stop.name}:{stop.stay}" for stop in wider.stops])
        return f"the nearest stays that have a trip are {stays}"

    def _least_widened(self, numbers: Collection[int]) -> Problem | None:
        """Widen these stops' stays just enough for a trip, and at only one end if that will do."""
        problem = self._problem
        widest = _widened(problem, numbers)
        walk = None if widest == problem else self._search.any_walk(widest)
        if walk is None:
            return None
        enough = max(_longest_wait(walk), *(problem.stops[number].stay.least for number in numbers))
        nights = self._least_change(lambda by: _widened(problem, numbers, by, by), enough)
        for shorter, longer in ((nights, 0), (0, nights)):
            one_end = _widened(problem, numbers, shorter, longer)
            if one_end != problem and self._search.any_walk(one_end):
                return one_end
        return _widened(problem, numbers, nights, nights)

    def _least_change(self, changed: Callable[[int], Problem], enough: int) -> int:
        return least_change(lambda change: bool(self._search.any_walk(changed(change))), enough)


def _too_little_time(problem: Problem) -> str | None:
    need = f"the stays need {counted(problem.least_nights, 'night')}, and "
    if problem.max_days is not None and problem.least_nights > problem.max_days:
        return need + option("max_days") + f" is {problem.max_days}"
    if problem.depart and problem.return_by is not None:
        days = problem.return_by - problem.depart.least
        if days < 0:
            return option("return_by") + " is before " + option("depart")
        if problem.least_nights > days:
            dates = option("depart") + " and " + option("return_by")
            return need + dates + f" leave {counted(days, 'day')}"
    return None


def _with_remedy(fault: str, remedy: str | None) -> str:
    return fault if remedy is None else fault + "; " + remedy


def _longest_wait(walk: DatedWalk) -> int:
    return max(nights_between(walk.times), default=0)


def _widened(
    problem: Problem, numbers: Collection[int], shorter: int = MAX_DAYS, longer: int | None = None
) -> Problem:
    """These stops' stays may be so many nights shorter or longer. By default, any length."""

    def wider(stop: LocatedStop) -> LocatedStop:
        least, most = stop.stay
        shortest = min(least, SAFE_NIGHTS_OVERLAND) if stop.overland else 0
        longest = None if most is None or longer is None else most + longer
        stay = Span(max(shortest, least - shorter), longest)
        passages = tuple(passage for passage in stop.passages if passage.nights <= stay.least)
        return replace(stop, stay=stay, passages=passages)

    stops = (wider(stop) if at in numbers else stop for at, stop in enumerate(problem.stops))
    return replace(problem, stops=tuple(stops))

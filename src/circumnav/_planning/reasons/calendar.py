"""The pins and the limits on time that clash, and the nearest change that gives a trip."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

from circumnav._errors import InputError, listed
from circumnav._globe.clocks import DAYS_A_YEAR, FIRST_DAY, LAST_DAY, MAX_DAYS, Span
from circumnav._messages import gathered_notes, option
from circumnav._model.pins import DatePin, End, Months, Pin, days_named, has_dates
from circumnav._planning.planner import Planner
from circumnav._search.problem import ANY_TRIP, LIMITS_ON_TIME, Problem

_DAYS_A_MONTH = 30
_FURTHEST_CHANGE = 20 * DAYS_A_YEAR
_LENGTHS_TRIED_SINGLY = 4


class _Pinned(NamedTuple):
    stop: int
    pin: Pin


Demand = _Pinned | str  # Or the name of a limit.


class _Change(NamedTuple):
    days: int
    text: str
    limit: str | None = None  # The one that it raises, if any.


def without_pins(problem: Problem) -> Problem:
    """Nor a length. What is left has reasons of its own on dated flights."""
    return _without(problem, [*_pins_of(problem), "length"])


def calendar_reason(planner: Planner[Any]) -> str | None:
    """None if there is no trip even without them."""
    problem = replace(planner.problem, within=ANY_TRIP)
    names = LIMITS_ON_TIME if planner.located.contents.schedule is None else ("length",)
    demands: list[Demand] = [name for name in names if getattr(problem, name) is not None]
    demands += _pins_of(problem)
    try:
        if not demands or not planner.best_walk(_without(problem, demands)):
            return None
    except InputError:  # That search passed a limit. Time is the likeliest cause.
        pass
    return _Inquiry(planner, problem).reason(demands)


class _Inquiry:
    """Asks for any trip, with some demands dropped or changed."""

    def __init__(self, planner: Planner[Any], problem: Problem) -> None:
        self._planner, self._problem = planner, problem

    def reason(self, demands: Sequence[Demand]) -> str:
        clash, change, needs_the_past = list(demands), None, False
        with suppress(InputError):  # A search passed a limit. What is known so far is still true.
            for demand in demands:
                others = [other for other in clash if other != demand]
                if others and not self._has_trip(self._with_only(others, demands)):
                    clash = others
            needs_the_past = self._fits_in_the_past(self._with_only(clash, demands))
            for demand in reversed(clash):
                furthest = change.days - 1 if change else _FURTHEST_CHANGE
                change = self._nearest(demand, furthest) or change
        if change and change.limit and set(clash) <= {change.limit, "depart"}:
            name = change.limit
            given = getattr(self._problem, name)
            least = f"the least that allows a trip is {_shown(name, given + change.days)}"
            return option(name) + f" is {_shown(name, given)}, and {least}"
        fault = listed([self._named(demand) for demand in clash]) + " cannot be kept"
        fault += " together" if clash[1:] else ""
        fault += " on this ticket" if self._planner.located.request.ticket else ""
        fault += " by a trip that leaves from today on" if needs_the_past else ""
        fault += self._about_the_stays(clash)
        return fault + ("; the nearest change that works is " + change.text if change else "")

    def _fits_in_the_past(self, problem: Problem) -> bool:
        is_on_any_day = self._planner.located.contents.schedule is None
        if not (is_on_any_day and days_named(problem.pins)) or self._problem.depart:
            return False
        return self._has_trip(replace(problem, depart=Span(FIRST_DAY)))

    def _about_the_stays(self, clash: Sequence[Demand]) -> str:
        """If only one stop's pins clash, they most often have no room for its own stay."""
        stops = {demand.stop if isinstance(demand, _Pinned) else None for demand in clash}
        number = stops.pop()
        if stops or number is None:
            return ", with these stays"
        stop, request = self._problem.stops[number], self._planner.located.request
        is_a_share = request.length and not (request.stay or request.via[stop.position].stay)
        share = ", its share of " + option("length") if is_a_share else ""
        return f", with a stay of {stop.stay.as_nights()}" + share if has_dates(stop.pins) else ""

    def _with_only(self, kept: Sequence[Demand], demands: Sequence[Demand]) -> Problem:
        return _without(self._problem, [demand for demand in demands if demand not in kept])

    def _has_trip(self, problem: Problem) -> bool:
        return self._planner.best_walk(problem) is not None

    def _named(self, demand: Demand) -> str:
        if isinstance(demand, _Pinned):
            return f"{self._problem.stops[demand.stop].name}@{demand.pin}"
        return option(demand, _shown(demand, getattr(self._problem, demand)))

    def _nearest(self, demand: Demand, furthest: int) -> _Change | None:
        """The least change to this demand alone that gives a trip, if it is no further."""
        problem = self._problem
        if furthest < 1 or not self._has_trip(_without(problem, [demand])):
            return None
        if isinstance(demand, _Pinned):
            if not isinstance(demand.pin, End):
                return self._nearest_pin(demand.stop, demand.pin, furthest)
            dropping = _Change(_FURTHEST_CHANGE, f"to drop @{demand.pin}")  # The last resort.
            return dropping if furthest == _FURTHEST_CHANGE else None
        if demand == "depart":
            return self._nearest_day(furthest)
        if demand == "length":
            return self._nearest_length(furthest)
        given = getattr(problem, demand)
        furthest = min(furthest, (LAST_DAY if demand == "return_by" else MAX_DAYS) - given)
        days = self._least(lambda days: replace(problem, **{demand: given + days}), furthest)
        if days is None:
            return None
        return _Change(days, option(demand, _shown(demand, given + days)), limit=demand)

    def _nearest_pin(self, number: int, pin: DatePin, furthest: int) -> _Change | None:
        stop, unit = self._problem.stops[number], _DAYS_A_MONTH if isinstance(pin, Months) else 1

        def widened(earlier: int, later: int) -> Problem:
            pins = tuple(pin.widened(earlier, later) if one == pin else one for one in stop.pins)
            stops = list(self._problem.stops)
            stops[number] = replace(stop, pins=pins)
            return replace(self._problem, stops=tuple(stops))

        room = [min(day - FIRST_DAY, LAST_DAY - day) for day in days_named([pin])] or [12]
        ends = self._least_widening(widened, min(furthest // unit, *room))
        return ends and _Change(max(ends) * unit, f"{stop.name}@{pin.widened(*ends)}")

    def _nearest_day(self, furthest: int) -> _Change | None:
        assert self._problem.depart is not None
        first, last = self._problem.depart

        def widened(earlier: int, later: int) -> Problem:
            days = Span(max(first - earlier, FIRST_DAY) if first > 1 else 1, last and last + later)
            return replace(self._problem, depart=days)

        ends = self._least_widening(widened, furthest)
        if ends is None:
            return None
        earlier, later = ends
        day = last + later if last and later else first - earlier
        return _Change(max(ends), option("depart", str(date.fromordinal(day))))

    def _nearest_length(self, furthest: int) -> _Change | None:
        """The stays may follow the length, so each is tried as a request of its own."""
        given, planner = self._problem.length, self._planner
        assert given is not None

        def works(length: int) -> bool:
            with gathered_notes():
                return length >= 0 and bool(planner.changed(length=length, within=ANY_TRIP).walk)

        near = (given + sign * days for days in range(1, _LENGTHS_TRIED_SINGLY) for sign in (1, -1))
        good = next(filter(works, near), None)
        if good is None:
            good, bad = planner.days_without("length"), given
            while good is not None and abs(good - bad) > 1:
                middle = (good + bad) // 2
                good, bad = (middle, bad) if works(middle) else (good, middle)
        if good is None or abs(good - given) > furthest or not works(good):
            return None
        return _Change(abs(good - given), option("length", str(good)))

    def _least_widening(
        self, widened: Callable[[int, int], Problem], furthest: int
    ) -> tuple[int, int] | None:
        """So much earlier and later, at only one end if that will do. Later is less often past."""
        least = self._least(lambda change: widened(change, change), furthest)
        if least is None:
            return None
        one_end = (ends for ends in ((0, least), (least, 0)) if self._has_trip(widened(*ends)))
        return next(one_end, (least, least))

    def _least(self, changed: Callable[[int], Problem], furthest: int) -> int | None:
        if furthest < 1 or not self._has_trip(changed(furthest)):
            return None
        return least_change(lambda change: self._has_trip(changed(change)), furthest)


def least_change(works: Callable[[int], bool], enough: int) -> int:
    """The smallest change, from 1 to `enough`, with which there is a trip.

    Small ones are the likeliest and the quickest to search, so it doubles and then bisects.
    """
    too_little = 0
    while enough - too_little > 1:
        change = min(max(1, 2 * too_little), (too_little + enough) // 2)
        if works(change):
            enough = change
        else:
            too_little = change
    return enough


def _pins_of(problem: Problem) -> Iterator[_Pinned]:
    for number, stop in enumerate(problem.stops):
        yield from (_Pinned(number, pin) for pin in dict.fromkeys(stop.pins))


def _without(problem: Problem, demands: Sequence[Demand]) -> Problem:
    stops = tuple(
        replace(stop, pins=tuple(pin for pin in stop.pins if (number, pin) not in demands))
        for number, stop in enumerate(problem.stops)
    )
    return replace(problem.without(*(one for one in demands if isinstance(one, str))), stops=stops)


def _shown(name: str, value: Any) -> str:
    """As it is typed."""
    if name == "depart":
        ends = (str(date.fromordinal(day)) if day and day > 1 else "" for day in value)
        return "..".join(dict.fromkeys(ends))
    return str(date.fromordinal(value) if name == "return_by" else value)

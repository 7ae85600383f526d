"""The days on which a problem's trip may leave, stay and end."""

from collections.abc import Collection
from datetime import date
from functools import cached_property
from itertools import accumulate
from typing import Any

from circumnav._globe import clocks
from circumnav._globe.clocks import DAYS_A_YEAR, LAST_DAY, Span
from circumnav._globe.periods import FOREVER, Period, periods
from circumnav._model.contents import Contents
from circumnav._model.pins import Dates, Months, Night, days_named, stay_periods
from circumnav._model.walk import Stopover
from circumnav._search.calendar.charges import FREE, Charges
from circumnav._search.calendar.flights import FlightDays
from circumnav._search.problem import Problem

# A trip with no dates counts its days with the clocks as they stand on this one.
_ANY_DAY = date(2027, 1, 15).toordinal()
# The days that a trip with no deadline may spend in the air, at layovers and on a ticket's rules.
_TRAVEL_DAYS, _TRAVEL_DAYS_PER_STOP = 60, 4
MOST_DAYS_WITH_SEASONS = 3660
_DATE_LINE_DAYS = 2  # Local dates may fall back by this much.


class Calendar:
    """Where a problem leaves time open, this ends it where waiting longer cannot help.

    A trip leaves from `first_day` to `last_day`, and is home by the `horizon`.
    """

    def __init__(self, contents: Contents[Any], problem: Problem) -> None:
        self._contents, self._problem, self.has_dates = contents, problem, problem.has_dates
        pins, most_days = problem.pins, problem.most_days
        # Past the dates that are named, a trip need only wait for months to come round.
        seasons = sum(isinstance(pin, Months) for pin in pins)
        travel = _TRAVEL_DAYS + _TRAVEL_DAYS_PER_STOP * len(problem.stops)
        waiting = DAYS_A_YEAR * seasons + _nights_for_the_weather(problem)
        needed = problem.length or problem.least_nights + waiting + travel

        self.first_day, last_allowed = _days_of_leaving(problem, needed)
        last_named = max([self.first_day, *days_named(pins)])
        self.last_day = min(last_allowed or LAST_DAY, last_named + DAYS_A_YEAR)
        horizons = [max(self.last_day, last_named) + needed, problem.return_by or LAST_DAY]
        if most_days is not None:
            horizons.append(self.last_day + most_days)
        self.horizon = min(horizons)
        self.days = range(
            self.first_day - _DATE_LINE_DAYS, max(self.horizon, self.first_day) + _DATE_LINE_DAYS
        )
        self.trip = periods(
            first_begin=self.first_day,
            last_begin=self.last_day,
            last_end=self.horizon,
            least=-FOREVER if problem.length is None else problem.length,
            most=FOREVER if most_days is None else most_days,
        )

    @cached_property
    def flights(self) -> FlightDays:
        days = self.days if self.has_dates else range(_ANY_DAY, _ANY_DAY + 1)
        return FlightDays(self._contents, days)

    def stay(self, stop: Stopover, nights: Span | None = None) -> list[Period]:
        return stay_periods(nights or stop.stay, stop.pins, self.days)

    def stay_to_search(self, stop: Stopover) -> list[Period]:
        """Where waiting cannot help, allowing it lets an earlier label stand for a later one."""
        return self.stay(stop, None if self._problem.may_wait else Span(stop.stay.least))

    def charges(self, months: Collection[int], price: int) -> Charges:
        """For a place at which each night of these months has the price."""
        if not months:
            return FREE
        nightly = (price if month in months else 0 for month in self._months)
        return Charges(self.days.start, list(accumulate(nightly, initial=0)))

    @cached_property
    def _months(self) -> list[int]:
        return [date.fromordinal(day).month for day in self.days]


def _nights_for_the_weather(problem: Problem) -> int:
    """Beyond the shortest stays. With no deadline, the stays that have no end share one year."""
    if not problem.night_price:
        return 0
    stays = [stop.stay for stop in problem.stops]
    spare = [min(most - least, DAYS_A_YEAR) for least, most in stays if most is not None]
    endless = len(stays) - len(spare)
    years = endless if problem.max_days or problem.return_by else min(endless, 1)
    return min(sum(spare) + DAYS_A_YEAR * years, MOST_DAYS_WITH_SEASONS)


def _days_of_leaving(problem: Problem, needed: int) -> Span:
    """With no first day, a trip that has a pin leaves from today on, unless the pin is past."""
    if not problem.has_dates:
        return Span(_ANY_DAY, _ANY_DAY)
    first, last = problem.depart or Span(1)
    dated = [pin.ends for pin in problem.pins if isinstance(pin, Night | Dates)]
    deadlines = last, problem.return_by, *(end for _, end in dated)
    deadline = min(filter(None, deadlines), default=LAST_DAY)
    earliest = min([deadline, *days_named(problem.pins)])
    if first == 1:
        is_past = deadline < clocks.today()
        first = earliest - max(needed, DAYS_A_YEAR) if is_past else clocks.today()
    if any(start for start, _ in dated):
        first = max(first, earliest - needed)  # Leaving before this would only add nights.
    return Span(max(first, clocks.FIRST_DAY), last)

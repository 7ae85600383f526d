"""When a trip on a ticket may be where, move by move."""

from functools import cache
from typing import NamedTuple

from circumnav._columns import Ints
from circumnav._columns.loops import filled_wide
from circumnav._globe.clocks import DAYS_A_YEAR
from circumnav._globe.periods import FOREVER, Period, common, joined, periods
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.calendar.clashes import pins_clash
from circumnav._search.calendar.durations import Duration
from circumnav._search.calendar.flights import LAYOVER_NIGHTS
from circumnav._search.problem import Problem
from circumnav._search.ticketed.moves import Group, Move
from circumnav._search.visits import mask_of


class When(NamedTuple):
    made: int  # The mask of its stops.
    periods: list[Period]  # When it may have left home, and may take its next flight.
    way: Duration  # From leaving its last stop to leaving here, were this a layover.

    def covers(self, other: "When") -> bool:
        return all(any(own.covers(one) for own in self.periods) for one in other.periods)


class Clock:
    def __init__(self, problem: Problem, calendar: Calendar, may_wait: bool) -> None:
        """Unless it `may_wait`, an earlier trip is always as good as a later one."""
        self._problem, self._calendar, self.may_wait = problem, calendar, may_wait
        self._flights = calendar.flights
        stay = calendar.stay if may_wait else calendar.stay_to_search
        self._stays = [stay(stop) for stop in problem.stops]
        self._flown = cache(lambda arc: self._flights.of(arc).as_periods())
        self._room = cache(self._room_for_the_rest)
        self.least_days = cache(self._least_days)

    def start(self) -> When | None:
        calendar = self._calendar
        if pins_clash(self._problem, calendar):
            return None
        (trip,) = calendar.trip
        return When(0, [trip.beginning()], self._flights.always(0))

    def way_after(self, when: When, move: Move) -> Duration:
        return when.way.then(self._flights.of(move.arc)).then(self._flights.always(LAYOVER_NIGHTS))

    def after(self, when: When, move: Move, is_home: bool, days_to_go: int) -> When | None:
        """None if it is too late. `days_to_go` is a bound on the sum of the `least_days` left."""
        landed = joined(when.periods, self._flown(move.arc))
        if is_home:
            ended = common(landed, self._calendar.trip)
            return When(when.made, ended, when.way) if ended else None
        made, way = when.made | mask_of(move.stops), self._flights.always(0)
        for stop in move.stops:
            landed = joined(landed, self._stays[stop])
        if not move.stops:
            landed = joined(landed, periods(least=LAYOVER_NIGHTS, most=LAYOVER_NIGHTS))
            way = self.way_after(when, move)
        left = common(landed, self._room(made, days_to_go, bool(move.stops)))
        return When(made, left, way) if left else None

    def _least_days(self, group: Group) -> Ints:
        """For each move, with one night after it."""
        days = filled_wide(0, len(group.moves))
        for row, move in enumerate(group.moves):
            days[row] = max(0, self._flights.of(move.arc).least + 1)
        return days

    def _room_for_the_rest(self, made: int, days_to_go: int, is_stopover: bool) -> list[Period]:
        problem, (trip,) = self._problem, self._calendar.trip
        left = [number for number in range(len(problem.stops)) if not made >> number & 1]
        more_nights = sum(problem.stops[number].stay.least - 1 for number in left)
        needed = days_to_go + more_nights - 1  # No night follows the flight home.
        most = trip.most - needed
        if is_stopover and problem.has_dates:  # Every ticket ends within a year.
            most = min(most, DAYS_A_YEAR - more_nights)
        # A flight over the date line may still land on the day before it leaves.
        deadlines = (max(stay.last_begin for stay in self._stays[number]) + 1 for number in left)
        return periods(last_end=min(trip.last_end - needed, *deadlines, FOREVER), most=most)

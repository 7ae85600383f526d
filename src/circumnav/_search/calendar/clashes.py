"""A quick test of the pins alone, which spares a search that could find nothing."""

from collections.abc import Callable, Sequence

from circumnav._globe.periods import FOREVER, Period, common, joined, periods
from circumnav._model.pins import End, has_dates
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.problem import HOME, Problem

_MOST_TRIED = 3000
# The least and the most days from leaving one stop, or HOME, to reaching the next.
DaysBetween = Callable[[int, int], tuple[int, int]]


def on_any_flights(start: int, end: int) -> tuple[int, int]:
    """A flight over the date line may land on the day before it leaves."""
    return -1, FOREVER


def pins_clash(problem: Problem, calendar: Calendar, between: DaysBetween = on_any_flights) -> bool:
    """Whether the pinned stops fit in no order, wherever the others go. If in doubt, False."""
    pinned = _Pinned(problem, calendar, between)
    return not any(pinned.fit([trip.beginning()], HOME, pinned.all) for trip in calendar.trip)


class _Pinned:
    def __init__(self, problem: Problem, calendar: Calendar, between: DaysBetween) -> None:
        self._problem, self._calendar, self._between = problem, calendar, between
        stops = problem.stops
        self.all = [number for number, stop in enumerate(stops) if has_dates(stop.pins)]
        self._stays = {number: calendar.stay(stops[number]) for number in self.all}
        self._tried = 0
        # What each other stop may add on the way. One at home's airports may have no stay.
        self._others = [number for number in range(len(stops)) if number not in self._stays]
        least, self._most_added = [], 0
        for number in self._others if self.all else ():
            stop, (fewest, most) = stops[number], self._days_into(number)
            is_away = set(problem.home.arrivals).isdisjoint(stop.arrivals + stop.departures)
            least.append(fewest + (stop.stay.least if is_away else 0))
            longest = FOREVER if stop.stay.most is None else stop.stay.most
            self._most_added += max(0, most) + longest
        self._least_added = sum(min(0, days) for days in least) or min(least, default=FOREVER)

    def fit(self, so_far: list[Period], here: int, left: Sequence[int]) -> bool:
        self._tried += 1
        if not self.all or self._tried > _MOST_TRIED:
            return True
        if not left:
            return bool(common(joined(so_far, self._way(here, HOME)), self._calendar.trip))
        for number in left[:1] if self._problem.in_order else left:
            onward = joined(joined(so_far, self._way(here, number)), self._stays[number])
            if onward and self.fit(onward, number, [one for one in left if one != number]):
                return True
        return False

    def _way(self, start: int, end: int) -> list[Period]:
        """The days from one pinned stop to the next: straight, or by way of others."""
        stops = self._problem.stops
        is_first = end != HOME and End.FIRST in stops[end].pins
        is_last = start != HOME and End.LAST in stops[start].pins
        if (is_first and start != HOME) or (is_last and end != HOME):
            return []
        least, most = self._between(start, end)
        straight = periods(least=least, most=most)
        if is_first or is_last or not self._others:
            return straight
        least, most = self._days_into(end)
        return straight + periods(least=self._least_added + least, most=self._most_added + most)

    def _days_into(self, end: int) -> tuple[int, int]:
        starts = range(HOME, len(self._problem.stops))
        days = [self._between(start, end) for start in starts]
        return min(least for least, _ in days), max(most for _, most in days)

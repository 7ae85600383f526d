"""The days on which one walk has the fewest nights out of season."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from circumnav._globe.periods import common, periods
from circumnav._model.walk import Stays
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.calendar.charges import FREE, Bill
from circumnav._search.calendar.schedules import Steps
from circumnav._search.limits import NO_LIMIT


class _Outcome(NamedTuple):
    """The lowest is the best."""

    nights_out: int
    days: int
    first_day: int


class FairWeather:
    """For a walk that keeps the calendar. `off_seasons` has the months charged at each stop."""

    def __init__(
        self, calendar: Calendar, steps: Steps, off_seasons: Sequence[tuple[int, ...]]
    ) -> None:
        self._calendar, self._steps = calendar, steps
        by_months = {months: calendar.charges(months, 1) for months in set(off_seasons)}
        self._charges = [FREE for _ in steps.all]
        for step, months in zip(steps.stays, off_seasons, strict=True):
            self._charges[step] = by_months[months]
        days = range(calendar.first_day, calendar.last_day + 1)
        self._best = min(filter(None, map(self._outcome, days)))

    def stays(self) -> Stays:
        """Of the best schedules, the one whose spare nights have the least sum of squares."""
        steps, first_day = self._steps, self._best.first_day
        bills = self._bills(first_day)
        shortest = {at: stop.stay.least for at, stop in zip(steps.stays, steps.stops, strict=True)}
        # By the day on which a step begins: that sum from there on, and the days of each step.
        onward: dict[int, tuple[int, tuple[int, ...]]] = {first_day + self._best.days: (0, ())}
        for step in reversed(range(len(steps.all))):
            earlier: dict[int, tuple[int, tuple[int, ...]]] = {}
            for begin, end in self._cheapest_ways(step, bills[step], bills[step + 1], onward):
                squares, lengths = onward[end]
                squares += (end - begin - shortest.get(step, end - begin)) ** 2
                if begin not in earlier or squares < earlier[begin][0]:
                    earlier[begin] = squares, (end - begin, *lengths)
            onward = earlier
        _, lengths = onward[first_day]
        return Stays(first_day, [lengths[step] for step in steps.stays], self._best.nights_out)

    def _cheapest_ways(
        self, step: int, before: Bill, after: Bill, ends: Collection[int]
    ) -> Iterator[tuple[int, int]]:
        """The begins and the ends of a step by which those ends are reached most cheaply."""
        charges = self._charges[step]
        begins_by_cost = defaultdict(list)
        for begin in range(before.first, before.last + 1):
            begins_by_cost[before.on(begin) - charges.before(begin)].append(begin)
        for end, period in product(sorted(ends), self._steps.all[step]):
            if period.first_end <= end <= period.last_end:
                begins = begins_by_cost[after.on(end) - charges.before(end)]
                first = bisect_left(begins, max(period.first_begin, end - period.most))
                last = bisect_right(begins, min(period.last_begin, end - period.least))
                yield from ((begin, end) for begin in begins[first:last])

    def _outcome(self, first_day: int) -> _Outcome | None:
        home = self._bills(first_day)[-1]
        ends = common(self._calendar.trip, periods(first_begin=first_day, last_begin=first_day))
        outcomes = (
            _Outcome(home.on(day), day - first_day, first_day)
            for one in ends
            for day in range(max(home.first, one.first_end), min(home.last, one.last_end) + 1)
        )
        return min((one for one in outcomes if one.nights_out < NO_LIMIT), default=None)

    def _bills(self, first_day: int) -> list[Bill]:
        """The nights out of season before each step, and after the last."""
        bills = [Bill(first_day, first_day, 0)]
        for step, charges in zip(self._steps.all, self._charges, strict=True):
            before = bills[-1]
            first = before.first + min(period.least for period in step)
            last = before.last + max(period.most for period in step)
            bills.append(Bill(first, min(last, self._calendar.days.stop)))
            for period in step:
                bills[-1].lower(before, period, charges)
        return bills

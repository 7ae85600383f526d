"""The twelve months of leaving that a comparison by month has rows for."""

from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from circumnav._errors import note
from circumnav._globe import clocks
from circumnav._globe.clocks import FIRST_DAY, LAST_DAY, Span, days_of_month
from circumnav._messages import option
from circumnav._model.pins import days_named
from circumnav._planning.planner import Planner

_MONTHS = 12


class Month(NamedTuple):
    label: str
    days: Span  # It may be cut short by the days of leaving that were asked for.
    typed: str  # Those days, as `depart` takes them.


def year_of_leaving(planner: Planner[Any]) -> Span:
    """A range that covers several months is kept. Anything less says only where to begin."""
    first, last = planner.problem.depart or Span(1)
    if first == 1:
        first = _usual_first_day(planner, last)
    elif last is not None and _month(first, 0) == _month(last, 0):
        last = None
    _, end = _month(first, _MONTHS - 1)
    if last is not None and last > end:
        note("only the first twelve months of " + option("depart") + " are compared")
    return Span(first, min(last or LAST_DAY, end))


def months_within(days: Span) -> Iterator[Month]:
    assert days.most is not None
    for later in range(_MONTHS):
        start, end = _month(days.least, later)
        first, last = max(start, days.least), min(end, days.most)
        if first <= last:
            label = f"{date.fromordinal(start):%Y-%m}"
            part = f"{date.fromordinal(first)}..{date.fromordinal(last)}"
            yield Month(label, Span(first, last), label if (first, last) == (start, end) else part)


def _usual_first_day(planner: Planner[Any], last: int | None) -> int:
    """That of next month or of a table's fares, unless the twelve must end at a date named."""
    problem, (first, _) = planner.problem, _month(clocks.today(), 1)
    if planner.located.contents.schedule is not None:
        first, _ = _month(min(planner.days_of_leaving(), default=first), 0)
        return min(first, last or LAST_DAY)
    named = [*days_named(problem.pins), *filter(None, (last, problem.return_by))]
    if not named:
        return first
    year_before, _ = _month(min(named), 1 - _MONTHS)
    return max(year_before, FIRST_DAY if min(named) < first else first)


def _month(day: int, later: int) -> tuple[int, int]:
    """The first and the last day of the month that is so many after this day's."""
    on = date.fromordinal(day)
    return days_of_month(on.year, on.month + later)

"""A quick test of the pins alone, which spares a search that could find nothing."""

from collections.abc import Sequence

from circumnav._globe.periods import FOREVER, Period, common, joined, periods
from circumnav._model.pins import End, has_dates
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.problem import Problem

_MOST_TRIED = 3000


def pins_clash(
    problem: Problem, calendar: Calendar, trip: Period, added: Sequence[tuple[int, int]]
) -> bool:
    """Whether the pinned stops fit in no order, wherever the others go. If in doubt, False.

    `added` has the least and the most days that getting to each stop takes, and then to home.
    """
    stops = problem.stops
    pinned = [number for number, stop in enumerate(stops) if has_dates(stop.pins)]
    others = [number for number in range(len(stops)) if number not in pinned]
    gained = sum(min(0, added[number][0]) for number in others)
    filled = sum(added[n][1] + (stops[n].stay.most or FOREVER) for n in others)
    stays = {number: calendar.stay(stops[number]) for number in pinned}
    tried = 0

    def getting_to(number: int, is_direct: bool) -> list[Period]:
        least, most = added[number]
        return periods(least=least + gained, most=most + (0 if is_direct else filled))

    def fits(so_far: list[Period], left: list[int], is_last: bool) -> bool:
        nonlocal tried
        tried += 1
        if not left or tried > _MOST_TRIED:
            return bool(left or common(joined(so_far, getting_to(-1, is_last)), [trip]))
        for number in left[:1] if problem.in_order else left:
            pins, rest = stops[number].pins, [other for other in left if other != number]
            if (End.FIRST in pins and len(left) < len(pinned)) or (End.LAST in pins and rest):
                continue
            onward = joined(joined(so_far, getting_to(number, End.FIRST in pins)), stays[number])
            if onward and fits(onward, rest, End.LAST in pins):
                return True
        return False

    return not fits([trip.beginning()], pinned, is_last=False)

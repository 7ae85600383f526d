"""Each usable flight, on each day that it goes."""

from array import array
from typing import Any

from circumnav._columns import Ints
from circumnav._columns.column import concatenated, other_rows
from circumnav._columns.loops import filled, gather, gather_wide, halved
from circumnav._globe.clocks import DAY, FIRST_DAY, Moment
from circumnav._globe.schedule import Moments, Schedule, build_schedule, joined_moments
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.pins import days_named
from circumnav._search.limits import too_large
from circumnav._search.problem import Problem
from circumnav._search.usable import Usable

# A flight with no date goes on every day from this long before the others to this long after,
# and for as much longer as the stays take.
ANY_DAY_MARGIN = 30
_MAX_DAILY_DEPARTURES = 2_000_000


class DatedFlights:
    """Columns with a row for each flight that has a date, and then for each day of the others."""

    def __init__(self, contents: Contents[Any], usable: Usable, problem: Problem) -> None:
        assert contents.schedule is not None
        schedule, graph = contents.schedule, usable.graph
        flights = halved(usable.ids)
        rows = schedule.dated(flights)
        # Each is a schedule, and the rows of it that are ours.
        self._parts = [(schedule, gather(flights, rows))]
        if len(rows) < len(flights):
            rows += self._add_daily(schedule, flights, other_rows(len(flights), rows), problem)

        self.origins, self.destinations = (
            gather(graph.origins, rows),
            gather(graph.destinations, rows),
        )
        self.costs = gather_wide(graph.costs, rows)
        self.windings, self.ids = gather(graph.windings, rows), gather(usable.ids, rows)

    def departures(self) -> Moments:
        return joined_moments([schedule.departures.take(rows) for schedule, rows in self._parts])

    def arrivals(self) -> Moments:
        return joined_moments([schedule.arrivals.take(rows) for schedule, rows in self._parts])

    def days(self) -> range:
        """From the first departure to the last."""
        times = self.departures().local_times or [DAY * FIRST_DAY]
        return range(min(times) // DAY - 1, max(times) // DAY + 1)

    def times_of(self, flight: int) -> tuple[Moment, Moment]:
        schedule, rows = self._parts[0]
        if flight >= len(rows):
            flight -= len(rows)
            schedule, rows = self._parts[1]
        return schedule.times_of(rows[flight])

    def _add_daily(
        self, schedule: Schedule, flights: Ints, rows: Ints, problem: Problem
    ) -> "array[int]":
        """Return the usable row of each flight added."""
        days = _days(schedule, problem)
        if len(rows) * len(days) > _MAX_DAILY_DEPARTURES:
            limit = f"flights with no date may make at most {_MAX_DAILY_DEPARTURES:,} departures"
            raise too_large(limit, option("depart") + " with " + option("return_by"))
        repeated = concatenated([filled(row, len(days)) for row in rows])
        positions = filled(0, len(schedule.outcomes))
        for position, flight in enumerate(schedule.daily):
            positions[flight] = position
        timings = schedule.daily_timings.take(gather(positions, gather(flights, repeated)))
        every_day = build_schedule(timings._replace(depart_days=array("i", days) * len(rows)))
        possible = every_day.dated()
        self._parts.append((every_day, possible))
        return gather(repeated, possible)


def _days(schedule: Schedule, problem: Problem) -> range:
    times = gather(schedule.departures.local_times, schedule.dated())
    named = [min(times) // DAY, max(times) // DAY]
    earliest, latest = problem.depart or (0, None)
    named += (day for day in (earliest, latest, problem.return_by) if day and day > 1)
    named += days_named(problem.pins)
    margin = min(ANY_DAY_MARGIN + max(problem.least_nights, problem.length or 0), 36_500)
    # A flight over the date line may leave on a date outside those of its trip.
    first = max(min(named) - margin, earliest - 2)
    last = max(named) + margin
    if problem.return_by is not None:
        last = min(last, problem.return_by + 2)
    return range(first, last + 1)

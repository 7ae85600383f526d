"""What the calendar asks of the moves and the nodes, and which days a lattice must tell apart."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from circumnav._globe.periods import FOREVER, NO_TIME, Period, common, joined, periods
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.calendar.charges import Charges
from circumnav._search.calendar.clashes import pins_clash
from circumnav._search.problem import HOME, Problem
from circumnav._search.undated.tours.moves import Moves
from circumnav._search.undated.tours.nodes import Part

Days = tuple[int, int]  # The first and the last.


class Axis(NamedTuple):
    """The days of a lattice."""

    arriving: Sequence[Days]  # By layer.
    leaving: Sequence[Days]
    moves: Sequence[Period]  # By row.
    stays: Sequence[Sequence[Period]]  # By node.
    charges: Sequence[Charges]
    # Its days are dates. Or else they are *spare days*: those gone, less the shortest stays made.
    has_dates: bool = False


class Timing:
    """Its lists by stop end with an entry for home, which `HOME` therefore finds."""

    def __init__(self, problem: Problem, calendar: Calendar, moves: Moves) -> None:
        self._moves, self._has_dates = moves, problem.depends_on_dates
        self.counts_days = problem.most_days is not None or not self._has_dates
        own = [calendar.stay_to_search(stop) for stop in problem.stops]
        self.stays = [own[one.stop] if one.part is Part.AWAY else NO_TIME for one in moves.nodes]
        price = problem.night_price.numerator * moves.rank_of_a_unit
        charges = cache(lambda months: calendar.charges(months, price))
        self.charges = [charges(node.off_season) for node in moves.nodes]
        self.has_charges = price > 0

        self._stays_of: list[list[Period]] = [[] for _ in range(moves.stop_count + 1)]
        days_into: list[set[int]] = [set() for _ in self._stays_of]
        for node, stays in zip(moves.nodes, self.stays, strict=True):
            self._stays_of[node.stop] += stays
        self._days_between: dict[tuple[int, int], set[int]] = {}
        for move, taken in zip(moves.all, moves.periods, strict=True):
            tail, head = moves.nodes[move.tail], moves.nodes[move.head]
            days_into[head.stop].add(taken.least)
            # To the pins, a stop that is made at home is a part of home.
            start, end = (one.stop if one.part is Part.AWAY else HOME for one in (tail, head))
            self._days_between.setdefault((start, end), set()).add(taken.least)
        self.trips: list[Period] = []  # The calendar's, less what the stays plainly rule out.
        is_possible = all(self._stays_of) and all(days_into)
        if is_possible and not pins_clash(problem, calendar, self._between):
            self._measure([(min(days), max(days)) for days in days_into])
            least, most = sum(self.least_days), min(sum(self.most_days), FOREVER)
            self.trips = common(
                calendar.trip, periods(last_begin=min(self.deadlines), least=least, most=most)
            )

    def _between(self, start: int, end: int) -> Days:
        days = self._days_between.get((start, end))
        return (min(days), max(days)) if days else (FOREVER, -FOREVER)

    def _measure(self, flown: list[Days]) -> None:
        """Takes the least and the most days of a move to each stop."""
        self._flown = flown
        self.nights = [min(stay.least for stay in stays) for stays in self._stays_of]
        self._longest = [max(stay.most for stay in stays) for stays in self._stays_of]
        # What reaching and making each stop adds to a trip.
        self.least_days = [one + days for one, (days, _) in zip(self.nights, flown, strict=True)]
        self.most_days = [one + days for one, (_, days) in zip(self._longest, flown, strict=True)]
        # After this day, a trip cannot get there in time, even back over the date line.
        gained = -sum(min(0, days) for days in self.least_days) - min(0, *(d for d, _ in flown))
        self.deadlines = [max(one.last_begin for one in stays) + gained for stays in self._stays_of]

    def start(self, trip: Period) -> Period:
        """A label's first period. Unless the days are counted, it forgets when the trip left."""
        (forgetful,) = periods(
            first_begin=0, last_begin=0, first_end=trip.first_begin, last_end=trip.last_begin
        )
        return trip.beginning() if self.counts_days else forgetful

    def layers_of(self, trip: Period, allowed: Sequence[range]) -> Sequence[range]:
        """Narrow each stop's layers to those in which it can keep its pins."""
        if not self._has_dates:
            return allowed
        axis, narrowed = self.axis(trip), []
        days = [
            periods(
                first_begin=first_in, last_begin=last_in, first_end=first_out, last_end=last_out
            )
            for (first_in, last_in), (first_out, last_out) in zip(
                axis.arriving, axis.leaving, strict=True
            )
        ]
        for layers, stays in zip(allowed, self._stays_of, strict=False):
            fitting = [layer for layer in layers if common(days[layer], stays)]
            narrowed.append(range(fitting[0], fitting[-1] + 1) if fitting else range(0))
        return narrowed

    def fits(self, route: Sequence[int], trip: Period) -> bool:
        """Whether a relaxed route, by the rows of its moves, can be within this period."""
        so_far = [trip.beginning()]
        for row in route:
            arrived = joined(so_far, [self._moves.periods[row]])
            so_far = joined(arrived, self.stays[self._moves.all[row].head])
        return bool(common(so_far, [trip]))

    def axis(self, trip: Period) -> Axis:
        """For the trips within this period."""
        moves = self._moves
        if self._has_dates:
            start, goal = (trip.first_begin, trip.last_begin), (trip.first_end, trip.last_end)
            windows = self._windows(start, goal, self.nights, self._longest)
            return Axis(*windows, moves.periods, self.stays, self.charges, has_dates=True)
        needed = sum(self.nights)
        spare = [most - least for least, most in zip(self.nights, self._longest, strict=True)]
        goal = trip.least - needed, trip.most - needed
        windows = self._windows((0, 0), goal, [0] * len(spare), spare)
        lengths = {one.least for one in moves.periods}
        taken = {days: periods(least=days, most=days) for days in lengths}
        counted = (self.nights[node.stop] for node in moves.nodes)
        stays = [
            periods(least=stay.least - nights, most=stay.most - nights)
            for nights, (stay,) in zip(counted, self.stays, strict=True)
        ]
        return Axis(*windows, [taken[one.least][0] for one in moves.periods], stays, self.charges)

    def _windows(
        self, start: Days, goal: Days, shortest: Sequence[int], longest: Sequence[int]
    ) -> tuple[list[Days], list[Days]]:
        """When a trip may arrive and leave, by how many stops lie behind it and ahead."""
        count, slowest = self._moves.stop_count, max(days for _, days in self._flown)
        least_flown = list(accumulate(sorted(days for days, _ in self._flown), initial=0))
        least = list(accumulate(sorted(shortest[:HOME]), initial=0))
        most = list(accumulate(sorted(longest[:HOME], reverse=True), initial=0))

        def window(stays: int, flights: int) -> Days:
            stays_left, flights_left = count - stays, count + 1 - flights
            first = start[0] + least[stays] + least_flown[flights]
            last = goal[1] - least[stays_left] - least_flown[flights_left]
            return (
                max(first, goal[0] - most[stays_left] - flights_left * slowest),
                min(last, start[1] + most[stays] + flights * slowest),
            )

        behind = range(count, 0, -1)  # For layers 1 to `count`, with the stop that is reached.
        home, leaving_home = window(count, count + 1), window(0, 0)
        arriving = [home, *(window(stops - 1, stops) for stops in behind), leaving_home]
        return arriving, [home, *(window(stops, stops) for stops in behind), leaving_home]

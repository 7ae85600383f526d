"""Departures or arrivals in order, airport by airport."""

from circumnav._columns import Ints
from circumnav._columns.loops import counting, filled, gather, sorted_by
from circumnav._globe import clocks

UNKNOWN, DAY = clocks.UNKNOWN, clocks.DAY


class Boards:
    """An airport has two boards. Board `2 * city` has clock times, and the next has only dates.

    Board `b` has the *positions* `first[b]:first[b + 1]`, which are in order of time. Each
    position has its flight, its day and its instant.
    """

    def __init__(self, city_count: int, cities: Ints, local_times: Ints, instants: Ints) -> None:
        self._sort(city_count, cities, local_times, instants)

    def _sort(self, city_count: int, cities: Ints, local_times: Ints, instants: Ints) -> None:
        size = len(cities)
        boards: Ints = filled(0, size)
        days: Ints = filled(0, size)
        minutes: Ints = filled(0, size)
        self.first = filled(0, 2 * city_count + 1)
        for flight in range(size):
            boards[flight] = 2 * cities[flight] + (instants[flight] == UNKNOWN)
            days[flight] = local_times[flight] // DAY
            if instants[flight] != UNKNOWN:
                minutes[flight] = instants[flight] - DAY * days[flight]
            self.first[boards[flight] + 1] += 1
        for board in range(2 * city_count):
            self.first[board + 1] += self.first[board]
        flights = sorted_by(boards, sorted_by(days, sorted_by(minutes, counting(0, 1, size))))
        self.flights, self.boards = flights, gather(boards, flights)
        self.days, self.instants = gather(days, flights), gather(instants, flights)

    def starts_a_day(self, position: int) -> bool:
        return (
            position == 0
            or self.days[position - 1] != self.days[position]
            or self.boards[position - 1] != self.boards[position]
        )

    def first_from(self, board: int, day: int, instant: int) -> int:
        """The first position that is before neither this day nor this instant."""
        low, high = self.first[board], self.first[board + 1]
        while low < high:
            middle = (low + high) // 2
            if self.days[middle] < day or self.instants[middle] < instant:
                low = middle + 1
            else:
                high = middle
        return low

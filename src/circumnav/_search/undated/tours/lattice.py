"""Relaxed routes that keep the calendar and pay for their nights: the least cost to go, by day.

A table with a day in it would be far too large. So a lattice lists only the states, the moves and
the days that a trip within some limit can have. `refining.py` finds those.
"""

from array import array
from math import inf

from circumnav._columns import Ints
from circumnav._globe import periods
from circumnav._globe.periods import Period
from circumnav._search import limits
from circumnav._search.calendar.charges import Bill
from circumnav._search.undated.tours.cells import Cells
from circumnav._search.undated.tours.moves import Moves
from circumnav._search.undated.tours.prices import Prices

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circumnav._search.undated.tours.timing import Axis

NONE = -1
FOREVER, NO_LIMIT, UNREACHABLE = periods.FOREVER, limits.NO_LIMIT, inf
STEPS_PER_STATE, STEPS_PER_ARC, DAYS_PER_STEP = 50, 6, 4


class State:
    """A node in one layer, and all that a route remembers there."""

    def __init__(self, node: int) -> None:
        self.node = node
        self.first_in = self.first_out = FOREVER  # The days of arriving, and of leaving.
        self.last_in = self.last_out = -FOREVER
        self.first_arc = self.end_arc = 0
        self.day_zero = 0  # Add a day of arriving to this, for its cell.


class Lattice:
    """State 0 is the start, and each *arc* leads to a later one. Those from `first_goal` are home.

    An arc is a move, with the first and the last day on which it may begin. Two spare rows of
    cells hold a state's values by day of leaving, and by the best day within a stay.
    """

    def __init__(
        self, moves: Moves, axis: "Axis", states: list[State], first_goal: int, arcs: Ints
    ) -> None:
        """Each arc is four numbers: its move's row, its head, and those two days."""
        self.moves, self.axis, self.states, self.first_goal = moves, axis, states, first_goal
        self.rows, self.heads, self.firsts, self.lasts = (arcs[at::4] for at in range(4))
        self.days = array("i", [one.least for one in axis.moves])  # By row.
        self.stays, self.charges = [list(one) for one in axis.stays], list(axis.charges)
        self.costs = array("d", [0]) * self.moves.size
        self.size = len(arcs) // 4
        self.sources = array("i", [0]) * self.size  # Add an arc's day to this, for its head's cell.
        self._make_room()

    def _make_room(self) -> None:
        self.sliding = size = days = 0
        for state in self.states:
            self.sliding = max(self.sliding, state.last_out + 1 - state.first_out)
        size = 2 * self.sliding
        for state in self.states:
            state.day_zero = size - state.first_in
            size += max(0, state.last_in + 1 - state.first_in)
        for arc in range(self.size):
            state = self.states[self.heads[arc]]
            self.sources[arc] = state.day_zero + self.days[self.rows[arc]]
            days += self.lasts[arc] + 1 - self.firsts[arc]
        self.cells = Cells(size)
        self.steps = STEPS_PER_STATE * len(self.states) + STEPS_PER_ARC * self.size
        self.steps += size + days // DAYS_PER_STEP

    def fill(self, prices: Prices) -> float:
        """Return the cost of the cheapest relaxed route, at these prices."""
        prices.reduce(self.costs)
        self.owed = prices.owed_at_first
        for number in range(len(self.states) - 1, -1, -1):
            state = self.states[number]
            row, width = state.day_zero + state.first_in, state.last_in + 1 - state.first_in
            self.cells.fill(row, width, 0 if number >= self.first_goal else UNREACHABLE)
            if state.first_arc < state.end_arc:
                self._fill_state(state)
        return self._least_from_home()

    def after(self, arc: int, first: int, last: int, bill: Bill | None, limit: float) -> float:
        """The least cost after an arc that begins on one of these days, with the bill by then.

        It sets `best_day`, and the first and the last day on which that is within the limit.
        """
        day_zero, lowest = self.sources[arc], UNREACHABLE
        for day in range(max(first, self.firsts[arc]), min(last, self.lasts[arc]) + 1):
            paid = 0 if bill is None else bill.sums[day - bill.first]
            cost = paid + self.cells.values[day_zero + day]
            if cost <= limit and cost < UNREACHABLE and paid < NO_LIMIT:
                if lowest == UNREACHABLE:
                    self.first_in_limit = day
                self.last_in_limit = day
                if cost < lowest:
                    lowest, self.best_day = cost, day
        return lowest

    def route(self) -> list[int]:
        """The rows of the cheapest relaxed route's moves, once `fill` has found one."""
        self._least_from_home()
        state, day, rows = self.states[0], self.best_day, []
        while state.first_arc < state.end_arc:
            arc = self._best_arc(state, day)
            rows.append(self.rows[arc])
            state, day = self.states[self.heads[arc]], self.best_day + self.days[self.rows[arc]]
        return rows

    def leaving(self, state: State, arrived: Bill) -> Bill:
        """From a bill by the day of arriving at a state, to one by the day of leaving it."""
        bill = Bill(state.first_out, state.last_out)
        for stay in self.stays[state.node]:
            bill.lower(arrived, stay, self.charges[state.node])
        return bill

    def _least_from_home(self) -> float:
        """Sets `best_day`."""
        start, lowest = self.states[0], UNREACHABLE
        for day in range(start.first_in, start.last_in + 1):
            if self.cells.at(start.day_zero + day) < lowest:
                lowest, self.best_day = self.cells.at(start.day_zero + day), day
        return lowest

    def _best_arc(self, state: State, day: int) -> int:
        """From a state that was reached on this day. Sets `best_day`."""
        bill, best, lowest, best_day = self.leaving(state, Bill(day, day, 0)), NONE, UNREACHABLE, 0
        for arc in range(state.first_arc, state.end_arc):
            cost = self.costs[self.rows[arc]]
            cost += self.after(arc, bill.first, bill.last, bill, UNREACHABLE)
            if cost < lowest:
                best, lowest, best_day = arc, cost, self.best_day
        self.best_day = best_day
        return best

    def _fill_state(self, state: State) -> None:
        cells, charges = self.cells, self.charges[state.node]
        cells.fill(0, state.last_out + 1 - state.first_out, UNREACHABLE)
        for arc in range(state.first_arc, state.end_arc):
            first, cost = self.firsts[arc], self.costs[self.rows[arc]]
            source, length = self.sources[arc] + first, self.lasts[arc] + 1 - first
            cells.lower(first - state.first_out, source, length, cost)
        cells.charge(0, state.last_out + 1 - state.first_out, charges, state.first_out, 1)
        for stay in self.stays[state.node]:
            self._stay(state, stay)
        row, width = state.day_zero + state.first_in, state.last_in + 1 - state.first_in
        cells.charge(row, width, charges, state.first_in, -1)

    def _stay(self, state: State, stay: Period) -> None:
        """Lower each day of arriving to the best day of leaving that the stay allows after it."""
        first_out = max(state.first_out, stay.first_end)
        last_out = min(state.last_out, stay.last_end)
        first = max(state.first_in, stay.first_begin, first_out - stay.most)
        last = min(state.last_in, stay.last_begin, last_out - stay.least)
        if first <= last and first_out <= last_out:
            first_out, target = max(first_out, first + stay.least), state.day_zero + first
            source, length = first_out - state.first_out, last_out + 1 - first_out
            # The first few arrivals must all wait for `first_out`. Each later one leaves later.
            early = min(first_out - stay.least, last + 1) - first
            if early:
                self._wait(target, early, source, length, first + stay.most + 1 - first_out)
            if stay.least < stay.most:
                source = self._slid(source, length, stay.most + 1 - stay.least)
            self.cells.lower(target + early, source, last + 1 - first - early, 0)

    def _wait(self, target: int, count: int, source: int, length: int, reach: int) -> None:
        """The first arrival may leave on `reach` days of a row, and each next one on a day more."""
        lowest, seen = UNREACHABLE, 0
        for arrival in range(count):
            while seen < min(reach + arrival, length):
                lowest = min(lowest, self.cells.values[source + seen])
                seen += 1
            self.cells.values[target + arrival] = min(lowest, self.cells.values[target + arrival])

    def _slid(self, source: int, length: int, span: int) -> int:
        """A row in which each day has the least of `span` days from it on. The span doubles."""
        self.cells.copy(self.sliding, source, length)
        covered = 1
        while covered < min(span, length):
            step = min(covered, span - covered)
            self.cells.lower(self.sliding, self.sliding + step, length - step, 0)
            covered += step
        return self.sliding

"""Make a lattice from a filled table, or a finer one from a filled lattice.

A pass forward finds the cost before each move, and the old values have the cost after it. If the
two pass the limit, no trip of use takes that move on that day.
"""

from array import array
from collections.abc import Callable, Sequence
from math import inf

from circumnav._columns import Ints
from circumnav._columns.loops import filled
from circumnav._search.calendar.charges import FREE, Bill
from circumnav._search.undated.tours.lattice import Lattice, State
from circumnav._search.undated.tours.memories import Memories
from circumnav._search.undated.tours.moves import Moves
from circumnav._search.undated.tours.table import Table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circumnav._search.undated.tours.timing import Axis

NONE = -1
NEEDS = 4  # As in a column of cells.
UNREACHABLE = inf
# Of a lattice that grows. An arc takes 20 bytes, and each day of a state 8.
MOST_ARCS, MOST_DAYS, FIRST_ARCS = 4_000_000, 20_000_000, 1024
STEPS_PER_TRY, STEPS_PER_ARC, STEPS_PER_STATE = 6, 100, 1200


class Arrival:
    """A new state, while its layer is being made."""

    state: State
    number: int
    old: int  # The number of the old state, or a table's spot and need.
    memory: int
    bill: Bill  # The least that a route pays to be there, rounded down.
    twin: "Arrival | None"  # The one before it with the same old state.


class Refinement:
    """For the routes that keep to an axis, and make each stop in one of its layers."""

    def __init__(
        self,
        moves: Moves,
        axis: "Axis",
        layers_of: Sequence[range],
        limit: float,
        spend: Callable[[int], None],
    ) -> None:
        self.moves, self.axis, self.limit, self.spend = moves, axis, limit, spend
        self.lowest_layers = array("q", [layers.start for layers in layers_of])
        self.highest_layers = array("q", [layers.stop - 1 for layers in layers_of])
        self.periods, self.stays = list(axis.moves), list(axis.stays)
        self.charges = list(axis.charges)
        self.states: list[State] = []
        self.reached: list[Arrival] = []  # In the next layer.
        self.numbers = filled(0, 4 * FIRST_ARCS)  # Of the arcs, with room to spare.
        self.arcs: Ints = self.numbers  # Compiled, this is a quick view of them.
        self.arc_count = self.steps = 0

    def waive_charges(self) -> None:
        """Hold only the moves to the limit. The lattice still has the charges."""
        self.charges = [FREE] * len(self.charges)

    def of_table(self, table: Table) -> Lattice | None:
        """None if it would be too large."""
        self.table, self.may_grow = table, True
        self.lattice: Lattice | None = None
        start = NEEDS * table.start * table.links.memories + table.cells.need_at(0)
        return self._run(table.start, start, NEEDS * table.links.spots)

    def of_lattice(self, lattice: Lattice, memories: Memories) -> Lattice | None:
        """The same. Its routes have these memories, as well as those that they had."""
        self.lattice, self.memories, self.may_grow = lattice, memories, any(memories.neighbours)
        start: State = lattice.states[0]
        return self._run(start.node, 0, len(lattice.states))

    def _run(self, node: int, old: int, old_count: int) -> Lattice | None:
        self.newest: list[Arrival | None] = [None] * old_count  # By old state.
        layers = len(self.axis.arriving)
        first, last = self.axis.arriving[layers - 1]
        start = self._arrival(node, old, 0, first, last)
        start.bill, start.state.first_in, start.state.last_in = Bill(first, last, 0), first, last
        for layer in range(layers - 1, 0, -1):
            fits = self._leave_layer(layer, MOST_ARCS // layers, MOST_DAYS // layers)
            self.spend(self.steps)
            self.steps = 0
            if not fits:
                return None
        first_goal, arcs = len(self.states) - len(self.reached), self.arcs[: 4 * self.arc_count]
        return Lattice(self.moves, self.axis, self.states, first_goal, arcs)

    def _leave_layer(self, layer: int, most_arcs: int, most_days: int) -> bool:
        """Whether it fits. Each layer has its share, so one that is too large fails early."""
        self.first_in, self.last_in = self.axis.arriving[layer - 1]
        self.first_out, self.last_out = self.axis.leaving[layer]
        arrivals, self.reached = self.reached, []
        first_arc, days = self.arc_count, 0
        for arrival in arrivals:
            self.newest[arrival.old] = None
        for arrival in arrivals:
            self._leave(arrival, layer)
            days += arrival.state.last_in + 1 - arrival.state.first_in
            if self.may_grow and (self.arc_count - first_arc > most_arcs or days > most_days):
                return False
        return True

    def _leave(self, arrival: Arrival, layer: int) -> None:
        state, stop = arrival.state, self.moves.stops[arrival.state.node]
        state.first_arc = self.arc_count
        if stop == NONE or self.lowest_layers[stop] <= layer <= self.highest_layers[stop]:
            bill = self._after_the_stay(arrival)
            if self.lattice is None:
                self._leave_by_table(arrival, bill, layer)
            else:
                self._leave_by_lattice(arrival, bill, self.lattice)
            self.steps += STEPS_PER_STATE + max(0, bill.last - bill.first)
        state.end_arc = self.arc_count

    def _after_the_stay(self, arrival: Arrival) -> Bill:
        state, first, last = arrival.state, self.last_out + 1, self.first_out - 1
        for stay in self.stays[state.node]:
            first = min(first, max(state.first_in + stay.least, stay.first_end))
            last = max(last, min(state.last_in + stay.most, stay.last_end))
        bill = Bill(max(first, self.first_out), min(last, self.last_out))
        for stay in self.stays[state.node]:
            bill.lower(arrival.bill, stay, self.charges[state.node])
        return bill

    def _leave_by_table(self, arrival: Arrival, bill: Bill, layer: int) -> None:
        table, links, least = self.table, self.table.links, bill.least()
        spot, need = arrival.old // NEEDS, arrival.old % NEEDS
        for number in (links.shared_list(spot), links.own_list(spot)):
            for link in range(links.first[number], links.first[number + 1]):
                row, head = links.rows[link], links.heads[link]
                later = table.cells.need_after(need, self.moves.laps[row])
                room = self.limit - table.owed - table.costs[row] - table.at(layer - 1, head, later)
                if least <= room:
                    self._take_link(arrival.state, bill, row, NEEDS * head + later, room)
            self.steps += STEPS_PER_TRY * (links.first[number + 1] - links.first[number])

    def _take_link(self, tail: State, bill: Bill, row: int, old: int, room: float) -> None:
        """On the days by which the bill leaves room for it."""
        move = self.periods[row]
        first = max(bill.first, move.first_begin, self.first_in - move.least)
        last = min(bill.last, move.last_begin, self.last_in - move.least)
        while first <= last and bill.sums[first - bill.first] > room:
            first += 1
        while first <= last and bill.sums[last - bill.first] > room:
            last -= 1
        if first <= last:
            there = self._arrival(self.moves.heads[row], old, 0, self.first_in, self.last_in)
            self._add(tail, row, there, first, last, bill, self.table.costs[row])

    def _leave_by_lattice(self, arrival: Arrival, bill: Bill, lattice: Lattice) -> None:
        old: State = lattice.states[arrival.old]
        here = self.moves.stops[old.node]
        for arc in range(old.first_arc, old.end_arc):
            row, number = lattice.rows[arc], lattice.heads[arc]
            node, cost = self.moves.heads[row], lattice.costs[row]
            first = max(bill.first, self.first_in - lattice.days[row])
            last = min(bill.last, self.last_in - lattice.days[row])
            self.steps += STEPS_PER_TRY + lattice.lasts[arc] - lattice.firsts[arc]
            room = self.limit - lattice.owed - cost
            if lattice.after(arc, first, last, bill, room) == UNREACHABLE:
                continue
            memory = self.memories.after(here, arrival.memory, self.moves.stops[node])
            if memory != NONE:
                head: State = lattice.states[number]
                there = self._arrival(node, number, memory, head.first_in, head.last_in)
                first, last = lattice.first_in_limit, lattice.last_in_limit
                self._add(arrival.state, row, there, first, last, bill, cost)

    def _arrival(self, node: int, old: int, memory: int, first: int, last: int) -> Arrival:
        """A new one has a bill for these days."""
        arrival = self.newest[old]
        while arrival is not None and arrival.memory != memory:
            arrival = arrival.twin
        if arrival is None:
            arrival = Arrival.__new__(Arrival)
            arrival.state, arrival.number = State(node), len(self.states)
            arrival.old, arrival.memory, arrival.twin = old, memory, self.newest[old]
            arrival.bill = Bill(first, last)
            self.newest[old] = arrival
            self.states.append(arrival.state)
            self.reached.append(arrival)
        return arrival

    def _add(
        self, tail: State, row: int, there: Arrival, first: int, last: int, bill: Bill, cost: float
    ) -> None:
        """An arc that may begin on these days."""
        head, move, at = there.state, self.periods[row], 4 * self.arc_count
        if at == len(self.arcs):
            self.numbers = self.numbers * 2
            self.arcs = self.numbers
        self.arcs[at], self.arcs[at + 1] = row, there.number
        self.arcs[at + 2], self.arcs[at + 3] = first, last
        self.arc_count += 1
        tail.first_out, tail.last_out = min(tail.first_out, first), max(tail.last_out, last)
        head.first_in = min(head.first_in, first + move.least)
        head.last_in = max(head.last_in, last + move.least)
        whole = int(cost)
        there.bill.lower_after(bill, first, last, move.least, whole - 1)
        self.steps += STEPS_PER_ARC + last - first

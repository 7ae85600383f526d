"""Lower bounds on what is left to pay, from each node with each set of stops made.

They come from one dynamic programme, run backwards in time. It is loosened in three ways, so
that it fits in memory and in the processor's vectors:

- Each arc's weight is rounded down to whole *units*, and a total stops at 14 bits.
- The laps still to go are told apart only as -1, 0 or 1. Any other number passes for all three.
- The nodes of one group, such as an airport on a day, share the least of their values.
"""

from circumnav._columns import Ints
from circumnav._columns.loops import filled
from circumnav._columns.memory import Arena
from circumnav._messages import option
from circumnav._progress import report
from circumnav._search.dated.bounds import minplus
from circumnav._search.dated.bounds.minplus import Cells
from circumnav._search.dated.bounds.prices import Prices
from circumnav._search.dated.timeline.window import Window
from circumnav._search.limits import too_large

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from circumnav._search.dated.timeline.graph import Timeline

NONE = -1
SATURATED = minplus.SATURATED
LAP_KINDS = 3  # Kind k has k - 1 laps to go.
# Wide blocks use the vectors better, and narrow ones skip more of the sets that a day rules out.
_WIDEST_BLOCK, _WIDEST_BLOCK_OF_FEW_SETS = 256, 64
_MAX_WORKING_CELLS = 1 << 27
_MAX_CELLS = 1 << 30


class Bounds:
    """The table is filled for one *block* of neighbouring sets at a time, the highest first.

    Meanwhile each node has a working *row*, with a cell for each kind of laps and each set of the
    block. The table has a cell for each group, kind of laps and set.
    """

    def __init__(self, timeline: "Timeline", eastward: bool) -> None:
        self.arcs, self.stops, self.groups = timeline.arcs, timeline.stops, timeline.groups
        self.days, self.eastward = timeline.days, eastward
        sets = timeline.stop_sets
        self.set_count, self.is_fixed = sets.count, sets.is_fixed
        self.nights, self.following = sets.nights, sets.following

        rows = timeline.arcs.node_count + 1  # One is spare.
        widest = _WIDEST_BLOCK if sets.count > 4 * _WIDEST_BLOCK else _WIDEST_BLOCK_OF_FEW_SETS
        self.width = max(1, min(sets.count, widest, _MAX_WORKING_CELLS // (rows * LAP_KINDS)))
        self.row_size = LAP_KINDS * self.width
        self.spare_row, self.table = (rows - 1) * self.row_size, rows * self.row_size
        self.padded_count = sets.count + -sets.count % self.width
        size = self.table + timeline.group_count * LAP_KINDS * self.padded_count
        if size > _MAX_CELLS:
            limit = "its table of airports, days and stops made would pass 2 GiB"
            raise too_large(limit, "fewer stops, or fewer rows with " + option("where"))
        self.cells = Cells(size)
        self.weights = Arena(2 * timeline.arcs.size).int16s(timeline.arcs.size)
        self.cost_price = self.flight_price = self.unit = NONE

    def after(self, made: int, stop: int) -> int:
        """The set that follows from making a stop, or NONE if that stop is not due."""
        if self.is_fixed:
            return made + 1 if made == stop else NONE
        return self.following[stop * self.set_count + made]

    def to_go(self, node: int, made: int, laps: int) -> int:
        """The bound in units, for a trip that has these laps so far. The window must allow it."""
        cell = self._table_cell(node, made)
        best, worst = NONE, 0
        for kind in range(LAP_KINDS):
            value, total = self.cells.at(cell + kind * self.padded_count), laps + kind - 1
            worst = max(worst, value)
            if (total > 0 or (total < 0 and not self.eastward)) and (best == NONE or value < best):
                best = value
        # If no kind will do, it needs a way on that passes for all of them.
        return worst if best == NONE else best

    def least_from(self, nodes: "Iterable[int]", sets: "Iterable[int]") -> int:
        """The bound in units on a whole trip, which starts at one of these nodes with one set."""
        least = SATURATED
        for node in nodes:
            for made in sets:
                if self.window.allows(node, self.nights[made]):
                    least = min(least, self.to_go(node, made, 0))
        return least

    def fill(self, window: Window, prices: Prices, unit: int) -> None:
        if (prices.cost, prices.flight, unit) != (self.cost_price, self.flight_price, self.unit):
            self.cost_price, self.flight_price, self.unit = prices.cost, prices.flight, unit
            self._weigh_arcs()
        self.window = window
        last_legs = {
            node: (self._weight(cost, prices.on_days(self.days[node])), winding)
            for node, (cost, winding) in window.finishes.items()
        }
        for first_set in range(self.padded_count - self.width, -1, -self.width):
            is_last_block = first_set + self.width >= self.set_count
            self._fill_block(first_set, last_legs if is_last_block else {})

    def _weigh_arcs(self) -> None:
        arcs = self.arcs
        for arc in range(arcs.size):
            self.weights[arc] = self._weight(arcs.costs[arc], self.flight_price * arcs.flights[arc])

    def _fill_block(self, first_set: int, last_legs: dict[int, tuple[int, int]]) -> None:
        nodes = self._nodes_of_block(first_set)
        self.has_a_way_on = filled(0, self.arcs.node_count)
        for turn in range(len(nodes)):
            cell = self._table_cell(nodes[turn], first_set)
            for kind in range(LAP_KINDS):
                self.cells.saturate(cell + kind * self.padded_count, self.width)
        for turn in range(len(nodes)):
            if turn % 1024 == 0:
                report("Weighing the days", self.set_count - first_set, self.set_count)
            node = nodes[turn]
            row = node * self.row_size
            self.cells.saturate(row, self.row_size)
            if node in last_legs:
                weight, winding = last_legs[node]
                self._finish(row + self.set_count - 1 - first_set, weight, winding)
            self._look_ahead(node, first_set)
            if self.cells.least(row, self.row_size) < SATURATED:
                self.has_a_way_on[node] = 1
                cell = self._table_cell(node, first_set)
                for kind in range(LAP_KINDS):
                    self.cells.lower(
                        cell + kind * self.padded_count, row + kind * self.width, self.width, 0
                    )

    def _nodes_of_block(self, first_set: int) -> Ints:
        """Those at which the window allows some set of the block, the latest first."""
        window = self.window
        fewest = self.nights[first_set]
        most = self.nights[min(first_set + self.width, self.set_count) - 1]
        candidates: Ints = window.latest_first
        nodes: Ints = filled(0, len(candidates))
        count = 0
        for turn in range(len(candidates)):
            node = candidates[turn]
            if window.least_nights[node] <= most and fewest <= window.most_nights[node]:
                nodes[count] = node
                count += 1
        return nodes[:count]

    def _finish(self, cell: int, weight: int, winding: int) -> None:
        for kind in range(LAP_KINDS):
            if kind == winding + 1 or not -1 <= winding <= 1:
                self.cells.put(cell + kind * self.width, weight)

    def _look_ahead(self, node: int, first_set: int) -> None:
        """Lower this node's row by those of the nodes that it leads to, which are final."""
        arcs, row = self.arcs, node * self.row_size
        for arc in range(arcs.first[node], arcs.first[node + 1]):
            head = arcs.heads[arc]
            stop = NONE if arcs.flights[arc] else self.stops[arcs.ids[arc]]
            if stop != NONE:
                if self._gather_after_stop(head, first_set, stop):
                    self._lower_row(row, self.spare_row, arc)
            elif self.has_a_way_on[head]:
                self._lower_row(row, head * self.row_size, arc)

    def _gather_after_stop(self, node: int, first_set: int, stop: int) -> bool:
        """Put in the spare row each set's bounds once it has the stop too. Say if any has some."""
        least, most = self.window.least_nights[node], self.window.most_nights[node]
        if least > most:
            return False
        self.cells.saturate(self.spare_row, self.row_size)
        has_any = False
        for made in range(first_set, min(first_set + self.width, self.set_count)):
            after = self.after(made, stop)
            if after != NONE and least <= self.nights[after] <= most:
                has_any = True
                source, target = self._table_cell(node, after), self.spare_row + made - first_set
                for kind in range(LAP_KINDS):
                    value = self.cells.values[source + kind * self.padded_count]
                    self.cells.values[target + kind * self.width] = value
        return has_any

    def _lower_row(self, target: int, source: int, arc: int) -> None:
        weight, winding = self.weights[arc], self.arcs.windings[arc]
        if winding == 0:
            self.cells.lower(target, source, self.row_size, weight)
        else:
            self._lower_shifted(target, source, weight, winding)

    def _lower_shifted(self, target: int, source: int, weight: int, winding: int) -> None:
        """The arc changes the laps to go. Laps that leave the three kinds pass for all of them."""
        width = self.width
        for kind in range(LAP_KINDS):
            for new_kind in range(LAP_KINDS):
                if new_kind == kind + winding or not 0 <= kind + winding < LAP_KINDS:
                    self.cells.lower(
                        target + new_kind * width, source + kind * width, width, weight
                    )

    def _table_cell(self, node: int, made: int) -> int:
        """The cell for the first kind of laps. Each further kind is `padded_count` later."""
        return self.table + self.groups[node] * LAP_KINDS * self.padded_count + made

    def _weight(self, cost: int, surcharge: int) -> int:
        return min((self.cost_price * cost + surcharge) // self.unit, SATURATED)

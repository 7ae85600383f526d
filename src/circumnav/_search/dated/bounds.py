"""Lower bounds on the cost still to go, from each node with each set of stops made.

They come from one dynamic programme, run backwards in time. Costs are rounded down to 14 bits,
and the laps to go are told apart only as -1, 0 or 1. Any other count of laps passes for all three.
"""

from circumnav._columns.loops import filled
from circumnav._columns.memory import Arena
from circumnav._messages import option
from circumnav._progress import report
from circumnav._search.dated import minplus
from circumnav._search.dated.minplus import Cells
from circumnav._search.limits import too_large

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circumnav._search.dated.timeline import Timeline
    from circumnav._search.dated.window import Window

NONE = -1
SATURATED = minplus.SATURATED
LAP_KINDS = 3
# The sets of stops are worked through in blocks, so that a day's rows stay in the cache.
WIDEST_BLOCK_BITS = 8
MAX_WORKING_CELLS = 1 << 27
MAX_CELLS = 1 << 30


class Bounds:
    """*Made* numbers the stops made: as a set of bits, or as a count if they are `in_order`.

    A *row* holds a block of those numbers, once for each kind of laps. Each node has a working
    row. Each group of nodes keeps, for every block, the least of its nodes' rows.
    """

    def __init__(
        self, timeline: "Timeline", stop_count: int, in_order: bool, eastward: bool
    ) -> None:
        self.arcs, self.stops, self.groups = timeline.arcs, timeline.stops, timeline.groups
        self.in_order, self.eastward = in_order, eastward
        self.all_made = stop_count if in_order else (1 << stop_count) - 1
        nodes = timeline.arcs.node_count
        bits = min(int(self.all_made).bit_length(), WIDEST_BLOCK_BITS)
        while bits and (nodes * LAP_KINDS) << bits > MAX_WORKING_CELLS:
            bits -= 1
        self.block_bits, self.width = bits, 1 << bits
        self.blocks, self.row_size = (self.all_made >> bits) + 1, LAP_KINDS << bits
        self.first_kept = nodes * self.row_size
        size = self.first_kept + timeline.group_count * self.blocks * self.row_size
        if size > MAX_CELLS:
            limit = "its table of airports, days and stops made would pass 2 GiB"
            raise too_large(limit, "fewer stops, or fewer rows with " + option("where"))
        self.cells = Cells(size)
        self.weights = Arena(2 * timeline.arcs.size).int16s(timeline.arcs.size)
        self.cost_weight = self.flight_price = self.unit = NONE

    def after(self, made: int, stop: int) -> int:
        if self.in_order:
            return made + 1 if made == stop else NONE
        return NONE if (made >> stop) & 1 else made | (1 << stop)

    def to_go(self, node: int, made: int, laps: int) -> int:
        """In units, for a trip that has these laps so far."""
        cell = self._kept_cell(node, made)
        best, worst = NONE, 0
        for kind in range(LAP_KINDS):
            value, total = self.cells.at(cell + kind * self.width), laps + kind - 1
            worst = max(worst, value)
            if (total > 0 or (total < 0 and not self.eastward)) and (best == NONE or value < best):
                best = value
        return worst if best == NONE else best

    def weigh(self, cost_weight: int, flight_price: int, unit: int) -> None:
        """An arc will count its cost times `cost_weight`, plus the price if it is a flight."""
        if (cost_weight, flight_price, unit) != (self.cost_weight, self.flight_price, self.unit):
            self.cost_weight, self.flight_price, self.unit = cost_weight, flight_price, unit
            for arc in range(self.arcs.size):
                self.weights[arc] = self._weight(self.arcs.costs[arc], self.arcs.ties[arc])

    def fill(self, window: "Window") -> int:
        """Return the bound on a whole trip, in units."""
        for block in range(self.blocks - 1, -1, -1):
            self._fill_block(window, block << self.block_bits)
        return min([SATURATED] + [self.to_go(node, 0, 0) for node in window.start_nodes])

    def _fill_block(self, window: "Window", first_made: int) -> None:
        nodes, finishes = window.latest_first, window.finishes
        if first_made + self.width <= self.all_made:
            finishes = {}
        self.is_live = filled(0, self.arcs.node_count)
        for turn in range(len(nodes)):
            self.cells.saturate(self._kept_cell(nodes[turn], first_made), self.row_size)
        for turn in range(len(nodes)):
            if turn % 1024 == 0:
                report("Weighing the days", self.all_made - first_made, self.all_made + 1)
            node = nodes[turn]
            row = node * self.row_size
            self.cells.saturate(row, self.row_size)
            if node in finishes:
                cost, laps = finishes[node]
                self._finish(row + self.all_made - first_made, cost, laps)
            self._look_ahead(node, first_made, window.is_inside)
            if self.cells.least(row, self.row_size) < SATURATED:
                self.is_live[node] = 1
                self.cells.lower(self._kept_cell(node, first_made), row, self.row_size, 0)

    def _finish(self, cell: int, cost: int, laps: int) -> None:
        for kind in range(LAP_KINDS):
            if kind == laps + 1 or not -1 <= laps <= 1:
                self.cells.lower_one(cell + kind * self.width, self._weight(cost, 0))

    def _look_ahead(self, node: int, first_made: int, is_inside: bytes) -> None:
        """Lower this node's row by those of the nodes that it leads to, which are final."""
        arcs, row = self.arcs, node * self.row_size
        for arc in range(arcs.first[node], arcs.first[node + 1]):
            head = arcs.heads[arc]
            # Only links make stops, and their ties are 0.
            stop = NONE if arcs.ties[arc] else self.stops[arcs.ids[arc]]
            if stop != NONE:
                if is_inside[head]:
                    self._make_stop(arc, stop, head, row, first_made)
            elif self.is_live[head] and arcs.laps[arc] == 0:
                self.cells.lower(row, head * self.row_size, self.row_size, self.weights[arc])
            elif self.is_live[head]:
                self._lower(arc, row, head * self.row_size, self.width)

    def _make_stop(self, arc: int, stop: int, node: int, target: int, first_made: int) -> None:
        """The numbers from which it can be made come in runs."""
        run = 1 if self.in_order else min(1 << stop, self.width)
        made = first_made
        while made < first_made + self.width:
            after = self.after(made, stop)
            if after != NONE:
                self._lower(arc, target + made - first_made, self._kept_cell(node, after), run)
            made += run

    def _lower(self, arc: int, target: int, source: int, length: int) -> None:
        width, cost = self.width, self.weights[arc]
        for kind in range(LAP_KINDS):
            shifted = kind + self.arcs.laps[arc]
            for new_kind in range(LAP_KINDS):
                if new_kind == shifted or not 0 <= shifted < LAP_KINDS:
                    self.cells.lower(target + new_kind * width, source + kind * width, length, cost)

    def _kept_cell(self, node: int, made: int) -> int:
        row = self.groups[node] * self.blocks + (made >> self.block_bits)
        return self.first_kept + row * self.row_size + (made & (self.width - 1))

    def _weight(self, cost: int, flights: int) -> int:
        return min((self.cost_weight * cost + self.flight_price * flights) // self.unit, SATURATED)

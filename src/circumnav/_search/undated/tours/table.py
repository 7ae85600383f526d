"""The least cost to go of a *relaxed route*, which may repeat stops and skip others.

It has as many moves as a trip, keeps the calendar, and goes around. It only may not repeat a
stop that it remembers. This is the ng-route relaxation of Baldacci, Mingozzi and Roberti.
"""

from array import array
from collections.abc import Sequence
from math import inf

from circumnav._globe.periods import Period
from circumnav._search.undated.tours.cells import Cells
from circumnav._search.undated.tours.links import Links
from circumnav._search.undated.tours.prices import Prices

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circumnav._search.undated.tours.timing import Axis

NONE = -1
UNREACHABLE = inf
STEPS_PER_LINK, STEPS_PER_SPOT = 8, 4  # A step is about as long as one day of one link.


class Table:
    """It has a value for each layer, spot, day of arriving there, and need of laps.

    Three more rows hold a spot's values by day of leaving: for the moves that its node shares,
    for all its moves, and for the best day within a stay.
    """

    def __init__(
        self,
        links: Links,
        axis: "Axis",
        ends: tuple[int, int],
        layers_of: Sequence[range],
        useful: bytearray | None = None,
    ) -> None:
        """A route goes between the nodes at its `ends`, and reaches each stop in one of its layers.

        `useful` flags each `layer * moves.size + row` that it may take. By default, it may all.
        """
        self.links, self.moves, self.axis, self.useful = links, links.moves, axis, useful
        (self.start, self.goal), self.layers = ends, len(axis.arriving)
        self.lowest_layers = array("q", [layers.start for layers in layers_of])
        self.highest_layers = array("q", [layers.stop - 1 for layers in layers_of])
        self.first_days = array("q", [first for first, _ in axis.arriving])
        self.last_days = array("q", [last for _, last in axis.arriving])
        self.move_firsts = array("q", [one.first_begin for one in axis.moves])
        self.move_lasts = array("q", [one.last_begin for one in axis.moves])
        self.move_days = array("q", [one.least for one in axis.moves])
        self.is_timeless = axis.is_timeless
        self.stays = [list(stays) for stays in axis.stays]
        self.costs = array("d", [0]) * self.moves.size

        widest = max([1] + [last + 1 - first for first, last in [*axis.leaving, *axis.arriving]])
        self.shared, self.own, self.sliding = 0, widest, 2 * widest
        self.unreachable = 3 * widest  # The rows of every node that no useful move leaves.
        self.columns = self.unreachable + self.links.memories * widest
        self.offsets = array("q", [self.unreachable]) * (self.layers * self.moves.node_count)
        self.steps = 0  # That a fill takes.
        for layer in range(self.layers):
            for node in range(self.moves.node_count):
                self._make_room(layer, node)
        self.cells = Cells(self.columns)

    def _make_room(self, layer: int, node: int) -> None:
        """A timeless table has rows for every node, so that a spot's is quick to find."""
        links, count = self.links, 0
        first, end = node * (links.memories + 1), (node + 1) * (links.memories + 1)
        if self._is_left_in(layer, node):
            for link in range(links.first[first], links.first[end]):
                count += self._is_useful(layer, links.rows[link])
        if count or self.is_timeless or (layer == 0 and node == self.goal):
            self.offsets[layer * self.moves.node_count + node] = self.columns
            self.columns += links.memories * self._width(layer)
            per_link = 1 if self.is_timeless else STEPS_PER_LINK + self._width(layer)
            self.steps += per_link * (count + STEPS_PER_SPOT * links.memories)

    def _is_left_in(self, layer: int, node: int) -> bool:
        if layer == self.layers - 1:
            return node == self.start
        stop = self.moves.stops[node]
        return stop >= 0 and self.lowest_layers[stop] <= layer <= self.highest_layers[stop]

    def _is_useful(self, layer: int, row: int) -> bool:
        return self.useful is None or self.useful[layer * self.moves.size + row] == 1

    def fill(self, prices: Prices) -> float:
        """Return the cost of the cheapest relaxed route, at these prices."""
        prices.reduce(self.costs)
        self.cells.fill(0, self.columns, UNREACHABLE)
        self.cells.fill_arrived(self._row(0, self.goal * self.links.memories), self._width(0))
        for layer in range(1, self.layers):
            self.first_leaving, self.last_leaving = self.axis.leaving[layer]
            if not self._width(layer) or self.first_leaving > self.last_leaving:
                return UNREACHABLE
            for node in range(self.moves.node_count):
                has_rows = self.offsets[layer * self.moves.node_count + node] != self.unreachable
                is_used = has_rows and self._is_left_in(layer, node)
                if is_used and self.is_timeless:
                    self._fill_timeless(layer, node)
                elif is_used:
                    self._fill_timed(layer, node)
        return self._least_from_home()

    def _least_from_home(self) -> float:
        top, spot = self.layers - 1, self.start * self.links.memories
        need = self.cells.need_at(0)
        return self.least(top, spot, need, self.first_days[top], self.last_days[top])

    def least(self, layer: int, spot: int, need: int, first: int, last: int) -> float:
        """For a trip that arrives on one of these days. Sets `best_day`."""
        first, last = max(first, self.first_days[layer]), min(last, self.last_days[layer])
        if first > last:
            return UNREACHABLE
        day_zero = self._row(layer, spot) - self.first_days[layer]
        column = self.cells.cheapest(day_zero + first, last + 1 - first, need)
        self.best_day = column - day_zero
        return self.cells.at(column, need)

    def after(self, layer: int, row: int, spot: int, need: int, first: int, last: int) -> float:
        """The same, for one that takes this move to the spot on one of these days."""
        first, last = max(first, self.move_firsts[row]), min(last, self.move_lasts[row])
        days = self.move_days[row]
        return self.least(layer, spot, need, first + days, last + days)

    def route(self) -> list[int]:
        """The rows of the cheapest relaxed route's moves, once `fill` has found one."""
        links, rows = self.links, []
        self._least_from_home()
        spot, need, day = self.start * links.memories, self.cells.need_at(0), self.best_day
        for layer in range(self.layers - 1, 0, -1):
            link = self._best_link(layer, spot, need, day)
            rows.append(links.rows[link])
            spot, day = links.heads[link], self.best_day
            need = self.cells.need_after(need, self.moves.laps[links.rows[link]])
        return rows

    def _best_link(self, layer: int, spot: int, need: int, day: int) -> int:
        """From a spot that was reached on this day. Sets `best_day` to that of the next arrival."""
        links, node = self.links, spot // self.links.memories
        best, lowest, arrival = NONE, UNREACHABLE, 0
        first_leaving, last_leaving = self.axis.leaving[layer]
        for stay in self.stays[node]:
            if not stay.first_begin <= day <= stay.last_begin:
                continue
            first = max(day + stay.least, stay.first_end, first_leaving)
            last = min(day + stay.most, stay.last_end, last_leaving)
            for number in (links.shared_list(spot), links.own_list(spot)):
                for link in range(links.first[number], links.first[number + 1]):
                    row = links.rows[link]
                    later = self.cells.need_after(need, self.moves.laps[row])
                    cost = self.after(layer - 1, row, links.heads[link], later, first, last)
                    if cost + self.costs[row] < lowest and self._is_useful(layer, row):
                        best, lowest, arrival = link, cost + self.costs[row], self.best_day
        self.best_day = arrival
        return best

    def _fill_timeless(self, layer: int, node: int) -> None:
        """What `_fill_timed` would do with its one day, several times as fast."""
        links, later = self.links, self._row(layer - 1, 0)
        first, number = self._row(layer, node * links.memories), node * (links.memories + 1)
        self.cells.lower_by_links(first, later, links, number, self.costs)
        for memory in range(links.memories - 1, -1, -1):
            self.cells.copy(first + memory, first, 1)
            self.cells.lower_by_links(first + memory, later, links, number + 1 + memory, self.costs)

    def _fill_timed(self, layer: int, node: int) -> None:
        memories, width = self.links.memories, self.last_leaving + 1 - self.first_leaving
        shared_list = node * (memories + 1)
        self.cells.fill(self.shared, width, UNREACHABLE)
        self._leave(layer, shared_list, self.shared)
        for memory in range(memories):
            self.cells.copy(self.own, self.shared, width)
            self._leave(layer, shared_list + 1 + memory, self.own)
            for stay in self.stays[node]:
                self._stay(layer, node * memories + memory, stay)

    def _leave(self, layer: int, number: int, target: int) -> None:
        """Lower a row by day of leaving, by the links of one list."""
        links = self.links
        first_arrival, last_arrival = self.first_days[layer - 1], self.last_days[layer - 1]
        for link in range(links.first[number], links.first[number + 1]):
            row = links.rows[link]
            days = self.move_days[row]
            first = max(self.first_leaving, self.move_firsts[row], first_arrival - days)
            last = min(self.last_leaving, self.move_lasts[row], last_arrival - days)
            if first <= last and self._is_useful(layer, row):
                self.cells.lower(
                    target + first - self.first_leaving,
                    self._row(layer - 1, links.heads[link]) + first + days - first_arrival,
                    last + 1 - first,
                    self.costs[row],
                    self.moves.laps[row],
                )

    def _stay(self, layer: int, spot: int, stay: Period) -> None:
        """Lower each day of arriving to the best day of leaving that the stay allows after it."""
        first_out = max(self.first_leaving, stay.first_end)
        last_out = min(self.last_leaving, stay.last_end)
        first = max(self.first_days[layer], stay.first_begin, first_out - stay.most)
        last = min(self.last_days[layer], stay.last_begin, last_out - stay.least)
        if first <= last and first_out <= last_out:
            first_out = max(first_out, first + stay.least)
            target = self._row(layer, spot) + first - self.first_days[layer]
            source, length = self.own + first_out - self.first_leaving, last_out + 1 - first_out
            # The first few arrivals must all wait for `first_out`. Each later one leaves later.
            early = min(first_out - stay.least, last + 1) - first
            self._wait(target, early, source, length, first + stay.most + 1 - first_out)
            if stay.least < stay.most:
                source = self._slid(source, length, stay.most + 1 - stay.least)
            self.cells.lower(target + early, source, last + 1 - first - early, 0, 0)

    def _wait(self, target: int, count: int, source: int, length: int, reach: int) -> None:
        """The first arrival may leave on `reach` days of a row, and each next one on a day more."""
        self.cells.fill(self.sliding, 1, UNREACHABLE)
        seen = 0
        for arrival in range(count):
            while seen < min(reach + arrival, length):
                self.cells.lower(self.sliding, source + seen, 1, 0, 0)
                seen += 1
            self.cells.lower(target + arrival, self.sliding, 1, 0, 0)

    def _slid(self, source: int, length: int, span: int) -> int:
        """A row in which each day has the least of `span` days from it on. The span doubles."""
        self.cells.copy(self.sliding, source, length)
        covered = 1
        while covered < min(span, length):
            step = min(covered, span - covered)
            self.cells.lower(self.sliding, self.sliding + step, length - step, 0, 0)
            covered += step
        return self.sliding

    def _width(self, layer: int) -> int:
        return max(0, self.last_days[layer] + 1 - self.first_days[layer])

    def _row(self, layer: int, spot: int) -> int:
        node, memory = spot >> self.links.bits, spot & (self.links.memories - 1)
        return self.offsets[layer * self.moves.node_count + node] + memory * self._width(layer)

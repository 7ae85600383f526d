"""The least cost to go of a *relaxed route*, which may repeat stops and skip others.

It has as many moves as a trip, and goes around. It only may not repeat a stop that it remembers.
This is the ng-route relaxation of Baldacci, Mingozzi and Roberti.
"""

from array import array
from collections.abc import Sequence
from math import inf

from circumnav._search.undated.tours.cells import Cells
from circumnav._search.undated.tours.links import Links
from circumnav._search.undated.tours.prices import Prices

NONE = -1
NEEDS = 4  # As in a column of cells.
UNREACHABLE = inf
STEPS_PER_SPOT = 4  # A step is about as long as one link.


class Table:
    """It has a value for each layer, spot and need of laps. *Layer* n has n moves left."""

    def __init__(self, links: Links, ends: tuple[int, int], layers_of: Sequence[range]) -> None:
        """A route joins the nodes at its `ends`, and makes each stop in one of its layers."""
        self.links, self.moves = links, links.moves
        (self.start, self.goal), self.layers = ends, self.moves.stop_count + 2
        self.lowest_layers = array("q", [layers.start for layers in layers_of])
        self.highest_layers = array("q", [layers.stop - 1 for layers in layers_of])
        self.costs = array("d", [0]) * self.moves.size
        self.cells = Cells(NEEDS * self.layers * self.links.spots)
        self.steps = self._steps_of_a_fill()

    def fill(self, prices: Prices) -> float:
        """Return the cost of the cheapest relaxed route, at these prices."""
        prices.reduce(self.costs)
        self.owed = prices.owed_at_first
        self.cells.fill(0, self.cells.size, UNREACHABLE)
        # A trip that is home costs nothing more, if it needs no more laps.
        self.cells.fill(self._column(0, self.goal * self.links.memories), 2, 0)
        for layer in range(1, self.layers):
            for node in range(self.moves.node_count):
                if self._is_left_in(layer, node):
                    self._fill_node(layer, node)
        return self.at(self.layers - 1, self.start * self.links.memories, self.cells.need_at(0))

    def at(self, layer: int, spot: int, need: int) -> float:
        return self.cells.at(self._column(layer, spot) + need)

    def route(self) -> list[int]:
        """The rows of the cheapest relaxed route's moves, once `fill` has found one."""
        links, rows = self.links, []
        spot, need = self.start * links.memories, self.cells.need_at(0)
        for layer in range(self.layers - 1, 0, -1):
            link = self._best_link(layer, spot, need)
            rows.append(links.rows[link])
            spot = links.heads[link]
            need = self.cells.need_after(need, self.moves.laps[links.rows[link]])
        return rows

    def _best_link(self, layer: int, spot: int, need: int) -> int:
        links, best, lowest = self.links, NONE, UNREACHABLE
        for number in (links.shared_list(spot), links.own_list(spot)):
            for link in range(links.first[number], links.first[number + 1]):
                row = links.rows[link]
                later = self.cells.need_after(need, self.moves.laps[row])
                cost = self.at(layer - 1, links.heads[link], later) + self.costs[row]
                if cost < lowest:
                    best, lowest = link, cost
        return best

    def _fill_node(self, layer: int, node: int) -> None:
        links, later = self.links, self._column(layer - 1, 0)
        first, number = self._column(layer, node * links.memories), node * (links.memories + 1)
        self.cells.lower_by_links(first, later, links, number, self.costs)
        for memory in range(links.memories - 1, -1, -1):
            column = first + NEEDS * memory
            self.cells.copy(column, first, NEEDS)
            self.cells.lower_by_links(column, later, links, number + 1 + memory, self.costs)

    def _is_left_in(self, layer: int, node: int) -> bool:
        if layer == self.layers - 1:
            return node == self.start
        stop = self.moves.stops[node]
        return stop >= 0 and self.lowest_layers[stop] <= layer <= self.highest_layers[stop]

    def _steps_of_a_fill(self) -> int:
        links, lists = self.links, self.links.memories + 1
        steps = STEPS_PER_SPOT * self.layers * links.spots
        for layer in range(self.layers):
            for node in range(self.moves.node_count):
                if self._is_left_in(layer, node):
                    steps += links.first[(node + 1) * lists] - links.first[node * lists]
        return steps

    def _column(self, layer: int, spot: int) -> int:
        return NEEDS * (layer * self.links.spots + spot)

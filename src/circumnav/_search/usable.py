"""The flights that a request leaves to a search."""

from array import array
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from itertools import product
from operator import neg
from typing import Any

from circumnav._columns import Ints
from circumnav._columns.column import as_array
from circumnav._columns.loops import (
    counting,
    filled_wide,
    flagged_rows,
    gather,
    gather_wide,
    least_of_each,
    number_pairs,
)
from circumnav._model.contents import Contents
from circumnav._model.graph import Graph


@dataclass(frozen=True)
class Usable:
    graph: Graph
    # Between trips of one cost, the lower sum of these wins. Each is 1, unless costs are.
    ties: Ints
    ids: Ints  # The arc that each stands for, as a `Journey` numbers them.

    def take(self, rows: Ints) -> "Usable":
        graph = self.graph
        if len(rows) == graph.flight_count:
            return self
        origins, destinations = gather(graph.origins, rows), gather(graph.destinations, rows)
        costs, laps = gather_wide(graph.costs, rows), gather(graph.windings, rows)
        return Usable(
            Graph(graph.city_count, origins, destinations, costs, laps, graph.unit_windings),
            gather_wide(self.ties, rows),
            gather(self.ids, rows),
        )

    def avoiding(self, cities: Collection[int]) -> "Usable":
        if not cities:
            return self
        is_open = bytearray(b"\1") * self.graph.city_count
        for city in cities:
            is_open[city] = 0
        leaving = self.take(flagged_rows(self.graph.origins, bytes(is_open)))
        return leaving.take(flagged_rows(leaving.graph.destinations, bytes(is_open)))

    def both_ways(self) -> "Usable":
        graph = self.graph
        laps, ids = array("i", map(neg, graph.windings)), array("i", map((1).__xor__, self.ids))
        return self._with(graph.destinations, graph.origins, graph.costs, laps, self.ties, ids)

    def without_twins(self) -> "Usable":
        """Of the flights that differ only in cost, keep the best."""
        graph = self.graph
        routes, _ = number_pairs(graph.origins, graph.destinations)
        kinds, firsts = number_pairs(routes, graph.windings)
        return self.take(least_of_each(kinds, len(firsts), graph.costs, self.ties))

    def with_stand_ins(self, contents: Contents[Any]) -> "Usable":
        """A flight of a whole city also serves each of its airports, by way of a surface leg."""
        graph, within = self.graph, contents.airports_within
        if not within:
            return self
        is_city = bytes(city in within for city in range(graph.city_count))
        rows = {*flagged_rows(graph.origins, is_city), *flagged_rows(graph.destinations, is_city)}
        columns = [array(kind) for kind in "iiqiqi"]
        surface = cache(contents.surface)
        for row in sorted(rows):
            origin, destination = graph.origins[row], graph.destinations[row]
            starts, ends = ((city, *within.get(city, ())) for city in (origin, destination))
            for start, end in product(starts, ends):
                if start != end and (start, end) != (origin, destination):
                    before, after = surface(start, origin), surface(destination, end)
                    cost = graph.costs[row] + before.cost + after.cost
                    laps = graph.windings[row] + before.laps + after.laps
                    tie = self.ties[row] + before.tie + after.tie
                    values = start, end, cost, laps, tie, self.ids[row]
                    for column, value in zip(columns, values, strict=True):
                        column.append(value)
        return self._with(*columns)

    def _with(self, *more: Ints) -> "Usable":
        graph = self.graph
        own = graph.origins, graph.destinations, graph.costs, graph.windings, self.ties, self.ids
        *columns, ties, ids = (as_array(a) + as_array(b) for a, b in zip(own, more, strict=True))
        origins, destinations, costs, laps = columns
        joined = Graph(graph.city_count, origins, destinations, costs, laps, graph.unit_windings)
        return Usable(joined, ties, ids)


def as_listed(contents: Contents[Any], airlines: Collection[str] | None) -> Usable:
    count = contents.graph.flight_count
    usable = Usable(contents.graph, contents.ties or filled_wide(1, count), counting(0, 2, count))
    if airlines is None or contents.airlines is None:
        return usable
    return usable.take(contents.airlines.rows_where(airlines.__contains__))


def one_way(contents: Contents[Any], listed: Usable, avoided: Collection[int]) -> Usable:
    """Every way in which these flights can be taken."""
    usable = listed if contents.one_way else listed.both_ways()
    return usable.with_stand_ins(contents).avoiding(avoided)

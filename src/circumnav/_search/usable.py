"""The flights that a request leaves to a search."""

from array import array
from collections.abc import Collection, Container, Hashable, Set
from dataclasses import dataclass
from functools import cache
from itertools import product
from operator import neg
from typing import Any

from circumnav._columns import Ints
from circumnav._columns.column import as_array, other_rows
from circumnav._columns.loops import (
    counting,
    flagged_rows,
    gather,
    gather_wide,
    halved,
    least_of_each,
    number_pairs,
)
from circumnav._model.contents import Connection, Contents
from circumnav._model.graph import Graph
from circumnav._model.walk import arc_of, reverse_of


@dataclass(frozen=True)
class Usable:
    graph: Graph
    ids: Ints  # The arc that each flight stands for, as a `Walk` numbers them.

    def take(self, rows: Ints) -> "Usable":
        graph = self.graph
        if len(rows) == graph.flight_count:
            return self
        origins, destinations = gather(graph.origins, rows), gather(graph.destinations, rows)
        costs, windings = gather_wide(graph.costs, rows), gather(graph.windings, rows)
        return Usable(
            Graph(graph.city_count, origins, destinations, costs, windings, graph.unit_windings),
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

    def without(self, arcs: Container[int]) -> "Usable":
        return self.take(array("i", (row for row, arc in enumerate(self.ids) if arc not in arcs)))

    def both_ways(self) -> "Usable":
        graph = self.graph
        windings, ids = array("i", map(neg, graph.windings)), array("i", map(reverse_of, self.ids))
        return self._with(graph.destinations, graph.origins, graph.costs, windings, ids)

    def without_twins(self, *features: Ints) -> "Usable":
        """Of the flights that differ only in cost, keep the cheapest.

        A feature, such as the airline, has a number for each of the network's flights. Flights that
        differ in one are not twins.
        """
        graph = self.graph
        routes, _ = number_pairs(graph.origins, graph.destinations)
        kinds, firsts = number_pairs(routes, graph.windings)
        for feature in features:
            kinds, firsts = number_pairs(kinds, gather(feature, halved(self.ids)))
        return self.take(least_of_each(kinds, len(firsts), graph.costs))

    def with_stand_ins(self, contents: Contents[Any]) -> "Usable":
        """A flight of a whole city also serves each of its airports, by way of a surface leg."""
        graph, within = self.graph, contents.airports_within
        if not within:
            return self
        is_city = bytes(city in within for city in range(graph.city_count))
        rows = {*flagged_rows(graph.origins, is_city), *flagged_rows(graph.destinations, is_city)}
        origins, destinations, windings, ids = array("i"), array("i"), array("i"), array("i")
        costs = array("q")
        surface = cache(contents.surface)
        for row in sorted(rows):
            origin, destination = graph.origins[row], graph.destinations[row]
            starts, ends = ((city, *within.get(city, ())) for city in (origin, destination))
            for start, end in product(starts, ends):
                if start != end and (start, end) != (origin, destination):
                    before, after = surface(start, origin), surface(destination, end)
                    origins.append(start)
                    destinations.append(end)
                    costs.append(before.cost + graph.costs[row] + after.cost)
                    windings.append(before.winding + graph.windings[row] + after.winding)
                    ids.append(self.ids[row])
        return self._with(origins, destinations, costs, windings, ids)

    def _with(
        self, origins: Ints, destinations: Ints, costs: Ints, windings: Ints, ids: Ints
    ) -> "Usable":
        graph = self.graph
        longer = Graph(
            graph.city_count,
            _joined(graph.origins, origins),
            _joined(graph.destinations, destinations),
            _joined(graph.costs, costs),
            _joined(graph.windings, windings),
            graph.unit_windings,
        )
        return Usable(longer, _joined(self.ids, ids))


def as_listed(contents: Contents[Any], barred: Ints | None, avoided_codes: Set[Hashable]) -> Usable:
    """The flights that are not barred, and connect at no avoided airport.

    Each goes in the direction in which it is listed.
    """

    def is_avoided(connection: Connection) -> bool:
        return not avoided_codes.isdisjoint((connection.code, *connection.members))

    count = contents.graph.flight_count
    dropped = array("i", barred or ())
    if avoided_codes and contents.connections is not None:
        dropped += contents.connections.rows_where(lambda via: any(map(is_avoided, via)))
    usable = Usable(contents.graph, counting(0, arc_of(1), count))
    return usable.take(other_rows(count, dropped)) if dropped else usable


def one_way(contents: Contents[Any], listed: Usable, avoided: Collection[int]) -> Usable:
    """Every way in which these flights can be taken."""
    usable = listed if contents.one_way else listed.both_ways()
    return usable.with_stand_ins(contents).avoiding(avoided)


def _joined(first: Ints, second: Ints) -> Ints:
    return as_array(first) + as_array(second)

"""Likely flights between places, with their connections. docs/routes.md has the rules."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

from circumnav._columns.column import Column, column_of
from circumnav._errors import mismatch
from circumnav._globe.sphere import shorter_heading
from circumnav._model.contents import Connection, Contents
from circumnav._model.trip import Background, Measure
from circumnav._places.airport_index import AirportIndex
from circumnav._places.built_in import built_in_airport
from circumnav._places.directory import Directory
from circumnav._places.nonstops import nonstops
from circumnav._readers.routes.likelihood import airways_serving
from circumnav._readers.routes.straight_lines import (
    Route,
    contents_of,
    pairs_between,
    reserved_airports,
)

MAX_PAIRS = 50_000


def likely_routes(
    directory: Directory, measure: Measure, places: Sequence[Any], avoid: Sequence[Any]
) -> Contents[str]:
    index = AirportIndex(directory)
    pairs = pairs_between(reserved_airports(places, avoid, index))
    routes = LikelyRoutes(index, avoid).between(pairs)
    background = Background("likely routes", has_likely_connections=True)
    contents = contents_of(routes, index, measure, background)
    return replace(contents, remake=partial(likely_routes, directory, measure))


class LikelyRoutes:
    """Between an index's airports, by way of none that is to be avoided."""

    def __init__(self, index: AirportIndex, avoid: Sequence[Any]) -> None:
        self._index = index
        avoided = {code for site in index.sites(avoid) for code in site.parts}
        allowed = {n: one for n, one in enumerate(index.airports) if one.code not in avoided}
        self._airways, nodes = airways_serving(list(allowed.values()), avoided)
        self._nodes = dict(zip(allowed, nodes, strict=True))
        self._connection = cache(self._connection_at)

    def between(self, pairs: Sequence[tuple[int, int]]) -> list[Route]:
        """The likeliest route of each pair, each way round the globe."""
        if len(pairs) > MAX_PAIRS:
            expected = f"at most {MAX_PAIRS:,} for likely routes"
            raise mismatch("places", f"{len(pairs):,} pairs of airports", expected)
        return [Route(*ends, via) for ends, both in self._paths(pairs).items() for via in both]

    def connections_of(self, rows: Contents[str]) -> Column[tuple[Connection, ...]]:
        """For each of a worksheet's rows: its own, or else the likeliest that go its way."""
        airports = self._index.airports
        pairs = list(zip(rows.graph.origins, rows.graph.destinations, strict=True))
        paths = self._paths(dict.fromkeys(pairs))

        def connections(row: int) -> tuple[Connection, ...]:
            if rows.connections and rows.connections[row]:
                return rows.connections[row]
            start, end = pairs[row]
            shorter = shorter_heading(airports[start].place, airports[end].place)
            is_shorter = not (rows.headings and shorter) or rows.headings[row] == shorter
            return (paths.get((start, end)) or [()])[0 if is_shorter else -1]

        return column_of(map(connections, range(len(pairs))))

    def _paths(
        self, pairs: Iterable[tuple[int, int]]
    ) -> dict[tuple[int, int], list[tuple[Connection, ...]]]:
        """The connections of the shorter way round, and then those of the longer."""
        nodes, ends_from = self._nodes, defaultdict(list)
        for start, end in pairs:
            if start in nodes and end in nodes and nodes[start] != nodes[end]:
                ends_from[start].append(end)
        paths = {}
        for start, ends in ends_from.items():
            found = self._airways.paths(nodes[start], [nodes[end] for end in ends])
            for end, both in zip(ends, found, strict=True):
                paths[start, end] = [tuple(map(self._connection, path)) for path in both]
        return paths

    def _connection_at(self, node: int) -> Connection:
        code = nonstops().codes[node]
        airport = self._index.directory.find(code)
        if airport is None or not airport.real:  # The traveller has given this code to another.
            airport = built_in_airport(code)
        assert airport is not None
        return Connection(airport.code, airport.place)

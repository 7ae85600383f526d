"""The typed table of fares that every source becomes."""

from collections.abc import Mapping
from dataclasses import dataclass

from circumnav._columns import Ints
from circumnav._columns.column import Column
from circumnav._globe.schedule import Schedule, Timings, metres_along
from circumnav._globe.zones import zone_of
from circumnav._places.built_in import Airport
from circumnav._places.directory import with_zone
from circumnav._readers.fares.rows.connections import Connections
from circumnav._readers.fares.rows.timings import Geography
from circumnav._tables.values.prices import Price


@dataclass(frozen=True, kw_only=True)
class FareRows:
    """One table's flights, as typed columns.

    It has no prices if the table has no fares, and no times if no table has dates.
    """

    origins: Column[Airport]
    destinations: Column[Airport]
    connections: Column[Connections]
    headings: Column[int]  # 0 where none is stated.
    airlines: Column[str | None]
    airline_codes: Mapping[str, str]  # By name, as the flight numbers show them.
    prices: Column[Price] | None
    timings: Timings | None
    schedule: Schedule | None
    lines: Ints
    positions: Ints
    cells: Mapping[str, Column[str]]  # Every column that was loaded, by its header.

    def path(self, row: int) -> tuple[Airport, ...]:
        return self.origins[row], *self.connections[row].airports, self.destinations[row]


def geography_of(
    origins: Column[Airport], destinations: Column[Airport], connections: Column[Connections]
) -> Geography:
    def metres(ends: tuple[Airport, Airport], between: Connections) -> int:
        return metres_along([airport.place for airport in (ends[0], *between.airports, ends[1])])

    paths = origins.beside(destinations).beside(connections)
    return Geography(
        paths.spread(metres(*path) for path in paths.values),
        origins.spread(zone_of(with_zone(airport)) for airport in origins.values),
        destinations.spread(zone_of(with_zone(airport)) for airport in destinations.values),
    )

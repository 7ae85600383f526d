"""The connections of a table's rows: from the columns that hold them, or from a route."""

import re
from collections.abc import Iterable, Sequence

from circumnav._columns.column import Column, constant
from circumnav._readers.fares.columns.layout import OF_CONNECTIONS, OF_RETURN, english_words
from circumnav._readers.fares.rows.airlines import via_in
from circumnav._readers.fares.rows.connections import Connections, between, count_in, is_well_known
from circumnav._readers.fares.rows.endpoints import Endpoints
from circumnav._tables.table import Body, Table

MAX_CONNECTIONS = 16
_OF_A_PATH = "path|route|routing|itinerary|segments?|legs"
_MOST_CELLS_JUDGED = 200


def via_columns(table: Table, body: Body, free: Iterable[int], endpoints: Endpoints) -> list[int]:
    """The column that names the most connections, and any that differ from it by a number."""
    names = {index: english_words(table.header[index]) for index in free}
    candidates = [
        index
        for pattern in (r".*\b(iata|codes?|id)\b", "")
        for words in (OF_CONNECTIONS, _OF_A_PATH)
        for index, name in names.items()
        if re.match(rf"(?={pattern})(?!.*\b({OF_RETURN}|booked|sold)\b).*\b({words})\b", name)
    ]
    naming = (i for i in dict.fromkeys(candidates) if _names_airports(body.columns[i], endpoints))
    counts = {index: _rows_with_airports(body, index, endpoints) for index in naming}
    if not any(counts.values()):
        return []
    family = re.sub(r"\d", "", names[max(counts, key=counts.__getitem__)])
    return [index for index, name in names.items() if re.sub(r"\d", "", name) == family]


def connections_of(
    body: Body, indices: Sequence[int], airline: int | None, endpoints: Endpoints
) -> Column[Connections]:
    """Each row's connections as its cells give them, which may include the row's own ends."""
    cells = constant("", len(body))
    for index in indices:
        own = body.columns[index].map(lambda cell: "" if count_in(cell) == 0 else cell)
        cells = cells.beside(own).map(lambda pair: " | ".join(filter(None, pair)))
    if airline is not None and any((ways := body.columns[airline].map(via_in)).values):
        cells = cells.beside(ways).map(lambda pair: pair[0] or pair[1])

    def fuller(pair: tuple[str, str]) -> Connections:
        return max(
            map(endpoints.connections, pair),
            key=lambda one: (len(one.airports), one != Connections()),
        )

    return cells.beside(endpoints.in_routes(body)).merged().map(fuller)


def without_ends(
    body: Body, connections: Column[Connections], endpoints: Endpoints
) -> Column[Connections]:
    if not any(one.airports for one in connections.values):
        return connections
    origins, destinations = endpoints.airports(body)
    return (
        origins.beside(destinations)
        .beside(connections)
        .map(lambda row: row[1]._replace(airports=between(*row[0], row[1].airports)))
        .merged()
    )


def check_lengths(table: Table, body: Body, connections: Column[Connections]) -> None:
    if bad := connections.rows_where(lambda one: len(one.airports) > MAX_CONNECTIONS):
        found = f"{len(connections[bad[0]].airports)} connections"
        raise table.bad_rows(body, bad, found, f"at most {MAX_CONNECTIONS}")


def _names_airports(column: Column[str], endpoints: Endpoints) -> bool:
    cells = (endpoints.connections(cell) for cell in column.values[:_MOST_CELLS_JUDGED])
    worded = [one for one in cells if one.airports or not one.is_read]
    known = sum(any(map(is_well_known, one.airports)) for one in worded)
    return known > 0 and 2 * known >= len(worded)


def _rows_with_airports(body: Body, index: int, endpoints: Endpoints) -> int:
    """A column of routes may only repeat the ends."""
    connections = without_ends(body, body.columns[index].map(endpoints.connections), endpoints)
    return len(connections.rows_where(lambda one: one.airports))

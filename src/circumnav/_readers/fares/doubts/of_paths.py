"""Columns that may tell which way a flight goes."""

import re

from circumnav._columns.column import Column
from circumnav._globe.sphere import km_apart
from circumnav._places.built_in import Airport
from circumnav._places.interpreter import CODE
from circumnav._readers.fares.columns.layout import OF_CONNECTIONS, OF_RETURN, OTHER_CODES
from circumnav._readers.fares.columns.places import SAME_CITY_KM
from circumnav._readers.fares.doubts.of_times import lists_weekdays
from circumnav._readers.fares.doubts.unused import Unused
from circumnav._readers.fares.rows.connections import count_in, is_well_known

_MAY_NAME_A_PLACE = re.compile(r"\b[A-Z]([A-Z]{2}|[^\W\d]{3})|^[a-z]{3}$")
_TELLS_OF_CONNECTIONS = re.compile(rf"(?i)\b({OF_CONNECTIONS}|change)\b")
_HEADING = re.compile(r"(?i)[ew]|(east|west)(bound|wards?)?")
_NEAR_KM = 100


def names_other_airports(unused: Unused) -> bool:
    context = unused.context
    if "via" in context.chosen or unused.is_about(OTHER_CODES) or unused.mostly(lists_weekdays):
        return False

    def airports_in(cell: str) -> list[Airport]:
        named = context.connections_in(cell).airports if _MAY_NAME_A_PLACE.search(cell) else ()
        return list(filter(is_well_known, named))

    worded = {row: cell for row, cell in unused.cells.items() if count_in(cell) is None}
    # In free text, a place counts only beside a word such as `via`.
    is_of_places = 2 * sum(bool(airports_in(cell)) for cell in worded.values()) > len(worded)
    return any(
        _is_news(airport, context.rows.path(row), is_named=not CODE.search(cell))
        for row, cell in worded.items()
        if is_of_places or _TELLS_OF_CONNECTIONS.search(cell)
        for airport in airports_in(cell)
    )


def counts_connections(unused: Unused) -> bool:
    """Whether the column counts more connections than the rows name."""
    context = unused.context
    if context.chosen.get("via") == "" or unused.is_about(
        f"{OF_RETURN}|duration|time|hours|max|fees?"
    ):
        return False
    counts: Column[int | None]
    if unused.is_about("non ?stop|direct"):
        counts = unused.column.map(lambda cell: cell.strip().lower() in ("false", "no", "0"))
    elif unused.is_about(OF_CONNECTIONS) or unused.has(r"\d stops?"):
        counts = unused.column.map(count_in)
    else:
        return False
    pairs = counts.beside(context.rows.connections)
    return any((count or 0) > len(named.airports) for count, named in pairs.values)


def has_unread_connections(unused: Unused) -> bool:
    context = unused.context
    if "via" in {*context.roles, *context.chosen}:
        return False
    if not re.fullmatch(rf"({OF_CONNECTIONS})( (airports?|cit(y|ies)|codes?))?", unused.words):
        return False

    def is_unread(cell: str) -> bool:
        airports = context.connections_in(cell).airports
        return count_in(cell) is None and not any(map(is_well_known, airports))

    return any(map(is_unread, unused.cells.values()))


def holds_headings(unused: Unused) -> bool:
    if "direction" in {*unused.context.roles, *unused.context.chosen}:
        return False
    if unused.is_unexplained and all(re.fullmatch("[+-]?1", value) for value in unused.values):
        return unused.has("-1")
    return unused.mostly(_HEADING.fullmatch) and not unused.is_about("class|terminal|gate|region")


def _is_news(airport: Airport, path: tuple[Airport, ...], is_named: bool) -> bool:
    """Whether the airport is off the row's path, or tells which of a city's airports is meant."""
    if any(airport.code in point.members and airport.code != point.code for point in path):
        return not airport.members
    near_km = SAME_CITY_KM if is_named else _NEAR_KM
    return all(km_apart(airport.place, point.place) > near_km for point in path)

"""OpenFlights' routes.dat: airline, its id, from, its id, to, its id, codeshare, stops, planes."""

from circumnav._columns.column import other_rows
from circumnav._columns.loops import equal_rows, filled, gather
from circumnav._errors import InputError, note
from circumnav._globe.place import Place
from circumnav._globe.sphere import shorter_heading
from circumnav._model.contents import Contents
from circumnav._model.trip import Background, Measure, Source
from circumnav._places.airport_index import AirportIndex
from circumnav._places.directory import Directory
from circumnav._readers.builder import build_contents
from circumnav._readers.fares.rows.skipping import Skipped
from circumnav._tables.table import Table

_AIRLINE, _FROM, _FROM_ID, _TO, _TO_ID = 0, 2, 3, 4, 5
_UNKNOWN = -1


def read_routes(
    table: Table, path: str | None, directory: Directory, measure: Measure, two_way: bool
) -> Contents[str]:
    index = AirportIndex(directory.for_openflights_routes())
    text = table.body((_AIRLINE, _FROM, _FROM_ID, _TO, _TO_ID))
    origins, destinations = (
        text.columns[code].beside(text.columns[number]).map(lambda names: _number(index, *names))
        for code, number in ((_FROM, _FROM_ID), (_TO, _TO_ID))
    )
    unknown = {row for side in (origins, destinations) for row in side.rows_where(_UNKNOWN.__eq__)}
    starts, ends = origins.spread(origins.values), destinations.spread(destinations.values)
    going_nowhere = {*equal_rows(starts, ends)} - unknown
    places = [*(airport.place for airport in index.airports), Place(0)]
    ways = map(shorter_heading, map(places.__getitem__, starts), map(places.__getitem__, ends))
    half_way_round = {row for row, way in enumerate(ways) if way is None} - unknown

    skipped = Skipped(table, len(text), "routes")
    skipped.count(len(unknown), "with an unknown airport")
    skipped.count(len(going_nowhere), "to the same airport")
    skipped.count(len(half_way_round), "of exactly 180°")
    for remark in skipped.remarks():
        note(f"{table.name}: {remark}")
    kept = other_rows(len(text), unknown | going_nowhere | half_way_round)
    source = Source(table.name, {}, (), len(text), len(text) - len(kept), path=path)
    return build_contents(
        index,
        gather(starts, kept),
        gather(ends, kept),
        measure=measure,
        no_shorter_way=lambda _, found: InputError(found),
        one_way=not two_way,
        airlines=text.columns[_AIRLINE].take(kept).map(lambda name: name.strip() or None),
        positions=gather(text.positions, kept),
        lines=gather(text.lines, kept),
        files=filled(0, len(kept)),
        background=Background(sources=(source,)),
    )


def _number(index: AirportIndex, code: str, openflights_id: str) -> int:
    directory = index.directory
    airport = directory.find(code) or directory.by_openflights_id.get(openflights_id.strip())
    return _UNKNOWN if airport is None else index.number(airport)

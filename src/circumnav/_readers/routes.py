"""OpenFlights' routes.dat: airline, its id, from, its id, to, its id, codeshare, stops, planes."""

from circumnav._errors import InputError
from circumnav._model.columns import Column, pairs_of
from circumnav._model.contents import Contents
from circumnav._model.indexing import gather
from circumnav._model.sphere import shorter_heading
from circumnav._model.trip import Background, Measure, Source
from circumnav._places.built_in import Airport
from circumnav._places.directory import Directory
from circumnav._places.roster import Roster
from circumnav._readers.builder import build_contents
from circumnav._readers.skipping import Skipped
from circumnav._tables.table import Body, Table

_AIRLINE, _FROM, _FROM_ID, _TO, _TO_ID = 0, 2, 3, 4, 5


def read_routes(
    table: Table, directory: Directory, measure: Measure, two_way: bool
) -> Contents[str]:
    directory = directory.for_openflights_routes()
    body = table.body((_AIRLINE, _FROM, _FROM_ID, _TO, _TO_ID))
    skipped = Skipped(table, len(body), "routes")
    roster = Roster(directory)

    def airport(names: tuple[str, str]) -> Airport | None:
        return directory.find(names[0]) or directory.by_openflights_id.get(names[1].strip())

    def numbered(body: Body) -> Column[tuple[int, int]]:
        """Each row's two airports, of which an unknown one is -1."""
        origins, destinations = (
            body.columns[code].beside(body.columns[number]).map(airport)
            for code, number in ((_FROM, _FROM_ID), (_TO, _TO_ID))
        )
        return pairs_of(
            *(
                side.spread(roster.number(one) if one else -1 for one in side.values)
                for side in (origins, destinations)
            )
        )

    def flaw(ends: tuple[int, int]) -> str:
        if min(ends) < 0:
            return "with an unknown airport"
        if ends[0] == ends[1]:
            return "to the same airport"
        way = shorter_heading(roster.airports[ends[0]].place, roster.airports[ends[1]].place)
        return "of exactly 180°" if way is None else ""

    routes = numbered(body)
    flaws = routes.map(flaw)
    for cause in ("with an unknown airport", "to the same airport", "of exactly 180°"):
        skipped.count(len(flaws.rows_where(cause.__eq__)), cause)
    kept = flaws.rows_where("".__eq__)
    origins, destinations = (
        gather(routes.spread(ends[side] for ends in routes.values), kept) for side in (0, 1)
    )
    airlines = body.columns[_AIRLINE].take(kept).map(lambda name: name.strip() or None)
    skipped.finish(body)
    return build_contents(
        roster,
        origins,
        destinations,
        measure=measure,
        no_shorter_way=lambda _, found: InputError(found),
        one_way=not two_way,
        airlines=airlines,
        positions=gather(body.positions, kept),
        lines=gather(body.lines, kept),
        background=Background(source=Source(table.name, {}, (), len(body), len(body) - len(kept))),
    )

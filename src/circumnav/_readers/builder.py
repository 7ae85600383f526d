"""Flights between an index's airports, as the contents of a network."""

from array import array
from collections.abc import Callable
from itertools import pairwise

from circumnav._columns import Ints
from circumnav._columns.column import Column
from circumnav._columns.loops import filled, gather, gather_wide, number_pairs
from circumnav._errors import InputError
from circumnav._globe.place import Place
from circumnav._globe.segments import segments_through
from circumnav._globe.sphere import KM_DECIMALS, millimetres_flown, shorter_heading, winding_of
from circumnav._model.amounts import Amounts
from circumnav._model.contents import Connection, Contents, minimizing
from circumnav._model.graph import Graph
from circumnav._model.trip import Background, Measure
from circumnav._places.airport_index import AirportIndex
from circumnav._places.directory import with_zone
from circumnav._progress import report


def build_contents(
    index: AirportIndex,
    origins: Ints,
    destinations: Ints,
    *,
    measure: Measure,
    no_shorter_way: Callable[[int, str], InputError],
    one_way: bool,
    background: Background | None = None,
    directions: Ints | None = None,
    connections: Column[tuple[Connection, ...]] | None = None,
    fares: Amounts | None = None,
    airlines: Column[str | None] | None = None,
    positions: Ints | None = None,
    lines: Ints | None = None,
    files: Ints | None = None,
) -> Contents[str]:
    """A flight whose direction is 0 takes the shorter way. `Contents` describes the rest."""
    # Geometry belongs to a route, of which there are far fewer than flights.
    report("Measuring routes")
    routes, firsts = number_pairs(origins, destinations)
    if directions is not None:
        routes, firsts = number_pairs(routes, directions)
    if connections is not None:
        routes, firsts = number_pairs(routes, connections.codes)
    places = [with_zone(airport) for airport in index.airports]
    starts, ends = (
        [places[city] for city in gather(side, firsts)] for side in (origins, destinations)
    )
    given = filled(0, len(firsts)) if directions is None else gather(directions, firsts)
    ways = [
        stated or way for stated, way in zip(given, map(shorter_heading, starts, ends), strict=True)
    ]
    paths = {}
    for route, row in enumerate(firsts):
        if connections and (via := connections[row]):
            points = [starts[route], *(one.place for one in via), ends[route]]
            paths[route] = segments_through(points, given[route])
            has_a_way = all(
                shorter_heading(start, end) is not None for start, end in pairwise(points)
            )
            ways[route] = given[route] or (0 if has_a_way else None)
    if None in ways:
        route = ways.index(None)
        start, end = (index.airports[side[firsts[route]]].code for side in (origins, destinations))
        apart = f"two airports from {start} to {end}" if route in paths else f"{start} and {end}"
        raise no_shorter_way(firsts[route], f"{apart} exactly 180° apart")
    headings = array("i", [way or 0 for way in ways])

    def along_routes(measure: Callable[[Place, Place, int], int]) -> list[int]:
        totals = list(map(measure, starts, ends, headings))
        for route, segments in paths.items():
            totals[route] = sum(measure(*segment) for segment in segments)
        return totals

    objective = minimizing(measure, has_fares=fares is not None)
    if fares and objective.cost == "fare":
        costs, decimals = fares.units, fares.decimals
    else:
        decimals = KM_DECIMALS
        costs = gather_wide(array("q", along_routes(millimetres_flown)), routes)
    route_windings = array("i", along_routes(winding_of))
    unit_windings = max(map(abs, route_windings), default=0) <= 1
    windings = gather(route_windings, routes)
    index.origins = origins
    index.note_remarks()
    return Contents(
        graph=Graph(len(places), origins, destinations, costs, windings, unit_windings),
        one_way=one_way,
        objective=objective,
        cost_decimals=None if objective.flights_first else decimals,
        background=background or Background(),
        cities=tuple(airport.code for airport in index.airports),
        places=places,
        locator=index,
        airports_within=index.airports_within(),
        headings=gather(headings, routes),
        connections=connections,
        fares=fares,
        airlines=airlines,
        positions=positions,
        lines=lines,
        files=files,
    )

"""The public functions: each checks its arguments and joins a reader, a search or a writer."""

import os
from collections.abc import Iterable
from typing import Any

from circumnav._errors import mismatch, quoted
from circumnav._model.geo import Direction
from circumnav._model.graph import MAX_FLIGHTS
from circumnav._model.network import Network, collection
from circumnav._model.trip import City, Measure, Trip
from circumnav._readers.airports import read_airports
from circumnav._readers.contest import parse_contest
from circumnav._readers.contest_timetable import contest_timetable
from circumnav._readers.flights import MEASURES, read_timetable
from circumnav._readers.itinerary import read_itinerary
from circumnav._search.planner import Planner
from circumnav._tables.source import read_bytes

Path = str | os.PathLike[str]


def cheapest_trip(
    network: Network[City],
    home: City,
    *,
    via: Iterable[City] = (),
    in_order: bool = False,
    direction: Direction | None = None,
    max_flights: int | None = None,
    avoid: Iterable[City] = (),
    airlines: Iterable[str] | None = None,
) -> Trip[City] | None:
    """Return the cheapest trip from `home` back to it with non-zero laps, or None.

    The result is exact, and the same every time. Cities and flights may repeat. With none of
    the options this takes O(m log m) time for m flights.

    Args:
        via: Cities to visit: up to 12 in the best order, or any number with `in_order`.
        direction: The sign of the net laps. Single legs may head back.
        max_flights: The most legs allowed.
        avoid: Cities never to land at.
        airlines: Fly only with these, in any letter case.

    Raises:
        InputError: A city is unknown, an option is invalid, or the search passes its limits.

    >>> from circumnav import Flight, Network
    >>> flights = [Flight("A", "B", 3), Flight("B", "C", 4), Flight("C", "A", 5)]
    >>> network = Network(flights, places={"A": 0, "B": 120, "C": -120})
    >>> trip = cheapest_trip(network, "A", direction="west")
    >>> trip.cost, trip.laps, trip.route
    (12, -1, ('A', 'C', 'B', 'A'))
    """
    if not isinstance(network, Network):
        raise mismatch("network", quoted(network), "a Network")
    return Planner(
        network._timetable,
        home,
        via=via,
        in_order=in_order,
        direction=direction,
        max_flights=max_flights,
        avoid=avoid,
        airlines=airlines,
    ).trip()


def read_contest(path: Path) -> Network[int]:
    """Read a contest input. Its cities are the integers from 1.

    Raises:
        InputError: The file cannot be read, or is not a valid input.
    """
    name = _name(path)
    return Network._of(contest_timetable(parse_contest(read_bytes(name), name)))


def read_flights(
    path: Path,
    *,
    airports: Path | None = None,
    minimize: Measure | None = None,
    two_way: bool = False,
) -> Network[str]:
    """Read a CSV, TSV or .xlsx table of flights, or OpenFlights' routes.dat.

    Its cities are airport codes. What was skipped or had to be decided is an `InputWarning`.

    Args:
        airports: A file of positions that replace or add to the built-in ones.
        minimize: What a flight costs. By default its fare if there are fares, else its distance.
        two_way: Whether each row can also be flown backwards.

    Raises:
        InputError: A file cannot be read, or holds a bad or ambiguous value.
    """
    if minimize not in (None, *MEASURES):
        raise mismatch("minimize", quoted(minimize), "'fare', 'distance' or 'flights'")
    known = read_airports(None if airports is None else _name(airports))
    return Network._of(read_timetable(_name(path), known, minimize, two_way))


def check_itinerary(itinerary: str | Iterable[str], *, airports: Path | None = None) -> Trip[str]:
    """Fly the given airports in order, each leg the shorter way. Costs are kilometres.

    It goes around the world if `laps` is not 0. One that does not end where it began has 0 laps.

    Raises:
        InputError: A code is unknown, or a leg has no shorter way.

    >>> check_itinerary("WAW-SVO-NRT-LAX-JFK-WAW").laps
    1
    """
    if not isinstance(itinerary, str):
        itinerary = collection(itinerary, "itinerary", MAX_FLIGHTS)
    return read_itinerary(itinerary, read_airports(None if airports is None else _name(airports)))


def write_map(trip: Trip[Any], path: Path) -> None:
    """Draw a trip in an .svg or a .geojson file. A failed write leaves an existing file whole.

    Raises:
        InputError: The extension is unknown, the path cannot be written, or the trip lacks the
            positions: SVG needs longitudes, and GeoJSON latitudes too.
    """
    from circumnav._maps.saving import save_map

    if not isinstance(trip, Trip):
        raise mismatch("trip", quoted(trip), "a Trip")
    save_map(trip, _name(path))


def _name(path: Path) -> str:
    if not isinstance(path, str | os.PathLike) or "\0" in os.fsdecode(path):
        raise mismatch("path", quoted(path), "the path of a file")
    return os.fsdecode(path)

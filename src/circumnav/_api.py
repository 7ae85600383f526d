"""The public functions: each checks its arguments and joins a reader, a search or a writer.

The stages load on first use, so that a command pays only for those that it needs.
"""

import os
from collections.abc import Iterable, Mapping
from datetime import date
from typing import IO, TYPE_CHECKING, Any, Literal, Protocol, TypeAlias

from circumnav._errors import listed, mismatch, quoted
from circumnav._files import path_name
from circumnav._globe.place import Direction
from circumnav._model.checks import collection
from circumnav._model.graph import MAX_CITIES, MAX_FLIGHTS
from circumnav._model.network import Network
from circumnav._model.trip import MEASURES, City, Measure, Trip

if TYPE_CHECKING:
    from circumnav._places.directory import Directory
    from circumnav._readers.contest.text import Contest
    from circumnav._search.planner import Planner


class DataFrame(Protocol):
    """Of pandas or polars."""

    @property
    def shape(self) -> tuple[int, int]: ...


Path: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = Path | IO[str] | IO[bytes] | DataFrame
Stay: TypeAlias = int | str | tuple[int, int | None] | range
Day: TypeAlias = date | str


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
    stay: Stay | Mapping[City, Stay] | None = None,
    depart: Day | tuple[Day | None, Day | None] | None = None,
    return_by: Day | None = None,
    max_days: int | None = None,
    max_layover: int | None = None,
    connection: float | None = None,
) -> Trip[City] | None:
    """Return the cheapest trip from `home` back to it with non-zero laps, or None.

    The result is exact, and the same every time. Cities and flights may repeat. With no dates
    and none of the options this takes O(m log m) time for m flights.

    Args:
        via: Cities to visit, or stretches overland such as "BKK//SIN": up to 16 in the best
            order (12 on dated flights), or any number with `in_order`.
        direction: The sign of the net laps. Single legs may head back.
        max_flights: The most flights allowed.
        avoid: Cities never to land at.
        airlines: Fly only with these, in any letter case.

    Only on dated flights:
        stay: Nights at each stop: 3, "3-5", "3+" or (3, 5), or a mapping from stops to those.
            The default is "1+".
        depart: The date of leaving, or the first and the last: "2027-03-01..2027-03-09" or a pair.
        return_by: The last date on which to land at home.
        max_days: The most days from the first departure's date to the last arrival's.
        max_layover: The most nights at any landing that is not a stop.
        connection: The least hours to change, where both clock times are known. The default is 2.

    Raises:
        InputError: A city is unknown, an option is invalid, or the search passes its limits.

    >>> from circumnav import Flight, Network
    >>> flights = [Flight("A", "B", 3), Flight("B", "C", 4), Flight("C", "A", 5)]
    >>> network = Network(flights, places={"A": 0, "B": 120, "C": -120})
    >>> trip = cheapest_trip(network, "A", direction="west")
    >>> trip.cost, trip.laps, trip.route
    (12, -1, ('A', 'C', 'B', 'A'))
    """
    return planner(**locals()).trip()


def why_no_trip(network: Network[City], home: City, **options: Any) -> str | None:
    """Say why `cheapest_trip` finds nothing with these options, or return None if it finds a trip.

    Raises:
        InputError: As `cheapest_trip` does.

    >>> from circumnav import Flight, Network
    >>> why_no_trip(Network([Flight("A", "B", 3)], places={"A": 0, "B": 120}), "A")
    'every way out of A and back flies as far east as west'
    """
    search = planner(network, home, **options)
    return None if search.trip() else search.reason()


def planner(network: Network[City], home: City, **options: Any) -> "Planner[City]":
    """The one way into a search. The commands use it to get a trip or a reason from one search."""
    from circumnav._model.request import checked_request
    from circumnav._search.planner import Planner

    if not isinstance(network, Network):
        raise mismatch("network", quoted(network), "a Network")
    return Planner(network._contents, checked_request(home, options))


def read_contest(path: Path) -> Network[int]:
    """Read a contest input. Its cities are the integers from 1, and its flights go both ways.

    Raises:
        InputError: The file cannot be read, or is not a valid input.
    """
    from circumnav._readers.contest.text import read_contest_file

    return contest_network(read_contest_file(path_name(path)))


def contest_network(contest: "Contest") -> Network[int]:
    from circumnav._readers.contest.network import contest_contents

    return Network._of(contest_contents(contest))


def read_flights(
    path: Table,
    *,
    airports: Table | None = None,
    minimize: Measure | None = None,
    two_way: bool = False,
    columns: Mapping[str, str] | None = None,
    where: Mapping[str, Any] | Iterable[str] | str | None = None,
    skip_unknown: bool = False,
    ignore_dates: bool = False,
    date_order: Literal["dmy", "mdy"] | None = None,
) -> Network[str]:
    """Read a table of flights. Each row is one-way, where a `Network` is two-way by default.

    The table is a path, an open file, or a pandas or polars DataFrame: a CSV, a workbook or
    OpenFlights' routes.dat. What was skipped or had to be decided is an `InputWarning`.

    Args:
        airports: A table of positions that replace or add to the built-in ones.
        minimize: What a flight costs. By default its fare if there are fares, else its distance.
        two_way: Whether each row can also be flown backwards.
        columns: The header for a role, such as {"fare": "Total"}. An empty one means none.
        where: The rows to keep, such as {"cabin": "first"} or ["cabin=first,business", "fare!=0"].
        skip_unknown: Drop the rows with an unknown airport.
        ignore_dates: Let any flight follow any other.
        date_order: Whether 01/03/2027 has the day or the month first, if no other date shows it.

    Raises:
        InputError: A file cannot be read, or holds a bad or ambiguous value.

    >>> import io
    >>> read_flights(io.StringIO("from,to,fare\\nLHR,SIN,500\\nSIN,LAX,400"))
    <Network of 3 cities and 2 flights>
    """
    from circumnav._readers.fares.table import Instructions, read_flight_table
    from circumnav._tables.filters import filters_of
    from circumnav._tables.values.moments import ORDERS

    _check_choice("minimize", minimize, MEASURES)
    _check_choice("date order", date_order, ORDERS)
    how = Instructions(
        minimize=minimize,
        two_way=two_way,
        columns={} if columns is None else columns,
        filters=[] if where is None else filters_of(where),
        skip_unknown=skip_unknown,
        ignore_dates=ignore_dates,
        date_order=date_order,
    )
    return Network._of(read_flight_table(path, _directory(airports), how))


def direct_flights(
    places: Iterable[str],
    *,
    airports: Table | None = None,
    minimize: Literal["distance", "flights"] | None = None,
) -> Network[str]:
    """Join airports or cities by straight lines, to plan a trip with no table of flights.

    Raises:
        InputError: A place is unknown or ambiguous.

    >>> stops = ["Lima", "Sydney"]
    >>> trip = cheapest_trip(direct_flights(["Doha", *stops]), "Doha", via=stops)
    >>> trip.route
    ('DOH', 'SYD', 'LIM', 'DOH')
    """
    from circumnav._readers.routes.straight_lines import straight_lines

    _check_choice("minimize, with no table of fares", minimize, ("distance", "flights"))
    listed_places = collection(places, "places", MAX_CITIES)
    return Network._of(straight_lines(listed_places, _directory(airports), minimize or "distance"))


def check_itinerary(itinerary: str | Iterable[str], *, airports: Table | None = None) -> Trip[str]:
    """Fly the given airports or cities in order, each leg the shorter way. Costs are kilometres.

    It goes around the world if `laps` is not 0. One that does not end in the city where it began
    has 0 laps.

    Raises:
        InputError: A place is unknown, or a leg has no shorter way.

    >>> check_itinerary("WAW-SVO-NRT-LAX-JFK-WAW").laps
    1
    """
    from circumnav._readers.routes.itinerary import read_itinerary

    if not isinstance(itinerary, str):
        itinerary = collection(itinerary, "itinerary", MAX_FLIGHTS)
    return read_itinerary(itinerary, _directory(airports))


def write_map(trip: Trip[Any], path: Path) -> None:
    """Draw a trip in an .svg or a .geojson file. A failed write leaves an existing file whole.

    Raises:
        InputError: The extension is unknown, the path cannot be written, or the trip lacks the
            positions: SVG needs longitudes, and GeoJSON latitudes too.
    """
    from circumnav._maps.saving import save_map

    if not isinstance(trip, Trip):
        raise mismatch("trip", quoted(trip), "a Trip")
    save_map(trip, path_name(path))


def _directory(airports: Table | None) -> "Directory":
    from circumnav._places.directory import Directory

    if airports is None:
        return Directory()
    from circumnav._readers.airports.table import read_airports

    return read_airports(airports)


def _check_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    if value is not None and not (isinstance(value, str) and value in choices):
        raise mismatch(name, quoted(value), listed([*map(quoted, choices)], last="or"))

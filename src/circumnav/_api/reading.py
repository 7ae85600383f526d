"""Make a network, or a trip, from a file or from typed places."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from circumnav._api.curing import Arguments, with_cures
from circumnav._errors import InputError, message_of
from circumnav._faults import together
from circumnav._files import path_name
from circumnav._messages import option
from circumnav._model.checks import collection
from circumnav._model.graph import MAX_FLIGHTS
from circumnav._model.network import Network
from circumnav._model.trip import Measure, TicketName, Trip
from circumnav._planning.combinations import refuse_combinations
from circumnav._planning.locating import unknown_in
from circumnav._planning.sources import flights_for, tables_of
from circumnav._request import values
from circumnav._request.arguments import Day, Days, Path, Rate, Stop, Table, Tables
from circumnav._request.options import request_of
from circumnav._request.stops import listed_stop

if TYPE_CHECKING:
    from circumnav._readers.contest.text import Contest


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
    path: Tables,
    *,
    airports: Table | None = None,
    minimize: Measure | None = None,
    two_way: bool = False,
    columns: Mapping[str, str | list[str]] | None = None,
    fill: Mapping[str, Day] | None = None,
    where: Mapping[str, Any] | Iterable[str] | str | None = None,
    skip_unknown: bool = False,
    skip_bad: bool = False,
    ignore_dates: bool = False,
    date_order: Literal["dmy", "mdy"] | None = None,
    depart: Days | None = None,
    currency: str | None = None,
    rates: Mapping[str, Rate] | None = None,
) -> Network[str]:
    """Read tables of flights. Each row is one-way, where a `Network` is two-way by default.

    A table is a path, an open file, a DataFrame, a list of dicts, or a fare service's parsed
    reply. A file holds a CSV, a workbook, JSON, Parquet or OpenFlights' routes.dat. Give one
    table, a folder of them, or a list. What was skipped or had to be decided is an `InputWarning`.

    Args:
        airports: A table of positions that replace or add to the built-in ones.
        minimize: What a flight costs. By default its fare if there are fares, else its distance.
        two_way: Whether each row can also be flown backwards.
        columns: The header for a role, such as {"fare": "Total"}. An empty one means none.
            For tables that differ, give a list of headers.
        fill: The "from", "to" or "date" of a table that has no such column: {"from": "LHR"}.
        where: The rows to keep, such as {"cabin": "first"} or ["cabin=first,business", "fare!=0"].
        skip_unknown: Drop the rows with an unknown airport.
        skip_bad: Drop the rows with a cell that is unreadable or impossible.
        ignore_dates: Let any flight follow any other.
        date_order: Whether 01/03/2027 has the day or the month first, if no other date shows it.
        depart: As for `plan`. A date with no year is the first such date from then on.
        currency: Convert every fare to this one, such as "GBP".
        rates: What one of each other currency costs in it, such as {"USD": 0.79}. A missing rate
            is the European Central Bank's.

    Raises:
        InputError: A file cannot be read, or holds a bad or ambiguous value.

    >>> read_flights([{"from": "LHR", "to": "SIN", "via": "DOH", "fare": "480 USD"}])
    <Network of 2 cities and 1 flight>
    """
    options = dict(locals())
    options["flights"] = options.pop("path")
    return with_cures(_read, options)


def _read(options: Arguments) -> Network[str]:
    request = request_of(None, options)
    refuse_combinations(request)
    return Network._of(tables_of(request))


def unknown_names(home: str, options: Mapping[str, Any]) -> str | None:
    """For a front end whose tables could not be read: what else is wrong, with any correction."""

    def attempt(arguments: Arguments) -> None:
        given = dict(arguments)
        if faults := unknown_in(request_of(given.pop("home"), given)):
            raise InputError(together(faults))

    try:
        with_cures(attempt, {"home": home, **options})
    except InputError as error:
        return message_of(error)
    return None


def table_headers(table: Table) -> list[str]:
    """For a front end that lets a person choose the columns of a table that could not be read."""
    from circumnav._readers.fares.sources.files import headers_in

    return headers_in(table)


def direct_flights(
    places: Iterable[str | Stop[str]],
    *,
    airports: Table | None = None,
    minimize: Literal["distance", "flights"] | None = None,
    avoid: Iterable[str] = (),
) -> Network[str]:
    """Join places by straight lines, to plan a trip with no table of flights.

    A country is its few main airports. Any other place is its main one that is not in `avoid`.

    Raises:
        InputError: A place is unknown or ambiguous.

    >>> from circumnav import cheapest_trip
    >>> stops = ["Lima", "Sydney"]
    >>> trip = cheapest_trip(direct_flights(["Doha", *stops]), "Doha", via=stops)
    >>> trip.route
    ('DOH', 'SYD', 'LIM', 'DOH')
    """
    return _joining(**locals())


def estimated_flights(
    places: Iterable[str | Stop[str]],
    fares: Mapping[tuple[str, str], Rate | None],
    *,
    per_km: Rate | None = None,
    flights: Tables | None = None,
    airports: Table | None = None,
    avoid: Iterable[str] = (),
    currency: str | None = None,
    rates: Mapping[str, Rate] | None = None,
) -> Network[str]:
    """Join places by the fares that are known, and by estimates for every other direct leg.

    The best trip on it says in `to_price` which fares to look up next. Add them, and plan again
    until none is left. That trip is then the best for the numbers that it shows, though a leg
    that was never priced could still be cheaper.

    Args:
        places, airports, avoid: As for `direct_flights`.
        fares: One-way fares, such as {("LHR", "NRT"): 480}. A fare may be text such as
            "480 USD", and None means that there is no such flight.
        per_km: The fare of a kilometre, for the estimates. By default it is the lower quartile
            of the known fares'. With neither, the best trip is the shortest.
        flights: Tables of more fares, with no dates.
        currency, rates: As for `read_flights`.

    Raises:
        InputError: A place is unknown or ambiguous, or a fare or a table is bad.

    >>> from circumnav import cheapest_trip
    >>> places, fares = ["Doha", "Sydney", "Lima"], {}
    >>> while (trip := cheapest_trip(estimated_flights(places, fares), "Doha")).to_price:
    ...     for leg in trip.to_price:
    ...         fares[leg.origin, leg.destination] = 700  # Ask a fare service here.
    >>> trip.cost, trip.route
    (Decimal('2100'), ('DOH', 'SYD', 'LIM', 'DOH'))
    """
    values.fares(fares, option("fares"))
    return _joining(**locals())


def _joining(places: Any, **options: Any) -> Network[str]:
    request = request_of(None, options)
    has_name = request.airports.has_name
    stops = (listed_stop(place, has_name) for place in values.several(places, "places"))
    contents, _ = flights_for(request, [stop.place for stop in stops])
    return Network._of(contents)


def check_itinerary(
    itinerary: str | Iterable[str],
    *,
    airports: Table | None = None,
    ticket: TicketName | None = None,
) -> Trip[str]:
    """Fly the given airports or cities in order, each leg the shorter way. Costs are kilometres.

    It goes around the world if `laps` is not 0. One that does not end in the city where it began
    has 0 laps.

    Args:
        ticket: Also judge it by an alliance's rules, and put the verdict in `Trip.ticket`. A point
            written as xDOH is then a transfer, and any other is a stopover.

    Raises:
        InputError: A place is unknown, or a leg has no shorter way.

    >>> check_itinerary("WAW-SVO-NRT-LAX-JFK-WAW").laps
    1
    >>> print(*check_itinerary("LHR-xDOH-SYD-xLAX-LHR", ticket="oneworld").ticket.broken)
    8: 1 stopover, and at least 2 are needed
    """
    return with_cures(_checked, dict(locals()))


def _checked(arguments: Arguments) -> Trip[str]:
    from circumnav._readers.routes.itinerary import read_itinerary

    options = dict(arguments)
    itinerary, request = options.pop("itinerary"), request_of(None, options)
    if not isinstance(itinerary, str):
        itinerary = collection(itinerary, "itinerary", MAX_FLIGHTS)
    trip, transfers = read_itinerary(itinerary, request.airports)
    if request.ticket is None:
        return trip
    from circumnav._tickets.judge import TICKETS, with_verdict

    return with_verdict(trip, TICKETS[request.ticket], transfers)

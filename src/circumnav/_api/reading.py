"""Make a network, or a trip, from a file or from typed places."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from circumnav._api.arguments import Day, Path, Rate, Table, Tables
from circumnav._errors import listed, mismatch, quoted
from circumnav._files import path_name
from circumnav._messages import option
from circumnav._model.checks import collection, ticket_name
from circumnav._model.graph import MAX_CITIES, MAX_FLIGHTS
from circumnav._model.network import Network
from circumnav._model.trip import MEASURES, Measure, Trip
from circumnav._model.verdict import TicketName

if TYPE_CHECKING:
    from circumnav._places.directory import Directory
    from circumnav._readers.contest.text import Contest
    from circumnav._readers.fares.instructions import Instructions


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
    where: Mapping[str, Any] | Iterable[str] | str | None = None,
    skip_unknown: bool = False,
    skip_bad: bool = False,
    ignore_dates: bool = False,
    date_order: Literal["dmy", "mdy"] | None = None,
    depart: Day | tuple[Day | None, Day | None] | None = None,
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
        where: The rows to keep, such as {"cabin": "first"} or ["cabin=first,business", "fare!=0"].
        skip_unknown: Drop the rows with an unknown airport.
        skip_bad: Drop the rows with a cell that is unreadable or impossible.
        ignore_dates: Let any flight follow any other.
        date_order: Whether 01/03/2027 has the day or the month first, if no other date shows it.
        depart: As for `cheapest_trip`. A date with no year is the first such date from then on.
        currency: Convert every fare to this one, such as "GBP".
        rates: What one of each other currency costs in it, such as {"USD": 0.79}. A missing rate
            is the European Central Bank's.

    Raises:
        InputError: A file cannot be read, or holds a bad or ambiguous value.

    >>> read_flights([{"from": "LHR", "to": "SIN", "via": "DOH", "fare": "480 USD"}])
    <Network of 2 cities and 1 flight>
    """
    how = instructions(
        minimize=minimize,
        two_way=two_way,
        columns=columns,
        where=where,
        skip_unknown=skip_unknown,
        skip_bad=skip_bad,
        ignore_dates=ignore_dates,
        date_order=date_order,
        depart=depart,
        currency=currency,
        rates=rates,
    )
    return tables_network(path, directory_of(airports), how)


def tables_network(tables: Tables, directory: "Directory", how: "Instructions") -> Network[str]:
    from circumnav._readers.fares.table import read_flight_tables

    return Network._of(read_flight_tables(tables, directory, how))


def table_headers(table: Table) -> list[str]:
    """For a front end that lets a person choose the columns of a table that could not be read."""
    from circumnav._readers.fares.sources.files import headers_in

    return headers_in(table)


def instructions(
    *,
    minimize: Measure | None = None,
    two_way: bool = False,
    columns: Mapping[str, str | list[str]] | None = None,
    where: Mapping[str, Any] | Iterable[str] | str | None = None,
    skip_unknown: bool = False,
    skip_bad: bool = False,
    ignore_dates: bool = False,
    date_order: Literal["dmy", "mdy"] | None = None,
    depart: Day | tuple[Day | None, Day | None] | None = None,
    currency: str | None = None,
    rates: Mapping[str, Rate] | None = None,
) -> "Instructions":
    """Check the arguments of `read_flights` that say how to read."""
    from circumnav._model.request import days_of
    from circumnav._readers.fares.columns.layout import FLIGHTS
    from circumnav._readers.fares.instructions import Instructions
    from circumnav._tables.filters import filters_of
    from circumnav._tables.values.exchange import checked_currency, checked_rates
    from circumnav._tables.values.moments import ORDERS

    _check_choice(option("minimize"), minimize, MEASURES)
    _check_choice(option("date_order"), date_order, ORDERS)
    first_day = 1 if depart is None else days_of(depart, option("depart")).least
    target = None if currency is None else checked_currency(currency, option("currency"))
    return Instructions(
        minimize=minimize,
        two_way=two_way,
        columns={} if columns is None else FLIGHTS.checked_choices(columns),
        filters=[] if where is None else filters_of(where),
        skip_unknown=skip_unknown,
        skip_bad=skip_bad,
        ignore_dates=ignore_dates,
        date_order=date_order,
        first_day=first_day if first_day > 1 else None,  # A range may have no first date.
        currency=target,
        rates={} if rates is None else checked_rates(rates, target),
    )


def direct_flights(
    places: Iterable[str],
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
    return lines_network(places, avoid, directory_of(airports), minimize)


def lines_network(
    places: Iterable[str], avoid: Iterable[str], directory: "Directory", minimize: Measure | None
) -> Network[str]:
    from circumnav._readers.routes.straight_lines import straight_lines

    _check_choice(
        option("minimize") + ", with no table of fares", minimize, ("distance", "flights")
    )
    listed_places = collection(places, "places", MAX_CITIES)
    avoided = collection(avoid, option("avoid"), MAX_CITIES)
    return Network._of(straight_lines(listed_places, avoided, directory, minimize or "distance"))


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
    from circumnav._readers.routes.itinerary import read_itinerary

    name = None if ticket is None else ticket_name(ticket, option("ticket"))
    if not isinstance(itinerary, str):
        itinerary = collection(itinerary, "itinerary", MAX_FLIGHTS)
    trip, transfers = read_itinerary(itinerary, directory_of(airports))
    if name is None:
        return trip
    from circumnav._tickets.judge import TICKETS, with_verdict

    return with_verdict(trip, TICKETS[name], transfers)


def directory_of(airports: Table | None) -> "Directory":
    from circumnav._places.directory import Directory

    if airports is None:
        return Directory()
    from circumnav._readers.airports.table import read_airports

    return read_airports(airports)


def _check_choice(where: str, value: object, choices: tuple[str, ...]) -> None:
    if value is not None and not (isinstance(value, str) and value in choices):
        raise mismatch(where, quoted(value), listed([*map(quoted, choices)], last="or"))

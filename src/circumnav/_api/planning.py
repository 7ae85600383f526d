"""Answer a request: `plan` and `compare`, and the forms of them that take a `Network` first."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple, Unpack

from circumnav._api.curing import Arguments, with_cures
from circumnav._errors import InputError, message_of, mismatch, note, quoted
from circumnav._faults import merged
from circumnav._globe.place import Direction
from circumnav._messages import gathered_notes, in_python, option, spelled
from circumnav._model.network import Network
from circumnav._model.results import BY, By, Comparison, Result
from circumnav._model.trip import City, TicketName, Trip
from circumnav._planning.combinations import comparisons_allowed, refuse_combinations
from circumnav._planning.locating import Located, unknown_in
from circumnav._planning.planner import Planner
from circumnav._planning.sources import add_to_worksheet, flights_for
from circumnav._request.arguments import Day, Days, Options, Stay, Stop
from circumnav._request.options import OPTIONS, PLANNING, Request, check_names, request_of
from circumnav._request.values import one_of
from circumnav._search.problem import ANY_TRIP
from circumnav._writers.leg_columns import shown_headers

if TYPE_CHECKING:
    from circumnav._readers.fares.worksheet import WorksheetFile


def plan(home: City, **options: Unpack[Options]) -> Result[City]:
    """Find the best trip from `home`, through the stops, around the world and back.

    The result is exact unless `within` is given. The options are the flags of `circumnav plan`.

    Where to go:
        via: The stops. Each is a place, a `Stop`, or text such as "Sydney:5-7", "Nepal@Oct"
            or "BKK//SIN".
        in_order: Visit them as listed. Otherwise up to 100 are put in order, or 12 on dated fares.
        within: For a long list, accept a trip that is proved to be within so many percent of the
            best. `Trip.lower_bound` has the proof.
        direction: "east" or "west". Single legs may still head back.
        max_flights, avoid, airlines: The most flights, places never to land at, and who to fly.
        overland: Go by land between stops that are at most so many kilometres apart, and across
            a country in which you stay long enough. A kilometre overland then counts half.
        ticket: "oneworld" or "star". Keep its rules, and put the verdict in `Trip.ticket`.

    When:
        depart: The date or the month of leaving, or a range: "2027-03-01..2027-03-09" or a pair.
        stay: Nights at each stop: 3, "3-5", "2 weeks" or (3, 5), or a mapping from stops to those.
        length: Exactly how long the trip takes: 300 or "10 months".
        return_by, max_days: The last date on which to land at home, and the most days away.
        seasons, season_price: Add a price to the cost for each night out of season, and that
            price. `Trip.seasons` has the weather.
        max_layover, connection: On dated flights, the most nights at a landing that is no stop,
            and the least hours to change planes.

    On which flights. With none of these, they are straight lines:
        routes: Likely flights, with their connections in `Leg.via`.
        flights: Tables, as `read_flights` takes them, or a `Network`. The other arguments of
            `read_flights` are options too.
        fares, per_km: The fares known so far, as `estimated_flights` takes them.
        worksheet: A CSV file of such fares. The legs that are still to be priced are added to it.
        show: Headers of the tables, whose cells `print(result)` adds to each leg.

    Raises:
        InputError: A place, an option or a table is bad, options cannot be combined, or the
            search passes its limits.

    >>> result = plan("London", via=["Japan:10", Stop("Sydney", stay=(5, 7)), "Peru"],
    ...               depart="2027-03-01")
    >>> result.trip.route, result.trip.days
    (('LHR', 'KIX', 'SYD', 'LIM', 'LHR'), 18)
    """
    with gathered_notes() as notes:
        request, planner, worksheet, shown = _prepared(home, options, PLANNING)
        contents = planner.located.contents
        trip = planner.trip()
        reason = None if trip else planner.reason()
        advice = None if trip else _advice_on_routes(request, planner)
        add_to_worksheet(worksheet, [trip])
    places = trip._background.readings if trip else planner.located.readings
    comparisons = comparisons_allowed(request, contents)
    return Result(trip, reason, places, tuple(notes), tuple(shown), comparisons, advice)


def _advice_on_routes(request: Request, planner: Planner[Any]) -> str | None:
    """If straight lines have no way round on any day, and likely routes have a trip."""
    if planner.located.contents.background.kind != "straight lines" or "flights" in request.given:
        return None
    with suppress(InputError), gathered_notes():
        if planner.best_walk(replace(planner.problem.without_calendar(), within=ANY_TRIP)):
            return None
        on_routes, _ = planner_for(replace(request, routes=True, within=ANY_TRIP))
        if on_routes.walk:
            routes = option("routes", True)
            return "With " + routes + " there is a trip, which changes planes on the way round."
    return None


def compare(
    home: City,
    *,
    by: By,
    top: int | None = None,
    keep: Iterable[City | Stop[City]] = (),
    **options: Unpack[Options],
) -> Comparison[City]:
    """Return rows of a label and a trip or None, each the exact best for a changed request.

    Args:
        by: What the rows are.
            "day": each date on which a flight leaves home, within `depart`.
            "month": each of twelve months of leaving, from that of `depart` or from the next.
            "order": the best orders of the stops, each in one direction.
            "stop": all the stops, and then each one left out.
            "count": each number of stops, from none to all.
        top: How many orders to give, at most 100. The default is 5.
        keep: Stops that are never left out.
        options: Those of `plan`.

    Raises:
        InputError: As `plan` does.

    >>> for label, trip in compare("Doha", via=["Sydney", "Lima", "Tokyo"], by="stop"):
    ...     print(label, trip and trip.route)
    all ('DOH', 'NRT', 'SYD', 'LIM', 'DOH')
    Sydney ('DOH', 'NRT', 'LIM', 'DOH')
    Lima None
    Tokyo ('DOH', 'SYD', 'LIM', 'DOH')
    """
    from circumnav._planning.comparisons import comparison_of

    with gathered_notes() as notes:
        comparing = {"by": one_of(BY)(by, option("by")), "top": top, "keep": keep}
        _, planner, worksheet, _ = _prepared(home, {**options, **comparing}, OPTIONS)
        comparison = comparison_of(planner)
        add_to_worksheet(worksheet, (trip for _, trip in comparison))
    return replace(comparison, notes=tuple(notes))


def check_request(home: Any, options: Mapping[str, Any]) -> None:
    """Raise what `plan` or `compare` would before it searches."""
    _prepared(home, options, OPTIONS)


class _Prepared(NamedTuple):
    request: Request
    planner: Planner[Any]
    worksheet: "WorksheetFile | None"
    shown: list[str]


def _prepared(home: Any, options: Mapping[str, Any], known: Collection[str]) -> _Prepared:
    """All that comes before the search. So this is what a cure must get through."""

    def attempt(arguments: Arguments) -> _Prepared:
        given = dict(arguments)
        request = request_of(given.pop("home"), given)
        planner, worksheet = planner_for(request)
        shown = shown_headers(planner.located.contents.background, request.show)
        return _Prepared(request, planner, worksheet, shown)

    check_names(options, known)
    return with_cures(attempt, {"home": home, **options})


def planner_for(request: Request) -> tuple[Planner[Any], "WorksheetFile | None"]:
    """The one way from a request to a search."""
    try:
        contents, worksheet = flights_for(request, request.places)
    except InputError as error:
        if request.flights is not None or request.worksheet is not None:
            error.args = (merged([message_of(error), *unknown_in(request)]),)
        raise
    refuse_combinations(request, contents)
    located = Located(contents, request)
    if request.follows_seasons:
        from circumnav._planning.season_planner import SeasonPlanner

        return SeasonPlanner.of(located), worksheet
    if request.ticket is None:
        return Planner.of(located), worksheet
    from circumnav._planning.ticket_planner import TicketPlanner

    return TicketPlanner.of(located), worksheet


def cheapest_trip(
    network: Network[City],
    home: City,
    *,
    via: Iterable[City | Stop[City]] = (),
    in_order: bool = False,
    direction: Direction | None = None,
    max_flights: int | None = None,
    avoid: Iterable[City] = (),
    airlines: Iterable[str] | None = None,
    ticket: TicketName | None = None,
    stay: Stay | Mapping[City, Stay] | None = None,
    depart: Days | None = None,
    return_by: Day | None = None,
    max_days: int | None = None,
    max_layover: int | None = None,
    connection: float | None = None,
) -> Trip[City] | None:
    """Return the trip of `plan(home, flights=network, ...)`, or None. Its notes are warnings.

    With no dates and none of the options this takes O(m log m) time for m flights.

    >>> from circumnav import Flight, Network
    >>> flights = [Flight("A", "B", 3), Flight("B", "C", 4), Flight("C", "A", 5)]
    >>> network = Network(flights, places={"A": 0, "B": 120, "C": -120})
    >>> trip = cheapest_trip(network, "A", direction="west")
    >>> trip.cost, trip.laps, trip.route
    (12, -1, ('A', 'C', 'B', 'A'))
    """
    # Unlike `plan`, this spends no time on the reason if there is no trip.
    return _prepared(home, _on_network(**locals()), PLANNING).planner.trip()


def why_no_trip(network: Network[City], home: City, **options: Unpack[Options]) -> str | None:
    """Return the reason of `plan(home, flights=network, ...)`, or None if there is a trip.

    >>> from circumnav import Flight, Network
    >>> why_no_trip(Network([Flight("A", "B", 3)], places={"A": 0, "B": 120}), "A")
    'every way out of A and back flies as far east as west'
    """
    result = plan(home, **_on_network(network, home, **options))
    for message in result.notes:
        note(message)
    return result.reason and spelled(result.reason, in_python)


def compare_trips(
    network: Network[City],
    home: City,
    *,
    by: By,
    top: int | None = None,
    keep: Iterable[City | Stop[City]] = (),
    via: Iterable[City | Stop[City]] = (),
    in_order: bool = False,
    direction: Direction | None = None,
    max_flights: int | None = None,
    avoid: Iterable[City] = (),
    airlines: Iterable[str] | None = None,
    ticket: TicketName | None = None,
    stay: Stay | Mapping[City, Stay] | None = None,
    depart: Days | None = None,
    return_by: Day | None = None,
    max_days: int | None = None,
    max_layover: int | None = None,
    connection: float | None = None,
) -> Comparison[City]:
    """Return `compare(home, flights=network, ...)`. Its notes are also warnings.

    >>> from circumnav import direct_flights
    >>> lines = direct_flights(["Doha", "Sydney", "Lima"])
    >>> compare_trips(lines, "Doha", by="count", via=["Sydney", "Lima"]).best.label
    '2'
    """
    comparison = compare(home, **_on_network(**locals()))
    for message in comparison.notes:
        note(message)
    return comparison


def _on_network(network: Any, home: Any, **options: Any) -> dict[str, Any]:
    """From the arguments of a function that takes a network first, to the options of `plan`."""
    if not isinstance(network, Network):
        raise mismatch("network", quoted(network), "a Network")
    return dict(flights=network, **options)

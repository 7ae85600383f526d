"""Compare the best trips by day of leaving, by order, by stop or by number of stops."""

from collections.abc import Iterable, Mapping

from circumnav._api.arguments import Day, Stay
from circumnav._api.searching import planner
from circumnav._globe.place import Direction
from circumnav._messages import option
from circumnav._model.checks import collection
from circumnav._model.comparison import By, Comparison
from circumnav._model.graph import MAX_CITIES
from circumnav._model.network import Network
from circumnav._model.trip import City


def compare_trips(
    network: Network[City],
    home: City,
    *,
    by: By,
    top: int | None = None,
    keep: Iterable[City] = (),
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
) -> Comparison[City]:
    """Return rows of a label and a trip or None, each the exact best for a changed request.

    The options from `via` on are those of `cheapest_trip`. It takes no ticket.

    Args:
        by: What the rows are.
            "day": each date on which a flight leaves home, within `depart`.
            "order": the best orders of the stops, each in one direction.
            "stop": all the stops, and then each one left out.
            "count": each number of stops, from none to all.
        top: How many orders to give, at most 100. The default is 5.
        keep: Stops that are never left out.

    Raises:
        InputError: As `cheapest_trip` does, or the comparison makes no sense or is too large.

    >>> from circumnav import direct_flights
    >>> stops = ["Sydney", "Lima", "Tokyo"]
    >>> lines = direct_flights(["Doha", *stops])
    >>> for label, trip in compare_trips(lines, "Doha", by="stop", via=stops):
    ...     print(label, trip and trip.route)
    all ('DOH', 'NRT', 'SYD', 'LIM', 'DOH')
    Sydney ('DOH', 'NRT', 'LIM', 'DOH')
    Lima None
    Tokyo ('DOH', 'SYD', 'LIM', 'DOH')
    """
    from circumnav._planning.comparing.comparer import Comparer

    kept = collection(() if keep is None else keep, option("keep"), MAX_CITIES)
    comparer = Comparer[City](by, top, has_keep=bool(kept))
    search = planner(
        network,
        home,
        via=via,
        in_order=in_order,
        direction=direction,
        max_flights=max_flights,
        avoid=avoid,
        airlines=airlines,
        stay=stay,
        depart=depart,
        return_by=return_by,
        max_days=max_days,
        max_layover=max_layover,
        connection=connection,
    )
    return comparer.comparison(search, kept)

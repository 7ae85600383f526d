"""Find the best trip on a network, or the reason that there is none."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from circumnav._api.arguments import Day, Stay
from circumnav._errors import mismatch, quoted
from circumnav._globe.place import Direction
from circumnav._messages import in_python, spelled
from circumnav._model.network import Network
from circumnav._model.trip import City, Trip
from circumnav._model.verdict import TicketName

if TYPE_CHECKING:
    from circumnav._planning.planner import Planner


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
    ticket: TicketName | None = None,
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
            order (12 on dated flights), or any number with `in_order`. On dated flights,
            "SYD:5-7" is a stop with a stay of its own.
        direction: The sign of the net laps. Single legs may head back.
        max_flights: The most flights allowed.
        avoid: Cities never to land at.
        airlines: Fly only with these, in any letter case. "oneworld" and "star" mean the members.
        ticket: Find the best trip that this alliance's ticket allows, by the stricter reading of
            each rule. The stops are its stopovers, and `Trip.ticket` has the verdict.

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
    return planner(
        network,
        home,
        via=via,
        in_order=in_order,
        direction=direction,
        max_flights=max_flights,
        avoid=avoid,
        airlines=airlines,
        ticket=ticket,
        stay=stay,
        depart=depart,
        return_by=return_by,
        max_days=max_days,
        max_layover=max_layover,
        connection=connection,
    ).trip()


def why_no_trip(network: Network[City], home: City, **options: Any) -> str | None:
    """Say why `cheapest_trip` finds nothing with these options, or return None if it finds a trip.

    Raises:
        InputError: As `cheapest_trip` does.

    >>> from circumnav import Flight, Network
    >>> why_no_trip(Network([Flight("A", "B", 3)], places={"A": 0, "B": 120}), "A")
    'every way out of A and back flies as far east as west'
    """
    search = planner(network, home, **options)
    return None if search.trip() else spelled(search.reason(), in_python)


def planner(network: Network[City], home: City, **options: Any) -> "Planner[City]":
    """The one way into a search. The commands use it to get a trip or a reason from one search."""
    from circumnav._model.request import checked_request
    from circumnav._planning.planner import Planner

    if not isinstance(network, Network):
        raise mismatch("network", quoted(network), "a Network")
    request = checked_request(home, options)
    if request.ticket is None:
        return Planner.of(network._contents, request)
    from circumnav._planning.ticket_planner import TicketPlanner

    return TicketPlanner.of(network._contents, request)

"""Networks built from Python values. Everything is checked here, before compiled code sees it."""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from datetime import date
from decimal import Decimal
from numbers import Real
from typing import Any, Generic

from circumnav._columns.column import column_of, pairs_of
from circumnav._columns.loops import filled, gather
from circumnav._errors import mismatch, network_size, quoted
from circumnav._globe.clocks import UNKNOWN, checked_written
from circumnav._globe.place import Direction, Place
from circumnav._globe.schedule import Schedule, Timings, build_schedule, fault_of, written_columns
from circumnav._globe.sphere import km_apart, shorter_heading, winding_of
from circumnav._globe.zones import zone_of
from circumnav._model.amounts import checked_cost, in_units
from circumnav._model.checks import collection, heading_of, integer
from circumnav._model.contents import Contents
from circumnav._model.graph import MAX_CITIES, MAX_FLIGHTS, MAX_WINDING, Graph
from circumnav._model.sites import ByEquality
from circumnav._model.trip import City


@dataclass(frozen=True)
class Flight(Generic[City]):
    """A flight, or an edge of any graph, at a cost from 0 to 10**11.

    In a network with places it takes the shorter way round, unless `direction` says otherwise.
    In one without, `laps` is its winding: any integer within ±10**9, negated when flown backwards.

    `depart` and `arrive` are dates, datetimes or their ISO text, local to their airport unless
    they carry an offset. Among dated flights, one with no `depart` goes on any day.
    """

    origin: City
    destination: City
    cost: int | float | Decimal
    _: KW_ONLY
    direction: Direction | None = None
    laps: int | None = None
    airline: str | None = None
    depart: date | str | None = None
    arrive: date | str | None = None


class Network(Generic[City]):
    """Flights that can be flown both ways, unless `one_way=True`; `read_flights` is one-way.

    So pass `one_way=True` for real fares. A network is immutable, and its cities may be any
    hashable values. It can be pickled for another process, but a pickle is for one version of
    this package, not for storage.

    Args:
        flights: Up to 20 million, between up to 10 million cities.
        places: Each city's `Place`, or just its longitude in degrees. Without places, every
            flight needs its `laps`.
        cities: More cities, for those that no flight and no place names.
        one_way: Whether a flight can be flown only from its origin. Dated flights need it.

    Raises:
        InputError: A value is missing, of the wrong type or out of range.

    >>> Network([Flight("A", "B", 5, direction="west")], places={"A": 0, "B": 90})
    <Network of 2 cities and 1 flight>
    """

    __slots__ = ("_contents",)

    def __init__(
        self,
        flights: Iterable[Flight[City]],
        *,
        places: Mapping[City, Place | float] | None = None,
        cities: Iterable[City] = (),
        one_way: bool = False,
    ) -> None:
        self._contents = _contents(flights, places, cities, bool(one_way))

    @classmethod
    def _of(cls, contents: Contents[City]) -> "Network[City]":
        network = cls.__new__(cls)
        network._contents = contents
        return network

    @property
    def cities(self) -> Sequence[City]:
        return self._contents.cities

    def __reduce__(self) -> tuple[object, ...]:
        return self._of, (self._contents,)

    def __repr__(self) -> str:
        graph = self._contents.graph
        return f"<Network of {network_size(graph.city_count, graph.flight_count)}>"


def _contents(
    flights: Iterable[Flight[City]],
    places: Mapping[City, Place | float] | None,
    cities: Iterable[City],
    one_way: bool,
) -> Contents[City]:
    if places is not None and not isinstance(places, Mapping):
        raise mismatch("places", quoted(places), "a mapping from cities to places or longitudes")
    numbers = {city: number for number, city in enumerate(places or ())}
    located = [_place(place, f"place of {quoted(city)}") for city, place in (places or {}).items()]

    def number(city: City, where: str) -> int:
        try:
            return numbers.setdefault(city, len(numbers)) if places is None else numbers[city]
        except TypeError:
            raise mismatch(where, quoted(city), "a hashable city") from None
        except KeyError:
            raise mismatch(where, quoted(city), "a city that `places` has") from None

    for city in collection(cities, "cities", MAX_CITIES):
        number(city, "cities")
    listed = collection(flights, "flights", MAX_FLIGHTS)
    origins, destinations, windings, headings = array("i"), array("i"), array("i"), array("b")
    costs = []
    for position, flight in enumerate(listed, 1):
        where = f"flight {position}"
        if not isinstance(flight, Flight):
            raise mismatch(where, quoted(flight), "a Flight")
        if not isinstance(flight.airline, str | None):
            raise mismatch(f"{where}, airline", quoted(flight.airline), "a string")
        origins.append(origin := number(flight.origin, where))
        destinations.append(destination := number(flight.destination, where))
        costs.append(checked_cost(flight.cost, f"{where}, cost"))
        if places is None:
            windings.append(_given_winding(flight, where))
        elif origin == destination:
            raise mismatch(where, f"a flight from {quoted(flight.origin)} to itself", "two cities")
        else:
            headings.append(_heading(flight, located[origin], located[destination], where))
            windings.append(winding_of(located[origin], located[destination], headings[-1]))
    if len(numbers) > MAX_CITIES:
        raise mismatch("cities", f"{len(numbers):,}", f"at most {MAX_CITIES:,}")

    units, decimals = in_units(costs)
    unit_windings = max(map(abs, windings), default=0) <= 1
    graph = Graph(len(numbers), origins, destinations, units, windings, unit_windings)
    airlines = column_of(flight.airline for flight in listed)
    return Contents(
        graph=graph,
        one_way=one_way,
        cost_decimals=decimals,
        cities=tuple(numbers),
        places=located or None,
        locator=ByEquality(numbers),
        headings=headings,
        airlines=airlines if any(airlines.values) else None,
        schedule=_schedule(listed, graph, located, one_way),
    )


def _schedule(
    flights: Sequence[Flight[City]], graph: Graph, places: Sequence[Place], one_way: bool
) -> Schedule | None:
    if all(flight.depart is None and flight.arrive is None for flight in flights):
        return None
    departs, arrives = (
        column_of(
            checked_written(getattr(flight, name), f"flight {position}, {name}")
            for position, flight in enumerate(flights, 1)
        )
        for name in ("depart", "arrive")
    )
    if all(written.day == UNKNOWN for written in (*departs.values, *arrives.values)):
        return None
    if not one_way:
        expected = "one_way=True, since a dated flight cannot be flown backwards"
        raise mismatch("flights", "dates in a two-way network", expected)
    routes = pairs_of(graph.origins, graph.destinations)
    lengths = (
        km_apart(places[start], places[end]) if places else 0 for start, end in routes.values
    )
    zones = array("i", map(zone_of, places)) or filled(zone_of(None), graph.city_count)
    timings = Timings._make(
        [
            *written_columns(departs)[:3],
            *written_columns(arrives),
            filled(UNKNOWN, graph.flight_count),
            routes.spread(int(1000 * km) for km in lengths),
            gather(zones, graph.origins),
            gather(zones, graph.destinations),
        ]
    )
    schedule = build_schedule(timings)
    if bad := schedule.impossible():
        raise mismatch(f"flight {bad[0] + 1}", *fault_of(schedule, timings, bad[0]))
    return schedule


def _place(value: Any, where: str) -> Place:
    place = value if isinstance(value, Place) else Place(value)
    if not all(isinstance(name, str) for name in (place.city, place.name, place.zone)):
        raise mismatch(where, quoted((place.city, place.name)), "names that are strings")
    latitude = None if place.latitude is None else _angle(place.latitude, where, "latitude", 90)
    longitude = _angle(place.longitude, where, "longitude", 360)
    if place.zone:
        zone_of(place)  # Refuses an unknown one.
    return replace(place, longitude=longitude, latitude=latitude)


def _angle(value: Any, where: str, name: str, limit: int) -> float:
    try:
        if isinstance(value, Real | Decimal) and abs(float(value)) <= limit:
            return float(value)
    except (OverflowError, ValueError):
        pass
    raise mismatch(where, quoted(value), f"a {name} from -{limit} to {limit} degrees")


def _given_winding(flight: Flight[City], where: str) -> int:
    if flight.laps is None or flight.direction is not None:
        found = "no `laps`" if flight.direction is None else "a `direction`"
        raise mismatch(where, found, "a value for `laps`, since the network has no `places`")
    return integer(flight.laps, f"{where}, laps", -MAX_WINDING, MAX_WINDING)


def _heading(flight: Flight[City], start: Place, end: Place, where: str) -> int:
    if flight.laps is not None:
        raise mismatch(where, "a value for `laps`", "none, since `places` decide the laps")
    if flight.direction is not None:
        return heading_of(flight.direction, f"{where}, direction")
    heading = shorter_heading(start, end)
    if heading is None:
        raise mismatch(where, "cities exactly 180° apart", "a `direction` to say which way")
    return heading

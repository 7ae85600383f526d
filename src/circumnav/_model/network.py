"""Networks built from Python values. Everything is checked here, before compiled code sees it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from decimal import Decimal
from functools import partial
from itertools import islice
from numbers import Real
from operator import index
from typing import Any, Generic

from circumnav._errors import InputError, mismatch, network_size, quoted
from circumnav._model.geo import HEADINGS, Direction, Place
from circumnav._model.graph import MAX_CITIES, MAX_COST, MAX_FLIGHTS, MAX_LAPS, Graph
from circumnav._model.sphere import lap_label, shorter_heading
from circumnav._model.timetable import Timetable
from circumnav._model.trip import City


@dataclass(frozen=True)
class Flight(Generic[City]):
    """A flight, or an edge of any graph, at an integer cost from 0 to 10**11.

    In a network with places it takes the shorter way round, unless `direction` says otherwise.
    In one without, `laps` is its label: any integer within ±10**9, negated when flown backwards.
    """

    origin: City
    destination: City
    cost: int
    _: KW_ONLY
    direction: Direction | None = None
    laps: int | None = None
    airline: str | None = None


class Network(Generic[City]):
    """An immutable set of flights between cities, which may be any hashable values.

    Args:
        flights: Up to 20 million, between up to 10 million cities.
        places: Each city's `Place`, or just its longitude in degrees. Without places, every
            flight needs a `laps` label.
        cities: More cities, for those that no flight and no place names.
        one_way: Whether a flight can be flown only from its origin.

    Raises:
        InputError: A value is missing, of the wrong type or out of range.

    >>> Network([Flight("A", "B", 5, direction="west")], places={"A": 0, "B": 90})
    <Network of 2 cities and 1 flight>
    """

    __slots__ = ("_timetable",)

    def __init__(
        self,
        flights: Iterable[Flight[City]],
        *,
        places: Mapping[City, Place | float] | None = None,
        cities: Iterable[City] = (),
        one_way: bool = False,
    ) -> None:
        self._timetable = _timetable(flights, places, cities, bool(one_way))

    @classmethod
    def _of(cls, timetable: Timetable[City]) -> "Network[City]":
        network = cls.__new__(cls)
        network._timetable = timetable
        return network

    @property
    def cities(self) -> Sequence[City]:
        return self._timetable.cities

    def __repr__(self) -> str:
        graph = self._timetable.graph
        return f"<Network of {network_size(graph.city_count, graph.flight_count)}>"


def integer(value: Any, where: str, lowest: int, highest: int) -> int:
    try:
        if not isinstance(value, bool) and lowest <= index(value) <= highest:
            return index(value)
    except TypeError:
        pass
    raise mismatch(where, quoted(value), f"an integer from {lowest:,} to {highest:,}")


def collection(values: Any, where: str, limit: int) -> list[Any]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise mismatch(where, quoted(values), "a list or another collection")
    items = list(islice(values, limit + 1))
    if len(items) > limit:
        raise mismatch(where, f"more than {limit:,}", "at most that many")
    return items


def heading_of(direction: Any, where: str) -> int:
    for name, heading in HEADINGS.items():
        if isinstance(direction, str) and direction == name:
            return heading
    raise mismatch(where, quoted(direction), "'east' or 'west'")


def _timetable(
    flights: Iterable[Flight[City]],
    places: Mapping[City, Place | float] | None,
    cities: Iterable[City],
    one_way: bool,
) -> Timetable[City]:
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
    graph = Graph(0, len(listed))
    headings = []
    for row, flight in enumerate(listed):
        where = f"flight {row + 1}"
        if not isinstance(flight, Flight):
            raise mismatch(where, quoted(flight), "a Flight")
        if not isinstance(flight.airline, str | None):
            raise mismatch(f"{where}, airline", quoted(flight.airline), "a string")
        graph.origins[row] = origin = number(flight.origin, where)
        graph.destinations[row] = destination = number(flight.destination, where)
        graph.costs[row] = integer(flight.cost, f"{where}, cost", 0, MAX_COST)
        if places is None:
            graph.laps[row] = _label(flight, where)
        elif origin == destination:
            raise mismatch(where, f"a flight from {quoted(flight.origin)} to itself", "two cities")
        else:
            headings.append(_heading(flight, located[origin], located[destination], where))
            graph.laps[row] = lap_label(located[origin], located[destination], headings[-1])
    if len(numbers) > MAX_CITIES:
        raise mismatch("cities", f"{len(numbers):,}", f"at most {MAX_CITIES:,}")
    graph.city_count = len(numbers)
    graph.unit_labels = all(-1 <= label <= 1 for label in graph.laps)

    airlines = [flight.airline for flight in listed]
    return Timetable(
        graph=graph,
        one_way=one_way,
        cities=tuple(numbers),
        locate=partial(_locate, numbers),
        place=None if places is None else located.__getitem__,
        headings=headings,
        airlines=airlines if any(airlines) else None,
    )


def _locate(numbers: Mapping[City, int], city: City) -> int:
    try:
        return numbers[city]
    except (KeyError, TypeError):
        raise InputError(f"{quoted(city)} is not a city of this network") from None


def _place(value: Any, where: str) -> Place:
    place = value if isinstance(value, Place) else Place(value)
    if not (isinstance(place.city, str) and isinstance(place.name, str)):
        raise mismatch(where, quoted((place.city, place.name)), "names that are strings")
    latitude = None if place.latitude is None else _angle(place.latitude, where, "latitude", 90)
    longitude = _angle(place.longitude, where, "longitude", 360)
    return replace(place, longitude=longitude, latitude=latitude)


def _angle(value: Any, where: str, name: str, limit: int) -> float:
    try:
        if isinstance(value, Real | Decimal) and abs(float(value)) <= limit:
            return float(value)
    except (OverflowError, ValueError):
        pass
    raise mismatch(where, quoted(value), f"a {name} from -{limit} to {limit} degrees")


def _label(flight: Flight[City], where: str) -> int:
    if flight.laps is None or flight.direction is not None:
        found = "no `laps`" if flight.direction is None else "a `direction`"
        raise mismatch(where, found, "a `laps` label, since the network has no `places`")
    return integer(flight.laps, f"{where}, laps", -MAX_LAPS, MAX_LAPS)


def _heading(flight: Flight[City], start: Place, end: Place, where: str) -> int:
    if flight.laps is not None:
        raise mismatch(where, "a `laps` label", "none, since `places` decide the laps")
    if flight.direction is not None:
        return heading_of(flight.direction, f"{where}, direction")
    heading = shorter_heading(start, end)
    if heading is None:
        raise mismatch(where, "cities exactly 180° apart", "a `direction` to say which way")
    return heading

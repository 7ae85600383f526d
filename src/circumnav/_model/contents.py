"""What a `Network` holds: a graph for the searches, and all that a trip says beyond it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import pairwise
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from circumnav._columns import Ints
from circumnav._columns.column import Column
from circumnav._errors import mismatch
from circumnav._globe.place import Place
from circumnav._globe.schedule import Schedule
from circumnav._globe.sphere import millimetres_flown, shorter_heading, winding_of
from circumnav._model.amounts import Amounts, decimal_of
from circumnav._model.graph import Graph
from circumnav._model.sites import Locator, Passage
from circumnav._model.trip import Background, City, Measure

Total = TypeVar("Total")


class Objective(NamedTuple):
    """A trip has two totals: its cost and its flights. One is minimised, and one breaks a tie."""

    # What a graph's costs count. None is a caller's own numbers.
    cost: Literal["fare", "distance"] | None = None
    flights_first: bool = False

    @property
    def measure(self) -> Measure | None:
        """The name of what is minimised."""
        return "flights" if self.flights_first else self.cost

    def ranked(self, cost: Total, flights: Total) -> tuple[Total, Total]:
        """The total that is minimised, and then the one that breaks a tie."""
        return (flights, cost) if self.flights_first else (cost, flights)


def minimizing(measure: Measure, has_fares: bool) -> Objective:
    if measure == "flights":
        return Objective("fare" if has_fares else "distance", flights_first=True)
    return Objective(measure)


class Surface(NamedTuple):
    """A stretch overland between two cities, by the shorter way."""

    heading: int = 0
    winding: int = 0
    cost: int = 0
    metres: int = 0


class Cells(NamedTuple):
    """One table's rows as they were written."""

    first_flight: int
    columns: Mapping[str, Column[str]]  # By header.


class Connection(NamedTuple):
    """An airport between two segments of a flight. It need not be one of the graph's cities."""

    code: str
    place: Place
    members: tuple[str, ...] = ()  # If the table names only a city, the codes of its airports.


@dataclass(frozen=True, kw_only=True)
class Contents(Generic[City]):
    graph: Graph
    one_way: bool
    objective: Objective = field(default_factory=Objective)
    cost_decimals: int | None = None  # Of a trip's cost. None if that is an integer.
    background: Background = field(default_factory=Background)

    # For each of the graph's cities.
    cities: Sequence[City]
    places: Sequence[Place] | None = None
    locator: Locator
    # A table may name a whole city. Its rows then also serve these airports of the table.
    airports_within: Mapping[int, Sequence[int]] = field(default_factory=dict)

    # For each of the graph's flights.
    headings: Sequence[int] | None = None  # With connections, only for a segment of 180°.
    connections: Column[tuple[Connection, ...]] | None = None
    fares: Amounts | None = None
    # The flights from this one on are no rows of a table, and the columns below end before them.
    first_estimate: int | None = None
    airlines: Column[str | None] | None = None
    airline_codes: Mapping[str, str] = field(default_factory=dict)  # By name, from flight numbers.
    quotes: Column[str] | None = None  # The fares before they were converted.
    schedule: Schedule | None = None
    positions: Ints | None = None  # Among the input's rows, from 1.
    lines: Ints | None = None
    files: Ints | None = None  # Positions among the background's sources.
    cells: Mapping[int, Cells] = field(default_factory=dict)  # By the same positions.

    # Flights that we suppose: makes them for other places, and other places to avoid.
    remake: "Callable[[Sequence[Any], Sequence[Any]], Contents[City]] | None" = None

    @property
    def has_layovers(self) -> bool:
        """A likely route has its connections in it, and goes from one stop to the next."""
        return self.background.kind != "likely routes"

    def amount(self, units: int) -> int | Decimal:
        """A trip's cost, from the graph's units."""
        return units if self.cost_decimals is None else decimal_of(units, self.cost_decimals)

    def is_estimate(self, flight: int) -> bool:
        return self.first_estimate is not None and flight >= self.first_estimate

    def with_cities(self, places: Mapping[City, Place]) -> "Contents[City]":
        """The contents with more cities, which no flight serves."""
        if not places:
            return self
        old, count = self.graph, self.graph.city_count + len(places)
        graph = Graph(
            count, old.origins, old.destinations, old.costs, old.windings, old.unit_windings
        )
        return replace(
            self,
            graph=graph,
            cities=(*self.cities, *places),
            places=[*(self.places or ()), *places.values()],
        )

    def with_overland(self, km: int) -> "Contents[City]":
        """A kilometre overland then costs half of one flown."""
        return replace(self, background=self.background._replace(overland=km))

    def surface(self, start: int, end: int) -> Surface:
        if start == end:
            return Surface()
        stretch = f"{self.cities[start]}//{self.cities[end]}"
        if self.places is None:
            raise mismatch(stretch, "a network without places", "places, to tell its laps")
        ends = self.places[start], self.places[end]
        heading = shorter_heading(*ends)
        if heading is None:
            raise mismatch(stretch, "places exactly 180° apart", "a stretch with a shorter way")
        millimetres = millimetres_flown(*ends, heading)
        cost = millimetres if self.background.overland is None else millimetres // 2
        winding, is_paid = winding_of(*ends, heading), self.objective.cost == "distance"
        return Surface(heading, winding, cost if is_paid else 0, millimetres // 1000)

    def passage(self, path: Sequence[int]) -> Passage:
        """Overland through these cities."""
        parts = [self.surface(*ends) for ends in pairwise(path)]
        _, winding, cost, metres = map(sum, zip(*parts, strict=True))
        return Passage(path[0], path[-1], cost, winding, tuple(path[1:-1]), metres)


class KnownFares(NamedTuple):
    """What a worksheet and any tables beside it say, before the other legs are estimated."""

    contents: Contents[str]
    absent: set[tuple[str, str]]  # The pairs of airports between which there is no flight.
    own_rows: int  # So many of the first flights are the worksheet's.

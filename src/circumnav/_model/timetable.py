"""The inside of a network: a graph for the searches, and what turns their result into a trip."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Generic

from circumnav._model.geo import DIRECTIONS, Place
from circumnav._model.graph import Graph
from circumnav._model.sphere import degrees_flown, km_flown
from circumnav._model.trip import City, Leg, Measure, Trip

# Distances are searched in whole millimetres.
KM_DECIMALS = 6


@dataclass(frozen=True)
class Fares:
    amounts: Sequence[int]  # In units of the last decimal place.
    decimals: int
    currency: str | None


@dataclass(frozen=True, kw_only=True)
class Timetable(Generic[City]):
    """Sequences run parallel to the graph's cities or flights."""

    graph: Graph
    one_way: bool
    cities: Sequence[City]
    # The index of a city by any of its names. None is a real place that no flight serves,
    # and an unknown name raises InputError.
    locate: Callable[[City], int | None]
    place: Callable[[int], Place] | None = None
    headings: Sequence[int] | None = None
    airlines: Sequence[str | None] | None = None
    fares: Fares | None = None
    positions: Sequence[int] | None = None  # Where flights and input rows differ.
    measure: Measure | None = None

    def trip(self, arcs: Sequence[int], via: Iterable[int] = ()) -> Trip[City]:
        """Arc `2 * f` is flight `f` as listed, and `2 * f + 1` is its reverse."""
        legs = tuple(map(self._leg, arcs))
        return Trip(
            cost=self._amount(sum(self.graph.costs[arc >> 1] for arc in arcs)),
            laps=sum(leg.laps for leg in legs),
            legs=legs,
            via=tuple(self.cities[stop] for stop in via),
            measure=self.measure,
            currency=self.fares.currency if self.fares else None,
        )

    def _leg(self, arc: int) -> Leg[City]:
        flight, backwards = divmod(arc, 2)
        origin, destination, sign = self.graph.origins[flight], self.graph.destinations[flight], 1
        if backwards:
            origin, destination, sign = destination, origin, -1
        heading = sign * self.headings[flight] if self.headings else 0
        start = end = degrees = km = None
        if self.place:
            start, end = self.place(origin), self.place(destination)
            degrees, km = degrees_flown(start, end, heading), km_flown(start, end, heading)
        return Leg(
            origin=self.cities[origin],
            destination=self.cities[destination],
            flight=self.positions[flight] if self.positions else flight + 1,
            cost=self._amount(self.graph.costs[flight]),
            laps=sign * self.graph.laps[flight],
            direction=DIRECTIONS.get(heading),
            degrees=degrees,
            km=None if km is None else round(km, KM_DECIMALS),
            airline=self.airlines[flight] if self.airlines else None,
            fare=_decimal(self.fares.amounts[flight], self.fares.decimals) if self.fares else None,
            origin_place=start,
            destination_place=end,
        )

    def _amount(self, units: int) -> int | Decimal:
        if self.measure == "distance":
            return _decimal(units, KM_DECIMALS)
        if self.measure == "fare" and self.fares:
            return _decimal(units, self.fares.decimals)
        return units


def _decimal(units: int, decimals: int) -> Decimal:
    return Decimal(f"{units}e-{decimals}")

"""What a search returns."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Generic, Literal, TypeVar

from circumnav._model.geo import Direction, Place

City = TypeVar("City", bound=Hashable)
Measure = Literal["fare", "distance", "flights"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Leg(Generic[City]):
    """One flight, as flown. A field is None where the network does not say."""

    origin: City
    destination: City
    flight: int  # Position in the input, from 1.
    cost: int | Decimal
    laps: int  # Its label. Over a trip, these add up to the trip's laps.
    direction: Direction | None
    degrees: float | None
    km: float | None
    airline: str | None
    fare: Decimal | None
    origin_place: Place | None = field(repr=False)
    destination_place: Place | None = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Trip(Generic[City]):
    """A sequence of legs, with its total cost and its net laps. Laps east are positive."""

    cost: int | Decimal
    laps: int
    legs: tuple[Leg[City], ...]
    via: tuple[City, ...] = ()
    measure: Measure | None = None  # What `cost` counts, if the network says.
    currency: str | None = None

    @property
    def route(self) -> tuple[City, ...]:
        """The cities in the order flown, with both ends."""
        return (self.legs[0].origin, *(leg.destination for leg in self.legs))

    @property
    def km(self) -> float | None:
        lengths = [leg.km for leg in self.legs if leg.km is not None]
        return round(sum(lengths), 6) if len(lengths) == len(self.legs) else None

    @property
    def fare(self) -> Decimal | None:
        fares = [leg.fare for leg in self.legs if leg.fare is not None]
        return sum(fares, Decimal(0)) if len(fares) == len(self.legs) else None

    def _repr_svg_(self) -> str | None:
        """Jupyter shows the map, for any trip that has one."""
        if self.legs[0].origin_place is None:
            return None
        from circumnav._maps.saving import svg_map

        return svg_map(self)

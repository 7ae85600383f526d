"""What a search returns: a trip, its legs, and what a ticket's rules say of it."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import reduce
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from circumnav._errors import not_used
from circumnav._globe.place import HEADINGS, Direction, Place
from circumnav._globe.segments import Segment
from circumnav._model.amounts import EXACT
from circumnav._model.seasons import Seasons

TicketName = Literal["oneworld", "star"]
TICKET_NAMES: tuple[TicketName, ...] = ("oneworld", "star")
City = TypeVar("City", bound=Hashable)
Measure = Literal["fare", "distance", "flights"]
MEASURES: tuple[Measure, ...] = ("fare", "distance", "flights")


class Finding(NamedTuple):
    """One thing to know about one clause of the rules."""

    clause: str  # Such as "4(h)" or "3.2.6".
    text: str
    legs: tuple[int, ...] = ()  # Positions among the trip's legs, from 1.

    def __str__(self) -> str:
        return f"{self.clause}: {self.text}"


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """Whether a ticket allows a trip, and the counters that its rules watch."""

    name: TicketName
    title: str
    edition: str
    route: str  # With `x` before each transfer, as forums write it.
    broken: tuple[Finding, ...]
    doubts: tuple[Finding, ...]  # Where another reading of the rules would change the verdict.
    unchecked: tuple[Finding, ...]
    segments: int
    max_segments: int
    stopovers: int
    miles: int
    # The flights within each continent that the ticket counts, in the order of the trip.
    flights_within: Mapping[str, int]
    max_flights_within: Mapping[str, int]  # Empty if the ticket does not limit them.
    tier: int | None  # The number of continents, or the band of miles. None if past the last.
    tier_name: str

    @property
    def valid(self) -> bool:
        return not self.broken

    def __hash__(self) -> int:
        return hash((self.name, self.route))


class Source(NamedTuple):
    """How a table was read."""

    name: str
    columns: Mapping[str, str]  # From role to header.
    unused: tuple[str, ...]
    rows: int  # Those skipped included.
    skipped: int
    row_name: str = "line"
    path: str | None = None  # If it is a file.
    headers: tuple[str, ...] = ()  # Those of `Leg.row`.
    lacks_years: bool = False  # Then its dates were counted from the first day of leaving.
    legs: Mapping[int, str] = {}  # What names each line, where no file has the rows.


class Reading(NamedTuple):
    """What a typed name was taken to mean: a place in a country, and its airports."""

    typed: str
    name: str
    country: str
    airports: tuple[str, ...]
    distances: tuple[int | None, ...] = ()  # For each, its kilometres from the place if not at it.

    @property
    def is_of_a_place(self) -> bool:
        """Whether it is of a named place, and not of one airport by its name or its code."""
        return bool(self.distances)


class Estimates(NamedTuple):
    """How the legs that have no fare yet were given one."""

    per_km: Decimal | None  # None if no fare is known and no rate was given.
    known_fares: int  # That the rate comes from. 0 for a rate that was given.
    legs: int


class Background(NamedTuple):
    """What the writers say beside the legs."""

    kind: Literal["flights", "contest", "straight lines", "likely routes"] = "flights"
    sources: tuple[Source, ...] = ()
    readings: tuple[Reading, ...] = ()
    has_real_codes: bool = False
    estimates: Estimates | None = None
    heading: int = 0  # Of a trip on a ticket, which may go around with no laps.
    days: int | None = None  # Of a trip that may have nights and no dates.
    has_likely_connections: bool = False  # A worksheet's priced legs have them too.
    overland: int | None = None  # The kilometres within which stops may be joined by land.

    @property
    def is_all_supposed(self) -> bool:
        return self.kind in ("straight lines", "likely routes")

    @property
    def is_supposed(self) -> bool:
        """Whether it has flights that we suppose, which join only the places that were listed."""
        return self.is_all_supposed or self.estimates is not None

    def naming_unused(self) -> str:
        """The end of a message, which lists the unused columns of every source."""
        unused = dict.fromkeys(header for source in self.sources for header in source.unused)
        return not_used([*unused])


class Sojourn(NamedTuple):
    """The part of a landing that is spent at one place, where it goes on overland."""

    place: str
    nights: int
    first_night: date | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Leg(Generic[City]):
    """One flight as flown, or a stretch overland. A field is None where the network is silent."""

    origin: City
    destination: City
    flight: int | None  # Position in the input, from 1. None on a surface leg.
    cost: int | Decimal
    laps: int  # Its winding. Over a trip, these add up to the trip's laps.
    direction: Direction | None
    degrees: float | None
    km: float | None
    airline: str | None
    fare: Decimal | None
    origin_place: Place | None = field(repr=False)
    destination_place: Place | None = field(repr=False)
    surface: bool = False
    line: int | None = field(default=None, compare=False)
    # Local to their airports: a datetime if the clock time is known.
    depart: date | None = None
    arrive: date | None = None
    arrival_estimated: bool = False
    nights: int | None = None  # From its arrival to the next flight.
    via: tuple[str, ...] = ()  # Its connections, in the order flown.
    file: str | None = field(default=None, compare=False)
    quoted: str | None = None  # Its fare before it was converted, as in "480 USD".
    fare_estimated: bool = False  # It is still to be priced.
    # The cells of its table's row, by their headers.
    row: Mapping[str, str] | None = field(default=None, repr=False, compare=False)
    _segments: tuple[Segment, ...] = field(default=(), repr=False, compare=False)
    _sojourn: Sojourn | None = field(default=None, repr=False, compare=False)  # Where it ends.
    _fares: "tuple[Leg[City], ...]" = field(default=(), repr=False, compare=False)


def fares_of(leg: Leg[City]) -> tuple[Leg[City], ...]:
    """What is priced for a leg: itself, or its pieces if it is an estimate the long way round."""
    return leg._fares or (leg,)


def cost_with_seasons(trip: "Trip[Any]") -> int | Decimal:
    """What the search minimised: the cost, and any price of the nights out of season."""
    if trip.seasons is None or trip.seasons.price is None:
        return trip.cost
    return EXACT.fma(trip.seasons.price, trip.seasons.nights_out, trip.cost)


def nights_out(trip: "Trip[Any]") -> int | None:
    """Of season, if its weather is shown."""
    return trip.seasons.nights_out if trip.seasons else None


def follows_seasons(trip: "Trip[Any]") -> bool:
    return trip.seasons is not None and trip.seasons.price is not None


def segments_of(leg: Leg[Any]) -> tuple[Segment, ...]:
    """A leg with no connections is one segment, and one with no places has none."""
    if leg._segments or leg.origin_place is None or leg.destination_place is None:
        return leg._segments
    heading = HEADINGS[leg.direction] if leg.direction else 0
    return (Segment(leg.origin_place, leg.destination_place, heading),)


@dataclass(frozen=True, kw_only=True)
class Trip(Generic[City]):
    """A sequence of legs, with its total cost and its net laps. Laps east are positive.

    `print(trip)` shows the itinerary, and a notebook shows the map.
    """

    cost: int | Decimal
    laps: int
    legs: tuple[Leg[City], ...]
    via: tuple[City, ...] = ()
    measure: Measure | None = None  # What `cost` counts, if the network says.
    currency: str | None = None
    ticket: Verdict | None = field(default=None, repr=False)  # If one was asked for.
    # With `within`, no trip costs less than this, with the price of its nights out of season.
    lower_bound: int | Decimal | None = field(default=None, repr=False)
    # Of a trip that has dates and no table of fares, or that follows the seasons.
    seasons: Seasons | None = field(default=None, repr=False, compare=False)
    _background: Background = field(default=Background(), repr=False, compare=False)

    @property
    def route(self) -> tuple[City, ...]:
        """The cities in the order travelled, with both ends."""
        return (self.legs[0].origin, *(leg.destination for leg in self.legs))

    @property
    def flights(self) -> int:
        """How many legs are flown."""
        return sum(not leg.surface for leg in self.legs)

    @property
    def km(self) -> float | None:
        lengths = [leg.km for leg in self.legs if leg.km is not None]
        return round(sum(lengths), 6) if len(lengths) == len(self.legs) else None

    @property
    def fare(self) -> Decimal | None:
        fares = [leg.fare for leg in self.legs if leg.fare is not None]
        return reduce(EXACT.add, fares, Decimal(0)) if len(fares) == len(self.legs) else None

    @property
    def days(self) -> int | None:
        """The last arrival's date, less the first departure's. It needs dates or stays."""
        days = [when.toordinal() for leg in self.legs for when in (leg.depart, leg.arrive) if when]
        return days[-1] - days[0] if days else self._background.days

    @property
    def to_price(self) -> tuple[Leg[City], ...]:
        """The legs whose fares are estimates, each pair of airports once."""
        firsts: dict[tuple[City, City], Leg[City]] = {}
        for leg in self.legs:
            for piece in fares_of(leg) if leg.fare_estimated else ():
                firsts.setdefault((piece.origin, piece.destination), piece)
        return tuple(firsts.values())

    def to_dict(self) -> dict[str, Any]:
        """What the command prints as JSON, as plain lists, strings and numbers."""
        from circumnav._writers.showing import as_dict

        return as_dict(self)

    def __str__(self) -> str:
        from circumnav._writers.showing import as_text

        return as_text(self)

    def _repr_svg_(self) -> str | None:
        """Jupyter shows the map, for any trip that has one."""
        if self.legs[0].origin_place is None:
            return None
        from circumnav._maps.saving import svg_map

        return svg_map(self)

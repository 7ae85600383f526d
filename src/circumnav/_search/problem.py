"""What a search must achieve, in a network's own numbers, and the variants of that."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

from circumnav._globe.clocks import Span
from circumnav._model.pins import End, Pin, has_dates
from circumnav._model.sites import Passage
from circumnav._model.walk import Landing, Stopover, Walk
from circumnav._search.limits import NO_LIMIT

Order = tuple[int, ...]  # Stops as a trip makes them, by their positions in the problem.
HOME = -1  # In place of a stop's position.
LIMITS_ON_TIME = ("depart", "return_by", "max_days", "length")  # Fields of a `Problem`.
ANY_TRIP = Decimal("Infinity")  # As `within`, when the only question is whether there is one.
Found = TypeVar("Found", bound=Walk, covariant=True)


@dataclass(frozen=True)
class LocatedStop:
    """A place to visit, or home. A trip makes it by any one of its passages."""

    name: str = field(compare=False)
    passages: tuple[Passage, ...]
    overland: bool
    stay: Span
    place: int  # A number that it shares only with the same place, listed again.
    position: int = field(default=0, compare=False)  # In the request's list.
    pins: tuple[Pin, ...] = ()

    def may_follow(self, other: "LocatedStop") -> bool:
        """Whether it needs no flight after the other, where their airports meet."""
        return self.place != other.place

    @property
    def arrivals(self) -> list[int]:
        return list(dict.fromkeys(passage.arrive for passage in self.passages))

    @property
    def departures(self) -> list[int]:
        return list(dict.fromkeys(passage.leave for passage in self.passages))

    @property
    def is_one_city(self) -> bool:
        return len(self.passages) == 1 and self.passages[0].is_one_city

    @property
    def goes_both_ways(self) -> bool:
        """False for a stretch overland that must be taken as it was typed."""
        paths = {passage.cities for passage in self.passages}
        return all(path[::-1] in paths for path in paths)

    def mirrored(self) -> "LocatedStop":
        return replace(self, passages=_mirrored(self.passages))


@dataclass(frozen=True, kw_only=True)
class Problem:
    """Each default here asks for nothing. Stops in any order are distinct. Days are ordinals."""

    home: LocatedStop
    stops: tuple[LocatedStop, ...] = ()
    in_order: bool = False
    direction: int = 0  # A heading, or 0 for either way.
    max_flights: int | None = None
    depart: Span | None = None
    return_by: int | None = None
    max_days: int | None = None
    length: int | None = None
    max_layover: int | None = None
    connection: int = 0  # Seconds.
    within: Decimal | None = None  # A trip so many percent dearer than the best will do.
    # The surface legs that may take the place of the flights from one stop to the next.
    links: tuple[Passage, ...] = ()
    has_layovers: bool = True  # Else each flight goes from one stop to the next.
    # What each night out of season adds to the cost. An engine then counts in units that are so
    # much finer that this is a whole number of them.
    night_price: Fraction = Fraction(0)
    off_seasons: Mapping[int, tuple[int, ...]] = field(default_factory=dict, compare=False)

    @property
    def cap(self) -> int:
        """The most flights allowed, as a number."""
        return self.max_flights or NO_LIMIT

    @property
    def least_nights(self) -> int:
        return sum(stop.stay.least for stop in self.stops)

    @property
    def most_days(self) -> int | None:
        limits = (self.max_days, self.length)
        return min((days for days in limits if days is not None), default=None)

    @property
    def pins(self) -> list[Pin]:
        return [pin for stop in self.stops for pin in stop.pins]

    @property
    def has_dates(self) -> bool:
        """Whether it says when, so that a trip on flights of any day is given dates."""
        return self.depart is not None or self.return_by is not None or has_dates(self.pins)

    @property
    def may_wait(self) -> bool:
        """Whether a trip can be too early."""
        return self.length is not None or self.depends_on_dates

    @property
    def depends_on_dates(self) -> bool:
        """Whether it matters on which dates a stop is made."""
        return has_dates(self.pins) or self.night_price > 0

    @property
    def binds_days(self) -> bool:
        """Whether the calendar can rule out a route on flights of any day."""
        return self.may_wait or self.max_days is not None or self.return_by is not None

    @cached_property
    def stops_matter(self) -> bool:
        """Whether making a stop can open a better way. Touching its airport is then not enough."""
        crosses = any(passage.is_crossing for stop in self.stops for passage in stop.passages)
        return bool(self.links) or crosses or not self.has_layovers

    @cached_property
    def links_from(self) -> dict[int, dict[int, Passage]]:
        """By the city where each begins, and then by the one where it ends."""
        links: dict[int, dict[int, Passage]] = {}
        for link in self.links:
            links.setdefault(link.arrive, {})[link.leave] = link
        return links

    def link(self, before: LocatedStop, start: int, after: LocatedStop, end: int) -> Passage | None:
        """The surface leg from where one stop is left to where the next is reached, if any."""
        link = self.links_from[start].get(end) if start in self.links_from else None
        return link if link and after.may_follow(before) else None

    def months_charged(self, stop: Stopover, city: int) -> tuple[int, ...]:
        """Those in which a night of this stop has the price, if the trip arrives at this city."""
        return () if has_dates(stop.pins) else self.off_seasons.get(city, ())

    def made_before(self, visit: Order) -> int:
        """The mask of the other stops that a trip must have made before this visit."""
        if self.in_order:
            earlier = (1 << visit[-1]) - 1
        elif End.LAST in self.stops[visit[-1]].pins:
            earlier = (1 << len(self.stops)) - 1
        else:
            earlier = sum(1 << at for at, stop in enumerate(self.stops) if End.FIRST in stop.pins)
        return earlier & ~sum(1 << stop for stop in visit)

    def landing(self, visit: Order) -> Landing:
        return [self.stops[number] for number in visit]

    def without_calendar(self) -> "Problem":
        stops = tuple(replace(stop, pins=()) for stop in self.stops)
        return replace(self.without(*LIMITS_ON_TIME, "night_price"), stops=stops, off_seasons={})

    def without(self, *options: str) -> "Problem":
        return replace(self, **{name: _DEFAULTS[name] for name in options})

    def mirrored(self) -> "Problem":
        """With east and west exchanged."""
        stops = tuple(stop.mirrored() for stop in self.stops)
        home, links = self.home.mirrored(), _mirrored(self.links)
        return replace(self, home=home, stops=stops, links=links, direction=-self.direction)


def _mirrored(passages: Sequence[Passage]) -> tuple[Passage, ...]:
    return tuple(one._replace(winding=-one.winding) for one in passages)


_DEFAULTS: dict[str, Any] = {one.name: one.default for one in fields(Problem)}


def hosts_of(stops: Sequence[LocatedStop], only_plain: bool = False) -> dict[int, int]:
    """Stops that can be made wherever another is reached, as Japan can at Tokyo, with that other.

    A host may have a host itself, which then comes later. `only_plain` passes over a stop that
    could add something to a trip: a change of airport, or a way overland.
    """
    hosts: dict[int, int] = {}
    for number, stop in enumerate(stops):
        cities = {passage.arrive for passage in stop.passages if passage.is_one_city}
        if len(cities) == len(stop.passages) or not only_plain:
            others = (at for at in range(len(stops)) if at != number and at not in hosts)
            host = next((at for at in others if cities.issuperset(stops[at].arrivals)), None)
            if host is not None:
                hosts[number] = host
    return hosts


class Variant(NamedTuple):
    """A change to which trips count. The defaults ask for the problem's own best trip."""

    # The trip leaves out one of these sets of stops, which are all of one size. Each is a mask.
    left_out: tuple[int, ...] = (0,)
    day: int | None = None  # It leaves on this day. Only dated flights have one.
    depart: Span | None = None  # It leaves within these days, for nights that have a price.
    # How many orders of the stops are wanted, each with its best trip. The same order counts
    # twice if it can go both east and west.
    orders: int = 1
    limit: int = NO_LIMIT  # An engine may leave out any trip whose first total is higher.

    @property
    def stops_left_out(self) -> int:
        return self.left_out[0].bit_count()


AS_ASKED = Variant()


class Answer(NamedTuple, Generic[Found]):
    totals: tuple[int, int]  # As the objective ranks them.
    order: Order
    walk: Found


class LapRule(NamedTuple):
    """What a search asks of a trip's laps, which decides the labels that it must keep."""

    needs_laps: bool
    eastward: bool = False
    # Going east, more laps are better only up to this many.
    enough: int = NO_LIMIT


ANY_LAPS = LapRule(needs_laps=False)
EITHER_WAY = LapRule(needs_laps=True)
EASTWARD = LapRule(needs_laps=True, eastward=True)


def lap_rule_for(heading: int) -> LapRule:
    """No rule goes west: a search that heads west negates every winding, and goes east."""
    return EASTWARD if heading else EITHER_WAY

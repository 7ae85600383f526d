"""A request in a network's own numbers: what a search must achieve."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from circumnav._errors import InputError, mismatch
from circumnav._globe.clocks import HOUR
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.request import DEFAULT_CONNECTION_HOURS, DEFAULT_STAY, Request, Span
from circumnav._model.sites import Passage, Site

MAX_UNORDERED_STOPS, MAX_UNORDERED_DATED_STOPS = 16, 12


class Way(NamedTuple):
    """A passage through a stop, with what its surface leg adds."""

    arrive: int
    leave: int
    cost: int
    tie: int
    laps: int


@dataclass(frozen=True)
class Stop:
    label: str = field(compare=False)
    ways: tuple[Way, ...]
    overland: bool = False
    stay: Span = DEFAULT_STAY

    @property
    def arrivals(self) -> list[int]:
        return list(dict.fromkeys(way.arrive for way in self.ways))

    @property
    def departures(self) -> list[int]:
        return list(dict.fromkeys(way.leave for way in self.ways))

    @property
    def is_one_city(self) -> bool:
        return len(self.ways) == 1 and self.ways[0].arrive == self.ways[0].leave

    def mirrored(self) -> "Stop":
        return replace(self, ways=tuple(way._replace(laps=-way.laps) for way in self.ways))


@dataclass(frozen=True, kw_only=True)
class Wish:
    """Stops in any order are distinct. Days are ordinals, and None is no limit."""

    home: Stop
    stops: tuple[Stop, ...]
    in_order: bool
    heading: int  # 0 for either way.
    max_flights: int | None
    depart: Span | None
    return_by: int | None
    max_days: int | None
    max_layover: int | None
    connection: int  # Seconds.

    def eastward(self) -> "Wish":
        """A search that heads west runs in the mirror."""
        if self.heading >= 0:
            return self
        stops = tuple(stop.mirrored() for stop in self.stops)
        return replace(self, home=self.home.mirrored(), stops=stops, heading=1)


def wish_of(
    contents: Contents[Any],
    request: Request,
    home: Site,
    via: Sequence[Site],
    own_stays: Mapping[frozenset[Any], Span],
    avoided: Collection[int],
) -> Wish:
    """`own_stays` goes by a site's parts."""

    def stop_at(site: Site, stay: Span) -> Stop:
        passages = list(site.passages)
        if site.overland and not request.in_order:
            passages += (Passage(leave, arrive) for arrive, leave in site.passages)
        ways = []
        for arrive, leave in sorted(set(passages), key=lambda p: (p.arrive != p.leave, p)):
            if arrive not in avoided and leave not in avoided:
                surface = contents.surface(arrive, leave)
                ways.append(Way(arrive, leave, surface.cost, surface.tie, surface.laps))
        return Stop(site.label, tuple(ways), site.overland, stay)

    usual = request.stay if isinstance(request.stay, Span) else DEFAULT_STAY
    start = stop_at(home, usual)
    stops = []
    for visit, site in zip(request.via, via, strict=True):
        stay = visit.stay or own_stays.get(site.parts)
        stop = stop_at(site, stay or usual)
        # Unless it has a stay of its own, the trip's start and end already provide it.
        stops.append(None if stop == start and not stay else stop)

    connection = request.connection
    return Wish(
        home=start,
        stops=_in_order(stops, start) if request.in_order else _distinct(stops, contents),
        in_order=request.in_order,
        heading=request.direction,
        max_flights=request.max_flights,
        depart=request.depart,
        return_by=request.return_by,
        max_days=request.max_days,
        max_layover=request.max_layover,
        connection=DEFAULT_CONNECTION_HOURS * HOUR if connection is None else connection,
    )


def _in_order(stops: list[Stop | None], home: Stop) -> tuple[Stop, ...]:
    stops = stops[1:] if stops[:1] == [None] else stops
    stops = stops[:-1] if stops[-1:] == [None] else stops
    return tuple(stop or home for stop in stops)


def _distinct(stops: list[Stop | None], contents: Contents[Any]) -> tuple[Stop, ...]:
    by_ways: dict[tuple[Way, ...], Stop] = {}
    for stop in filter(None, stops):
        if by_ways.setdefault(stop.ways, stop) != stop and stop.ways:
            raise InputError(
                f"{stop.label} has two stays; to stay there twice, use " + option("in_order", True)
            )
    most = MAX_UNORDERED_DATED_STOPS if contents.schedule else MAX_UNORDERED_STOPS
    if len(by_ways) > most:
        limit = f"at most {most}{' on dated flights' * bool(contents.schedule)}"
        raise mismatch(
            option("via"), f"{len(by_ways)} stops", f"{limit}, or any number in a fixed order"
        )
    return tuple(by_ways.values())

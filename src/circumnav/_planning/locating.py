"""Find a request's places in a network, and turn the request into a problem."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import fields, replace
from fractions import Fraction
from itertools import islice
from math import ceil, floor
from typing import Any

from circumnav._errors import InputError, listed, message_of, mismatch, note, quoted
from circumnav._faults import faults_in
from circumnav._globe.clocks import DEFAULT_STAY, Span
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.network import Network
from circumnav._model.pins import End, has_dates
from circumnav._model.sites import Passage, Site
from circumnav._model.trip import Reading
from circumnav._model.walk import ends_of_arc, flight_of
from circumnav._places.airport_index import points_of
from circumnav._places.interpreter import Interpreter
from circumnav._places.unknown import meanings_of
from circumnav._planning.laying_dates import note_stay_at_home
from circumnav._planning.overland import Overland
from circumnav._request.options import OPTIONS, Request
from circumnav._request.stops import ListedStop
from circumnav._search.problem import LocatedStop, Problem, hosts_of

MAX_UNORDERED_STOPS, MAX_UNORDERED_DATED_STOPS = 100, 12
# The options that a problem has just as the request does.
_PASSED_ON = [one.name for one in fields(Problem) if one.name in OPTIONS]


class LostFlights:
    """The arcs that the network would lack, had it been made without the stops left out.

    Straight lines and estimates join only the places that are listed. The rows of a table all stay.
    """

    def __init__(
        self, contents: Contents[Any], kept: Sequence[Site], left_out: Sequence[Site]
    ) -> None:
        self._contents = contents
        self._left_out = {city for site in left_out for city in site.cities}
        # Each end of a stretch overland is a place of its own.
        self._places = {frozenset(one.arrive for one in site.passages) for site in kept}
        self._places |= {frozenset(one.leave for one in site.passages) for site in kept}

    def __bool__(self) -> bool:
        """Whether there may be any."""
        return bool(self._left_out) and self._contents.background.is_supposed

    def __contains__(self, arc: Any) -> bool:
        contents = self._contents
        is_line = contents.background.is_all_supposed
        ends = ends_of_arc(contents.graph, arc)
        if not (is_line or contents.is_estimate(flight_of(arc))) or self._left_out.isdisjoint(ends):
            return False
        owners = {city: {place for place in self._places if city in place} for city in ends}
        if any(city in self._left_out and not owners[city] for city in ends):
            return True
        # No line joins two airports of one place, as Japan's are once Tokyo is left out.
        here, there = (owners[city] for city in ends)
        return here == there and len(here) == 1


class Located:
    """A request with the site that each of its places means."""

    def __init__(self, contents: Contents[Any], request: Request) -> None:
        stays = request.stay if isinstance(request.stay, Mapping) else {}

        # All in one call, so that one message names every unknown place.
        places = [*request.places, *request.avoid, *stays]
        sites = contents.locator.sites(places)
        rest: Iterator[Site] = iter(sites)
        self.home, self.via = next(rest), list(islice(rest, len(request.via)))
        avoided, stayed_at = list(islice(rest, len(request.avoid))), list(rest)
        self._avoided_sites, self._stayed_at = avoided, stayed_at
        self._left_out: list[Site] = []

        if self.home.halts:
            expected = "one place, or two with // between them"
            raise mismatch(option("home"), quoted(self.home.name), expected)
        halts = [halt for site in self.via for halt in site.halts]
        if request.overland is not None:
            contents = contents.with_overland(request.overland)
            halts += (site.by_land for site in self.via if site.by_land)
        lacking = {halt.city: halt.place for halt in halts if halt.number is None and halt.place}
        self._added = {city: number for number, city in enumerate(lacking, len(contents.cities))}
        self.contents = contents.with_cities(lacking)

        self.avoided = {city for site in avoided for city in site.covers}
        self.avoided_codes = frozenset[Hashable]().union(*(site.parts for site in avoided))
        self._refuse_avoided_visits()
        self.request = request
        self._overland = None
        if request.overland is not None:
            self.via = [self._reached_by_land(site) for site in self.via]
            self._overland = Overland(self.contents, self.home, self.avoided)
        if stays:
            via = self._with_stays(list(zip(stayed_at, stays.values(), strict=True)))
            self.request = replace(request, via=via, stay=None)

    @property
    def counts_nights(self) -> bool:
        """Whether the request says anything of time, so that its trip has nights."""
        request = self.request
        limits = request.stay, request.depart, request.length, request.max_days
        is_timed = any(stop.stay or has_dates(stop.pins) for stop in request.via)
        return is_timed or any(one is not None for one in limits)

    @property
    def usual_stay(self) -> Span:
        """Of a stop with none of its own. With a length, from half to twice an even share."""
        request = self.request
        if isinstance(request.stay, Span):
            return request.stay
        if request.length is None:
            return DEFAULT_STAY
        stays = {  # A place that is listed twice counts once, unless the order is fixed.
            position if request.in_order else site.identity: stop.stay
            for position, (site, stop) in enumerate(zip(self.via, request.via, strict=True))
            if stop.pins or site.passages != self.home.passages
        }
        left = request.length - sum(stay.least for stay in stays.values() if stay)
        share = Fraction(left, max(1, list(stays.values()).count(None)))
        least = max(1, ceil(share / 2))
        return Span(least, max(least, floor(2 * share)))

    @property
    def readings(self) -> tuple[Reading, ...]:
        stayed_at = (site for site in self._stayed_at if self._stop_meant(site) in self.via)
        sites = (self.home, *self.via, *self._avoided_sites, *stayed_at)
        return tuple(dict.fromkeys(one for site in sites for one in site.readings))

    @property
    def lost_flights(self) -> LostFlights:
        """Those that went with the stops which `with_stops` left out."""
        return LostFlights(self.contents, (self.home, *self.via), self._left_out)

    def with_stops(self, positions: Sequence[int], **changes: Any) -> "Located":
        """The request with only these of its stops, in this order, and these options changed."""
        other = copy(self)
        via = tuple(self.request.via[position] for position in positions)
        other.request = replace(self.request, via=via, **changes)
        other.via = [self.via[position] for position in positions]
        other._left_out = [site for at, site in enumerate(self.via) if at not in positions]
        return other

    def kept(self) -> set[int]:
        """The positions of the stops that a comparison never leaves out."""
        keep, positions = self.request.keep, set()
        sites = self.contents.locator.sites([stop.place for stop in keep])
        for kept, site in zip(keep, sites, strict=True):
            identity = self._stop_meant(site).identity
            meant = {at for at, stop in enumerate(self.via) if stop.identity == identity}
            if not meant:
                stops = listed([stop.text for stop in self.request.via], last="or")
                raise mismatch(option("keep"), quoted(kept.text), f"one of the stops: {stops}")
            positions |= meant
        return positions

    def places(self, as_typed: bool) -> tuple[LocatedStop, list[LocatedStop]]:
        """Home, and a stop for each listed place. `as_typed` goes overland only the way written."""
        stay = self.usual_stay
        numbers: dict[Hashable, int] = {}  # Of the different places.

        def located(site: Site, stop: ListedStop, at: int = 0) -> LocatedStop:
            passages = self._passages_of(site, as_typed)
            place = numbers.setdefault((site.identity, passages), len(numbers))
            nights = stop.stay or stay
            if self._overland and site.has_gateways:
                passages += self._overland.crossings(passages, nights.least)
            return LocatedStop(site.name, passages, site.overland, nights, place, at, stop.pins)

        via, home = self.request.via, ListedStop(self.home.name, self.request.home)
        return located(self.home, home), list(map(located, self.via, via, range(len(via))))

    def problem(self, as_typed: bool = False) -> Problem:
        """The places less any at home. In any order, one that is listed twice counts once."""
        request = self.request
        home, places = self.places(as_typed or request.in_order)
        is_dated, stops = self.contents.schedule is not None, []
        for position, stop in enumerate(places):
            site, own_stay = self.via[position], request.via[position].stay
            is_on_the_way = request.in_order and 0 < position < len(self.via) - 1
            is_at_home = stop.passages == home.passages and stop.overland == home.overland
            if not is_at_home or is_on_the_way or (own_stay and is_dated) or has_dates(stop.pins):
                stops.append(stop)
            elif is_dated:
                _note_stop_at_home(site, home.stay)
            elif self.counts_nights:
                note_stay_at_home(site.name)
        options = {name: getattr(request, name) for name in _PASSED_ON}
        distinct = tuple(stops) if request.in_order else self._distinct(stops)
        _check_ends(distinct, home, request.in_order)
        links = self._overland.links(distinct) if self._overland else ()
        has_layovers = self.contents.has_layovers
        return Problem(home=home, stops=distinct, links=links, has_layovers=has_layovers, **options)

    def cities_of(self, site: Site) -> list[int]:
        return site.cities + self._halts(site)

    def _reached_by_land(self, site: Site) -> Site:
        """A place that no flight serves may still lie between two others."""
        halt = site.by_land
        if halt is None or halt.city not in self._added or halt.city in self.avoided_codes:
            return site
        city = self._added[halt.city]
        return replace(site, passages=(Passage(city, city),))

    def _halts(self, site: Site) -> list[int]:
        return [self._added[h.city] if h.number is None else h.number for h in site.halts]

    def _refuse_avoided_visits(self) -> None:
        for site in (self.home, *self.via):
            if site.parts <= self.avoided_codes:
                raise InputError(f"{site.name} cannot be both visited and avoided")
            for halt in site.halts:
                if halt.city in self.avoided_codes or halt.number in self.avoided:
                    raise InputError(f"{halt.city} cannot be both visited and avoided")

    def _with_stays(self, mapped: Sequence[tuple[Site, Span]]) -> tuple[ListedStop, ...]:
        """Each stop with its own stay: the one after its name, or else the one mapped to it."""
        mapped = [(self._stop_meant(site), stay) for site, stay in mapped]
        by_site = {site.identity: stay for site, stay in mapped}
        stops = tuple(
            stop._replace(stay=stop.stay or by_site.get(site.identity))
            for site, stop in zip(self.via, self.request.via, strict=True)
        )
        visited = {site.identity for site in self.via}
        used = {(site.identity, stop.stay) for site, stop in zip(self.via, stops, strict=True)}
        for site, stay in mapped:
            if site.identity not in visited:
                raise InputError(f"{site.name} has a stay, but is not one of the stops")
            if (site.identity, stay) not in used:
                raise InputError(f"{site.name} has two stays; give it only one")
        return stops

    def _stop_meant(self, site: Site) -> Site:
        """The stop that a stay is for, which it may name otherwise: Singapore for SIN."""
        same = [stop for stop in self.via if stop.identity == site.identity]
        alike = [stop for stop in self.via if stop.passages and stop.passages == site.passages]
        return (same or alike or [site])[0]

    def _passages_of(self, site: Site, as_typed: bool) -> tuple[Passage, ...]:
        halts = self._halts(site)
        paths = {(passage.arrive, *halts, passage.leave) for passage in site.passages}
        if site.overland and not as_typed:
            paths |= {path[::-1] for path in paths}
        # Of equal trips the first is kept, so passages with no surface leg come first.
        in_order = sorted(paths, key=lambda path: (path[0] != path[-1], path))
        return tuple(map(self.contents.passage, filter(self.avoided.isdisjoint, in_order)))

    def _distinct(self, stops: Sequence[LocatedStop]) -> tuple[LocatedStop, ...]:
        by_place: dict[int, LocatedStop] = {}
        for stop in stops:
            first = by_place.setdefault(stop.place, stop)
            if first != stop and stop.passages:
                twin = f", with that of {first.name}" if first.name != stop.name else ""
                advice = "to stay there twice, use " + option("in_order", True)
                fault = (
                    "has two stays"
                    if first.stay != stop.stay
                    else "is listed twice, with other pins"
                )
                raise InputError(f"{stop.name} {fault}{twin}; " + advice)
        distinct, is_dated = tuple(by_place.values()), self.contents.schedule is not None
        count, most = len(distinct), MAX_UNORDERED_DATED_STOPS if is_dated else MAX_UNORDERED_STOPS
        if most < count <= MAX_UNORDERED_STOPS:
            count -= len(hosts_of(distinct))
        if count > most:
            limit = f"at most {most} on dated flights" if is_dated else f"at most {most}"
            expected = f"{limit}, or any number in a fixed order"
            raise mismatch(option("via"), f"{count} stops", expected)
        return distinct


def unknown_in(request: Request) -> list[str]:
    """The faults of the names that no table could settle, for when the tables cannot be read."""
    if isinstance(request.flights, Network):
        return []
    interpreter, directory = Interpreter(request.airports), request.airports
    try:
        places = (place for place in (*request.places, *request.avoid) if isinstance(place, str))
        points = [point for place in places for point in points_of(place, directory)]
        meanings_of([point for point in points if interpreter.typed(point) is None], interpreter)
    except InputError as error:
        return faults_in(message_of(error))
    return []


def _check_ends(stops: Sequence[LocatedStop], home: LocatedStop, in_order: bool) -> None:
    """Only one stop can be first, and one last. A fixed order has already said which."""
    at_home = set(home.arrivals)
    away = [at for at, stop in enumerate(stops) if stop.pins or at_home.isdisjoint(stop.arrivals)]
    for end, at in zip(End, away[:1] + away[-1:], strict=False):
        pinned = {number: stop.name for number, stop in enumerate(stops) if end in stop.pins}
        if len(pinned) > 1:
            names = listed([*pinned.values()])
            raise InputError(f"{names} are each pinned @{end}, and only one stop can be")
        for number, name in pinned.items():
            if in_order and number != at:
                fault = f"{name} is pinned @{end}, but with " + option("in_order", True)
                raise InputError(fault + f" the {end} stop is {stops[at].name}")
            if stops[1:] and set(End).issubset(stops[number].pins):
                raise InputError(f"{name} cannot be both the first stop and the last")


def _note_stop_at_home(site: Site, stay: Span) -> None:
    note(
        f"the stop {site.name} was dropped, since the trip starts and ends there; to also stay"
        f" there on the way, give it a stay of its own, as in {site.name}:{stay}"
    )

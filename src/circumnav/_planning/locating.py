"""Find a request's places in a network, and turn the request into a problem."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from itertools import islice, pairwise
from typing import Any

from circumnav._errors import InputError, listed, mismatch, note, quoted
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.request import (
    DEFAULT_CONNECTION_HOURS,
    DEFAULT_STAY,
    SECONDS_AN_HOUR,
    Request,
    Span,
    split_stay,
)
from circumnav._model.sites import Passage, Site
from circumnav._model.trip import Reading
from circumnav._planning.gateways import joined_at_gateways
from circumnav._planning.laying_dates import note_stay_at_home
from circumnav._planning.lost_flights import LostFlights
from circumnav._search.problem import LocatedStop, Problem

MAX_UNORDERED_STOPS, MAX_UNORDERED_DATED_STOPS = 16, 12


class Located:
    """A request with the site that each of its places means."""

    def __init__(self, contents: Contents[Any], request: Request) -> None:
        self.request = request
        visits = [split_stay(place, contents.locator.has_name) for place in request.via]
        has_own_stays = any(stay for _, stay in visits)
        if contents.schedule is None and contents.background.flies_any_day:
            request.check_dates_to_lay(has_own_stays)
        elif contents.schedule is None:
            request.refuse_dated_options(has_own_stays, contents.background.naming_unused())
        self._has_stays = contents.schedule is not None or request.depart is not None
        stays = request.stay if isinstance(request.stay, Mapping) else {}

        # All in one call, so that one message names every unknown place.
        places = [request.home, *(place for place, _ in visits), *request.avoid, *stays]
        sites = contents.locator.sites(places)
        rest: Iterator[Site] = iter(sites)
        self.home, self.via = next(rest), list(islice(rest, len(visits)))
        avoided, stayed_at = list(islice(rest, len(request.avoid))), list(rest)
        self._avoided_sites, self._stayed_at = avoided, stayed_at
        self._left_out: list[Site] = []

        if self.home.halts:
            raise mismatch("home", quoted(self.home.name), "one place, or two with // between them")
        halts = (halt for site in self.via for halt in site.halts)
        lacking = {halt.city: halt.place for halt in halts if halt.number is None and halt.place}
        self._added = {city: number for number, city in enumerate(lacking, len(contents.cities))}
        self.contents = contents.with_cities(lacking)

        self.avoided = {city for site in avoided for city in site.covers}
        self.avoided_codes = frozenset[Hashable]().union(*(site.parts for site in avoided))
        self._refuse_avoided_visits()
        self._own_stays = self._merged_stays(
            [stay for _, stay in visits], list(zip(stayed_at, stays.values(), strict=True))
        )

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
        other._own_stays = [self._own_stays[position] for position in positions]
        other._left_out = [site for at, site in enumerate(self.via) if at not in positions]
        return other

    def positions_of(self, places: Sequence[Any], where: str) -> set[int]:
        """The positions of the stops that these places name, with or without their stays."""
        locator, positions = self.contents.locator, set()
        names = [split_stay(place, locator.has_name)[0] for place in places]
        for place, site in zip(places, locator.sites(names), strict=True):
            identity = self._stop_meant(site).identity
            meant = {at for at, stop in enumerate(self.via) if stop.identity == identity}
            if not meant:
                stops = listed([str(stop) for stop in self.request.via], last="or")
                raise mismatch(where, quoted(place), f"one of the stops: {stops}")
            positions |= meant
        return positions

    def places(self, as_typed: bool) -> tuple[LocatedStop, list[LocatedStop]]:
        """Home, and a stop for each listed place. `as_typed` goes overland only the way written."""
        stay = self.request.stay if isinstance(self.request.stay, Span) else DEFAULT_STAY
        stops = [
            replace(self._stop_at(site, own_stay or stay, as_typed), places=(position,))
            for position, (site, own_stay) in enumerate(zip(self.via, self._own_stays, strict=True))
        ]
        return self._stop_at(self.home, stay, as_typed), stops

    def problem(self, as_typed: bool = False) -> Problem:
        """The places less any at home, with those that share a gateway joined."""
        request = self.request
        home, places = self.places(as_typed or request.in_order)
        is_dated, stops = self.contents.schedule is not None, []
        for position, stop in enumerate(places):
            site, own_stay = self.via[position], self._own_stays[position]
            is_on_the_way = request.in_order and 0 < position < len(self.via) - 1
            is_at_home = stop.passages == home.passages and stop.overland == home.overland
            if not is_at_home or is_on_the_way or (own_stay and is_dated):
                stops.append(stop)
            elif is_dated:
                _note_stop_at_home(site, home.stay)
            elif self._has_stays:
                note_stay_at_home(site.name)
        stops = joined_at_gateways(stops, request.in_order, self._has_stays)

        connection = request.connection
        if connection is None:
            connection = DEFAULT_CONNECTION_HOURS * SECONDS_AN_HOUR
        return Problem(
            home=home,
            stops=tuple(stops) if request.in_order else self._distinct(stops),
            in_order=request.in_order,
            direction=request.direction,
            max_flights=request.max_flights,
            depart=request.depart,
            return_by=request.return_by,
            max_days=request.max_days,
            max_layover=request.max_layover,
            connection=connection,
        )

    def cities_of(self, site: Site) -> list[int]:
        return site.cities + self._halts(site)

    def _halts(self, site: Site) -> list[int]:
        return [self._added[h.city] if h.number is None else h.number for h in site.halts]

    def _refuse_avoided_visits(self) -> None:
        for site in (self.home, *self.via):
            if site.parts <= self.avoided_codes:
                raise InputError(f"{site.name} cannot be both visited and avoided")
            for halt in site.halts:
                if halt.city in self.avoided_codes or halt.number in self.avoided:
                    raise InputError(f"{halt.city} cannot be both visited and avoided")

    def _merged_stays(
        self, written: Sequence[Span | None], mapped: Sequence[tuple[Site, Span]]
    ) -> list[Span | None]:
        """Each stop's own stay: the one written after its name, or else the one mapped to it."""
        mapped = [(self._stop_meant(site), stay) for site, stay in mapped]
        by_site = {site.identity: stay for site, stay in mapped}
        stays = [
            stay or by_site.get(site.identity) for site, stay in zip(self.via, written, strict=True)
        ]
        visited = {site.identity for site in self.via}
        used = {(site.identity, stay) for site, stay in zip(self.via, stays, strict=True)}
        for site, stay in mapped:
            if site.identity not in visited:
                raise InputError(f"{site.name} has a stay, but is not one of the stops")
            if (site.identity, stay) not in used:
                raise InputError(f"{site.name} has two stays; give it only one")
        return stays

    def _stop_meant(self, site: Site) -> Site:
        """The stop that a stay is for, which it may name otherwise: Singapore for SIN."""
        same = [stop for stop in self.via if stop.identity == site.identity]
        alike = [stop for stop in self.via if stop.passages and stop.passages == site.passages]
        return (same or alike or [site])[0]

    def _stop_at(self, site: Site, stay: Span, as_typed: bool) -> LocatedStop:
        halts = self._halts(site)
        paths = {(passage.arrive, *halts, passage.leave) for passage in site.passages}
        if site.overland and not as_typed:
            paths |= {path[::-1] for path in paths}
        passages = []
        # Of equal trips the first is kept, so passages with no surface leg come first.
        for path in sorted(paths, key=lambda path: (path[0] != path[-1], path)):
            if self.avoided.isdisjoint(path):
                surfaces = [self.contents.surface(*ends) for ends in pairwise(path)]
                cost, winding = sum(s.cost for s in surfaces), sum(s.winding for s in surfaces)
                passages.append(Passage(path[0], path[-1], cost, winding, path[1:-1]))
        return LocatedStop(site.name, tuple(passages), site.overland, stay, site.has_gateways)

    def _distinct(self, stops: Sequence[LocatedStop]) -> tuple[LocatedStop, ...]:
        by_passages: dict[tuple[Passage, ...], LocatedStop] = {}
        for stop in stops:
            first = by_passages.setdefault(stop.passages, stop)
            if first != stop and stop.passages:
                twin = f", with that of {first.name}" if first.name != stop.name else ""
                advice = "to stay there twice, use " + option("in_order", True)
                raise InputError(f"{stop.name} has two stays{twin}; " + advice)
        is_dated = self.contents.schedule is not None
        most = MAX_UNORDERED_DATED_STOPS if is_dated else MAX_UNORDERED_STOPS
        if len(by_passages) > most:
            limit = f"at most {most} on dated flights" if is_dated else f"at most {most}"
            expected = f"{limit}, or any number in a fixed order"
            raise mismatch(option("via"), f"{len(by_passages)} stops", expected)
        return tuple(by_passages.values())


def _note_stop_at_home(site: Site, stay: Span) -> None:
    note(
        f"the stop {site.name} was dropped, since the trip starts and ends there; to also stay"
        f" there on the way, give it a stay of its own, as in {site.name}:{stay}"
    )

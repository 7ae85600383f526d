"""Finds the places of a request, picks the search for it, and says why if there is no trip."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Generic

from circumnav._errors import InputError, listed, note, quoted
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.journey import Journey, trip_of
from circumnav._model.request import Request
from circumnav._model.sites import Site
from circumnav._model.trip import City, Trip
from circumnav._search.undated.search import UndatedSearch, any_cheapest, is_contest_like
from circumnav._search.usable import Usable, as_listed, one_way
from circumnav._search.wish import wish_of
from circumnav._tables.cells import comparable

if TYPE_CHECKING:
    from circumnav._search.dated.search import DatedSearch


class Planner(Generic[City]):
    def __init__(self, contents: Contents[City], request: Request) -> None:
        if contents.schedule is None:
            request.refuse_dated_options()
        self._contents, self._request = contents, request
        stays = request.stay if isinstance(request.stay, Mapping) else {}
        via = [visit.place for visit in request.via]
        sites = contents.locator.sites([request.home, *via, *request.avoid, *stays])
        self.readings = tuple(dict.fromkeys(one for site in sites for one in site.readings))
        rest: Iterator[Site] = iter(sites)
        home, self._via = next(rest), list(islice(rest, len(via)))
        avoided, stayed_at = list(islice(rest, len(request.avoid))), list(rest)

        shunned = frozenset().union(*(site.parts for site in avoided))
        for site in (home, *self._via):
            if site.parts <= shunned:
                raise InputError(f"{site.label} cannot be both visited and avoided")
        visited = {site.parts for site in self._via}
        for site in stayed_at:
            if site.parts not in visited:
                raise InputError(f"{site.label} has a stay, but is not one of the stops")

        self._unserved = [site for site in (home, *self._via) if not site.passages]
        self._avoided = {city for site in avoided for city in site.covers}
        self._airlines = (
            None if request.airlines is None else self._known_airlines(request.airlines)
        )
        own_stays = {site.parts: stay for site, stay in zip(stayed_at, stays.values(), strict=True)}
        self._wish = wish_of(contents, request, home, self._via, own_stays, self._avoided)

    def trip(self) -> Trip[City] | None:
        journey = None if self._unserved else self._journey()
        if journey is None:
            return None
        via = [site.cities for site in self._via]
        trip = trip_of(self._contents, journey, via=via, readings=self.readings)
        self._note_free_fares(trip)
        return trip

    def reason(self) -> str:
        """Why `trip` found nothing: the first condition that cannot be met."""
        from circumnav._search import reasons

        contents, wish = self._contents, self._wish
        if self._unserved:
            return f"{self._unserved[0].label} cannot be reached or left: no flight serves it"
        if contents.background.kind == "straight lines" and (gap := reasons.gap(contents)):
            return gap
        limits = " on the flights allowed" if self._avoided or self._airlines is not None else ""
        if obstacle := self._undated.reach.obstacle():
            return obstacle + limits
        try:
            if contents.schedule is None:
                return reasons.undated(self._undated, wish, limits)
            return reasons.dated(self._dated, self._undated, wish, limits)
        except InputError:  # A search with an option dropped passed a limit. The answer stands.
            return f"no way round{limits} meets all the options"

    def _journey(self) -> Journey | None:
        contents, wish = self._contents, self._wish
        if not all(stop.ways for stop in (wish.home, *wish.stops)):
            return None
        if contents.schedule is not None:
            return self._dated.best(wish)
        if self._is_contest_problem():
            arcs = any_cheapest(contents.graph, wish.home.ways[0].leave)
            return None if arcs is None else Journey(arcs)
        return self._undated.best(wish)

    def _is_contest_problem(self) -> bool:
        has_no_options = self._request == Request(self._request.home)
        return has_no_options and is_contest_like(self._contents, self._wish)

    @cached_property
    def _listed(self) -> Usable:
        return as_listed(self._contents, self._airlines)

    @cached_property
    def _undated(self) -> UndatedSearch:
        return UndatedSearch(self._contents, self._listed, self._avoided, self._wish)

    @cached_property
    def _dated(self) -> "DatedSearch":
        from circumnav._search.dated.search import DatedSearch

        return DatedSearch(self._contents, one_way(self._contents, self._listed, self._avoided))

    def _known_airlines(self, wanted: tuple[str, ...]) -> set[str]:
        """The network's spellings of the wanted airlines, in any letter case."""
        if self._contents.airlines is None:
            raise InputError("cannot choose airlines: these flights name none")
        known = {name: _spellings(name) for name in self._contents.airlines.values if name}
        flying, chosen = set().union(*known.values()), set(map(comparable, wanted))
        if missing := [quoted(name) for name in wanted if comparable(name) not in flying]:
            note(f"no flight is by {', '.join(missing)}")
        return {name for name, spellings in known.items() if spellings & chosen}

    def _note_free_fares(self, trip: Trip[City]) -> None:
        source = self._contents.background.source
        lines = sorted({leg.line for leg in trip.legs if leg.fare == 0 and leg.line})
        if source and lines:
            where = listed([f"{source.row_name} {line}" for line in lines])
            priced = option("where", source.columns["fare"] + "!=0")
            advice = "if that means no price, drop such rows with " + priced
            note(f"{source.name}: the trip has a fare of 0, in {where}; " + advice)


def _spellings(airline: str) -> set[str]:
    """`One Air (XX/XXX)` also answers to its name and to each code."""
    name, _, codes = airline.removesuffix(")").partition("(")
    return set(map(comparable, (airline, name, *codes.split("/")))) - {""}

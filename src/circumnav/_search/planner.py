"""From a request to a trip, or to the reason that there is none.

The request becomes a `Wish`, and the flights that it allows become `Usable`. One of three engines
finds the best `Walk` for those, and `trip_of` turns the walk into a `Trip`.
"""

from functools import cached_property
from typing import TYPE_CHECKING, Generic

from circumnav._errors import InputError, listed, note
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.legs import trip_of
from circumnav._model.request import Request
from circumnav._model.trip import City, Trip
from circumnav._model.walk import DatedWalk, Times, Walk
from circumnav._search.airlines import allowed_airlines
from circumnav._search.laying_dates import laid_times, lateness
from circumnav._search.locating import Located
from circumnav._search.two_way.walks import contest_walk, suits_two_way_search
from circumnav._search.undated.search import UndatedSearch
from circumnav._search.usable import Usable, as_listed, one_way

if TYPE_CHECKING:
    from circumnav._search.dated.search import DatedSearch


class Planner(Generic[City]):
    def __init__(self, contents: Contents[City], request: Request) -> None:
        self._located = located = Located(contents, request)
        self._contents, self._request = located.contents, request
        self.readings = located.readings
        self._unserved = [site for site in (located.home, *located.via) if not site.passages]
        if request.airlines is not None and contents.background.estimates:
            fault = " cannot be used with estimates, which have no airline; price only its flights"
            raise InputError(option("airlines") + fault)
        self._airlines = (
            None if request.airlines is None else allowed_airlines(contents, request.airlines)
        )
        self._wish = located.wish()

    def trip(self) -> Trip[City] | None:
        walk = self._walk
        if walk is None or self._lateness():
            return None
        trip = trip_of(
            self._contents,
            walk.steps,
            self._times,
            via=[self._located.cities_of(site) for site in self._located.via],
            readings=self.readings,
        )
        self._note_free_fares(trip)
        self._note_connections(trip)
        return trip

    def reason(self) -> str:
        """Why `trip` found nothing: the first condition that cannot be met."""
        from circumnav._search.reasons import dated, straight_lines, undated

        contents, wish = self._contents, self._wish
        if self._unserved:
            return f"{self._unserved[0].name} cannot be reached or left: no flight serves it"
        if late := self._lateness():
            return late
        if contents.background.flies_any_day and (gap := straight_lines.gap(contents)):
            return gap
        is_narrowed = self._located.avoided_codes or self._airlines is not None
        allowed = " on the flights allowed" if is_narrowed else ""
        if obstacle := self._undated.reach.obstacle():
            return obstacle + allowed
        try:
            if contents.schedule is None:
                return undated.reason(self._undated, wish, allowed)
            return dated.reason(self._dated, self._undated, wish, allowed)
        except InputError:  # A search with an option dropped passed a limit. The answer stands.
            return f"no way round{allowed} meets all the options"

    @cached_property
    def _times(self) -> Times:
        """When the walk's flights leave and land, if that is known."""
        if isinstance(self._walk, DatedWalk):
            return self._walk.times
        if self._walk is None or self._wish.depart is None:
            return ()
        return laid_times(self._contents, self._walk, self._wish)

    def _lateness(self) -> str | None:
        """Why the dates that were laid along the walk will not do."""
        is_laid = self._times and self._contents.schedule is None
        return lateness(self._times, self._wish) if is_laid else None

    @cached_property
    def _walk(self) -> Walk | None:
        contents, wish = self._contents, self._wish
        if self._unserved or not all(stop.passages for stop in (wish.home, *wish.stops)):
            return None
        if contents.schedule is not None:
            return self._dated.best(wish)
        has_no_options = self._request == Request(self._request.home)
        if has_no_options and suits_two_way_search(contents, wish):
            return contest_walk(contents.graph, wish.home.departures[0])
        return self._undated.best(wish)

    @cached_property
    def _listed(self) -> Usable:
        return as_listed(self._contents, self._airlines, self._located.avoided_codes)

    @cached_property
    def _undated(self) -> UndatedSearch:
        return UndatedSearch(self._contents, self._listed, self._located.avoided, self._wish)

    @cached_property
    def _dated(self) -> "DatedSearch":
        from circumnav._search.dated.search import DatedSearch

        usable = one_way(self._contents, self._listed, self._located.avoided)
        return DatedSearch(self._contents, usable)

    def _note_free_fares(self, trip: Trip[City]) -> None:
        for source in self._contents.background.sources:
            free = (leg for leg in trip.legs if leg.fare == 0 and leg.file == source.path)
            if lines := sorted({leg.line for leg in free if leg.line}):
                where = listed([f"{source.row_name} {line}" for line in lines])
                priced = option("where", source.columns.get("fare", "fare") + "!=0")
                advice = "if that means no price, drop such rows with " + priced
                note(f"{source.name}: the trip has a fare of 0, in {where}; " + advice)

    def _note_connections(self, trip: Trip[City]) -> None:
        connections = sum(len(leg.via) for leg in trip.legs)
        if self._request.max_flights is not None:
            counter = option("max_flights")
        elif self._contents.objective.flights_first:
            counter = option("minimize", "flights")
        else:
            return
        if connections:
            note(
                counter + " counts a row as one flight, even with connections:"
                f" this trip takes off {trip.flights + connections} times"
            )

"""From a problem to a trip, or to the reason that there is none.

An engine finds the best `Walk` on the `Usable` flights, and `trip_of` turns that into a `Trip`.
"""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Self

from circumnav._columns import Ints
from circumnav._errors import InputError
from circumnav._globe.clocks import Span
from circumnav._model.contents import Contents
from circumnav._model.legs import totals_of, trip_of
from circumnav._model.trip import City, Trip
from circumnav._model.walk import DatedWalk, Times, Walk, days_of
from circumnav._planning.cautions import note_cautions, note_stays
from circumnav._planning.laying_dates import fits, laid_times, landings_of
from circumnav._planning.locating import Located
from circumnav._progress import holding
from circumnav._search.problem import ANY_TRIP, Answer, Problem, Variant
from circumnav._search.two_way.walks import contest_walk, suits_two_way_search
from circumnav._search.undated.search import UndatedSearch
from circumnav._search.usable import Usable, as_listed, one_way

if TYPE_CHECKING:
    from circumnav._search.dated.search import DatedSearch
    from circumnav._search.ticketed.search import TicketSearch


class Planner(Generic[City]):
    """Answers one request. The engines are set up only once a search needs them."""

    def __init__(self, located: Located, barred: Ints | None) -> None:
        """`barred` has the flights of the airlines that the request does not allow."""
        self.located, self._barred = located, barred
        self._contents: Contents[City] = located.contents
        self._unserved = [site for site in (located.home, *located.via) if not site.passages]
        self.problem = located.problem()
        self._timeless_walks: dict[Problem, Walk | None] = {}

    @classmethod
    def of(cls, located: Located) -> "Planner[City]":
        if located.request.airlines is None:
            return cls(located, None)
        from circumnav._planning.airlines import by_other_airlines

        return cls(located, by_other_airlines(located.contents, located.request.airlines))

    def with_stops(self, positions: Sequence[int], **changes: Any) -> "Planner[City]":
        """For the request with only these of its stops, in this order, and other options."""
        return self._like(self.located.with_stops(positions, **changes))

    def changed(self, **changes: Any) -> Self:
        """For the request with other options, just as if that had been asked."""
        request, contents = replace(self.located.request, **changes), self._contents
        if contents.remake and "via" in changes:
            contents = contents.remake(request.places, request.avoid)
        return self._like(Located(contents, request))

    def leaving(self, days: Span) -> Self:
        """For the request with other days of leaving. It shares what does not depend on those."""
        other = copy(self)
        vars(other).pop("walk", None)
        other.located = self.located.with_stops(range(len(self.located.via)), depart=days)
        other.problem = replace(self.problem, depart=days)
        return other

    def trip(self) -> Trip[City] | None:
        if self.walk is None:
            return None
        trip = self.trip_along(self.walk)
        note_cautions([trip], self.problem, self._contents)
        if trip.days is not None:
            note_stays(trip, landings_of(self._contents, self.walk, self.problem), self.problem)
        return trip

    @cached_property
    def walk(self) -> Walk | None:
        return self.best_walk(self.problem)

    def answers_of(self, planners: Sequence[Self]) -> Iterator[Answer[Walk] | None]:
        """Of some planners that `leaving` has made. The answers tell no order."""
        for own, walk in zip(planners, self._walks_of(planners), strict=True):
            yield Answer(own._totals(walk), (), walk) if walk else None

    def best_walk(self, problem: Problem) -> Walk | None:
        """For our problem, or one with the same places and other times."""
        contents = self._contents
        if not self._is_served(problem):
            return None
        if contents.schedule is not None:
            takes_any = problem.within == ANY_TRIP
            return self.dated.any_walk(problem) if takes_any else self.dated.best(problem)
        if self.located.request.given == {"flights"} and suits_two_way_search(contents, problem):
            return contest_walk(contents.graph, problem.home.departures[0])
        if not problem.pins:
            # The best trip with no calendar is quicker to find, and most often fits it.
            timeless = problem.without_calendar()
            if timeless not in self._timeless_walks:
                self._timeless_walks[timeless] = self._best_on_any_day(timeless)
            walk = self._timeless_walks[timeless]
            if walk is None or fits(contents, walk, problem):
                return walk
        return self._best_on_any_day(problem)

    def best_of_each(
        self, problem: Problem, variants: Sequence[Variant]
    ) -> Sequence[Sequence[Answer[Walk]]]:
        """The answers of each variant, the best first. The problem has the places of ours."""
        if not (variants and self._is_served(problem)):
            return [[] for _ in variants]
        engine = self._engine()
        if self._contents.schedule is None and not problem.pins:
            found = engine.best_of_each(problem.without_calendar(), variants)
            if all(self._fits_as_a_row(answer, problem) for some in found for answer in some):
                return found
        return engine.best_of_each(problem, variants)

    def days_without(self, name: str) -> int | None:
        """The days of some trip, if this option is dropped and the stays are kept."""
        problem = replace(self.problem.without(name), within=ANY_TRIP)
        walk = self.best_walk(problem)
        if walk is None:
            return None
        if isinstance(walk, DatedWalk):
            return walk.days
        return days_of(laid_times(self._contents, walk, problem))

    def days_of_leaving(self) -> list[int]:
        """On dated flights, those within the problem's dates on which a flight leaves home."""
        return self.dated.days_of_leaving(self.problem) if self.problem.home.passages else []

    def can_fly(self, walk: Walk) -> bool:
        """Whether a walk does without the straight lines and estimates to the stops left out."""
        lost = self.located.lost_flights
        return not any(arc in lost for arc in walk.arcs)

    def fits(self, walk: Walk) -> bool:
        """Whether a walk that was found with no calendar keeps ours. Pins need their own search."""
        if self._contents.schedule is not None:
            return True
        return not self.problem.pins and fits(self._contents, walk, self.problem)

    def trip_along(self, walk: Walk) -> Trip[City]:
        located, contents = self.located, self._contents
        times = self._times(walk)
        trip = trip_of(
            contents,
            walk.steps,
            times,
            has_dates=self.problem.has_dates or isinstance(walk, DatedWalk),
            via=[located.cities_of(site) for site in located.via],
            readings=located.readings,
        )
        if times:
            trip = self._with_stays(trip, walk, times)
        if self.problem.within is None:
            return trip
        lower_bound = trip.cost if walk.lower_bound is None else contents.amount(walk.lower_bound)
        return replace(trip, lower_bound=lower_bound)

    def reason(self) -> str:
        """Why `trip` found nothing: the first condition that cannot be met."""
        from circumnav._planning.reasons.additions import gap, lack_of_a_stop
        from circumnav._planning.reasons.calendar import calendar_reason, without_pins
        from circumnav._planning.reasons.options import dated_reason, stranded_stop, undated_reason

        contents, problem = self._contents, self.problem
        if self._unserved:
            return f"{self._unserved[0].name} cannot be reached or left: no flight serves it"
        if stranded := stranded_stop(self):
            return stranded
        if clash := calendar_reason(self):
            return clash
        if contents.background.is_supposed:
            is_likely = contents.background.has_likely_connections
            if lack := lack_of_a_stop(problem.stops) if is_likely else gap(self):
                return lack
        is_narrowed = self.located.avoided_codes or self._barred is not None
        allowed = " on the flights allowed" if is_narrowed else ""
        if obstacle := self.undated.reach.obstacle():
            return obstacle + allowed
        try:
            if contents.schedule is None:
                return undated_reason(self.undated, problem.without_calendar(), allowed)
            return dated_reason(self, without_pins(problem), allowed)
        except InputError:  # A search with an option dropped passed a limit. The answer stands.
            return f"no way round{allowed} meets all the options"

    def _walks_of(self, planners: Sequence[Self]) -> Iterator[Walk | None]:
        for done, own in enumerate(planners):
            with holding("Comparing", done, len(planners)):
                walk = own.walk
            yield walk

    def _totals(self, walk: Walk) -> tuple[int, int]:
        return totals_of(self._contents, walk.steps)

    def _with_stays(self, trip: Trip[City], walk: Walk, times: Times) -> Trip[City]:
        """Add what is said of each stop: its own nights if it goes on overland, and its weather."""
        contents, request = self._contents, self.located.request
        goes_overland = contents.background.overland is not None and walk.landings is not None
        has_no_fares = contents.fares is None and contents.objective.cost == "distance"
        is_wanted = contents.background.is_supposed or has_no_fares or request.follows_seasons
        has_weather = is_wanted and self.problem.has_dates and contents.schedule is None
        if not (goes_overland or has_weather):
            return trip
        from circumnav._planning.sojourns import laid_stays, with_sojourns

        landings = landings_of(contents, walk, self.problem)
        stays = list(laid_stays(trip, contents.graph, walk, landings, times))
        if has_weather:
            from circumnav._planning.weather import seasons_of

            trip = replace(trip, seasons=seasons_of(contents, self.problem, stays))
        return with_sojourns(trip, stays) if goes_overland else trip

    def _fits_as_a_row(self, answer: Answer[Walk], problem: Problem) -> bool:
        """A row by order has its stays in that order, even if it passes a stop earlier."""
        if self.located.request.by == "order":
            stops = tuple(problem.stops[number] for number in answer.order)
            problem = replace(problem, stops=stops, in_order=True)
        return fits(self._contents, answer.walk, problem)

    def _best_on_any_day(self, problem: Problem) -> Walk | None:
        return self.undated.best(problem)

    def _engine(self) -> "UndatedSearch | DatedSearch | TicketSearch":
        return self.undated if self._contents.schedule is None else self.dated

    def _like(self, located: Located) -> Self:
        return type(self)(located, self._barred)

    def _is_served(self, problem: Problem) -> bool:
        return not self._unserved and all(stop.passages for stop in (problem.home, *problem.stops))

    def _times(self, walk: Walk) -> Times:
        """When the walk's flights leave and land, if that is known."""
        if isinstance(walk, DatedWalk):
            return walk.times
        return laid_times(self._contents, walk, self.problem) if self.located.counts_nights else ()

    @cached_property
    def _listed(self) -> Usable:
        listed = as_listed(self._contents, self._barred, self.located.avoided_codes)
        lost = self.located.lost_flights
        return listed.without(lost) if lost else listed

    @cached_property
    def undated(self) -> UndatedSearch:
        return UndatedSearch(self._contents, self._listed, self.located.avoided, self.problem)

    @cached_property
    def dated(self) -> "DatedSearch":
        from circumnav._search.dated.search import DatedSearch

        usable = one_way(self._contents, self._listed, self.located.avoided)
        return DatedSearch(self._contents, usable)

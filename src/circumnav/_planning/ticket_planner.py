"""From a request with a ticket to the best valid trip, or to the clause that rules all out."""

from dataclasses import replace
from functools import cached_property
from itertools import accumulate
from typing import Self

from circumnav._columns import Ints
from circumnav._errors import InputError, note
from circumnav._globe.clocks import Span
from circumnav._messages import option
from circumnav._model.trip import City, Trip
from circumnav._model.walk import Walk
from circumnav._planning.airlines import by_other_airlines, by_outsiders
from circumnav._planning.locating import Located
from circumnav._planning.planner import Planner
from circumnav._search.calendar.calendar import Calendar
from circumnav._search.limits import Budget, TooLargeError
from circumnav._search.problem import ANY_TRIP, LIMITS_ON_TIME, Problem
from circumnav._search.ticketed.moves import Moves
from circumnav._search.ticketed.search import Attempt, TicketSearch
from circumnav._search.usable import one_way
from circumnav._tickets.judge import TICKETS, with_verdict

_STEPS_FOR_ANY_TRIP = 200_000_000  # A reason for having none asks that many times.


class TicketPlanner(Planner[City]):
    def __init__(self, located: Located, barred: Ints | None) -> None:
        super().__init__(located, barred)
        assert located.request.ticket is not None
        self._ticket = TICKETS[located.request.ticket]
        self._attempts: dict[Problem, Attempt | None] = {}

    @classmethod
    def of(cls, located: Located) -> "TicketPlanner[City]":
        contents, request = located.contents, located.request
        assert request.ticket is not None
        if contents.objective.measure == "fare":
            advice = "for the shortest valid trip, use " + option("minimize", "distance")
            note("the table's fares are minimised, but they are not the ticket's price; " + advice)
        barred = by_outsiders(contents, TICKETS[request.ticket].alliance)
        if barred is not None and request.airlines is not None:
            barred += by_other_airlines(contents, request.airlines)
        planner = cls(located, barred)
        for stop in planner.problem.stops:
            if stop.stay.least == 0:
                fault = f"{stop.name} has a stay of 0 nights, but on a ticket a stop is a stopover"
                raise InputError(fault + "; give it 1 night or more")
        return planner

    def attempt(self, budget: Budget) -> Attempt | None:
        """The best valid trip, or else one that shows what is wrong."""
        if not self._is_served(self.problem):
            return None
        attempt = self.search.best_attempt(self.problem.without_calendar(), budget)
        if attempt and attempt.is_valid and not self.fits(attempt.walk):
            return self.search.best_attempt(self.problem, budget)
        return attempt

    def _best_on_any_day(self, problem: Problem) -> Walk | None:
        attempt = self._attempt_at(problem)
        return attempt.walk if attempt and attempt.is_valid else None

    def _attempt_at(self, problem: Problem) -> Attempt | None:
        budget = Budget(_STEPS_FOR_ANY_TRIP) if problem.within == ANY_TRIP else Budget()
        problem = problem.without("within")
        if problem not in self._attempts:
            self._attempts[problem] = self.search.best_attempt(problem, budget)
        return self._attempts[problem]

    def _engine(self) -> TicketSearch:
        return self.search

    def _broken_dates(self, walk: Walk) -> str | None:
        """The rule on dates that no stays allow, whatever else the calendar asks."""
        if not self.problem.has_dates:
            return None
        first_day = Calendar(self._contents, self.problem).first_day
        via = tuple(stop._replace(pins=()) for stop in self.located.request.via)
        limits = dict.fromkeys(LIMITS_ON_TIME) | {"depart": Span(first_day)}
        loose = self.changed(via=via, stay=self.located.usual_stay, **limits)
        if loose.walk:
            return None
        verdict = loose.trip_along(replace(walk, spacings=())).ticket
        assert verdict is not None
        clause, text, _ = verdict.broken[0]
        rule = f"rule {clause} of the {verdict.title} ticket"
        advice = "; give other stays with " + option("stay")
        return f"with the shortest stays, the trip breaks {rule}: it has {text}" + advice

    def trip_along(self, walk: Walk) -> Trip[City]:
        assert walk.landings is not None
        trip = super().trip_along(walk)
        trip = replace(trip, _background=trip._background._replace(heading=walk.heading))
        layovers = {count for count, one in enumerate(walk.landings, 1) if not one}
        flown = accumulate(int(not leg.surface) for leg in trip.legs)
        transfers = {number for number, count in enumerate(flown, 1) if count in layovers}
        return with_verdict(trip, self._ticket, transfers)

    def reason(self) -> str:
        from circumnav._planning.reasons.ticketed import beyond_the_members, reason

        if not self._is_served(self.problem):
            return super().reason()
        attempt = self._attempt_at(self.problem.without_calendar())
        if attempt and attempt.is_valid:
            return self._broken_dates(attempt.walk) or super().reason()
        is_lines = self._contents.background.is_all_supposed
        if not (attempt or is_lines) and (obstacle := self.undated.reach.obstacle()):
            is_narrowed = self.located.avoided_codes or self.located.request.airlines
            flights = "the flights allowed" if is_narrowed else "the members' flights"
            return beyond_the_members(self._ticket, f"on {flights}, {obstacle}")
        try:
            return reason(self, attempt)
        except TooLargeError:  # A looser search passed a limit. The answer stands.
            return f"no trip keeps the rules of the {self._ticket.title} ticket; try fewer stops"

    def _like(self, located: Located) -> Self:
        """The same flights have the same moves, which take long to make."""
        other = super()._like(located)
        is_narrowed = located.lost_flights or self.located.lost_flights
        if located.contents is self._contents and not is_narrowed:
            other.search = self.search
        return other

    @cached_property
    def search(self) -> TicketSearch:
        contents, ticket = self._contents, self._ticket
        # The rules see a flight's connections, and a few of them its airline.
        features: list[Ints] = [contents.connections.codes] if contents.connections else []
        if contents.airlines:
            codes = map(ticket.alliance.airlines_of, contents.airlines.values)
            is_singled_out = (not ticket.singled_out.isdisjoint(one) for one in codes)
            features.append(contents.airlines.spread(is_singled_out))
        usable = one_way(contents, self._listed.without_twins(*features), self.located.avoided)
        return TicketSearch(contents, Moves(contents, usable, ticket), ticket)

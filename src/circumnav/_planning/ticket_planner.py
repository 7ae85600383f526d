"""From a request with a ticket to the best valid trip, or to the clause that rules all out."""

from dataclasses import replace
from functools import cached_property
from itertools import accumulate
from typing import Self

from circumnav._columns import Ints
from circumnav._errors import InputError, note
from circumnav._messages import option
from circumnav._model.trip import City, Trip
from circumnav._model.walk import Walk
from circumnav._planning.airlines import allowed_airlines, member_airlines
from circumnav._planning.locating import Located
from circumnav._planning.planner import Planner
from circumnav._search.limits import Budget, TooLargeError
from circumnav._search.ticketed.moves import Moves
from circumnav._search.ticketed.search import Attempt, TicketSearch
from circumnav._search.usable import one_way
from circumnav._tickets.judge import TICKETS, with_verdict


class TicketPlanner(Planner[City]):
    def __init__(self, located: Located, airlines: set[str] | None) -> None:
        super().__init__(located, airlines)
        assert located.request.ticket is not None
        self._ticket = TICKETS[located.request.ticket]

    @classmethod
    def of(cls, located: Located) -> "TicketPlanner[City]":
        contents, request = located.contents, located.request
        assert request.ticket is not None
        if contents.objective.measure == "fare":
            advice = "for the shortest valid trip, use " + option("minimize", "distance")
            note("the table's fares are minimised, but they are not the ticket's price; " + advice)
        airlines = member_airlines(contents, TICKETS[request.ticket].alliance)
        if request.airlines is not None:
            airlines = allowed_airlines(contents, request.airlines) & (airlines or set())
        planner = cls(located, airlines)
        for stop in planner.problem.stops:
            if stop.stay.least == 0:
                fault = f"{stop.name} has a stay of 0 nights, but on a ticket a stop is a stopover"
                raise InputError(fault + "; give it 1 night or more")
        return planner

    @cached_property
    def walk(self) -> Walk | None:
        attempt = self._attempt
        return attempt.walk(self.problem) if attempt and attempt.is_valid else None

    def attempt(self, budget: Budget) -> Attempt | None:
        if not self._is_served(self.problem):
            return None
        return self.search.best_attempt(self.problem, budget)

    def suits(self, attempt: Attempt | None) -> bool:
        return bool(attempt and attempt.is_valid and not self.lateness(attempt.walk(self.problem)))

    def _engine(self) -> TicketSearch:
        return self.search

    def lateness(self, walk: Walk) -> str | None:
        """The search knows no dates, so only the dates that are laid along it can break a rule."""
        if self.problem.depart is None:
            return None
        verdict = self.trip_along(walk).ticket
        assert verdict is not None
        if verdict.valid:
            return super().lateness(walk)
        clause, text, _ = verdict.broken[0]
        rule = f"rule {clause} of the {verdict.title} ticket"
        advice = "; give other stays with " + option("stay")
        return f"with the shortest stays, the trip breaks {rule}: it has {text}" + advice

    def trip_along(self, walk: Walk) -> Trip[City]:
        assert walk.landings is not None
        trip = super().trip_along(walk)
        trip = replace(trip, _background=trip._background._replace(heading=walk.heading))
        layovers = {count for count, one in enumerate(walk.landings, 1) if not one.stops}
        flown = accumulate(int(not leg.surface) for leg in trip.legs)
        transfers = {number for number, count in enumerate(flown, 1) if count in layovers}
        return with_verdict(trip, self._ticket, transfers)

    def reason(self) -> str:
        from circumnav._planning.reasons.ticketed import beyond_the_members, reason

        if self._unserved or self.walk:  # A walk that is no trip has dates that will not do.
            return super().reason()
        is_lines = self._contents.background.kind == "straight lines"
        if not (self._attempt or is_lines) and (obstacle := self.undated.reach.obstacle()):
            is_narrowed = self.located.avoided_codes or self.located.request.airlines
            flights = "the flights allowed" if is_narrowed else "the members' flights"
            return beyond_the_members(self._ticket, f"on {flights}, {obstacle}")
        try:
            return reason(self, self._attempt)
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
    def _attempt(self) -> Attempt | None:
        return self.attempt(Budget())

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
        return TicketSearch(Moves(contents, usable, ticket), ticket)

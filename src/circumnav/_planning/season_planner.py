"""From a request that follows the seasons to its best trip, with a price on each night out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Self

from circumnav._columns import Ints
from circumnav._errors import InputError, mismatch
from circumnav._globe.clocks import Span
from circumnav._messages import gathered_notes, option
from circumnav._model.amounts import EXACT, decimal_of
from circumnav._model.seasons import DECIMALS_OF_A_PRICE, Gain
from circumnav._model.trip import City, Trip, cost_with_seasons
from circumnav._model.walk import Walk, grounds_of, stretches_of
from circumnav._planning.laying_dates import landings_of
from circumnav._planning.locating import Located
from circumnav._planning.planner import Planner
from circumnav._planning.sojourns import starts_of
from circumnav._planning.weather import climates_of
from circumnav._search.calendar.calendar import MOST_DAYS_WITH_SEASONS, Calendar
from circumnav._search.calendar.fair_weather import FairWeather
from circumnav._search.calendar.schedules import Steps
from circumnav._search.limits import NO_LIMIT
from circumnav._search.problem import Answer, Problem, Variant
from circumnav._search.undated.search import UndatedSearch


class SeasonPlanner(Planner[City]):
    """Its `problem` has no price, since the seasons never decide whether there is a trip.

    All its totals are in the finer units of a priced problem.
    """

    def __init__(self, located: Located, barred: Ints | None) -> None:
        super().__init__(located, barred)
        self._plain = Planner[City](located, barred)  # For the same request without seasons.
        self._whole = self  # The rows of a comparison take their price from the whole request.

    def leaving(self, days: Span) -> Self:
        other = super().leaving(days)
        other._plain = self._plain.leaving(days)
        vars(other).pop("_plain_trip", None)
        vars(other).pop("_known", None)
        return other

    def with_stops(self, positions: Sequence[int], **changes: Any) -> "SeasonPlanner[City]":
        other = SeasonPlanner[City](self.located.with_stops(positions, **changes), self._barred)
        other._whole = self._whole
        return other

    @cached_property
    def price(self) -> Decimal:
        """Of a night out of season, in the units of a trip's cost."""
        if self.located.request.season_price is not None:
            return self.located.request.season_price
        trip = self._whole._plain_trip
        if trip is None:
            raise InputError(
                option("seasons") + " has no default price here, since there is no trip with all"
                " the stops; give " + option("season_price")
            )
        nights = sum(leg.nights or 0 for leg in trip.legs)
        units = round(Fraction(trip.cost) * 10**DECIMALS_OF_A_PRICE / max(nights, 1))
        return decimal_of(max(units, 1), DECIMALS_OF_A_PRICE)

    @cached_property
    def walk(self) -> Walk | None:
        return next(self._walks_of([self]))

    def best_of_each(
        self, problem: Problem, variants: Sequence[Variant]
    ) -> Sequence[Sequence[Answer[Walk]]]:
        """With no calendar, a problem has no charges, and its answers are only bounds."""
        found = self._searched(problem, variants)
        if not problem.has_dates:
            return found
        return [[one._replace(walk=self._scheduled(one.walk)) for one in some] for some in found]

    def fits(self, walk: Walk) -> bool:
        """A walk that was found with no calendar knows nothing of its nights' price."""
        return False

    def trip_along(self, walk: Walk) -> Trip[City]:
        trip, plain, gain = super().trip_along(walk), self._plain_trip, None
        assert trip.seasons is not None
        if plain and plain.seasons:
            fewer = plain.seasons.nights_out - trip.seasons.nights_out
            gain = Gain(EXACT.subtract(trip.cost, plain.cost), fewer)
        trip = replace(trip, seasons=replace(trip.seasons, price=self.price, _gain=gain))
        if trip.lower_bound is None:
            return trip
        if walk.lower_bound is None:
            return replace(trip, lower_bound=cost_with_seasons(trip))
        return replace(trip, lower_bound=EXACT.divide(trip.lower_bound, self._finer))

    def reason(self) -> str:
        return self._plain.reason()

    def _walks_of(self, planners: Sequence[Self]) -> Iterator[Walk | None]:
        """They share one search, in which each one's trip without seasons is the one to beat."""
        unsettled = [own for own in planners if own._needs_a_search]
        variants = [Variant(depart=own.problem.depart, limit=own._limit) for own in unsettled]
        found = iter(self._searched(self.problem, variants))
        for own in planners:
            yield own._best_of(next(found)) if own._needs_a_search else own._known

    def _searched(self, problem: Problem, variants: Sequence[Variant]) -> list[list[Answer[Walk]]]:
        if not (variants and self._is_served(problem)):
            return [[] for _ in variants]
        priced = self._priced(problem) if problem.has_dates else problem
        return self._search.best_of_each(priced, variants)

    @cached_property
    def _plain_trip(self) -> Trip[City] | None:
        """It is not shown, so its notes are dropped."""
        with gathered_notes():
            return self._plain.trip_along(self._plain.walk) if self._plain.walk else None

    @cached_property
    def _known(self) -> Walk | None:
        """The trip without seasons, on the days that suit the weather."""
        plain = self._plain.walk
        if plain is None or not self.price:
            return plain
        assert self._plain_trip is not None
        days = self._plain_trip.days or 0
        if days > MOST_DAYS_WITH_SEASONS:
            expected = f"at most {MOST_DAYS_WITH_SEASONS:,}"
            raise mismatch(option("seasons"), f"a trip of {days:,} days", expected)
        if not self._has_its_stops_in_turn(plain):
            return None
        bound = plain.lower_bound and plain.lower_bound * self._finer
        return replace(self._scheduled(plain), lower_bound=bound)

    @property
    def _needs_a_search(self) -> bool:
        if self._known is None:
            return self._plain.walk is not None
        return self._known.stays is not None and self._known.stays.nights_out > 0

    @property
    def _limit(self) -> int:
        return self._totals(self._known)[0] if self._known else NO_LIMIT

    def _best_of(self, answers: Sequence[Answer[Walk]]) -> Walk:
        """The search's best, unless the known trip is as good."""
        found = self._scheduled(answers[0].walk) if answers else None
        best = min(filter(None, (self._known, found)), key=self._totals)
        bound = found.lower_bound if found else None
        return replace(best, lower_bound=bound and min(bound, self._totals(best)[0]))

    def _totals(self, walk: Walk) -> tuple[int, int]:
        cost, flights = super()._totals(walk)
        nights_out = walk.stays.nights_out if walk.stays else 0
        return self._finer * cost + self._night_price.numerator * nights_out, flights

    def _scheduled(self, walk: Walk) -> Walk:
        """With the days that give it the fewest nights out of season."""
        contents, problem = self._contents, self._priced(self.problem)
        landings, calendar = landings_of(contents, walk, problem), Calendar(contents, problem)
        off_seasons = [
            problem.months_charged(stop, ground[start])
            for stops, ground in zip(landings, grounds_of(contents.graph, walk)[1:], strict=False)
            for stop, start in zip(stops, starts_of(stops, ground), strict=True)
        ]
        weather = FairWeather(calendar, Steps(calendar, walk, landings), off_seasons)
        return replace(walk, landings=landings, stays=weather.stays())

    def _has_its_stops_in_turn(self, walk: Walk) -> bool:
        """With no calendar, the stops of one landing are listed in any order."""
        grounds = grounds_of(self._contents.graph, walk)[1:]
        landings = zip(landings_of(self._contents, walk, self.problem), grounds, strict=False)
        return all(stretches_of(stops, ground) for stops, ground in landings if stops[1:])

    def _priced(self, problem: Problem) -> Problem:
        climates = climates_of(self._contents, problem)
        off_seasons = {city: climate.off_season for city, climate in climates.items()}
        return replace(problem, night_price=self._night_price, off_seasons=off_seasons)

    @property
    def _night_price(self) -> Fraction:
        return Fraction(self.price) / Fraction(self._contents.amount(1))

    @property
    def _finer(self) -> int:
        """How many of the search's units make one of the flights'."""
        return self._night_price.denominator

    @cached_property
    def _search(self) -> UndatedSearch:
        avoided = self.located.avoided
        return UndatedSearch(self._contents, self._listed, avoided, self._priced(self.problem))

"""Why a ticket allows no trip, and what would help. Each remedy is tried before it is named."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from circumnav._errors import listed
from circumnav._globe.place import DIRECTIONS
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.sites import Passage
from circumnav._search.limits import Budget, TooLargeError
from circumnav._search.ticketed.lowering import UNREACHABLE
from circumnav._search.ticketed.search import Attempt, TicketSearch, watch_for
from circumnav._search.wish import Stop, Wish
from circumnav._tickets.geography import Area
from circumnav._tickets.judge import Objection
from circumnav._tickets.rules import Requirement
from circumnav._tickets.sectors import line_of, miles_between

_STEPS_FOR_ADVICE = 200_000_000
_MOST_STRETCHES_TRIED = 4
_FARTHEST_OVERLAND_MILES = 2500
_CITY_IN = {
    Area.AMERICAS: "New York",
    Area.EUROPE_AND_AFRICA: "London",
    Area.ASIA_AND_PACIFIC: "Tokyo",
}


class _Remedy(NamedTuple):
    text: str
    wish: Wish


class _Visit(NamedTuple):
    """Where an attempt makes a stop."""

    stop: Stop
    passage: Passage
    is_at_fault: bool  # Whether a sector to it or from it breaks the rule.


class Explainer:
    def __init__(self, contents: Contents[Any], search: TicketSearch, wish: Wish) -> None:
        self._contents, self._search, self._wish = contents, search, wish
        self._ticket = search.ticket
        self._budget = Budget(_STEPS_FOR_ADVICE)

    def reason(self, attempt: Attempt | None) -> str:
        """Takes the search's last attempt."""
        wish, search = self._wish, self._search
        if wish.max_flights is not None:
            uncapped = wish.without("max_flights")
            attempt = search.best_attempt(uncapped, Budget())
            if attempt and not attempt.objections:
                return (
                    f"a valid {self._ticket.title} trip needs more flights than "
                    + option("max_flights")
                    + f" allows; the best one has {len(attempt.moves)}"
                )
            return Explainer(self._contents, search, uncapped).reason(attempt)
        if attempt:
            return self._broken_rule(attempt)
        most = self._ticket.segment_limit.most
        if search.spare_segments(wish, most) < 0:
            needed = f"{len(wish.stops)} stops need {len(wish.stops) + 1} segments or more"
            fault = f"{needed}, and {most} are allowed; leave some out"
            return self._cannot_meet([self._ticket.segment_limit.clause], fault)
        if attempt := search.with_fewest_segments(wish, Budget()):
            return self._too_many_segments(attempt)
        return self._no_way_round()

    def beyond_the_members(self, obstacle: str) -> str:
        """Takes what stands in the way of any trip at all."""
        advice = "; leave it out, or pass it overland between two other places, as in A//B//C"
        fault = f"on the members' flights, {obstacle}"
        return self._cannot_meet([self._ticket.members_only.clause], fault + advice)

    def _broken_rule(self, attempt: Attempt) -> str:
        for objection in attempt.objections:
            if isinstance(rule := objection.fault.rule, Requirement):
                fault = f"the trip has {objection.fault.text}; {rule.remedy}"
                return self._cannot_meet([rule.clause], fault)
        objections, kept = self._conflict(attempt)
        clauses = [*(one.fault.rule.clause for one in objections), *kept]
        first = objections[0]
        supposing = f", if {first.question.supposing}," if first.question else ""
        example = f"for example, {line_of(attempt.route)}{supposing} has {first.fault.text}"
        return self._cannot_meet(clauses, example + self._advice(attempt, first))

    def _too_many_segments(self, attempt: Attempt) -> str:
        limit = self._ticket.segment_limit
        (objection,) = (one for one in attempt.objections if one.fault.rule is limit)
        fault = f"with the fewest, {line_of(attempt.route)} has {objection.fault.text}"
        return self._cannot_meet([limit.clause], fault + self._advice(attempt, objection))

    def _no_way_round(self) -> str:
        moves, wish = self._search.moves, self._wish
        clause = self._ticket.both_oceans.clause
        if self._contents.background.kind == "straight lines":
            passages = (one for stop in (wish.home, *wish.stops) for one in stop.passages)
            areas = {moves.point(city).area for one in passages for city in one.cities}
            if missing := [area for area in Area if area not in areas]:
                stops = listed([f"in {area}, such as {_CITY_IN[area]}" for area in missing])
                return self._cannot_meet([clause], f"it must cross both oceans; add a stop {stops}")
        fault = "no way through the stops crosses the Atlantic and the Pacific once each"
        return self._cannot_meet([clause], fault + ", in one direction" + self._advice())

    def _cannot_meet(self, clauses: Sequence[str], fault: str) -> str:
        names = sorted(set(clauses))
        rules = f"rules {listed(names)}" if names[1:] else f"rule {names[0]}"
        together = " together" if names[1:] else ""
        return f"{rules} of the {self._ticket.title} ticket cannot be met{together}: " + fault

    def _conflict(self, attempt: Attempt) -> tuple[list[Objection], list[str]]:
        """The attempt's faults, and the clauses that it keeps, less any that make no difference."""
        spare = self._search.spare_segments(self._wish, self._ticket.segment_limit.most)
        broken = {watch: one for one in attempt.objections if (watch := watch_for(one))}
        needed = [*broken, *attempt.watches]
        with suppress(TooLargeError):
            search = self._search.best_first(self._wish, attempt.home, spare, self._budget)
            assert search is not None
            for watch, objection in broken.items():
                if search.is_hopeless(watch, spare):
                    return [objection], []
            for watch in needed[::-1]:
                others = [other for other in needed if other != watch]
                if not search.best(others, spare, self._wish.cap, UNREACHABLE):
                    needed = others
        kept = [watch.limit.clause for watch in needed if watch not in broken]
        return [broken[watch] for watch in needed if watch in broken], kept

    def _advice(self, attempt: Attempt | None = None, objection: Objection | None = None) -> str:
        visits = self._visits(attempt, objection) if attempt and objection else []
        with suppress(TooLargeError):
            for remedy in self._remedies(visits):
                found = self._search.best_attempt(remedy.wish, self._budget)
                if found and not found.objections:
                    return "; there is a valid trip if you " + remedy.text
        return "; try fewer stops, or going overland between two, as in BKK//SIN"

    def _remedies(self, visits: Sequence[_Visit]) -> Iterator[_Remedy]:
        """Those that give up least come first."""
        wish = self._wish
        if wish.direction:
            yield _Remedy(f"go {DIRECTIONS[-wish.direction]}ward", wish.without("direction"))
        if wish.in_order and len(set(wish.stops)) == len(wish.stops):
            yield _Remedy("drop " + option("in_order", True), wish.without("in_order"))
        yield from self._going_overland(visits)
        suspects = [visit.stop for visit in visits if visit.is_at_fault] if visits else wish.stops
        for stop in suspects:
            others = tuple(other for other in wish.stops if other is not stop)
            yield _Remedy(f"leave out {stop.name}", replace(wish, stops=others))

    def _going_overland(self, visits: Sequence[_Visit]) -> Iterator[_Remedy]:
        """Between two stops in one zone, the nearest first."""
        point, pairs = self._search.moves.point, []
        for at, first in enumerate(visits):
            for second in visits[at + 1 : at + 2] if self._wish.in_order else visits[at + 1 :]:
                start, end = point(first.passage.leave), point(second.passage.arrive)
                miles = miles_between(start, end)
                is_near = start.zone is end.zone and 0 < miles <= _FARTHEST_OVERLAND_MILES
                is_plain = not (first.stop.overland or second.stop.overland)
                if is_near and is_plain and (first.is_at_fault or second.is_at_fault):
                    pairs.append((miles, first, second))
        for _, first, second in sorted(pairs, key=lambda pair: pair[0])[:_MOST_STRETCHES_TRIED]:
            yield self._overland_between(first, second)

    def _overland_between(self, first: _Visit, second: _Visit) -> _Remedy:
        start, end = first.passage.leave, second.passage.arrive
        cost = self._contents.surface(start, end).cost
        ways = [Passage(start, end, cost), Passage(end, start, cost)]
        name = f"{self._contents.cities[start]}//{self._contents.cities[end]}"
        joined = Stop(name, tuple(ways[:1] if self._wish.in_order else ways), overland=True)
        others = (stop for stop in self._wish.stops if stop is not second.stop)
        stops = tuple(joined if stop is first.stop else stop for stop in others)
        text = f"go overland between {first.stop.name} and {second.stop.name}, written as {name}"
        return _Remedy(text, replace(self._wish, stops=stops))

    def _visits(self, attempt: Attempt, objection: Objection) -> list[_Visit]:
        """In the order of the trip."""
        faulty = {(sector.start.code, sector.end.code) for sector in objection.fault.sectors}
        made, hops = [], [False]  # For each way from one stop to the next: is it at fault?
        for move in attempt.moves:
            sectors = move.sectors(attempt.route[0].origin)
            hops[-1] |= any((sector.start.code, sector.end.code) in faulty for sector in sectors)
            if move.passage:
                made.append(move.passage)
                hops.append(False)
        waiting, visits = list(self._wish.stops), []
        for at, passage in enumerate(made[:-1]):
            if stop := next((stop for stop in waiting if passage in stop.passages), None):
                waiting.remove(stop)
                visits.append(_Visit(stop, passage, hops[at] or hops[at + 1]))
        return visits

"""Which clause of a ticket no trip can meet, and a remedy that has been tried."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from circumnav._errors import InputError, listed
from circumnav._globe.place import DIRECTIONS
from circumnav._messages import gathered_notes, option
from circumnav._model.sites import Passage
from circumnav._places.built_in import Airport
from circumnav._planning.locating import MAX_UNORDERED_STOPS
from circumnav._planning.reasons.additions import adding_advice
from circumnav._planning.ticket_planner import TicketPlanner
from circumnav._request.stops import ListedStop
from circumnav._search.limits import Budget, TooLargeError
from circumnav._search.problem import AS_ASKED, LocatedStop, Problem
from circumnav._search.ticketed.moves import Move
from circumnav._search.ticketed.search import Attempt, TicketSearch, resource_for
from circumnav._search.visits import Visits
from circumnav._tickets.geography import Area, point_of
from circumnav._tickets.judge import Objection
from circumnav._tickets.rules import Requirement, Ticket
from circumnav._tickets.sectors import Route, line_of, miles_between

_STEPS_TO_NARROW = 30_000_000
# Advice should cost about as much as the search did, and each stop makes that harder.
_FEWEST_STEPS, _MOST_STEPS, _STEPS_PER_SET_OF_STOPS = 100_000_000, 2_000_000_000, 400_000
_MOST_STRETCHES_TRIED = 3
_FARTHEST_OVERLAND_MILES = 2500
_BLAME_PER_SECTOR = 5000  # To which its miles are added.

Changes = dict[str, Any]  # To a request.


def reason(planner: TicketPlanner[Any], attempt: Attempt | None) -> str:
    """Name the clause, and what would help. `attempt` is what the planner's search gave."""
    search, ticket = planner.search, planner.search.ticket
    problem = planner.problem.without_calendar()
    if problem.max_flights is not None:
        problem = problem.without("max_flights")
        attempt = search.best_attempt(problem, Budget())
        if attempt and attempt.is_valid:
            needs = f"a valid {ticket.title} trip needs more flights than " + option("max_flights")
            return needs + f" allows; the best one has {len(attempt.moves)}"
    remedies = _Remedies(planner)
    if attempt:
        return _broken_rule(ticket, attempt, remedies)

    limit, fewest = ticket.segment_limit, Visits(problem, [AS_ASKED]).fewest_landings() + 1
    if fewest > limit.most:
        fault = f"{len(problem.stops)} stops need {fewest} segments, and {limit.most} are allowed"
        return _cannot_meet(ticket, [limit.clause], fault + "; leave some out")
    if attempt := search.with_fewest_segments(problem, Budget()):
        fault = f"with the fewest, {line_of(attempt.route)} has {len(attempt.route)} segments"
        fault += f", and {limit.most} are allowed; " + remedies.advice(attempt.moves, attempt.route)
        return _cannot_meet(ticket, [limit.clause], fault)
    is_lines = planner.located.contents.background.kind == "straight lines"
    if is_lines and (missing := _areas_missed(search, problem)):
        stops = f"a stop {listed([f'in {area}' for area in missing])}"
        regions = [partial(_is_in, area) for area in missing]
        fault = "a trip must cross the Atlantic and the Pacific"
        fault += adding_advice(planner, stops, regions)
    else:
        fault = "no way through the stops crosses the Atlantic and the Pacific once each, in one"
        fault += " direction; " + remedies.advice((), ())
    return _cannot_meet(ticket, [ticket.both_oceans.clause], fault)


def beyond_the_members(ticket: Ticket, obstacle: str) -> str:
    """The reason when a stop or home is out of the members' reach, as `obstacle` says."""
    advice = "use an airport nearby, or pass it overland between two others, as in LIM//CUZ//LPB"
    return _cannot_meet(ticket, [ticket.members_only.clause], f"{obstacle}; {advice}")


def _broken_rule(ticket: Ticket, attempt: Attempt, remedies: "_Remedies") -> str:
    for objection in attempt.objections:
        if isinstance(rule := objection.fault.rule, Requirement):
            fault = f"the trip has {objection.fault.text}; {rule.remedy}"
            return _cannot_meet(ticket, [rule.clause], fault)
    (fault_shown, interpretation), clauses = _conflict(attempt)
    supposing = f", if {interpretation.text}" if interpretation else ""
    example = f"for example, {line_of(attempt.route)} has {fault_shown.text}{supposing}; "
    advice = remedies.advice(attempt.moves, fault_shown.sectors)
    return _cannot_meet(ticket, clauses, example + advice)


def _conflict(attempt: Attempt) -> tuple[Objection, list[str]]:
    """Narrow the rules to a few that no trip keeps together.

    Returns one of the attempt's faults among them, and the clauses of them all.
    """
    search, terms = attempt.start.search, attempt.start.terms
    broken = {resource: one for one in attempt.objections if (resource := resource_for(one))}
    needed = [*broken, *attempt.resources]
    budget = Budget(_STEPS_TO_NARROW)
    with suppress(TooLargeError):  # A longer list is just as true.
        for resource, objection in broken.items():
            if search.is_hopeless([resource], terms, budget):
                return objection, [resource.limit.clause]
        for resource in needed[::-1]:
            others = [other for other in needed if other != resource]
            if not search.best(others, terms, budget):
                needed = others
    return broken[needed[0]], [resource.limit.clause for resource in needed]


def _areas_missed(search: TicketSearch, problem: Problem) -> list[Area]:
    passages = (passage for stop in (problem.home, *problem.stops) for passage in stop.passages)
    areas = {search.moves.point(city).area for passage in passages for city in passage.cities}
    return [area for area in Area if area not in areas]


def _is_in(area: Area, airport: Airport) -> bool:
    return point_of(airport.code, airport.place).area is area


def _cannot_meet(ticket: Ticket, clauses: Sequence[str], fault: str) -> str:
    names = sorted(set(clauses))
    rules, together = ("rules", " together") if names[1:] else ("rule", "")
    return f"{rules} {listed(names)} of the {ticket.title} ticket cannot be met{together}: " + fault


class _Stopover(NamedTuple):
    stops: Sequence[LocatedStop]
    passage: Passage
    blame: int  # For the sectors at fault since the stopover before it, and on to the next.


class _Remedies:
    """Changes that let the ticket allow a trip. They are guesses, so a smaller one may exist."""

    def __init__(self, planner: TicketPlanner[Any]) -> None:
        self._planner, self._problem = planner, planner.problem
        steps = _STEPS_PER_SET_OF_STOPS << len(planner.problem.stops)
        self._budget = Budget(min(max(steps, _FEWEST_STEPS), _MOST_STEPS))

    def advice(self, moves: Sequence[Move], at_fault: Route) -> str:
        """What would help, guessed from an invalid trip and its sectors that break a rule."""
        stopovers = _stopovers(self._problem.stops, moves, at_fault)
        with suppress(InputError), gathered_notes():
            for text, changes in (*self._looser_options(), *self._going_overland(stopovers)):
                tried = self._planner.changed(**changes)
                if (attempt := tried.attempt(self._budget)) and attempt.is_valid:
                    return "there is a valid trip if you " + text
            if names := self._stops_to_leave_out(stopovers):
                return f"there is a valid trip if you leave out {listed(names)}"
        return "try fewer stops or options, or going overland between two, as in BKK//SIN"

    def _looser_options(self) -> Iterator[tuple[str, Changes]]:
        problem = self._problem
        if problem.direction:
            yield f"go {DIRECTIONS[-problem.direction]}ward", {"direction": -problem.direction}
        places = {stop.place for stop in problem.stops}
        if problem.in_order and len(places) == len(problem.stops) <= MAX_UNORDERED_STOPS:
            yield "drop " + option("in_order", True), {"in_order": False}

    def _going_overland(self, stopovers: Sequence[_Stopover]) -> Iterator[tuple[str, Changes]]:
        """Between two stops in one zone, the nearest first."""
        point, pairs = self._planner.search.moves.point, []
        for pair in pairwise(stopovers) if self._problem.in_order else combinations(stopovers, 2):
            start, end = point(pair[0].passage.leave), point(pair[1].passage.arrive)
            miles = miles_between(start, end)
            is_near = start.zone is end.zone and 0 < miles <= _FARTHEST_OVERLAND_MILES
            stops = [stop for stopover in pair for stop in stopover.stops]
            is_plain = len(stops) == 2 and not any(stop.overland for stop in stops)
            if is_near and is_plain and all(stopover.blame for stopover in pair):
                pairs.append((miles, f"{start.code}//{end.code}", stops))
        pairs.sort(key=lambda pair: pair[0])
        for _, name, (first, second) in pairs[:_MOST_STRETCHES_TRIED]:
            via = list(self._planner.located.request.via)
            via[first.position] = ListedStop(name, name)
            del via[second.position]
            text = f"go overland between {first.name} and {second.name}, as in {name}"
            yield text, {"via": tuple(via)}

    def _stops_to_leave_out(self, stopovers: Sequence[_Stopover]) -> list[str] | None:
        """Drop the stopover that is most to blame, until a trip is valid."""
        located, names = self._planner.located, list[str]()
        while stopovers:
            worst = max(stopovers, key=lambda stopover: stopover.blame)
            names += (stop.name for stop in worst.stops)
            listing = zip(located.request.via, located.via, strict=True)
            via = tuple(stop for stop, site in listing if site.name not in names)
            tried = self._planner.changed(via=via)
            attempt = tried.attempt(self._budget)
            if attempt and attempt.is_valid:
                return list(dict.fromkeys(names))
            if attempt:
                at_fault = attempt.objections[0].fault.sectors
                stopovers = _stopovers(tried.problem.stops, attempt.moves, at_fault)
            else:  # Still too many segments, flights or days.
                stopovers = [stopover for stopover in stopovers if stopover is not worst]
        return None


def _stopovers(
    stops: Sequence[LocatedStop], moves: Sequence[Move], at_fault: Route
) -> list[_Stopover]:
    """In the order of the trip."""
    faulty = {(sector.start, sector.end, sector.stay) for sector in at_fault}
    stopovers, blame = list[_Stopover](), 0
    for move in moves:
        sectors = move.sectors(move.stretches[0].path[0])
        guilty = (one for one in sectors if (one.start, one.end, one.stay) in faulty)
        own = sum(_BLAME_PER_SECTOR + sector.miles for sector in guilty)
        blame += own
        if move.passage is None:
            continue
        if stopovers:
            stopovers[-1] = stopovers[-1]._replace(blame=stopovers[-1].blame + blame)
        if made := [stops[number] for number in move.stops]:
            stopovers.append(_Stopover(made, move.passage, blame + own))  # `own` counts twice.
        blame = 0
    return stopovers

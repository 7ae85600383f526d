"""Which clause of a ticket no trip can meet."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

from circumnav._errors import listed
from circumnav._messages import option
from circumnav._places.built_in import Airport
from circumnav._planning.reasons.additions import adding_advice
from circumnav._planning.reasons.remedies import Remedies
from circumnav._search.limits import Budget, TooLargeError
from circumnav._search.problem import AS_ASKED, Problem
from circumnav._search.ticketed.search import Attempt, TicketSearch, resource_for
from circumnav._search.visits import Visits
from circumnav._tickets.geography import Area, point_of
from circumnav._tickets.judge import Objection
from circumnav._tickets.rules import Requirement, Ticket
from circumnav._tickets.sectors import line_of

if TYPE_CHECKING:
    from circumnav._planning.ticket_planner import TicketPlanner

_STEPS_TO_NARROW = 30_000_000


def reason(planner: "TicketPlanner[Any]", attempt: Attempt | None) -> str:
    """Name the clause, and what would help. `attempt` is what the planner's search gave."""
    search, problem, ticket = planner.search, planner.problem, planner.search.ticket
    if problem.max_flights is not None:
        problem = problem.without("max_flights")
        attempt = search.best_attempt(problem, Budget())
        if attempt and attempt.is_valid:
            needs = f"a valid {ticket.title} trip needs more flights than " + option("max_flights")
            return needs + f" allows; the best one has {len(attempt.moves)}"
    remedies = Remedies(planner)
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
        fault = "a trip must cross the Atlantic and the Pacific" + adding_advice(
            planner, stops, regions
        )
    else:
        fault = "no way through the stops crosses the Atlantic and the Pacific once each, in one"
        fault += " direction; " + remedies.advice((), ())
    return _cannot_meet(ticket, [ticket.both_oceans.clause], fault)


def beyond_the_members(ticket: Ticket, obstacle: str) -> str:
    """The reason when a stop or home is out of the members' reach, as `obstacle` says."""
    advice = "use an airport nearby, or pass it overland between two others, as in LIM//CUZ//LPB"
    return _cannot_meet(ticket, [ticket.members_only.clause], f"{obstacle}; {advice}")


def _broken_rule(ticket: Ticket, attempt: Attempt, remedies: Remedies) -> str:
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

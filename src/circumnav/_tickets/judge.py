"""Judge a route by a ticket's rules, and by each other way to read them."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from circumnav._errors import counted, mismatch, note
from circumnav._model.trip import City, Finding, Leg, TicketName, Trip, Verdict, segments_of
from circumnav._tickets import oneworld, star
from circumnav._tickets.common import continent_flown_within, stopovers_of
from circumnav._tickets.geography import Point, point_of
from circumnav._tickets.rules import Fault, Interpretation, Rule, Ticket, Tier
from circumnav._tickets.sectors import Route, Stay, Stretch, line_of, sectors_of

MAX_LEGS_JUDGED = 1000
TICKETS: dict[TicketName, Ticket] = {one.name: one for one in (oneworld.TICKET, star.TICKET)}


class Objection(NamedTuple):
    """A fault, and the interpretation under which it is one. None is our own reading."""

    fault: Fault
    interpretation: Interpretation | None

    @property
    def text(self) -> str:
        supposing = f"if {self.interpretation.text}, it has " if self.interpretation else ""
        return supposing + self.fault.text


def with_verdict(trip: Trip[City], ticket: Ticket, transfers: Container[int]) -> Trip[City]:
    """`transfers` has the legs that end in one, by their positions from 1."""
    route = _route_of(trip.legs, ticket, transfers)
    _note_stand_ins(route)
    return replace(trip, ticket=_verdict_on(route, ticket))


def objections_to(route: Route, ticket: Ticket) -> list[Objection]:
    """The faults by our reading. Then, in the other clauses, those by any other reading."""
    faults = _faults(route, ticket.rules)
    broken = {fault.rule.clause for fault in faults}
    objections = [Objection(fault, None) for fault in faults]
    for interpretation in ticket.interpretations:
        reread = _reread(route, interpretation)
        rules = interpretation.rules if reread is None else ticket.rules + interpretation.rules
        others = _faults(reread or route, rules)
        objections += (
            Objection(one, interpretation) for one in others if one.rule.clause not in broken
        )
    return objections


def _verdict_on(route: Route, ticket: Ticket) -> Verdict:
    objections = objections_to(route, ticket)
    broken = [_finding(one) for one in objections if one.interpretation is None]
    doubts = [_finding(one) for one in objections if one.interpretation]
    tier = ticket.tier_of(route)
    if tier.doubt:
        doubts.append(Finding(tier.clause, tier.doubt))
    doubts += _milder_readings(route, ticket, broken, tier)
    doubts += _where_the_text_lags(route, ticket)
    caveats = (caveat for caveat in ticket.caveats if caveat.applies_to(route))
    within = Counter(continent_flown_within(sector, ticket.continents) for sector in route)
    limit = ticket.flights_limit
    return Verdict(
        name=ticket.name,
        title=ticket.title,
        edition=ticket.edition,
        route=line_of(route),
        broken=tuple(broken),
        doubts=tuple(doubts),
        unchecked=tuple(Finding(caveat.clause, caveat.text) for caveat in caveats),
        segments=len(route),
        max_segments=ticket.segment_limit.most,
        stopovers=len(stopovers_of(route)),
        miles=sum(sector.miles for sector in route),
        flights_within={continent: within[continent] for continent in tier.continents},
        max_flights_within={one: limit.most_for(one) for one in tier.continents} if limit else {},
        tier=tier.value,
        tier_name=tier.name,
    )


def _milder_readings(
    route: Route, ticket: Ticket, broken: Sequence[Finding], tier: Tier
) -> Iterator[Finding]:
    """Where another reading would mend a broken clause, or change the tier."""
    for interpretation in ticket.interpretations:
        if reread := _reread(route, interpretation):
            still_broken = {fault.rule.clause for fault in _faults(reread, ticket.rules)}
            for clause in dict.fromkeys(finding.clause for finding in broken):
                if clause not in still_broken:
                    yield Finding(clause, f"if {interpretation.text}, this rule is kept")
            other = ticket.tier_of(reread)
            if other.value != tier.value:
                yield Finding(other.clause, f"if {interpretation.text}, the tier is {other.name}")


def _where_the_text_lags(route: Route, ticket: Ticket) -> Iterator[Finding]:
    for code in sorted(ticket.outdated):
        if legs := tuple(dict.fromkeys(one.leg for one in route if code in one.airlines)):
            listing = "still lists it" if code in ticket.alliance.left else "does not list it yet"
            text = f"{ticket.alliance.change_of(code)}, but our edition of the rules {listing}"
            yield Finding(ticket.members_only.clause, text, legs)


def _reread(route: Route, interpretation: Interpretation) -> Route | None:
    """None if the interpretation leaves these sectors as they are."""
    reread = [interpretation.reread(sector) for sector in route]
    return None if reread == list(route) else reread


def _faults(route: Route, rules: Sequence[Rule]) -> list[Fault]:
    return [fault for rule in rules for fault in rule.faults(route)]


def _finding(objection: Objection) -> Finding:
    fault = objection.fault
    legs = dict.fromkeys(sector.leg for sector in fault.sectors)
    return Finding(fault.rule.clause, objection.text, tuple(legs))


def _route_of(legs: Sequence[Leg[Any]], ticket: Ticket, transfers: Container[int]) -> Route:
    """The sectors from the first flight to the last. A way overland before or after is none."""
    flown = [number for number, leg in enumerate(legs, 1) if not leg.surface]
    if not flown or len(legs) > MAX_LEGS_JUDGED:
        found = counted(len(legs), "leg") if flown else "no flight"
        raise mismatch("itinerary", found, f"from 1 to {MAX_LEGS_JUDGED:,} flights on a ticket")
    stretches = []
    for number in range(flown[0], flown[-1] + 1):
        leg = legs[number - 1]
        stay = Stay.TRANSFER if number in transfers else Stay.STOPOVER
        stretch = Stretch(
            path=_path_of(leg),
            is_flown=not leg.surface,
            stay=Stay.END if number == flown[-1] else stay,
            airlines=ticket.alliance.airlines_of(leg.airline),
            day=leg.depart,
            leg=number,
        )
        stretches.append(stretch)
    return list(sectors_of(stretches, stretches[0].path[0]))


def _path_of(leg: Leg[Any]) -> tuple[Point, ...]:
    connections = [segment.end for segment in segments_of(leg)[:-1]]
    codes = (str(leg.origin), *leg.via, str(leg.destination))
    return tuple(map(point_of, codes, (leg.origin_place, *connections, leg.destination_place)))


def _note_stand_ins(route: Route) -> None:
    for point in dict.fromkeys(point for sector in route for point in (sector.start, sector.end)):
        if point.stand_in:
            note(
                f"the ticket's rules need a country for {point.code}; took {point.country_name},"
                f" that of the nearest airport that we know, {point.stand_in}"
            )

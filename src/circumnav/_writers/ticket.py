"""What a ticket's rules say of a trip, in words and as JSON."""

from collections.abc import Iterator
from typing import Any

from circumnav._errors import counted, listed
from circumnav._model.trip import Finding, Trip, Verdict
from circumnav._writers.summary import is_closed

_MOST_LEGS_NAMED = 8


def ticket_headline(verdict: Verdict) -> str:
    if verdict.broken:
        clauses = list(dict.fromkeys(finding.clause for finding in verdict.broken))
        rules = "rules" if clauses[1:] else "rule"
        return f"No: this route breaks {rules} {listed(clauses)} of the {verdict.title} ticket."
    doubts = f", with {counted(len(verdict.doubts), 'doubt')}" if verdict.doubts else ""
    return f"Yes: this route is valid on the {verdict.title} ticket{doubts}."


def ticket_facts(trip: Trip[Any], verdict: Verdict) -> Iterator[tuple[str, list[str]]]:
    """Each label, with its lines."""
    yield "Ticket", [f"{verdict.title}, by {verdict.edition}. The airline has the last word."]
    yield "Broken", [_with_legs(finding, trip) for finding in verdict.broken]
    yield "Doubts", [_with_legs(finding, trip) for finding in verdict.doubts]
    segments = f"{verdict.segments} of {verdict.max_segments} segments"
    yield (
        "Counts",
        [f"{segments}, {counted(verdict.stopovers, 'stopover')}, {verdict.miles:,} miles"],
    )
    within = (_flights_within(continent, verdict) for continent in verdict.flights_within)
    yield "Flights", ["within " + ", ".join(within)]
    yield "Tier", [verdict.tier_name]
    notes = [f"Not checked, {finding}." for finding in verdict.unchecked]
    if verdict.valid and is_closed(trip) and not trip.laps:
        notes.append("It has 0 laps by the shorter ways, but a ticket goes by each flight's ends.")
    yield "Note", notes


def ticket_json(verdict: Verdict) -> dict[str, Any]:
    return {
        "name": verdict.name,
        "title": verdict.title,
        "edition": verdict.edition,
        "valid": verdict.valid,
        "route": verdict.route,
        "broken": [finding._asdict() for finding in verdict.broken],
        "doubts": [finding._asdict() for finding in verdict.doubts],
        "unchecked": [finding._asdict() for finding in verdict.unchecked],
        "segments": verdict.segments,
        "max_segments": verdict.max_segments,
        "stopovers": verdict.stopovers,
        "miles": verdict.miles,
        "continents": list(verdict.flights_within),
        "flights_within": verdict.flights_within,
        "max_flights_within": verdict.max_flights_within,
        "tier": verdict.tier,
        "tier_name": verdict.tier_name,
    }


def _flights_within(continent: str, verdict: Verdict) -> str:
    flown, most = verdict.flights_within[continent], verdict.max_flights_within.get(continent)
    return f"{continent} {flown} of {most}" if most else f"{continent} {flown}"


def _with_legs(finding: Finding, trip: Trip[Any]) -> str:
    """A fault of the whole route names no leg."""
    if not finding.legs or len(finding.legs) > _MOST_LEGS_NAMED:
        return f"{finding}."
    legs = ((number, trip.legs[number - 1]) for number in finding.legs)
    names = [
        f"{n} ({leg.origin}{'//' if leg.surface else '-'}{leg.destination})" for n, leg in legs
    ]
    return f"{finding}. See {'legs' if names[1:] else 'leg'} {listed(names)}."

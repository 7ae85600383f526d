"""A trip: its totals, its legs, its map, and what else there is to know about it."""

from collections.abc import Iterator
from typing import Any

from circumnav._errors import counted, printable
from circumnav._globe.place import Place
from circumnav._maps.world_map import page_map
from circumnav._model.trip import Leg, Trip, fares_of
from circumnav._web.downloads import kinds_of_file, links_of
from circumnav._web.views.weather import weather_view
from circumnav._web.views.wording import day_text, kilometres, message_view, moment_text, money
from circumnav._writers.advice import options_to_try
from circumnav._writers.itinerary import places_read
from circumnav._writers.seasons import about_the_seasons, weather_of
from circumnav._writers.summary import (
    ABOUT_ESTIMATED_ARRIVALS,
    ABOUT_LIKELY_AIRLINES,
    about_estimates,
    about_overland,
    about_the_bound,
    about_the_flights,
    city_name,
    dates_of,
    day_overland,
    headline,
    laps_text,
    route_to_paste,
    search_link,
    verdict,
    word_for_via,
)
from circumnav._writers.ticket import ticket_facts, ticket_headline


def planned_view(trip: Trip[str], width: int, row_title: str = "") -> dict[str, Any]:
    title = row_title or headline(trip).removesuffix(":")
    return _view(trip, width, title, remarks=[*_remarks(trip)]) | {"verdict": None}


def checked_view(trip: Trip[str], width: int) -> dict[str, Any]:
    title = ticket_headline(trip.ticket) if trip.ticket else verdict(trip)
    is_good = trip.ticket.valid if trip.ticket else trip.laps != 0
    return _view(trip, width, title, remarks=[]) | {"verdict": "yes" if is_good else "no"}


def _view(trip: Trip[str], width: int, title: str, remarks: list[str]) -> dict[str, Any]:
    takes_fares = trip._background.estimates is not None
    facts = dict(ticket_facts(trip, trip.ticket)) if trip.ticket else {}
    facts["Places"] = places_read([trip])
    broken, doubts = facts.pop("Broken", []), facts.pop("Doubts", [])
    legs, weather = enumerate(trip.legs, 1), weather_of(trip)
    return {
        "title": printable(title),
        "findings": [
            *({"kind": "broken", "text": f"Rule {text}"} for text in broken),
            *({"kind": "doubt", "text": f"In doubt, rule {text}"} for text in doubts),
        ],
        "totals": [*_totals(trip)],
        "legs": [_leg_view(n, leg, trip, takes_fares, weather(leg)) for n, leg in legs],
        "route": route_to_paste(trip),
        "remarks": [message_view(remark) for remark in remarks],
        "facts": [(label, [*map(printable, texts)]) for label, texts in facts.items() if texts],
        "map": page_map(trip, width),
        "weather": weather_view(trip),
        "downloads": kinds_of_file(trip),
    }


def _totals(trip: Trip[str]) -> Iterator[tuple[str, str]]:
    """Each is a figure, and a few words under it."""
    if trip.fare is not None:
        is_estimate = bool(trip.to_price)
        label = "with estimates" if is_estimate else "in fares"
        yield money(trip.fare, trip.currency, is_estimate), label
    if trip.km is not None:
        yield kilometres(trip.km), f"{counted(trip.flights, 'flight')}, {laps_text(trip)}"
    if trip.days is not None and dates_of(trip):
        first, *_, last = dates_of(trip)
        yield counted(trip.days, "day"), f"{day_text(first)} to {day_text(last, with_year=True)}"
    elif trip.days is not None:
        yield counted(trip.days, "day"), "with the time in the air"


def _remarks(trip: Trip[str]) -> Iterator[str]:
    background = trip._background
    if trip.lower_bound is not None:
        yield about_the_bound(trip)
    if supposed := about_the_flights(background):
        yield supposed
    if trip.ticket and background.kind == "straight lines":
        yield "Connections use more segments, so check the route once you know its flights."
    elif trip.ticket and background.has_likely_connections:
        yield ABOUT_LIKELY_AIRLINES
    yield from map(printable, about_the_seasons(trip))
    yield from options_to_try(trip)
    yield from about_overland(trip, kilometres)
    if background.estimates:
        yield from about_estimates(trip, background.estimates)
    if trip.to_price:
        yield "Look up each fare and type it in. Type “none” if there is no such flight."
    if any(leg.arrival_estimated for leg in trip.legs):
        yield f"{ABOUT_ESTIMATED_ARRIVALS} All times are local."


def _leg_view(
    number: int, leg: Leg[str], trip: Trip[str], takes_fares: bool, weather: object
) -> dict[str, Any]:
    has_fare = leg.fare is not None and not leg.surface
    priced = fares_of(leg) if takes_fares and not leg.surface else ()
    return {
        "origin": _end(leg.origin, leg.origin_place),
        "destination": _end(leg.destination, leg.destination_place),
        "when": _when(leg),
        "how": " · ".join(map(printable, _how(leg, trip))),
        "stay": " · ".join(printable(str(part)) for part in (_stay(leg), weather) if part),
        "fare": money(leg.fare or 0, trip.currency, leg.fare_estimated) if has_fare else "",
        "lookUp": search_link(leg) if len(priced) == 1 else None,
        "boxes": [(one.origin, one.destination, search_link(one)) for one in priced],
        "findings": [*_findings(number, trip)],
        "links": [*links_of(leg).items()],
        "source": _source(leg, trip),
        "cells": [[header, cell] for header, cell in (leg.row or {}).items() if cell.strip()],
    }


def _end(code: str, place: Place | None) -> dict[str, str]:
    return {"code": code, "city": printable(city_name(place) or code)}


def _stay(leg: Leg[str]) -> str:
    place, nights = city_name(leg.destination_place) or leg.destination, leg.nights
    if leg._sojourn:
        place, nights, _ = leg._sojourn
    return f"{counted(nights, 'night')} in {place}" if nights else ""


def _when(leg: Leg[str]) -> str:
    if day := day_overland(leg):
        return day_text(day)
    if not (leg.depart and leg.arrive):
        return ""
    star = "*" if leg.arrival_estimated else ""
    return f"{moment_text(leg.depart)} → {moment_text(leg.arrive)}{star}"


def _how(leg: Leg[str], trip: Trip[str]) -> Iterator[str]:
    if leg.surface:
        yield "overland"
    if leg.km is not None:
        yield f"{kilometres(leg.km)} {leg.direction or ''}".strip()
    if leg.airline:
        yield leg.airline
    if leg.via:
        yield f"{word_for_via(trip._background)} {', '.join(leg.via)}"
    if leg.quoted and not leg.quoted.endswith(f" {trip.currency}"):
        yield f"quoted as {leg.quoted}"


def _findings(number: int, trip: Trip[str]) -> Iterator[dict[str, str]]:
    if trip.ticket is None:
        return
    for kind, findings in (("broken", trip.ticket.broken), ("doubt", trip.ticket.doubts)):
        for clause, text, legs in findings:
            if number in legs:
                lead = "Breaks rule" if kind == "broken" else "In doubt under rule"
                yield {"kind": kind, "text": f"{lead} {clause}: {text}."}


def _source(leg: Leg[str], trip: Trip[str]) -> str:
    """Where its row stands, if that is in a file."""
    if not (leg.file and leg.line):
        return ""
    sources = trip._background.sources
    row_name = next((one.row_name for one in sources if one.path == leg.file), "line")
    return printable(f"{leg.file}, {row_name} {leg.line}")

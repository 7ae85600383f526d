"""One leg of the itinerary."""

import re
from collections.abc import Iterator
from typing import Any

from circumnav._errors import counted, printable
from circumnav._globe.place import Place
from circumnav._model.trip import Leg, Trip
from circumnav._web.views.wording import kilometres, moment_text, money
from circumnav._writers.pricing import search_link
from circumnav._writers.summary import city_name

_WEB_ADDRESS = re.compile(r"(?i)https?://\S+")


def leg_view(number: int, leg: Leg[str], trip: Trip[str], takes_fares: bool) -> dict[str, Any]:
    has_fare = leg.fare is not None and not leg.surface
    has_box = takes_fares and not leg.surface
    return {
        "origin": _end(leg.origin, leg.origin_place),
        "destination": _end(leg.destination, leg.destination_place),
        "when": _when(leg),
        "how": " · ".join(map(printable, _how(leg, trip.currency))),
        "stay": counted(leg.nights, "night") if leg.nights else "",
        "fare": money(leg.fare or 0, trip.currency, leg.fare_estimated) if has_fare else "",
        "lookUp": search_link(leg) if has_box else None,
        "findings": [*_findings(number, trip)],
        "links": [*links_of(leg).items()],
        "source": _source(leg, trip),
        "cells": [[header, cell] for header, cell in (leg.row or {}).items() if cell.strip()],
    }


def links_of(leg: Leg[str]) -> dict[str, str]:
    """By header, the cells of a leg's row that are web addresses. No other kind is a link."""
    cells = {header: cell.strip() for header, cell in (leg.row or {}).items()}
    return {header: cell for header, cell in cells.items() if _WEB_ADDRESS.fullmatch(cell)}


def _end(code: str, place: Place | None) -> dict[str, str]:
    return {"code": code, "city": printable(city_name(place) or code)}


def _when(leg: Leg[str]) -> str:
    if not (leg.depart and leg.arrive):
        return ""
    star = "*" if leg.arrival_estimated else ""
    return f"{moment_text(leg.depart)} → {moment_text(leg.arrive)}{star}"


def _how(leg: Leg[str], currency: str | None) -> Iterator[str]:
    if leg.surface:
        yield "overland"
    if leg.km is not None:
        yield f"{kilometres(leg.km)} {leg.direction or ''}".strip()
    if leg.airline:
        yield leg.airline
    if leg.via:
        yield f"via {', '.join(leg.via)}"
    if leg.quoted and not leg.quoted.endswith(f" {currency}"):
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

"""How a trip or a comparison shows itself to a program: as the command would print it."""

import json
from typing import Any

from circumnav._model.comparison import Comparison
from circumnav._model.trip import Trip
from circumnav._writers.itinerary import itinerary_text
from circumnav._writers.json_text import comparison_json, trip_json
from circumnav._writers.route import route_text


def as_text(trip: Trip[Any]) -> str:
    if trip._background.kind == "contest":
        return route_text(trip)
    return itinerary_text(
        trip,
        how_to_bring_fares="use estimated_flights, or bring a table of fares with read_flights",
    )


def as_dict(trip: Trip[Any]) -> dict[str, Any]:
    return dict(json.loads(trip_json(trip)))


def comparison_as_dict(comparison: Comparison[Any]) -> dict[str, Any]:
    return dict(json.loads(comparison_json(comparison)))

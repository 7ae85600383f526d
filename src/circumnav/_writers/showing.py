"""How a trip or a comparison shows itself to a program: as the command would print it."""

import json
from collections.abc import Sequence
from typing import Any

from circumnav._model.results import Comparison
from circumnav._model.trip import Trip
from circumnav._writers.itinerary import itinerary_text
from circumnav._writers.json_text import comparison_json, no_trip_json, trip_json
from circumnav._writers.summary import totals

_HEADER = ("Leg", "From", "To", "Flight", "Heading", "Degrees", "Cost")


def as_text(trip: Trip[Any], shown: Sequence[str] = ()) -> str:
    if trip._background.kind == "contest":
        return _contest_text(trip)
    how_to_bring_fares = "give plan `fares` or `flights`, or read a table with read_flights"
    return itinerary_text(trip, how_to_bring_fares, shown=shown)


def as_dict(trip: Trip[Any] | None, reason: str | None = None) -> dict[str, Any]:
    return dict(json.loads(trip_json(trip) if trip else no_trip_json(reason)))


def comparison_as_dict(comparison: Comparison[Any]) -> dict[str, Any]:
    return dict(json.loads(comparison_json(comparison, comparison.reason)))


def _contest_text(trip: Trip[int]) -> str:
    rows = [
        (
            number,
            leg.origin,
            leg.destination,
            leg.flight,
            leg.direction,
            f"{leg.degrees:.2f}",
            leg.cost,
        )
        for number, leg in enumerate(trip.legs, 1)
    ]
    widths = [max(len(str(cell)) for cell in column) for column in zip(_HEADER, *rows, strict=True)]
    template = "  ".join(f"{{:>{width}}}" for width in widths)
    lines = [template.format(*row) for row in (_HEADER, *rows)]
    return "\n".join([*lines, "", f"Total: {', '.join(totals(trip))}"])

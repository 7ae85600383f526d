"""A comparison's rows as a CSV, for a spreadsheet."""

from collections.abc import Callable
from typing import Any

from circumnav._errors import printable
from circumnav._model.comparison import Comparison
from circumnav._model.trip import Trip
from circumnav._writers.comparing.cells import best_trip, cells_of, difference, stops_of
from circumnav._writers.sheet import csv_bytes
from circumnav._writers.summary import dates_of, route_of, way_of


def comparison_bytes(comparison: Comparison[Any]) -> bytes:
    """The file, with only the columns that hold something. Some row must have a trip."""
    best = best_trip(comparison)
    cells: dict[str, Callable[[Trip[Any]], object]] = {
        "cost": lambda trip: trip.cost,
        "difference": lambda trip: f"{difference(trip, best):f}",
        "measure": lambda trip: trip.measure,
        "fare": lambda trip: trip.fare,
        "currency": lambda trip: trip.currency,
        "fare estimated": lambda trip: "yes" if trip.to_price else None,
        "km": lambda trip: None if trip.km is None else f"{trip.km:.1f}",
        "flights": lambda trip: trip.flights,
        "days": lambda trip: trip.days,
        "depart": lambda trip: _date(trip, 0),
        "return": lambda trip: _date(trip, -1),
        "direction": way_of,
        "route": route_of,
    }
    columns = {"label": [printable(label) for label, _ in comparison]}
    columns |= {title: cells_of(comparison, cell) for title, cell in cells.items()}
    if comparison.by == "count":
        columns["stops"], columns["left out"] = stops_of(comparison)
    return csv_bytes({title: column for title, column in columns.items() if any(column)})


def _date(trip: Trip[Any], position: int) -> str | None:
    dates = dates_of(trip)
    return f"{dates[position]:%Y-%m-%d}" if dates else None

"""A comparison for other programs: as a sheet, or as a table in a notebook."""

from collections.abc import Callable, Iterable
from html import escape
from typing import Any

from circumnav._errors import printable
from circumnav._model.results import Comparison
from circumnav._model.trip import Trip, nights_out
from circumnav._writers.comparing.cells import (
    TEXT_TITLES,
    best_trip,
    cells_of,
    columns_of,
    difference,
    stops_of,
)
from circumnav._writers.comparing.text import comparison_text
from circumnav._writers.saving import csv_bytes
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
        "nights out of season": nights_out,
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


def comparison_html(comparison: Comparison[Any]) -> str:
    if comparison.best is None:
        return f"<p>{comparison_text(comparison)}</p>"
    columns = columns_of(comparison)
    sides = ["left" if title in TEXT_TITLES else "right" for title in columns]

    def row(tag: str, cells: Iterable[str]) -> str:
        parts = (
            f'<{tag} style="text-align: {side}">{escape(cell)}</{tag}>'
            for cell, side in zip(cells, sides, strict=True)
        )
        return f"<tr>{''.join(parts)}</tr>"

    body = "\n".join(row("td", cells) for cells in zip(*columns.values(), strict=True))
    # These classes keep a notebook from reading the text between two $ signs as mathematics.
    table = '<table class="tex2jax_ignore mathjax_ignore">'
    return f"{table}\n<thead>{row('th', columns)}</thead>\n<tbody>\n{body}\n</tbody>\n</table>"

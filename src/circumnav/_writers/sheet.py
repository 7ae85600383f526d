"""A trip's legs as a CSV, for a spreadsheet."""

import csv
import io
from collections.abc import Callable, Sequence
from typing import Any

from circumnav._errors import printable
from circumnav._model.trip import Leg, Trip
from circumnav._tables.cells import without_formula
from circumnav._writers.pricing import search_link
from circumnav._writers.shown import shown_cell, shown_title
from circumnav._writers.summary import city_name, moment_text


def sheet_bytes(trip: Trip[Any], shown: Sequence[str]) -> bytes:
    """The file, with only the columns that hold something."""
    cells: dict[str, Callable[[Leg[Any]], object]] = {
        "from": lambda leg: str(leg.origin),
        "to": lambda leg: str(leg.destination),
        "from city": lambda leg: city_name(leg.origin_place),
        "to city": lambda leg: city_name(leg.destination_place),
        "via": lambda leg: " ".join(leg.via),
        "surface": lambda leg: "yes" * leg.surface,
        "airline": lambda leg: leg.airline,
        "depart": lambda leg: moment_text(leg.depart),
        "arrive": lambda leg: moment_text(leg.arrive),
        "arrival estimated": lambda leg: "yes" * leg.arrival_estimated,
        "nights": lambda leg: leg.nights,
        "km": lambda leg: None if leg.km is None else f"{leg.km:.1f}",
        "fare": lambda leg: None if leg.surface else leg.fare,
        "currency": lambda leg: None if leg.surface else trip.currency,
        "fare estimated": lambda leg: "yes" * leg.fare_estimated,
        "quoted": lambda leg: leg.quoted,
        "cost": lambda leg: leg.cost if trip.measure is None else None,
        "search": lambda leg: search_link(leg) if leg.fare_estimated else None,
    }
    columns = {"leg": [str(number) for number in range(1, len(trip.legs) + 1)]}
    for title, cell in cells.items():
        column = ["" if value is None else printable(str(value)) for value in map(cell, trip.legs)]
        if any(column):
            columns[title] = column
    for header in shown:
        columns[shown_title(header, columns)] = [shown_cell(leg, header) for leg in trip.legs]

    text = io.StringIO()
    for row in (columns.keys(), *zip(*columns.values(), strict=True)):
        csv.writer(text).writerow(map(without_formula, row))
    # Without a byte-order mark, Excel reads São Paulo in the system's code page.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")

"""A trip's legs as columns of text, for the itinerary and the sheet."""

from collections.abc import Callable, Mapping
from typing import Any

from circumnav._errors import printable
from circumnav._model.trip import Leg, Trip

Cell = Callable[[Leg[Any]], object]  # What a column holds for a leg. None is nothing.


def leg_columns(trip: Trip[Any], cells: Mapping[str, Cell], numbering: str) -> dict[str, list[str]]:
    """The columns that hold something, by title. The one titled `numbering` counts the legs."""
    columns = {
        title: ["" if value is None else printable(str(value)) for value in map(cell, trip.legs)]
        for title, cell in cells.items()
    }
    columns[numbering] = [str(number) for number in range(1, len(trip.legs) + 1)]
    return {title: column for title, column in columns.items() if any(column)}

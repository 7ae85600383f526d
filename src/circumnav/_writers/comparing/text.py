"""A comparison as a table, or as a bar chart by day or month, that fits a terminal."""

from collections.abc import Iterator
from datetime import date
from math import ceil
from typing import Any

from circumnav._errors import printable
from circumnav._model.results import Comparison
from circumnav._model.trip import follows_seasons
from circumnav._writers.columns import GAP, padded, table_lines, wrapped, wrapped_route
from circumnav._writers.comparing.cells import (
    TEXT_TITLES,
    Columns,
    best_trip,
    columns_of,
    extras_of,
    word_for_best,
)
from circumnav._writers.itinerary import inputs_text
from circumnav._writers.seasons import ABOUT_NORMAL_YEARS, price_text
from circumnav._writers.summary import about_the_flights, headline, is_proved_best

WIDEST = 80
_ENDINGS = {
    "day": ", by day of leaving",
    "month": ", by month of leaving",
    "order": ", by order of the stops",
    "stop": ", with each stop left out",
    "count": ", by number of stops",
}
# The columns that may be long. Each has the title that it gives to those that follow it.
_DETAILS = {
    "Order": "Order and route",
    "In": "Stops and route",
    "Out": "Stops and route",
    "Route": "Route",
}
_NARROWEST_DETAILS, _SHORTEST_LABEL = 24, 16
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")  # In no locale's language.
_BARS, _NARROWEST_BAR, _WIDEST_BAR = "", 10, 40  # The bars' column has no title.


def comparison_text(comparison: Comparison[Any], width: int = WIDEST, block: str = "█") -> str:
    """The rows, and how the input was read. Bars are made of `block`."""
    if comparison.best is None:
        return "No row has a trip."
    columns = columns_of(comparison)
    if comparison.by in ("day", "month"):
        table = _chart(comparison, columns, width, block)
    else:
        table = _table(columns, width)
    heading = printable(headline(best_trip(comparison), _ENDINGS[comparison.by]))
    trips = [trip for _, trip in comparison if trip]
    about_weather = [ABOUT_NORMAL_YEARS] if "Nights out" in columns else []
    below = inputs_text(trips, width, notes=[*remarks_on(comparison), *about_weather])
    paragraphs = (wrapped(heading, width), table, below)
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)


def _table(columns: Columns, width: int) -> list[str]:
    """Where it is too wide, the details share the last column, each on a line of its own."""
    if _width_of(columns) <= width:
        return _lines(columns)
    details = [title for title in _DETAILS if title in columns]
    figures = {title: cells for title, cells in columns.items() if title not in details}
    if "Stops" in figures:
        figures["Stops"] = _shortened(figures["Stops"], _width_of(figures) - width)
    header, rule, *rows = _lines(figures)
    indent = len(rule) + len(GAP)
    is_beside = width - indent >= _NARROWEST_DETAILS
    margin = " " * (indent if is_beside else 4)

    lines = []
    for number, row in enumerate(rows):
        texts = [
            line
            for title in details
            for line in _detail(title, columns[title][number], width - len(margin))
        ]
        if is_beside and texts:
            row = padded(row, indent) + texts.pop(0)
        lines += [row, *(margin + text for text in texts)]
    if is_beside:
        header = padded(header, indent) + _DETAILS[details[0]]
    return [header, "-" * min(width, max(map(len, (header, *lines)))), *lines]


def _detail(title: str, cell: str, width: int) -> list[str]:
    if not cell:
        return []
    if title == "Route":
        return wrapped_route(cell, width, "", "")
    caption = {"In": "in:  ", "Out": "out: "}.get(title, "")
    return wrapped(cell, width, caption, " " * len(caption))


def _shortened(labels: list[str], excess: int) -> list[str]:
    longest = max(max(map(len, labels)) - excess, _SHORTEST_LABEL)
    return [label if len(label) <= longest else label[: longest - 3] + "..." for label in labels]


def _chart(comparison: Comparison[Any], columns: Columns, width: int, block: str) -> list[str]:
    """A line for each row. Routes that would crowd out the bars get numbers, and follow."""
    if comparison.by == "day":
        days = map(date.fromisoformat, columns["Leave"])
        columns = columns | {"Leave": [f"{_WEEKDAYS[day.weekday()]} {day}" for day in days]}
    legend = []
    if _room_for_bars(columns, width) < _NARROWEST_BAR:
        routes = dict.fromkeys(filter(None, columns["Route"]))
        numbers = {route: f"({number})" for number, route in enumerate(routes, 1)}
        columns["Route"] = [numbers.get(route, "") for route in columns["Route"]]
        indent = len(f"({len(routes)}) ")
        for route, number in numbers.items():
            legend += wrapped_route(route, width, number.ljust(indent), " " * indent)
    bars = _bars(comparison, columns, _room_for_bars(columns, width), block)
    routes_column = columns.pop("Route")
    lines = _lines(columns | {_BARS: bars, "Route": routes_column})
    return [*lines, "", *legend] if legend else lines


def _bars(comparison: Comparison[Any], columns: Columns, room: int, block: str) -> list[str]:
    """Each shows what its row costs beyond the best, whose own place has a mark."""
    extras, longest = extras_of(comparison), max(0, min(room, _WIDEST_BAR))
    mark = "< " + word_for_best(comparison)
    most = max(extras) or 1
    return [
        mark[:longest] if extra_cell == "best" else block * ceil(longest * extra / most)
        for extra, extra_cell in zip(extras, columns["Extra"], strict=True)
    ]


def _room_for_bars(columns: Columns, width: int) -> int:
    return width - _width_of(columns | {_BARS: ["" for _ in columns["Route"]]})


def remarks_on(comparison: Comparison[Any]) -> Iterator[str]:
    best = best_trip(comparison)
    background = best._background
    if supposed := about_the_flights(background):
        yield supposed
    if background.overland is not None and best.measure == "distance":
        yield "In these totals, a kilometre overland counts half."
    if background.estimates and not background.is_all_supposed:
        yield _about_estimates(comparison)
    if follows_seasons(best):
        yield f"In the differences, each night out of season counts as {price_text(best)}."
    if not all(is_proved_best(trip) for _, trip in comparison if trip):
        yield "Some rows are only proved to be near their best, so the differences are not exact."
    if comparison.by in ("stop", "count") and not background.is_all_supposed:
        yield "A trip may still change planes at a stop that it leaves out."


def _about_estimates(comparison: Comparison[Any]) -> str:
    if any(trip and trip.to_price for _, trip in comparison):
        return "~ marks a total with estimates in it. The rows may change as their legs are priced."
    return "Every leg of these trips is priced. An unpriced leg could still be cheaper."


def _lines(columns: Columns) -> list[str]:
    numeric = [title for title in columns if title not in (*TEXT_TITLES, _BARS)]
    return list(table_lines(columns, numeric))


def _width_of(columns: Columns) -> int:
    _, rule, *_ = _lines(columns)
    return len(rule)

"""A traveller's trip as a table, with its totals."""

import io
import shutil
import sys

from rich import box
from rich.console import Console, JustifyMethod
from rich.table import Table
from rich.text import Text

from circumnav._errors import printable
from circumnav._model.geo import Place
from circumnav._model.trip import Leg, Trip
from circumnav._writers.summary import degrees_toward, totals

_NUMERIC = ("Leg", "km", "Fare")
_UNBOUNDED_WIDTH = 10_000


def itinerary_text(trip: Trip[str], link: bool) -> str:
    route = printable("-".join(trip.route))
    east, west = degrees_toward(trip, "east"), degrees_toward(trip, "west")
    lines = [
        _table(trip),
        "",
        f"Total:   {', '.join(totals(trip))}",
        f"Degrees: {east:.1f} east, {west:.1f} west",
        f"Route:   {route}",
    ]
    if link:
        lines.append(f"Map:     https://www.gcmap.com/mapui?P={route}")
    return "\n".join(lines)


def _table(trip: Trip[str]) -> str:
    rows = [_cells(number, leg) for number, leg in enumerate(trip.legs, 1)]
    titles = [title for title in rows[0] if any(row[title] for row in rows)]
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for title in titles:
        justify: JustifyMethod = "right" if title in _NUMERIC else "left"
        table.add_column(
            title, justify=justify, no_wrap=title not in ("Cities", "Airline"), overflow="fold"
        )
    for row in rows:
        # Text, not str: rich would read [brackets] in a name as markup.
        table.add_row(*(Text(printable(row[title])) for title in titles))

    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else _UNBOUNDED_WIDTH
    output = io.StringIO()
    Console(file=output, width=width, color_system=None).print(table)
    return "\n".join(line.rstrip() for line in output.getvalue().splitlines()).replace("─", "-")


def _cells(number: int, leg: Leg[str]) -> dict[str, str]:
    start, end = _city(leg.origin_place), _city(leg.destination_place)
    return {
        "Leg": str(number),
        "From": leg.origin,
        "To": leg.destination,
        "Cities": f"{start or leg.origin} - {end or leg.destination}" if start or end else "",
        "Airline": leg.airline or "",
        "Heading": leg.direction or "-",
        "km": f"{leg.km:.1f}",
        "Fare": "" if leg.fare is None else str(leg.fare),
    }


def _city(place: Place | None) -> str:
    return (place.city or place.name) if place else ""

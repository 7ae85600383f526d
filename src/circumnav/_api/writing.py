"""Save a trip in a file."""

from collections.abc import Iterable
from typing import Any

from circumnav._errors import mismatch, quoted
from circumnav._files import path_name
from circumnav._messages import option
from circumnav._model.checks import collection
from circumnav._model.trip import Trip
from circumnav._request.arguments import Path
from circumnav._tables.cells import MAX_COLUMNS


def write_map(trip: Trip[Any], path: Path) -> None:
    """Draw a trip in an .svg or a .geojson file. A failed write leaves an existing file whole.

    Raises:
        InputError: The extension is unknown, the path cannot be written, or the trip lacks the
            positions: SVG needs longitudes, and GeoJSON latitudes too.
    """
    from circumnav._maps.saving import save_map

    save_map(_checked(trip), path_name(path))


def write_itinerary(trip: Trip[Any], path: Path, *, show: Iterable[str] = ()) -> None:
    """Write a trip's legs as a .csv sheet, or its flights as events in an .ics calendar.

    Args:
        show: Headers of the table of flights, whose cells are added to each leg.

    Raises:
        InputError: The extension or a header is unknown, the path cannot be written, or a
            calendar is asked of a trip with no dates.
    """
    from circumnav._writers.leg_columns import shown_headers
    from circumnav._writers.saving import save_itinerary

    headers = shown_headers(
        _checked(trip)._background, collection(show, option("show"), MAX_COLUMNS)
    )
    save_itinerary(trip, path_name(path), headers)


def _checked(trip: Trip[Any]) -> Trip[Any]:
    if not isinstance(trip, Trip):
        raise mismatch("trip", quoted(trip), "a Trip")
    return trip

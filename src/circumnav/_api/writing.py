"""Save a trip in a file."""

from typing import Any

from circumnav._api.arguments import Path
from circumnav._errors import mismatch, quoted
from circumnav._files import path_name
from circumnav._model.trip import Trip


def write_map(trip: Trip[Any], path: Path) -> None:
    """Draw a trip in an .svg or a .geojson file. A failed write leaves an existing file whole.

    Raises:
        InputError: The extension is unknown, the path cannot be written, or the trip lacks the
            positions: SVG needs longitudes, and GeoJSON latitudes too.
    """
    from circumnav._maps.saving import save_map

    if not isinstance(trip, Trip):
        raise mismatch("trip", quoted(trip), "a Trip")
    save_map(trip, path_name(path))

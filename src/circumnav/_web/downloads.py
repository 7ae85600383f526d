"""A trip as a file for the browser to save."""

import re
from base64 import b64encode
from collections.abc import Iterator
from typing import Any

from circumnav._errors import listed, mismatch, quoted
from circumnav._maps.geojson import geojson
from circumnav._maps.saving import svg_map
from circumnav._model.trip import Leg, Trip
from circumnav._writers.saving import sheet_bytes
from circumnav._writers.summary import dates_of

_WEB_ADDRESS = re.compile(r"(?i)https?://\S+")
_MEDIA_TYPES = {
    "svg": "image/svg+xml",
    "csv": "text/csv",
    "ics": "text/calendar",
    "geojson": "application/geo+json",
}


def kinds_of_file(trip: Trip[str]) -> list[str]:
    return [kind for kind in _MEDIA_TYPES if kind != "ics" or dates_of(trip)]


def download(trip: Trip[str], kind: str) -> dict[str, Any]:
    if kind not in kinds_of_file(trip):
        raise mismatch("the download", quoted(kind), listed(kinds_of_file(trip), last="or"))
    data = b64encode(_bytes(trip, kind)).decode()
    return {"name": f"trip.{kind}", "type": _MEDIA_TYPES[kind], "data": data}


def links_of(leg: Leg[str]) -> dict[str, str]:
    """By header, the cells of a leg's row that are web addresses. No other kind is a link."""
    cells = {header: cell.strip() for header, cell in (leg.row or {}).items()}
    return {header: cell for header, cell in cells.items() if _WEB_ADDRESS.fullmatch(cell)}


def _bytes(trip: Trip[str], kind: str) -> bytes:
    if kind == "svg":
        return svg_map(trip).encode()
    if kind == "geojson":
        return geojson(trip).encode()
    headers = [*dict.fromkeys(_headers_of_links(trip))]
    if kind == "csv":
        return sheet_bytes(trip, headers)
    from circumnav._writers.calendar import calendar_bytes

    return calendar_bytes(trip, headers)


def _headers_of_links(trip: Trip[str]) -> Iterator[str]:
    """The links in a traveller's own table go along, since they lead to the booking."""
    return (header for leg in trip.legs for header in links_of(leg))

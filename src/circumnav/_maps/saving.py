"""Pick the kind of map from the trip and the file's extension."""

from typing import Any

from circumnav._errors import InputError
from circumnav._files import check_extension, check_writable, extension_of, write_whole
from circumnav._maps.geojson import geojson
from circumnav._maps.polar_map import polar_map
from circumnav._maps.world_map import world_map
from circumnav._model.trip import Trip


def check_map_path(path: str, *, has_latitudes: bool) -> None:
    check_extension(path, (".svg", ".geojson"), f"map {path}", ".svg or .geojson")
    if extension_of(path) == ".geojson" and not has_latitudes:
        raise InputError(
            f"cannot write {path}: GeoJSON needs latitudes, and these cities have none; use .svg"
        )
    check_writable(path)


def save_map(trip: Trip[Any], path: str) -> None:
    if trip.legs[0].origin_place is None:
        raise InputError(f"cannot write {path}: a map needs longitudes, and these cities have none")
    check_map_path(path, has_latitudes=_has_latitudes(trip))
    write_whole(path, svg_map(trip) if extension_of(path) == ".svg" else geojson(trip))


def svg_map(trip: Trip[Any]) -> str:
    return world_map(trip) if _has_latitudes(trip) else polar_map(trip)


def _has_latitudes(trip: Trip[Any]) -> bool:
    return trip.km is not None

"""Save a trip as GeoJSON, or as the kind of SVG map that its places allow."""

from math import remainder
from typing import Any

from circumnav._errors import InputError
from circumnav._files import check_extension, check_writable, extension_of, write_whole
from circumnav._maps.great_circle import cut, sample
from circumnav._maps.polar_map import polar_map
from circumnav._maps.stops import Stop, stops_of
from circumnav._maps.world_map import world_map
from circumnav._model.trip import Leg, Trip
from circumnav._writers.json_text import dumps, travel_leg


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


def geojson(trip: Trip[Any]) -> str:
    features = [
        *map(_stop, stops_of(trip)),
        *(_leg(number, leg) for number, leg in enumerate(trip.legs, 1)),
    ]
    return dumps({"type": "FeatureCollection", "features": features}) + "\n"


def _stop(stop: Stop) -> dict[str, Any]:
    place = stop.place
    properties = {
        "kind": "stop",
        "code": stop.city,
        "city": place.city or None,
        "name": place.name or None,
        "role": stop.role,
        "visits": stop.visits,
        "dates": [call._asdict() for call in stop.dates],
    }
    return _feature(
        "Point", _position(remainder(place.longitude, 360), place.latitude or 0), properties
    )


def _leg(number: int, leg: Leg[Any]) -> dict[str, Any]:
    pieces = [[_position(*point) for point in piece] for piece in cut(sample(leg))]
    properties = {"kind": "leg", "leg": number, **travel_leg(leg)}
    if len(pieces) == 1:
        return _feature("LineString", pieces[0], properties)
    return _feature("MultiLineString", pieces, properties)


def _position(longitude: float, latitude: float) -> list[float]:
    return [round(longitude, 6), round(latitude, 6)]


def _feature(kind: str, coordinates: object, properties: dict[str, Any]) -> dict[str, Any]:
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}

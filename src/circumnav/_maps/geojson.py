"""A trip as an RFC 7946 FeatureCollection: its stops, then its legs."""

from math import remainder
from typing import Any

from circumnav._maps.great_circle import cut, sample
from circumnav._maps.stops import Stop, stops_of
from circumnav._model.trip import Leg, Trip
from circumnav._places.nonstops import DATE
from circumnav._writers.json_text import dumps, travel_leg


def geojson(trip: Trip[Any]) -> str:
    likely = {"likely_routes": DATE} if trip._background.has_likely_connections else {}
    features = [
        *map(_stop, stops_of(trip)),
        *(_leg(number, leg, likely) for number, leg in enumerate(trip.legs, 1)),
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


def _leg(number: int, leg: Leg[Any], more: dict[str, str]) -> dict[str, Any]:
    pieces = [[_position(*point) for point in piece] for piece in cut(sample(leg))]
    properties = {"kind": "leg", "leg": number, **travel_leg(leg), **more}
    if len(pieces) == 1:
        return _feature("LineString", pieces[0], properties)
    return _feature("MultiLineString", pieces, properties)


def _position(longitude: float, latitude: float) -> list[float]:
    return [round(longitude, 6), round(latitude, 6)]


def _feature(kind: str, coordinates: object, properties: dict[str, Any]) -> dict[str, Any]:
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}

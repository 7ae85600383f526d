"""Headings, windings and distances on a sphere. Compiled, since a table has many routes."""

from math import atan2, cos, hypot, pi, sin

from circumnav._globe.place import Place

KM_DECIMALS = 6
KM_PER_MILE = 1.609344
_MILLIMETRES_PER_KM = 1_000_000
_EARTH_RADIUS_KM = 6371.0088
_RADIANS_PER_DEGREE = pi / 180

# Longitudes are compared as whole nanodegrees, so that "exactly 180°" is exact.
_DEGREE = 10**9
_TURN = 360 * _DEGREE


def shorter_heading(start: Place, end: Place) -> int | None:
    """The heading of the shorter way round, or None if both ways are equal."""
    eastward = (_meridian(end) - _meridian(start)) % _TURN
    if 2 * eastward == _TURN:
        return None
    return 0 if eastward == 0 else 1 if 2 * eastward < _TURN else -1


def winding_of(start: Place, end: Place, heading: int) -> int:
    """+1 if a flight crosses Greenwich going east, -1 if going west, and else 0.

    Longitudes here run from 0 to 360, so at a crossing the longitude moves against the heading.
    """
    return heading if (_meridian(end) - _meridian(start)) * heading < 0 else 0


def degrees_flown(start: Place, end: Place, heading: int) -> float:
    """Degrees of longitude covered, from 0 to just under 360."""
    return (_meridian(end) - _meridian(start)) * heading % _TURN / _DEGREE


def km_flown(start: Place, end: Place, heading: int) -> float | None:
    """Length along the great circle, by its far side if the heading says so."""
    if start.latitude is None or end.latitude is None:
        return None
    # A fixed order of the ends gives both ways the same length, to the last bit.
    first, second = _RADIANS_PER_DEGREE * start.latitude, _RADIANS_PER_DEGREE * end.latitude
    south, north = min(first, second), max(first, second)
    degrees = degrees_flown(start, end, heading)
    sin_south, cos_south, sin_north, cos_north = sin(south), cos(south), sin(north), cos(north)
    sin_across, cos_across = sin(_RADIANS_PER_DEGREE * degrees), cos(_RADIANS_PER_DEGREE * degrees)
    angle = atan2(
        hypot(cos_north * sin_across, cos_south * sin_north - sin_south * cos_north * cos_across),
        sin_south * sin_north + cos_south * cos_north * cos_across,
    )
    return _EARTH_RADIUS_KM * (360 * _RADIANS_PER_DEGREE - angle if degrees > 180 else angle)


def millimetres_flown(start: Place, end: Place, heading: int) -> int:
    """In metres, rounding could make a stop on the way look shorter than the direct flight."""
    return round((km_flown(start, end, heading) or 0) * _MILLIMETRES_PER_KM)


def km_apart(start: Place, end: Place) -> float:
    """A place with no latitude counts as on the equator."""
    if start.latitude is None or end.latitude is None:
        start = Place(start.longitude, start.latitude or 0.0)
        end = Place(end.longitude, end.latitude or 0.0)
    return km_flown(start, end, shorter_heading(start, end) or 1) or 0.0


def _meridian(place: Place) -> int:
    longitude = place.longitude
    nanodegrees = int((longitude + 360) * _DEGREE + 0.5)
    return nanodegrees % _TURN

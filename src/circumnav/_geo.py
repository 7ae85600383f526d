"""Places, headings, laps and distances on a sphere."""

from dataclasses import dataclass
from math import atan2, cos, hypot, pi, radians, sin
from typing import Literal

Direction = Literal["east", "west"]

# A heading is the sign of a direction. A flight along a meridian may have none: 0.
HEADINGS: dict[Direction, int] = {"east": 1, "west": -1}
DIRECTIONS: dict[int, Direction] = {1: "east", -1: "west"}

EARTH_RADIUS_KM = 6371.0088

# Longitudes are compared as whole nanodegrees, so that "exactly 180°" is exact.
_DEGREE = 10**9
_TURN = 360 * _DEGREE


@dataclass(frozen=True, slots=True)
class Place:
    """A position in degrees, east and north positive, with optional names to show."""

    longitude: float
    latitude: float | None = None
    city: str = ""
    name: str = ""


def shorter_heading(start: Place, end: Place) -> int | None:
    """The heading of the shorter way round, or None if both ways are equal."""
    eastward = (_meridian(end) - _meridian(start)) % _TURN
    if 2 * eastward == _TURN:
        return None
    return 0 if eastward == 0 else 1 if 2 * eastward < _TURN else -1


def lap_label(start: Place, end: Place, heading: int) -> int:
    """A flight crosses Greenwich when its longitude moves against its heading."""
    return heading if (_meridian(end) - _meridian(start)) * heading < 0 else 0


def degrees_flown(start: Place, end: Place, heading: int) -> float:
    """Degrees of longitude covered, from 0 to just under 360."""
    return (_meridian(end) - _meridian(start)) * heading % _TURN / _DEGREE


def km_flown(start: Place, end: Place, heading: int) -> float | None:
    """Length along the great circle, by its far side if the heading says so."""
    if start.latitude is None or end.latitude is None:
        return None
    # A fixed order of the ends gives both ways the same length, to the last bit.
    south, north = sorted((radians(start.latitude), radians(end.latitude)))
    degrees = degrees_flown(start, end, heading)
    across = radians(degrees)
    angle = atan2(
        hypot(
            cos(north) * sin(across),
            cos(south) * sin(north) - sin(south) * cos(north) * cos(across),
        ),
        sin(south) * sin(north) + cos(south) * cos(north) * cos(across),
    )
    return EARTH_RADIUS_KM * (2 * pi - angle if degrees > 180 else angle)


def _meridian(place: Place) -> int:
    return round(place.longitude * _DEGREE) % _TURN

"""A leg as a line of (longitude, latitude) points."""

from itertools import pairwise
from math import atan2, cos, degrees, dist, floor, hypot, radians, sin
from typing import Any

from circumnav._globe.place import HEADINGS
from circumnav._globe.segments import Segment
from circumnav._model.trip import Leg, segments_of

Point = tuple[float, float]

# Halving until both coordinates move little samples more finely near a pole.
_STEP_DEGREES = 1.5
_MAX_HALVINGS = 24
_BESIDE_POLE = 89.9


def degrees_eastward(leg: Leg[Any]) -> float:
    return (leg.degrees or 0) * (HEADINGS[leg.direction] if leg.direction else 0)


def sample(leg: Leg[Any]) -> list[Point]:
    """Longitudes change without jumps, so they may run past ±180."""
    assert leg.origin_place is not None
    line = [(leg.origin_place.longitude, leg.origin_place.latitude or 0.0)]
    for segment in segments_of(leg):
        line += _along(segment, line[-1])
    return line


def cut(line: list[Point], centre: float = 0) -> list[list[Point]]:
    """Split a line opposite `centre`. Longitudes come out relative to it, within ±180."""
    pieces: list[list[Point]] = []
    last_turn = None
    for a, b in pairwise((round(x - centre, 9), y) for x, y in line):
        edge = 360 * floor((max(a[0], b[0]) + 180) / 360) - 180
        points = [a, b]
        if min(a[0], b[0]) < edge < max(a[0], b[0]):
            points.insert(1, (edge, a[1] + (b[1] - a[1]) * (edge - a[0]) / (b[0] - a[0])))
        for start, end in pairwise(points):
            turn = floor(((start[0] + end[0]) / 2 + 180) / 360)
            if turn != last_turn:
                pieces.append([(start[0] - 360 * turn, start[1])])
                last_turn = turn
            pieces[-1].append((end[0] - 360 * turn, end[1]))
    return pieces


def _along(segment: Segment, start: Point) -> list[Point]:
    """The points after its start."""
    sweep = segment.eastward
    end = (start[0] + sweep, segment.end.latitude or 0.0)
    if abs(sweep) < 180:
        return _after(start, end, _MAX_HALVINGS)
    if abs(sweep) > 180:
        middle = _middle(start, end, side=-1)
    else:
        # This great circle meets a pole, or is any one between antipodes. Pass on the leg's side.
        tilt = round(start[1] + end[1], 9)
        middle = (start[0] + sweep / 2, _BESIDE_POLE * ((tilt > 0) - (tilt < 0)))
    return _after(start, middle, _MAX_HALVINGS) + _after(middle, end, _MAX_HALVINGS)


def _after(start: Point, end: Point, halvings: int) -> list[Point]:
    if not halvings or dist(start, end) <= _STEP_DEGREES:
        return [end]
    middle = _middle(start, end, side=1)
    return _after(start, middle, halvings - 1) + _after(middle, end, halvings - 1)


def _middle(start: Point, end: Point, side: int) -> Point:
    """Halfway along the great circle: on its near side for 1, on its far side for -1."""
    # Measured from the meridian halfway between the ends, the result needs no unwrapping.
    meridian, half = (start[0] + end[0]) / 2, (end[0] - start[0]) / 2
    first, second = radians(start[1]), radians(end[1])
    x = side * (cos(first) + cos(second)) * cos(radians(half))
    y = side * (cos(second) - cos(first)) * sin(radians(half))
    z = side * (sin(first) + sin(second))
    offset = max(-abs(half), min(abs(half), degrees(atan2(y, x))))
    return meridian + offset, degrees(atan2(z, hypot(x, y)))

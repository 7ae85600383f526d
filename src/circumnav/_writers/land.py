"""The outline of the land, cut and projected for a view."""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from itertools import pairwise
from math import ceil, dist

from circumnav._writers.great_circle import Point
from circumnav._writers.view import HEIGHT, WIDTH, View

_X, _Y = 0, 1


def land_rings(view: View) -> Iterator[list[Point]]:
    for ring in _rings():
        for turn in (-720, -360, 0, 360):
            part = _clipped([(x - view.centre + turn, y) for x, y in ring], _X, -180, 180)
            pixels = [view.pixel(point) for point in in_short_steps(part + part[:1])]
            pixels = _clipped(_clipped(pixels, _X, 0, WIDTH), _Y, 0, HEIGHT)
            if len(pixels) > 2:
                yield pixels


def in_short_steps(line: list[Point]) -> list[Point]:
    """Add points to long edges, which the projection must bend."""
    points = line[:1]
    for a, b in pairwise(line):
        steps = ceil(dist(a, b) / 2)
        points += (_between(a, b, step / steps) for step in range(1, steps + 1))
    return points


def _clipped(ring: list[Point], axis: int, low: float, high: float) -> list[Point]:
    """Sutherland-Hodgman, against two parallel sides."""
    for side, sign in ((low, 1), (high, -1)):
        kept = []
        for a, b in pairwise(ring[-1:] + ring):
            a_inside, b_inside = sign * (a[axis] - side) >= 0, sign * (b[axis] - side) >= 0
            if a_inside != b_inside:
                kept.append(_between(a, b, (side - a[axis]) / (b[axis] - a[axis])))
            if b_inside:
                kept.append(b)
        ring = kept
    return ring


def _between(a: Point, b: Point, share: float) -> Point:
    return a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share


@cache
def _rings() -> list[list[Point]]:
    lines = files("circumnav._writers").joinpath("land.txt").read_text("ascii").splitlines()
    return [
        [(int(x) / 100, int(y) / 100) for x, y in (pair.split(",") for pair in line.split())]
        for line in lines
        if not line.startswith("#")
    ]

"""The outline of the land, cut and projected for a view."""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from itertools import pairwise

from circumnav._maps.great_circle import Point
from circumnav._maps.view import HEIGHT, WIDTH, View, between

_X, _Y = 0, 1


def land_rings(view: View) -> Iterator[list[Point]]:
    for ring in _rings():
        for turn in (-720, -360, 0, 360):
            part = _clipped([(x - view.centre + turn, y) for x, y in ring], _X, -180, 180)
            pixels = view.bent(part + part[:1])
            pixels = _clipped(_clipped(pixels, _X, 0, WIDTH), _Y, 0, HEIGHT)
            if len(pixels) > 2:
                yield pixels


def _clipped(ring: list[Point], axis: int, low: float, high: float) -> list[Point]:
    """Sutherland-Hodgman, against two parallel sides."""
    for side, sign in ((low, 1), (high, -1)):
        kept = []
        for a, b in pairwise(ring[-1:] + ring):
            a_inside, b_inside = sign * (a[axis] - side) >= 0, sign * (b[axis] - side) >= 0
            if a_inside != b_inside:
                kept.append(between(a, b, (side - a[axis]) / (b[axis] - a[axis])))
            if b_inside:
                kept.append(b)
        ring = kept
    return ring


@cache
def _rings() -> list[list[Point]]:
    lines = files("circumnav._maps").joinpath("land.txt").read_text("ascii").splitlines()
    return [
        [(int(x) / 100, int(y) / 100) for x, y in (pair.split(",") for pair in line.split())]
        for line in lines
        if not line.startswith("#")
    ]

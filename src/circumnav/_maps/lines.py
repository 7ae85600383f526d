"""Straight lines in a plane, whether of degrees or of pixels."""

from itertools import pairwise
from math import ceil, dist

from circumnav._maps.great_circle import Point


def in_short_steps(line: list[Point], longest: float) -> list[Point]:
    points = line[:1]
    for a, b in pairwise(line):
        steps = ceil(dist(a, b) / longest)
        points += (between(a, b, step / steps) for step in range(1, steps + 1))
    return points


def between(a: Point, b: Point, share: float) -> Point:
    return a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share

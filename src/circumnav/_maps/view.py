"""Choose what a world map shows, and project it onto pixels."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from math import ceil, dist, floor, radians, remainder

from circumnav._maps.great_circle import Point, cut

WIDTH, HEIGHT = 1200, 636
_WORLD_SCALE = 214.0  # Pixels for a radian at which the globe just fits.
_MAX_ZOOM = 9  # Beyond this the outline of the land is too coarse.
_MARGIN_X, _MARGIN_Y = 190, 100  # Room for labels around a regional trip.

# Meridians that cut the least land: the Bering Strait and the mid-Atlantic.
_OCEAN_SEAMS = (-169, -27)
_CLEARANCE_DEGREES = 22


@dataclass(frozen=True)
class View:
    centre: float
    scale: float = _WORLD_SCALE
    middle: Point = (0.0, 0.0)  # The projected point at the middle of the frame.

    @cached_property
    def zoom(self) -> float:
        return self.scale / _WORLD_SCALE

    def pixel(self, point: Point) -> Point:
        """The point's longitude is relative to the centre."""
        x, y = _natural_earth(point)
        return (
            WIDTH / 2 + self.scale * (x - self.middle[0]),
            HEIGHT / 2 - self.scale * (y - self.middle[1]),
        )

    def bent(self, line: list[Point]) -> list[Point]:
        """As pixels, with points added to long edges, which the projection must bend."""
        return [self.pixel(point) for point in in_short_steps(line, 2)]


def choose_view(lines: Sequence[list[Point]]) -> View:
    """Move in on a regional trip. Otherwise show the globe, cut where the trip minds least."""
    crossings = _crossings(lines)
    stops = {round(point[0]) % 360 for line in lines for point in (line[0], line[-1])}
    flown = stops | {meridian for meridian, count in enumerate(crossings) if count}

    farthest = max(range(360), key=lambda seam: _gap(seam, flown))
    if _gap(farthest, flown) > 90:
        centre = farthest - 180
        points = [point for line in lines for piece in cut(line, centre) for point in piece]
        xs, ys = zip(*map(_natural_earth, points), strict=True)
        scale = 1 / max(
            (max(xs) - min(xs)) / (WIDTH - 2 * _MARGIN_X),
            (max(ys) - min(ys)) / (HEIGHT - 2 * _MARGIN_Y),
            1 / (_MAX_ZOOM * _WORLD_SCALE),
        )
        if scale > 1.5 * _WORLD_SCALE:
            # Show nothing beyond a pole, but for a margin that holds a marker.
            limit = _natural_earth((0, 90))[1] - (HEIGHT / 2 - 12) / scale
            y = max(-limit, min(limit, (min(ys) + max(ys)) / 2))
            return View(centre, scale, ((min(xs) + max(xs)) / 2, y))

    def drawback(seam: int) -> tuple[int, float]:
        near = stops if crossings[seam] else flown
        crowding = max(0, _CLEARANCE_DEGREES - _gap(seam, near))
        return crossings[seam], 4 * crowding + _gap(seam, _OCEAN_SEAMS)

    return View(min(range(360), key=drawback) - 180)


def _crossings(lines: Sequence[list[Point]]) -> list[int]:
    """How many lines meet each whole meridian."""
    changes = [0] * 721
    for line in lines:
        west, east = min(line)[0], max(line)[0]
        first = ceil(west) % 360
        changes[first] += 1
        changes[first + min(floor(east) - ceil(west) + 1, 360)] -= 1
    counts = list(accumulate(changes))
    return [counts[meridian] + counts[meridian + 360] for meridian in range(360)]


def _gap(meridian: int, others: Sequence[int] | set[int]) -> float:
    return min(abs(remainder(meridian - other, 360)) for other in others)


def _natural_earth(point: Point) -> Point:
    """Tom Patterson's Natural Earth projection, in the polynomial form of Šavrič et al. (2011)."""
    across, up = radians(point[0]), radians(point[1])
    width = 0.8707 - 0.131979 * up**2 - 0.013791 * up**4 + 0.003971 * up**10 - 0.001529 * up**12
    height = 1.007226 + 0.015085 * up**2 - 0.044475 * up**6 + 0.028874 * up**8 - 0.005916 * up**10
    return across * width, up * height


def in_short_steps(line: list[Point], longest: float) -> list[Point]:
    points = line[:1]
    for a, b in pairwise(line):
        steps = ceil(dist(a, b) / longest)
        points += (between(a, b, step / steps) for step in range(1, steps + 1))
    return points


def between(a: Point, b: Point, share: float) -> Point:
    return a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share

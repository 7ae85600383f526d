"""Find room for labels: inside the frame, off each other and the markers, and near their stop."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import product
from math import cos, dist, pi, sin
from typing import NamedTuple

from circumnav._maps.great_circle import Point
from circumnav._maps.view import in_short_steps

LABEL_HEIGHT = 20
MARKER_RADIUS = 8
_DISTANCES = (11, 20, 32, 48, 70, 100, 140)
_BEARINGS = [(cos(step * pi / 8), -sin(step * pi / 8)) for step in range(16)]
_CELL = 6  # Pixels. Lines are remembered as the cells that they pass through.


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: "Box", gap: float = 0) -> bool:
        return (
            self.left - gap < other.right
            and other.left < self.right + gap
            and self.top - gap < other.bottom
            and other.top < self.bottom + gap
        )

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)


class LabelPlacer:
    def __init__(self, frame: Box, markers: Sequence[Point], lines: Iterable[list[Point]]) -> None:
        self._frame, self._anchors = frame, markers
        reach = MARKER_RADIUS - 2
        self._markers = [Box(x - reach, y - reach, x + reach, y + reach) for x, y in markers]
        self._labels: list[Box] = []
        self._ink: Counter[tuple[int, int]] = Counter()
        for line in lines:
            self._draw(line, weight=1)

    def keep_clear(self, boxes: Iterable[Box]) -> None:
        self._labels += boxes

    def place(self, anchor: Point, width: float) -> Box | None:
        """Take the best free box for a label of the marker at `anchor`, if there is one."""
        reach = _DISTANCES[-1] + width
        around = Box(anchor[0] - reach, anchor[1] - reach, anchor[0] + reach, anchor[1] + reach)
        obstacles = [box for box in (*self._labels, *self._markers) if box.meets(around)]
        best, least = None, float("inf")
        # In a cluster, stand back: only a leader line can show whose label this is.
        cluster = [other for other in self._anchors if dist(anchor, other) < 2 * MARKER_RADIUS]
        crowded = len(cluster) > 1
        for distance, (across, down) in product(_DISTANCES[2 * crowded :], _BEARINGS):
            if distance >= least:
                break
            # The side or corner that faces the marker stands at that distance from it.
            left = anchor[0] + distance * across - width * (1 - _clamped(2 * across)) / 2
            top = anchor[1] + distance * down - LABEL_HEIGHT * (1 - _clamped(2 * down)) / 2
            box = Box(left, top, left + width, top + LABEL_HEIGHT)
            if self._is_in_frame(box) and not any(box.meets(other, 2) for other in obstacles):
                end = box.nearest(anchor)
                wrong_side = dist(anchor, end) - min(dist(other, end) for other in cluster)
                drawback = distance + 10 * wrong_side + self._clutter(anchor, box, obstacles)
                if drawback < least:
                    best, least = box, drawback
        if best:
            self._labels.append(best)
            self._draw([anchor, best.nearest(anchor)], weight=8)
        return best

    def _clutter(self, anchor: Point, box: Box, obstacles: list[Box]) -> float:
        """Covering a line is bad; a leader line through another label or marker is worse."""
        cells = product(
            range(int(box.left // _CELL), int(box.right // _CELL) + 1),
            range(int(box.top // _CELL), int(box.bottom // _CELL) + 1),
        )
        covered = sum(self._ink[cell] for cell in cells)
        others = [other for other in obstacles if other.nearest(anchor) != anchor]
        leader = _along([anchor, box.nearest(anchor)])
        crossed = sum(any(other.nearest(point) == point for point in leader) for other in others)
        return 4 * covered + 60 * crossed

    def _is_in_frame(self, box: Box) -> bool:
        return all(self._frame.nearest(corner) == corner for corner in (box[:2], box[2:]))

    def _draw(self, line: list[Point], weight: int) -> None:
        for x, y in _along(line):
            cell = int(x // _CELL), int(y // _CELL)
            self._ink[cell] = max(self._ink[cell], weight)


def text_width(text: str, size: float) -> float:
    """Generous, since the viewer picks the font."""
    return size * sum(map(_ems, text))


def _ems(letter: str) -> float:
    if letter in " ,.'ijlI":
        return 0.32
    if letter in "MWmw@%…" or unicodedata.east_asian_width(letter) in "WF":
        return 1.05
    if not letter.isascii():
        return 0.85
    return 0.76 if letter.isupper() or letter == "&" else 0.45 if letter in "frt-" else 0.6


def _along(line: list[Point]) -> list[Point]:
    """Points in every cell that the line passes through, short of its end."""
    return in_short_steps(line, _CELL / 2)[:-1]


def _clamped(value: float) -> float:
    return max(-1.0, min(1.0, value))

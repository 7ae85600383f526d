"""A trip without latitudes, seen from above the North Pole, as SVG.

The angle is longitude, and the radius grows along the trip, so each lap is a turn of a spiral.
"""

from itertools import accumulate, pairwise
from math import ceil, cos, radians, sin
from typing import Any

from circumnav._maps.canvas import BLUE, GRID, RED, SEA, Canvas, Pin, path_data
from circumnav._maps.great_circle import Point, degrees_eastward
from circumnav._model.trip import Trip
from circumnav._writers.summary import caption

_WIDTH, _HEIGHT = 1000, 860
_INNER, _OUTER, _RIM = 70, 365, 390

# Past these, single legs could not be told apart.
_MAX_LABELLED_LEGS = 40
_MAX_DRAWN_LEGS = 300
_MAX_DRAWN_DEGREES = 40 * 360
_BANDS = 200


def polar_map(trip: Trip[Any]) -> str:
    home = trip.legs[0].origin_place
    assert home is not None
    sweeps = [degrees_eastward(leg) for leg in trip.legs]
    angles = list(accumulate(sweeps, initial=home.longitude))
    count = len(sweeps)

    canvas = Canvas(
        _WIDTH, _HEIGHT, "The trip from above the North Pole, flown from the inside out"
    )
    _draw_dial(canvas)
    key = "red: east, blue: west"
    if count <= _MAX_DRAWN_LEGS and sum(map(abs, sweeps)) <= _MAX_DRAWN_DEGREES:
        for leg, (start, end) in enumerate(pairwise(angles)):
            line = _spiral(start, end, leg / count, (leg + 1) / count)
            canvas.leg([line], _colour(end - start), trip.legs[leg].surface)
    else:
        _draw_bands(canvas, angles)
        key += "; a ring sums up many legs"

    route, requested = trip.route, set(trip.via)
    pins = [
        Pin(
            _pixel(angles[step], step / count),
            "home" if step in (0, count) else "via" if route[step] in requested else "stop",
            route[step] if isinstance(route[step], str) else f"city {route[step]}",
            "(start)" if step == 0 else "(end)" if step == count else f"(after leg {step})",
        )
        for step in (range(count + 1) if count <= _MAX_LABELLED_LEGS else (0, count))
    ]
    return canvas.finish(pins, caption(trip), key)


def _draw_dial(canvas: Canvas) -> None:
    centre = _at_radius(0, 0)
    canvas.add("circle", cx=centre[0], cy=centre[1], r=_RIM, fill=SEA)
    spokes = [[centre, _at_radius(longitude, _RIM)] for longitude in range(0, 360, 30)]
    canvas.add("path", class_="graticule", d=path_data(spokes), stroke=GRID)
    for longitude in range(-150, 181, 30):
        side = "" if longitude in (0, 180) else "E" if longitude > 0 else "W"
        canvas.note(_at_radius(longitude, _RIM + 22), f"{abs(longitude)}°{side}")


def _draw_bands(canvas: Canvas, angles: list[float]) -> None:
    """One arc for each run of legs, over all the longitudes that the run reaches."""
    count = len(angles) - 1
    bands = min(_BANDS, count)
    for first, last in pairwise(count * band // bands for band in range(bands + 1)):
        run = angles[first : last + 1]
        west, sweep = min(run), min(max(run) - min(run), 360)
        progress = (first + last) / 2 / count
        radius = f"{_radius(progress):.1f}"
        # In quarters: rounding the ends of a half circle would move its centre.
        start, *ends = (_pixel(west + sweep * quarter / 4, progress) for quarter in range(5))
        arcs = "".join(f"A{radius} {radius} 0 0 0 {x:.1f} {y:.1f}" for x, y in ends)
        canvas.add(
            "path",
            class_="band",
            d=path_data([[start]]) + arcs,
            fill="none",
            stroke=_colour(run[-1] - run[0]),
            stroke_width=2,
            stroke_linecap="round",
        )


def _spiral(start: float, end: float, inner: float, outer: float) -> list[Point]:
    steps = max(1, ceil(abs(end - start) / 2))
    return [
        _pixel(start + (end - start) * step / steps, inner + (outer - inner) * step / steps)
        for step in range(steps + 1)
    ]


def _colour(sweep: float) -> str:
    return BLUE if sweep < 0 else RED


def _radius(progress: float) -> float:
    return _INNER + (_OUTER - _INNER) * progress


def _pixel(longitude: float, progress: float) -> Point:
    return _at_radius(longitude, _radius(progress))


def _at_radius(longitude: float, radius: float) -> Point:
    """Greenwich points down, and east is anticlockwise."""
    angle = radians(longitude)
    return _WIDTH / 2 + radius * sin(angle), _HEIGHT / 2 + radius * cos(angle)

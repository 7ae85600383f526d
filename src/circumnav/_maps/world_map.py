"""A trip on a map of the world, as SVG."""

from math import remainder
from typing import Any

from circumnav._maps.canvas import GRID, LAND, RED, SEA, Canvas, Pin, path_data
from circumnav._maps.great_circle import Point, cut, sample
from circumnav._maps.land import land_rings
from circumnav._maps.stops import Call, Stop, connections_of, stops_of
from circumnav._maps.view import HEIGHT, WIDTH, View, choose_view
from circumnav._model.trip import Trip
from circumnav._places.nonstops import DATE_IN_WORDS
from circumnav._writers.summary import caption, city_name

_OUTLINE: list[Point] = [(-180, -90), (-180, 90), (180, 90), (180, -90), (-180, -90)]
_VISITS_SHOWN = 4
_WIDE_ENOUGH_FOR_NAMES = 600
_USUAL_CENTRE = 11  # The world is then cut at the Bering Strait.
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def world_map(trip: Trip[Any]) -> str:
    canvas = Canvas(WIDTH, HEIGHT, _title(trip))
    pins = _draw_trip(canvas, trip, scale=1)
    keys = []
    if trip.flights < len(trip.legs):
        keys.append("dashed: overland")
    if trip._background.kind == "straight lines":
        keys.append("straight lines, not known flights")
    if trip._background.has_likely_connections:
        keys.append(f"likely connections, from routes of {DATE_IN_WORDS}")
    return canvas.finish(pins, caption(trip), "; ".join(keys))


def page_map(trip: Trip[Any], width: int) -> str:
    """A bare map that is so many pixels wide. Its labels keep their size, so they can be read."""
    scale = width / WIDTH
    canvas = Canvas(width, round(HEIGHT * scale), "", is_bare=True)
    pins = _draw_trip(canvas, trip, scale)
    if width < _WIDE_ENOUGH_FOR_NAMES:
        pins = [pin._replace(detail="", dates="") for pin in pins]
    return canvas.finish(pins)


def empty_page_map() -> str:
    canvas = Canvas(WIDTH, HEIGHT, "", is_bare=True)
    _draw_world(canvas, View(_USUAL_CENTRE), scale=1)
    return canvas.finish([])


def _draw_trip(canvas: Canvas, trip: Trip[Any], scale: float) -> list[Pin]:
    """Draw the world and the legs. Return the pins, which go on top."""
    lines = [sample(leg) for leg in trip.legs]
    view = choose_view(lines)

    def pixel(point: Point) -> Point:
        x, y = view.pixel(point)
        return scale * x, scale * y

    _draw_world(canvas, view, scale)
    for leg, line in zip(trip.legs, lines, strict=True):
        canvas.leg([[*map(pixel, piece)] for piece in cut(line, view.centre)], RED, leg.surface)
    stops = (*stops_of(trip), *connections_of(trip))
    return [_pin(stop, pixel(_point_of(stop, view))) for stop in stops]


def _draw_world(canvas: Canvas, view: View, scale: float) -> None:
    canvas.add("desc", text="Land: Natural Earth, public domain.")
    group = None if scale == 1 else canvas.add("g", transform=f"scale({scale:.5f})")
    sea = path_data([view.bent(_OUTLINE)], closed=True)
    canvas.add("path", group, class_="sea", d=sea, fill=SEA)
    land = path_data(land_rings(view), closed=True)
    canvas.add("path", group, class_="land", d=land, fill=LAND, fill_rule="evenodd")
    grid = path_data(_graticule(view))
    canvas.add(
        "path", group, class_="graticule", d=grid, fill="none", stroke=GRID, stroke_opacity=0.6
    )


def _title(trip: Trip[Any]) -> str:
    onward = (f" {'//' if leg.surface else '–'} {leg.destination}" for leg in trip.legs)
    return f"{trip.legs[0].origin}{''.join(onward)}"


def _graticule(view: View) -> list[list[Point]]:
    step = 30 if view.zoom < 3 else 10
    meridians = (remainder(longitude - view.centre, 360) for longitude in range(0, 360, step))
    lines = [view.bent([(x, -90), (x, 90)]) for x in meridians]
    lines += (view.bent([(-180, y), (180, y)]) for y in range(step - 90, 90, step))
    # Keep a margin of one short step around the frame.
    reach = 10 * view.zoom
    visible = (
        [(x, y) for x, y in line if -reach < x < WIDTH + reach and -reach < y < HEIGHT + reach]
        for line in lines
    )
    return [line for line in visible if len(line) > 1]


def _point_of(stop: Stop, view: View) -> Point:
    return remainder(stop.place.longitude - view.centre, 360), stop.place.latitude or 0


def _pin(stop: Stop, at: Point) -> Pin:
    numbers = ", ".join(map(str, stop.visits[:_VISITS_SHOWN]))
    more = "…" if len(stop.visits) > _VISITS_SHOWN else ""
    dates = "; ".join(filter(None, map(_days, stop.dates[:2]))) + "…" * (len(stop.dates) > 2)
    name = city_name(stop.place)
    detail = "" if name.casefold() == str(stop.city).casefold() else name
    return Pin(at, stop.role, f"{numbers}{more} {stop.city}".strip(), detail, dates)


def _days(call: Call) -> str:
    """One day or a range of days, the same in every locale."""
    days = [(when.day, _MONTHS[when.month - 1]) for when in call if when]
    if not days:
        return ""
    (first, first_month), (last, last_month) = days[0], days[-1]
    start = (
        "" if days[0] == days[-1] else f"{first}{f' {first_month}' * (first_month != last_month)}–"
    )
    return f"{start}{last} {last_month}"

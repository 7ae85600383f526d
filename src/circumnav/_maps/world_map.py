"""A trip on a map of the world, as SVG."""

from math import remainder
from typing import Any

from circumnav._maps.canvas import GRID, LAND, RED, SEA, Canvas, Pin, path_data
from circumnav._maps.great_circle import Point, cut, sample
from circumnav._maps.land import land_rings
from circumnav._maps.stops import Call, Stop, connections_of, stops_of
from circumnav._maps.view import HEIGHT, WIDTH, View, choose_view
from circumnav._model.trip import Trip
from circumnav._writers.summary import caption, city_name

_OUTLINE: list[Point] = [(-180, -90), (-180, 90), (180, 90), (180, -90), (-180, -90)]
_VISITS_SHOWN = 4
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def world_map(trip: Trip[Any]) -> str:
    lines = [sample(leg) for leg in trip.legs]
    view = choose_view(lines)
    canvas = Canvas(WIDTH, HEIGHT, _title(trip))
    canvas.add("desc", text="Land: Natural Earth, public domain.")
    canvas.add("path", class_="sea", d=path_data([view.bent(_OUTLINE)], closed=True), fill=SEA)
    land = path_data(land_rings(view), closed=True)
    canvas.add("path", class_="land", d=land, fill=LAND, fill_rule="evenodd")
    grid = path_data(_graticule(view))
    canvas.add("path", class_="graticule", d=grid, fill="none", stroke=GRID, stroke_opacity=0.6)
    for leg, line in zip(trip.legs, lines, strict=True):
        canvas.leg(
            [[*map(view.pixel, piece)] for piece in cut(line, view.centre)], RED, leg.surface
        )
    keys = ["dashed: overland"] * (trip.flights < len(trip.legs))
    keys += ["straight lines, not known flights"] * (trip._background.kind == "straight lines")
    pins = [_pin(stop, view) for stop in (*stops_of(trip), *connections_of(trip))]
    return canvas.finish(pins, caption(trip), "; ".join(keys))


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


def _pin(stop: Stop, view: View) -> Pin:
    place = stop.place
    at = view.pixel((remainder(place.longitude - view.centre, 360), place.latitude or 0))
    numbers = ", ".join(map(str, stop.visits[:_VISITS_SHOWN]))
    more = "…" if len(stop.visits) > _VISITS_SHOWN else ""
    dates = "; ".join(filter(None, map(_days, stop.dates[:2]))) + "…" * (len(stop.dates) > 2)
    name = city_name(place)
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

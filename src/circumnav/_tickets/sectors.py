"""A route as a ticket has it: one sector for each take-off, and for each gap overland."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from circumnav._globe.sphere import KM_PER_MILE, km_apart
from circumnav._tickets.geography import Crossing, Point, crossing_between

_WIDEST_CITY_KM = 150


class Stay(Enum):
    """What happens where a sector ends."""

    TRANSFER = auto()
    STOPOVER = auto()
    SAME_STOPOVER = auto()  # It began before this surface sector, and is counted there.
    END = auto()


class Stretch(NamedTuple):
    """One leg of a trip, with its connections."""

    path: tuple[Point, ...]
    is_flown: bool
    stay: Stay
    airlines: tuple[str, ...] = ()  # A member by its code, and any other as it was written.
    day: date | None = None  # Of leaving.
    leg: int = 0  # Its position in the trip, from 1.


class Sector(NamedTuple):
    start: Point
    end: Point
    origin: Point  # Of the whole route.
    is_flown: bool
    stay: Stay
    airlines: tuple[str, ...]
    day: date | None
    leg: int

    @property
    def crossing(self) -> Crossing | None:
        return crossing_between(self.start.area, self.end.area)

    @property
    def miles(self) -> int:
        return miles_between(self.start, self.end)


Route = Sequence[Sector]


def sectors_of(stretches: Iterable[Stretch], origin: Point) -> Iterator[Sector]:
    """The first stretch is flown. The points that surface sectors join make one stopover."""
    has_stopped = False
    for path, is_flown, last_stay, airlines, day, leg in stretches:
        if not is_flown and _is_within_a_city(path[0], path[-1]):
            continue
        has_stopped = has_stopped and not is_flown
        if last_stay is Stay.STOPOVER:
            last_stay = Stay.SAME_STOPOVER if has_stopped else Stay.STOPOVER
            has_stopped = True
        for number, (start, end) in enumerate(pairwise(path), 2):
            stay = last_stay if number == len(path) else Stay.TRANSFER
            yield Sector(start, end, origin, is_flown, stay, airlines, day, leg)


def miles_between(start: Point, end: Point) -> int:
    """Rounded to whole miles, as in the airlines' table."""
    return round(km_apart(start.place, end.place) / KM_PER_MILE)


def line_of(route: Route) -> str:
    """The route as forums write it: LHR-xDOH-BKK//SIN."""
    pieces = [route[0].start.code]
    for sector in route:
        pieces.append("-" if sector.is_flown else "//")
        pieces.append("x" + sector.end.code if sector.stay is Stay.TRANSFER else sector.end.code)
    return "".join(pieces)


def _is_within_a_city(start: Point, end: Point) -> bool:
    """From LON to LHR is no journey: the flight to London may land there."""
    has_a_city = start.is_whole_city or end.is_whole_city
    return has_a_city and km_apart(start.place, end.place) <= _WIDEST_CITY_KM

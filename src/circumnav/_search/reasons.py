"""Why there is no trip. Each option is dropped in turn, to see which one stands in the way."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from itertools import pairwise
from math import remainder
from typing import Any

from circumnav._errors import counted, listed
from circumnav._globe.place import DIRECTIONS
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.journey import Journey
from circumnav._model.request import Span
from circumnav._places import gazetteer
from circumnav._places.built_in import built_in_airport
from circumnav._search.dated.search import DatedSearch
from circumnav._search.undated.search import UndatedSearch
from circumnav._search.wish import Wish

_ANY_STAY = Span(0)
_DATED_LIMITS = ("max_days", "return_by", "depart", "max_layover")
# With more stops, finding the least limit that would do takes too many searches.
_MOST_STOPS_TO_BISECT = 8
_NARROWEST_BAND = 5  # Degrees in which to suggest a single stop.


def undated(search: UndatedSearch, wish: Wish, limits: str) -> str:
    if wish.max_flights is not None and (fewest := search.fewest_flights(wish)):
        return f"it needs at least {counted(fewest, 'flight')}{limits}"
    if wish.heading and search.best(replace(wish, heading=0, max_flights=None)):
        return _wrong_way(wish, limits)
    if any(not stop.is_one_city for stop in wish.stops):
        return f"no way out of {wish.home.label} and back{limits} makes every stop and a lap"
    return f"every way out of {wish.home.label} and back{limits} flies as far east as west"


def dated(search: DatedSearch, without_dates: UndatedSearch, wish: Wish, limits: str) -> str:
    if plain := _too_little_time(wish):
        return plain
    if not without_dates.best(replace(wish, max_flights=None)):
        return undated(without_dates, replace(wish, max_flights=None), limits)
    if obstacle := search.obstacle(wish):
        return obstacle + limits
    no_limits: dict[str, Any] = dict.fromkeys((*_DATED_LIMITS, "max_flights"))
    loosest = _with_stays(replace(wish, heading=0, connection=0, **no_limits), _ANY_STAY)
    if not search.best(loosest):
        return (
            f"the dates do not join up: every way round{limits} would need a flight that has"
            " already left; " + option("ignore_dates", True) + " shows one"
        )
    return next(_single_causes(search, wish, limits), None) or _joint_cause(wish) + limits


def gap(contents: Contents[Any]) -> str | None:
    """Straight lines make no lap if half the globe has no place in it."""
    meridians = sorted({place.longitude % 360 for place in contents.places or ()})
    west, east = max(pairwise([*meridians, meridians[0] + 360]), key=lambda gap: gap[1] - gap[0])
    if east - west < 180:
        return None
    # One more stop will do if it is less than 180° from both sides.
    first, last = east - 180, west + 180
    cities = (
        city.name for city in gazetteer.all_cities() if first < _meridian_of(city, first) < last
    )
    example = next(cities, None) if last - first >= _NARROWEST_BAND else None
    one_side = "these places lie on one side of the globe"
    if example is None:
        thirds = (_named(west + (east - west) * third / 3) for third in (1, 2))
        return (
            f"{one_side}; add two stops with "
            + option("via")
            + f", near {' and near '.join(thirds)}"
        )
    return (
        f"{one_side}, with none from {_named(west)} east to {_named(east)};"
        f" add a stop between {_named(first)} and {_named(last)}, such as {example}"
    )


def _meridian_of(city: gazetteer.City, least: float) -> float:
    airport = built_in_airport(city.airports[0])
    return least + ((airport.place.longitude - least) % 360 if airport else 0)


def _named(meridian: float) -> str:
    degrees = round(remainder(meridian, 360))
    return f"{abs(degrees)}°{'' if degrees % 180 == 0 else 'W' if degrees < 0 else 'E'}"


def _wrong_way(wish: Wish, limits: str) -> str:
    wanted, other = DIRECTIONS[wish.heading], DIRECTIONS[-wish.heading]
    return f"there is no way round {wanted}ward from {wish.home.label}{limits}, only {other}ward"


def _too_little_time(wish: Wish) -> str | None:
    nights = sum(stop.stay.least for stop in wish.stops)
    need = f"the stays need {counted(nights, 'night')}"
    if wish.max_days is not None and nights > wish.max_days:
        return f"{need}, and " + option("max_days") + f" is {wish.max_days}"
    if wish.depart and wish.return_by is not None:
        days = wish.return_by - wish.depart.least
        if days < 0:
            return option("return_by") + " is before " + option("depart")
        if nights > days:
            return (
                f"{need}, and "
                + option("depart")
                + " and "
                + option("return_by")
                + f" leave {counted(days, 'day')}"
            )
    return None


def _single_causes(search: DatedSearch, wish: Wish, limits: str) -> Iterator[str]:
    def least(name: str, enough: int, shown: Callable[[int], object] = str) -> str:
        """`enough` is a value of the option with which there is a trip."""
        values = range(getattr(wish, name) + 1, enough)
        given = option(name) + f" is {shown(getattr(wish, name))}"
        if len(wish.stops) > _MOST_STOPS_TO_BISECT:
            return given + f", which is too little{limits}; {shown(enough)} would do"
        works = bisect_left(values, True, key=lambda v: bool(search.best(_changed(wish, name, v))))
        return (
            given + f", and the least that allows a trip{limits} is {shown(values.start + works)}"
        )

    def without(name: str, value: int | None = None) -> Journey | None:
        is_set = getattr(wish, name) != value
        return search.best(_changed(wish, name, value)) if is_set else None

    if wish.max_flights is not None and (fewest := search.fewest_flights(wish)):
        yield f"it needs at least {counted(fewest, 'flight')}{limits}"
    if without("heading", 0):
        yield _wrong_way(wish, limits)
    if trip := without("max_days"):
        yield least("max_days", trip.days)
    if trip := without("return_by"):
        yield least("return_by", trip.times[-1][1].day, date.fromordinal)
    if trip := without("depart"):
        day = date.fromordinal(trip.times[0][0].day)
        yield f"none{limits} leaves within " + option("depart") + f"; one leaves on {day}"
    if trip := without("max_layover"):
        yield least("max_layover", max(b[0].day - a[1].day for a, b in pairwise(trip.times)))
    if without("connection", 0):
        yield (
            f"a connection{limits} is too short for "
            + option("connection")
            + f" {wish.connection / 3600:g}"
        )
    for number, stop in enumerate(wish.stops):
        stops = (*wish.stops[:number], replace(stop, stay=_ANY_STAY), *wish.stops[number + 1 :])
        if stop.stay != _ANY_STAY and search.best(replace(wish, stops=stops)):
            yield f"no way round{limits} allows a stay of {stop.stay.as_nights()} at {stop.label}"


def _joint_cause(wish: Wish) -> str:
    names = [
        option(name) for name in (*_DATED_LIMITS, "max_flights") if getattr(wish, name) is not None
    ]
    names += [option("direction")] * bool(wish.heading) + ["the stays"] * bool(wish.stops)
    return "the dates allow no way round with " + listed(names or [option("connection")])


def _changed(wish: Wish, name: str, value: Any) -> Wish:
    return replace(wish, **{name: value})


def _with_stays(wish: Wish, stay: Span) -> Wish:
    return replace(wish, stops=tuple(replace(stop, stay=stay) for stop in wish.stops))

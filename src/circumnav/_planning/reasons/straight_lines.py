"""Why straight lines between some places make no lap."""

from itertools import pairwise
from math import remainder
from typing import Any

from circumnav._messages import offered_stop, option
from circumnav._model.contents import Contents
from circumnav._places import gazetteer
from circumnav._places.built_in import built_in_airport

_NARROWEST_BAND = 5  # Degrees in which to suggest a single stop.


def gap(contents: Contents[Any]) -> str | None:
    """Straight lines make no lap if half the globe has no place in it."""
    meridians = sorted({place.longitude % 360 for place in contents.places or ()})
    west, east = max(pairwise([*meridians, meridians[0] + 360]), key=lambda gap: gap[1] - gap[0])
    if east - west < 180:
        return None
    # One more stop will do if it is less than 180° from both sides.
    first, last = east - 180, west + 180
    cities = (
        city.name
        for city in gazetteer.all_entries("city")
        if first < _meridian_of(city, first) < last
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
        f" add a stop between {_named(first)} and {_named(last)}, such as "
    ) + offered_stop(example)


def _meridian_of(city: gazetteer.Entry, least: float) -> float:
    airport = built_in_airport(city.airports[0])
    return least + ((airport.place.longitude - least) % 360 if airport else 0)


def _named(meridian: float) -> str:
    degrees = round(remainder(meridian, 360))
    return f"{abs(degrees)}°{'' if degrees % 180 == 0 else 'W' if degrees < 0 else 'E'}"

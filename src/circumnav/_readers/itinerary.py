"""Read a typed itinerary, such as WAW-SVO-NRT."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from circumnav._errors import counted, mismatch
from circumnav._model.trip import Trip
from circumnav._places.directory import Directory
from circumnav._readers.builder import Builder

_SEPARATORS = re.compile(r"[-\s>/;\u2010-\u2015\u2192\u2212]+")


def read_itinerary(itinerary: str | Iterable[str], directory: Directory) -> Trip[str]:
    if isinstance(itinerary, str):
        # Commas leave room for a user's own codes that hold a dash or a space.
        words = itinerary.split(",") if "," in itinerary else _SEPARATORS.split(itinerary)
        itinerary = [word for word in words if word.strip()]
    builder = Builder(directory, "itinerary")
    stops = [builder.number(directory.require(code)) for code in itinerary]
    if len(stops) < 2:
        found = counted(len(stops), "airport")
        raise mismatch("itinerary", found, "at least two, as in WAW-NRT-JFK-WAW")
    for leg, (origin, destination) in enumerate(pairwise(stops), 1):
        if fault := builder.add(leg, origin, destination):
            expected = (
                "two airports" if origin == destination else "a stop between, to show the way"
            )
            raise mismatch(f"leg {leg}", fault, expected)
    trip = builder.timetable("distance").trip(range(0, 2 * len(stops) - 2, 2))
    return trip if stops[0] == stops[-1] else replace(trip, laps=0)

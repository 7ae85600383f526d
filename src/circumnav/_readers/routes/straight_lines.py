"""Straight lines between places, for a traveller who has no table of flights."""

from array import array
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from circumnav._errors import InputError, mismatch
from circumnav._globe.sphere import shorter_heading
from circumnav._model.contents import Contents
from circumnav._model.request import split_stay
from circumnav._model.trip import Background, Measure
from circumnav._places.directory import Directory
from circumnav._places.meanings import Interpreter
from circumnav._places.roster import Roster, ends_of
from circumnav._places.unknown import meanings_of
from circumnav._readers.builder import build_contents

MAX_AIRPORTS = 1000


def straight_lines(places: Sequence[Any], directory: Directory, measure: Measure) -> Contents[str]:
    """A two-way line between every two airports, unless they are exactly 180° apart."""
    places = [split_stay(place, directory.has_name)[0] for place in places]
    texts = [end for place in places for end in ends_of(place, directory)]
    roster = Roster(directory)
    in_one_city: set[tuple[int, int]] = set()
    for meaning in meanings_of(texts, Interpreter(directory)).values():
        airports = meaning.in_its_city()
        current = [airport for airport in airports if not (airport.real and airport.remark)]
        numbers = sorted(map(roster.number, current or airports))
        in_one_city.update(combinations(numbers, 2))
    if len(roster.airports) > MAX_AIRPORTS:
        expected = f"at most {MAX_AIRPORTS:,} without a table of flights"
        raise mismatch("places", f"{len(roster.airports):,} airports", expected)

    origins, destinations = array("i"), array("i")
    for (start, one), (end, other) in combinations(enumerate(roster.airports), 2):
        if (start, end) not in in_one_city and shorter_heading(one.place, other.place) is not None:
            origins.append(start)
            destinations.append(end)
    return build_contents(
        roster,
        origins,
        destinations,
        measure=measure,
        no_shorter_way=lambda _, found: InputError(found),
        one_way=False,
        background=Background("straight lines"),
    )

"""Straight lines between places, for a traveller who has no table of flights."""

from array import array
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import Any, NamedTuple

from circumnav._columns.column import column_of
from circumnav._errors import InputError, mismatch
from circumnav._globe.sphere import shorter_heading
from circumnav._model.contents import Connection, Contents
from circumnav._model.trip import Background, Measure
from circumnav._places.airport_index import AirportIndex, points_of
from circumnav._places.directory import Directory
from circumnav._readers.builder import build_contents

MAX_AIRPORTS = 1000


class Route(NamedTuple):
    """A flight that we suppose, between two of an index's airports."""

    start: int
    end: int
    via: tuple[Connection, ...] = ()

    def reversed(self) -> "Route":
        return Route(self.end, self.start, self.via[::-1])


def straight_lines(
    directory: Directory, measure: Measure, places: Sequence[Any], avoid: Sequence[Any]
) -> Contents[str]:
    index = AirportIndex(directory)
    lines = lines_between(reserved_airports(places, avoid, index), index)
    contents = contents_of(lines, index, measure, Background("straight lines"))
    return replace(contents, remake=partial(straight_lines, directory, measure))


def contents_of(
    routes: Sequence[Route], index: AirportIndex, measure: Measure, background: Background
) -> Contents[str]:
    """A network of only these routes, each of which goes both ways."""
    is_likely = background.has_likely_connections
    return build_contents(
        index,
        array("i", (route.start for route in routes)),
        array("i", (route.end for route in routes)),
        measure=measure,
        no_shorter_way=lambda _, found: InputError(found),
        one_way=False,
        background=background,
        connections=column_of(route.via for route in routes) if is_likely else None,
    )


def reserved_airports(
    places: Sequence[Any], avoid: Sequence[Any], index: AirportIndex, chosen: Collection[str] = ()
) -> list[frozenset[int]]:
    """Put the main airports of the places in the index, and return each place's numbers.

    `chosen` has airports that the traveller has priced. A place is given those of them that are
    its own too, so that a trip which lands at one can go on.
    """
    directory = index.directory
    stretches = [points_of(place, directory) for place in places]
    avoided = [point for place in avoid for point in points_of(place, directory)]
    # All in one call, so that one message names every unknown place.
    texts = [point for points in stretches for point in points] + avoided
    meanings = index.settle(texts)
    avoided_codes = {code for text in avoided for code in meanings[text].codes}
    ends = dict.fromkeys(end for points in stretches for end in (points[0], points[-1]))
    mains = {end: index.reserve(meanings[end].without_a_table(avoided_codes)) for end in ends}
    return [
        frozenset(numbers + index.airports_among(chosen, meanings[end]))
        for end, numbers in mains.items()
    ]


def lines_between(places: Sequence[frozenset[int]], index: AirportIndex) -> list[Route]:
    """Two airports that are exactly 180° apart have none."""
    return [
        Route(start, end)
        for start, end in pairs_between(places)
        if shorter_heading(index.airports[start].place, index.airports[end].place) is not None
    ]


def pairs_between(places: Sequence[frozenset[int]]) -> list[tuple[int, int]]:
    """Every two airports of different places."""
    owners = defaultdict(set)
    for place in places:
        for airport in place:
            owners[airport].add(place)
    if len(owners) > MAX_AIRPORTS:
        expected = f"at most {MAX_AIRPORTS:,} without a table of flights"
        raise mismatch("places", f"{len(owners):,} airports", expected)
    pairs = combinations(sorted(owners), 2)
    return [(start, end) for start, end in pairs if len(owners[start] | owners[end]) > 1]

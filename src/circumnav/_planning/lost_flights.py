"""The flights that go when stops are left out of a wish list.

Straight lines and estimates join only the places that are listed. So a shorter list has fewer,
while the rows of a table all stay.
"""

from collections.abc import Sequence
from typing import Any

from circumnav._model.contents import Contents
from circumnav._model.sites import Site
from circumnav._model.walk import ends_of_arc, flight_of


class LostFlights:
    """The arcs that the network would lack, had it been made without the stops left out."""

    def __init__(
        self, contents: Contents[Any], kept: Sequence[Site], left_out: Sequence[Site]
    ) -> None:
        self._contents = contents
        self._left_out = {city for site in left_out for city in site.cities}
        # Each end of a stretch overland is a place of its own.
        self._places = {frozenset(one.arrive for one in site.passages) for site in kept}
        self._places |= {frozenset(one.leave for one in site.passages) for site in kept}

    def __bool__(self) -> bool:
        """Whether there may be any."""
        return bool(self._left_out) and self._contents.background.flies_any_day

    def __contains__(self, arc: Any) -> bool:
        contents = self._contents
        is_line = contents.background.kind == "straight lines"
        ends = ends_of_arc(contents.graph, arc)
        if not (is_line or contents.is_estimate(flight_of(arc))) or self._left_out.isdisjoint(ends):
            return False
        owners = {city: {place for place in self._places if city in place} for city in ends}
        if any(city in self._left_out and not owners[city] for city in ends):
            return True
        # No line joins two airports of one place, as Japan's are once Tokyo is left out.
        here, there = (owners[city] for city in ends)
        return here == there and len(here) == 1

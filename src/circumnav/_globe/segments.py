"""A leg with connections, as the segments that are flown."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from circumnav._globe.place import Place
from circumnav._globe.sphere import degrees_flown, shorter_heading


class Segment(NamedTuple):
    """One take-off and landing."""

    start: Place
    end: Place
    heading: int

    @property
    def eastward(self) -> float:
        """Degrees of longitude, which are negative going west."""
        return self.heading * degrees_flown(*self)


def segments_through(places: Sequence[Place], heading: int) -> tuple[Segment, ...]:
    """Each takes the shorter way. The heading is for one that has none."""
    ways = ((start, end, shorter_heading(start, end)) for start, end in pairwise(places))
    return tuple(Segment(start, end, heading if way is None else way) for start, end, way in ways)

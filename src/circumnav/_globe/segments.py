"""A leg with connections, as the segments that are flown."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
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


def ends_of_fares(places: Sequence[Place]) -> list[int]:
    """Part a path into pieces that each go the shorter way, as a fare between two airports does.

    Returns the positions of their ends. A piece is parted at the connection nearest its middle.
    """
    degrees = list(accumulate((one.eastward for one in segments_through(places, 1)), initial=0.0))

    def ends_after(first: int, last: int) -> list[int]:
        if last - first == 1 or abs(degrees[last] - degrees[first]) < 180:
            return [last]
        halfway = (degrees[first] + degrees[last]) / 2
        middle = min(range(first + 1, last), key=lambda at: abs(degrees[at] - halfway))
        return ends_after(first, middle) + ends_after(middle, last)

    return [0, *ends_after(0, len(places) - 1)]

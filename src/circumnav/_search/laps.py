"""What a search asks of a trip's laps, which decides the arrivals that it must keep."""

from typing import NamedTuple

from circumnav._search.limits import NO_LIMIT

EITHER_WAY, EASTWARD, IGNORED = range(3)


class Laps(NamedTuple):
    kind: int
    # Going EASTWARD, more laps are better up to this many, and worth at most this much more cost.
    enough: int = NO_LIMIT
    slack: int = NO_LIMIT


ANY_LAPS = Laps(IGNORED)


def laps_for(heading: int) -> Laps:
    """For a search in which the trip's heading, if it has one, is east."""
    return Laps(EASTWARD if heading else EITHER_WAY)

"""What a search asks of a trip's laps, which decides the labels that it must keep."""

from typing import NamedTuple

from circumnav._search.limits import NO_LIMIT


class LapRule(NamedTuple):
    needs_laps: bool
    eastward: bool = False
    # Going east, more laps are better only up to this many.
    enough: int = NO_LIMIT


ANY_LAPS = LapRule(needs_laps=False)
EITHER_WAY = LapRule(needs_laps=True)
EASTWARD = LapRule(needs_laps=True, eastward=True)


def lap_rule_for(heading: int) -> LapRule:
    """No rule goes west: a search that heads west negates every winding, and goes east."""
    return EASTWARD if heading else EITHER_WAY

"""The best walks that a search has found so far for one variant."""

from typing import NamedTuple

from circumnav._model.walk import DatedWalk
from circumnav._search.limits import NO_LIMIT
from circumnav._search.variants import Order, Variant


class Question(NamedTuple):
    """A variant, as one round of a search asks it."""

    variant: Variant
    cap: int


class Podium:
    """Keeps the best walk of each order, for as many of the best orders as it has places."""

    def __init__(self, places: int) -> None:
        self._places = places
        self.walks: list[DatedWalk] = []  # The best first.

    @property
    def is_full(self) -> bool:
        return len(self.walks) == self._places

    @property
    def limit(self) -> int:
        """No dearer walk can win a place."""
        return self.walks[-1].cost if self.is_full else NO_LIMIT

    def offer(self, walk: DatedWalk) -> None:
        rival = next((other for other in self.walks if order_of(other) == order_of(walk)), None)
        if rival is None or totals_of(walk) < totals_of(rival):
            others = [other for other in self.walks if other is not rival]
            self.walks = sorted([*others, walk], key=totals_of)[: self._places]


def order_of(walk: DatedWalk) -> tuple[Order, bool]:
    """Its order of the stops, and whether it goes east."""
    return walk.order, walk.laps > 0


def totals_of(walk: DatedWalk) -> tuple[int, int]:
    return walk.cost, walk.flights

"""An airport's departures in order, and which of them an arrival can take."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable

from circumnav._globe.clocks import Moment
from circumnav._model.request import Span


class Board:
    """The departures of one airport that have clock times, or those that have none."""

    def __init__(self, departures: Iterable[tuple[Moment, int]]) -> None:
        ordered = sorted(departures, key=lambda one: (one[0].day, one[0].instant or 0))
        self.nodes = [node for _, node in ordered]
        self.days = [moment.day for moment, _ in ordered]
        self._instants = [moment.instant for moment, _ in ordered if moment.instant is not None]

    def after(self, arrival: Moment, nights: Span, connection: int) -> range:
        """The positions of the departures that may follow."""
        if self._instants and arrival.instant is not None:
            first = bisect_left(self.days, arrival.day + nights.least)
            first = max(first, bisect_left(self._instants, arrival.instant + connection))
        else:
            first = bisect_left(self.days, arrival.day + max(1, nights.least))
        if nights.most is None:
            return range(first, len(self.days))
        return range(first, bisect_right(self.days, arrival.day + nights.most))

    def next_day(self, position: int) -> int:
        return bisect_right(self.days, self.days[position], position)

    def starts_a_day(self, position: int) -> bool:
        return position == 0 or self.days[position - 1] != self.days[position]

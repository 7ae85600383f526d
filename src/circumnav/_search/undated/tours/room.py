"""The time that a partial trip must leave for the stops that it has still to make."""

from array import array

from circumnav._globe import periods
from circumnav._globe.periods import Period

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circumnav._search.undated.tours.timing import Timing

NONE = -1
FOREVER = periods.FOREVER


class Room:
    """For the trips within one period. `measure` looks at a label, and `after` at each move."""

    def __init__(self, timing: "Timing", trip: Period) -> None:
        self.trip, self.counts_days, self.stays = trip, timing.counts_days, timing.stays
        self.start, self.charges = timing.start(trip), timing.charges
        self.has_charges = timing.has_charges
        self.stop_count = len(timing.nights) - 1
        self.nights, self.deadlines = array("q", timing.nights), array("q", timing.deadlines)
        self.least_days = array("q", timing.least_days)
        self.most_days = array("q", timing.most_days)

    def measure(self, is_made: bytearray) -> None:
        self.least_left = self.least_days[self.stop_count]
        self.most_left = self.most_days[self.stop_count]
        self.nights_made, self.most_urgent = 0, NONE
        self.deadline = self.next_deadline = FOREVER
        for stop in range(self.stop_count):
            if is_made[stop]:
                self.nights_made += self.nights[stop]
                continue
            self.least_left += self.least_days[stop]
            self.most_left += self.most_days[stop]
            self.next_deadline = min(self.next_deadline, max(self.deadline, self.deadlines[stop]))
            if self.deadlines[stop] < self.deadline:
                self.deadline, self.most_urgent = self.deadlines[stop], stop

    def after(self, stop: int, left: Period) -> Period | None:
        """The part of a period that leaves time for the rest, once this further stop is made."""
        trip, least_left, most_left = self.trip, 0, 0
        if stop != NONE:
            least_left = self.least_left - self.least_days[stop]
            most_left = self.most_left - self.most_days[stop]
        deadline = self.next_deadline if stop == self.most_urgent else self.deadline
        first, last = trip.first_end - most_left, min(trip.last_end - least_left, deadline)
        if not self.counts_days:
            return left.ending(first, last, -FOREVER, FOREVER)
        return left.ending(first, last, trip.least - most_left, trip.most - least_left)

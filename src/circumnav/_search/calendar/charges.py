"""What nights out of season cost: at one place, and on a trip so far."""

from array import array
from collections.abc import Sequence

from circumnav._globe.periods import Period
from circumnav._search import limits

NO_LIMIT = limits.NO_LIMIT


class Charges:
    """For the nights at one place. A stay pays `before` its end, less `before` its begin."""

    def __init__(self, first_day: int, sums: Sequence[int]) -> None:
        """`sums` has what the nights before each day cost, from the first day on."""
        self.first_day, self.last_day = first_day, first_day + len(sums) - 1
        self.sums, self.is_free = array("q", sums), not any(sums)

    def before(self, day: int) -> int:
        return self.sums[max(self.first_day, min(day, self.last_day)) - self.first_day]


FREE = Charges(0, [0])


class Bill:
    """For each day from the first to the last, the least that a trip has paid to be here then."""

    def __init__(self, first: int, last: int, paid: int = limits.NO_LIMIT) -> None:
        self.first, self.last = first, last
        self.sums = array("q", [paid]) * (last + 1 - first)

    def on(self, day: int) -> int:
        return self.sums[day - self.first] if self.first <= day <= self.last else NO_LIMIT

    def least(self) -> int:
        lowest = NO_LIMIT
        for at in range(self.last + 1 - self.first):
            lowest = min(lowest, self.sums[at])
        return lowest

    def after_a_flight(self, days: int, first: int, last: int) -> "Bill":
        """For one that takes so many days, and lands on one of these. This bill must cover them."""
        moved, start = Bill.__new__(Bill), first - days - self.first
        moved.first, moved.last = first, last
        moved.sums = self.sums[start : start + last + 1 - first]
        return moved

    def lower(self, earlier: "Bill", step: Period, charges: Charges) -> None:
        """Lower each day to the cheapest way of beginning the step there, and ending it here."""
        first_begin = max(earlier.first, step.first_begin)
        last_begin = min(earlier.last, step.last_begin)
        best_begin, lowest, unseen = first_begin, NO_LIMIT, first_begin
        for end in range(max(self.first, step.first_end), min(self.last, step.last_end) + 1):
            if best_begin < end - step.most:  # Too long ago, so look at the others again.
                lowest, unseen = NO_LIMIT, end - step.most
            while unseen <= min(end - step.least, last_begin):
                paid = earlier.sums[unseen - earlier.first]
                if paid < NO_LIMIT and paid - charges.before(unseen) <= lowest:
                    best_begin, lowest = unseen, paid - charges.before(unseen)
                unseen += 1
            if lowest < NO_LIMIT:
                at = end - self.first
                self.sums[at] = min(self.sums[at], lowest + charges.before(end))

    def lower_after(self, earlier: "Bill", first: int, last: int, days: int, cost: int) -> None:
        """The same for a move that begins on one of these days, which both bills must cover."""
        for day in range(first, last + 1):
            paid, at = earlier.sums[day - earlier.first], day + days - self.first
            if paid < NO_LIMIT:
                self.sums[at] = min(self.sums[at], paid + cost)

    def is_within(self, other: "Bill", margin: int) -> bool:
        """Whether it is at most so much higher than the other, on each of that one's days."""
        for day in range(other.first, other.last + 1):
            if self.on(day) - margin > other.on(day):
                return False
        return True

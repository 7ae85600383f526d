"""Sets of (begin, end) pairs of days, such as those on which a stay may begin and end.

A flight, a stay and a whole trip each allow some such pairs. Joining them end to begin gives
the pairs that a part of a trip allows, with no need to list the days.
"""

FOREVER = 1 << 28  # Further than any day or number of days.


class Period:
    """The pairs whose begin, end and days between each lie in a range, both ends included.

    Every limit is tight: some pair reaches it. `period` makes one so.
    """

    first_begin: int
    last_begin: int
    first_end: int
    last_end: int
    least: int
    most: int
    travel: int  # So many of its days are no nights of a stop.

    def then(self, other: "Period") -> "Period | None":
        """This and then the other, which begins on the day that this ends."""
        first, last = max(self.first_end, other.first_begin), min(self.last_end, other.last_begin)
        if first > last:
            return None
        return period(
            max(self.first_begin, first - self.most),
            min(self.last_begin, last - self.least),
            max(other.first_end, first + other.least),
            min(other.last_end, last + other.most),
            max(self.least, first - self.last_begin) + max(other.least, other.first_end - last),
            min(self.most, last - self.first_begin) + min(other.most, other.last_end - first),
            self.travel + other.travel,
        )

    def within(self, other: "Period") -> "Period | None":
        """The pairs that both have."""
        return period(
            max(self.first_begin, other.first_begin),
            min(self.last_begin, other.last_begin),
            max(self.first_end, other.first_end),
            min(self.last_end, other.last_end),
            max(self.least, other.least),
            min(self.most, other.most),
            self.travel,
        )

    def ending(self, first: int, last: int, least: int, most: int) -> "Period | None":
        """The pairs that end within these days, and so many days after they begin."""
        return period(
            self.first_begin,
            self.last_begin,
            max(self.first_end, first),
            min(self.last_end, last),
            max(self.least, least),
            min(self.most, most),
            self.travel,
        )

    def beginning(self) -> "Period":
        """No time at all, on any day on which this may begin."""
        (days,) = periods(first_begin=self.first_begin, last_begin=self.last_begin, least=0, most=0)
        return days

    def covers(self, other: "Period") -> bool:
        return (
            self.first_end <= other.first_end
            and other.last_end <= self.last_end
            and self.least <= other.least
            and other.most <= self.most
            and self.first_begin <= other.first_begin
            and other.last_begin <= self.last_begin
        )


def period(
    first_begin: int = -FOREVER,
    last_begin: int = FOREVER,
    first_end: int = -FOREVER,
    last_end: int = FOREVER,
    least: int = -FOREVER,
    most: int = FOREVER,
    travel: int = 0,
) -> Period | None:
    """None if no pair keeps all these limits."""
    new = Period.__new__(Period)
    new.first_begin = max(first_begin, first_end - most)
    new.last_begin = min(last_begin, last_end - least)
    new.first_end = max(first_end, first_begin + least)
    new.last_end = min(last_end, last_begin + most)
    new.least = max(least, first_end - last_begin)
    new.most = min(most, last_end - first_begin)
    new.travel = travel
    if new.first_begin > new.last_begin or new.first_end > new.last_end or new.least > new.most:
        return None
    return new


# A list of periods has the pairs of them all, so an empty one allows nothing.


def periods(**limits: int) -> list[Period]:
    """Takes the arguments of `period`."""
    one = period(**limits)
    return [] if one is None else [one]


NO_TIME = periods(least=0, most=0)


def joined(firsts: list[Period], seconds: list[Period]) -> list[Period]:
    result: list[Period] = []
    for first in firsts:
        for second in seconds:
            _add(result, first.then(second))
    return result


def common(firsts: list[Period], seconds: list[Period]) -> list[Period]:
    result: list[Period] = []
    for first in firsts:
        for second in seconds:
            _add(result, first.within(second))
    return result


def _add(result: list[Period], new: Period | None) -> bool:
    """Whether it has any pair that is new."""
    if new is None:
        return False
    for at in range(len(result) - 1, -1, -1):
        known = result[at]
        if known.travel == new.travel:
            if known.covers(new):
                return False
            if new.covers(known):
                del result[at]
    result.append(new)
    return True

"""The days that a flight, or a way through several, takes."""

from bisect import bisect_right

from circumnav._globe.periods import FOREVER, Period, periods

Steps = tuple[tuple[int, int], ...]


class Duration:
    """It may depend on the day of leaving, since clocks change.

    Each step is a day of leaving, and the days taken from then on. Equal durations are one
    object, which `duration_of` finds among the `known`.
    """

    def __init__(self, steps: Steps, known: "dict[Steps, Duration]") -> None:
        self.steps, self.known = steps, known
        self.least = min([days for _, days in steps])
        self.most = max([days for _, days in steps])
        self.followed_by: dict[Duration, Duration] = {}
        self.outpaces: dict[Duration, bool] = {}

    def on(self, day: int) -> int:
        _, days = self.steps[bisect_right(self.steps, (day, FOREVER)) - 1]
        return days

    def then(self, other: "Duration") -> "Duration":
        both = self.followed_by.get(other)
        if both is None:
            both = self.followed_by[other] = self._then(other)
        return both

    def is_never_slower(self, other: "Duration") -> bool:
        if self.most <= other.least or self.least > other.least or self.most > other.most:
            return self.most <= other.least
        if other not in self.outpaces:
            gains = [other.on(day) - self.on(day) for day, _ in self.steps + other.steps]
            self.outpaces[other] = min(gains) >= 0
        return self.outpaces[other]

    def as_periods(self) -> list[Period]:
        result: list[Period] = []
        last = FOREVER
        for first, days in reversed(self.steps):
            result += periods(
                first_begin=first, last_begin=last, least=days, most=days, travel=days
            )
            last = first - 1
        return result

    def _then(self, other: "Duration") -> "Duration":
        changes = {day - days for day, _ in other.steps[1:] for _, days in self.steps}
        changes.update([day for day, _ in self.steps])
        steps = [
            (day, self.on(day) + other.on(max(day + self.on(day), -FOREVER))) for day in changes
        ]
        return duration_of(steps, self.known)


def duration_of(steps: list[tuple[int, int]], known: dict[Steps, Duration]) -> Duration:
    """The steps may come in any order, and repeat. The earliest also holds before its day."""
    changes: list[tuple[int, int]] = []
    days_before = None
    for day, days in sorted(steps):
        if days != days_before:
            changes.append((day if changes else -FOREVER, days))
        days_before = days
    key = tuple(changes)
    if key not in known:
        known[key] = Duration(key, known)
    return known[key]

"""A *pin* ties a stop to the calendar, or to an end of the trip. Its `str` is what follows `@`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from circumnav._globe.clocks import Span, days_of_month
from circumnav._globe.periods import FOREVER, Period, common, periods

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


class End(StrEnum):
    FIRST = "first"
    LAST = "last"


@dataclass(frozen=True)
class Night:
    """The night of this day is spent at the stop."""

    day: int
    # To find the nearest night that would do, one so many days away is allowed in its place.
    earlier: int = 0
    later: int = 0

    def __str__(self) -> str:
        return str(date.fromordinal(self.day - self.earlier + self.later))

    def stays(self, days: range) -> list[Period]:
        return periods(
            last_begin=self.day + self.later, first_end=self.day - self.earlier + 1, least=1
        )

    def widened(self, earlier: int, later: int) -> "Night":
        return Night(self.day, earlier, later)

    @property
    def ends(self) -> tuple[int, int]:
        return self.day - self.earlier, self.day + self.later


@dataclass(frozen=True)
class Dates:
    """Every night of the stay is from the first day to the last. None is no limit."""

    first: int | None
    last: int | None

    def __str__(self) -> str:
        return "..".join(str(date.fromordinal(day)) if day else "" for day in self.ends)

    @property
    def ends(self) -> tuple[int | None, int | None]:
        return self.first, self.last

    def stays(self, days: range) -> list[Period]:
        return _nights_within(self.first or -FOREVER, self.last or FOREVER)

    def widened(self, earlier: int, later: int) -> "Dates":
        return Dates(self.first and self.first - earlier, self.last and self.last + later)


@dataclass(frozen=True)
class Months:
    """Every night of the stay is in these months of any year. They may run past December."""

    first: int  # From 1.
    count: int

    def __str__(self) -> str:
        first, last = _MONTHS[self.first - 1], _MONTHS[(self.first + self.count - 2) % 12]
        return first if self.count == 1 else f"{first}..{last}"

    def stays(self, days: range) -> list[Period]:
        if self.count == 12:
            return periods()
        return [one for season in self._seasons(days) for one in _nights_within(*season)]

    def widened(self, earlier: int, later: int) -> "Months":
        """By whole months."""
        return Months((self.first - 1 - earlier) % 12 + 1, min(self.count + earlier + later, 12))

    def _seasons(self, days: range) -> Iterator[tuple[int, int]]:
        for year in range(
            date.fromordinal(days.start).year - 1, date.fromordinal(days.stop).year + 1
        ):
            first, _ = days_of_month(year, self.first)
            _, last = days_of_month(year, self.first + self.count - 1)
            if first < days.stop and last >= days.start:
                yield first, last


DatePin = Night | Dates | Months
Pin = DatePin | End


def stay_periods(stay: Span, pins: Sequence[Pin], days: range) -> list[Period]:
    """When a stop may be reached and left, by a trip that lies within these days."""
    allowed = periods(least=stay.least, most=FOREVER if stay.most is None else stay.most)
    for pin in pins:
        if not isinstance(pin, End):
            allowed = common(allowed, pin.stays(days))
    return allowed


def has_dates(pins: Sequence[Pin]) -> bool:
    return any(not isinstance(pin, End) for pin in pins)


def days_named(pins: Sequence[Pin]) -> list[int]:
    return [day for pin in pins if isinstance(pin, Night | Dates) for day in pin.ends if day]


def _nights_within(first: int, last: int) -> list[Period]:
    return periods(first_begin=first, last_begin=last, last_end=last + 1)

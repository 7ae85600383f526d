"""Dates and clock times, as whole numbers.

A *day* is a date's ordinal, and a *clock* is minutes after midnight. A *local time* is
`DAY * day + clock`, and an *instant* is the same in UTC. Both fit in 32 bits.
"""

from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple

from circumnav._errors import counted, mismatch, quoted

# A duration and a clock time may differ by so many minutes, and still agree.
TOLERANCE = 90
FIRST_YEAR, LAST_YEAR = 1900, 2200
HOUR, DAY = 60, 1440
MINUTE = timedelta(minutes=1)
UNKNOWN = -(1 << 30)  # In place of any of these numbers, an offset or a duration.
MAX_DAYS = 100_000
FIRST_DAY, LAST_DAY = date(FIRST_YEAR, 1, 1).toordinal(), date(LAST_YEAR, 12, 31).toordinal()
DAYS_A_YEAR = 366  # At most.
SECONDS_AN_HOUR = 3600


def today() -> int:
    return date.today().toordinal()


def days_of_month(year: int, month: int) -> tuple[int, int]:
    """The first and the last. Month 13 is the next January."""
    first, after = (date(year + n // 12, n % 12 + 1, 1).toordinal() for n in (month - 1, month))
    return first, after - 1


def clock_text(minutes: int) -> str:
    """Show minutes as HH:MM. The hours may pass 23."""
    return f"{minutes // HOUR:02}:{minutes % HOUR:02}"


class Written(NamedTuple):
    """A departure or an arrival as the input gives it."""

    day: int = UNKNOWN
    clock: int = UNKNOWN  # It may run past midnight, as 24:00 does.
    offset: int = UNKNOWN  # Minutes ahead of UTC. Without it, the time is local.
    days_later: int = UNKNOWN  # As in 06:30+1.

    def __str__(self) -> str:
        parts = []
        if self.day != UNKNOWN:
            parts.append(date.fromordinal(self.day).isoformat())
        if self.clock != UNKNOWN:
            parts.append(clock_text(self.clock))
        if self.days_later != UNKNOWN:
            parts.append(f"{self.days_later:+}")
        return " ".join(parts)


class Moment(NamedTuple):
    """A departure or an arrival, in the airport's own time."""

    day: int
    clock: int = UNKNOWN
    estimated: bool = False

    @property
    def local(self) -> date | datetime:
        day = date.fromordinal(self.day)
        if self.clock == UNKNOWN:
            return day
        return datetime.combine(day, time(*divmod(self.clock, HOUR)))


def checked_written(value: Any, where: str) -> Written:
    """From a date, a datetime or the ISO text of one."""
    if value is None or value != value:  # pandas has NaT, which differs from itself.
        return Written()
    moment = _from_iso(value.strip()) if isinstance(value, str) else value
    if not isinstance(moment, date) or not FIRST_YEAR <= moment.year <= LAST_YEAR:
        expected = f"a date such as 2027-03-01, from {FIRST_YEAR} to {LAST_YEAR}"
        raise mismatch(where, quoted(value), expected)
    if not isinstance(moment, datetime):
        return Written(moment.toordinal())
    offset = moment.utcoffset()
    minutes_ahead = UNKNOWN if offset is None else offset // MINUTE
    return Written(moment.toordinal(), HOUR * moment.hour + moment.minute, minutes_ahead)


def _from_iso(text: str) -> date | None:
    try:
        return date.fromisoformat(text) if len(text) <= 10 else datetime.fromisoformat(text)
    except ValueError:
        return None


class Span(NamedTuple):
    """Whole nights or days, both ends included. None is no limit."""

    least: int
    most: int | None = None

    def __str__(self) -> str:
        """As a stay is typed."""
        if self.most is None:
            return f"{self.least}+"
        return str(self.least) if self.most == self.least else f"{self.least}-{self.most}"

    def as_nights(self) -> str:
        return counted(self.least, "night") if self.most == self.least else f"{self} nights"


DEFAULT_STAY = Span(1)

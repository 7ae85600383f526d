"""Dates and clock times at an airport. An *instant* is a second in UTC, and a *day* an ordinal."""

from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from math import floor, remainder
from typing import Any, NamedTuple

from circumnav._errors import mismatch, quoted
from circumnav._globe.place import Place

FIRST_YEAR, LAST_YEAR = 1900, 2200
HOUR, DAY = 3600, 86400
MIDNIGHT, NOON = time(0), time(12)
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class Written(NamedTuple):
    """A departure or an arrival as the input gives it. Any part may be missing."""

    date: "date | None" = None
    clock: time | None = None
    offset: int | None = None  # Seconds ahead of UTC. Without it, the time is local.
    days_later: int | None = None  # As in 06:30+1.


class Moment(NamedTuple):
    """A departure or an arrival, in the airport's own time."""

    day: int
    clock: time | None = None
    instant: int | None = None  # Known with the clock.
    estimated: bool = False

    @property
    def local(self) -> date | datetime:
        day = date.fromordinal(self.day)
        return day if self.clock is None else datetime.combine(day, self.clock)


def zone_of(place: Place | None) -> tzinfo:
    if place is None:
        return UTC
    if place.zone:
        return named_zone(place.zone)
    return timezone(timedelta(hours=floor(remainder(place.longitude, 360) / 15 + 0.5)))


@cache
def named_zone(name: str) -> tzinfo:
    from zoneinfo import ZoneInfo  # It falls back on `tzdata` where the system has no zones.

    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise mismatch("time zone", quoted(name), "a name such as 'Asia/Tokyo'") from None


def instant_of(day: int, clock: time, zone: tzinfo) -> int:
    start = midnight(day, zone)
    if midnight(day + 1, zone) - start == DAY:  # The clocks do not change that day.
        return start + HOUR * clock.hour + 60 * clock.minute
    return int(datetime.combine(date.fromordinal(day), clock, zone).timestamp())


@lru_cache(maxsize=1 << 16)
def midnight(day: int, zone: tzinfo) -> int:
    """The instant at which that day begins."""
    return int(datetime.combine(date.fromordinal(day), MIDNIGHT, zone).timestamp())


def moment_at(instant: int, zone: tzinfo) -> Moment:
    local = (_EPOCH + timedelta(seconds=instant)).astimezone(zone)
    return Moment(local.toordinal(), local.time(), instant)


def moment_on(day: int, written: Written, zone: tzinfo) -> Moment:
    if written.clock is None:
        return Moment(day)
    if written.offset is None:
        return Moment(day, written.clock, instant_of(day, written.clock, zone))
    return moment_at(instant_of(day, written.clock, UTC) - written.offset, zone)


def checked_written(value: Any, where: str) -> Written:
    """From a date, a datetime or the ISO text of one."""
    if value is None or value != value:  # pandas has NaT, which differs from itself.
        return Written()
    moment = _from_iso(value.strip()) if isinstance(value, str) else value
    if not isinstance(moment, date) or not FIRST_YEAR <= moment.year <= LAST_YEAR:
        expected = f"a date such as 2027-03-01, from {FIRST_YEAR} to {LAST_YEAR}"
        raise mismatch(where, quoted(value), expected)
    if not isinstance(moment, datetime):
        return Written(moment)
    offset = moment.utcoffset()
    seconds = None if offset is None else int(offset.total_seconds())
    return Written(moment.date(), time(moment.hour, moment.minute), seconds)


def _from_iso(text: str) -> date | None:
    try:
        return date.fromisoformat(text) if len(text) <= 10 else datetime.fromisoformat(text)
    except ValueError:
        return None
